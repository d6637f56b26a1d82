"""Generated programs that trias lays out: sections, far calls and local variables."""

import random

HEAD = """
        .console nes, mapper=2
        .vectors reset=reset, nmi=nmi
        .section state, zp
frames: .res 1
        .section main, fixed
        .proc nmi
        inc frames
        rti
        .endproc
        .proc reset
        ldx #$FF
        txs
"""
MOST_ENTRIES = 500  # their trampolines fill half of the fixed bank


def routine(rng: random.Random, name: str, callees: list[str], table: str, loops: int) -> list[str]:
    lines = [f"        .proc {name}", "count:  .local 1", f"total:  .local {rng.randint(1, 3)}"]
    lines += ["        sta total"]
    for _ in range(loops):
        lines += [
            f"        ldx #{rng.randint(2, 15)}         ; entries to add",
            "-       clc",
            f"        adc {table},x",
            "        bcc +",
            "        inc count",
            "+       dex",
            "        bne -",
            f"        sta buffer + {rng.randrange(256)}",
        ]
    lines += [f"        {call}" for call in callees]
    return [*lines, "        eor total", "        rts", "        .endproc"]


def program(modules: int, sections: int, routines: int, loops: int) -> str:
    """A module is a tree of near calls over `sections` of `routines` each, a tenth unused."""
    assert modules <= MOST_ENTRIES
    rng = random.Random(0)
    lines = [HEAD, *(f"        farcall m{module}_0" for module in range(0, modules, 5))]
    lines += [
        "        jmp reset",
        "        .endproc",
        "        .section buffers, ram",
        "buffer: .res 256",
    ]
    count = sections * routines
    for module in range(modules):
        for i in range(count):
            table = f"table{module}_{i // routines}"
            if i % routines == 0:
                lines += [f"        .section s{module}_{i // routines}, rom"]
                lines += [
                    f"{table}: .byte " + ", ".join(str(rng.randrange(256)) for _ in range(16))
                ]
            near = [n for n in (2 * i + 1, 2 * i + 2) if n < count * 0.9]
            calls = [f"jsr m{module}_{n}" for n in near]
            if i == 1 and module % 5 < 4 and module + 1 < modules:
                calls.append(f"farcall m{module + 1}_0")
            lines += routine(rng, f"m{module}_{i}", calls, table, loops)
    return "\n".join(lines) + "\n"


def many_sections(scale: int) -> str:
    """1,000 sections with a routine each, times the scale."""
    return program(50 * scale, 20, 1, 1)


def console_game(scale: int) -> str:
    """About 120 KiB of code, times the scale."""
    return program(36 * scale, 3, 12, 5)
