"""The Compose file and the manifests fit their schemas, each other and the binary."""

import os
import re
import subprocess
import tomllib
from pathlib import Path

import pytest
import yaml

PROJECT = Path(__file__).parents[2]
DEPLOY = PROJECT / "deploy"

COMPOSE = ["check-jsonschema", "--builtin-schema", "vendor.compose-spec"]
KUBERNETES = ["kubernetes-validate", "--strict"]

# A file, its validator, and faults that the validator must find: the right text, the wrong text, a word of the message.
FILES = {
    "compose.yaml": (COMPOSE, [("read_only:", "readonly:", "readonly"), ("service_healthy", "well", "well")]),
    "kubernetes/deployment.yaml": (
        KUBERNETES,
        [("runAsNonRoot", "runAsNotRoot", "runAsNotRoot"), ("containerPort: 8080", "containerPort: web", "web")],
    ),
    "kubernetes/maps.yaml": (KUBERNETES, [("\ndata:", "\nfiles:", "files")]),
    "kubernetes/service.yaml": (KUBERNETES, [("targetPort", "targetport", "targetport")]),
    "kubernetes/autoscaler.yaml": (KUBERNETES, [("maxReplicas: 10", "", "maxReplicas")]),
}


def run(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=300)


def load(name):
    return yaml.safe_load((DEPLOY / name).read_text())


def settings(changes):
    """Each variable that `serve --help` gives a default for, with the changes applied."""
    text = run(os.environ["CURVEBOUND"], "serve", "--help").stdout
    defaults = dict(re.findall(r"\[env: (\w+)=[^]]*\]\s+\[default: ([^]]+)\]", text))
    assert changes.keys() <= set(re.findall(r"\[env: (\w+)=", text))
    return defaults | changes


def seconds(time):
    return int(time.removesuffix("s"))


def longest_stop(variables):
    delay, solve, client = (seconds(variables[f"CURVEBOUND_{n}"]) for n in ["DRAIN_DELAY", "TIMEOUT", "CLIENT_TIMEOUT"])
    return delay + solve + 2 * client


def test_every_file_has_a_validator():
    assert {str(path.relative_to(DEPLOY)) for path in DEPLOY.rglob("*.yaml")} == FILES.keys()


@pytest.mark.parametrize("name", FILES)
def test_a_file_fits_its_schema_and_a_spoilt_copy_does_not(name, tmp_path):
    validator, faults = FILES[name]
    outcome = run(*validator, DEPLOY / name)
    assert outcome.returncode == 0, outcome.stdout
    copy = tmp_path / "spoilt.yaml"
    for right, wrong, word in faults:
        copy.write_text((DEPLOY / name).read_text().replace(right, wrong))
        outcome = run(*validator, copy)
        assert outcome.returncode != 0 and word in outcome.stdout, outcome.stdout


def test_compose_runs_the_replicas_that_nginx_names_and_lets_them_finish():
    replicas = {name: service for name, service in load("compose.yaml")["services"].items() if "build" in service}
    assert replicas.keys() == set(re.findall(r"server (\S+):8080", (DEPLOY / "nginx.conf").read_text()))
    for replica in replicas.values():
        assert seconds(replica["stop_grace_period"]) > longest_stop(settings(replica.get("environment", {})))


def test_compose_and_kubernetes_mount_the_map_that_they_name():
    replica = load("compose.yaml")["services"]["replica-1"]
    file = Path(replica["environment"]["CURVEBOUND_MAP"].removeprefix("depot="))
    assert replica["volumes"] == [f"./maps:{file.parent}:ro"]

    pod, maps = load("kubernetes/deployment.yaml")["spec"]["template"]["spec"], load("kubernetes/maps.yaml")
    [container], [volume] = pod["containers"], pod["volumes"]
    assert {"name": "CURVEBOUND_MAP", "value": f"depot={file}"} in container["env"]
    assert container["volumeMounts"] == [{"name": volume["name"], "mountPath": str(file.parent), "readOnly": True}]
    assert volume["configMap"]["name"] == maps["metadata"]["name"]
    assert maps["data"][file.name] == (DEPLOY / "maps" / file.name).read_text()


def test_the_limits_of_nginx_suit_those_of_the_service():
    nginx = dict(re.findall(r"^\s*(\w+) (\w+);", (DEPLOY / "nginx.conf").read_text(), re.MULTILINE))
    service = settings({})
    assert nginx["client_max_body_size"] == service["CURVEBOUND_MAX_BODY"].replace("MiB", "m")
    origin = re.search(r"\$allowed_origin {\s+default (\S+);", (DEPLOY / "nginx.conf").read_text())
    assert origin[1] == service["CURVEBOUND_CORS_ORIGIN"]
    assert seconds(nginx["proxy_read_timeout"]) > seconds(service["CURVEBOUND_TIMEOUT"])
    assert seconds(nginx["keepalive_timeout"]) < seconds(service["CURVEBOUND_CLIENT_TIMEOUT"])


def test_the_manifests_fit_each_other_and_the_service():
    deployment, service, autoscaler = (load(f"kubernetes/{n}.yaml") for n in ["deployment", "service", "autoscaler"])
    pod = deployment["spec"]["template"]
    [container] = pod["spec"]["containers"]
    [port] = container["ports"]
    assert service["spec"]["selector"] == deployment["spec"]["selector"]["matchLabels"] == pod["metadata"]["labels"]
    assert service["spec"]["ports"][0]["targetPort"] == port["name"]
    assert autoscaler["spec"]["scaleTargetRef"]["name"] == deployment["metadata"]["name"]

    version = tomllib.loads((PROJECT / "Cargo.toml").read_text())["package"]["version"]
    assert container["image"] == f"curvebound:{version}"
    assert f"CURVEBOUND_BIND=0.0.0.0:{port['containerPort']}\n" in (PROJECT / "Dockerfile").read_text()
    routes = yaml.safe_load((PROJECT / "openapi.yaml").read_text())["paths"]
    for probe in ["readinessProbe", "livenessProbe"]:
        assert container[probe]["httpGet"]["path"] in routes
        assert container[probe]["httpGet"]["port"] == port["name"]
    variables = settings({variable["name"]: variable["value"] for variable in container["env"]})
    assert pod["spec"]["terminationGracePeriodSeconds"] > longest_stop(variables)
