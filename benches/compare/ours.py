"""Builds curvebound, and times its solver through benches/steps.rs."""

import json
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .data import Request

ROOT = Path(__file__).resolve().parents[2]


class BenchmarkError(Exception):
    """Something under measurement failed, so it has no figure."""


class RefusalError(BenchmarkError):
    """curvebound answered with an error, and did not crash."""


@dataclass(frozen=True)
class Timing:
    """What benches/steps.rs prints."""

    seconds: dict[str, list[float]]
    bytes: int
    segments: int
    pulled: int
    samples: int
    energy: float
    length: float
    gear_changes: int

    def median(self, *steps: str) -> float:
        """Of the time that these steps took together."""
        return statistics.median(map(sum, zip(*(self.seconds[step] for step in steps), strict=True)))


@dataclass(frozen=True)
class Build:
    binary: Path
    steps: Path
    scratch: Path

    @staticmethod
    def release(scratch: Path) -> "Build":
        command = ["cargo", "build", "--release", "--bin=curvebound", "--bench=steps"]
        command.append("--message-format=json-render-diagnostics")
        done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit("the release build failed")
        messages = map(json.loads, done.stdout.splitlines())
        made = {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}
        return Build(made["curvebound"], made["steps"], scratch)

    def save(self, request: Request) -> Path:
        path = self.scratch / "request.json"
        path.write_text(json.dumps(request, separators=(",", ":")))
        return path

    def solve(self, request: Request, runs: int) -> Timing:
        return self._steps(runs, self.save(request))

    def solve_field(self, scheme: str, points: int, runs: int) -> Timing:
        return self._steps(runs, scheme, points)

    def _steps(self, *arguments: object) -> Timing:
        done = subprocess.run([self.steps, *map(str, arguments)], capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise (RefusalError if done.returncode == 1 else BenchmarkError)(done.stderr.strip())
        return Timing(**json.loads(done.stdout))
