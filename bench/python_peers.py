"""Stable matching from Python, dicts in and dict out, against the packages `matching` and `algmatch`."""

import statistics
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from algmatch import HospitalResidentsProblem
from matching.games import HospitalResident

import popmatch

Lists = dict[str, Any]
Placed = dict[str, str]


def with_popmatch(lists: Lists) -> Placed:
    matching = popmatch.solve(popmatch.Market(**lists), "stable").matching or {}
    return {agent: job for agent, job in matching.items() if job}


def with_matching(lists: Lists) -> Placed:
    game = HospitalResident.create_from_dictionaries(lists["agents"], lists["jobs"], lists["capacities"])
    return {agent.name: job.name for job, agents in game.solve().items() for agent in agents}


def with_algmatch(lists: Lists) -> Placed:
    def numbers(names: list[str]) -> list[int]:
        return [int(name[1:]) for name in names]

    residents = {int(name[1:]): numbers(row) for name, row in lists["agents"].items()}
    hospitals = {
        int(name[1:]): {"capacity": lists["capacities"][name], "preferences": numbers(row)}
        for name, row in lists["jobs"].items()
    }
    solved = HospitalResidentsProblem(dictionary={"residents": residents, "hospitals": hospitals}).get_stable_matching()
    return {f"a{agent[1:]}": f"j{job[1:]}" for agent, job in solved["resident_sided"].items() if job}


def timed(solver: Callable[[Lists], Placed], lists: Lists) -> tuple[float, Placed]:
    start = time.perf_counter()
    placed = solver(lists)
    return time.perf_counter() - start, placed


def against_peers(agents: int) -> dict[str, float]:
    """Seconds for each package. All must give the same pairs."""
    lists = popmatch.generate(agents=agents, seats=10).to_dict()
    expected = with_popmatch(lists)
    ours = [timed(with_popmatch, lists)[0] for _ in range(9)]
    seconds = {}
    # `matching` copies its players recursively, which needs a deep stack.
    sys.setrecursionlimit(10_000_000)
    threading.stack_size(2_000 << 20)
    with ThreadPoolExecutor(1) as deep:
        for name, solver in (("matching", with_matching), ("algmatch", with_algmatch)):
            seconds[name], placed = deep.submit(timed, solver, lists).result()
            if placed != expected:
                raise SystemExit(f"{name} and popmatch give different pairs")
            # Ours is so short that one busy moment of the machine would decide it.
            ours += [timed(with_popmatch, lists)[0] for _ in range(9)]
    return {"popmatch": statistics.median(ours)} | seconds
