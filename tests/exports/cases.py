"""The requests to export: scenes whose curves touch their constraints, under several schemes, and the examples."""

import json
from pathlib import Path

FLOOR = {"type": "line", "a": 0, "b": 1, "c": 0}
DIP = [[0, 3], [1, 0.1], [4, 0.2], [5, 3]]
SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]]
EAST, NORTH = 512_000, 5_334_000

SCENES = {
    "floor": {"points": DIP, "constraints": [FLOOR]},
    "just-above-the-floor": {"points": [[0, 3], [1, 1e-7], [4, 2e-7], [5, 3]], "constraints": [FLOOR]},
    "points-on-the-floor": {"points": [[0, 3], [1, 0], [4, 0], [5, 3], [7, 0], [9, 1]], "constraints": [FLOOR]},
    "wall": {"points": DIP, "constraints": [{"type": "polyline", "points": [[-50, -1], [2.5, 0], [50, -1]]}]},
    "disc": {"points": DIP, "clearance": 0.1, "constraints": [{"type": "circle", "center": [2.5, -1], "radius": 1}]},
    "oval": {"points": DIP, "constraints": [{"type": "ellipse", "center": [2, -1], "radii": [2, 1], "rotation": 0.1}]},
    "grid": {
        "points": DIP,
        "clearance": 0.05,
        "constraints": [
            {"type": "grid", "origin": [-1, -1], "resolution": 1, "width": 7, "height": 5, "data": [100] * 7 + [0] * 28}
        ],
    },
    "fence": {
        "points": [[0.3, 0.3], [3.7, 0.4], [3.6, 3.7], [0.2, 3.5], [0.3, 0.3]],
        "clearance": 0.1,
        "constraints": [{"type": "polygon", "points": SQUARE, "holes": [[[1, 1], [3, 1], [2, 3]]], "keep": "inside"}],
    },
    "corners": {"points": [[0, 0], [1, 1], {"x": 2, "y": 0, "corner": True}, [3, 1], [4, 0]], "constraints": [FLOOR]},
    "loop-with-a-corner": {"points": [[0, 0], [3, 0], {"x": 5, "y": 4, "corner": True}, [0, 2]], "closed": True},
    "survey": {
        "points": [[EAST + x, NORTH + y] for x, y in DIP],
        "constraints": [{"type": "line", "through": [[EAST, NORTH], [EAST + 1, NORTH]]}],
    },
    "tiny": {"points": [[x * 1e-9, y * 1e-9] for x, y in DIP], "constraints": [FLOOR]},
}
SCHEMES = ["fair", "end-weights", "inner-weights", "a-spline"]

REQUESTS = {f"{name}/{scheme}": {**scene, "scheme": scheme} for name, scene in SCENES.items() for scheme in SCHEMES}
REQUESTS["gears/fair"] = {
    "points": [[0, 2], [8, 5], [3, 1.5], [14, 3]],
    "constraints": [FLOOR],
    "reversing": True,
    "footprint": [[-0.3, -0.3], [1, -0.3], [1, 0.3], [-0.3, 0.3]],
}
REQUESTS["band/fair"] = {"points": [[0, 0], [4, 0], [4, 3], [9, 4]], "tolerance": 1, "max_offset": 0.2}
for example in sorted((Path(__file__).parents[2] / "examples").glob("*.json")):
    REQUESTS[f"examples/{example.stem}"] = json.loads(example.read_text())
