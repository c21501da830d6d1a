"""Schemathesis hooks that steer generated requests toward ones with a curve, so that curves are checked too."""

import schemathesis

# Nearly every random value of these contradicts the points or the scheme.
CONTRADICTING = ("constraints", "max_curvature", "tolerance", "closed")


def loosen(request):
    for field in CONTRADICTING:
        request.pop(field, None)
    # The generator favours zeros, and so points that coincide.
    for index, point in enumerate(request["points"]):
        x, y = (0, 1) if isinstance(point, list) else ("x", "y")
        point[x], point[y] = index + point[x] % 1, point[y] % 3


@schemathesis.hook
def map_case(context, case):
    case.query = {name: value for name, value in (case.query or {}).items() if name in ("format", "polynomial")}
    if case.media_type != "application/json":
        return case
    if case.path == "/v1/check":
        case.body["constraints"] = [{"type": "line", "a": 0, "b": 1, "c": 0, "keep": "positive"}]
        case.body["segments"] = [
            {"control_points": [[index, 1], [index, -2], [index + 1, 2], [index + 1, 1]]}
            for index in range(len(case.body["segments"]))
        ]
    else:
        for request in case.body.get("requests", [case.body]):
            loosen(request)
    return case
