"""The work file that the page saves."""

import base64
import html
import json
import re
import shlex

import pytest
from helpers import ROOT

SAVED = ROOT / "tests/data/saved-1/week.popmatch"
HEADER = "Name,Class,Choice 1,Choice 2\n"
PUPILS = HEADER + "Ann,7A,Chess,Art\nBob,7B,Chess,Art\nCy,7A,Judo,Art\nDi,7B,Art,Judo\n"
SEATS = "Workshop,Seats\nChess,1\nArt,3\nJudo,2\n"


def packed(name, part, text):
    return {"name": name, "part": part, "base64": base64.b64encode(text.encode()).decode()}


def setting(name, *values, table=""):
    return {"name": name, "table": table, "values": list(values), "label": "for the page"}


FILES = [packed("pupils.csv", "agents", PUPILS), packed("seats.csv", "capacities", SEATS)]
WORK = {"format": "popmatch work", "format_version": 1, "files": FILES}


def work(program, **fields):
    return program.file("week.popmatch", WORK | fields)


def test_its_market_is_that_of_its_tables_and_settings(program):
    settings = [
        setting("pin", "Cy", "Art"),
        setting("seats", "Judo", "1-4"),
        setting("may_close", "on"),
        setting("roles", "Class", "kept", table="agents"),
    ]
    files = [*FILES, packed("more.csv", "late", HEADER + "Zoë,7A,Art,Judo\n"), packed("old.csv", "none", "?")]
    fields = {"settings": settings, "unknown": [{"to": "us"}]} | WORK | {"files": files}
    tables = program.tables(agents=PUPILS, capacities=SEATS, late=HEADER + "Zoë,7A,Art,Judo\n")
    flags = ["--pin", "Cy", "Art", "--seats", "Judo", "1-4", "--may-close", "--role", "Class", "kept"]
    market = program.json("convert", *tables, *flags)
    assert program.json("convert", program.file("any name", fields)) == market
    assert program.json("convert", "-", input="\ufeff" + json.dumps(fields)) == market


def test_further_options_add_to_it_or_overrule_it(program):
    path = work(program, settings=[setting("seats", "Art", "5"), setting("withdraw", "Di")])
    market = program.json("convert", path, "--seats", "Art", "7", "--withdraw", "Cy", "--role", "Choice 2", "ignored")
    assert (market["agents"], market["capacities"]["Art"]) == ({"Ann": ["Chess"], "Bob": ["Chess"]}, 7)
    newer = program.run("convert", path, *program.tables(agents=PUPILS + "Ed,7A,Art,Judo\n"))
    assert list(json.loads(newer.stdout)["agents"]) == ["Ann", "Bob", "Cy", "Ed"]
    assert "the work's own pupils.csv was not read" in newer.stderr


def test_allocate_takes_its_options_as_defaults(program):
    options = {"rule": "generous", "seed": "7", "effort": "3", "even": "jobs", "fill": "yes"}
    path = work(program, options=options, title="Our week", date="3 May")
    found = program.json("allocate", path)
    assert [found["rule"], found["seed"], found["effort"], found["aims"]["even"], found["fill"]] == [
        "generous",
        7,
        3,
        "jobs",
        True,
    ]
    assert program.json("allocate", path, "--seed", 0, "--rule", "least-rank")["seed"] == 0
    report = program.run("allocate", path, "--date", "4 May").stdout
    assert "Our week" in report and "4 May" in report and "3 May" not in report


def test_its_result_is_written_unless_something_changes(program):
    by_seed = [program.json("allocate", work(program), "--seed", seed) for seed in range(8)]
    usual = by_seed[0]["matching"]
    other = next(result for result in by_seed if result["matching"] != usual)
    path = work(program, result=json.dumps(other))
    for same in ([], ["--seed", 0], ["--nouns", "pupil", "club"], ["--keep-column", "Class"]):
        assert program.json("allocate", path, *same)["matching"] == other["matching"]
    for change in (["--effort", 9], ["--seats", "Art", "3"]):
        assert program.json("allocate", path, *change)["matching"] == usual


