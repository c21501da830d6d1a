"""The binary prints the notices of what is in it, and stale ones are noticed."""

import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


def test_the_binary_names_its_dependencies_and_their_copyright_holders():
    notices = subprocess.check_output([os.environ["CURVEBOUND"], "notices"], encoding="utf-8")
    manifest = tomllib.loads((PROJECT / "Cargo.toml").read_text())
    service = manifest["features"]["service"]
    direct = manifest["dependencies"].items()
    linked = [name for name, entry in direct if "optional" not in entry or f"dep:{name}" in service]
    for name in [*linked, "mio", "swagger-ui", "react", "tachyons-sass"]:
        assert re.search(rf"^{name} \d\S+: \S", notices, re.MULTILINE), name
    for words in [
        "Tokio Contributors",
        "WHATWG",
        "SmartBear",
        "The Rust Project Developers",
        "Free Software Foundation",
    ]:
        assert words in notices
    assert "addr2line, in the standard library" in notices
    assert "\ncriterion " not in notices


@pytest.mark.parametrize(
    ("part", "fresh", "stale"),
    [
        ("crates.txt", "\nrayon ", "\nrayon 0"),
        ("swagger-ui.txt", "Swagger UI v", "Swagger UI v0"),
        ("toolchain.txt", "rust:1", "rust:0"),
    ],
)
def test_a_stale_part_fails_the_check(tmp_path, part, fresh, stale):
    folder = shutil.copytree(PROJECT / "src/cli/notices", tmp_path / "notices")
    (folder / part).write_text((folder / part).read_text().replace(fresh, stale))
    command = [PROJECT / "deploy/notices.py", "--check", "--folder", folder]
    outcome = subprocess.run(command, capture_output=True, text=True)
    assert outcome.returncode == 1 and f"{part} is stale" in outcome.stderr, outcome.stderr
