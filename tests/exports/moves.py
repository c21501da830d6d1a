"""Lines and arcs from a file, and the ways in which a machine may drive them. Points are complex numbers here."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

READINGS = ["spiral", "first radius", "last radius", "moved center"]


class Move(NamedTuple):
    start: complex
    end: complex
    center: complex | None = None
    # 1 to the left, -1 to the right.
    turn: int = 0

    def drive(self, reading, tolerance):
        """Places along it, whose polyline is within `tolerance`, and the direction of travel at each."""
        start, end, center, turn = self
        chord = end - start
        if center is None:
            return start + chord * np.linspace(0, 1, 17), np.full(17, chord / abs(chord))
        if reading == "moved center":
            center -= chord * (((center - start) / chord).real - 0.5)
        radii = abs(start - center), abs(end - center)
        sweep = turn * (turn * np.angle(1 + chord / (start - center)) % (2 * np.pi))
        t = np.linspace(0, 1, 9 + int(abs(sweep) * np.sqrt(radii[0] / tolerance / 8)))
        first, last = {"first radius": radii[:1] * 2, "last radius": radii[1:] * 2}.get(reading, radii)
        outward = (start - center) / radii[0] * np.exp(1j * sweep * t)
        radius = first + (last - first) * t
        velocity = outward * (last - first + 1j * sweep * radius)
        places = start + (start - center) * np.expm1(1j * sweep * t) + outward * (radius - radii[0])
        return places, velocity / abs(velocity)


def xy(places):
    return np.c_[places.real, places.imag]


def driven(moves, reading, tolerance):
    return [np.concatenate(part) for part in zip(*(move.drive(reading, tolerance) for move in moves), strict=True)]


def kinks(moves, closed):
    """For each joint: its place, the angle there, and the angle by which a shift of 1 would turn its two moves."""
    pairs = zip(moves, moves[1:] + moves[:closed], strict=False)
    for before, after in pairs:
        arriving, leaving = (move.drive("moved center", np.inf)[1] for move in (before, after))
        leverage = sum(1 / abs(move.end - move.start) for move in (before, after))
        yield after.start, abs(np.angle(leaving[0] / arriving[-1])), leverage


def of_gcode(text):
    moves, here = [], None
    for line in text.splitlines()[1:-1]:
        words = {word[0]: float(word[1:]) for word in line.split()}
        there = complex(words["X"], words["Y"])
        assert (words["G"] == 0) == (here is None)
        if words["G"] == 1:
            moves.append(Move(here, there))
        elif words["G"]:
            moves.append(Move(here, there, here + complex(words["I"], words["J"]), {2: -1, 3: 1}[words["G"]]))
        here = there
    return moves


def rs274(text):
    """The calls that LinuxCNC's interpreter makes for a program, with their arguments. It prints four decimals."""
    root = Path(os.environ["LINUXCNC"])
    with tempfile.TemporaryDirectory() as home:
        Path(home, "curve.ngc").write_text(text)
        Path(home, "tools.tbl").write_text("T1 P1\n")
        environment = {"HOME": home, "LD_LIBRARY_PATH": root / "usr/lib"}
        command = [root / "usr/bin/rs274", "-g", "-t", "tools.tbl", "curve.ngc"]
        done = subprocess.run(command, cwd=home, env=environment, input="", capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.split()) == (0, ["executing"]), done.stderr
    return [(name, arguments.split(", ")) for name, arguments in re.findall(r"N\.+ (\w+)\((.*)\)", done.stdout)]


def of_calls(calls):
    moves, here = [], None
    for name, arguments in calls:
        if name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            x, y, *rest = map(float, arguments)
            if name == "ARC_FEED":
                moves.append(Move(here, complex(x, y), complex(*rest[:2]), int(rest[2])))
            elif name == "STRAIGHT_FEED":
                moves.append(Move(here, complex(x, y)))
            here = complex(x, y)
    return moves


def of_polyline(polyline):
    """From the lines and arcs that ezdxf makes of it. Its arcs all run to the left, so they are turned to join up."""
    vertices = [complex(x, y) for x, y in polyline.vertices()]
    ends = zip(vertices, vertices[1:] + vertices[: polyline.closed], strict=False)
    moves = []
    for (start, end), part in zip(ends, polyline.virtual_entities(), strict=True):
        if part.dxftype() == "LINE":
            moves.append(Move(start, end))
        else:
            first = complex(*part.start_point.vec2)
            moves.append(
                Move(start, end, complex(*part.dxf.center.vec2), 1 if abs(first - start) < abs(first - end) else -1)
            )
    return moves
