"""What `--from`, `--even` and `served_first` cost, beside plain `least-rank`."""

import json
import random

from common import PROGRAM, Bench, header, row
from measure import run_once, side_by_side


def cost_of_priorities(bench: Bench) -> None:
    """The earlier allocation lacks one agent in a hundred. Two groups of a fifth each are served first."""
    header(f"One-sided, {bench.million:,} pairs", "`least-rank`", "`--from`", "`--even jobs`", "`served_first`")
    for family, seats in (("uniform", 5), ("seats", 50)):
        plain = bench.market(family, bench.million, "json", "--one-sided", "--seats", str(seats))
        market = json.loads(plain.read_text())
        agents = random.Random(0).sample(list(market["agents"]), len(market["agents"]))
        fifth = len(agents) // 5
        grouped, before, earlier = (bench.folder / name for name in ("grouped.json", "before.json", "earlier.csv"))
        grouped.write_text(json.dumps(market | {"served_first": [agents[:fifth], agents[fifth : 2 * fifth]]}))
        on_time = {agent: market["agents"][agent] for agent in agents[len(agents) // 100 :]}
        before.write_text(json.dumps(market | {"agents": on_time}))
        run_once([PROGRAM, "solve", before, "--rule", "least-rank", "-o", earlier])
        commands = [
            bench.solve(plain, "least-rank"),
            bench.solve(plain, "least-rank", "--from", str(earlier)),
            bench.solve(plain, "least-rank", "--even", "jobs"),
            bench.solve(grouped, "least-rank"),
        ]
        base, *others = (cost.seconds for cost in side_by_side(commands, bench.runs))
        row(f"{family}, {seats} seats a job", f"{base:.2f} s", *(f"{each / base:.1f} times" for each in others))
