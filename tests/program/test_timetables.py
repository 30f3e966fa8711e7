"""What comes out of a market with periods or quotas, and what is read back."""

import csv
import io
import json
from collections import Counter

import pytest
from helpers import ROOT

WEEK = ["--agents", ROOT / "examples/week/pupils.csv", "--jobs", ROOT / "examples/week/workshops.csv"]
CHESS = ["Chess (Mon)", "Chess (Tue)"]
SMALL = {
    "agents": {"Ann": [CHESS, "Drums", "Clay"], "Bob": ["Clay", CHESS, "Drums"]},
    "places": {"Ann": 2, "Bob": 2},
    "periods": {"Mon": ["Chess (Mon)", "Clay"], "Tue": ["Chess (Tue)", "Drums"]},
    "quotas": {"Chess once": {"each": "agent", "jobs": CHESS, "maximum": 1}},
}
SMALL_AS_CSV = "agent,Mon,Tue,Mon rank,Tue rank\nAnn,Chess,Drums,1,2\nBob,Clay,Chess,1,2\n"
APART = {
    "agents": {"Ann": ["p", "q"], "Bob": ["p", "r", "q"]},
    "capacities": {"p": 2, "q": 2, "r": 0},
    "quotas": {"Apart": {"each": "job", "agents": ["Ann", "Bob"], "maximum": 1}},
}


def said(program, *arguments, **more):
    """The text, without its line breaks."""
    return " ".join(program.run(*arguments, **more).stdout.split())


def test_csv_has_a_column_for_each_period(program):
    assert program.run("allocate", program.file("m.json", SMALL), "--format", "csv").stdout == SMALL_AS_CSV


def test_text_and_html_show_the_timetable(program):
    name = program.file("m.json", SMALL)
    text = said(program, "allocate", name)
    assert "Agent Mon Tue Ann Chess (1st) Drums (2nd) Bob Clay (1st) Chess (2nd)" in text
    assert "has a better average choice than this one's 1.50." in text
    assert "The ranks add up to 6: the best possible." in said(program, "allocate", name, "--explain")
    assert "<td>Ann</td><td>Chess</td><td>Drums</td>" in program.run("allocate", name, "--format", "html").stdout


AWKWARD = {
    "agents": {
        "=1+1": ["Trip", "a; b", "a", "c"],
        "007": ["Art (Mon)", "Art (2)"],
        "agent": ["Art", "=Sum (2)"],
        "Idle": [],
    },
    "places": {"=1+1": 4, "007": 2, "agent": 2},
    "periods": {"Mon": ["Trip", "Art", "Art (Mon)"], "2": ["Trip", "Art (2)", "=Sum (2)"]},
    "kept": {"Mon": {"007": "Art"}},
}


@pytest.mark.parametrize("saved", ["r.csv", "r.xlsx"])
@pytest.mark.parametrize("market", [SMALL, AWKWARD], ids=["plain", "awkward"])
def test_verify_and_pins_read_a_timetable_back(program, market, saved):
    name = program.file("m.json", market)
    result = program.json("allocate", name)
    program.run("allocate", name, "-o", saved)
    verdict = program.json("verify", name, "--matching", saved)
    assert (verdict["size"], verdict["profile"], verdict["warnings"]) == (result["size"], result["profile"], [])
    pairs = [[agent, job] for agent, jobs in result["matching"].items() for job in jobs]
    assert sorted(program.json("convert", name, "--pins", saved)["pins"]) == sorted(pairs)


def test_a_job_stands_under_each_of_its_periods_or_in_the_last_column(program):
    text = program.run("allocate", program.file("m.json", AWKWARD), "--format", "csv").stdout
    rows = list(csv.reader(io.StringIO(text)))
    assert rows[0][3] == "No period"
    assert rows[1][:4] == ["'=1+1", "Trip", "Trip", "a; b; a; c"]
    assert rows[2][1:3] == ["Art (Mon)", "Art"]
    assert rows[3][1:3] == ["Art", "'=Sum"]


