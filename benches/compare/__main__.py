"""Measures curvebound beside its peers, and prints Markdown tables."""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from .data import Track
from .ours import ROOT, BenchmarkError, Build
from .tables import TABLES, Setup


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    rust = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    peers = ", ".join(f"{name} {version(name)}" for name in ("scipy", "trajectory-planning-helpers", "quadprog"))
    return f"Measured on {len(os.sched_getaffinity(0))} cores of {model}, with Rust {rust}, {peers}."


def routes(grid: Path | None) -> bool:
    """Runs the package in benches/routes, which prints its own tables, and says whether it succeeded."""
    command = ["cargo", "bench", "--manifest-path=benches/routes/Cargo.toml", "--target-dir=target", "--"]
    print(flush=True)
    return subprocess.run(command + ([str(grid.resolve())] if grid else []), cwd=ROOT, check=False).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="benches/run", description=__doc__)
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
        print(machine())
        for name in options.only:
            if name == "routes":
                failed |= not routes(options.map)
                continue
            print()
            try:
                for number, row in enumerate(TABLES[name](setup)):
                    print("| " + " | ".join(row) + " |", flush=True)
                    if number == 0:
                        print("|---" * len(row) + "|")
            except BenchmarkError as error:
                print(f"{name}: {error}", file=sys.stderr)
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
