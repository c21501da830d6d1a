"""Each comparison, as the rows of a Markdown table."""

import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass

from . import charts, data, peers
from .markdown import Row, duration
from .ours import BenchmarkError, Build
from .service import serving

MEBIBYTE = 1 << 20
SCHEMES = ["end-weights", "inner-weights", "hermite", "convex", "a-spline", "tangent", "fair"]
# `fair` costs far more for each point than the local schemes, so it is measured at a tenth of their size.
FIELD_POINTS = dict.fromkeys(SCHEMES, 10_000) | {"fair": 1_000}


@dataclass(frozen=True)
class Setup:
    build: Build
    track: data.Track
    port: int


def size(count: int) -> str:
    return f"{count / MEBIBYTE:,.{int(count < 100 * MEBIBYTE)}f} MiB"


def spline(setup: Setup) -> Iterator[Row]:
    points = data.wave(1_000_000)
    ours, theirs = setup.build.solve(data.boxed(points), 9), peers.cubic_spline(points, 9)
    built = ours.median("validate", "prepare", "propose", "certify")
    yield ["1,000,000 points", "Time"]
    yield ["scipy `CubicSpline`, no constraints", duration(theirs)]
    yield [
        f"`end-weights`, 4 lines, built and certified ({ours.pulled:,} segments pulled in)",
        f"{duration(built)}, {theirs / built:.2f} times as fast",
    ]
    yield ["its report", duration(ours.median("report"))]
    yield [f"its default sampling ({ours.samples:,} samples)", duration(ours.median("sample"))]


def track(setup: Setup) -> Iterator[Row]:
    ours = setup.build.solve(setup.track.request(), 21)
    (theirs, energy), whole = peers.least_curvature(setup.track, 3), ours.median("whole")
    yield [f"A closed track of {len(setup.track.centre):,} points", "Time", "Bending energy"]
    yield ["`opt_min_curv`", duration(theirs), f"{energy:.4g}"]
    yield [
        f"`fair`, certified, measured and sampled ({ours.segments} segments)",
        f"{duration(whole)}, {theirs / whole:.0f} times as fast",
        f"{ours.energy:.4g}",
    ]


def http(setup: Setup) -> Iterator[Row]:
    body = setup.build.save(data.small())
    with serving(setup.build.binary, setup.port) as server:
        reply = server.post(body)[1]
        rounds = [(server.rate("/healthz"), server.rate("/v1/curves", body)) for _ in range(3)]
    health, curves = (statistics.median(rates) for rates in zip(*rounds, strict=True))
    yield ["HTTP under wrk", "Requests a second"]
    yield ["`/healthz`", f"{health:,.0f}"]
    yield [
        f"`end-weights`, 10 points, 2 lines, default sampling ({reply:,} bytes of reply)",
        f"{curves:,.0f}, {curves / health:.0%} of that",
    ]


def scaling(setup: Setup) -> Iterator[Row]:
    yield ["Scheme", "Obstacle vertices", "Time", "Tenfold", "Memory", "Tenfold"]
    for scheme, points in FIELD_POINTS.items():
        small, large = setup.build.solve_field(scheme, points, 9), setup.build.solve_field(scheme, 10 * points, 3)
        slower, larger = large.median("whole") / small.median("whole"), large.bytes / small.bytes
        yield [
            f"`{scheme}`",
            f"{10 * points:,}",
            duration(small.median("whole")),
            f"{slower:.1f} times",
            size(small.bytes),
            f"{larger:.1f} times",
        ]


def memory(setup: Setup) -> Iterator[Row]:
    yield ["The server", "Resident memory"]
    with serving(setup.build.binary, setup.port) as server:
        time.sleep(1)
        idle = server.memory("VmRSS")
    yield ["idle", size(idle)]
    request = data.largest()
    for scheme in ["end-weights", "a-spline", "fair"]:
        body = setup.build.save({**request, "scheme": scheme})
        with serving(setup.build.binary, setup.port) as server:
            start = time.perf_counter()
            status, reply = server.post(body)
            seconds, peak = time.perf_counter() - start, server.memory("VmHWM")
        # Running out of time is within the limits, and its memory counts. Any other refusal measures nothing.
        if status not in (200, 503):
            raise BenchmarkError(f"the largest request for {scheme} got status {status}")
        outcome = f"{size(reply)} out" if status == 200 else "timed out"
        yield [
            f"a large request, `{scheme}` ({size(body.stat().st_size)} in, {outcome}, {duration(seconds)})",
            size(peak),
        ]


def chart(setup: Setup) -> Iterator[Row]:
    return charts.rows(setup.build.binary)


TABLES = {table.__name__: table for table in (spline, track, http, scaling, memory, chart)}
