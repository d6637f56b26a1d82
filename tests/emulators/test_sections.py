"""Seeded programs of sections, far calls, locals and interrupts compute what a model computes.

A program has a tree of routines for the main loop and one for each interrupt. Every routine keeps
A, X, Y and the carry in locals while it calls others, and then mixes all of them with a table in
its own section. So a wrong bank, a shared local or a lost register changes the result. Each thread
feeds its tree with its last result, and counts its rounds, until the main loop stops them all.
"""

import contextlib
import random
import re

import libretro
from harness import TriasTest

LEVELS = 4
SEEDS = 2


class Routine:
    def __init__(self, rng, name, section, is_far):
        self.name, self.section, self.is_far = name, section, is_far
        self.table = [rng.randrange(256) for _ in range(16)]
        self.sizes = [rng.randint(1, 3) for _ in range(rng.randint(4, 6))]
        self.memories = [rng.choice(["", "", ", ram"]) for _ in self.sizes]
        self.has_argument = rng.random() < 0.3
        self.argument = 0
        self.calls = []  # (routine, how, three locals)

    def local(self, index):
        return f"v{index}+{self.sizes[index] - 1}"

    def source(self):
        lines = [f" .section {self.section}", f" .proc {self.name}"]
        for i, (size, memory) in enumerate(zip(self.sizes, self.memories)):
            lines.append(f"v{i}: .local {size}{memory}")
        lines += ["argument: .local 1"] * self.has_argument
        lines += [f" sta {self.local(0)}", f" stx {self.local(1)}", f" sty {self.local(2)}", " rol"]
        lines += [f" sta {self.local(i)}" for i in range(3, len(self.sizes))]
        # All at once, so that they must outlast the calls that come between.
        for callee, _, (first, _, _) in self.calls:
            if callee.has_argument:
                lines += [f" lda {self.local(first)}", f" sta {callee.name}::argument"]
        for callee, how, chosen in self.calls:
            a, x, y = map(self.local, chosen)
            lines += [f" lda {a}", f" ldx {x}", f" ldy {y}", " cmp #128", f" {how} {callee.name}"]
            lines += [f" adc {a}", f" sta {a}", " txa", f" eor {x}", f" sta {x}"]
            lines += [" tya", f" eor {y}", f" sta {y}"]
        lines += [f" lda {self.local(0)}", " and #15", " tax", " lda table,x"]
        lines += [f" eor {self.local(i)}" for i in range(len(self.sizes))]
        lines += [" eor argument"] * self.has_argument
        lines += [f" ldx {self.local(2)}", f" ldy {self.local(0)}", " cmp #128"]
        lines += [" rtl" if self.is_far else " rts", f"table: .byte {self.table}", " .endproc"]
        return lines

    def run(self, a, x, y, carry):
        v = [a, x, y] + [(a << 1 | carry) & 255] * (len(self.sizes) - 3)
        for callee, _, (first, _, _) in self.calls:
            callee.argument = v[first]
        for callee, _, (i, j, k) in self.calls:
            a, x, y, carry = callee.run(v[i], v[j], v[k], v[i] >> 7)
            v[i] = (v[i] + a + carry) & 255
            v[j] ^= x
            v[k] ^= y
        a = self.table[v[0] & 15] ^ (self.argument if self.has_argument else 0)
        for value in v:
            a ^= value
        return a, v[2], v[0], a >> 7


class Machine:
    """`threads` has, by vector, what its handler must do to be called again."""

    def __init__(self, core, console, start, threads, stop, windows=("",), fills=(500, 3000)):
        self.core, self.console, self.start, self.threads = core, console, start, threads
        self.stop, self.windows, self.fills = stop, windows, fills
        self.is_snes = console.startswith("snes")
        self.switches = not self.is_snes and not re.search(r"mapper=[03]$", console)


