"""What the benchmarks share: made-up markets in a scratch folder, and tables in Markdown."""

import math
from pathlib import Path

from measure import Command, run_once

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build/release/popmatch"
HARD_PAIRS_AN_AGENT = 3.2

# A row of the table of targets: the work, our time, the yardstick's, how they compare, and what we aim at.
Target = tuple[str, str, str, str, str]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


class Bench:
    def __init__(self, folder: Path, quick: bool) -> None:
        self.folder = folder
        self.million = 10_000 if quick else 1_000_000
        self.runs = 1 if quick else 5

    def clear(self) -> None:
        """The markets are large, so each measurement starts without the last one's."""
        for old in self.folder.iterdir():
            old.unlink()

    def market(self, family: str, pairs: int, ending: str = "txt", *more: str) -> Path:
        agents = (
            math.isqrt(pairs)
            if family == "complete"
            else round(pairs / (HARD_PAIRS_AN_AGENT if family == "hard" else 10))
        )
        path = self.folder / f"{family}-{pairs}.{ending}"
        run_once([PROGRAM, "generate", "--family", family, "--agents", agents, "-o", path, *more])
        return path

    def solve(self, market: Path, rule: str = "fully-popular", *more: str) -> Command:
        return [PROGRAM, "solve", market, "--rule", rule, "-o", self.folder / "ours.csv", *more]
