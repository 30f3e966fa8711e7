"""The first screen of a result is for a reader who knows no theory. All names are made up."""

import itertools
import random
import re

import openpyxl
import pytest
from helpers import DEMO, PAPER, ROOT

EXAMPLES = ROOT / "examples"
STUDENTS = ["--agents", EXAMPLES / "students.csv"]
SEATS = [*STUDENTS, "--capacities", EXAMPLES / "seats.csv"]
DEPARTMENT = [*STUDENTS, "--capacities", EXAMPLES / "department/projects.csv", "--fill"]
for table in ("supervisors", "teams", "roster"):
    DEPARTMENT += [f"--{table}", EXAMPLES / f"department/{table}.csv"]
WEEK = ["--agents", EXAMPLES / "week/pupils.csv", "--jobs", EXAMPLES / "week/workshops.csv", "--balance", "Class"]
ASSISTANTS = ["--agents", EXAMPLES / "assistants.csv", "--capacity", 2]
THEORY = re.compile(r"witness|frame|margin|vote|rival|blocking|certificate|stage|\bbound|pareto|\bpairs?\b", re.I)
NOBODY_CAN_GAIN = "Nobody can get a better choice"
SOME_COULD_GAIN = "Some agents could get a better choice"


def first_screen(program, arguments, form):
    if form == "xlsx":
        program.run("allocate", *arguments, "-o", "r.xlsx")
        rows = openpyxl.load_workbook(program.folder / "r.xlsx").worksheets[0].values
        return " ".join(str(row[0]) for row in rows).split("How the files were read")[0]
    text = program.run("allocate", *arguments, "--format", form).stdout
    if form == "html":
        return re.sub("<[^>]*>", " ", text[text.index("<h1") : text.index("<nav>")])
    return " ".join(text.split())


@pytest.mark.parametrize("form", ["text", "html", "xlsx"])
@pytest.mark.parametrize("arguments", [DEMO, SEATS, [*DEMO, "--even", "jobs"], DEPARTMENT, WEEK, ASSISTANTS])
def test_the_first_screen_has_no_theory(program, arguments, form):
    text = first_screen(program, [*arguments, "--effort", 1], form)
    assert "got their first choice" in text
    assert "Could anyone have done better?" in text
    assert THEORY.findall(text) == []


def test_the_theory_is_one_flag_further(program):
    assert program.run("allocate", *DEMO).stdout.endswith("add --explain.\n")
    assert "agent margin" in " ".join(program.run("allocate", *DEMO, "--explain").stdout.split())
    program.run("allocate", *DEMO, "-o", "r.xlsx")
    assert "agent margin" in str(list(openpyxl.load_workbook(program.folder / "r.xlsx")["Proof"].values))


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("fully-popular", "It is fully popular"),
        ("popular", "It is popular"),
        ("stable", "It is stable"),
        ("agent-popular", "It is agent-popular"),
        ("rank-maximal", "gives more first choices"),
        ("generous", "gives fewer of the lowest choices"),
        ("least-rank", "has a better average choice"),
    ],
)
def test_a_named_rule_says_what_it_guarantees(program, rule, words):
    assert words in " ".join(program.run("solve", PAPER, "--rule", rule).stdout.split())


def can_some_gain_at_no_cost(lists, matching):
    """Tries every matching. Each job has one seat, and an agent's list ends with None, for being unplaced."""
    choices = [[*jobs, None] for jobs in lists.values()]
    no_worse = [jobs[: jobs.index(matching[agent]) + 1] for agent, jobs in zip(lists, choices, strict=True)]
    for other in itertools.product(*no_worse):
        taken = [job for job in other if job]
        if len(set(taken)) == len(taken) and list(other) != [matching[agent] for agent in lists]:
            return True
    return False


def test_what_it_says_of_better_choices_is_true(program):
    draw = random.Random(1)
    seen = set()
    for command in [["allocate"], ["solve", "--rule", "stable"], ["solve", "--rule", "generous"]] * 12:
        lists = {agent: draw.sample("pqrst", 4) for agent in "abcde"}
        jobs = {job: [agent for agent in draw.sample("abcde", 5) if job in lists[agent]] for job in "pqrst"}
        arguments = [*command, program.file("m.json", {"agents": lists, "jobs": jobs})]
        text = program.run(*arguments).stdout
        can_gain = can_some_gain_at_no_cost(lists, program.json(*arguments)["matching"])
        assert (SOME_COULD_GAIN in text) == can_gain
        assert (NOBODY_CAN_GAIN in text or "every placement is a first choice" in text) != can_gain
        seen.add(can_gain)
    assert seen == {True, False}


def test_jobs_that_rank_everybody_are_no_cause_for_a_warning(program):
    agents = {"Ann": ["p"], "Bob": ["q"], "Cy": ["q"]}
    everybody = {"p": ["Ann", "Bob", "Cy"], "q": ["Cy", "Bob", "Ann"]}
    said = program.run("allocate", program.file("m.json", {"agents": agents, "jobs": everybody})).stderr
    assert "warning" not in said
    assert "the jobs rank everybody" in said
    some = everybody | {"p": ["Ann", "Bob"]}
    said = program.run("allocate", program.file("m.json", {"agents": agents, "jobs": some})).stderr
    assert "warning: in 2 cases a job ranks an agent who did not choose it" in said
