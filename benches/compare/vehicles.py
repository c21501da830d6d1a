"""Measures the vehicle planner beside OMPL, and prints Markdown tables."""

import argparse
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from . import manoeuvres, planner
from .manoeuvres import Manoeuvre
from .markdown import Row, duration, machine, print_table
from .ours import BenchmarkError, Build, RefusalError
from .planner import Attempt, Drive

RUNS = 5
COLUMNS = ["Solved", "Median", "Slowest", "Length", "Changes of gear"]

# For each case, the attempts at it.
Results = list[list[Attempt]]


def solve(build: Build, case: Manoeuvre) -> Attempt:
    start = time.perf_counter()
    try:
        timing = build.solve(case.request, RUNS)
    except RefusalError as refusal:
        print(f"{case.name} is not solved: {refusal}", file=sys.stderr)
        return Attempt(time.perf_counter() - start, None)
    return Attempt(timing.median("whole"), Drive(timing.length, timing.gear_changes))


def drives(attempts: list[Attempt]) -> list[Drive]:
    return [attempt.drive for attempt in attempts if attempt.drive]


def figures(results: Results, rival: Results) -> Row:
    """Times count failures too. Lengths and changes of gear are means over the cases that both sides solved."""
    solved = statistics.mean(len(drives(attempts)) / len(attempts) for attempts in results)
    seconds = [statistics.median(attempt.seconds for attempt in attempts) for attempts in results]
    row = [f"{solved:.0%}", duration(statistics.median(seconds)), duration(max(seconds))]
    shared = [drives(own) for own, other in zip(results, rival, strict=True) if drives(own) and drives(other)]
    if not shared:
        return [*row, "", ""]
    length = statistics.mean(statistics.mean(drive.length for drive in case) for case in shared)
    changes = statistics.mean(statistics.mean(drive.gear_changes for drive in case) for case in shared)
    return [*row, f"{length:.1f} m", f"{changes:.1f}"]


def poses(build: Build) -> Iterator[Row]:
    yield ["Two poses in the open", *COLUMNS]
    for reversing, gears, peer in [(False, "forward", "Dubins"), (True, "reversing", "Reeds-Shepp")]:
        cases = manoeuvres.in_the_open(reversing)
        ours, theirs = [[solve(build, case)] for case in cases], [[planner.shortest(case)] for case in cases]
        yield [f"curvebound, {gears} (target: 3 ms)", *figures(ours, theirs)]
        yield [f"OMPL's {peer} path", *figures(theirs, ours)]


def parking(build: Build, title: str, cases: list[Manoeuvre]) -> Iterator[Row]:
    yield [title, *COLUMNS, "Paths that touch", "Time in the callback"]
    ours = [[solve(build, case)] for case in cases]
    runs = [[planner.search(case) for _ in range(RUNS)] for case in cases]
    found, simplified = ([[run[stage] for run in case] for case in runs] for stage in (0, 1))
    yield ["curvebound (target: median 50 ms, slowest 2 s)", *figures(ours, found), "none, proven", ""]
    for name, theirs in [("OMPL's RRTConnect", found), ("and its simplifier", simplified)]:
        attempts = [attempt for case in theirs for attempt in case]
        paths = drives(attempts)
        touching = f"{sum(path.touches for path in paths)} of {len(paths)}"
        callback = statistics.median(attempt.callback / attempt.seconds for attempt in attempts)
        yield [name, *figures(theirs, ours), touching, f"{callback:.0%}"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="benches/run vehicles", description=__doc__)
    parser.add_argument("--cases", type=Path, help="more parking, for a table of its own: JSON lines with a `request`")
    options = parser.parse_args()
    lots = {"generated scenes": manoeuvres.parking()}
    try:
        if options.cases:
            lots[f"cases of `{options.cases.name}`"] = manoeuvres.read(options.cases)
    except (OSError, ValueError) as error:
        parser.error(f"cannot read the cases {options.cases}: {error}")

    planner.prepare()
    with tempfile.TemporaryDirectory() as scratch:
        build = Build.release(Path(scratch))
        print(machine("ompl", "numba"))
        try:
            print_table(poses(build))
            for name, cases in lots.items():
                print_table(parking(build, f"Parking, {len(cases)} {name}", cases))
        except BenchmarkError as error:
            print(f"vehicles: {error}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
