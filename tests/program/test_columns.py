"""Columns that state constraints, and the options that describe columns. All names are made up."""

import shlex
import subprocess

import pytest
from helpers import PROGRAM, answers, beside

CHOICES = "Name,Choice 1,Choice 2\nAnn,p,q\nBob,q,r\nCy,r,p\nDee,p,r\n"
AGENTS = {"Ann": ["p", "q"], "Bob": ["q", "r"], "Cy": ["r", "p"], "Dee": ["p", "r"]}
SEATS = {"p": 3, "q": 2, "r": 2}
PLAIN_SEATS = "Project,Seats\np,3\nq,2\nr,2\n"


def files(program, agents=CHOICES, **tables):
    return program.tables(**tables, agents=agents)


@pytest.mark.parametrize("part", ["capacities", "jobs"])
@pytest.mark.parametrize("header", ["Group", "Tutor group", "Cohort"])
def test_groups_may_be_the_jobs(program, part, header):
    arguments = files(program, **{part: PLAIN_SEATS.replace("Project", header)})
    assert program.json("convert", *arguments) == {"agents": AGENTS, "capacities": SEATS}


def test_a_group_beside_the_jobs_does_not_name_them(program):
    arguments = files(program, capacities="Group,Werkstatt,Seats\nA,p,3\nB,q,2\nC,r,2\n")
    assert program.json("convert", *arguments)["capacities"] == SEATS


@pytest.mark.parametrize("part", ["capacities", "jobs"])
@pytest.mark.parametrize("table", ["Zajęcia,Od,Aż\np,1,3\nq,2,2\nr,1,2\n", "Ders,Çok,Az\np,3,1\nq,2,2\nr,2,1\n"])
def test_the_numbers_show_the_minimums_and_the_seats(program, part, table):
    arguments = files(program, **{part: table})
    market = program.json("convert", *arguments, *answers(program, arguments)[0])
    assert market == {"agents": AGENTS, "capacities": SEATS, "minimums": {"p": 1, "q": 2, "r": 1}}


def test_minimums_that_nobody_could_meet_are_not_the_first_answer(program):
    arguments = files(program, capacities="Ders,Yer,Oda\np,3,101\nq,2,102\nr,2,207\n")
    assert program.json("convert", *arguments, *answers(program, arguments)[0]) == {
        "agents": AGENTS,
        "capacities": SEATS,
    }


@pytest.mark.parametrize("choices", ["Choice 1,Choice 2", "Favourite,Backup choice"])
@pytest.mark.parametrize(
    "header", ["Veto", "Forbidden projects", "Not wanted", "Which project do you NOT want?", "Nicht"]
)
def test_forbidden_jobs_are_bans(program, choices, header):
    table = beside(CHOICES.replace("Choice 1,Choice 2", choices), header, "r", "p; r", "none", "")
    market = program.json("convert", *files(program, table))
    assert market == {"agents": AGENTS, "bans": [["Ann", "r"], ["Bob", "p"], ["Bob", "r"]]}


def test_an_unknown_forbidden_job_is_pointed_out(program):
    table = beside(CHOICES, "Veto", "r", "z", "", "")
    assert '"z"' in program.run("convert", *files(program, table)).stderr
    assert 'agents.csv:3: unknown job "z"' in program.error("convert", *files(program, table, capacities=PLAIN_SEATS))


def test_not_every_negation_forbids(program):
    table = beside(CHOICES, "Not interested", "yes", "no", "no", "no")
    assert program.json("convert", *files(program, table)) == {"agents": AGENTS}
    arguments = files(program, beside(CHOICES, "If not possible", "r", "p", "q", "q"))
    assert answers(program, arguments)[0] == ["--role", "If not possible", "choices"]


def test_a_job_called_conflict_is_rated(program):
    market = program.json("convert", *files(program, "Name,Peace,Conflict\nAnn,1,2\nBob,2,1\n"), "--ranks")
    assert market == {"agents": {"Ann": ["Peace", "Conflict"], "Bob": ["Conflict", "Peace"]}}


def test_a_role_bans_agents_from_a_job(program):
    arguments = files(program, capacities=beside(PLAIN_SEATS, "Ei", "Ann", "", ""))
    assert program.json("convert", *arguments, "--capacities-role", "Ei", "banned")["bans"] == [["Ann", "p"]]


def test_moodle_restricts_jobs_to_groups(program):
    table = (
        "First name,Last name,Groups,p,p - Text,p - Allocation,q,q - Text,q - Allocation\n"
        ",,,Red;Blue,Red;Blue,Red;Blue,,,\n"
        "Ann,Aa,Green;Red,2,1. Choice,No,1,2. Choice,No\n"
        "Bob,Bb,Blue,1,2. Choice,No,2,1. Choice,No\n"
        "Cy,Cc,Green,2,1. Choice,No,1,2. Choice,No\n"
    )
    agents = {"Ann Aa": ["p", "q"], "Bob Bb": ["q", "p"], "Cy Cc": ["p", "q"]}
    assert program.json("convert", *files(program, table)) == {"agents": agents, "bans": [["Cy Cc", "p"]]}


