"""Lists for doors, slips and the mail merge; titles and dates; and what is guarded in a CSV file."""

import csv
import html
import io
import json
import re
import zipfile

import pytest
from helpers import DEMO, PAPER, ROOT

WEEK = ["--agents", ROOT / "examples/week/pupils.csv", "--jobs", ROOT / "examples/week/workshops.csv"]
PUPILS = """Pupil,E-mail address,Class,Needs,Choice 1,Choice 2
Zoe Ash,zoe@example.org,7A,yes,Chess,Drums
Émile Oak,emile@example.org,10A,no,Chess,Drums
ben Fir,ben@example.org,7B,yes,Chess,Drums
Eva Elm,eva@example.org,7A,no,Drums,Chess
Kim Yew,kim@example.org,7B,no,Clay,
"""
WORKSHOPS = "Workshop,Seats,Supervisor\nChess,3,Ms Pine\nDrums,1,Mr Larch\nClay,0,Mr Larch\n"
TITLE = 'The agent\'s <b>job</b> & "fair"'
HEADING = ["--title", TITLE, "--date", "4 May"]


@pytest.fixture
def school(program):
    return program.tables(agents=PUPILS, jobs=WORKSHOPS)


def sheets_of(program, *arguments):
    """The pieces of text on each door list or slip."""
    page = program.run("allocate", *arguments).stdout
    assert page.startswith('<!DOCTYPE html>\n<html lang="en">')
    assert "<script" not in page
    return [
        [html.unescape(text.strip()) for text in re.split("<[^>]*>", section) if text.strip()]
        for section in re.findall("<section.*?</section>", page, re.S)
    ]


def rows_of(text, delimiter=","):
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def mail_of(program, *arguments):
    return rows_of(program.run("allocate", *arguments, "--handout", "mail").stdout)


def texts_in(workbook):
    with zipfile.ZipFile(workbook) as package:
        return [
            html.unescape(text) for text in re.findall("<t>(.*?)</t>", package.read("xl/sharedStrings.xml").decode())
        ]


def test_each_door_with_anybody_has_a_list_in_alphabetical_order(program, school):
    chess, drums = sheets_of(program, *school, "--handout", "doors", *HEADING)
    assert chess[:5] == [TITLE, "4 May", "Chess", "With Ms Pine", "Chess: 3 pupils"]
    assert chess[5:] == ["Pupil", "Class", "Here", "ben Fir", "7B", "Émile Oak", "10A", "Zoe Ash", "7A"]
    assert drums[2:5] == ["Drums", "With Mr Larch", "Drums: 1 pupil"]


def test_slips_come_by_class_and_are_kind_to_the_unplaced(program, school):
    slips = sheets_of(program, *school, "--handout", "slips")
    assert [slip[0] for slip in slips] == ["Eva Elm", "Zoe Ash", "ben Fir", "Kim Yew", "Émile Oak"]
    assert slips[0] == ["Eva Elm", "Class: 7A", "Your workshop:", "Drums", "with Mr Larch"]
    assert slips[3][2].startswith("We are sorry that we have no workshop for you yet.")


def test_the_mail_merge_has_addresses_but_the_allocation_keeps_its_columns(program, school):
    rows = mail_of(program, *school, *HEADING)
    assert rows[0] == ["Pupil", "E_mail_address", "Class", "Workshop", "Title", "Date"]
    assert rows[1] == ["Zoe Ash", "zoe@example.org", "7A", "Chess", TITLE, "4 May"]
    assert [row[3] for row in rows[1:]] == ["Chess", "Chess", "Chess", "Drums", ""]
    assert program.run("allocate", *school, *HEADING, "--format", "csv").stdout.startswith("agent,job,rank\nZoe")
    assert "example.org" not in program.run("convert", *school).stdout
    assert "example.org" not in program.run("allocate", *school, "--format", "json").stdout


def test_the_mail_merge_opens_in_an_office_program(program, school):
    for name in ("mail.csv", "mail.xlsx"):
        program.run("allocate", *school, "--handout", "mail", "-o", name)
    assert (program.folder / "mail.csv").read_bytes().startswith(b"\xef\xbb\xbfPupil,")
    assert texts_in(program.folder / "mail.xlsx")[:5] == ["Pupil", "E_mail_address", "Class", "Workshop", "Zoe Ash"]


def test_other_columns_are_handed_out_only_on_request(program, school):
    assert "Needs" not in mail_of(program, *school, "--balance", "Needs")[0]
    assert "Class" in mail_of(program, *school, "--balance", "Class")[0]
    assert "Class" not in mail_of(program, *school, "--ignore-column", "Class")[0]
    kept = ["--keep-column", "Needs", "--keep-column", "E-mail address"]
    assert mail_of(program, *school, *kept)[0] == ["Pupil", "Class", "E_mail_address", "Needs", "Workshop"]
    assert sheets_of(program, *school, *kept, "--handout", "doors")[1][3:7] == ["Pupil", "Class", "Needs", "Here"]


