"""The options for a second run, for even sizes and for who goes first. All names are made up."""

import json
from collections import Counter

import pytest
from helpers import ROOT

CHOICES = """Student,Class,Choice 1,Choice 2
Ann Ash,7a,Pottery,Chess
Jon Birch,7a,Pottery,Chess
Cy Cedar,7b,Chess,Drums
"""
# No first run would give this, so only the earlier allocation explains it.
EARLIER = {"Ann Ash": "Chess", "Jon Birch": "Pottery", "Cy Cedar": "Drums"}
WEEK = ["--agents", ROOT / "examples/week/pupils.csv", "--jobs", ROOT / "examples/week/workshops.csv"]


@pytest.fixture
def clubs(program):
    return ["--agents", program.file("choices.csv", CHOICES), "--capacity", "2"]


def as_table(matching):
    return "Student,Project\n" + "".join(f"{agent},{job}\n" for agent, job in matching.items())


def second_run(program, clubs, matching, *more):
    return program.json("allocate", *clubs, "--from", program.file("old.csv", as_table(matching)), *more)


def test_even_sizes_are_found_and_verified(program, clubs):
    even = program.json("allocate", *clubs, "--even", "jobs", "--worst-rank", "any")["matching"]
    assert Counter(even.values()) == {"Pottery": 1, "Chess": 1, "Drums": 1}
    program.run("allocate", *clubs, "-o", "plain.csv")
    program.run("verify", *clubs, "--matching", "plain.csv")
    program.run("verify", *clubs, "--matching", "plain.csv", "--even", "jobs", status=1)


@pytest.mark.parametrize(
    "content",
    [
        {"matching": EARLIER},
        {"matching": {agent: [job] for agent, job in EARLIER.items()}},
        "Who has what\n\nProject,Students\nchess, ANN  ASH\nPottery,Jon Birch; Dee Gone\nDrums,Cy Cedar\n",
    ],
)
def test_any_form_of_an_earlier_allocation_is_kept(program, clubs, content):
    assert program.json("allocate", *clubs, "--from", program.file("old.txt", content))["matching"] == EARLIER


@pytest.mark.parametrize("name", ["old.json", "old.csv", "old.xlsx"])
def test_our_own_files_keep_their_filled_seats(program, clubs, name):
    program.file("choices.csv", CHOICES + "Dee Dale,7b,,\n")
    first = program.json("allocate", *clubs, "--fill")
    program.run("allocate", *clubs, "--fill", "-o", name)
    second = program.json("allocate", *clubs, "--fill", "--from", name, "--seed", "5")
    assert (second["matching"], second["filled"]) == (first["matching"], first["filled"])
    assert len(first["filled"]) == 1


@pytest.mark.parametrize("name", ["old.json", "old.csv", "old.xlsx"])
def test_a_timetable_is_kept_when_somebody_withdraws(program, name):
    program.run("allocate", *WEEK, "-o", name)
    first = program.json("allocate", *WEEK)["matching"]
    del first["Dev Nettle"]
    assert (
        program.json("allocate", *WEEK, "--from", name, "--withdraw", "Dev Nettle", "--seed", "3")["matching"] == first
    )


def test_verify_holds_a_table_to_the_earlier_allocation(program, clubs):
    program.run("allocate", *clubs, "-o", "plain.csv")
    program.file("old.csv", as_table(EARLIER))
    program.run("verify", *clubs, "--matching", "old.csv", "--from", "old.csv")
    program.run("verify", *clubs, "--matching", "plain.csv", "--from", "old.csv", status=1)


@pytest.mark.parametrize("spelling", ["John Birch", "Birch Jon", "Jón Birch", "Jon Brich"])
def test_a_respelt_agent_is_pointed_out(program, clubs, spelling):
    result = second_run(program, clubs, {"Ann Ash": "Chess", spelling: "Chess", "Dee Gone": "Judo"})
    (warning,) = result["warnings"]
    assert f'"{spelling}" as "Jon Birch"' in warning
    assert "write the new spelling in old.csv" in warning


def test_a_respelt_job_is_pointed_out_and_merged(program, clubs):
    earlier = EARLIER | {"Cy Cedar": "Drumms"}
    assert second_run(program, clubs, earlier)["warnings"][0].endswith('--merge "Drumms" "Drums"')
    merged = second_run(program, clubs, earlier, "--merge", "Drumms", "Drums")
    assert (merged["matching"], merged["warnings"]) == (EARLIER, [])


def test_an_earlier_file_that_is_unfit_is_refused(program, clubs):
    assert 'no "matching"' in program.error("allocate", *clubs, "--from", program.file("old.json", {"agents": {}}))
    assert "is an input" in program.error("allocate", *clubs, "--from", "old.json", "-o", "old.json")
    assert "none of this market's" in second_run(program, clubs, {"Zed": "Chess"})["warnings"][0]


def test_the_report_gives_the_whole_command(program, clubs):
    changes = ["--withdraw", "Ann Ash", "--close", "Drums", "--from", program.file("old.csv", as_table(EARLIER))]
    report = program.run("allocate", *clubs, *changes, "--format", "html").stdout
    assert "--close Drums --from old.csv" in report
    assert "--withdraw" in report
    assert "EARLIER" not in report


