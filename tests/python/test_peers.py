import random

import pytest
from matching.games import HospitalResident
from preflibtools.instances import CategoricalInstance, OrdinalInstance

import popmatch


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize(("ours", "theirs"), [("agents", "resident"), ("jobs", "hospital")])
def test_stable_matchings_are_those_of_the_matching_package(seed, ours, theirs):
    market = popmatch.generate(agents=60, jobs=12, seats=2 + seed % 5, list_length=6, seed=seed)
    lists = market.to_dict()
    solved = HospitalResident.create_from_dictionaries(lists["agents"], lists["jobs"], lists["capacities"]).solve(
        optimal=theirs
    )
    expected = {agent.name: job.name for job, agents in solved.items() for agent in agents}
    assert {
        agent: job for agent, job in popmatch.solve(market, "stable", optimal=ours).matching.items() if job
    } == expected


def random_order(draw, kind):
    jobs = draw.sample(range(1, 7), 6 if kind.endswith("c") else draw.randint(3, 6))
    cuts = range(1, len(jobs)) if kind.startswith("s") else sorted(draw.sample(range(1, len(jobs)), 2))
    return tuple(tuple(jobs[first:last]) for first, last in zip([0, *cuts], [*cuts, len(jobs)], strict=True))


@pytest.mark.parametrize("kind", ["soc", "soi", "toc", "toi", "cat"])
def test_preflib_files_read_as_preflibtools_reads_them(tmp_path, kind):
    draw = random.Random(kind)
    orders = {random_order(draw, kind): draw.randint(1, 3) for _ in range(20)}
    header = {"DATA TYPE": kind, "NUMBER ALTERNATIVES": 6, "NUMBER VOTERS": sum(orders.values())}
    if kind == "cat":
        header |= {"NUMBER CATEGORIES": 3} | {f"CATEGORY NAME {tier}": f"Tier {tier}" for tier in (1, 2, 3)}
    header |= {f"ALTERNATIVE NAME {job}": f"Course: {job}, part b" for job in range(1, 7)}
    lines = [f"# {key}: {value}" for key, value in header.items()]
    for order, count in orders.items():
        lines.append(
            f"{count}: "
            + ", ".join(str(tie[0]) if len(tie) == 1 else f"{{{','.join(map(str, tie))}}}" for tie in order)
        )
    path = tmp_path / f"made-up.{kind}"
    path.write_text("\n".join(lines) + "\n")

    theirs = (CategoricalInstance if kind == "cat" else OrdinalInstance)(str(path))
    expected = [
        [{theirs.alternatives_name[job] for job in tie} for tie in order]
        for order, count in theirs.multiplicity.items()
        for _ in range(count)
    ]
    ours = popmatch.read(path).to_dict()["agents"].values()
    assert [[set(tie) if isinstance(tie, list) else {tie} for tie in row] for row in ours] == expected