def test_an_edited_timetable_is_checked(program):
    name = program.file("m.json", SMALL)

    def problems(table):
        return program.json("verify", name, "--matching", program.file("t.csv", table), status=1)["problems"]

    assert problems("Name,Mon,Tue\nAnn,Drums,\nBob,,\n") == ['t.csv:2: the period "Mon" has no job "Drums"']
    assert "Chess once" in problems("Name,Mon,Tue\nAnn,chess,Chess\nBob,,\n")[0]
    verdict = program.json(
        "verify", name, "--matching", program.file("t.csv", "Class,Name,Mon\n7a,Ann,Clay\n7b,Bob,\n")
    )
    assert verdict["size"] == 1
    assert verdict["warnings"] == ['the timetable has no column for these periods: "Tue"']


def test_a_row_for_each_pair_is_still_read(program):
    table = program.file("t.csv", "agent,job,Mon\nAnn,Chess (Mon),x\nAnn,Drums,x\nBob,,\n")
    assert program.json("verify", program.file("m.json", SMALL), "--matching", table)["size"] == 2


def test_a_filled_seat_is_marked_and_read_back(program):
    market = {"agents": {"Ann": ["p"], "Bob": []}, "capacities": {"p": 2}, "periods": {"Mon": ["p"]}}
    program.run("allocate", program.file("m.json", market), "--fill", "-o", "r.csv")
    assert (program.folder / "r.csv").read_text() == "agent,Mon,Mon rank\nAnn,p,1\nBob,p,not chosen\n"
    assert program.json("verify", "m.json", "--matching", "r.csv")["valid"]


def test_too_many_periods_for_columns_give_a_row_for_each_pair(program):
    jobs = [f"j{at}" for at in range(101)]
    market = {"agents": {"Ann": jobs}, "periods": {f"at {job}": [job] for job in jobs}}
    assert program.run("allocate", program.file("m.json", market), "--format", "csv").stdout == (
        "agent,job,rank\nAnn,j0,1\n"
    )


def test_stages_and_their_prices_survive_json(program):
    result = program.json("allocate", program.file("m.json", APART))
    assert result["stages"][-1] == {"name": "total rank", "value": 3, "bound": 3}
    assert result["without_quotas"] == {"size": 2, "worst_rank": 1, "total_rank": 2, "best_found": False}
    assert "agent_margin" not in result
    verdict = program.json("verify", "m.json", "--matching", program.file("r.json", result))
    assert "the prices prove the bounds stated with them" in verdict["checked"]
    assert (verdict["margin"], verdict["agent_margin"], verdict["popular"], verdict["stable"]) == (None,) * 4


@pytest.mark.parametrize(
    ("prices", "status", "cause"),
    [
        ({"denominator": 0}, 2, "at least 1"),
        ({"rows": [["agent", "Ann", 10**15 + 1]]}, 2, "a price must be"),
        ({"rows": [["agent", "Ann", 1], ["agent", "Ann", 2]]}, 2, "given twice"),
        ({"rows": [["agent", "Ann"]]}, 2, "a row of prices is"),
        ({"earlier": {"size": -1}}, 2, "an earlier stage's price"),
        ({"rows": [["quota", "Together", "p", 1]]}, 1, 'unknown quota "Together"'),
        ({"rows": [["quota", "Apart", None, 1]]}, 1, "no such row"),
    ],
)
def test_bad_prices_get_their_line_and_cause(program, prices, status, cause):
    result = program.json("allocate", program.file("m.json", APART))
    result["stage_prices"] = [{"stage": "total rank", "bound": 3} | prices]
    done = program.run("verify", "m.json", "--matching", program.file("r.json", json.dumps(result)), status=status)
    assert "r.json:1" in done.stdout + done.stderr
    assert cause in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("change", "sentence"),
    [
        ({}, 'The quota "Apart" costs 1 step in all, where a step is one agent moving down one choice.'),
        ({"capacities": {"p": 2, "q": 0, "r": 0}}, "costs 1 placement: without it, there would be 2, not 1."),
        ({"capacities": {"p": 1, "q": 1, "r": 0}}, 'The quota "Apart" costs nothing'),
    ],
)
def test_the_report_says_what_the_quotas_cost(program, change, sentence):
    assert sentence in said(program, "allocate", program.file("m.json", APART | change))


