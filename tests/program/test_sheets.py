import csv
import io
import json

import openpyxl
import pytest
from helpers import SHEETS, tiers

SAMPLES = [json.loads(line) for line in (SHEETS / "cases.jsonl").read_text("utf-8").splitlines()]
TWO = {"Ann": ["Robotics", "Vision"], "Bob": ["Vision"]}


def rows_of(name):
    raw = (SHEETS / name).read_bytes()
    text = raw.decode({"unicode.txt": "utf-16", "excel-europe.csv": "cp1252"}.get(name, "utf-8"))
    separator = "\t" if "\t" in text else ";" if ";" in text else ","
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))


def as_text(rows, lead="", encoding="utf-8", **dialect):
    buffer = io.StringIO()
    csv.writer(buffer, **dialect).writerows(rows)
    return (lead + buffer.getvalue()).encode(encoding)


def as_workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([float(cell) if cell.replace(".", "", 1).isdigit() else cell or None for cell in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


SAVED_AS = {
    "semicolons": lambda rows: as_text(rows, delimiter=";", encoding="utf-8-sig"),
    "tabs-utf16": lambda rows: as_text(rows, delimiter="\t", encoding="utf-16"),
    "unmarked-utf16": lambda rows: as_text(rows, encoding="utf-16-be"),
    "sep-line": lambda rows: as_text(rows, "sep=|\r\n", delimiter="|"),
    "all-quoted-cr": lambda rows: as_text(rows, quoting=csv.QUOTE_ALL, lineterminator="\r"),
    "titled": lambda rows: as_text([["Choices, spring term"], [], *rows, [], []]),
    "margins": lambda rows: as_text([[], *(["", *row, ""] for row in rows)]),
    "spaces": lambda rows: as_text([[f" {cell} " for cell in row] for row in rows]),
    "workbook": lambda rows: as_workbook(Sheet1=rows),
}


@pytest.mark.parametrize("saved_as", [None, *SAVED_AS])
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["why"][:30])
def test_samples_in_every_spelling(program, sample, saved_as):
    for name in sample["args"]:
        if not name.startswith("-"):
            as_is = saved_as is None or name.endswith(".xlsx")
            program.file(name, (SHEETS / name).read_bytes() if as_is else SAVED_AS[saved_as](rows_of(name)))
    done = program.run("convert", *sample["args"], status=2 if "error" in sample else 0)
    assert all(word in done.stderr for word in sample.get("error", []) if saved_as is None or not word.isdigit())
    assert sample.get("warns", "") in done.stderr
    if "market" in sample:
        assert tiers(json.loads(done.stdout)) == tiers(sample["market"])


@pytest.mark.parametrize(
    ("table", "agents", "options"),
    [
        ("Name,Second choice,First choice\nAnn,Vision,Robotics\nBob,N/A,Vision\n", TWO, []),
        ("Name,Project 1,Project 2\nAnn,Robotics,Vision\nBob,Vision,-\n", TWO, []),
        ("Nom;Vœu 1;Vœu 2\nAnn;Robotics;Vision\nBob;Vision;\n", TWO, []),
        ("Name,Choice 1,Why choice 1?,Choice 2\nAnn,Robotics,fun,Vision\nBob,Vision,,\n", TWO, []),
        (
            "Name,Choice 1,Choice 1 supervisor,Choice 2,Choice 2 supervisor\nAnn,Robotics,X,Vision,Y\nBob,Vision,Y,,\n",
            TWO,
            [],
        ),
        ("Name,Preferences\nAnn,Robotics,Vision\nBob,Vision\n", TWO, []),
        ("Name,Top pick,Backup\nAnn,Robotics,Vision\nBob,Vision,\n", TWO, []),
        ("Timestamp,Name,Pick [1st choice],Pick [2nd choice]\n1,Ann,Robotics,Vision\n2,Bob,Vision,\n", TWO, []),
        ('Name,Ranking\nAnn,"Robotics, Vision"\nBob,Vision\n', TWO, []),
        ('Name,Ranking\nAnn,"1. Robotics\n2. Vision"\nBob,1. Vision\n', TWO, []),
        ("Name,Ranking\nAnn,Robotics = Vision > Speech\n", {"Ann": [["Robotics", "Vision"], "Speech"]}, []),
        ("Project,Ann,Bob\nRobotics,1,\nVision,2,1\n", TWO, []),
        (",Ann,Bob\nRobotics,1,1\nVision,2,\n", TWO | {"Bob": ["Robotics"]}, []),
        ("Name;Robotics;Vision\nAnn;0,9;0,4\nBob;0;0,5\n", TWO, []),
        ("Name,Year,Robotics,Vision,Comments\nAnn,3,1,2,hi\nBob,4,,1,\n", TWO, []),
        ("Name,Robotics,Vision\nAnn,2,1\nBob,,1\n", TWO, ["--scores"]),
        ("Name,Minimum cuts,Max flow\nAnn,1,2\n", {"Ann": ["Minimum cuts", "Max flow"]}, []),
        ("score,project,student\n9,Robotics,Ann\n3,Vision,Ann\n7,Vision,Bob\n", TWO, []),
        ("Ann,Robotics,1\nAnn,Vision,2\nBob,Vision,1\n", TWO, []),
        ("student,project\nAnn,Robotics\nAnn,Vision\nBob,Vision\n", TWO, ["--layout", "long"]),
        (
            "x,y,z\nVision,Ann,Robotics\n,Bob,Vision\n",
            TWO,
            ["--header", 1, "--name-column", "y", "--column", "z", "--column", 1],
        ),
        ("Id,Choice 1,Choice 2\n1.0,007,7.0\n2,7,0\n", {"1": ["007", "7"], "2": ["7"]}, []),
        ("First name,Last name,Choice 1\nAnn,Lee,p\nAnn,Wu,q\n", {"Ann Lee": ["p"], "Ann Wu": ["q"]}, []),
        ("Email,Name,Choice 1\na@x,Ann,p\nb@x,Ann,q\nA@x,ann,r\n", {"Ann (A@x)": ["r"], "Ann (b@x)": ["q"]}, []),
        ("Timestamp,Name,Choice 1\n14/9/2026 1:00 PM,Ann,p\n14/9/2026 11:00 AM,Ann,q\n", {"Ann": ["p"]}, []),
        ("Name,Choice 1\nŁucja,p\n".encode("cp1250"), {"Łucja": ["p"]}, ["--encoding", "cp1250"]),
        ('Name,"Rate (1 = best) [Robotics]","Rate (1 = best) [Vision]"\nAnn,1,5\nBob,,4\n', TWO, []),
        ("Name,Rank (5 = best) [Robotics],Rank (5 = best) [Vision]\nAnn,2,1\nBob,,1\n", TWO, []),
        ("Give 2 points to your favourite\n\nName,Robotics,Vision\nAnn,2,1\nBob,,1\n", TWO, []),
        ("Name,Rank your top 2 [Robotics],Rank your top 2 [Vision]\nAnn,1st,2nd\nBob,Not interested,1st\n", TWO, []),
        ("Name,Robotics,Vision\nAnn,Yes,Maybe\nBob,No,Yes\n", TWO, []),
        ("Reviewer,Paper,Bid\nAnn,Robotics,yes\nAnn,Vision,maybe\nBob,Vision,yes\nBob,Robotics,conflict\n", TWO, []),
        ("Name,Matric no,Robotics,Vision,Sum\nAnn,11,1,2,3\nBob,12,,1,1\nTotal,,1,3,\n", TWO, []),
        ("Name,Q [Robotics],Q [Vision]\nAnn,2 - love it,1 - dislike\nBob,,1 - dislike\n", TWO, []),
        ("Name,Rank - 1 is best - Robotics,Rank - 1 is best - Vision\nAnn,1,2\nBob,,1\n", TWO, []),
        (
            "Name,Rank jobs [Robotics],Rank jobs [Vision],Rate skills [C],Rate skills [R]\nAnn,1,2,5,5\nBob,,1,4,2\n",
            TWO,
            [],
        ),
        ("Name,Rank – Robotics,Rank - Vision\nAnn,１,2\nBob,,1\n", TWO, []),
        ("Choice,Ann,Bob\n1st,Robotics,Vision\n2nd,Vision,\n", TWO, []),
        ("Pupil,Choice number,Workshop\nAnn,2,Vision\n,1,Robotics\nBob,1,Vision\n", TWO, []),
        ('Name,Ranking,GPA\nAnn,"Robotics, Vision",3.5\nBob,Vision,3.1\n', TWO, []),
        ("Name,Rank - Robotics,Rank - Vision,Rank - Display Order - Robotics\nAnn,1,2,2\nBob,,1,1\n", TWO, []),
        ("Name,Pick (tick all that apply)\nAnn,p;q\n", {"Ann": [["p", "q"]]}, []),
        ("Student ID,Email,Name,Choice 1\n7,a@x,Ann,p\n7,b@x,Ann,q\n", {"Ann": ["q"]}, []),
        ('Timestamp,Name,Choice 1\n"Oct 1, 2026 9:00",Ann,p\n"Sep 14, 2026 10:00",Ann,q\n', {"Ann": ["p"]}, []),
        ("Student,Preferences,\n,1st,2nd\nAnn,Robotics,Vision\nBob,Vision,\n", TWO, []),
        ("Student,Email,Projects,\n,,Robotics,Vision\nAnn,a@x,1,2\nBob,b@x,,1\n", TWO, []),
        ("Start Date,Your name,Rank these,\n,Response,Robotics,Vision\n1,Ann,1,2\n2,Bob,,1\n", TWO, []),
        ("Name,Ranking\nAnn,p / q\nBob,q/p/N/A\nCy,N/A\n", {"Ann": ["p", "q"], "Bob": ["q", "p"], "Cy": []}, []),
        ("Name,Project\nAnn,UI/UX\nBob,UI/UX\nCy,p\n", {"Ann": ["UI/UX"], "Bob": ["UI/UX"], "Cy": ["p"]}, []),
        ("Name,Project\nAnn,AI/ML\nBob,AI\n", {"Ann": ["AI/ML"], "Bob": ["AI"]}, ["--layout", "choices"]),
        ("Name,Choice 1,Partner\nAnn,p,Bob\n", {"Ann": ["p"]}, ["--ignore-column", "partner"]),
    ],
)
def test_layouts_and_habits(program, table, agents, options):
    assert tiers(program.json("convert", "--agents", program.file("t.csv", table), *options)) == tiers(
        {"agents": agents}
    )


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Name,Robotics,Vision\nAnn,A,B\nBob,B,A\n", "--layout choices"),
        ("Name,Rank AI [p],Rank AI [q],Rank others [r]\nAnn,2,3,1\n", "several questions"),
        ("Name,Morning choice 1,Morning choice 2,Evening choice 1,Evening choice 2\nAnn,p,q,r,s\n", "two sets"),
        ("Name,1,2,3\nAnn,3,1,2\nBob,1,2,3\n", "--layout choices"),
        ("student,project\nAnn,p\nAnn,q\nBob,p\nBob,q\n", "--layout long"),
        ("Wer,Oben,Unten\nAnn,p,q\nBob,q,p\nCy,p,q\n", "--header 1"),
        ("Name,Choice 1,Must be with\nAnn,p,Bob\n", '--ignore-column "Must be with"'),
        ("Name,Choice 1,Group size\nAnn,p,2\n", '"Group size" states a constraint'),
        ("Name,p,q\nAnn,1,2\nBob,one,1\nCy,2,1\n", 't.csv:3: "one" under "p"'),
        ("Name,Choice 1\nAnn,p\n,q\n", "t.csv:3: this row has no name"),
        ('Name,Ranking\nAnn,"Graphs, applied, Vision"\n', "one name or two"),
        ("Name,Ranking\nAnn,Robotics / Vision\nBob,Vision\n", "one name or several"),
        ("Name,Preferences\n,p,q\nBob,q,p\n", "t.csv:2: this row has no name"),
    ],
)
def test_nothing_is_guessed_in_silence(program, table, words):
    assert words in program.error("convert", "--agents", program.file("t.csv", table))


