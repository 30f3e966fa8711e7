"""Markets from NumPy's arrays: one large market beside NumPy's own sort, and a batch of small ones beside a loop."""

import math
import os
from functools import partial
from typing import Any
from unittest import mock

import numpy
from common import Bench, Target
from measure import median_seconds

import popmatch

SMALL_SIDE = 10


def sort_both(agents: Any, jobs: Any) -> None:
    agents.argsort(axis=1)
    jobs.argsort(axis=1)


def large_market(bench: Bench) -> list[Target]:
    side = math.isqrt(bench.million)
    scores = numpy.random.default_rng(0).random((2, side, side))
    rows = []
    cases: Any = [("float scores", "scores", scores), ("integer ranks", "ranks", scores.argsort(axis=2) + 1)]
    for name, numbers, (agents, jobs) in cases:
        read = partial(popmatch.read, agents=agents, jobs=jobs, numbers=numbers)
        ours, sorting = median_seconds([read, partial(sort_both, agents, jobs)], bench.runs)
        work = f"A {side:,} by {side:,} two-sided market from NumPy arrays of {name}"
        ratio = f"{ours / sorting:.1f} times the time of the two `argsort` calls"
        rows.append((work, f"{ours:.3f} s", f"{sorting:.3f} s", ratio, "At most 3"))
    return rows


def batch(bench: Bench) -> list[Target]:
    """The rule is stable, so that no search hides the cost of getting in and out."""
    count = bench.million // 50
    agents, jobs = numpy.random.default_rng(0).random((2, count, SMALL_SIDE, SMALL_SIDE))
    # The loop is slow, so it gets a tenth of the markets.
    looped = count // 10

    def at_once() -> None:
        popmatch.solve_batch(agents, jobs, numbers="scores", rule="stable")

    def on_one_thread() -> None:
        with mock.patch.dict(os.environ, POPMATCH_THREADS="1"):
            at_once()

    def in_a_loop() -> object:
        markets = (popmatch.read(agents=agents[at], jobs=jobs[at], numbers="scores") for at in range(looped))
        return [popmatch.solve(market, "stable").matching for market in markets]

    together, alone, loop = median_seconds([at_once, on_one_thread, in_a_loop], bench.runs)
    ours = count / together
    work = f"`solve_batch`, stable, {count:,} two-sided markets of {SMALL_SIDE} by {SMALL_SIDE}"
    yardsticks = {"a loop of `solve(read(...))`": looped / loop, "on one thread": count / alone}
    return [
        (work, f"{ours:,.0f} a second", f"{rate:,.0f} a second", f"{ours / rate:.1f} times as fast as {name}", "")
        for name, rate in yardsticks.items()
    ]


def arrays(bench: Bench) -> list[Target]:
    return large_market(bench) + batch(bench)
