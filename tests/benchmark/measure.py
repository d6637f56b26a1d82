"""Runs commands in the current folder, checks what they write, and takes their cost."""

import os
import random
import statistics
import time
from dataclasses import dataclass, field
from pathlib import Path

OUTPUT = Path("out.bin")
MESSAGES = Path("messages.txt")
SLOW_SECONDS = 2  # what takes longer is run only once
SECONDS_PER_RUN = 0.04  # short runs vary most, so they are repeated to make up this time


class WrongResult(Exception):
    pass


@dataclass
class Job:
    name: str
    commands: list[list[str]]
    expected: bytes | None  # None: it must fail
    writes: bool = True  # else only its exit status is checked
    cpu_times: list[float] = field(default_factory=list)
    wall_times: list[float] = field(default_factory=list)
    peak_kib: int = 0

    @property
    def seconds(self) -> float:
        return statistics.median(self.cpu_times)

    @property
    def spread(self) -> str:
        """The range of the middle half of the runs, in milliseconds, and how many there were."""
        if len(self.cpu_times) < 2:
            return "1 run"
        low, _, high = statistics.quantiles(self.cpu_times, method="inclusive")
        return f"{low * 1000:.2f} to {high * 1000:.2f} ms in {len(self.cpu_times)} runs"

    def spawn(self, command: list[str], messages: Path = Path(os.devnull)) -> float:
        """Returns the CPU time, user and system."""
        redirections = [
            (os.POSIX_SPAWN_OPEN, 1, str(messages), os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644),
            (os.POSIX_SPAWN_DUP2, 1, 2),
        ]
        process = os.posix_spawnp(command[0], command, os.environ, file_actions=redirections)
        _, status, usage = os.wait4(process, 0)
        if os.waitstatus_to_exitcode(status) != (self.expected is None):
            said = messages.read_text(errors="replace")[:1000]
            raise WrongResult(f"unexpected exit status from {' '.join(command)}\n{said}")
        return usage.ru_utime + usage.ru_stime

    def check(self) -> None:
        """Also takes the peak memory. GNU time does: a child of Python would inherit its peak."""
        OUTPUT.unlink(missing_ok=True)
        for command in self.commands:
            self.spawn(["time", "--format=%M", "--output=peak.txt", *command], MESSAGES)
            self.peak_kib = max(self.peak_kib, int(Path("peak.txt").read_text().split()[-1]))
        if self.writes and self.expected is not None and OUTPUT.read_bytes() != self.expected:
            raise WrongResult(f"{self.name} wrote other bytes than the generator expects")

    def time(self) -> None:
        start = time.perf_counter()
        self.cpu_times.append(sum(map(self.spawn, self.commands)))
        self.wall_times.append(time.perf_counter() - start)


def measure(jobs: list[Job], runs: int) -> None:
    """The jobs take turns in a changing order, so that busy moments and cold caches cost all alike."""
    for job in jobs:
        job.check()
    order = random.Random(0)
    while len(jobs[0].cpu_times) < runs or sum(jobs[0].cpu_times) < runs * SECONDS_PER_RUN:
        for job in order.sample(jobs, len(jobs)):
            if job is jobs[0] or not job.cpu_times or job.cpu_times[0] < SLOW_SECONDS:
                job.time()
