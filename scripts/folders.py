"""Checks that each folder of src/ includes only itself and the folders before it, so that there are no circles."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent / "src"

# Every folder, from the first to the last. A subfolder counts as part of its parent.
ORDER = [
    "core/base",
    "core/graph",
    "core/market",
    "core/constraints",
    "core/rulebook",
    "core/assembly",
    "core/program",
    "core/flow",
    "core/stages",
    "core/audit",
    "core/stable",
    "core/popular",
    "core/closest",
    "core/rules",
    "io/system",
    "io/bytes",
    "io/formats",
    "io/sheets",
    "io/reading",
    "io/report",
    "fronts/cli",
    "fronts/python",
    "fronts/page",
]

# An include names a folder without its layer, as in `#include "flow/network.h"`.
INCLUDE = re.compile(r'\s*#\s*include\s+"([^"]+)"')
PUBLIC_HEADERS = "popmatch"

# The audit accepts an answer by code of its own. Only this file of it may ask a solver, for something to check.
AUDIT_MAY_ASK_SOLVERS = "finders.cpp"
SOLVERS = re.compile(r"flow/(?!network\.h)|stages/|program/")


def faults_in(source: Path, folder: str) -> Iterator[str]:
    allowed = {PUBLIC_HEADERS, *(earlier.split("/")[1] for earlier in ORDER[: ORDER.index(folder) + 1])}
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), start=1):
        include = INCLUDE.match(line)
        if include and "/" in include[1] and include[1].split("/")[0] not in allowed:
            yield f"{source}:{number}: {folder} includes {include[1]}, whose folder does not come before it"
        if include and folder == "core/audit" and source.name != AUDIT_MAY_ASK_SOLVERS and SOLVERS.match(include[1]):
            yield f"{source}:{number}: the audit includes {include[1]}, which is a solver's"


def faults(sources: Path) -> Iterator[str]:
    for path in sorted(sources.glob("*/*/")):
        folder = path.relative_to(sources).as_posix()
        if not path.is_dir():
            continue
        if folder not in ORDER:
            yield f"{path}: this folder is not listed in scripts/folders.py"
            continue
        for source in sorted(path.rglob("*")):
            if source.suffix in {".h", ".cpp"}:
                yield from faults_in(source, folder)


if __name__ == "__main__":
    found = list(faults(SOURCES))
    for fault in found:
        print(fault, file=sys.stderr)
    sys.exit(1 if found else 0)
