import random

import pytest
from algmatch import StudentProjectAllocation
from matching.games import HospitalResident, StudentAllocation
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


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize(
    ("ours", "side", "sides"), [("agents", "student", "students"), ("jobs", "supervisor", "lecturers")]
)
def test_supervisors_give_the_stable_matchings_of_both_peers(seed, ours, side, sides):
    draw = random.Random(seed)
    students = {student: draw.sample(range(1, 13), 5) for student in range(1, 41)}
    seats = {project: draw.randint(2, 4) for project in range(1, 13)}
    owner = {project: 1 + project % 4 for project in seats}
    limits = {lecturer: draw.randint(4, 6) for lecturer in range(1, 5)}
    rankings = {
        lecturer: [
            student for student in draw.sample(list(students), 40) if lecturer in map(owner.get, students[student])
        ]
        for lecturer in limits
    }
    supervisors = {
        lecturer: {
            "jobs": [job for job in seats if owner[job] == lecturer],
            "capacity": limit,
            "ranking": rankings[lecturer],
        }
        for lecturer, limit in limits.items()
    }
    matching = popmatch.solve(
        popmatch.Market(students, None, seats, supervisors=supervisors), "stable", optimal=ours
    ).matching
    placed = {int(agent): int(job) for agent, job in matching.items() if job}

    game = StudentAllocation.create_from_dictionaries(students, rankings, owner, seats, limits)
    assert placed == {
        student.name: project.name for project, held in game.solve(optimal=side).items() for student in held
    }

    instance = {
        "students": students,
        "projects": {project: {"capacity": seats[project], "lecturer": owner[project]} for project in seats},
        "lecturers": {
            lecturer: {"capacity": limits[lecturer], "preferences": rankings[lecturer]} for lecturer in limits
        },
    }
    solved = StudentProjectAllocation(dictionary=instance, optimised_side=sides).get_stable_matching()
    assert placed == {
        int(student[1:]): int(project[1:]) for student, project in solved["student_sided"].items() if project
    }
