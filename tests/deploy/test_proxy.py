"""deploy/nginx.conf in a real nginx."""

import json
import math

from cluster import PROJECT, PROXY_PORT, ask, cluster, connect, load

# How many requests a replica must solve before the next step is taken.
STRETCH = 50

ON_A_MAP = {
    "points": [[1, 1], [4, 7], [24, 7], [28, 12]],
    "constraints": [{"type": "map", "name": "depot"}],
    "clearance": 0.3,
}


def requests():
    """Quick requests, one on a held map, and one that is slow and too large for nginx to keep in memory."""
    examples = ["end-weights-closed-lines", "inner-weights-both", "hermite-poses", "fair-obstacles"]
    wave = {"scheme": "end-weights", "points": [[x, math.sin(x)] for x in range(1000)]}
    large = json.dumps(wave).encode().ljust(300_000)
    quick = [(PROJECT / f"examples/{name}.json").read_bytes() for name in examples]
    return [*quick, json.dumps(ON_A_MAP).encode(), large]


def restart_each_under_load(replicas):
    replies = {body: ask(replicas[0].port, "/v1/curves", body)[1] for body in requests()}
    with load(replies) as outcomes:
        for replica, other in [replicas, replicas[::-1]]:
            replica.serve(STRETCH)
            assert replica.stop() == 0
            other.serve(STRETCH)
            replica.start()
            replica.serve(STRETCH)
    print(dict(outcomes))
    return outcomes


def test_restarting_each_replica_in_turn_loses_no_request(tmp_path):
    with cluster(tmp_path) as replicas:
        assert restart_each_under_load(replicas).keys() == {"right"}


def test_without_the_retry_the_same_restarts_lose_requests(tmp_path):
    with cluster(tmp_path, {"error timeout non_idempotent": "off"}) as replicas:
        assert restart_each_under_load(replicas)["wrong: 502"] > 0


def test_the_replicas_hold_the_same_map_and_the_proxy_serves_it(tmp_path):
    with cluster(tmp_path) as replicas:
        assert len({ask(port, "/v1/maps") for port in [PROXY_PORT, *(replica.port for replica in replicas)]}) == 1
        sent = ON_A_MAP | json.loads(ask(PROXY_PORT, "/v1/maps/depot")[1])
        assert len(sent["constraints"]) > 1
        assert ask(PROXY_PORT, "/v1/curves", json.dumps(ON_A_MAP)) == (
            200,
            ask(PROXY_PORT, "/v1/curves", json.dumps(sent))[1],
        )


def test_metrics_are_not_public(tmp_path):
    with cluster(tmp_path) as replicas:
        assert ask(replicas[0].port, "/metrics")[0] == 200
        assert ask(PROXY_PORT, "/metrics")[0] == 404


def test_the_proxy_refuses_a_huge_body_as_a_replica_would(tmp_path):
    def refusal(port):
        with connect(port) as connection:
            headers = {"Content-Type": "application/json", "Content-Length": str((64 << 20) + 1)}
            connection.request("POST", "/v1/curves", headers=headers)
            reply = connection.getresponse()
            problem = json.load(reply)
            return reply.status, reply.getheader("Content-Type"), {**problem, "detail": None}

    with cluster(tmp_path) as replicas:
        assert refusal(PROXY_PORT) == refusal(replicas[0].port)
