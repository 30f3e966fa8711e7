import csv

import openpyxl
from helpers import DEMO

RISKY = ["=1+1", "@home", "+1", "-2", "007", "<b>bold</b>", "1/2", "Zoë"]


def risky_market(program):
    return program.file("m.json", {"agents": {name: [name] for name in RISKY}})


def test_the_workbook_has_its_sheets_and_agrees_with_json(program):
    program.run("solve", *DEMO, "--rule", "stable", "-o", "r.xlsx")
    book = openpyxl.load_workbook(program.folder / "r.xlsx")
    matching = program.json("solve", *DEMO, "--rule", "stable")["matching"]
    assert book.sheetnames == ["Summary", "By agent", "By job", "Unplaced", "Proof"]
    assert all(sheet.freeze_panes == "A2" for sheet in book.worksheets[1:])
    assert {row[0]: row[1] for row in list(book["By agent"].values)[1:]} == matching
    assert [row[0] for row in list(book["Unplaced"].values)[1:]] == [
        agent for agent, job in matching.items() if not job
    ]
    for sheet in ("By agent", "By job"):
        verdict = program.json(
            "verify", *DEMO, "--matching", "r.xlsx", "--matching-sheet", sheet, "--require", "stable"
        )
        assert verdict["size"] == sum(map(bool, matching.values()))


def test_names_stay_text_in_a_workbook(program):
    program.run("solve", risky_market(program), "-o", "r.xlsx")
    book = openpyxl.load_workbook(program.folder / "r.xlsx")
    assert [(cell.value, cell.data_type) for cell in book["By agent"]["A"][1:]] == [(name, "s") for name in RISKY]
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_names_stay_text_in_csv(program):
    program.run("solve", risky_market(program), "-o", "r.csv")
    text = (program.folder / "r.csv").read_text("utf-8")
    assert text.startswith("\ufeffagent,job,rank\n")
    names = [row[1] for row in csv.reader(text.splitlines()[1:])]
    assert names == ["'=1+1", "'@home", "'+1", "'-2", "007", "<b>bold</b>", "1/2", "Zoë"]
    assert program.json("verify", "m.json", "--matching", "r.csv")["size"] == len(RISKY)


def test_csv_guards_nothing_that_a_spreadsheet_would_not_run(program):
    names = ["s12", "Ada Abara", "Room 12", "TRUE", "false", "May 12", "12 March"]
    market = program.file("m.json", {"agents": {name: [] for name in names}})
    rows = csv.reader(program.run("solve", market, "--format", "csv").stdout.splitlines()[1:])
    assert [row[0] for row in rows] == names


def test_control_characters_never_reach_a_terminal(program):
    name = "\x1b[2J\x9bx"
    market = program.file("m.json", {"agents": {name: ["j", "k"], "b": ["j"]}, "jobs": {"j": [name, "b"], "k": []}})
    for arguments in (["solve"], ["solve", "--why", "b"], ["solve", "--why", "j"], ["compare"], ["pairs"], ["convert"]):
        done = program.run(*arguments, market)
        assert not {"\x1b", "\x9b"} & set(done.stdout + done.stderr)
