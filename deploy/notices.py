#!/usr/bin/env python3
"""Writes the third-party notices that `curvebound notices` prints. Run it after any change to Cargo.lock.

The crates' notices need only Cargo, and are gathered every time. The other two parts need npm, or the Rust and Debian
of the Dockerfile's builder, so each is gathered only when its heading, which names its version, has changed.
"""

import argparse
import html
import json
import re
import subprocess
import sys
import tempfile
import textwrap
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[1]
TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]
NOTICE_FILE = re.compile(r"((un)?licen[cs]e|copying|copyright|notice)(?!.*\.(rs|[cm]?js|ts|json|map)$)", re.IGNORECASE)
# Swagger UI compiles this into its style sheet, though it lists it as needed only for development.
STYLE_SHEET = "tachyons-sass"
WIDTH = 100


@dataclass(frozen=True)
class Work:
    """A piece of other people's code, with the texts that must go with it."""

    name: str
    licence: str
    texts: list[str]


def run(*command: str, folder: Path = PROJECT) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace")


def needed(licence: str, files: dict[str, str]) -> list[str]:
    """The texts of the files, less Apache's where MIT may be taken instead. Only MIT's names the copyright holder."""
    takes_mit = "MIT" in re.split(r"\s+OR\s+|\s*/\s*", licence) and any("MIT" in name.upper() for name in files)
    return [text for name, text in sorted(files.items()) if not (takes_mit and "APACHE" in name.upper())]


def package(name: str, licence: str, authors: list[str], folder: Path) -> Work:
    """A crate or an npm package, with every notice in its folder. Those deeper down cover code that it has taken in."""
    paths = {path.relative_to(folder): path for path in folder.rglob("*") if NOTICE_FILE.match(path.name)}
    own = {at.as_posix(): read(path) for at, path in paths.items() if path.is_file() and "node_modules" not in at.parts}
    if not own and (folder / "LICENSES").is_dir():
        own = {path.name: read(path) for path in (folder / "LICENSES").iterdir()}
    return Work(name, licence, needed(licence, own) or [standard_text(name, licence, authors)])


def standard_text(name: str, licence: str, authors: list[str]) -> str:
    """For a package that names its licence and ships no copy of it."""
    choices = re.split(r"\s+OR\s+|\s*/\s*", licence)
    if "MIT" in choices:
        mit = read(PROJECT / "LICENSE-MIT")
        return f"Copyright (c) {', '.join(authors) or f'the authors of {name}'}\n\n{mit[mit.index('Permission') :]}"
    if "Apache-2.0" in choices:
        return read(PROJECT / "LICENSE-APACHE")
    if {"CC0-1.0", "Unlicense"}.intersection(choices):
        return "Dedicated to the public domain."
    sys.exit(f"{name} ships no text of its licence, `{licence}`. Add that licence to `standard_text`.")


def crates(packages: list[dict[str, Any]]) -> Iterator[Work]:
    """Those that are linked into the binary. Macros, build scripts and tests leave none of their own code there."""
    tree = ["cargo", "tree", "--locked", "--color=never", "--edges=normal,no-proc-macro", "--prefix=none"]
    lines = run(*tree, *(f"--target={target}" for target in TARGETS)).splitlines()
    linked = {tuple(line.split()[:2]) for line in lines}
    for crate in packages:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            name, folder = f"{crate['name']} {crate['version']}", Path(crate["manifest_path"]).parent
            yield package(name, crate["license"] or "its own licence", crate["authors"], folder)


def swagger_ui(archive: Path) -> Iterator[Work]:
    """Swagger UI, and what its lock file installs for production. Its scripts are bundled from some of those."""
    with zipfile.ZipFile(archive) as files, tempfile.TemporaryDirectory() as scratch:
        top, folder = zipfile.Path(files, files.namelist()[0]), Path(scratch)
        manifest, lock = (json.loads((top / name).read_bytes()) for name in ["package.json", "package-lock.json"])
        texts = [(top / name).read_text(encoding="utf-8") for name in ["NOTICE", "LICENSE"]]
        yield Work(f"swagger-ui {manifest['version']}", manifest["license"], texts)

        manifest["dependencies"][STYLE_SHEET] = manifest["devDependencies"].pop(STYLE_SHEET)
        del lock["packages"][f"node_modules/{STYLE_SHEET}"]["dev"]
        (folder / "package.json").write_text(json.dumps(manifest))
        (folder / "package-lock.json").write_text(json.dumps(lock))
        run("npm", "ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error", folder=folder)
        for place in lock["packages"]:
            if place and (folder / place / "package.json").exists():
                about = json.loads(read(folder / place / "package.json"))
                licence = about.get("license") or " OR ".join(entry["type"] for entry in about["licenses"])
                author = about.get("author", {})
                author = author if isinstance(author, str) else author.get("name")
                name = f"{about['name']} {about['version']}"
                yield package(name, licence, [author] if author else [], folder / place)


def plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def standard_library(sysroot: Path) -> Iterator[Work]:
    """Rust's own code and the crates in it, from the pages of notices that come with the toolchain."""
    docs = sysroot / "share/doc/rust"
    library, compiler = read(docs / "COPYRIGHT-library.html"), read(docs / "COPYRIGHT.html")
    own_files = library[library.index('<h2 id="in-tree-files"') : library.index('<h2 id="out-of-tree')]
    holders = "\n".join(line.strip() for line in plain(own_files).splitlines() if line.strip())
    licences = ["MIT", "Apache-2.0", "LLVM-exception", "Unicode-3.0", "BSD-2-Clause"]
    texts = [holders, *(read(docs / f"licenses/{name}.txt") for name in licences)]
    yield Work("The Rust standard library", "MIT OR Apache-2.0, and others for some files", texts)

    # The library's page leaves out some crates that print backtraces. The compiler's has them, in any of its versions.
    for name in {path.name[3:].split("-")[0] for path in sysroot.glob("lib/rustlib/*/lib/lib*.rlib")}:
        entry = rf"<h3>\S+ {name.replace('_', '[-_]')}-\d+\.\d+\..*?(?=<h3>|\Z)"
        for section in re.findall(entry, library, re.DOTALL) or re.findall(entry, compiler, re.DOTALL):
            licence = plain(section.split("<b>License:</b>")[1].split("</p>")[0]).strip()
            files = re.findall(r"<summary><code>(.*?)</code>.*?<pre>(.*?)</pre>", section, re.DOTALL)
            texts = needed(licence, {file: plain(text) for file, text in files})
            yield Work(f"{name}, in the standard library", licence, texts or [standard_text(name, licence, [])])


def toolchain(builder: str) -> Iterator[Work]:
    """What the Dockerfile's builder links in. This machine must have the same Rust and Debian."""
    rust = ".".join(run("rustc", "--version").split()[1].split(".")[:2])
    system = Path("/etc/os-release")
    debian = re.findall(r"^VERSION_CODENAME=(\w+)", read(system), re.MULTILINE) if system.exists() else []
    if not (debian and builder.startswith(f"rust:{rust}") and builder.endswith(debian[0])):
        sys.exit(f"The notices of {builder} must be gathered on a machine with that Rust and that Debian.")
    sysroot = Path(run("rustc", "--print", "sysroot").strip())
    yield from standard_library(sysroot)

    version = run("dpkg-query", "--show", "--showformat=${source:Upstream-Version}", "libc6-dev")
    source = (
        f"The image's binary is linked statically with the GNU C Library {version}, as Debian {debian[0]} ships it.\n"
        "Its source is Debian's source package `glibc`. To link curvebound with a changed library, build\n"
        "curvebound's source with its Dockerfile, and name a BUILDER that has that library."
    )
    texts = [read(Path("/usr/share", name)) for name in ["doc/libc6/copyright", "common-licenses/LGPL-2.1"]]
    yield Work(f"The GNU C Library {version}", "LGPL-2.1-or-later, and others for some files", [source, *texts])
    exception = read(sysroot / "share/doc/rust/licenses/GCC-exception-3.1.txt")
    yield Work("GCC's runtime library", "GPL-3.0-or-later WITH GCC-exception-3.1", [exception])


def banner(heading: str) -> str:
    return f"{'=' * WIDTH}\n{heading}\n{'=' * WIDTH}\n\n"


def render(heading: str, works: Iterable[Work]) -> str:
    """A list of the works, and then each text once, under the names of all the works that it covers."""
    ordered = sorted(works, key=lambda work: work.name)
    shared: dict[str, tuple[str, list[str]]] = {}
    for work in ordered:
        for text in work.texts:
            shared.setdefault("".join(text.split()), (text, []))[1].append(work.name)
    lines = list(dict.fromkeys(f"{work.name}: {work.licence}" for work in ordered))
    for text, names in shared.values():
        covered = textwrap.wrap(f"For {'; '.join(dict.fromkeys(names))}:", WIDTH, break_on_hyphens=False)
        body = "\n".join(line.rstrip() for line in text.splitlines()).strip("\n")
        lines += ["", "-" * WIDTH, *covered, "", body]
    return banner(heading) + "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a part is stale")
    parser.add_argument("--folder", type=Path, default=PROJECT / "src/cli/notices", help="where the parts are kept")
    options = parser.parse_args()

    packages = json.loads(run("cargo", "metadata", "--locked", "--format-version=1"))["packages"]
    [vendored] = (crate for crate in packages if crate["name"] == "utoipa-swagger-ui-vendored")
    [archive] = Path(vendored["manifest_path"]).parent.glob("res/*.zip")
    [builder] = re.findall(r"^ARG BUILDER=(\S+)", read(PROJECT / "Dockerfile"), re.MULTILINE)
    swagger, runtime = f"Swagger UI {archive.stem}, the page at /docs", f"The standard and C libraries of {builder}"
    of_crates = render("Rust crates", crates(packages))

    # Each file, how it starts if it is fresh, and how it is made.
    parts: list[tuple[str, str, Callable[[], str]]] = [
        ("crates.txt", of_crates, lambda: of_crates),
        ("swagger-ui.txt", banner(swagger), lambda: render(swagger, swagger_ui(archive))),
        ("toolchain.txt", banner(runtime), lambda: render(runtime, toolchain(builder))),
    ]
    for name, start, make in parts:
        path: Path = options.folder / name
        if path.exists() and read(path).startswith(start):
            continue
        if options.check:
            sys.exit(f"{path} is stale. Run deploy/notices.py, and commit what it writes.")
        path.write_text(make(), encoding="utf-8", newline="\n")
        print(f"Wrote {path}")


if __name__ == "__main__":
    main()