@pytest.mark.parametrize(
    ("header", "is_shown"),
    [("Tutor group", True), ("Which class are you in?", True), ("Klasse", True), ("Grade", False), ("Gender", False)],
)
def test_a_class_is_known_by_its_header(program, header, is_shown):
    school = program.tables(agents=PUPILS.replace("Class", header), jobs=WORKSHOPS)
    assert ("7A" in mail_of(program, *school)[1]) == is_shown


def test_a_roster_gives_the_details_of_those_who_did_not_answer(program):
    tables = program.tables(
        agents="Pupil,Choice 1,Choice 2\nAnn,Chess,Drums\n",
        roster="Pupil,Class,Email\nAnn,7A,ann@example.org\nBob,7B,bob@example.org\n",
    )
    assert [row[:3] for row in mail_of(program, *tables)[1:]] == [
        ["Ann", "7A", "ann@example.org"],
        ["Bob", "7B", "bob@example.org"],
    ]


def test_namesakes_are_printed_with_addresses_only_if_their_class_is_the_same(program):
    school = program.tables(agents=PUPILS.replace("ben Fir", "Zoe Ash"), jobs=WORKSHOPS)
    assert [row[1] for row in mail_of(program, *school) if row[0] == "Zoe Ash"] == [
        "zoe@example.org",
        "ben@example.org",
    ]
    assert sheets_of(program, *school, "--handout", "doors")[0][8:] == ["Zoe Ash", "7B", "Zoe Ash", "7A"]
    school = program.tables(agents=PUPILS.replace("Eva Elm", "Zoe Ash"), jobs=WORKSHOPS)
    assert sheets_of(program, *school, "--handout", "slips")[0][0] == "Zoe Ash (eva@example.org)"


def test_all_handouts_of_a_week_agree_with_its_timetable(program):
    timetable = {row[0]: row[1:4] for row in rows_of(program.run("allocate", *WEEK, "--format", "csv").stdout)[1:]}
    header, *rows = mail_of(program, *WEEK)
    assert header == ["Pupil", "Class", "Mon", "Tue", "Wed"]
    assert {row[0]: row[2:] for row in rows} == timetable
    assert {slip[0]: slip[3::2] for slip in sheets_of(program, *WEEK, "--handout", "slips")} == timetable
    on_doors = [
        (pupil, door[1], door[0]) for door in sheets_of(program, *WEEK, "--handout", "doors") for pupil in door[6::2]
    ]
    assert sorted(on_doors) == sorted(
        (pupil, day, job) for pupil, jobs in timetable.items() for day, job in zip(header[2:], jobs, strict=True)
    )


def test_free_periods_and_jobs_outside_the_timetable(program):
    market = {"agents": {"Ann": ["Art", "Trip"]}, "places": {"Ann": 2}, "periods": {"1": ["Art"], "2": []}}
    path = program.file("m.json", market)
    assert sheets_of(program, path, "--handout", "slips") == [["Ann", "1", "Art", "2", "Free", "Also:", "Trip"]]
    assert mail_of(program, path) == [["Name", "Period_1", "Period_2", "Place"], ["Ann", "Art", "", "Trip"]]


def test_merge_fields_differ_and_several_places_share_a_row(program):
    kept = {"name": {"Ann": "A. Ash"}, "2nd name?": {"Ann": "=1+1"}}
    market = {"agents": {"Ann": ["p", "q"], "Bob": ["r"]}, "places": {"Ann": 2}, "kept": kept}
    assert mail_of(program, program.file("m.json", market)) == [
        ["Name", "name_2", "Field_2nd_name", "Place_1", "Place_2"],
        ["Ann", "A. Ash", "'=1+1", "p", "q"],
        ["Bob", "", "", "r", ""],
    ]


@pytest.mark.parametrize("handout", ["doors", "slips", "mail"])
def test_no_handout_speaks_our_language_or_runs_a_name(program, handout):
    market = {"agents": {"<script>": ["<img>"], "Bob": []}, "kept": {"<u>": {"Bob": "<s>"}}}
    text = program.run("allocate", program.file("m.json", market), "--handout", handout).stdout
    assert not re.search(r"agent|job|rank|choice", text, re.I)
    assert handout == "mail" or not re.search("<(script|img|u|s)>", text)


def test_a_format_that_cannot_hold_the_handout_is_refused(program):
    assert "written as html, not as csv" in program.error("allocate", PAPER, "--handout", "doors", "-o", "d.csv")
    assert "csv or xlsx, not as json" in program.error("allocate", PAPER, "--handout", "mail", "--format", "json")
    assert not (program.folder / "d.csv").exists()


