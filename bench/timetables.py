"""Weeks of workshops, against HiGHS and CP-SAT on the plain integer program."""

import json
import random
from pathlib import Path

from common import PROGRAM, Bench, header, row
from integer_peers import Market, PlainProgram
from measure import run_once

DAYS = ["Mon", "Tue", "Wed", "Thu"]
SECONDS_FOR_A_PEER = 60
SECONDS_IN_A_QUICK_RUN = 3


def made_up_week(pupils: int) -> Market:
    """A workshop for every 15 pupils, on one to three days, with a tenth more seats than pupils on each day.

    Each pupil lists twelve. Half of the pupils may have 60% of any seats, and one in fifteen is kept from another."""
    draw = random.Random(1)
    days_of = {f"W{at}": draw.sample(DAYS, draw.choice([1, 2, 2, 3])) for at in range(max(16, pupils // 15))}
    sittings = {workshop: [f"{workshop} ({day})" for day in days] for workshop, days in days_of.items()}
    periods = {day: [f"{workshop} ({day})" for workshop, days in days_of.items() if day in days] for day in DAYS}
    seats = {job: 1 + pupils * 11 // 10 // len(jobs) for jobs in periods.values() for job in jobs}
    appeal = [1 / (1 + 8 * at / len(sittings)) for at in range(len(sittings))]
    agents = {}
    for pupil in range(pupils):
        liked = list(dict.fromkeys(draw.choices(list(sittings), appeal, k=40)))[:12]
        agents[f"p{pupil}"] = [sittings[workshop] for workshop in liked]
    quotas: Market = {name: {"each": "agent", "jobs": jobs, "maximum": 1} for name, jobs in sittings.items()}
    half = [pupil for pupil in agents if draw.random() < 0.5]
    for day, jobs in periods.items():
        quotas[f"half on {day}"] = {"each": "job", "agents": half, "jobs": jobs, "maximum": seats[jobs[0]] * 6 // 10}
    for at in range(pupils // 30):
        quotas[f"apart {at}"] = {"each": "job", "agents": draw.sample(list(agents), 2), "maximum": 1}
    return {
        "agents": agents,
        "capacities": seats,
        "places": dict.fromkeys(agents, 4),
        "periods": periods,
        "quotas": quotas,
    }


def time_of_peer(market: Market, name: str, stages: dict[str, dict[str, int]], seconds: int) -> str:
    outcome = PlainProgram(market, name).least_rank(stages["worst rank"]["value"], seconds)
    if not outcome.is_proved or outcome.values is None:
        return f"over {seconds} s"
    total = stages["total rank"]
    if outcome.values[0] != stages["size"]["value"] or not total["bound"] <= outcome.values[-1] <= total["value"]:
        raise SystemExit(f"{name} has another optimum")
    return f"{outcome.seconds:.1f} s"


def timetables(bench: Bench, given: list[Path]) -> None:
    header("Timetable", "Pairs placed", "Worst rank", "Total rank", "popmatch", "HiGHS", "CP-SAT")
    seconds = SECONDS_IN_A_QUICK_RUN if bench.runs == 1 else SECONDS_FOR_A_PEER
    pupils = max(bench.million // 100, 60)
    made_up, saved = bench.folder / f"week of {pupils:,}.json", bench.folder / "result.json"
    made_up.write_text(json.dumps(made_up_week(pupils)))
    for path in [*given, made_up]:
        cost = run_once([PROGRAM, "solve", path, "--rule", "least-rank", "--worst-rank", "least", "-o", saved])
        stages = {stage["name"]: stage for stage in json.loads(saved.read_text())["stages"]}
        market = json.loads(path.read_text())
        peers = [
            time_of_peer(market, name, stages, seconds) if len(market["agents"]) < 2000 else ""
            for name in ("HIGHS", "CP_SAT")
        ]
        figures = [
            f"{stages[name]['value']:,} ({stages[name]['bound']:,})" for name in ("size", "worst rank", "total rank")
        ]
        row(path.stem, *figures, f"{cost.seconds:.1f} s, {cost.peak_bytes / 1e6:.0f} MB", *peers)
