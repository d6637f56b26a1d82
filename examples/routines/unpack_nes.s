        .console nes
        .vectors reset=reset

VRAM_DATA = [PPUDATA]

        .macro start
        .endmacro

        .section main, fixed
reset:  jmp reset

        .include "unpack.inc"