def test_a_result_that_does_not_fit_its_tables_is_refused(program):
    result = json.dumps(program.json("allocate", work(program)))
    path = work(program, result=result, settings=[setting("close", "Chess")])
    assert "the saved allocation in week.popmatch" in program.error("allocate", path)


def test_it_allocates_again_from_the_published_one_and_the_report_says_how(program):
    told = {"Ann": "Art", "Bob": "Art", "Cy": "Art", "Di": "Judo"}
    earlier = packed("last.csv", "from", "Name,Workshop\nAnn,Art\nBob,Chess\nCy,Judo\nDi,Judo\n")
    assert program.json("allocate", work(program, files=[*FILES, earlier]))["matching"]["Bob"] == "Chess"
    path = work(program, files=[*FILES, earlier], published=json.dumps({"matching": told}))
    again = program.json("allocate", path, "--withdraw", "Ann")
    assert again["matching"] == {"Bob": "Art", "Cy": "Art", "Di": "Judo"}
    report = program.run("allocate", path, "--withdraw", "Ann", "--format", "html").stdout
    command = shlex.split(html.unescape(re.search(r"popmatch (solve [^<]*)", report)[1]))
    assert command[:4] == ["solve", "week.popmatch", "--withdraw", "Ann"]
    assert program.json(*command)["matching"] == again["matching"]


def test_the_work_that_version_1_saved_still_opens(program):
    saved = json.loads(json.loads(SAVED.read_text())["result"])
    assert program.json("allocate", SAVED)["matching"] == saved["matching"]
    assert "A made-up project week" in program.run("allocate", SAVED, "--handout", "slips", "--format", "html").stdout


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"files": 3, "format_version": 2}, "saved by a later popmatch"),
        ({"format_version": "1"}, '"format_version" must be a whole number'),
        ({"files": {}}, '"files" must be a list'),
        ({"files": []}, "none of this work's files holds the agents' choices"),
        ({"files": [FILES[0] | {"base64": "abc"}]}, '"pupils.csv" is damaged'),
        ({"files": [FILES[0] | {"base64": "a=c="}]}, '"pupils.csv" is damaged'),
        ({"files": [{"name": "pupils.csv", "part": "agents"}]}, 'needs a "name" and its "base64"'),
        ({"files": [FILES[0] | {"part": "pupils"}]}, 'has the unknown part "pupils"'),
        ({"files": [FILES[0], FILES[0]]}, 'both have the part "agents"'),
        ({"files": [packed("inner", "file", json.dumps(WORK))]}, "inner is a work file too"),
        ({"published": json.dumps(WORK)}, "is a work file too"),
        (
            {"files": [packed("pupils.csv", "agents", PUPILS + "Ed,7A,Jugo,Art\n"), FILES[1]]},
            "pupils.csv:6: unknown job",
        ),
        ({"title": 3}, '"title" must be text'),
        ({"result": {}}, '"result" must be text'),
        ({"settings": [setting("colour", "red")]}, 'week.popmatch:1: there is no option "colour"'),
        ({"settings": [setting("pin", "Ann")]}, "`pin` lacks a value"),
        ({"settings": [setting("pins", "pins.csv")]}, 'the setting "pins" names a file'),
        ({"options": {"seed": "-1"}}, "seed must be a whole number"),
        ({"options": {"rule": "best"}}, "`rule` must be"),
        ({"options": {"fill": "no"}}, 'fill must be "yes" or empty'),
    ],
)
def test_a_bad_one_gets_a_clear_error(program, fields, cause):
    assert cause in program.error("allocate", work(program, **fields))


def test_one_that_is_cut_short_gets_a_clear_error(program):
    whole = json.dumps(WORK)
    for length in (10, 30, 100, whole.index("}") + 1, len(whole) - 1):
        assert "week.popmatch:1: this is not valid JSON" in program.error(
            "allocate", program.file("week.popmatch", whole[:length])
        )


def test_it_is_no_table(program):
    path = work(program)
    assert "Give it by itself" in program.error("allocate", "--agents", path)
    assert "Give it by itself" in program.error("allocate", *program.tables(agents=PUPILS), "--jobs", path)
    assert "has no published allocation" in program.error("allocate", path, "--from", path)
