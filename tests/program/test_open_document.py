"""LibreOffice's spreadsheets. All names are made up."""

import io
import zipfile

import pytest

HIDDEN = '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>'


def cell(text="", more=""):
    return f"<table:table-cell {more}><text:p>{text}</text:p></table:table-cell>"


def typed(kind, attribute, value, more=""):
    return cell("as shown", f'office:value-type="{kind}" office:{attribute}="{value}" {more}')


def score(value, more=""):
    return typed("float", "value", value, more)


def row(*cells, more=""):
    body = "".join(each if each.startswith("<table:") else cell(each) for each in cells)
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row {more}>{body}{rest}</table:table-row>"


def sheet(name, *rows, style="shown"):
    rest = row(more='table:number-rows-repeated="1048000"')
    return f'<table:table table:name="{name}" table:style-name="{style}">{"".join(rows)}{rest}</table:table>'


def document(*sheets, kind="spreadsheet", manifest="<manifest/>"):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", f"application/vnd.oasis.opendocument.{kind}")
        archive.writestr("META-INF/manifest.xml", manifest)
        archive.writestr("content.xml", f"<d>{HIDDEN}<office:{kind}>{''.join(sheets)}</office:{kind}></d>")
    return saved.getvalue()


HEADER = row("Student", "Choice 1", "Choice 2")
STUDENTS = sheet("Students", HEADER, row("Ann", "p", "q"), row("Bob", "q"))
COVERED = "<table:covered-table-cell><text:p>9</text:p></table:covered-table-cell>"


def test_sheets_play_their_parts(program):
    seats = sheet("Capacities", row("Project", "Seats"), row("p", score(2)), row("q", score("3.0")))
    market = program.json("convert", program.file("b.ods", document(STUDENTS, seats)))
    assert (market["agents"], market["capacities"]) == ({"Ann": ["p", "q"], "Bob": ["q"]}, {"p": 2, "q": 3})


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (cell("Da<text:span>ta</text:span><text:s/>mi<text:a>ni</text:a>ng"), "Data mining"),
        (cell("Data</text:p><text:p>mining"), "Data mining"),
        (cell("R&amp;D</text:p><office:annotation><text:p>Ask</text:p></office:annotation><text:p>"), "R&D"),
        (score("1.1000000000000001"), "1.1"),
        (typed("percentage", "value", "0.85"), "85%"),
        (typed("date", "date-value", "2026-05-04"), "2026-05-04"),
        (typed("date", "date-value", "2026-05-04T09:30:00.25"), "2026-05-04 09:30:00"),
        (typed("time", "time-value", "PT36H05M00S"), "36:05:00"),
    ],
    ids=range(8),
)
def test_a_cell_is_its_value(program, content, name):
    book = program.file("b.ods", document(sheet("Students", HEADER, row("Ann", content))))
    market = program.json("convert", "--agents", book, "--layout", "choices", "--column", "2")
    assert market["agents"] == {"Ann": [name]}


def test_repeated_and_merged_scores_stand_under_each_job(program):
    grid = sheet(
        "Students",
        row("Name", "p", "q", "r"),
        row("Ann", score(4, 'table:number-columns-repeated="2"'), score(5)),
        row("Bob", score(4, 'table:number-columns-spanned="2"'), COVERED, score(2, 'table:number-rows-spanned="2"')),
        row("Cy", score(1), score(3), COVERED),
    )
    market = program.json("convert", "--scores", "--agents", program.file("b.ods", document(grid)))
    assert market["agents"] == {"Ann": ["r", ["p", "q"]], "Bob": [["p", "q"], "r"], "Cy": ["q", "r", "p"]}


def test_a_hidden_sheet_is_read_only_by_name(program):
    book = program.file("b.ods", document(sheet("Old", HEADER, row("Cy", "r"), style="hidden"), STUDENTS))
    assert list(program.json("convert", "--agents", book)["agents"]) == ["Ann", "Bob"]
    assert list(program.json("convert", "--agents", book, "--sheet", "Old")["agents"]) == ["Cy"]


def test_hidden_rows_are_pointed_out_by_their_line(program):
    gap = row(more='table:number-rows-repeated="3"')
    students = sheet("Students", gap, HEADER, row("Ann", "p", more='table:visibility="collapse"'))
    warnings = program.run("convert", program.file("b.ods", document(students))).stderr
    assert "b.ods[Students]:5: hidden rows" in warnings


FLOOD = row(cell("x", 'table:number-columns-repeated="16000"'), more='table:number-rows-repeated="1000000"')


def test_a_fault_in_a_sheet_that_is_not_used_stops_nothing(program):
    book = program.file("b.ods", document(sheet("Notes", FLOOD), STUDENTS))
    assert list(program.json("convert", book)["agents"]) == ["Ann", "Bob"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (document(sheet("Students", FLOOD)), "256 MiB"),
        (document(sheet("Students", row(cell("x", f'table:number-columns-repeated="{10**30}"')))), "beyond the last"),
        (document(sheet("Students", HEADER, row("Ann", "Err:502"))), "Err:502"),
        (document(sheet("Students", HEADER, row("Ann", '<table:table-cell table:formula="of:=1"/>'))), "formula"),
        (document(STUDENTS, kind="text"), "no spreadsheet"),
        (document(STUDENTS, manifest="<m><manifest:encryption-data/></m>"), "password"),
        (document(), "no sheet"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_with_its_cause(program, content, words):
    assert words in program.error("convert", program.file("b.ods", content))
