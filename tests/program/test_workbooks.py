"""What a workbook's cells mean. All names are made up."""

import datetime
import io
import zipfile

import openpyxl
import pytest

ROWS = [["Student", "Choice 1", "Choice 2"], ["Ann", "p", "q"], ["Bob", "q", "r"], ["Cy", "q", "p"]]
LISTS = {row[0]: row[1:] for row in ROWS[1:]}
SEATS = [["Project", "Seats"], ["p", 2], ["q", 1], ["r", 1]]


def workbook(change=lambda book: None, edit=lambda name, data: (name, data), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets or {"Students": ROWS, "Capacities": SEATS}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    saved, edited = io.BytesIO(), io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(edited, "w") as new:
        for name in old.namelist():
            new.writestr(*edit(name, old.read(name)))
    return edited.getvalue()


def setting(sheet, cell, value):
    return lambda book: book[sheet].__setitem__(cell, value)


def replacing(old, new):
    return lambda name, data: (name, data.replace(old, new))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (workbook(setting("Capacities", "B2", datetime.date(2026, 2, 4))), '"2026-02-04". A spreadsheet makes a date'),
        (workbook(setting("Students", "B2", datetime.date(2026, 3, 1)), Students=ROWS), "a date of a name such as 1.3"),
        (workbook(setting("Students", "B2", "#N/A")), "#N/A"),
        (workbook(setting("Students", "A2", "#REF!")), "#REF!"),
        (workbook(setting("Capacities", "B2", "=1+1")), "formula"),
        (workbook(setting("Capacities", "B2", "=1+1"), replacing(b"<v />", b"<v>0</v>")), "formula"),
        (
            workbook(lambda book: setattr(book["Capacities"], "sheet_state", "hidden")),
            '--capacities-sheet "Capacities"',
        ),
        (workbook(edit=replacing(b'Target="xl/workbook.xml"', b'Target="xl/workbook.bin"')), ".xlsb"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_with_its_cause(program, content, words):
    assert words in program.error("convert", program.file("b.xlsx", content))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (workbook(lambda book: book["Students"].merge_cells("B3:B4")), LISTS),
        (workbook(edit=lambda name, data: (name.replace("/", "\\"), data)), LISTS),
        (workbook(Students=ROWS, Notes=[["=1+1", "#REF!"]]), LISTS),
        (
            workbook(
                edit=lambda name, data: (name, data[:-40] if "sheet2" in name else data), Students=ROWS, Notes=[["x"]]
            ),
            LISTS,
        ),
        (workbook(Students=[[*row, cell] for row, cell in zip(ROWS, ["Mark", "#N/A", 3, 4], strict=True)]), LISTS),
        (workbook(Students=[ROWS[0], ["_xD83D__xDE00_", "'=1+1", "q"]]), {"😀": ["=1+1", "q"]}),
        (
            workbook(edit=replacing(b"<v>0</v>", b"<v>false</v>"), Students=[["Name", "p", "q"], ["Ann", True, False]]),
            {"Ann": ["p"]},
        ),
        (
            workbook(Students=[ROWS[0], ["Ann", datetime.date(2026, 5, 4), datetime.datetime(2026, 5, 5, 9, 30)]]),
            {"Ann": ["2026-05-04", "2026-05-05 09:30:00"]},
        ),
    ],
    ids=range(8),
)
def test_read_as_it_is_shown(program, content, expected):
    assert program.json("convert", program.file("b.xlsx", content))["agents"] == expected


def test_a_percentage_is_what_it_shows(program):
    def as_percentage(book):
        book["Grades"]["B2"].number_format = "0%"

    content = workbook(
        as_percentage, Students=ROWS, Grades=[["Student", "Score"], ["Ann", 0.9], ["Bob", "80%"], ["Cy", 70]]
    )
    assert program.json("convert", program.file("b.xlsx", content))["jobs"]["q"] == ["Ann", "Bob", "Cy"]


def formatted(code):
    return lambda book: setattr(book["Students"]["B2"], "number_format", code)


@pytest.mark.parametrize(
    ("code", "shown"),
    [("Standard", "1.5"), ("Standaard;-Standaard", "1.5"), ("[h]:mm:ss", "36:00:00"), ("[mm]", "36:00:00")],
)
def test_a_format_with_the_letters_of_a_date_need_not_be_one(program, code, shown):
    book = program.file("b.xlsx", workbook(formatted(code), Students=[ROWS[0], ["Ann", 1.5, "q"]]))
    assert program.json("convert", "--agents", book, "--column", "2-3")["agents"] == {"Ann": [shown, "q"]}


def test_an_extension_does_not_undo_dates_from_1904(program):
    def edit(name, data):
        data = data.replace(b"<workbookPr ", b'<workbookPr date1904="1" ')
        return name, data.replace(b"</workbook>", b"<extLst><x15:workbookPr/></extLst></workbook>")

    book = program.file("b.xlsx", workbook(formatted("yyyy-mm-dd"), edit, Students=[ROWS[0], ["Ann", 366]]))
    assert program.json("convert", "--agents", book, "--column", "2")["agents"] == {"Ann": ["1905-01-01"]}


def test_shared_strings_that_no_cell_needs_may_be_missing(program):
    link = b'<Relationship Id="x" Type="/sharedStrings" Target="missing.xml"/></Relationships>'
    book = program.file("b.xlsx", workbook(edit=replacing(b"</Relationships>", link)))
    assert program.json("convert", book)["agents"] == LISTS


def test_a_merged_score_stands_under_each_job(program):
    def merge(book):
        book["Students"].merge_cells("A1:D1")
        book["Students"].merge_cells("C3:D3")

    rows = [["June"], ["Name", "p", "q", "r"], ["Ann", 2, 4], ["Bob", 3, 2, 1]]
    market = program.json("convert", "--scores", "--agents", program.file("b.xlsx", workbook(merge, Students=rows)))
    assert market["agents"] == {"Ann": [["q", "r"], "p"], "Bob": ["p", "q", "r"]}
