"""What the reports say of a second run, of groups that are served first, and of even sizes."""

import json

import openpyxl
import pytest
from helpers import ROOT

WEEK = ["--agents", ROOT / "examples/week/pupils.csv", "--jobs", ROOT / "examples/week/workshops.csv"]
BOTH = ["p", "q"]
ALIKE = {"agents": dict.fromkeys(["Ann", "Bob", "Cy", "Dee"], BOTH), "capacities": {"p": 4, "q": 4}}
ROOMY = {"agents": {"Ann": BOTH, "Bob": BOTH}, "capacities": {"p": 2, "q": 2}}
CHAIN = {"agents": {"Ann": BOTH, "Bob": ["r"], "Cy": ["p"], "Eve": ["s"]}}
BEFORE_THE_CHAIN = {"Ann": "p", "Bob": "r", "Dee": "s", "Eve": None}


def said(program, *arguments, **more):
    """The text, without its line breaks."""
    return " ".join(program.run(*arguments, **more).stdout.split())


def again(program, market, earlier):
    return ["allocate", program.file("m.json", market), "--from", program.file("e.json", {"matching": earlier})]


def test_every_kind_of_change_is_listed(program):
    command = again(program, CHAIN, BEFORE_THE_CHAIN)
    why = "Room was needed so that as many as possible are placed, and Cy has their seat at p now."
    assert program.json(*command)["changes"] == [
        {"agent": "Ann", "change": "moved", "from": ["p"], "to": ["q"], "why": why},
        {"agent": "Eve", "change": "gained", "from": [], "to": ["s"]},
        {"agent": "Cy", "change": "new", "from": [], "to": ["p"]},
        {"agent": "Dee", "change": "gone", "from": ["s"], "to": []},
    ]
    text = said(program, *command)
    assert "1 agent moves, 1 gains a job, 1 is new and 1 has gone. No fewer could move without placing fewer." in text
    assert f"- Ann moves from p to q. {why} - Eve now gets s. - Cy is new, and gets p. - Dee has gone" in text
    assert f"<li>Ann moves from p to q. {why}</li>" in said(program, *command, "--format", "html")
    assert program.run(*command, "--format", "csv").stdout.splitlines()[0] == "agent,job,rank"
    program.run(*command, "-o", "r.xlsx")
    rows = list(openpyxl.load_workbook(program.folder / "r.xlsx")["Changes"].values)
    assert rows[:2] == [("Agent", "Change", "From", "To", "Why"), ("Ann", "moved", "p", "q", why)]
    assert len(rows) == 5


@pytest.mark.parametrize(
    ("edit", "options", "why"),
    [
        ({"agents": {"Ann": ["q"], "Bob": ["q"]}, "capacities": {"q": 2}}, [], "p is no longer among the jobs."),
        ({"capacities": {"p": 0, "q": 2}}, [], "p is closed."),
        ({"agents": {"Ann": ["q"], "Bob": BOTH}}, [], "p is not among their choices."),
        ({"jobs": {"p": ["Bob"], "q": ["Ann", "Bob"]}}, [], "p does not list them."),
        ({"bans": [["Ann", "p"]]}, [], "They are banned from p."),
        ({"pins": [["Ann", "q"]]}, [], "They are pinned to q."),
        (
            {"pins": [["Bob", "p"]], "capacities": {"p": 1, "q": 2}},
            [],
            "Their seat at p goes to Bob, who is pinned there.",
        ),
        (
            {"agents": {"Ann": ["q", "p"], "Bob": ["q"]}},
            ["--worst-rank", "1"],
            "p is their 2nd choice, which is beyond the worst rank allowed.",
        ),
        (
            {"agents": {"Ann": BOTH, "Bob": ["q"]}, "minimums": {"p": 2}, "may_close": ["p"]},
            [],
            "p does not run: it runs only with at least 2.",
        ),
        (
            {"minimums": {"q": 2}},
            [],
            "They cannot stay at p: it has an empty seat, but Ann is needed at q, which has just its minimum of 2.",
        ),
        (
            {"teams": [["Ann", "Bob"]], "bans": [["Bob", "p"]]},
            [],
            "Their team goes together, and Bob cannot have p.",
        ),
        ({"quotas": {"None at p": {"jobs": ["p"], "maximum": 0}}}, [], '"None at p"'),
    ],
)
def test_a_move_gets_its_own_reason(program, edit, options, why):
    [change] = program.json(*again(program, ROOMY | edit, {"Ann": "p", "Bob": "q"}), *options)["changes"][:1]
    assert (change["agent"], change["from"], change["to"]) == ("Ann", ["p"], ["q"])
    assert why in change["why"]


def test_fewer_seats_can_leave_somebody_without(program):
    text = said(program, *again(program, {"agents": {"Ann": ["p"], "Bob": ["p"]}}, {"Ann": "p", "Bob": "p"}))
    assert "loses p, with nothing instead. p has only 1 seat now, for the 2 who had it." in text


def test_a_seat_that_was_filled_yields(program):
    market = program.file("m.json", {"agents": {"Ann": [], "Bob": ["p"]}})
    earlier = program.file("e.json", {"matching": {"Ann": "p"}, "filled": [["Ann", "p"]]})
    text = said(program, "allocate", market, "--from", earlier)
    assert "They did not choose p" in text
    assert "apart from seats that nobody chose" in text


