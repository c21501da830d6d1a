"""Two replicas behind nginx on loopback, and a bounded load on them."""

import contextlib
import os
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from threading import Event

PROJECT = Path(__file__).parents[2]
HOST = "127.0.0.1"
# This port and the next two. They lie below those that the system hands out, so none is taken during a restart.
PROXY_PORT = int(os.environ.get("DEPLOY_TEST_PORT", "8220"))
PATIENCE = 60

CLIENTS = 8
MOST_REQUESTS_EACH = 20_000
LONGEST_LOAD = 120
PAUSE = 0.005


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.02)


def connect(port):
    return contextlib.closing(HTTPConnection(HOST, port, timeout=PATIENCE))


def exchange(connection, path, body=None):
    """The status and body of a reply. Nothing is tried twice."""
    connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/json"})
    reply = connection.getresponse()
    return reply.status, reply.read()


def ask(port, path, body=None):
    with connect(port) as connection:
        return exchange(connection, path, body)


class Server:
    def __init__(self, command, port, log):
        self.command, self.port, self.log = command, port, log
        self.process = None

    def start(self):
        with self.log.open("w") as log:
            self.process = subprocess.Popen(self.command, stderr=log)
        wait_until(self.is_ready, f"port {self.port}")

    def is_ready(self):
        assert self.process.poll() is None, self.log.read_text()
        with contextlib.suppress(ConnectionError):
            return ask(self.port, "/readyz")[0] == 200

    def stop(self):
        self.process.terminate()
        return self.process.wait(PATIENCE)


class Replica(Server):
    def __init__(self, port, folder):
        # On a busy machine, a request should wait for its turn: refusals under overload are not what is tested here.
        command = [os.environ["CURVEBOUND"], "serve", "--bind", f"{HOST}:{port}", "--max-wait", "20s"]
        command += ["--map", f"depot={PROJECT}/deploy/maps/depot.json"]
        super().__init__(command, port, folder / f"{port}.log")

    def serve(self, count):
        """Waits until it has solved that many more requests."""
        goal = self.solved() + count
        wait_until(lambda: self.solved() >= goal, f"requests to reach port {self.port}")

    def solved(self):
        return self.log.read_text().count('"path":"/v1/curves","status":200')


def proxy(replicas, folder, changes):
    """nginx with deploy/nginx.conf, in which only the addresses, the folder and `changes` are replaced."""
    text = (PROJECT / "deploy/nginx.conf").read_text()
    places = {"/tmp/": f"{folder}/", "listen 8080": f"listen {HOST}:{PROXY_PORT}"}
    places |= {f"replica-{n}:8080": f"{HOST}:{replica.port}" for n, replica in enumerate(replicas, 1)}
    for old, new in (places | changes).items():
        assert old in text
        text = text.replace(old, new)
    (folder / "nginx.conf").write_text(text)
    # Root's workers would otherwise become `nobody`, who may not enter the folder.
    directives = "daemon off; user root;" if os.geteuid() == 0 else "daemon off;"
    return Server(["nginx", "-c", folder / "nginx.conf", "-g", directives], PROXY_PORT, folder / "nginx.log")


@contextlib.contextmanager
def cluster(folder, changes=None):
    replicas = [Replica(PROXY_PORT + n, folder) for n in (1, 2)]
    with contextlib.ExitStack() as running:
        for server in [*replicas, proxy(replicas, folder, changes or {})]:
            running.callback(server.stop)
            server.start()
        yield replicas


@contextlib.contextmanager
def load(replies):
    """Posts the keys of `replies` to the proxy, over and over. Afterwards, the counter holds how each request ended."""
    done, deadline = Event(), time.monotonic() + LONGEST_LOAD
    bodies = list(replies)

    def client():
        outcomes = Counter()
        with connect(PROXY_PORT) as connection:
            for n in range(MOST_REQUESTS_EACH):
                if done.wait(PAUSE) or time.monotonic() > deadline:
                    break
                body = bodies[n % len(bodies)]
                try:
                    status, reply = exchange(connection, "/v1/curves", body)
                    outcomes["right" if (status, reply) == (200, replies[body]) else f"wrong: {status}"] += 1
                except (OSError, HTTPException) as error:
                    outcomes[repr(error)] += 1
                    connection.close()
        return outcomes

    total = Counter()
    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(client) for _ in range(CLIENTS)]
        try:
            yield total
        finally:
            done.set()
    for finished in clients:
        total.update(finished.result())
