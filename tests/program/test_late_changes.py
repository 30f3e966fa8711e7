"""What the page changes without touching the tables: one job's size, late answers, nouns, and columns left out."""

import openpyxl
import pytest

HEADER = "Name,Class,Choice 1,Choice 2\n"
PUPILS = HEADER + "Ann,7A,Chess,Art\nBob,7B,Art,Chess\nCy,7A,Judo,Art\nDi,7B,Art,Judo\n"
SIZES = "Workshop,Seats,Minimum,May close\nChess,4,2,yes\nArt,4,1,no\nJudo,2,0,no\n"
DAYS = "Workshop,Seats,Days\nChess,4,Mon;Tue\nArt,4,Mon;Tue\nJudo,2,Tue\n"
BOTH_SIDES = (
    "Student,Project,Student rank,Project rank,Seats\n"
    "Ann,Chess,2,1,2\nAnn,Art,1,2,3\nBob,Art,1,1,3\nBob,Judo,2,1,4\nCy,Judo,1,2,4\nCy,Art,2,3,3\n"
)


def sizes(program, *arguments):
    jobs = program.json("inspect", *arguments)["jobs"]
    return {job["name"]: (job["minimum"], job["seats"], job["may_close"]) for job in jobs}


def roles(program, *arguments):
    return [column["role"] for column in program.json("inspect", *arguments)["tables"][0]["columns"]]


@pytest.mark.parametrize(
    ("size", "meant"),
    [("3", (2, 3, True)), ("1-3", (1, 3, False)), ("0-3", (0, 3, False)), ("0,3-5", (3, 5, True))],
)
def test_a_size_overrules_the_table_for_one_job(program, size, meant):
    tables = program.tables(agents=PUPILS, capacities=SIZES)
    assert sizes(program, *tables, "--seats", "chess", size) == sizes(program, *tables) | {"Chess": meant}


def test_a_size_overrules_the_options_for_all_jobs(program):
    options = [*program.tables(agents=PUPILS), "--capacity", 3, "--minimum", 2, "--may-close"]
    found = sizes(program, *options, "--seats", "Art", "1-5", "--seats", "Judo", "4")
    assert found == {"Chess": (2, 3, True), "Art": (1, 5, False), "Judo": (2, 4, True)}


def test_a_size_is_for_all_sittings_or_for_one_and_closing_wins(program):
    tables = program.tables(agents=PUPILS, jobs=DAYS)
    told = ["--seats", "Chess", "7", "--seats", "Art (Tue)", "1-6", "--seats", "Judo", "1-9", "--close", "Judo"]
    found = sizes(program, *tables, *told)
    assert {job: size[:2] for job, size in found.items()} == {
        "Chess (Mon)": (0, 7),
        "Chess (Tue)": (0, 7),
        "Art (Mon)": (0, 4),
        "Art (Tue)": (1, 6),
        "Judo": (0, 0),
    }
    whole = program.file("week.json", program.json("convert", *tables))
    assert sizes(program, whole, *told) == found


def test_shares_are_worked_out_from_the_new_seats(program):
    told = program.json(
        "convert", *program.tables(agents=PUPILS, capacities=SIZES), "--balance", "Class", "--seats", "Art", "2"
    )
    edited = program.tables(agents=PUPILS, capacities=SIZES.replace("Art,4", "Art,2"))
    assert told == program.json("convert", *edited, "--balance", "Class")


def test_a_size_fills_a_gap_without_a_warning(program):
    tables = program.tables(agents=PUPILS, jobs="Workshop\nChess\nArt\nJudo\n")
    told = [word for job in ("Chess", "Art", "Judo") for word in ("--seats", job, "2")]
    assert program.json("inspect", *tables, *told)["warnings"] == []


@pytest.mark.parametrize(
    ("job", "size", "cause"),
    [
        ("Ches", "3", '--seats: unknown job "Ches"; did you mean "Chess"?'),
        ("Chess", "5-3", "has a minimum of 5, but only 3 seats"),
        ("Chess", "1", "has a minimum of 2, but only 1 seat"),
        *(("Chess", size, "must be like 12, 4-12 or 0,4-12") for size in ["", "x", "0,4", "4-", "1,4-12", "9" * 30]),
    ],
)
def test_a_wrong_size_is_refused(program, job, size, cause):
    assert cause in program.error("allocate", *program.tables(agents=PUPILS, capacities=SIZES), "--seats", job, size)


def test_late_rows_are_matched_by_header_and_replace_earlier_ones(program):
    late = program.file("late.csv", "Choice 2,name,Choice 1,Class\nChess,Ed,Judo,7A\nArt,bob,Judo,7A\n")
    for market in (program.tables(agents=PUPILS), ["agents.csv"]):
        agents = program.json("convert", *market, "--late", late)["agents"]
        assert (len(agents), agents["Ed"], agents["Bob"]) == (5, ["Judo", "Chess"], ["Judo", "Art"])
        assert 'their late answers count: "Bob"' in program.run("convert", *market, "--late", late).stderr


def test_a_late_row_counts_whatever_its_time_and_may_come_in_a_workbook(program):
    header = ["Timestamp", "Name", "Choice 1", "Choice 2"]
    early = ",".join(header) + "\n2024-05-02 10:00,Ann,Chess,Art\n2024-05-02 11:00,Bob,Art,Chess\n"
    book = openpyxl.Workbook()
    for row in (header, ["2024-05-01 09:00", "Ann", "Art", "Chess"]):
        book.active.append(row)
    book.save(program.folder / "late.xlsx")
    agents = program.json("convert", *program.tables(agents=early), "--late", "late.xlsx")["agents"]
    assert agents == {"Ann": ["Art", "Chess"], "Bob": ["Art", "Chess"]}