@pytest.mark.parametrize(
    ("option", "table", "rest"),
    [
        ("--capacities", "Robotics,2\nVision,0\n", {"capacities": {"Robotics": 2, "Vision": 0}}),
        ("--capacities", "ID,Title,Places\n1,robotics,2.0\n2,Vision,1\n,Total,3\n", None),
        ("--jobs", "Project,Supervisor,Seats\nRobotics,X,2\nVision,Y,1\n", {"capacities": {"Robotics": 2}}),
        (
            "--jobs",
            ",Robotics,Vision\nAnn,0.5,0.2\nBob,0,0.7\n",
            {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}},
        ),
        ("--jobs", "Hospital,Posts\nRobotics,2\nVision,1\n", {"capacities": {"Robotics": 2}}),
        (
            "--jobs",
            "Rank,Robotics,Vision\n1,Ann,Bob\n2,,Ann\n",
            {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}},
        ),
        ("--priority", "Bob\nAnn\n", {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}}),
        ("--priority", "Name\nBob\nAnn\n", {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}}),
        ("--priority", "Rank,Name\n2,Ann\n1,Bob\n", {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}}),
        ("--priority", "Name,Grade\nAnn,B+\nBob,a-\n", {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}}),
        (
            "--jobs",
            "Project,Ranking\nRobotics,Ann\nVision,Bob/Ann\n",
            {"jobs": {"Robotics": ["Ann"], "Vision": ["Bob", "Ann"]}},
        ),
        ("--priority", "Name,GPA\nAnn,0\nBob,0\n", {"jobs": {"Robotics": ["Ann"], "Vision": [["Bob", "Ann"]]}}),
    ],
)
def test_the_other_tables(program, option, table, rest):
    agents = program.file("a.csv", "Name,Choice 1,Choice 2\nAnn,Robotics,Vision\nBob,Vision,\n")
    market = program.json("convert", "--agents", agents, option, program.file("t.csv", table))
    if rest is None:
        assert market["capacities"] == {"robotics": 2, "Vision": 1}
    else:
        assert tiers(market) == tiers({"agents": TWO} | rest)


