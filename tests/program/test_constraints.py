from pathlib import Path

import openpyxl
import pytest
from helpers import ROOT

CHOICES = "Student,Choice 1,Choice 2\nAnn,p,q\nBob,p,r\nCy,q,p\n"
AGENTS = {"Ann": ["p", "q"], "Bob": ["p", "r"], "Cy": ["q", "p"]}
SEATS = {"p": 2, "q": 2, "r": 1}
BASE = {"agents": AGENTS, "capacities": SEATS}
PLAIN_SEATS = "Project,Seats\np,2\nq,2\nr,1\n"
LED_SEATS = "Project,Seats,Supervisor\np,2,Ito\nq,2,Ito\nr,1,\n"
ITO = {"jobs": ["p", "q"], "capacity": 2}
DEPARTMENT = ["--agents", ROOT / "examples/students.csv", "--capacities", ROOT / "examples/department/projects.csv"]


@pytest.mark.parametrize(
    ("seats", "option", "table", "expected"),
    [
        (
            "Project,Max,Min,May close\np,2,2,yes\nq,2,1,no\nr,1,,\n",
            None,
            "",
            {"minimums": {"p": 2, "q": 1}, "may_close": ["p"]},
        ),
        (
            "Project,Seats,Lecturer,Lecturer capacity\np,2,Ito,2\nq,2,ito,\nr,1,,\n",
            None,
            "",
            {"supervisors": {"Ito": ITO}},
        ),
        (LED_SEATS, None, "", {"supervisors": {"Ito": {"jobs": ["p", "q"]}}}),
        (LED_SEATS, "--supervisors", "Ito,2\n", {"supervisors": {"Ito": ITO}}),
        (
            LED_SEATS,
            "--supervisors",
            "Name,Max,Min,Max projects\nIto,2,1,1\n",
            {"supervisors": {"Ito": ITO | {"minimum": 1, "open_jobs": 1}}},
        ),
        (PLAIN_SEATS, "--supervisors", 'Supervisor,Projects,Capacity\nIto,"p, q",2\n', {"supervisors": {"Ito": ITO}}),
        (PLAIN_SEATS, "--pins", "Ann,r\n", {"pins": [["Ann", "r"]]}),
        (PLAIN_SEATS, "--pins", "agent,job,rank\nAnn,q,2\nBob,,\n", {"pins": [["Ann", "q"]]}),
        (PLAIN_SEATS, "--pins", "Student,Project\n", {}),
        (
            PLAIN_SEATS,
            "--bans",
            "Opiskelija;Aihe\nann;p\nBob;p, r\n",
            {"bans": [["Ann", "p"], ["Bob", "p"], ["Bob", "r"]]},
        ),
        (PLAIN_SEATS, "--teams", "Ann,Cy\n", {"teams": [["Ann", "Cy"]]}),
        (PLAIN_SEATS, "--teams", "Student,Team\nAnn,1\nBob,2\nCy,1\n", {"teams": [["Ann", "Cy"]]}),
        (PLAIN_SEATS, "--teams", "Team,Members\nOwls,Ann; Cy\n", {"teams": [["Ann", "Cy"]]}),
        (PLAIN_SEATS, "--roster", "Ann\nBob\nCy\nDee\n", {"agents": AGENTS | {"Dee": []}}),
    ],
)
def test_tables_state_constraints(program, seats, option, table, expected):
    more = [option, program.file("t.csv", table)] if option else []
    market = program.json(
        "convert", "--agents", program.file("a.csv", CHOICES), "--capacities", program.file("s.csv", seats), *more
    )
    assert market == BASE | expected
    assert program.json("convert", program.file("m.json", market)) == market


def test_a_workbook_holds_them_all(program):
    book = openpyxl.Workbook()
    sheets = {
        "Students": CHOICES,
        "Projects": LED_SEATS,
        "Supervisors": "Name,Capacity\nIto,2",
        "Pins": "Bob,r",
        "Bans": "Cy,q",
        "Teams": "Ann,Cy",
        "Roster": "Name\nAnn\nBob\nCy\nDee",
    }
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(program.folder / "all.xlsx")
    result = program.json("allocate", "all.xlsx")
    assert result["matching"] == {"Ann": "p", "Bob": "r", "Cy": "p", "Dee": None}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "2 2 1\n1 1 2\n2 2\n1 1 1\n2 1 1\n1 2 2 1\n",
            {"supervisors": {"1": {"jobs": ["1", "2"], "capacity": 2, "ranking": ["2", "1"]}}},
        ),
        (
            "2 2 1\n1: 1 2\n2: 2\n1: 1: 1: 1\n2: 0: 1: 1\n1: 1: 2: 2: \n\ninstance generation parameters\n",
            {"minimums": {"1": 1}, "supervisors": {"1": {"jobs": ["1", "2"], "capacity": 2, "minimum": 1}}},
        ),
        ("2 2\n1: 1 2\n2: 2\n1: 1: 1: \n2: 0: 1: \n", {"minimums": {"1": 1}}),
    ],
)
def test_glasgow_files_with_lecturers_and_minimums(program, text, expected):
    assert program.json("convert", program.file("g.txt", text)) == {"agents": {"1": ["1", "2"], "2": ["2"]}} | expected