def test_a_whole_newer_export_may_be_the_late_file(program):
    newer = PUPILS.replace("Cy,7A,Judo,Art", "Cy,7A,Art,Judo") + "Ed,7B,Chess,Judo\n"
    joined = program.json("convert", *program.tables(agents=PUPILS, late=newer))
    assert joined == program.json("convert", *program.tables(agents=newer))


def test_late_long_rows_replace_all_of_somebodys_rows_on_both_sides(program):
    late = BOTH_SIDES.splitlines()[0] + "\nAnn,Judo,1,3,4\n"
    market = program.json("convert", *program.tables(agents=BOTH_SIDES, late=late))
    assert market["agents"]["Ann"] == ["Judo"]
    assert market["jobs"] == {"Art": ["Bob", "Cy"], "Judo": ["Bob", "Cy", "Ann"]}


@pytest.mark.parametrize(
    ("late", "cause"),
    [
        (HEADER + "Ed,7A,Art,Judo\n\nFay,7B,Chss,Art\n", 'late.csv:4: unknown job "Chss"'),
        ("Name,Form,Choice 1,Choice 2\nEd,7A,Art,Judo\n", 'this header lacks "Class" and has the extra "Form"'),
        ("Ed,7A,Art,Judo\n", "late.csv:1: late answers need the same columns as agents.csv"),
        ("", "late.csv"),
    ],
)
def test_faults_of_late_rows_name_the_late_file(program, late, cause):
    assert cause in program.error("allocate", *program.tables(agents=PUPILS, capacities=SIZES, late=late))


def test_late_rows_need_a_table_with_its_agents_in_rows(program):
    down = "Rank,Ann,Bob,Cy\n1,Chess,Art,Judo\n2,Art,Chess,Art\n"
    late = "Rank,Ann,Bob,Cy\n3,Judo,Judo,Chess\n"
    assert "does not have its agents in rows" in program.error("convert", *program.tables(agents=down, late=late))
    whole = program.file("market.json", {"agents": {"Ann": ["Art"]}})
    assert "--late cannot add rows" in program.error("convert", whole, "--late", "late.csv")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("child", "children"),
        ("person", "people"),
        ("class", "classes"),
        ("activity", "activities"),
        ("boy", "boys"),
        ("coach", "coaches"),
    ],
)
def test_the_users_nouns_overrule_the_headers(program, noun, plural):
    tables = program.tables(agents=PUPILS.replace("Name", "Student"))
    report = program.run("allocate", *tables, "--capacity", 2, "--nouns", noun, "").stdout
    assert f"4 {plural}" in report
    assert "students" not in report


def test_the_report_records_the_new_options(program):
    tables = program.tables(agents=PUPILS, capacities=SIZES, late=HEADER + "Ed,7A,Art,Judo\n")
    report = program.run("allocate", *tables, "--seats", "Art", "0,2-5", "--nouns", "pupil", "", "--format", "html")
    recorded = report.stdout.replace("&#39;", "'").replace("&#x27;", "'")
    assert "--late late.csv --seats Art '0,2-5' --nouns pupil ''" in recorded


def test_a_column_left_out_of_a_table_of_both_sides_is_out_for_both(program):
    tables = program.tables(agents=BOTH_SIDES)
    assert roles(program, *tables) == ["name", "choices", "choices", "choices", "seats"]
    assert {size[1] for size in sizes(program, *tables, "--role", "Seats", "ignored").values()} == {1}
    assert "jobs" not in program.json("convert", *tables, "--role", "Project rank", "ignored")


def test_the_first_choice_can_be_left_out(program):
    table = "Name,Choice 1,Choice 2,Choice 3\nAnn,Chess,Art,Judo\nBob,Art,Judo,Chess\n"
    market = program.json("convert", *program.tables(agents=table), "--role", "Choice 1", "ignored")
    assert market["agents"] == {"Ann": ["Art", "Judo"], "Bob": ["Judo", "Chess"]}


def test_a_class_does_not_stand_in_for_names_that_are_left_out(program):
    arguments = [*program.tables(agents=PUPILS), "--role", "Name", "ignored"]
    assert '"Name" is left out, and no other column seems to hold the names' in program.error("convert", *arguments)
    assert roles(program, *arguments)[0] == "ignored"


def test_a_range_names_a_column_whose_number_is_anothers_header(program):
    tables = program.tables(agents="Name,1,2,3\nAnn,a,b,c\nBob,b,a,d\nCy,c,d,a\n")
    assert roles(program, *tables, "--role", "3-3", "ignored") == ["name", "choices", "ignored", "choices"]


@pytest.mark.parametrize(
    "option", [["--balance", "Class"], ["--at-most", "Class", "7A", "1"], ["--served-first", "Class=7B,7A"]]
)
def test_a_column_that_sorts_the_agents_is_not_called_unused(program, option):
    assert roles(program, *program.tables(agents=PUPILS), *option)[1] == "kept"


def test_a_saved_result_is_no_market(program):
    program.run("allocate", *program.tables(agents=PUPILS), "-o", "result.json")
    for market in (["result.json"], ["--agents", "result.json"]):
        error = program.error("allocate", *market)
        assert "result.json is a saved result" in error
        assert "--from" in error