class Program:
    SECTIONS = 24

    def __init__(self, machine, seed):
        self.machine, self.rng = machine, random.Random(seed)
        self.routines = []
        self.roots = {"main": self.tree("main", LEVELS, 4)}
        self.roots.update({name: self.tree(name, 2, 2) for name in machine.threads})

    def tree(self, thread, levels, width):
        below = []
        for level in range(levels):
            count = 1 if level == levels - 1 else width
            made = [self.routine(f"{thread}{level}_{i}", level) for i in range(count)]
            for caller in made:
                wanted = width if count == 1 else self.rng.randint(1, 2)
                for callee in self.rng.sample(below[-width:], min(wanted, len(below))):
                    chosen = self.rng.sample(range(len(caller.sizes)), 3)
                    caller.calls.append((callee, self.way(caller, callee), chosen))
            below += made
        return below[-1]

    def routine(self, name, level):
        places = [f"s{self.rng.randrange(self.SECTIONS)}"] * 4 + ["main"]
        section = self.rng.choice(places + ["common"] * 2 * (level == 0))
        self.routines.append(Routine(self.rng, name, section, self.machine.is_snes))
        return self.routines[-1]

    def way(self, caller, callee):
        """Sections 2n and 2n+1 may call one another directly, and all may call the common one."""
        pairs = [int(r.section[1:]) // 2 if r.section[0] == "s" else None for r in (caller, callee)]
        is_near = pairs[1] is None or pairs[0] == pairs[1]
        return "jsr" if is_near and not self.machine.is_snes else "farcall"

    def sections(self):
        lines = [" .section main, fixed", " .section common, rom", " .section blob, rom"]
        lines += ["blob: .byte $5A", f" .fill {self.machine.fills[1]}"]
        for i in range(self.SECTIONS):
            window = self.machine.windows[i // 2 % len(self.machine.windows)]
            align = self.rng.choice(["", "", ", align=16", ", align=256"])
            lines += [f" .section s{i}, rom{window}{align}", f"padding{i}:"]
            lines += [f" .fill {self.rng.randint(*self.machine.fills)}, $02"]
        lines += [" .section paddings, fixed, keep"]
        return lines + [f" .bankbytes padding{i}" for i in range(self.SECTIONS)]

    def round_of(self, thread):
        state = f"{thread}_state"
        lines = [f" lda {state}", f" ldx {state}+1", f" ldy {state}+3", " clc"]
        lines += [f" sta {self.roots[thread].name}::argument"] * self.roots[thread].has_argument
        lines += [f" farcall {self.roots[thread].name}", f" sta {state}", f" stx {state}+1"]
        return lines + [f" inc {state}+3", " bne +", f" inc {state}+4", "+"]

    def source(self):
        machine = self.machine
        lines = [f" .console {machine.console}", *self.sections()]
        lines += [
            " .section results, ram, org=$%X" % (0x2200 if machine.console == "pce" else 0x200)
        ]
        lines += ["stop: .res 1", "faults: .res 1", *(f"{t}_state: .res 5" for t in self.roots)]
        lines += [" .section main", " .proc reset", *machine.start[0].split("|")]
        lines += [" lda #0", " ldx #19", "- sta stop,x", " dex", " bpl -"]
        lines += [" lda #bank(blob)", " setbank blob"] * machine.switches
        lines += [*machine.start[1].split("|"), "again:", *self.round_of("main")]
        lines += [" lda blob", " eor #$5A", " ora faults", " sta faults"]
        first = next(iter(machine.threads))
        lines += [f" lda {first}_state+3", " cmp #ROUNDS", " jcc again", *machine.stop.split("|")]
        lines += [" inc stop", "- jmp -", " .endproc"]
        for thread, acknowledge in machine.threads.items():
            lines += [f" .proc on_{thread}", " pha", " txa", " pha", " tya", " pha"]
            lines += [*acknowledge.split("|"), *self.round_of(thread)]
            lines += [" pla", " tay", " pla", " tax", " pla", " rti", " .endproc"]
        lines += [" .vectors reset=reset" + "".join(f", {t}=on_{t}" for t in machine.threads)]
        routines = self.rng.sample(self.routines, len(self.routines))
        return "\n".join(lines + [line for routine in routines for line in routine.source()])

    def state_after(self, thread, rounds):
        a = x = 0
        for count in range(rounds):
            self.roots[thread].argument = a
            a, x, _, _ = self.roots[thread].run(a, x, count & 255, 0)
        return a, x


def nes(mapper, **options):
    wait = "|- bit PPUSTATUS| bpl -"
    # The sample channel interrupts about eight times a frame.
    sample = " lda #$10| sta SND_CHN"
    start = (
        " sei| ldx #$FF| txs| lda #$40| sta APU_FRAME" + wait * 2,
        " lda #$80| sta PPUCTRL| sta DMC_FREQ| lda #0| sta DMC_LEN|" + sample + "| cli",
    )
    stop = " sei| lda #0| sta PPUCTRL"
    threads = {"nmi": "", "irq": sample}
    return Machine("nestopia", f"nes, mapper={mapper}", start, threads, stop, **options)


PC_ENGINE = Machine(
    "mednafen_pce_fast",
    "pce",
    (
        " sei| csh| cld| lda #$FF| tam #1| lda #$F8| tam #2| ldx #$FF| txs",
        " lda #3| sta $1402| lda #4| sta $0C00| lda #1| sta $0C01| cli",
    ),
    {"timer": " sta $1403"},
    " sei",
    windows=("", ", window=$8000", ", window=$C000"),
)


def snes(keys):
    start = (" sei| clc| xce| rep #$10| ldx #$1FFF| txs| sep #$30", " lda #$80| sta NMITIMEN")
    threads = {"nmi": " sep #$30| lda RDNMI"}
    return Machine(
        "bsnes_mercury_performance",
        f"snes{keys}",
        start,
        threads,
        " stz NMITIMEN",
        fills=(2000, 14000),
    )


class SeededPrograms(TriasTest):
    def check(self, machine, rounds=24, frames=32, seeds=SEEDS):
        for seed in range(seeds):
            with self.subTest(seed=seed):
                program = Program(machine, f"{machine.console} {seed}")
                self.write("main.s", program.source())
                rom = "main." + {"nes": "nes", "pce": "pce", "sne": "sfc"}[machine.console[:3]]
                result = self.trias("main.s", "-o", rom, f"-DROUNDS={rounds}")
                self.assertEqual(result.stderr, "")
                with contextlib.closing(
                    libretro.Console(machine.core, self.folder / rom)
                ) as console:
                    console.run(frames)
                    ram = [console.peek(0x200 + i) for i in range(17)]
                self.assertEqual(ram[:2], [1, 0], "it stops, with its own bank mapped all along")
                for i, thread in enumerate(program.roots):
                    a, x, _, low, high = ram[2 + 5 * i : 7 + 5 * i]
                    self.assertGreater(low + 256 * high, 3, thread)
                    self.assertEqual((a, x), program.state_after(thread, low + 256 * high), thread)

    def test_nrom(self):
        self.check(nes(0, fills=(100, 800)), seeds=1)

    def test_mmc1(self):
        self.check(nes(1))

    def test_unrom(self):
        self.check(nes(2))

    def test_mmc3(self):
        self.check(nes(4, windows=("", ", window=$A000")))

    def test_axrom(self):
        self.check(nes(7))

    def test_the_other_boards(self):
        for mapper in (30, 34, 66):
            self.check(nes(mapper), seeds=1)

    def test_pc_engine(self):
        self.check(PC_ENGINE, rounds=200, frames=14)

    def test_snes(self):
        for keys in ("", ", mapping=hirom, fast", ", mapping=exhirom"):
            self.check(snes(keys), rounds=6, frames=10, seeds=1)


class Switching(TriasTest):
    """What the macros map is read back into RAM, from address 0."""

    def ram_of(self, console, sections, code, count, frames=6):
        wait = "- bit PPUSTATUS\n bpl -\n" * 2
        clear = " lda #0\n tax\n- sta $200,x\n inx\n bne -\n"
        source = f" .console nes, {console}\n{sections}\n .section main, fixed\nreset: sei\n"
        source += f"{wait}{clear}{code}\n- jmp -\n .vectors reset=reset\n"
        self.write("main.s", source)
        self.assertEqual(self.trias("main.s", "-o", "main.nes").stderr, "")
        with contextlib.closing(libretro.Console("nestopia", self.folder / "main.nes")) as nes:
            nes.run(frames)
            return [nes.peek(i) for i in range(count)]

    @staticmethod
    def aim(address):
        return f" lda #>({address})\n sta PPUADDR\n lda #<({address})\n sta PPUADDR\n"

    def read_video(self, address, to):
        return self.aim(address) + f" lda PPUDATA\n lda PPUDATA\n sta {to}\n"

    def test_setchr_maps_a_pattern_section(self):
        for mapper, size, windows in (
            (1, 3000, (0, 0x1000)),
            (3, 5000, (0,)),
            (4, 1000, (0x1000, 0x1400, 0x1800, 0x1C00)),
            (4, 2000, (0, 0x800)),
            (66, 5000, (0,)),
        ):
            with self.subTest(mapper=mapper, size=size):
                count = 4 if mapper == 66 else 8
                sections, code = "", ""
                for i in range(count):
                    sections += f" .section t{i}, chr, window={windows[i % len(windows)]}\n"
                    sections += f"tiles{i}: .fill {size}, {i + 1}\n"
                    code += f" lda #bank(tiles{i})\n setchr tiles{i}\n"
                    code += self.read_video(f"tiles{i} + {size - 1}", i)
                ram = self.ram_of(f"mapper={mapper}", sections, code, count)
                self.assertEqual(ram, list(range(1, count + 1)))

    def test_an_interrupt_with_a_far_call_does_not_disturb_setchr(self):
        sections = " .section far, rom, window=$8000\nidle: inc 2\n rts\n .vectors irq=irq\n"
        sections += " .section handler, fixed\nirq: pha\n lda #$10\n sta SND_CHN\n farcall idle\n"
        sections += " pla\n rti\n"
        code = " ldx #0\n stx 0\n stx 1\n stx DMC_LEN\n lda #$40\n sta APU_FRAME\n"
        code += " lda #$8D\n sta DMC_FREQ\n lda #$10\n sta SND_CHN\n cli\nagain:\n"
        for i in range(3):
            sections += f" .section t{i}, chr, align=$800\ntiles{i}: .fill $800 * WIDTH, {i + 1}\n"
            code += f" lda #bank(tiles{i})\n setchr 0\n{self.read_video(0, 3)}"
            code += f" eor #{i + 1}\n ora 0\n sta 0\n"
        code += " inc 1\n jne again\n lda #1\n sta 1"
        for mapper, width in ((1, 2), (4, 1), (66, 4)):
            with self.subTest(mapper=mapper):
                ram = self.ram_of(f"mapper={mapper}\nWIDTH = {width}", sections, code, 2, frames=24)
                self.assertEqual(ram, [0, 1])

    def test_setchr_switches_the_pattern_ram_of_unrom_512(self):
        code = "".join(
            f" lda #{i}\n setchr\n{self.aim(0)} lda #{i + 5}\n sta PPUDATA\n" for i in range(4)
        )
        code += "".join(f" lda #{i}\n setchr\n{self.read_video(0, i)}" for i in range(4))
        self.assertEqual(self.ram_of("mapper=30, chrram=32768", "", code, 4), [5, 6, 7, 8])

    def test_setmirroring_chooses_the_name_tables(self):
        """The two name tables hold 1 and 2. Reads $2000, $2400 and $2800 in each mode."""
        first, second, vertical, horizontal = [1, 1, 1], [2, 2, 2], [1, 2, 1], [1, 1, 2]
        for mapper, modes in (
            (1, [first, second, vertical, horizontal]),
            (4, [vertical, horizontal]),
            (7, [first, second]),
        ):
            with self.subTest(mapper=mapper):
                code = ""
                for mode, address in ((0, 0x2000), (1, 0x2800)):
                    code += f" lda #{mode}\n setmirroring\n{self.aim(address)}"
                    code += f" lda #{mode + 1}\n sta PPUDATA\n"
                for mode in range(len(modes)):
                    code += f" lda #{mode}\n setmirroring\n"
                    code += "".join(
                        self.read_video(0x2000 + 0x400 * i, 3 * mode + i) for i in range(3)
                    )
                ram = self.ram_of(f"mapper={mapper}", "", code, 3 * len(modes))
                self.assertEqual(ram, [byte for mode in modes for byte in mode])

    def test_each_label_of_a_span_is_found_by_its_bank_and_address(self):
        sections = " .section music, rom, span\n"
        sections += "".join(f"song{i}: .fill 7001, {i + 1}\n" for i in range(8))
        code = "".join(f" lda #bank(song{i})\n setbank\n lda song{i}\n sta {i}\n" for i in range(8))
        code += " getbank\n sec\n sbc #bank(song7)\n sta 8\n"
        for mapper in (2, 4):
            self.assertEqual(self.ram_of(f"mapper={mapper}", sections, code, 9), [*range(1, 9), 0])

    def test_battery_ram_is_switched_on(self):
        sections = " .section scores, save\nbest: .res 1"
        for mapper in (1, 4):
            code = " lda #77\n sta best\n lda #0\n lda best\n sta 0\n"
            self.assertEqual(self.ram_of(f"mapper={mapper}, battery", sections, code, 1), [77])
