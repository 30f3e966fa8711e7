"""Every answer is tried before it is offered, and judged by the market that it gives. All names are made up."""

import itertools
import shlex

import openpyxl
import pytest

NAMES = ["Ada", "Ben", "Cleo", "Dov", "Eli", "Fay", "Gus", "Hana", "Ivo", "Jude"]
JOBS = ["Clay", "Chess", "Drums", "Judo", "Film"]
LISTS = dict(zip(NAMES, map(list, itertools.islice(itertools.permutations(JOBS, 3), 2, None, 6)), strict=False))
NUMBERED = {str(at + 1): [str(JOBS.index(job) + 1) for job in jobs] for at, jobs in enumerate(LISTS.values())}
JUNK = {
    "quiz": lambda at: ["yes", "no"][at % 2],
    "class": lambda at: f"5{'abc'[at % 3]}",
    "address": lambda at: f"p{at}@example.org",
    "date": lambda at: f"1{at % 4}.05.2026",
    "time": lambda at: f"{8 + at % 3}:30",
}


def table(program, rows):
    return ["--agents", program.file("t.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))]


def side_by_side(*periods):
    """The lists of a timetable, in which each period's first choices tie, and so on."""
    return {name: [list(tier) for tier in zip(*(each[name] for each in periods), strict=True)] for name in NAMES}


def ends(program, arguments):
    """The agents' lists at the end of every way through the answers, first answers first."""
    inspection = program.json("inspect", *arguments)
    if "question" not in inspection:
        return [program.json("convert", *arguments)["agents"]]
    assert inspection["answers"], inspection["question"]
    return [end for each in inspection["answers"] for end in ends(program, arguments + shlex.split(each["option"]))]


@pytest.mark.parametrize("header", [[], [["Kuka", "Muu", "Eka", "Toka", "Kolmas"]]])
@pytest.mark.parametrize("kind", JUNK)
def test_junk_is_never_offered_as_a_choice(program, kind, header):
    rows = [[name, JUNK[kind](at), *jobs] for at, (name, jobs) in enumerate(LISTS.items())]
    assert ends(program, table(program, header + rows)) == [LISTS]


def test_an_answer_says_what_it_would_give(program):
    arguments = table(program, [[name, ["Red", "Blue"][at % 2], *LISTS[name]] for at, name in enumerate(NAMES)])
    outcome = "10 people choose among 5 jobs: Ada: 1 Clay, 2 Chess, 3 Film"
    (answer,) = program.json("inspect", *arguments)["answers"]
    assert outcome in answer["label"]
    message = program.error("convert", *arguments)
    assert f"with {answer['option']}, {outcome}" in message
    assert "--layout choices" in message


def test_a_clear_reading_is_used_and_named_but_the_user_has_the_last_word(program):
    arguments = table(program, [[name, JUNK["date"](at), *LISTS[name]] for at, name in enumerate(NAMES)])
    assert "read as with --column 3 --column 4 --column 5" in program.run("convert", *arguments).stderr
    assert program.json("convert", *arguments, "--layout", "choices")["agents"]["Ada"][0] == "10.05.2026"


def test_people_may_choose_among_times(program):
    rows = [[name, *(f"{9 + JOBS.index(job)}:00" for job in jobs)] for name, jobs in LISTS.items()]
    assert program.json("convert", *table(program, rows))["agents"] == {row[0]: row[1:] for row in rows}


@pytest.mark.parametrize("header", ["Term {term} choice {at}", "Choice {at} term {term}", "Jakso {term} toive {at}"])
def test_each_terms_choices_stay_together(program, header):
    terms = [{name: [f"{job} {mark}" for job in jobs] for name, jobs in LISTS.items()} for mark in "ABC"]
    headers = ["Name", *(header.format(term=term, at=at) for term in (1, 2, 3) for at in (1, 2, 3))]
    rows = [[name, *(job for term in terms for job in term[name])] for name in NAMES]
    found = ends(program, table(program, [headers, *rows]))
    if not header.startswith("Jakso"):
        assert found.pop(0) == side_by_side(*terms)
    assert found == terms


@pytest.mark.parametrize("lists", [LISTS, NUMBERED])
def test_a_count_before_the_choices(program, lists):
    lists = {f"p{name}": jobs[: 2 + at % 2] for at, (name, jobs) in enumerate(lists.items())}
    rows = [[name, len(jobs), *jobs] for name, jobs in lists.items()]
    assert program.json("convert", *table(program, rows))["agents"] == lists


@pytest.mark.parametrize("turned", [False, True])
def test_a_grid_with_no_names(program, turned):
    grid = [[jobs.index(job) + 1 if job in jobs else "" for job in JOBS] for jobs in LISTS.values()]
    arguments = table(program, zip(*grid, strict=True) if turned else grid)
    assert ends(program, arguments) == [NUMBERED]
    assert program.json("convert", *arguments, "--name-column", 0)["agents"] == NUMBERED


def test_full_rankings_with_no_names_may_be_ranks_or_jobs(program):
    rows = list(itertools.permutations("1234"))[3::2]
    found = ends(program, table(program, rows))
    assert {str(at + 1): list(row) for at, row in enumerate(rows)} in found
    assert {str(at + 1): [str(row.index(rank) + 1) for rank in "1234"] for at, row in enumerate(rows)} in found


def test_lists_down_the_columns(program):
    arguments = table(program, [NAMES, *zip(*LISTS.values(), strict=True)])
    assert ends(program, arguments) == [LISTS]
    assert program.json("convert", *arguments, "--layout", "transposed")["agents"] == LISTS


def test_a_name_in_the_last_column(program):
    assert ends(program, table(program, [[*jobs, name] for name, jobs in LISTS.items()]))[0] == LISTS


def test_an_id_that_is_always_the_same(program):
    rows = [["ID", "Kuka", "Choice 1", "Choice 2", "Choice 3"], *([7, name, *LISTS[name]] for name in NAMES)]
    assert program.json("convert", *table(program, rows))["agents"] == LISTS


def test_a_class_in_long_rows(program):
    rows = [[name, "5a", job, at + 1] for name in NAMES for at, job in enumerate(LISTS[name])]
    assert program.json("convert", *table(program, [["Pupil", "Luokka", "Toive", "Rank"], *rows]))["agents"] == LISTS


@pytest.mark.parametrize(
    ("other", "asks"), [([["Clay", 4], ["to do", "book the hall"]], False), ([[job, 2] for job in JOBS], True)]
)
def test_a_second_sheet_is_scratch_unless_it_may_hold_the_seats(program, other, asks):
    book = openpyxl.Workbook()
    for row in other:
        book.active.append(row)
    sheet = book.create_sheet("Sheet2")
    for name, jobs in LISTS.items():
        sheet.append([name, *jobs])
    book.save(program.folder / "b.xlsx")
    assert ends(program, ["b.xlsx"]) == [LISTS] * (2 if asks else 1)


def test_an_answer_that_runs_into_an_error_is_not_offered_but_the_error_is_shown(program):
    arguments = table(program, [["Name", "p", "q"], ["Ann", 5, 3], ["Bob", 2, 4]])
    inspection = program.json("inspect", *arguments, "--pin", "Zed", "p")
    assert inspection["answers"] == []
    assert '"Zed"' in inspection["question"]


def test_a_long_table_is_tried_on_its_first_rows_and_read_whole(program):
    lists = {f"p{at}": LISTS[NAMES[at % 10]] for at in range(5000)}
    rows = [[name, JUNK["date"](at), *jobs] for at, (name, jobs) in enumerate(lists.items())]
    assert program.json("convert", *table(program, rows))["agents"] == lists


def test_a_bare_grid_whose_columns_each_rank_all_the_rows(program):
    orders = list(itertools.permutations(range(1, 7)))[150::70]
    expected = {str(at + 1): [str(order.index(rank) + 1) for rank in range(1, 7)] for at, order in enumerate(orders)}
    assert ends(program, table(program, zip(*orders, strict=True)))[0] == expected


def test_tables_with_no_names_on_either_side(program):
    grid = [[jobs.index(job) + 1 if job in jobs else "" for job in JOBS] for jobs in LISTS.values()]
    seats = ["--capacities", program.file("s.csv", "2\n" * 5), "--capacities-name-column", 0]
    assert ends(program, [*table(program, grid), *seats, "--name-column", 0]) == [NUMBERED]


def test_numbers_that_no_rank_could_be_are_first_taken_for_scores(program):
    rows = [["Name", "p", "q", "r"], ["Ann", 3, 1, -2], ["Bob", 1, 1, 3]]
    assert ends(program, table(program, rows))[0]["Ann"] == ["p", "q"]


def test_two_questions_with_numbered_answers_are_two_lists(program):
    later = {name: [f"{job} II" for job in jobs] for name, jobs in LISTS.items()}
    headers = ["Name", *(f"{question} [{at}]" for question in ("Main course", "Extra course") for at in (1, 2, 3))]
    rows = [[name, *LISTS[name], *later[name]] for name in NAMES]
    assert ends(program, table(program, [headers, *rows])) == [LISTS, later, side_by_side(LISTS, later)]


def test_a_quiz_whose_first_answers_are_numbered_jobs(program):
    lists = {name: [str((5 * at + 3 * step) % 14 + 1) for step in range(3)] for at, name in enumerate(NAMES)}
    headers = ["Name", *(f"{word} {at}" for at in (1, 2, 3, 4) for word in ("Answer", "Possible"))]
    rows = [[name, *(cell for job in [*jobs, "TRUE"] for cell in (job, 10))] for name, jobs in lists.items()]
    rows[0][-2] = "FALSE"
    seats = program.file("s.csv", "Job,Seats\n" + "".join(f"{job},2\n" for job in range(1, 15)))
    assert ends(program, [*table(program, [headers, *rows]), "--capacities", seats]) == [lists]


def test_a_list_with_commas_under_an_unknown_header(program):
    rows = [["Name", "Luokka", "Xyz"], *([name, "5a", f'"{", ".join(jobs)}"'] for name, jobs in LISTS.items())]
    assert ends(program, table(program, rows)) == [LISTS]


def test_namesakes_in_different_classes_are_not_rounds(program):
    rows = [[name, f"5{'abc'[at % 3]}", *LISTS[name]] for at, name in enumerate([*NAMES, "Ada"])]
    arguments = table(program, [["Name", "Luokka", "Choice 1", "Choice 2", "Choice 3"], *rows])
    assert len(ends(program, arguments)[0]) == len(rows)


def test_headers_that_stand_over_two_columns(program):
    rows = [[name, *jobs, min(set(JOBS) - set(jobs))] for name, jobs in LISTS.items()]
    found = ends(program, table(program, [["Name", "Choice 1", "", "Choice 2", ""], *rows]))
    assert found[0] == {row[0]: row[1:] for row in rows}


def test_numbers_parted_by_two_marks_are_not_one_job(program):
    rows = [[name, f'"{jobs[0]}: {jobs[1]}, {jobs[2]}"'] for name, jobs in NUMBERED.items()]
    assert "colons and commas" in program.error("convert", *table(program, [["Name", "1st choice"], *rows]))


def test_a_misspelt_number_between_two_choices(program):
    rows = [["Name", "first choice", "secnd choice", "third choice"], *([name, *LISTS[name]] for name in NAMES)]
    assert program.json("convert", *table(program, rows))["agents"] == LISTS


def test_a_job_numbered_zero_in_lists_within_cells(program):
    lists = {name: [str(JOBS.index(job)) for job in jobs] for name, jobs in LISTS.items()}
    lists |= {name + "s": ["0", "3"] for name in NAMES}
    rows = [["Name", "Preferences"], *([name, ";".join(jobs)] for name, jobs in lists.items())]
    assert program.json("convert", *table(program, rows))["agents"] == lists


def test_row_numbers_and_hours_are_no_minimums(program):
    seats = program.file("s.csv", ",Job,L,Seats\n" + "".join(f"{at},{job},1,9\n" for at, job in enumerate(JOBS)))
    arguments = table(program, [[name, *jobs] for name, jobs in LISTS.items()])
    assert "minimums" not in program.json("convert", *arguments, "--capacities", seats)


def test_a_header_without_its_corner_gets_no_answer_that_would_shift_it(program):
    rows = [JOBS, *([name, *order] for name, order in zip(NAMES, itertools.permutations("12345"), strict=False))]
    inspection = program.json("inspect", *table(program, rows))
    assert "lacks its first cell" in inspection["question"]
    assert inspection["answers"] == []