@pytest.mark.parametrize("column", ["Reserved seats", "Supervisor limit", "Max per lecturer"])
@pytest.mark.parametrize("option", ["--jobs", "--capacities"])
def test_constraints_are_refused_by_name(program, column, option):
    table = program.file("t.csv", f"Project,Capacity,{column}\np,2,1\n")
    arguments = ["convert", "--agents", program.file("a.csv", "Name,Choice 1\nAnn,p\n"), option, table]
    assert f'--ignore-column "{column}"' in program.error(*arguments)
    assert column in program.run(*arguments, "--ignore-column", column).stderr


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Name,Tier\nAnn,Silver\nBob,Gold\n", "no column holds ranks"),
        ('Name,Score\nAnn,950\nBob,"1,200"\n', "thousands"),
    ],
)
def test_an_order_of_merit_is_never_guessed(program, table, words):
    agents = program.file("a.csv", "Name,Choice 1\nAnn,p\nBob,p\n")
    assert words in program.error("convert", agents, "--priority", program.file("t.csv", table))


def test_several_errors_are_reported_at_once_up_to_a_limit(program):
    agents = program.file("a.csv", "Name,Choice 1\n" + "".join(f"s{at},typo{at}\n" for at in range(30)))
    lines = program.error(
        "convert", "--agents", agents, "--capacities", program.file("c.csv", "Job,Seats\np,1\n")
    ).splitlines()
    assert len(lines) == 11
    assert "a.csv:11: " in lines[9]


