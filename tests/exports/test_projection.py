"""PROJ reads a reply's `projection` as the plane of its segments, and on the ellipsoid the curve is clear."""

import io
import itertools
import json
import os
import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pyproj
import pytest

EARTH = pyproj.Geod(ellps="WGS84")
SITES = [(0, 0), (146.4, -41.9), (179.999, -16.5), (17.4, 78.6), (60, 89.5), (0, -90)]
STEPS = 50

every_site = pytest.mark.parametrize("site", SITES)
every_size = pytest.mark.parametrize("size", [100, 100e3])


def beside(site, east, north):
    return EARTH.fwd(*site, np.degrees(np.arctan2(east, north)), np.hypot(east, north))[:2]


def request(site, size):
    """A route round a post."""
    return {
        "geographic": True,
        "points": [beside(site, -size, 0.2 * size), beside(site, size, 0.1 * size)],
        "constraints": [{"type": "circle", "center": beside(site, 0, 0.1 * size), "radius": 0.2 * size}],
        "clearance": 0.1 * size,
        "route": True,
    }


def solve(body, *flags):
    command = [os.environ["CURVEBOUND"], "solve", "-", *flags]
    done = subprocess.run(command, input=json.dumps(body), capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_clear(body, longitudes, latitudes):
    (post,) = body["constraints"]
    center = np.broadcast_to(post["center"], (len(longitudes), 2)).T
    gap = EARTH.inv(*center, longitudes, latitudes)[2].min() - post["radius"]
    assert body["clearance"] <= gap < 1.5 * body["clearance"]


@every_site
@every_size
def test_proj_puts_the_samples_on_the_segments(site, size):
    body = request(site, size)
    reply = json.loads(solve(body, f"--per-segment={STEPS}"))
    to_plane = pyproj.Proj(reply["projection"])
    samples = np.array(reply["polyline"]["points"])
    joints = np.array([segment["control_points"][0] for segment in reply["segments"]])
    assert np.abs(np.transpose(to_plane(*samples[:-1:STEPS].T)) - joints).max() < 1e-4
    assert_clear(body, *samples.T)
    assert reply["report"]["length"] == pytest.approx(EARTH.line_length(*samples.T), rel=1e-4)

    azimuths = EARTH.inv(*samples[:-1].T, *samples[1:].T)[0]
    assert np.cos(np.radians(90 - azimuths) - reply["polyline"]["heading"][:-1]).min() > np.cos(0.02)


@every_site
@every_size
def test_a_drawing_goes_back_onto_the_earth(site, size):
    body = request(site, size)
    text = solve(body, "--format=dxf")
    code, projection = text.splitlines()[:2]
    drawing = ezdxf.read(io.StringIO(text))
    assert code == "999" and drawing.units == ezdxf.units.M
    (spline,) = drawing.modelspace()
    places = np.array([(place.x, place.y) for place in spline.flattening(1e-5 * size)])
    assert_clear(body, *pyproj.Proj(projection)(*places.T, inverse=True))


@every_site
def test_a_track_is_clear_between_its_points(site):
    body = request(site, 100e3)
    track = ElementTree.fromstring(solve(body, "--format=gpx"))
    points = track.iter("{http://www.topografix.com/GPX/1/1}trkpt")
    places = [(float(point.get("lon")), float(point.get("lat"))) for point in points]
    assert places[0] == body["points"][0]
    between = [place for a, b in itertools.pairwise(places) for place in EARTH.npts(*a, *b, 9)]
    assert_clear(body, *np.transpose(places + between))
