"""Runs clang-tidy on all C++.

Most of its time goes into library headers, so each folder is checked as one unit that includes its files.
"""

import subprocess
import sys
import sysconfig
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nanobind

ROOT = Path(__file__).resolve().parent.parent
FLAGS = [
    "-std=c++20",
    '-DPOPMATCH_VERSION=""',
    *(f"-I{ROOT / folder}" for folder in ("include", "src/core", "src/io", "src/fronts", "tests")),
    *(f"-isystem{folder}" for folder in (nanobind.include_dir(), sysconfig.get_path("include"), "/usr/include/coin")),
]
# Each of these defines something that a neighbour defines too.
ALONE = {"solver_absent.cpp", "browser.cpp"}


def units() -> list[Path]:
    folders: dict[str, list[Path]] = defaultdict(list)
    for top in ("tests", "src", "bench", "examples"):
        for source in sorted((ROOT / top).rglob("*.cpp")):
            folder = source if source.name in ALONE else source.parent
            folders["-".join(folder.relative_to(ROOT).parts)].append(source)
    scratch = ROOT / "build" / "tidy"
    scratch.mkdir(parents=True, exist_ok=True)
    for name, sources in folders.items():
        (scratch / f"{name}.cpp").write_text("".join(f'#include "{source}"\n' for source in sources))
    return [scratch / f"{name}.cpp" for name in folders]


def passes(unit: Path) -> bool:
    done = subprocess.run(["clang-tidy", "--quiet", unit, "--", *FLAGS], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout, done.stderr, flush=True)
    return done.returncode == 0


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(passes, units()))
    sys.exit(0 if all(outcomes) else 1)