def in_turn(program, header, values):
    rows = "".join(f"{name},{value},p,q\n" for name, value in zip(("Ann", "Bob", "Cy"), values, strict=True))
    return ["--agents", program.file("turns.csv", f"Student,{header},Choice 1,Choice 2\n{rows}"), "--served-first"]


@pytest.mark.parametrize(
    ("asked", "values", "groups", "note"),
    [
        ("Year=senior, Junior", ["Junior", "Other", "Senior"], [["Cy"], ["Ann"]], "and then the other 1"),
        ("Year", ["9", "10", ""], [["Bob"], ["Ann"]], "highest first"),
        ("Year=lowest", ["9", "10", "9"], [["Ann", "Cy"], ["Bob"]], "lowest first"),
        ("Priority", ["2", "3", "1"], [["Cy"], ["Ann"], ["Bob"]], "lowest first"),
        ("Missed out", ["no", "Yes", "x"], [["Cy", "Bob"]], "yes"),
    ],
)
def test_a_column_says_who_is_served_first(program, asked, values, groups, note):
    done = program.run("convert", *in_turn(program, asked.split("=")[0], values), asked, "--format", "json")
    assert [set(group) for group in json.loads(done.stdout)["served_first"]] == [set(group) for group in groups]
    assert note in done.stderr


@pytest.mark.parametrize(
    ("asked", "values", "cause"),
    [
        ("Year", ["Junior", "Senior", "Senior"], '--served-first "Year=Junior,Senior"'),
        ("Year", ["2027", "2028", "2027"], '--served-first "Year=highest"'),
        ("Band", ["1", "2", "3"], "which end goes first"),
        ("Year=Senor", ["Junior", "Senior", "Senior"], 'nobody has "Senor"'),
        ("Year=Senior,Senior", ["Junior", "Senior", "Senior"], "twice"),
    ],
)
def test_an_order_that_is_not_plain_is_refused(program, asked, values, cause):
    assert cause in program.error("allocate", *in_turn(program, asked.split("=")[0], values), asked)


def test_a_withdrawal_gives_the_market_without_that_agent(program):
    whole = {
        "agents": {"a": ["p", "q"], "b": ["p", "q"], "c": ["p", "q"], "d": ["p", "q"]},
        "jobs": {"p": ["a", ["b", "c"], "d"], "q": [["a", "b", "d"], "c"]},
        "capacities": {"p": 3, "q": 3},
        "pins": [["b", "p"]],
        "teams": [["a", "b", "c"]],
        "quotas": {"few": {"agents": ["b", "d"], "maximum": 1}, "own": {"agents": ["b"], "minimum": 1}},
        "served_first": [["b"], ["d"]],
    }
    without = {
        "agents": {"a": ["p", "q"], "c": ["p", "q"], "d": ["p", "q"]},
        "jobs": {"p": ["a", "c", "d"], "q": [["a", "d"], "c"]},
        "capacities": {"p": 3, "q": 3},
        "teams": [["a", "c"]],
        "quotas": {"few": {"agents": ["d"], "maximum": 1}},
        "served_first": [["d"]],
    }
    expected = program.json("convert", program.file("without.json", without))
    assert program.json("convert", program.file("whole.json", whole), "--withdraw", "b") == expected


def test_a_withdrawn_agent_does_not_count_for_a_balance(program, clubs):
    options = [*clubs, "--balance", "Class", "--priority", "merit.csv"]
    program.file("merit.csv", "Student,Score\nAnn Ash,70\nJon Birch,60\nCy Cedar,50\n")
    program.file("choices.csv", CHOICES + "Dee Dale,7b,Chess,Drums\n")
    withdrawn = program.json("convert", *options, "--withdraw", "dee dale", "--apart", "Dee Dale", "Ann Ash")
    program.file("choices.csv", CHOICES)
    assert withdrawn == program.json("convert", *options)


def test_a_closed_job_loses_its_seats_and_its_minimum(program):
    market = program.file("m.json", {"agents": {"a": ["p", "q"]}, "capacities": {"p": 2, "q": 1}, "minimums": {"p": 2}})
    assert program.json("allocate", market, "--close", "p")["matching"] == {"a": "q"}
    assert "take that pin away" in program.error("allocate", market, "--close", "p", "--pin", "a", "p")


def test_closing_a_job_closes_its_sittings(program, clubs):
    def closed(*arguments):
        return {job for job, seats in program.json("convert", *arguments)["capacities"].items() if seats == 0}

    days = [*clubs, "--periods", "Mon,Tue"]
    program.run("convert", *days, "-o", "days.json")
    for market in (days, ["days.json"]):
        assert closed(*market, "--close", "Chess") == {"Chess (Mon)", "Chess (Tue)"}
        assert closed(*market, "--close", "Chess (Tue)") == {"Chess (Tue)"}


def test_unknown_names_get_a_suggestion(program, clubs):
    assert '"Ann Ash"' in program.error("allocate", *clubs, "--withdraw", "Anne Ash")
    assert '"Chess"' in program.error("allocate", *clubs, "--close", "Ches")


def test_a_rule_that_was_named_is_not_replaced(program):
    market = ["--agents", program.file("choices.csv", CHOICES), "--rule", "closest"]
    earlier = program.file("old.csv", "Student,Project\nAnn Ash,Chess\n")
    for aim in (["--from", earlier], ["--even", "jobs"]):
        assert "goes only with" in program.run("allocate", *market, *aim, status=2).stderr