@pytest.mark.parametrize("command", [["allocate"], ["compare"], ["verify", "--matching", "saved.csv"]])
def test_the_title_and_date_head_every_report_as_they_were_typed(program, school, command):
    program.run("allocate", *school, "-o", "saved.csv")
    plain = [*command, *school]
    assert program.run(*plain, *HEADING).stdout.startswith(f"{TITLE}\n4 May\n\n")
    page = program.run(*plain, *HEADING, "--format", "html").stdout
    assert [html.unescape(text) for text in re.findall("<(?:title|h1)[^>]*>([^<]*)<", page)] == [TITLE, TITLE]
    assert ">4 May<" in page
    program.run(*plain, *HEADING, "-o", "report.xlsx")
    assert texts_in(program.folder / "report.xlsx")[:2] == [TITLE, "4 May"]
    assert program.json(*plain, *HEADING) == program.json(*plain) | {"title": TITLE, "date": "4 May"}
    assert "title" not in program.json(*plain)


@pytest.mark.parametrize("saved", ["saved.json", "saved.xlsx"])
def test_a_result_with_a_title_is_read_back(program, saved):
    program.run("allocate", *DEMO, *HEADING, "-o", saved)
    assert program.json("verify", *DEMO, "--matching", saved)["valid"]
    assert program.json("allocate", *DEMO, "--from", saved)["matching"] == program.json("allocate", *DEMO)["matching"]


HARMLESS = ["7A", "007", "3 May", "TRUE", "1e5", "#1", "#Ann", "'t Hooft", "a;b", "Mary-Jane"]
HARMFUL = ["=1+1", "-2+3", "@x", ";=1+1", "a;=1+1", "b; +1", 'c;"=1+1', "d;;＝1", "e\t=1+1", "f\n=1+1", "'7A", "'=2"]


def market_of(names):
    return {"agents": {name: [name] for name in names}}


def test_only_what_a_spreadsheet_would_run_is_guarded(program):
    path = program.file("m.json", market_of(HARMLESS + HARMFUL))
    text = program.run("allocate", path, "--format", "csv").stdout
    cells = [row[0] for row in rows_of(text)[1:]]
    assert cells[: len(HARMLESS)] == HARMLESS
    assert all(cell.startswith("'") for cell in cells[len(HARMLESS) :])
    assert not re.search(r'(^|[,;\t])[ "]*[=+@＝-]', text, re.M)


def test_guarded_and_bare_names_are_read_back(program):
    names = HARMLESS + HARMFUL
    path = program.file("m.json", market_of(names))
    program.run("allocate", path, "-o", "saved.csv")
    assert program.json("verify", path, "--matching", "saved.csv")["size"] == len(names)
    again = program.json("allocate", path, "--from", "saved.csv")
    assert again["warnings"] == []
    assert again["matching"] == {name: name for name in names}
    program.run("convert", path, "-o", "market.csv")
    assert json.loads(program.run("convert", "market.csv").stdout)["agents"] == market_of(names)["agents"]


def test_the_wider_guards_of_earlier_releases_are_still_undone(program):
    names = ["7A", "007", "3 May", "TRUE", "#1", "'t Hooft"]
    saved = program.file("old.csv", "agent,job,rank\n" + "".join(f"'{name},'{name},1\n" for name in names))
    assert program.json("verify", program.file("m.json", market_of(names)), "--matching", saved)["size"] == len(names)


@pytest.mark.parametrize("part", ["jobs", "capacities"])
def test_the_handouts_say_where_to_go(program, part):
    pupils = program.file(
        "p.csv", "Pupil,Which form are you in?,Choice 1,Choice 2\nAnn,7A,Clay,Chess\nBob,7A,Chess,Clay\n"
    )
    clubs = (
        "Club,Day,Room,Bring,Seats\nChess,Mon,B1,Ink,1\nChess,Tue,B2,Ink,1\nClay,Mon,<Art>,Apron,1\nClay,Tue,,Apron,1\n"
    )
    market = ["allocate", "--agents", pupils, f"--{part}", program.file("c.csv", clubs), "--pin", "Ann", "Clay (Mon)"]
    assert program.run(*market, "--handout", "mail").stdout.splitlines() == [
        "Pupil,Form,Mon,Tue,Mon_Room,Tue_Room",
        "Ann,7A,Clay,Chess,<Art>,B2",
        "Bob,7A,Chess,Clay,B1,",
    ]
    for handout in ("doors", "slips"):
        sheets = program.run(*market, "--handout", handout).stdout
        assert "Room: &lt;Art&gt;" in sheets
        assert "Apron" not in sheets
        assert "Bring: Apron" in program.run(*market, "--handout", handout, f"--{part}-role", "Bring", "kept").stdout
        assert "Room" not in program.run(*market, "--handout", handout, f"--{part}-role", "Room", "ignored").stdout