def test_a_quota_is_never_the_seats(program):
    message = program.error("convert", *files(program, capacities=PLAIN_SEATS.replace("Seats", "Max girls")))
    assert "no column holds capacities" in message and "Max girls" not in message


def test_a_supervisor_may_have_a_comma(program):
    seats = beside(PLAIN_SEATS, "Supervisor", '"Ito, Aki"', '"Ito, Ben"', '"Ito, Aki"')
    assert set(program.json("convert", *files(program, capacities=seats))["supervisors"]) == {"Ito, Aki", "Ito, Ben"}


FIRST_CHOICES = {agent: jobs[:1] for agent, jobs in AGENTS.items()}


@pytest.mark.parametrize(
    "options",
    [
        "--ignore-column 3",
        "--role 3 unused",
        "--column 2 --column 3 --role 3 ignored",
        "--column 2-3 --ignore-column 'Choice 2'",
    ],
)
def test_a_column_that_is_left_out_stays_out(program, options):
    assert program.json("convert", *files(program), *shlex.split(options)) == {"agents": FIRST_CHOICES}


def test_a_header_goes_before_a_number(program):
    arguments = files(program, capacities=beside(PLAIN_SEATS, "2", "x", "y", "z"))
    assert program.json("convert", *arguments, "--ignore-column", "2")["agents"] == AGENTS


# In each table the first column has the names, the second what the table is for, and the third a remark.
TABLES = {
    "agents": "Name,Choices,Remark\nAnn,p;q,late\nBob,q;r,late\nCy,r;p,late\nDee,p;r,early\n",
    "jobs": "Project,Ranking,Remark\np,Ann;Cy;Dee,late\nq,Bob;Ann,late\nr,Cy;Bob;Dee,early\n",
    "capacities": "Project,Seats,Remark\np,3,late\nq,2,late\nr,2,early\n",
    "priority": "Name,Rank,Remark\nAnn,4,late\nBob,3,late\nCy,2,late\nDee,1,early\n",
    "supervisors": "Supervisor,Capacity,Remark,Projects\nIto,2,late,p;q\nLund,1,early,r\n",
    "pins": "Name,Project,Remark\nAnn,q,late\nBob,r,early\n",
    "bans": "Name,Project,Remark\nAnn,q,late\nBob,r,early\n",
    "teams": "Name,Team,Remark\nAnn,A,late\nBob,A,late\nCy,B,early\nDee,B,early\n",
    "roster": "Name,Team,Remark\nAnn,A,late\nBob,A,late\nCy,B,late\nDee,B,late\nEli,,early\n",
}
ROLES = [
    "seats",
    "minimum",
    "may-close",
    "supervisor",
    "supervisor-capacity",
    "supervisor-minimum",
    "open-jobs",
    "eligible",
    "pinned",
    "team",
    "partners",
    "places",
    "banned",
    "period",
    "apart",
    "quota",
    "choices",
    "kept",
]


def outcome(program, part, option="", verb=("convert", "--format", "json")):
    """The market and the warnings, or None for a refusal."""
    prefix = "--" if part == "agents" else f"--{part}-"
    arguments = [*files(program, **{part: TABLES[part]}), *shlex.split(option.replace("--", prefix))]
    if part != "capacities":
        arguments += ["--capacity", "3"]
    command = [PROGRAM, *verb, *arguments]
    done = subprocess.run(command, cwd=program.folder, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode in (0, 2), done.stderr
    warnings = [line for line in done.stderr.splitlines() if line.startswith("warning")]
    return (done.stdout, warnings) if done.returncode == 0 else None


@pytest.mark.parametrize("part", TABLES)
@pytest.mark.parametrize(
    "option", ["--header 1", "--name-column 1", "--role 1 name", "--role 3 ignored", "--repeats last"]
)
def test_a_needless_option_is_allowed(program, part, option):
    assert outcome(program, part, option) == outcome(program, part) is not None


@pytest.mark.parametrize("part", TABLES)
def test_any_other_option_is_honoured_or_refused(program, part):
    options = [
        "--sheet Other",
        "--header 2",
        "--name-column 3",
        "--column 3",
        "--column 2 --column 3",
        "--where Remark late",
        "--role 2 ignored",
        "--role 2 unused",
        "--name-column 1 --role 1 ignored",
        *(f"--role 3 {role}" for role in ROLES),
    ]
    plain = outcome(program, part)
    passed_over = {option for option in options if outcome(program, part, option) == plain}
    # A column that is kept beside the jobs shows only in the handouts.
    mail = ("allocate", "--handout", "mail")
    if outcome(program, part, "--role 3 kept", mail) != outcome(program, part, "", mail):
        passed_over.discard("--role 3 kept")
    assert plain is not None and passed_over == set()
