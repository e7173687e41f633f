#!/usr/bin/python3
"""Checks that each folder includes only the folders above it in the table of docs/architecture.md."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MOST_MODULES = 25
# These stand side by side: the second may not use the first, though it is below it.
APART = [("engine/render", "engine/reference"), ("engine/render", "engine/io"), ("engine/render", "engine/link"),
         ("engine/vehicles", "engine/render"), ("engine/vehicles", "engine/reference"),
         ("engine/vehicles/helicopter", "engine/vehicles/rover"),
         ("engine/vehicles/rover", "engine/vehicles/helicopter"), ("engine/compat", "app")]


def rooms_in_order() -> list[Path]:
    rows = re.findall(r"^\| (`(?:engine|app)[^|]*) \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
    rooms: list[Path] = []
    for row in rows:
        first, *beside = map(Path, re.findall(r"`([^`]+)`", row))
        rooms += [first, *(first.parent / name for name in beside)]
    return rooms


def faults(rooms: list[Path]) -> Iterator[str]:
    def rank_of(file: Path) -> int:
        return next((rooms.index(folder) for folder in file.parents if folder in rooms), -1)

    files = [path.relative_to(ROOT) for top in ("engine", "app") for path in (ROOT / top).rglob("*")
             if path.suffix in (".h", ".cpp")]
    for file in files:
        if rank_of(file) < 0:
            yield f"{file}: its folder is not in the table"
        for name in re.findall(r'^#include "(.*\.h)"', (ROOT / file).read_text(), re.MULTILINE):
            header = Path(name) if name.startswith("app/") else "engine" / Path(name)
            if rank_of(header) > rank_of(file) or any(
                    header.is_relative_to(used) and file.is_relative_to(user) for used, user in APART):
                yield f"{file}: it may not include {name}"
    for folder in {file.parent for file in files}:
        if (count := len({file.stem for file in files if file.parent == folder})) > MOST_MODULES:
            yield f"{folder}: it has {count} modules, and should be two folders"


if __name__ == "__main__":
    sys.exit("\n".join(sorted(faults(rooms_in_order()))) or 0)
