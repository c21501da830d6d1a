"""Measures curvebound beside its peers, and prints Markdown tables."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from .data import Track
from .markdown import machine, print_table
from .ours import ROOT, BenchmarkError, Build
from .tables import TABLES, Setup


def routes(grid: Path | None) -> bool:
    """Runs the package in benches/routes, which prints its own tables, and says whether it succeeded."""
    command = ["cargo", "bench", "--manifest-path=benches/routes/Cargo.toml", "--target-dir=target", "--"]
    print(flush=True)
    return subprocess.run(command + ([str(grid.resolve())] if grid else []), cwd=ROOT, check=False).returncode == 0


def main() -> int:
    epilog = "`benches/run vehicles` measures the vehicle planner, and has its own --help."
    parser = argparse.ArgumentParser(prog="benches/run", description=__doc__, epilog=epilog)
    names = [*TABLES, "routes"]
    parser.add_argument("--only", nargs="+", choices=names, default=names, help="these tables alone")
    parser.add_argument("--map", type=Path, help="for routes: JSON whose `constraints` are one grid")
    parser.add_argument("--track", type=Path, help="a CSV of x, y, width to the right, width to the left")
    parser.add_argument("--port", type=int, default=0, help="for the server, on loopback (default: any free one)")
    options = parser.parse_args()
    try:
        track = Track.read(options.track) if options.track else Track.generate()
    except (OSError, ValueError) as error:
        parser.error(f"cannot read the track {options.track}: {error}")

    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        setup = Setup(Build.release(Path(scratch)), track, options.port)
        print(machine("scipy", "trajectory-planning-helpers", "quadprog"))
        for name in options.only:
            if name == "routes":
                failed |= not routes(options.map)
                continue
            try:
                print_table(TABLES[name](setup))
            except BenchmarkError as error:
                print(f"{name}: {error}", file=sys.stderr)
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