def test_a_workbooks_sheets_find_their_parts(program):
    sheets = {"Read me": [["hello"]], "Sheet2": rows_of("projects.csv"), "Form responses": rows_of("google-forms.csv")}
    done = program.run("convert", program.file("b.xlsx", as_workbook(**sheets)))
    assert tiers(json.loads(done.stdout)) == tiers(program.json("convert", SHEETS / "both.xlsx"))
    assert 'not read: "Read me"' in done.stderr
    program.file("b.xlsx", as_workbook(A=rows_of("ragged.csv"), B=rows_of("ragged.csv")))
    assert "--sheet" in program.error("convert", "b.xlsx")
    assert "Nia Okoro" in program.json("convert", "b.xlsx", "--sheet", "B")["agents"]


@pytest.mark.parametrize(("row", "column", "line"), [(3, "Z", 3), (9, "C", 1), (9, "Z", None)])
def test_hidden_cells_are_read_with_a_warning(program, row, column, line):
    book = openpyxl.Workbook()
    for cells in (["Name", "Choice 1", "Choice 2"], ["Ann", "Robotics", "Vision"], ["Bob", "Vision"]):
        book.active.append(cells)
    book.active.row_dimensions[row].hidden = book.active.column_dimensions[column].hidden = True
    book.save(program.folder / "b.xlsx")
    done = program.run("convert", "b.xlsx")
    assert json.loads(done.stdout)["agents"] == TWO
    assert f":{line}: hidden" in done.stderr if line else "hidden" not in done.stderr
