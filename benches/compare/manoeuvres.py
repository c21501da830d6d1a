"""The generated manoeuvres, and the reader of case files."""

import json
import math
import random
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .data import Array, Request

Pose = tuple[float, float, float]

# The car, in metres from the middle of its rear axle.
TAIL, NOSE, HALF_WIDTH = -0.9, 3.8, 1.0
MAX_CURVATURE = 0.33

AISLE = 6.0
ROW = 20.0
SCENES_PER_SLOT = 3


@dataclass(frozen=True)
class Manoeuvre:
    """A request, and the same task for the peer, whose coordinates have their origin at the start."""

    name: str
    request: Request
    start: Pose
    goal: Pose
    radius: float
    footprint: Array
    obstacles: list[Array]

    @staticmethod
    def of(name: str, request: Request) -> "Manoeuvre":
        """Refuses what the peer would not be held to, since the two would then do different jobs."""
        known = {"points", "constraints", "route", "reversing", "max_curvature", "footprint"}
        if others := set(request) - known:
            raise ValueError(f"the peer cannot be given {', '.join(sorted(others))}")
        points, constraints = request["points"], request["constraints"]
        if len(points) != 2 or any(set(point) != {"x", "y", "heading"} for point in points):
            raise ValueError("it needs two points, each of x, y and heading")
        if any(each["type"] != "polygon" or each["keep"] != "outside" or each.get("holes") for each in constraints):
            raise ValueError("each constraint must be a polygon to keep outside, with no holes")
        if not request["route"] or request["max_curvature"] <= 0:
            raise ValueError("it needs route, and a positive max_curvature")
        x, y = points[0]["x"], points[0]["y"]
        start, goal = ((p["x"] - x, p["y"] - y, math.remainder(p["heading"], math.tau)) for p in points)
        obstacles = [np.array(each["points"], dtype=np.float64) - [x, y] for each in constraints]
        footprint = np.array(request["footprint"] if obstacles else [], dtype=np.float64)
        return Manoeuvre(name, request, start, goal, 1 / request["max_curvature"], footprint, obstacles)


def read(path: Path) -> list[Manoeuvre]:
    """Reads parking cases: on each line, an object with a `request` and perhaps a `name`."""
    cases = []
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if not line.strip():
            continue
        try:
            case = json.loads(line)
            if not (case["request"]["reversing"] and case["request"]["constraints"]):
                raise ValueError("parking needs reversing, and an obstacle")
            cases.append(Manoeuvre.of(case.get("name", f"line {number}"), case["request"]))
        except KeyError as error:
            raise ValueError(f"line {number}: {error} is missing") from error
        except (TypeError, ValueError) as error:
            raise ValueError(f"line {number}: {error}") from error
    if not cases:
        raise ValueError("it has no cases")
    return cases


def between(start: Pose, goal: Pose) -> Request:
    points = [{"x": x, "y": y, "heading": heading} for x, y, heading in (start, goal)]
    return {"points": points, "constraints": [], "route": True, "max_curvature": MAX_CURVATURE}


def in_the_open(reversing: bool, count: int = 100) -> list[Manoeuvre]:
    """Pairs of poses from half a turning radius to six apart, with any headings."""
    draw = random.Random(1).uniform
    cases = []
    for number in range(count):
        apart = draw(0.5, 6) / MAX_CURVATURE
        request = between((0, 0, draw(-math.pi, math.pi)), (apart, 0, draw(-math.pi, math.pi)))
        cases.append(Manoeuvre.of(f"open/{number}", request | {"reversing": reversing}))
    return cases


def box(left: float, right: float, bottom: float, top: float) -> Array:
    return np.array([[left, bottom], [right, bottom], [right, top], [left, top]])


BODY = box(TAIL, NOSE, -HALF_WIDTH, HALF_WIDTH)


def slot(name: str, heading: float, gap: float, chance: random.Random) -> Manoeuvre:
    """A gap in a row of parked cars along the x axis, with a kerb below it and a wall across the aisle above."""
    cos, sin = math.cos(heading), math.sin(heading)
    turn = np.array([[cos, sin], [-sin, cos]])
    middle = np.array([(TAIL + NOSE) / 2, 0]) @ turn
    car = BODY @ turn - middle
    # The gap is measured along the car in a parallel slot, and across it in the others.
    size, slant = (NOSE - TAIL, 1.0) if heading == 0 else (2 * HALF_WIDTH, abs(sin))
    places = np.arange((gap + size) / 2 / slant, ROW, (size + 0.7) / slant)
    obstacles = [car + np.array([side * place, 0]) for place in places for side in (-1, 1)]
    edge = float(car[:, 1].max())
    obstacles += [box(-ROW, ROW, -edge - 1.3, -edge - 0.3), box(-ROW, ROW, edge + AISLE, edge + AISLE + 1)]
    start = (chance.uniform(-10, 4), edge + AISLE / 2 + chance.uniform(-0.8, 0.8), chance.uniform(-0.2, 0.2))
    return Manoeuvre.of(
        name,
        between(start, (-float(middle[0]), -float(middle[1]), heading))
        | {
            "constraints": [{"type": "polygon", "points": ring.tolist(), "keep": "outside"} for ring in obstacles],
            "reversing": True,
            "footprint": BODY.tolist(),
        },
    )


def parking() -> list[Manoeuvre]:
    """The car backs into a perpendicular slot, and noses into an angled one."""
    chance = random.Random(2)
    kinds = [
        ("parallel", 0.0, [6.0, 6.5, 7.0, 8.0]),
        ("perpendicular", math.pi / 2, [2.4, 2.7, 3.0, 3.4]),
        ("angled", -math.pi / 3, [2.4, 2.7, 3.0, 3.4]),
    ]
    return [
        slot(f"{kind}/{gap}/{number}", heading, gap, chance)
        for kind, heading, gaps in kinds
        for gap in gaps
        for number in range(SCENES_PER_SLOT)
    ]