def test_a_format_holds_a_constraint_or_refuses_it(program):
    market = BASE | {"jobs": dict.fromkeys(SEATS), "minimums": {"p": 1}}
    text = program.run("convert", program.file("m.json", market), "--format", "text").stdout
    assert program.json("convert", program.file("m.txt", text))["minimums"] == {"p": 1}
    assert "cannot hold" in program.error("convert", "m.json", "--format", "csv")
    for more in (["--may-close"], ["--pin", "Ann", "p"], ["--ban", "Ann", "p"]):
        assert "cannot hold" in program.error("convert", "m.json", *more, "--format", "text")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"minimums": {"r": 2}}, "a minimum of 2, but only 1 seat"),
        ({"pins": [["Ann", "p"]], "bans": [["Ann", "p"]]}, "both pinned"),
        ({"pins": [["Ann", "p"], ["Ann", "q"]]}, "more jobs than"),
        ({"teams": [["Ann", "Bob", "Cy"]]}, "no job has more than 2 seats"),
        ({"teams": [["Ann", "Bob"], ["Cy", "Ann"]]}, "twice"),
        ({"bans": [["Anne", "p"]]}, 'did you mean "Ann"'),
        ({"supervisors": {"Ito": ITO | {"ranking": ["Ann"]}, "Roe": ITO}}, "can have no ranking"),
        ({"supervisors": {"Ito": ITO | {"target": 1}}}, 'unknown key "target"'),
    ],
)
def test_a_contradiction_gets_its_line_and_cause(program, change, cause):
    message = program.error("allocate", program.file("m.json", BASE | change))
    assert "m.json:1" in message and cause in message


def test_an_unknown_supervisor_gets_its_line(program):
    files = ["--agents", program.file("a.csv", CHOICES), "--capacities", program.file("s.csv", LED_SEATS)]
    assert 's.csv:2: unknown supervisor "Ito"' in program.error(
        "allocate", *files, "--supervisors", program.file("t.csv", "Itoh,2")
    )
    assert "--supervisors" in program.error("allocate", *files, "--jobs", program.file("t.csv", "name,capacity\nIto,2"))


@pytest.mark.parametrize("rule", ["stable", "popular", "fully-popular", "agent-popular"])
def test_a_rule_refuses_what_it_cannot_honour(program, rule):
    market = program.file("m.json", BASE | {"jobs": dict.fromkeys(SEATS), "minimums": {"p": 1}})
    assert "least-rank" in program.error("solve", market, "--rule", rule)


@pytest.mark.parametrize(
    ("change", "words", "checkable"),
    [
        (
            {"capacities": SEATS | {"q": 3}, "minimums": {"q": 3}},
            "q needs 3, but only Ann and Cy chose it.\nTo end this clash: allow q to close",
            True,
        ),
        ({"minimums": {"p": 2, "q": 1}, "supervisors": {"Ito": ITO}}, "Ito can supervise only 2", True),
        ({"pins": [["Ann", "r"], ["Bob", "r"]]}, "the pins give it 2 agents", True),
        ({"minimums": {"r": 1}, "teams": [["Ann", "Bob"]]}, "r needs 1, but nobody chose and may have it", True),
        (
            {"minimums": {"p": 1, "q": 1}, "supervisors": {"Ito": ITO | {"open_jobs": 1}}},
            "q needs 1\nIto may open only 1 job",
            False,
        ),
    ],
)
def test_a_clash_is_named_and_its_proof_is_checked(program, change, words, checkable):
    market = program.file("m.json", BASE | change)
    result = program.json("allocate", market, status=1)
    assert words in result["reason"]["text"]
    verdict = program.json("verify", market, "--matching", program.file("r.json", result))
    assert verdict["checked" if checkable else "not_checked"] == ["no matching meets the constraints"]
    assert "No rule found" in program.run("compare", market).stdout


