"""Calls every route with a body through the client that openapi-python-client made from openapi.yaml."""

import json
import sys
from pathlib import Path

from curvebound_client import Client
from curvebound_client.api.curves import check, solve, solve_batch
from curvebound_client.models import Batch, CheckRequest, Curve, CurveRequest, Problem


def main(url, folder):
    client = Client(base_url=url)
    examples = {path.name: json.loads(path.read_text()) for path in sorted(Path(folder).glob("*.json"))}
    assert examples, f"no examples in {folder}"

    for name, example in examples.items():
        request = CurveRequest.from_dict(example)
        assert request.to_dict() == example, f"{name}: the client changed the request"
        curve = solve.sync(client=client, body=request)
        assert isinstance(curve, Curve), f"{name}: {curve}"
        assert curve.segments and curve.report.length > 0, name

    good, bad = CurveRequest(points=[[0, 1], [1, 2], [2, 1]]), CurveRequest(points=[[0, 0], [0, 0]])
    problem = solve.sync(client=client, body=bad)
    assert isinstance(problem, Problem) and problem.code == "invalid_request", problem

    first, second = solve_batch.sync(client=client, body=Batch(requests=[good, bad])).results
    assert first.curve.continuity == "G2" and second.problem == problem

    ceiling = {"type": "line", "a": 0, "b": 1, "c": -1.5, "keep": "negative"}
    request = CheckRequest.from_dict({"segments": first.curve.to_dict()["segments"], "constraints": [ceiling]})
    verdict = check.sync(client=client, body=request)
    assert not verdict.clear and verdict.violations[0].point[1] >= 1.5 - 1e-6, verdict

    print(f"The generated client solved {len(examples)} examples, a batch and a check.")


if __name__ == "__main__":
    main(*sys.argv[1:])
