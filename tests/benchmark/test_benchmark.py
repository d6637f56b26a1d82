"""The benchmark's programs are right. Nothing here is timed."""

import sys
from pathlib import Path

from harness import TriasTest

sys.path.insert(0, str(Path(__file__).parent))

from assemblers import PEERS, TRIAS
from cartridge import cartridge
from game import Game
from idioms import HUC6280, MOS6502, SPC700
from sectioned import console_game, many_sections
from shapes import SHAPES
from snes import SnesProgram


class Programs(TriasTest):
    def test_trias_builds_each_game(self):
        for cpu, banks, macros in (MOS6502, 2, True), (HUC6280, 2, False), (SPC700, 1, False):
            with self.subTest(cpu.name):
                game = Game(cpu, banks, macros)
                self.assertEqual(self.assemble(TRIAS.source(game), "-c", cpu.name), game.image)

    def test_the_cartridge_gets_no_warning(self):
        source, header, rom = cartridge(4)
        self.assertEqual(self.assemble(source, "-f", "nes", "-Werror"), header + rom)

    def test_the_programs_of_sections_get_no_warning(self):
        for source, kib in (many_sections(1), 64), (console_game(1), 128):
            self.assertEqual(len(self.assemble(source, "-f", "nes")), 16 + kib * 1024)

    def test_trias_builds_the_65816_program(self):
        program = SnesProgram(banks=2)
        self.assertEqual(self.assemble(program.for_trias(), "-c", "65816", "-Wall"), program.image)

    def test_64tass_agrees_with_the_generator(self):
        game, peer = Game(MOS6502, 2, macros=True), PEERS[0]
        self.write("game.s", peer.source(game))
        self.tool(*peer.commands[0].format(source="game.s", output="game.bin").split())
        self.assertEqual(self.read("game.bin"), game.image)

    def test_trias_builds_each_shape(self):
        for name, shape in SHAPES.items():
            with self.subTest(name):
                source, image = shape(1)
                if image is None:
                    self.assertIn("did you mean 'player_speed_0'", self.refuse(source))
                else:
                    self.assertEqual(self.assemble(source), image)
