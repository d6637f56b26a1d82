#!/usr/bin/env python3
"""Runs the tests against a trias that is already built. tests/run builds it first."""

import argparse
import importlib.util
import multiprocessing
import os
import re
import subprocess
import sys
import time
import traceback
import unittest
from collections import Counter

from harness import BUILD, ROOT, TESTS, TRIAS, execute
from harness.case_check import check_case, is_case_file
from harness.case_file import read_cases

PASSED, FAILED, SKIPPED = "passed", "failed", "skipped"


def run_source_cases(path):
    for case in read_cases(path):
        try:
            report = check_case(case, path.parent)
        except subprocess.TimeoutExpired as error:
            report = str(error)
        missing = re.search(r"this trias was built without \w+", report)
        if missing:
            yield case.name, SKIPPED, missing[0]
        else:
            yield case.name, FAILED if report else PASSED, report


def run_cmocka(path):
    result = execute([BUILD / "tests" / path.stem], BUILD, env={"CMOCKA_MESSAGE_OUTPUT": "STDOUT"})
    verdicts = {"OK": PASSED, "FAILED": FAILED, "SKIPPED": SKIPPED}
    found = re.findall(r"^\[ +(OK|FAILED|SKIPPED) +\] (\w+)$", result.stdout, re.MULTILINE)
    outcomes = {name: verdicts[word] for word, name in found}
    if not outcomes or (result.status != 0 and FAILED not in outcomes.values()):
        outcomes["the program"] = FAILED
    for name, verdict in outcomes.items():
        yield name, verdict, result.stdout[-1000:] + result.stderr if verdict == FAILED else ""


class Recorder(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.passes = []

    def addSuccess(self, test):
        self.passes.append((test, ""))


def run_unittest(path):
    sys.path.insert(0, str(path.parent))
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = sys.modules[path.stem] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    result = Recorder()
    unittest.defaultTestLoader.loadTestsFromModule(module).run(result)
    failures = result.failures + result.errors + result.expectedFailures
    failures += [(test, "marked as an expected failure") for test in result.unexpectedSuccesses]
    for verdict, tests in ((PASSED, result.passes), (FAILED, failures), (SKIPPED, result.skipped)):
        for test, detail in tests:
            yield test.id().removeprefix(path.stem + "."), verdict, detail


RUNNERS = {".py": run_unittest, ".c": run_cmocka}


def run_file(path):
    """The file's (name, verdict, detail) triples, and the seconds that they took."""
    start = time.monotonic()
    try:
        outcomes = list(RUNNERS.get(path.suffix, run_source_cases)(path))
    except unittest.SkipTest as reason:
        outcomes = [("", SKIPPED, str(reason))]
    except (Exception, SystemExit):
        outcomes = [("", FAILED, traceback.format_exc(limit=-3))]
    return path, outcomes or [("", FAILED, "the file holds no test")], time.monotonic() - start


def find_tests(patterns):
    # The Python files take longest, so they start first.
    paths = sorted(TESTS.glob("*/test_*.py")) + sorted(TESTS.glob("unit/*_test.c"))
    paths += sorted(filter(is_case_file, TESTS.glob("cases/*/*")))
    return [
        path
        for path in paths
        if not patterns or any(part in path.relative_to(ROOT).as_posix() for part in patterns)
    ]


def report(path, outcomes, seconds, verbose):
    title = path.relative_to(ROOT).as_posix()
    if verbose:
        print(f"{seconds:6.2f} s  {len(outcomes):4} tests  {title}", flush=True)
    for name, verdict, detail in outcomes:
        if verdict != PASSED:
            print(f"{verdict.upper()} {title}{': ' if name else ''}{name}")
            print("".join(f"    {line}\n" for line in detail.rstrip().split("\n")), flush=True)


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", help="run only files whose path has one of these")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count(), help="files run at once")
    parser.add_argument("-v", "--verbose", action="store_true", help="list each file and its time")
    parser.add_argument("--no-skips", action="store_true", help="fail if a test is skipped")
    return parser.parse_args()


def main():
    options = parse_options()
    if not TRIAS.is_file():
        sys.exit(f"{TRIAS} does not exist: run tests/run, or set TRIAS")
    sys.stdout.reconfigure(errors="backslashreplace")
    totals = Counter()
    with multiprocessing.Pool(options.jobs) as pool:
        for path, outcomes, seconds in pool.imap_unordered(run_file, find_tests(options.patterns)):
            report(path, outcomes, seconds, options.verbose)
            totals.update(verdict for _, verdict, _ in outcomes)
    print(", ".join(f"{totals[verdict]} {verdict}" for verdict in (PASSED, FAILED, SKIPPED)))
    return int(not totals or totals[FAILED] > 0 or (options.no_skips and totals[SKIPPED] > 0))


if __name__ == "__main__":
    sys.exit(main())