def test_the_report_names_the_period_that_lacks_seats(program):
    market = SMALL | {"capacities": {"Chess (Mon)": 2, "Clay": 2, "Chess (Tue)": 0, "Drums": 1}}
    text = said(program, "allocate", program.file("m.json", market))
    assert "Tue lacks 1 seat: it has 1 for 2 agents." in text
    assert "Mon lacks" not in text


def test_why_names_the_period_or_the_quota(program):
    text = said(program, "allocate", program.file("m.json", SMALL), "--why", "Ann")
    assert 'Chess (Tue) (1st choice): they have Chess (Mon), and the quota "Chess once" allows no more.' in text
    market = SMALL | {"agents": {"Ann": ["Clay", "Chess (Mon)", "Drums"], "Bob": ["Chess (Tue)"]}}
    text = said(program, "allocate", program.file("m.json", market), "--why", "Ann")
    assert "in Mon they have Clay, which they like at least as much." in text
    text = said(program, "allocate", program.file("m.json", APART), "--why", "Ann")
    assert 'it has an empty seat, but the quota "Apart" is full, with Bob.' in text


def test_why_names_the_second_supervisor(program):
    supervisors = {"Ito": {"jobs": ["p"], "capacity": 2}, "Roe": {"jobs": ["p", "r"], "capacity": 1}}
    market = {"agents": {"Ann": ["p", "q"], "Bob": ["r"]}, "supervisors": supervisors}
    text = said(program, "allocate", program.file("m.json", market), "--why", "Ann")
    assert "it has an empty seat, but its supervisor Roe is full, with 1." in text


def test_compare_and_verify_speak_of_no_margin(program):
    name = program.file("m.json", SMALL)
    candidates = program.json("compare", name)["candidates"]
    assert {each["name"] for each in candidates} == {"rank-maximal", "generous", "least-rank", "allocate"}
    assert {each["agent_margin"] for each in candidates} == {None}
    assert "Pairs First Top three Worst rank Total rank" in said(program, "compare", name, "--explain")
    assert "Places filled 1st choice Worst Average Recommended 4 2 2 1.50" in said(program, "compare", name)
    assert "least-rank,4,2,4,2,,,," in program.run("compare", name, "--format", "csv").stdout
    text = said(program, "verify", name, "--matching", program.file("t.csv", SMALL_AS_CSV))
    assert text.startswith("The matching is valid. All 2 agents are placed, with 4 places filled.")
    assert "popular" not in text


def test_pairs_refuses_a_quota(program):
    market = {"agents": {"Ann": ["p"]}, "jobs": {"p": ["Ann"]}, "quotas": {"None": {"maximum": 0}}}
    assert "quotas" in program.error("pairs", program.file("m.json", market))


def test_the_example_week_is_full_balanced_and_proved(program):
    options = [*WEEK, "--balance", "Class", "--keep-column", "Class"]
    assert all(stage["value"] == stage["bound"] for stage in program.json("allocate", *options)["stages"])
    assert "Balancing by Class costs" in said(program, "allocate", *options)
    program.run("allocate", *options, "-o", "week.csv")
    rows = list(csv.DictReader(io.StringIO((program.folder / "week.csv").read_text())))
    days = ["Mon", "Tue", "Wed"]
    assert len(rows) == 60
    assert all(len({row[day] for day in days} - {""}) == 3 for row in rows)
    seats = {row["Workshop"]: int(row["Seats"]) for row in csv.DictReader(io.StringIO(WEEK[3].read_text()))}
    groups = Counter((day, row[day], row["Class"]) for row in rows for day in days)
    assert all(count <= -(-seats[workshop] // 3) for (_, workshop, _), count in groups.items())
    assert program.json("verify", *options, "--matching", "week.csv")["size"] == 180
    assert len(program.json("convert", *options, "--pins", "week.csv")["pins"]) == 180
