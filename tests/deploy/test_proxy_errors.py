"""Whatever nginx refuses by itself is a problem that a page of another origin may read."""

import contextlib
import json
import socket
from http.client import HTTPResponse

import pytest

from cluster import HOST, PATIENCE, PROXY_PORT, cluster

ORIGIN = "https://app.example"
PREFLIGHT = ["Access-Control-Request-Method: POST", "Access-Control-Request-Headers: content-type"]
POST = "POST /v1/curves HTTP/1.1"
LONG = "a" * 9000


def send(line, headers=(), body=""):
    with socket.create_connection((HOST, PROXY_PORT), PATIENCE) as connection:
        connection.sendall("\r\n".join([line, "Host: proxy", f"Origin: {ORIGIN}", *headers, "", body]).encode())
        reply = HTTPResponse(connection)
        reply.begin()
        return reply.status, reply.headers, reply.read()


def expect_problem(reply, status, code):
    sent_status, headers, body = reply
    assert (sent_status, headers["Content-Type"]) == (status, "application/problem+json"), body
    problem = json.loads(body)
    assert (problem["type"], problem["status"], problem["code"]) == (f"urn:curvebound:problem:{code}", status, code)
    assert problem["title"] and problem["detail"]
    assert headers.get_all("Access-Control-Allow-Origin") == ["*"]
    assert headers["X-Request-Id"] and "x-request-id" in headers["Access-Control-Expose-Headers"]
    assert ("Retry-After" in headers, "Allow" in headers) == (status in (502, 504), status == 405)


def expect_preflight_to_pass():
    status, headers, _ = send("OPTIONS /v1/curves HTTP/1.1", PREFLIGHT)
    assert status in (200, 204) and headers.get_all("Access-Control-Allow-Origin") == ["*"]
    assert "POST" in headers["Access-Control-Allow-Methods"]
    assert headers["Access-Control-Allow-Headers"] == "content-type"


def test_requests_that_nginx_does_not_pass_on(tmp_path):
    refusals = [
        (400, "malformed_request", "POST /v1/%zz HTTP/1.1"),
        (400, "malformed_request", POST, ["Content-Length: many"]),
        (400, "malformed_request", POST, ["Transfer-Encoding: chunked"], "zz\r\n"),
        (404, "not_found", "GET /metrics HTTP/1.1"),
        (404, "not_found", "GET /.problem HTTP/1.1"),
        (405, "method_not_allowed", "TRACE / HTTP/1.1"),
        (413, "limit_exceeded", POST, [f"Content-Length: {65 << 20}"]),
        (413, "limit_exceeded", POST, ["Transfer-Encoding: chunked"], f"{65 << 20:x}\r\nabc"),
        (414, "limit_exceeded", f"POST /v1/curves?{LONG} HTTP/1.1"),
        (431, "limit_exceeded", POST, [f"Cookie: {LONG}"]),
        (501, "malformed_request", POST, ["Transfer-Encoding: gzip"]),
        (505, "malformed_request", "GET / HTTP/2.0"),
    ]
    with cluster(tmp_path):
        expect_preflight_to_pass()
        for status, code, *request in refusals:
            expect_problem(send(*request), status, code)


@pytest.mark.parametrize(("status", "code"), [(502, "bad_gateway"), (504, "gateway_timeout")])
def test_replicas_that_are_down_or_silent(tmp_path, status, code):
    with cluster(tmp_path, {"read_timeout 40s": "read_timeout 1s"}) as replicas, contextlib.ExitStack() as silent:
        for replica in replicas:
            replica.stop()
            if status == 504:
                silent.enter_context(socket.create_server((HOST, replica.port)))
        expect_preflight_to_pass()
        reply = send(POST, ["Content-Length: 2", "X-Request-Id: mine"], "{}")
        expect_problem(reply, status, code)
        assert reply[1]["X-Request-Id"] == "mine"


def test_a_body_that_nginx_cannot_store(tmp_path):
    with cluster(tmp_path, {"buffer_size 256k": "buffer_size 1k"}):
        (tmp_path / "body").rmdir()
        expect_problem(send(POST, [f"Content-Length: {len(LONG)}"], LONG), 500, "internal_error")


def test_a_rule_that_the_operator_adds(tmp_path):
    rule = {"location = /metrics {": "location /private { deny all; } location = /metrics {"}
    with cluster(tmp_path, rule):
        expect_problem(send("GET /private HTTP/1.1"), 403, "refused_by_proxy")


@pytest.mark.parametrize(("listed", "allowed"), [(ORIGIN, ORIGIN), ("https://other.example", None)])
def test_a_list_of_origins(tmp_path, listed, allowed):
    with cluster(tmp_path, {"default *;": f'default ""; {listed} $http_origin;'}):
        assert send("GET /metrics HTTP/1.1")[1]["Access-Control-Allow-Origin"] == allowed


def test_a_replicas_own_problem_is_left_alone(tmp_path):
    with cluster(tmp_path):
        expect_problem(send(POST, ["Content-Length: 1"], "{"), 400, "malformed_body")
