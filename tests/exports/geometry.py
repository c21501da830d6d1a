"""Constraints and distances in shapely, written apart from the product's own."""

import numpy as np
import shapely

ARC_SAMPLES = 1000


def points_of(request):
    return np.array([[p["x"], p["y"]] if isinstance(p, dict) else p[:2] for p in request["points"]], float)


def rounding(request):
    """The ε of the guarantee."""
    points = points_of(request)
    return 1e-9 * np.hypot(*np.ptp(points, axis=0)) + 8 * np.spacing(abs(points).max())


def distances(points, line):
    """From each point to a polyline."""
    edges = shapely.linestrings(np.stack([line[:-1], line[1:]], axis=1))
    return shapely.STRtree(edges).query_nearest(shapely.points(points), return_distance=True, all_matches=False)[1]


def separation(one, other):
    """The furthest that a vertex of either polyline is from the other."""
    return max(distances(one, other).max(), distances(other, one).max())


def signed_distances(constraint, points):
    """From each point to a constraint's boundary, with a sign that tells its two sides apart."""
    match constraint["type"]:
        case "line" if "through" in constraint:
            start, end = np.array(constraint["through"], float)
            (dx, dy), (x, y) = end - start, (points - start).T
            return (dx * y - dy * x) / np.hypot(dx, dy)
        case "line":
            normal = [constraint["a"], constraint["b"]]
            return (points @ normal + constraint["c"]) / np.hypot(*normal)
        case "circle":
            return np.hypot(*(points - constraint["center"]).T) - constraint["radius"]
        case "ellipse":
            return from_ellipse(constraint, points)
        case "polyline":
            return distances(points, np.array(constraint["points"], float))
    area = area_of(constraint)
    return shapely.distance(shapely.points(points), area.boundary) * np.where(shapely.contains_xy(area, points), -1, 1)


def from_ellipse(ellipse, points):
    """The nearest of many places on it, made exact by Newton's method."""
    (a, b), turn = ellipse["radii"], np.exp(-1j * ellipse.get("rotation", 0))
    z = ((points - ellipse["center"]) @ [1, 1j]) * turn
    angles = np.linspace(0, 2 * np.pi, ARC_SAMPLES)
    tree = shapely.STRtree(shapely.points(a * np.cos(angles), b * np.sin(angles)))
    t = angles[tree.nearest(shapely.points(z.real, z.imag))]
    for _ in range(4):
        place, tangent = a * np.cos(t) + 1j * b * np.sin(t), -a * np.sin(t) + 1j * b * np.cos(t)
        t = t + ((z - place) * tangent.conj()).real / (abs(tangent) ** 2 + ((z - place) * place.conj()).real)
    return abs(z - a * np.cos(t) - 1j * b * np.sin(t)) * np.sign(np.hypot(z.real / a, z.imag / b) - 1)


def area_of(constraint):
    """A polygon, or the free cells of a grid."""
    if constraint["type"] == "polygon":
        return shapely.Polygon(constraint["points"], constraint.get("holes"))
    cells = np.reshape(constraint["data"], (constraint["height"], constraint["width"]))
    free = np.where(cells < 0, constraint.get("unknown") == "free", cells < constraint.get("threshold", 65))
    rows, columns = np.nonzero(free)
    area = shapely.union_all(shapely.box(columns, rows, columns + 1, rows + 1))
    return shapely.transform(area, lambda xy: xy * constraint["resolution"] + constraint["origin"])


def least_room(request, points):
    """How much more than the clearance the points keep. It is negative where they are too near, or have crossed."""
    least = np.inf
    for constraint in request.get("constraints", []):
        own = signed_distances(constraint, points_of(request))
        side = np.sign(own[abs(own).argmax()]) or np.sign(signed_distances(constraint, points).sum())
        gaps = side * signed_distances(constraint, points)
        if constraint["type"] == "polyline":
            gaps = np.where(crossings(points, constraint["points"], rounding(request)), -np.inf, gaps)
        least = min(least, gaps.min() - request.get("clearance", 0))
    return least


def crossings(points, wall, slack):
    """Marks each point from which the curve's next edge goes through the wall, by more than `slack` on each side."""
    crossed = np.zeros(len(points), bool)
    for start, end in zip(np.array(wall[:-1], float), np.array(wall[1:], float), strict=True):
        height = signed_distances({"type": "line", "through": [start, end]}, points)
        off = np.flatnonzero(abs(height) > slack)
        for k in np.flatnonzero(height[off[:-1]] * height[off[1:]] < 0):
            stretch, edge = shapely.LineString(points[off[k] : off[k + 1] + 1]), shapely.LineString([start, end])
            meeting = stretch.intersection(edge)
            # An edge between two samples may cut a vertex that the curve itself only touches.
            crossed[off[k]] |= meeting.distance(edge.boundary) > stretch.length
    return crossed
