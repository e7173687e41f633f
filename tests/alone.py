#!/usr/bin/python3
"""usage: alone.py BUILD [FILES]

Compiles each source and header by itself, with Clang. The build takes sources in batches, where one file can
live off another's includes. BUILD is a folder that CMake has configured without batches.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("app", "engine", "tests")

# Most of the time goes on reading these, so they are precompiled. A file is given only those that it includes
# anyway, and so is lent nothing. Each of the first list includes the next.
COMMON_HEADERS = [
    ROOT / "engine" / name for name in ("scene/frame/draw_list.h", "scene/world/world.h", "core/image.h", "core/math.h")
]
TEST_HEADER = ROOT / "tests/support/catch.h"


def flags_of(build: Path) -> list[str]:
    """The warnings, definitions and include paths of all the targets together."""
    options: dict[str, None] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        command = entry["command"].replace("-isystem ", "-isystem")
        options |= {word: None for word in shlex.split(command) if re.match(r"-(D|I|isystem|W|std=c\+\+)", word)}
    return [*options, "-Werror"]


@cache
def includes_of(file: Path) -> frozenset[Path]:
    """The project's own headers that it includes, at any depth."""
    names = re.findall(r'^#include "(.*\.h)"', file.read_text(), re.MULTILINE)
    direct = {path for name in names for path in (ROOT / name, ROOT / "engine" / name) if path.exists()}
    return frozenset(direct.union(*map(includes_of, direct)))


def precompiled_for(file: Path) -> tuple[Path, ...]:
    if re.search(r"^#define .*?^#include", file.read_text(), re.MULTILINE | re.DOTALL):
        return ()  # a macro may change what a header says
    largest = [header for header in COMMON_HEADERS if header in includes_of(file)][:1]
    return tuple(header for header in (*largest, TEST_HEADER) if header in includes_of(file))


def heads_its_source(header: Path) -> bool:
    """If so, compiling that source compiles the header alone."""
    source = header.with_suffix(".cpp")
    first = re.search(r"^#include .(.*).$", source.read_text(), re.MULTILINE) if source.exists() else None
    return first is not None and header.match(first[1]) and precompiled_for(source) == precompiled_for(header)


def all_files() -> list[Path]:
    files = [file for folder in FOLDERS for file in sorted((ROOT / folder).rglob("*"))]
    return [file for file in files if file.suffix == ".cpp" or file.suffix == ".h" and not heads_its_source(file)]


def including(files: tuple[Path, ...]) -> str:
    return "".join(f'#include "{file}"\n' for file in files)


def clang(*arguments: str, text: str = "") -> bool:
    done = subprocess.run(["clang++", *arguments], input=text, text=True, capture_output=True)
    sys.stderr.write(done.stderr)
    return done.returncode == 0


def failures_among(files: list[Path], flags: list[str], scratch: Path) -> list[Path]:
    kinds = set(map(precompiled_for, files)) - {()}
    precompiled = {headers: scratch / f"{number}.pch" for number, headers in enumerate(kinds)}

    def precompile(headers: tuple[Path, ...]) -> bool:
        source = precompiled[headers].with_suffix(".h")
        source.write_text(including(headers))
        return clang(*flags, "-fpch-instantiate-templates", "-xc++-header", str(source), f"-o{precompiled[headers]}")

    def compiles(file: Path) -> bool:
        headers = precompiled_for(file)
        options = [*flags, "-fsyntax-only", *(["-include-pch", str(precompiled[headers])] if headers else [])]
        if file.suffix == ".cpp":
            return clang(*options, str(file))
        return clang(*options, "-xc++", "-", text=including((file,)))

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        if not all(list(pool.map(precompile, kinds))):
            sys.exit("A common header does not compile.")
        return [file for file, passed in zip(files, pool.map(compiles, files)) if not passed]


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    files = [Path(name).resolve() for name in sys.argv[2:]] or all_files()
    files = [file for file in files if not file.parent.name == "example"]  # each is a project of its own
    with tempfile.TemporaryDirectory() as scratch:
        failed = failures_among(files, flags_of(Path(sys.argv[1])), Path(scratch))
    if failed:
        sys.exit("These do not compile alone: " + " ".join(os.path.relpath(file) for file in failed))


if __name__ == "__main__":
    main()
