"""Times trias beside other assemblers, on generated programs whose bytes must all agree."""

import argparse
import os
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from assemblers import PEERS, TRIAS, Assembler
from cartridge import cartridge
from game import Game
from idioms import HUC6280, MOS6502, SPC700
from interactive import editor_times, multiply_jobs
from measure import MESSAGES, OUTPUT, Job, WrongResult, measure
from screens import SCREENS, screen
from sectioned import console_game, many_sections
from shapes import SHAPES
from snes import SnesProgram

GAMES: dict[str, Callable[[], Game]] = {
    "6502-32k": partial(Game, MOS6502, 2),
    "6502-512k": partial(Game, MOS6502, 32),
    "6502-512k-macros": partial(Game, MOS6502, 32, macros=True),
    "huc6280-1m": partial(Game, HUC6280, 128),
    "spc700-56k": partial(Game, SPC700, 1),
}
SECTIONED = {"sections": many_sections, "console-game": console_game}
START_UP = "20-lines"


def make_job(assembler: Assembler, trias: Path, source: Path, cpu: str, image: bytes | None) -> Job:
    for name, text in assembler.files.items():
        Path(name).write_text(text)
    words = {"trias": trias, "source": source, "output": OUTPUT, "cpu": cpu}
    commands = [[word.format(**words) for word in line.split()] for line in assembler.commands]
    return Job(assembler.name, commands, image)


def write_source(name: str, text: str) -> Path:
    path = Path(f"{name}.s")
    path.write_text(text)
    return path


def print_row(job: Job, base: Job) -> None:
    print(
        f"  {job.name:18}{job.seconds * 1000:9.1f} ms {job.seconds / base.seconds:7.2f}x"
        f"{job.peak_kib / 1024:9.1f} MiB {job.peak_kib / base.peak_kib:6.2f}x   {job.spread}"
    )


def as_cc65_tools(job: Job, trias: Path) -> Job:
    assemble, link = job.commands
    commands = [[str(trias), *assemble, "-c"], [str(trias), *link]]
    return Job("trias as ca65", commands, job.expected)


def run_game(name: str, options: argparse.Namespace) -> None:
    game = GAMES[name]()
    jobs = []
    for assembler in [TRIAS, *options.peers]:
        if assembler.takes(game):
            source = write_source(f"{name}.{assembler.name}", assembler.source(game))
            jobs.append(make_job(assembler, options.trias, source, game.cpu.name, game.image))
            if assembler.name == "ca65":
                jobs.append(as_cc65_tools(jobs[-1], options.trias))
    trias, *peers = jobs
    listing = Job("trias -l", [[*trias.commands[0], "-l", "out.lst"]], game.image)
    lines = Path(f"{name}.trias.s").read_text().splitlines()
    labels = sum(line.endswith(":") for line in lines)
    print(f"{name}: {len(lines):,} lines, {labels:,} labels", flush=True)
    measure([*jobs, listing], options.runs)
    for job in [trias, listing, *sorted(peers, key=lambda peer: peer.seconds)]:
        print_row(job, trias)


def run_65816(name: str, options: argparse.Namespace) -> None:
    program = SnesProgram(banks=64)
    image = bytes(program.image)
    source = write_source(f"{name}.trias", program.for_trias())
    jobs = [make_job(TRIAS, options.trias, source, "65816", image)]
    if any(peer.name == "64tass" for peer in options.peers):
        source = write_source(f"{name}.64tass", program.for_64tass())
        flags = "--quiet --case-sensitive --nostart --long-address".split()
        jobs.append(Job("64tass", [["64tass", *flags, str(source), "-o", str(OUTPUT)]], image))
    print(f"{name}: {len(program.lines):,} lines", flush=True)
    measure(jobs, options.runs)
    for job in jobs:
        print_row(job, jobs[0])


def run_shape(name: str, options: argparse.Namespace) -> None:
    jobs = []
    for scale in (1, 10):
        text, image = SHAPES[name](scale)
        source = write_source(f"{name}.{scale}x", text)
        jobs.append(make_job(TRIAS, options.trias, source, "6502", image))
        jobs[-1].name = f"{len(text.splitlines()):,} lines"
    print(f"{name}: ten times the input", flush=True)
    measure(jobs, options.runs)
    for job in jobs:
        print_row(job, jobs[0])


def run_checks(name: str, options: argparse.Namespace) -> None:
    for banks in (4, 32):
        text, header, rom = cartridge(banks)
        source = write_source(f"{name}.{banks}", text)
        command = [str(options.trias), str(source), "-o", str(OUTPUT)]
        jobs = [
            Job("no console", [command], rom),
            Job("default checks", [[*command, "-f", "nes"]], header + rom),
            Job("-Wall", [[*command, "-f", "nes", "-Wall"]], header + rom),
        ]
        print(f"{name}: {banks * 16} KiB on UxROM", flush=True)
        measure(jobs, options.runs)
        for job in jobs:
            print_row(job, jobs[0])


