"""Symbol files, against the layouts that their debuggers read."""

from harness import TriasTest

NES = """
        .ines mapper=2{more}
PPUCTRL = $2000
SPEED = 3
        .segment zp, ram, org=0, size=$100
frame:  .res 1
pointer: .res 2
        .segment work, ram, org=$6000
scores: .res 16
        .segment first, org=$8000, size=$4000
level:  .byte SPEED
level_end:
music:  .byte 0
        .segment fixed, org=$C000, size=$4000
        .proc reset
@spin:  sta PPUCTRL
.dot:   bne @spin
        .endproc
        .base $0400
copied: rts
        .endbase
        .segment tiles, chr, org=0, size=$2000
font:   .byte 0
"""

PCE = """
        .cpu huc6280
VDC_DATA = $0002
        .segment zp, ram, org=$2000
frame:  .res 2
        .segment save, ram, org=$8000, bank=$F7
slot:   .res 1
        .segment disc, ram, org=$6000, bank=$81
buffer: .res 1
        .segment boot, org=$E000, size=$2000
reset:  sta VDC_DATA
        .segment more, org=$4000, size=$4000
        .res $2001
far:    rts
"""


class Symbols(TriasTest):
    def lines(self, source, name, *arguments):
        self.assemble(source, "-Wno-reset-vector", "-s", name, *arguments)
        return self.text(name).splitlines()

    def test_mesen_nes(self):
        self.assertEqual(
            self.lines(NES.format(more=""), "a.mlb", "-f", "nes"),
            [
                "NesInternalRam:0000:frame",
                "NesInternalRam:0001-0002:pointer",
                "NesInternalRam:0400:copied",
                "NesMemory:2000:PPUCTRL",
                "NesPrgRom:0000:level",
                "NesPrgRom:0001:music",
                "NesPrgRom:4000:reset",
                "NesPrgRom:4003:reset__dot",
                "NesWorkRam:0000-000F:scores",
            ],
        )

    def test_mesen_nes_battery(self):
        lines = self.lines(NES.format(more=", battery"), "a.mlb", "-f", "nes")
        self.assertIn("NesSaveRam:0000-000F:scores", lines)

    def test_mesen_nes_without_segments(self):
        source = ".org $300\nbuffer: .res 1\n.org $FFF0\nreset: .fill 16\n"
        self.assertEqual(
            self.lines(source, "a.mlb", "-f", "nes"),
            ["NesInternalRam:0300:buffer", "NesPrgRom:3FF0:reset"],
        )

    def test_mesen_pce(self):
        self.assertEqual(
            self.lines(PCE, "a.mlb", "-f", "pce"),
            [
                "PceCdromRam:2000:buffer",
                "PceMemory:0002:VDC_DATA",
                "PcePrgRom:0000:reset",
                "PcePrgRom:4001:far",
                "PceSaveRam:0000:slot",
                "PceWorkRam:0000-0001:frame",
            ],
        )

    def test_mesen_pce_zero_page_named_by_its_low_byte(self):
        source = ".cpu huc6280\nspeed = $10\n.org $E000\nlda <speed\n"
        self.assertEqual(self.lines(source, "a.mlb", "-f", "pce"), ["PceWorkRam:0010:speed"])

    def test_mesen_spc_in_any_format(self):
        for name in ("spc", "nspc", "bin"):
            lines = self.lines(".cpu spc700\n.org $400\nstart: nop\n", "a.mlb", "-f", name)
            self.assertEqual(lines, ["SpcRam:0400:start"])

    def test_mesen_names_are_unique(self):
        source = (
            ".org $8000\n.macro wait\nagain: bne again\n.endmacro\nwait\nwait\n"
            "again_2: nop\n.scope a\nb: nop\n.endscope\na_b: nop\n- nop\n"
        )
        names = [line.split(":")[2] for line in self.lines(source, "a.mlb")]
        self.assertEqual(len(set(names)), 5, names)
        for name in names:
            self.assertRegex(name, r"^[A-Za-z_@][A-Za-z0-9_@]*$")

    def test_fceux(self):
        for name in ("game.nl", "game.nes.nl"):
            everything = self.lines(NES.format(more=""), name, "-f", "nes")
            parts = [self.text(f"game.nes.{part}.nl").splitlines() for part in ("ram", 0, 1)]
            self.assertEqual(
                parts,
                [
                    [
                        "$0000#frame#",
                        "$0001/2#pointer#",
                        "$0400#copied#",
                        "$2000#PPUCTRL#",
                        "$6000/10#scores#",
                    ],
                    ["$8000#level#", "$8001#music#"],
                    ["$C000#reset#", "$C003#reset::.dot#"],
                ],
            )
            self.assertCountEqual(everything, sum(parts, []))

    def test_fceux_banks_count_in_hex(self):
        source = ".ines mapper=2\n.repeat 11, i\n.segment \"s\" + i, org=$8000, size=$4000\n"
        self.lines(source + ".endrepeat\nlast: nop\n", "game.nl", "-f", "nes")
        self.assertEqual(self.text("game.nes.A.nl"), "$8000#last#\n")

    def test_fceux_files_of_an_earlier_build_are_emptied(self):
        for bank in ("0", "1F"):
            self.write(f"game.nes.{bank}.nl", "$8000#gone#\n")
        self.lines(".org $8000\n.fill $4000\nlast: .fill $4000\n", "game.nl", "-f", "nes")
        found = {path.name: path.read_text() for path in self.folder.glob("game.nes.[0-9]*.nl")}
        self.assertEqual(
            found, {"game.nes.0.nl": "", "game.nes.1.nl": "$C000#last#\n", "game.nes.1F.nl": ""}
        )

    def test_a_routine_keeps_its_name(self):
        source = ".org $8000\n.proc wait\nagain: bne again\n.endproc\n.fill $3FFE\n"
        self.assertEqual(self.lines(source, "a.mlb", "-f", "nes"), ["NesPrgRom:0000:wait"])

    def test_code_that_runs_in_ram_has_no_rom_bank(self):
        source = ".segment c, org=$C000, size=$4000, bank={}\nnop\n.base ${}\ncopied: rts\n.endbase\n"
        pce = self.lines(source.format(0, 2200), "a.sym", "-c", "huc6280", "-f", "pce")
        self.assertIn("F8:2200 copied", pce)
        self.assertIn("00:0300 copied", self.lines(source.format(1, 300), "a.sym", "-f", "nes"))

    def test_pc_engine_banks_and_lines(self):
        source = """.cpu huc6280
            VDC_DATA = $0002
            .macro two
            sta VDC_DATA
            nop
            .endmacro
            .segment zp, ram, org=$2000
            frame: .res 2
            .segment boot, org=$E000, size=$2000
            .proc reset
            @spin: two
            .endproc
            .segment more, org=$4000
            table: .byte 1, <table
        """
        self.assertEqual(
            self.lines(source, "a.pce.sym", "-f", "pce")[1:],
            [
                "; Generated by PCEAS",
                "",
                "[source-files]",
                '0001 "main.s"',
                "",
                "[definitions]",
                "00000002 VDC_DATA",
                "",
                "[symbols]",
                "ff:0002 00000000 0001:00000002:00 VDC_DATA",
                "00:e000 c0000000 0001:0000000a:00 reset",
                "01:4000 00000000 0001:0000000e:00 table",
                "f8:2000 00000002 0001:00000008:00 frame",
                "",
                "[bank-to-source]",
                "01:4000 00000002 0001:0000000e:00",
                "00:e003 80000001 0001:00000005:00",
                "00:e003 80000001 0001:0000000b:00",
                "00:e000 c0000003 0001:00000004:00",
                "00:e000 c0000003 0001:0000000b:00",
            ],
        )

    def test_vice(self):
        source = "BORDER = $D020\nRED = 2\n.org $080D\nstart: lda #RED\n.loop: sta BORDER\n"
        self.assertEqual(
            self.lines(source, "a.vs", "-f", "prg"),
            ["al C:D020 .BORDER", "al C:080D .start", "al C:080F .start::_loop"],
        )

    def test_wla(self):
        self.assertEqual(
            self.lines(PCE + 'BACK = -1\nNAME = "text"\n', "a.sym", "-f", "pce"),
            [
                "[labels]",
                "F8:2000 frame",
                "F7:8000 slot",
                "81:6000 buffer",
                "00:E000 reset",
                "02:6001 far",
                "",
                "[definitions]",
                "00000002 VDC_DATA",
                "FFFFFFFF BACK",
            ],
        )
