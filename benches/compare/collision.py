"""Whether a body is clear at one pose. The test is compiled, so that the peer waits on Python as little as it can."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numba  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np

from .data import Array

Check = Callable[[float, float, float], bool]


def edges(ring: Array) -> Array:
    """Rows of x and y at each end, anticlockwise."""
    ahead = np.roll(ring, -1, axis=0)
    anticlockwise = ring[:, 0] @ ahead[:, 1] > ring[:, 1] @ ahead[:, 0]
    return np.hstack([ring, ahead] if anticlockwise else [ahead, ring])


def is_clear(body: Array, walls: Array, reach: float, x: float, y: float, heading: float) -> bool:
    """No edges cross, no obstacle has a vertex in the body, and the body's origin is in no obstacle."""
    cos, sin = math.cos(heading), math.sin(heading)
    winding = 0
    for wall in range(len(walls)):
        ax, ay, bx, by = walls[wall, 0] - x, walls[wall, 1] - y, walls[wall, 2] - x, walls[wall, 3] - y
        if (ay > 0) != (by > 0) and (ax * by > ay * bx) == (by > 0):
            winding += 1 if by > 0 else -1
        if min(ax, bx) > reach or max(ax, bx) < -reach or min(ay, by) > reach or max(ay, by) < -reach:
            continue
        ax, ay, bx, by = ax * cos + ay * sin, ay * cos - ax * sin, bx * cos + by * sin, by * cos - bx * sin
        inside = False
        for side in range(len(body)):
            px, py, qx, qy = body[side, 0], body[side, 1], body[side, 2], body[side, 3]
            a_left = (qx - px) * (ay - py) > (qy - py) * (ax - px)
            if a_left != ((qx - px) * (by - py) > (qy - py) * (bx - px)):
                p_left = (bx - ax) * (py - ay) > (by - ay) * (px - ax)
                if p_left != ((bx - ax) * (qy - ay) > (by - ay) * (qx - ax)):
                    return False
            inside ^= (py > ay) != (qy > ay) and a_left == (qy > ay)
        if inside:
            return False
    return winding == 0


@cache
def compiled() -> Callable[..., bool]:
    compiler: Any = numba.njit
    test: Callable[..., bool] = compiler("b1(f8[:, ::1], f8[:, ::1], f8, f8, f8, f8)")(is_clear)
    return test


def reach_of(footprint: Array) -> float:
    return float(np.linalg.norm(footprint, axis=1).max())


def checker(footprint: Array, obstacles: list[Array]) -> Check:
    """Takes x, y and the heading."""
    return partial(compiled(), edges(footprint), np.vstack([edges(ring) for ring in obstacles]), reach_of(footprint))
