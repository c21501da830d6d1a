"""Prints figures in the form of docs/performance.md."""

import os
import platform
import subprocess
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

Row = list[str]


def machine(*packages: str) -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    rust = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    peers = ", ".join(f"{name} {version(name)}" for name in packages)
    return f"Measured on {len(os.sched_getaffinity(0))} cores of {model}, with Rust {rust}, {peers}."


def duration(seconds: float) -> str:
    if seconds < 1e-5:
        return f"{seconds * 1e6:.2g} µs"
    value, unit = (seconds, "s") if seconds >= 0.9995 else (seconds * 1e3, "ms")
    return f"{value:.3g} {unit}"


def print_table(rows: Iterable[Row]) -> None:
    """Each row as soon as it is measured. The first is the heading."""
    print()
    for number, row in enumerate(rows):
        print("| " + " | ".join(row) + " |", flush=True)
        if number == 0:
            print("|---" * len(row) + "|")
