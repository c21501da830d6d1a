"""`monotone` beside scipy's interpolants for y(x), by overshoot and bending. Nothing here is timed."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.interpolate import Akima1DInterpolator, BPoly, PchipInterpolator, PPoly

from .data import Array
from .ours import BenchmarkError

X = np.array([0, 0.7, 1.9, 2.4, 3.8, 4.5, 5.1, 6.6, 7.2, 8.5, 9.1, 10])
CHARTS = {
    "exp(x/4)": np.exp(X / 4),
    "tanh(x - 5)": np.tanh(X - 5),
    "sin x": np.sin(X),
    "steps": np.array([0, 0, 0.1, 0.2, 5, 5.1, 5.1, 5.3, 12, 12.1, 12.5, 12.5]),
}


def monotone(binary: Path, y: Array) -> BPoly:
    """Without constraints x is linear on each segment, so the control points' y are Bernstein coefficients in x."""
    request = {"points": np.column_stack([X, y]).tolist(), "scheme": "monotone", "sampling": "none"}
    body = json.dumps(request)
    done = subprocess.run([binary, "solve", "-"], input=body, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise BenchmarkError(done.stderr.strip())
    nets = np.array([segment["control_points"] for segment in json.loads(done.stdout)["segments"]])
    return BPoly(nets[:, :, 1].T, X)


def figures(curve: BPoly | PPoly, y: Array) -> str:
    """The integral of y'' squared, and the most that a span leaves the range of its ends, as a share of y's range."""
    nodes, weights = np.polynomial.legendre.leggauss(200)
    half = np.diff(X)[:, None] / 2
    at = X[:-1, None] + half * (1 + nodes)
    low, high = np.minimum(y[:-1], y[1:])[:, None], np.maximum(y[:-1], y[1:])[:, None]
    overshoot = np.abs(curve(at) - np.clip(curve(at), low, high)).max() / np.ptp(y)
    return f"{(curve(at, 2) ** 2 * half * weights).sum():.4g}, {overshoot:.2%}"


def rows(binary: Path) -> Iterator[list[str]]:
    yield ["Bending, overshoot", "`monotone`", "PCHIP", "Akima"]
    for name, y in CHARTS.items():
        curves = (monotone(binary, y), PchipInterpolator(X, y), Akima1DInterpolator(X, y))
        yield [name, *(figures(curve, y) for curve in curves)]
