"""Intel HEX, read back by objcopy."""

import random

from harness import TriasTest


class IntelHex(TriasTest):
    def check(self, source):
        image = self.assemble(source)
        self.trias("main.s", "-o", "main.hex")
        self.tool("objcopy", "-I", "ihex", "-O", "binary", "main.hex", "back.bin")
        self.assertEqual(self.read("back.bin"), image)

    def test_scattered_blocks(self):
        generator = random.Random(1)
        self.write("data", generator.randbytes(256))
        source = ".entry $1234\n"
        for page in generator.sample(range(0, 255, 2), 40):
            source += f".org {page * 256 + generator.randrange(256)}\n"
            source += f'.incbin "data", 0, {generator.randint(1, 256)}\n'
        self.check(source)
        self.assertIn("0x00001234", self.tool("objdump", "-f", "main.hex").stdout)

    def test_beyond_64_kib(self):
        self.write("data", random.Random(2).randbytes(150_000))
        self.check('.segment all, org=$8003, size=160000, fill=$FF\n.incbin "data"\n')