def test_a_timetable_lists_only_the_jobs_that_change(program):
    market = {
        "agents": {"Ann": ["p", "q", "r"]},
        "places": {"Ann": 2},
        "periods": {"Mon": ["p", "q"], "Tue": ["r"]},
        "pins": [["Ann", "q"]],
    }
    why = "They are pinned to q, which meets at the same time as p."
    assert program.json(*again(program, market, {"Ann": ["p", "r"]}))["changes"] == [
        {"agent": "Ann", "change": "moved", "from": ["p"], "to": ["q"], "why": why}
    ]


def test_the_changes_lead_from_the_earlier_week_to_the_new_one(program):
    before = program.json("allocate", *WEEK)
    earlier = program.file("e.json", before)
    assert "Everybody has what they had." in said(program, "allocate", *WEEK, "--from", earlier)
    market = json.loads(program.run("convert", *WEEK).stdout)
    market["capacities"]["Robotics (Mon)"] = 0
    after = program.json("allocate", program.file("m.json", market), "--from", earlier)
    jobs = {agent: set(held) for agent, held in before["matching"].items()}
    for change in after["changes"]:
        jobs[change["agent"]] ^= {*change["from"], *change["to"]}
        assert ("Robotics (Mon) is closed." in change.get("why", "")) == ("Robotics (Mon)" in change["from"])
    assert jobs == {agent: set(held) for agent, held in after["matching"].items()} != before["matching"]
    assert after["changes"]


def test_the_names_of_those_who_have_gone_are_not_rewritten(program):
    students = program.file("s.csv", "Student,Project 1,Project 2\nAnn,p,q\nBob,q,p\n")
    earlier = program.file("e.json", {"matching": {"Ann": "Odd jobs", "Bob": "q", "Secret agent": "p"}})
    text = said(program, "allocate", students, "--from", earlier)
    assert "1 student moves" in text
    assert "Ann moves from Odd jobs to p." in text
    assert "Secret agent has gone" in text


def test_a_saved_result_is_held_to_its_aims(program):
    result = program.json(*again(program, ALIKE, {"Ann": "q", "Gus": None}), "--even", "jobs")
    assert (result["aims"]["even"], result["aims"]["from"]) == ("jobs", [["Ann", "q"], ["Gus", None]])
    rows = program.run("verify", "m.json", "--matching", program.file("r.json", result), "--format", "csv").stdout
    assert "checked,as many earlier pairs as possible are kept" in rows.splitlines()
    assert "checked,the loads are as even as possible" in rows.splitlines()
    for matching, claim in [("ppqq", "earlier pairs"), ("qppp", "as even as possible")]:
        edited = {"aims": result["aims"], "matching": dict(zip(ALIKE["agents"], matching, strict=True))}
        verdict = program.json("verify", "m.json", "--matching", program.file("r.json", edited), status=1)
        assert claim in verdict["problems"][0]


@pytest.mark.parametrize("placement", [["Ann"], ["Ann", "p", "q"], "Ann"])
def test_a_malformed_earlier_placement_is_refused(program, placement):
    saved = program.file("r.json", {"aims": {"from": [placement]}, "matching": {}})
    assert "an earlier placement" in program.error("verify", program.file("m.json", ALIKE), "--matching", saved)


def test_evenness_has_its_cost(program):
    command = ["allocate", program.file("m.json", ALIKE), "--even", "jobs", "--worst-rank", "any"]
    assert program.json(*command)["without_evenness"]["total_rank"] == 4
    text = said(program, *command)
    assert "Each open job has 2 agents." in text
    assert "Evening the sizes costs 2 steps in all, where a step is one agent moving down one choice." in text
    assert "--even jobs" in said(program, *command, "--format", "html")


@pytest.mark.parametrize("rule", ["least-rank", "generous", "rank-maximal"])
def test_each_group_has_its_outcome(program, rule):
    market = ALIKE | {"capacities": {"p": 2, "q": 2}, "served_first": [["Dee"], ["Ann", "Bob"]]}
    text = said(program, "allocate", program.file("m.json", market), "--rule", rule)
    assert "Group 1 1 1 1 1 1.00 Best possible Group 2 2 2 1 3 1.50 Best possible Everybody else 1 1 0 2 2.00" in text
    assert " of group " not in text


def test_the_rankings_that_are_set_aside_are_owned_up_to(program):
    market = {"agents": {"Ann": BOTH, "Bob": BOTH}, "jobs": {"p": ["Ann", "Bob"], "q": ["Ann", "Bob"]}}
    command = again(program, market, {"Ann": "q", "Bob": "p"})
    text = said(program, *command)
    assert "The jobs' rankings count only where all else is equal" in text
    assert "In 1 case an agent and a job would both rather have each other" in text
    assert "with priority for moving as few as possible" in said(program, *command, "--why", "Ann")
    result = program.json(*command)
    assert result["blocking_pairs"] == 1
    forged = program.file("r.json", result | {"blocking_pairs": 0})
    assert "blocking pairs" in program.json("verify", "m.json", "--matching", forged, status=1)["problems"][0]
