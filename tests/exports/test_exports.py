"""Each export, as another program reads it, is the curve of the JSON reply and is still clear."""

import csv
import functools
import io
import json
import os
import subprocess
from xml.etree import ElementTree

import ezdxf
import ezdxf.recover
import numpy as np
import pytest
import shapely
import svgelements

from cases import REQUESTS
from geometry import least_room, points_of, rounding, separation

# As fractions of the points' extent: what the exports are asked for, and how finely the readers follow them.
DEVIATION = 1e-4
FINE = 1e-6

every_request = pytest.mark.parametrize("name", REQUESTS)


def size(name):
    return np.hypot(*np.ptp(points_of(REQUESTS[name]), axis=0))


@functools.cache
def export(name, *flags, deviation=DEVIATION):
    command = [os.environ["CURVEBOUND"], "solve", "-", f"--max-deviation={deviation * size(name)}", *flags]
    done = subprocess.run(command, input=json.dumps(REQUESTS[name]).encode(), capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def reply(name):
    return json.loads(export(name, deviation=FINE))


def assert_same_and_clear(name, points, deviation):
    request = REQUESTS[name]
    exact = np.array(reply(name)["polyline"]["points"])
    assert separation(points, exact) <= (deviation + 3 * FINE) * size(name) + rounding(request)
    assert least_room(request, points) >= -rounding(request)


def traced(place, count, tolerance):
    """Points of a curve over the parameters 0 to `count`, added until their polyline is within `tolerance`."""
    t = np.linspace(0, count, 16 * count + 1)
    points = place(t)
    pending = np.arange(len(t) - 1)
    while len(pending):
        middles = (t[pending] + t[pending + 1]) / 2
        added = place(middles)
        coarse = np.hypot(*(added - (points[pending] + points[pending + 1]) / 2).T) > 4 * tolerance
        t, points = np.insert(t, pending + 1, middles), np.insert(points, pending + 1, added, axis=0)
        first = (pending + np.arange(len(pending)))[coarse]
        pending = np.sort(np.concatenate([first, first + 1]))
    return points


def splines_of(data):
    drawing, repairs = ezdxf.recover.read(io.BytesIO(data))
    strict = ezdxf.read(io.StringIO(data.decode("ascii"), newline=None))
    for audit in repairs, strict.audit():
        assert not audit.has_errors
        assert not audit.has_fixes
    assert drawing.dxfversion == "AC1015"
    return list(strict.modelspace())


def points_along(splines, tolerance):
    def trace(spline):
        curve = spline.construction_tool()
        count = (curve.count - 1) // 3
        return traced(lambda t: np.array([p.vec2 for p in curve.points(t / count * curve.max_t)]), count, tolerance)

    return np.concatenate([trace(spline) for spline in splines])


def assert_smooth(controls, slack):
    """The control points of a chain of cubics are in line at each joint."""
    joints = np.array([[p[0], p[1]] for p in controls]) @ [1, 1j]
    before, after = joints[3:-1:3] - joints[2:-2:3], joints[4::3] - joints[3:-1:3]
    assert (abs(np.angle(after / before)) <= 1e-7 + slack / np.minimum(abs(before), abs(after))).all()


@every_request
@pytest.mark.parametrize("polynomial", [False, True])
def test_dxf(name, polynomial):
    splines = splines_of(export(name, "--format=dxf", f"--polynomial={str(polynomial).lower()}"))
    curve = reply(name)
    corners = sum(joint["continuity"] == "G0" for joint in curve["report"]["breaks"])
    gears = [segment.get("reverse", False) for segment in curve["segments"]]
    changes = np.count_nonzero(np.diff(gears + gears[: curve["closed"]]))
    assert len(splines) == max(1, corners + changes + (not curve["closed"]))
    assert {spline.dxf.layer for spline in splines} == {"REVERSE" if reverse else "CURVE" for reverse in gears}
    for spline in splines:
        count = (len(spline.control_points) - 1) // 3
        assert (spline.dxftype(), spline.dxf.degree) == ("SPLINE", 3)
        assert list(spline.knots) == [0, *np.repeat(range(count + 1), 3), count]
        assert spline.dxf.flags == (12 if len(spline.weights) else 8)
        assert not len(spline.fit_points)
        assert not (polynomial and len(spline.weights))
        assert_smooth(spline.control_points, 4 * np.spacing(abs(points_of(REQUESTS[name])).max()))
    is_exact = not polynomial and all(segment["type"] == "rational-cubic" for segment in curve["segments"])
    assert_same_and_clear(name, points_along(splines, FINE * size(name)), 0 if is_exact else DEVIATION)


@every_request
def test_svg(name):
    data = export(name, "--format=svg")
    picture = svgelements.SVG.parse(io.BytesIO(data), reify=False)
    path = picture.get_element_by_id("curve")
    cubics = [part for part in path if isinstance(part, svgelements.CubicBezier)]
    assert len(cubics) == len(path) - 1 - reply(name)["closed"]
    origin = np.array(path.values.get("data-origin", "0 0").split(), float)
    local = np.concatenate([traced(cubic.npoint, 1, FINE * size(name)) for cubic in cubics])
    assert_same_and_clear(name, local + origin, DEVIATION)

    # It is drawn y up, undistorted, within the picture, and in numbers that single precision can place.
    m = path.transform
    assert (m.b, m.c) == (0, 0)
    assert m.a == -m.d > 0
    pixels = local.astype(np.float32) * np.float32([m.a, m.d]) + np.float32([m.e, m.f])
    assert abs(pixels - (local * [m.a, m.d] + [m.e, m.f])).max() < 0.2
    assert ((pixels > 0) & (pixels < [picture.width, picture.height])).all()
    dots = [dot.point(0) for dot in picture.get_element_by_id("points")]
    assert len(dots) == len(np.unique(points_of(REQUESTS[name]), axis=0))


@pytest.mark.parametrize("scene", ["floor", "disc", "oval", "grid", "fence", "survey", "tiny"])
def test_svg_shades_the_forbidden_side_and_dots_the_free_curve(scene):
    name = f"{scene}/end-weights"
    elements = {element.get("id"): element for element in ElementTree.fromstring(export(name, "--format=svg")).iter()}
    rings = svgelements.Path(elements["walls"][0].get("d")).as_subpaths()
    areas = [shapely.make_valid(shapely.Polygon([tuple(part.end) for part in ring])) for ring in rings]
    shaded = functools.reduce(shapely.symmetric_difference, areas)

    m = svgelements.Matrix(elements["curve"].get("transform"))
    origin = np.array(elements["curve"].get("data-origin", "0 0").split(), float)
    plot = [float(elements["plot"][0].get(side)) for side in ("width", "height")]
    pixels = np.random.default_rng(6).uniform(0, plot, (200, 2))
    request = {**REQUESTS[name], "clearance": 0}
    room = np.array([least_room(request, (pixel[None] - [m.e, m.f]) / [m.a, m.d] + origin) for pixel in pixels]) * m.a
    decided = abs(room) > 0.5
    assert (shapely.contains_xy(shaded, pixels) == (room < 0))[decided].all()
    assert len(set(room[decided] < 0)) == 2
    assert ("clearance" in elements) == ("clearance" in REQUESTS[name])
    assert elements["unconstrained"].get("stroke-dasharray")


@every_request
def test_geojson_and_csv(name):
    line = shapely.from_geojson(export(name, "--format=geojson"))
    rows = csv.DictReader(io.StringIO(export(name, "--format=csv").decode()))
    points = shapely.get_coordinates(line)
    assert line.geom_type == "LineString"
    assert points.tolist() == [[float(row["x"]), float(row["y"])] for row in rows]
    assert_same_and_clear(name, points, DEVIATION)


def test_dxf_has_the_skeleton_that_autocad_asks_for():
    """ezdxf supplies what is missing without a word, so this looks at the tags themselves."""
    lines = export("corners/end-weights", "--format=dxf").decode().splitlines()
    tags = list(zip(map(int, lines[::2]), lines[1::2], strict=True))
    starts = [index for index, (code, _) in enumerate(tags) if code == 0]
    objects = [dict(tags[start:end]) for start, end in zip(starts, [*starts[1:], None], strict=True)]

    def named(kind):
        return [item[2] for item in objects if item[0] == kind]

    assert named("SECTION") == ["HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS"]
    assert named("TABLE") == ["VPORT", "LTYPE", "LAYER", "STYLE", "VIEW", "UCS", "APPID", "DIMSTYLE", "BLOCK_RECORD"]
    assert named("LTYPE") == ["ByBlock", "ByLayer", "Continuous"]
    assert named("LAYER") + named("APPID") == ["0", "CURVE", "ACAD"]
    assert named("STYLE") == named("DIMSTYLE") == ["Standard"]
    assert named("BLOCK") == named("BLOCK_RECORD") == ["*Model_Space", "*Paper_Space"]
    assert tags[tags.index((0, "DICTIONARY")) + 5] == (3, "ACAD_GROUP")
    seed, *handles = [int(value, 16) for code, value in tags if code in (5, 105)]
    assert len(set(handles)) == len(handles)
    assert max(handles) < seed
    assert {int(value, 16) for code, value in tags if code in (330, 340, 350, 390)} <= {0, *handles}


def test_the_checks_notice_a_reader_that_drops_weights():
    name = "floor/end-weights"
    splines = splines_of(export(name, "--format=dxf"))
    splines[0].weights = []
    points = points_along(splines, FINE * size(name))
    assert least_room(REQUESTS[name], points) < -0.01
    with pytest.raises(AssertionError):
        assert_same_and_clear(name, points, DEVIATION)
    assert least_room(REQUESTS["wall/fair"], np.linspace([1, 1], [1, -1], 10)) == -np.inf
