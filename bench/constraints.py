"""What constraints cost, and the rank rules with lecturers against the package `matchingproblems`."""

import json
import random
import re
import time
from pathlib import Path

from common import PROGRAM, Bench, header, row
from matchingproblems.solver.solver import Solver
from measure import run_once, side_by_side


def cost_of_constraints(bench: Bench) -> None:
    """Each supervisor has four jobs, and nine tenths of their seats. Every other job must be half full."""
    header(f"One-sided, {bench.million:,} pairs", "Rule", "Plain", "Constrained", "Times as long")
    for family, seats in (("uniform", 5), ("seats", 50)):
        plain = bench.market(family, bench.million, "json", "--one-sided", "--seats", str(seats))
        market = json.loads(plain.read_text())
        jobs = list(market["capacities"])
        market["minimums"] = dict.fromkeys(jobs[::2], seats // 2)
        market["supervisors"] = {
            f"s{first}": {"jobs": jobs[first : first + 4], "capacity": 36 * seats // 10}
            for first in range(0, len(jobs), 4)
        }
        constrained = bench.folder / "constrained.json"
        constrained.write_text(json.dumps(market))
        for rule in ("least-rank", "generous"):
            before, after = (
                cost.seconds
                for cost in side_by_side([bench.solve(path, rule) for path in (plain, constrained)], bench.runs)
            )
            row(
                f"{family}, {seats} seats a job",
                f"`{rule}`",
                f"{before:.2f} s",
                f"{after:.2f} s",
                f"{after / before:.2f}",
            )


def with_lecturers(students: int) -> str:
    draw = random.Random(0)
    projects, lecturers = students // 4, students // 16
    appeal = [1 + 4 * project / projects for project in range(projects)]
    lines = [f"{students} {projects} {lecturers}"]
    for student in range(1, students + 1):
        choices = list(dict.fromkeys(draw.choices(range(1, projects + 1), appeal, k=12)))[:6]
        lines.append(f"{student}: {' '.join(map(str, choices))}")
    lines += [f"{project}: 0: 5: {1 + project % lecturers}" for project in range(1, projects + 1)]
    lines += [f"{lecturer}: 0: 17: 17: " for lecturer in range(1, lecturers + 1)]
    return "\n".join(lines) + "\n"


def against_matchingproblems(bench: Bench) -> None:
    students = max(bench.million // 1000, 64)
    header(f"{students:,} students with lecturers", "popmatch", "`matchingproblems`", "Times as fast")
    market, saved = bench.folder / "lecturers.txt", bench.folder / "result.json"
    market.write_text(with_lecturers(students))
    for rule, flag in (("least-rank", "-mincost"), ("generous", "-gen")):
        (ours,) = side_by_side([bench.solve(market, rule)], bench.runs)
        start = time.perf_counter()
        peer = Solver(["-f", str(market), "-na", "3", "-maxsize", "1", flag, "2"])
        peer.solve()
        seconds = time.perf_counter() - start
        run_once([PROGRAM, "solve", market, "--rule", rule, "-o", saved])
        result = json.loads(saved.read_text())
        profile = [int(count) for count in re.findall(r"profile: <([\d ]*)>", peer.get_results())[0].split()]
        total = sum(rank * count for rank, count in enumerate(profile, 1))
        same_profile = profile[: len(result["profile"])] == result["profile"]
        if (sum(profile), total) != (result["size"], result["total_rank"]) or (rule == "generous" and not same_profile):
            raise SystemExit(f"for the rule {rule}, the peer has another optimum")
        row(f"`{rule}`", f"{ours.seconds:.3f} s", f"{seconds:.2f} s", f"{seconds / ours.seconds:.0f}")


def with_places(path: Path) -> Path:
    """The market in GraphMatching's format, with one to three places for each agent."""
    draw = random.Random(0)
    market = json.loads(path.read_text())
    path.write_text(json.dumps(market | {"places": {agent: draw.randint(1, 3) for agent in market["agents"]}}))
    run_once([PROGRAM, "convert", path, "-o", path.with_suffix(".txt")])
    return path.with_suffix(".txt")
