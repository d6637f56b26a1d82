"""A generated game as a UxROM cartridge, so that the checks against the console have work."""

from assemblers import TRIAS
from game import Game
from idioms import MOS6502

FIXED_BANK = """
        .ines mapper=2
        .segment fixed, org=$C000, size=$4000
reset:  jmp reset
        .org $FFFA
        .word 0, reset, 0
"""
FIXED_BYTES = b"\x4c\x00\xc0".ljust(0x3FFA, b"\0") + b"\0\0\x00\xc0\0\0"


def cartridge(banks: int) -> tuple[str, bytes, bytes]:
    """The source, the header and the program ROM."""
    game = Game(MOS6502, banks - 1)
    header = b"NES\x1a" + bytes([banks, 0, 0x20]).ljust(12, b"\0")
    return TRIAS.source(game) + FIXED_BANK, header, bytes(game.image) + FIXED_BYTES