def test_verify_names_each_broken_constraint(program):
    market = BASE | {
        "minimums": {"r": 1},
        "supervisors": {"Ito": ITO | {"open_jobs": 1}},
        "pins": [["Ann", "q"]],
        "bans": [["Bob", "p"]],
        "teams": [["Bob", "Cy"]],
    }
    verdict = program.json(
        "verify", program.file("m.json", market), "--matching", program.file("t.csv", "Ann,p\nBob,p\nCy,q"), status=1
    )
    for words in ("banned", "pinned", "capacity of 2", "may open 1 job", "at least 1", "are a team"):
        assert sum(words in problem for problem in verdict["problems"]) == 1


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"bans": [["Bob", "p"]]}, "banned"),
        ({"minimums": {"r": 1}}, "Bob is needed at r"),
        ({"supervisors": {"Ito": ITO}, "pins": [["Ann", "q"], ["Cy", "q"]]}, "its supervisor Ito is full"),
        ({"minimums": {"p": 2}, "may_close": ["p"], "pins": [["Ann", "q"], ["Cy", "q"]]}, "runs only with at least 2"),
    ],
)
def test_why_names_the_constraint(program, change, words):
    assert words in program.json("allocate", program.file("m.json", BASE | change), "--why", "Bob")["why"]


def test_a_filled_seat_is_marked_in_every_output(program):
    arguments = [*DEPARTMENT, "--roster", ROOT / "examples/department/roster.csv"]
    assert len(program.json("allocate", *arguments, "--fill")["filled"]) == 2
    for name in ("r.csv", "r.xlsx", "r.json"):
        program.run("allocate", *arguments, "--fill", "-o", name)
        assert program.json("verify", *arguments, "--matching", name)["size"] == 40
    for form in ("text", "csv", "html"):
        assert program.run("allocate", *arguments, "--fill", "--format", form).stdout.count("not chosen") >= 2


def test_those_with_no_team_are_not_one(program):
    agents = program.file("a.csv", "Name,Team,Choice 1\nAnn,No team,p\nBob,no team,q\nCy,A,p\nDee,A,p\n")
    assert program.json("convert", "--agents", agents, "--capacity", 3)["teams"] == [["Cy", "Dee"]]


def test_a_team_with_no_common_choice_needs_attention(program):
    market = program.file("m.json", {"agents": {**AGENTS, "Dee": ["r"]}, "capacities": SEATS, "teams": [["Cy", "Dee"]]})
    assert "Teams whose members have no choice in common: (Cy and Dee)." in program.run("allocate", market).stdout


@pytest.mark.parametrize(("option", "table"), [("--teams", "Anne,Bobby\nCy,Ann\n"), ("--bans", "Anne,pp\nBob,r\n")])
def test_misspelt_names_are_not_taken_for_a_header(program, option, table):
    arguments = ["--agents", program.file("a.csv", CHOICES), "--capacity", 2, option, program.file("t.csv", table)]
    assert f"{option}-header 1" in program.error("convert", *arguments)
    assert len(program.json("convert", *arguments, f"{option}-header", 1)[option[2:]]) == 1


@pytest.mark.parametrize("header", ["Max groups", "Projects"])
@pytest.mark.parametrize(("role", "key"), [("open-jobs", "open_jobs"), ("supervisor-capacity", "capacity")])
def test_a_supervisors_count_of_groups_is_asked_about(program, header, role, key):
    arguments = ["--agents", program.file("a.csv", CHOICES), "--capacities", program.file("s.csv", LED_SEATS)]
    arguments += ["--supervisors", program.file("t.csv", f"Supervisor,{header}\nIto,1\n")]
    assert f'--supervisors-role "{header}" {role}' in program.error("convert", *arguments)
    assert program.json("convert", *arguments, "--supervisors-role", header, role)["supervisors"]["Ito"][key] == 1


def test_the_first_lines_say_what_a_frame_leaves_open(program):
    market = program.file("m.json", {**BASE, "minimums": {"q": 2}, "may_close": ["q"]})
    assert "a better choice, with the same jobs open, unless" in " ".join(
        program.run("allocate", market).stdout.split()
    )
    by_hand = program.file("by_hand.csv", "agent,job\nAnn,p\nBob,r\nCy,p\n")
    headline = program.run(
        "verify", market, "--matching", by_hand, "--place", "all", "--worst-rank", "least"
    ).stdout.split("\n\n")[0]
    assert "meets the aims better was not checked" in " ".join(headline.split())


def test_filling_is_not_advised_after_it_was_tried(program):
    market = program.file("m.json", {"agents": {"Ann": ["p"], "Bob": []}})
    assert "gives out leftover seats" in program.run("allocate", market).stdout
    assert "No leftover seat could take them" in program.run("allocate", market, "--fill").stdout


def test_a_made_up_market_on_which_the_solvers_diving_aborted(program):
    market = Path(__file__).parent.parent / "data" / "crossed-bounds.json"
    result = program.json("solve", market, "--rule", "least-rank")
    assert (result["size"], result["total_rank"]) == (167, 275)
