"""Holds `least-rank` against HiGHS on random markets of 30 to 200 agents, with every mix of the hard constraints."""

import argparse
import json
import random
import subprocess
import time
from pathlib import Path

from common import PROGRAM
from integer_peers import Market, PlainProgram

SECONDS_FOR_THE_PEER = 10


def add_teams(market: Market, draw: random.Random) -> None:
    """Team-mates mostly list the same jobs."""
    agents = list(market["agents"])
    market["teams"] = [agents[first : first + draw.randint(2, 3)] for first in range(0, len(agents) // 2, 3)]
    for first, *mates in market["teams"]:
        for mate in mates:
            market["agents"][mate] = draw.sample(market["agents"][first], len(market["agents"][first]))


def add_quotas(market: Market, draw: random.Random) -> None:
    agents = list(market["agents"])
    third = draw.sample(agents, len(agents) // 3)
    market["quotas"] = {"a third": {"each": "job", "agents": third, "minimum": draw.choice([0, 0, 1]), "maximum": 3}}
    for at in range(len(agents) // 10):
        market["quotas"][f"apart {at}"] = {"each": "job", "agents": draw.sample(agents, 2), "maximum": 1}


def random_market(seed: int) -> Market:
    draw = random.Random(seed)
    agent_count, places = draw.randint(30, 200), draw.choice([1, 1, 1, 2])
    jobs = [f"j{at}" for at in range(agent_count * places // draw.randint(4, 6))]
    appeal = [1 + 3 * at / len(jobs) for at in range(len(jobs))]
    lists = {f"a{at}": list(dict.fromkeys(draw.choices(jobs, appeal, k=5))) for at in range(agent_count)}
    market: Market = {"agents": lists, "capacities": {job: draw.randint(4, 8) for job in jobs}}
    if places > 1:
        market["places"] = dict.fromkeys(lists, places)
        market["periods"] = {"early": jobs[::2], "late": jobs[1::2]}
    kinds = draw.sample(["teams", "closing", "quotas", "supervisors"], draw.randint(1, 3))
    if "teams" in kinds:
        add_teams(market, draw)
    if "closing" in kinds:
        market["minimums"] = {job: seats - draw.randint(1, 3) for job, seats in market["capacities"].items()}
        market["may_close"] = [job for job in jobs if draw.random() < 0.95]
    if "quotas" in kinds:
        add_quotas(market, draw)
    if "supervisors" in kinds:
        market["supervisors"] = {
            f"s{at}": {"jobs": draw.sample(jobs, 4), "capacity": draw.randint(12, 24), "open_jobs": draw.randint(3, 4)}
            for at in range(len(jobs) // 4)
        }
    return market


def verdict_on(seed: int, program: Path) -> tuple[str, float]:
    market = random_market(seed)
    start = time.perf_counter()
    command = [str(program), "solve", "-", "--rule", "least-rank", "--format", "json"]
    done = subprocess.run(command, input=json.dumps(market), capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if not done.stdout:
        return f"failed: {done.stderr.strip()}", seconds
    ours = json.loads(done.stdout)
    theirs = PlainProgram(market, "HIGHS").least_rank(None, SECONDS_FOR_THE_PEER)
    if not theirs.is_proved:
        return "the peer ran out of time", seconds
    expected = theirs.values and (theirs.values[0], theirs.values[-1])
    found = (ours["size"], ours["total_rank"]) if ours["status"] == "found" else None
    if ours.get("best_found") or ours["status"] == "undecided":
        return "the same, but not proved" if found == expected else "missed, and said best found", seconds
    return "the same" if found == expected else "WRONG", seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("--program", type=Path, default=PROGRAM)
    options = parser.parse_args()
    print("seed,verdict,seconds")
    for seed in range(options.count):
        verdict, seconds = verdict_on(seed, options.program)
        print(f'{seed},"{verdict}",{seconds:.2f}', flush=True)


if __name__ == "__main__":
    main()
