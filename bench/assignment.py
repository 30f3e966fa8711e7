"""The least total rank of a market in which everybody ranks every job, against SciPy."""

import math
from functools import partial

import numpy
from common import Bench, Target
from measure import median_seconds
from scipy.optimize import linear_sum_assignment

import popmatch

# How much a job's common appeal weighs against each agent's own taste.
AGREEMENT = {"uniform": 0, "with correlated tastes": 1}


def against_scipy(bench: Bench) -> list[Target]:
    side = math.isqrt(bench.million)
    draw = numpy.random.default_rng(0)
    rows = []
    for tastes, weight in AGREEMENT.items():
        appeal = draw.standard_normal((side, side)) + weight * draw.standard_normal(side)
        ranks = (-appeal).argsort(axis=1).argsort(axis=1) + 1
        market = popmatch.read(agents=ranks, numbers="ranks")
        costs = ranks.astype(float)
        solve = partial(popmatch.solve, market, rule="least-rank")
        assign = partial(linear_sum_assignment, costs)
        ours, theirs = median_seconds([solve, assign], bench.runs)
        if solve().total_rank != ranks[assign()].sum():
            raise SystemExit("SciPy has another optimum")
        work = f"`least-rank`, {side:,} by {side:,}, {tastes}"
        rows.append(
            (work, f"{ours:.3f} s", f"{theirs:.3f} s", f"{theirs / ours:.1f} times as fast as SciPy", "Above 1")
        )
    return rows
