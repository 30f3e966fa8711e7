"""Times whole processes, side by side."""

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[object]


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


def run_once(command: Command) -> Cost:
    # GNU time is a small parent. A child of this process would start out with its peak memory.
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        done = subprocess.run(
            ["/usr/bin/time", "--format=%M", f"--output={report.name}", *map(str, command)],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            env=os.environ | {"LC_ALL": "C"},
            check=False,
        )
        seconds = time.perf_counter() - start
        if done.returncode not in (0, 1):
            raise SystemExit(f"{command} failed: {done.stderr.decode()}")
        return Cost(seconds, 1024 * int(report.read().split()[-1]))


def side_by_side(commands: Sequence[Command], runs: int) -> list[Cost]:
    """The commands take turns. Each gets its median time and its highest peak."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.peak_bytes for cost in costs))
        for costs in zip(*rounds, strict=True)
    ]


def placed_pairs(table: Path) -> set[tuple[str, str]]:
    rows = (line.split(",") for line in table.read_text().splitlines())
    return {(row[0], row[1]) for row in rows if row[1] not in ("", "job")}


def median_seconds(tasks: list[Callable[[], object]], runs: int) -> list[float]:
    """The tasks take turns, inside this process."""
    seconds: list[list[float]] = [[] for _ in tasks]
    for _ in range(runs):
        for task, own in zip(tasks, seconds, strict=True):
            start = time.perf_counter()
            task()
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in seconds]