def run_simulator(name: str, options: argparse.Namespace) -> None:
    jobs = multiply_jobs(options.trias)
    print(f"{name}: 65,536 multiplications on the 6502", flush=True)
    measure(jobs, options.runs)
    for job in jobs:
        print_row(job, jobs[0])


def run_editor(name: str, options: argparse.Namespace) -> None:
    for game in ("6502-32k", "6502-512k-macros"):
        source = write_source(f"{name}.{game}", TRIAS.source(GAMES[game]()))
        print(f"{name}: {game}, in wall time", flush=True)
        times = editor_times(options.trias, source, options.runs)
        for row, seconds in times.items():
            print(f"  {row:18}{seconds * 1000:9.2f} ms {seconds / times['one build']:7.2f}x")


def run_screens(name: str, options: argparse.Namespace) -> None:
    game = GAMES["6502-512k"]()
    source = write_source(f"{name}.512k", TRIAS.source(game))
    jobs = [make_job(TRIAS, options.trias, source, game.cpu.name, game.image)]
    jobs[0].name = "6502-512k"
    for format in SCREENS:
        text, image = screen(format)
        source = write_source(f"{name}.{format}", text)
        jobs.append(make_job(TRIAS, options.trias, source, "6502", image))
        jobs[-1].name = format
    print(f"{name}: a true-colour PNG to tiles, map and palettes, packed", flush=True)
    measure(jobs, options.runs)
    for job in jobs:
        print_row(job, jobs[0])


def run_sections(name: str, options: argparse.Namespace) -> None:
    """Only trias knows the layout, so each run must give the first one's bytes."""
    jobs = []
    for scale in (1, 10):
        text = SECTIONED[name](scale)
        source = write_source(f"{name}.{scale}x", text)
        command = [str(options.trias), str(source), "-o", str(OUTPUT), "-f", "nes", "-Werror"]
        Job(name, [command], b"").spawn(command, MESSAGES)
        jobs.append(Job(f"{len(text.splitlines()):,} lines", [command], OUTPUT.read_bytes()))
    print(f"{name}: ten times the input", flush=True)
    measure(jobs, options.runs)
    for job in jobs:
        print_row(job, jobs[0])


def run_start_up(name: str, options: argparse.Namespace) -> None:
    source = write_source(name, " lda #1\n sta $0200\n" * 10)
    job = make_job(TRIAS, options.trias, source, "6502", b"\xa9\x01\x8d\x00\x02" * 10)
    jobs = [job, Job("an empty command", [["false"]], None)]
    print(f"{name}: from start to exit", flush=True)
    measure(jobs, options.runs)
    for row in jobs:
        wall, cpu = statistics.median(row.wall_times) * 1000, row.seconds * 1000
        print(f"  {row.name:18}{wall:9.2f} ms, {cpu:.2f} ms of CPU   {row.spread}")


PARTS: dict[str, Callable[[str, argparse.Namespace], None]] = {
    **dict.fromkeys(GAMES, run_game),
    "65816-4m": run_65816,
    "checks": run_checks,
    "simulator": run_simulator,
    "editor": run_editor,
    "screens": run_screens,
    **dict.fromkeys(SECTIONED, run_sections),
    START_UP: run_start_up,
    **dict.fromkeys(SHAPES, run_shape),
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/benchmark/run", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of: {', '.join(PARTS)}")
    parser.add_argument("--trias", type=Path, required=True, help="the program to measure")
    parser.add_argument("--runs", type=int, default=9, help="at least this many (default 9)")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the sources in DIR")
    names = [peer.name for peer in PEERS]
    parser.add_argument("--peers", default=",".join(names), help="default: %(default)s")
    options = parser.parse_args()
    wanted = [name for name in options.peers.split(",") if name]
    unknown = (set(options.parts) - set(PARTS)) | (set(wanted) - set(names))
    if unknown:
        parser.error(f"unknown part or peer: {', '.join(sorted(unknown))}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    missing = [str(tool) for tool in [options.trias, "time", *wanted] if not shutil.which(tool)]
    if missing:
        parser.error(f"not found: {', '.join(missing)}")
    options.peers = [peer for peer in PEERS if peer.name in wanted]
    options.trias = Path(shutil.which(options.trias)).absolute()
    return options


def main() -> int:
    options = parse_options()
    status = 0
    print("Median CPU time and peak memory, each with its ratio to the first row.")
    print("The spread at the end of a row holds the middle half of its CPU times.")
    with tempfile.TemporaryDirectory(prefix="trias-benchmark-") as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        os.chdir(folder)
        for name in options.parts or PARTS:
            try:
                PARTS[name](name, options)
            except WrongResult as error:
                print(f"{name} FAILED: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
