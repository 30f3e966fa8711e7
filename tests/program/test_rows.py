"""Which lines are rows, and where their cells part. All names are made up."""

import pytest

HEADER = "Name,Choice 1,Choice 2\n"
BODY = "Ann,Moss,Kelp\nBob,Kelp,Fern\nCy,Fern,Moss\nDee,Moss,Fern\n"
LISTS = {name: choices for name, *choices in (line.split(",") for line in BODY.split())}


def agents(program, text, *options):
    return program.json("convert", "--agents", program.file("a.csv", text), *options)["agents"]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"```csv\n{HEADER}{BODY}```\n", "a Markdown fence"),
        (f"~~~\n{BODY}~~~\n", "a Markdown fence"),
        (f"# Made up, by hand\n{HEADER}#late\n{BODY}// the end\n#\n", "4 comments"),
        (f"# One, two\n{BODY}".replace("p\n", "p\n# more\n"), "2 comments"),
        ("# One, two\n" + BODY.replace(",", " "), "1 comment"),
        (f"# Eve,Moss,Kelp\n{BODY}", "1 comment"),
        (f"# Made up\n# {HEADER}{BODY}", "1 comment"),
        (f"4\n{BODY}", "the count"),
        (f"3\n{BODY}", "the count"),
        ("4\n" + BODY.replace(",", " "), "the count"),
        (f"Pupil,Wishes,\n{HEADER}{BODY}", "the other row of the header, on line 1"),
        (f"{HEADER}Student,First choice,Second choice\n{BODY}", "the other row of the header, on line 2"),
        (f"{HEADER}---,---,---\n{BODY}", "the other row of the header"),
        (f"{HEADER}(in full),(best),(next)\n{BODY}", "the other row of the header"),
        (HEADER + BODY.replace("Cy", HEADER.upper() + "Cy"), "1 repeated header row"),
        (f"June\n{HEADER}" + BODY.replace("Cy", f"June\n{HEADER}Cy"), "2 repeated header rows"),
        (f"Choices for June\n{BODY}", "1 title row"),
        (f"Hill School\nJune\n\n{BODY}", "2 title rows"),
        ("Ann Moss Kelp\nBob\tKelp Fern\nCy Fern\tMoss\nDee\tMoss\tFern\n", "tabs and spaces"),
        ("Ann Moss Kelp\nBob Kelp Fern\nCy Fern Moss\nDee\tMoss Fern\n", "tabs and spaces"),
        (
            "Name\tChoice 1\tChoice 2\nAnn Moss Kelp\nBob\tKelp Fern\nCy Fern\tMoss\nDee\tMoss\tFern\n",
            "tabs and spaces",
        ),
    ],
)
def test_what_is_passed_over_is_noted(program, text, note):
    assert agents(program, text) == LISTS
    assert note in program.run("inspect", "--agents", "a.csv").stdout


@pytest.mark.parametrize("name", ["#12", "# 12", "#1 fan", "#Eve"])
def test_a_name_may_begin_with_a_hash(program, name):
    assert agents(program, f"{HEADER}{name},Kelp,Moss\n{BODY}") == {name: ["Kelp", "Moss"], **LISTS}


def test_names_that_all_look_like_comments_are_names(program):
    assert list(agents(program, HEADER + "# a,Moss,Kelp\n# b,Kelp,Moss\n")) == ["# a", "# b"]


def test_a_row_that_is_commented_out_is_warned_of(program):
    done = program.run("convert", "--agents", program.file("a.csv", f"{HEADER}{BODY}# Eve,Moss,Kelp\n"))
    assert '"# Eve" on line 6' in done.stderr


def test_a_first_agent_who_chose_nothing_is_no_count(program):
    assert list(agents(program, "1\n2,Moss,Kelp\n3,Kelp,Moss\n")) == ["1", "2", "3"]


def test_a_comment_may_hold_the_legend(program):
    assert agents(program, "# 5 = best\nName,Moss,Kelp\nAnn,1,2\n") == {"Ann": ["Kelp", "Moss"]}


def test_spaces_within_names_stay_in_a_table_of_tabs(program):
    text = "Ann Moss\tData mining\tMoss\nBob\tMoss\tData science\nCy Lee\tData science\nDee Lee\n"
    assert agents(program, text) == {
        "Ann Moss": ["Data mining", "Moss"],
        "Bob": ["Moss", "Data science"],
        "Cy Lee": ["Data science"],
        "Dee Lee": [],
    }


@pytest.mark.parametrize("form", ["{%s} {%s}", "{%s}{%s}", "[%s] [%s]", "(%s); (%s)", "<%s> <%s>", "{%s; %s}"])
def test_choices_in_brackets(program, form):
    rows = "".join(f"{name},{form % tuple(choices)}\n" for name, choices in LISTS.items())
    assert agents(program, f"Name,Choices\n{rows}") == LISTS


def test_names_in_one_pair_of_braces_tie(program):
    text = 'Name,Choices\nAnn,"{Moss, Kelp} {Salt, wet}"\nBob,{Kelp} {Moss}\nCy,{Moss}\n'
    assert agents(program, text) == {"Ann": [["Moss", "Kelp"], "Salt, wet"], "Bob": ["Kelp", "Moss"], "Cy": ["Moss"]}


@pytest.mark.parametrize("title", ["Made up for the pupils\n", "June\n\n", "Hill School:\nJune\n\n", "# June, 2026\n"])
@pytest.mark.parametrize(
    ("option", "header", "body"),
    [
        ("--teams", "Name,Team\n", "Ann,1\nBob,1\n"),
        ("--teams", "", "Ann,Bob\nCy,Dee\n"),
        ("--pins", "Name,Project\n", "Ann,Moss\n"),
        ("--pins", "", "Ann,Moss\n"),
        ("--bans", "Name,Project\n", "Ann,Moss\nBob,Kelp\n"),
        ("--capacities", "Project,Seats\n", "Moss,2\nKelp,3\nFern,2\n"),
        ("--capacities", "", "Moss,2\nKelp,3\nFern,2\n"),
        ("--roster", "Name\n", "Ann\nBob\nCy\nDee\nEve\n"),
        ("--roster", "", "Ann\nBob\nCy\nDee\nEve\n"),
        ("--priority", "Name\n", "Dee\nBob\nCy\nAnn\n"),
        ("--priority", "Name,Rank\n", "Dee,1\nBob,2\nCy,3\nAnn,4\n"),
        ("--supervisors", "Supervisor,Capacity,Projects\n", "Ito,2,Moss;Kelp\nVarga,2,Fern\n"),
    ],
)
def test_a_title_changes_nothing_in_any_table(program, title, option, header, body):
    seats = [] if option == "--capacities" else ["--capacity", "2"]
    market = ["convert", "--agents", program.file("a.csv", HEADER + BODY), *seats, option]
    plain = program.json(*market, program.file("t.csv", header + body))
    assert program.json(*market, program.file("t.csv", title + header + body)) == plain


WIDE = "Name,Class,Room,Choice 1,Choice 2\nAnn,8a,x,Moss,Kelp\nBob,8b,y,Kelp,Moss\n"


@pytest.mark.parametrize(
    "options",
    [["--column", "4-5"], ["--ignore-column", "2-3"], ["--keep-column", "2-3"], ["--role", "2-3", "ignored"]],
)
def test_a_range_names_several_columns(program, options):
    assert agents(program, WIDE, *options) == {"Ann": ["Moss", "Kelp"], "Bob": ["Kelp", "Moss"]}


def test_a_column_is_left_out_by_its_number(program):
    assert agents(program, WIDE, "--ignore-column", "5") == {"Ann": ["Moss"], "Bob": ["Kelp"]}


def test_a_header_wins_over_a_range(program):
    text = "Name,a,b,2-3\nAnn,x,y,Moss\nBob,y,x,Kelp\n"
    assert agents(program, text, "--column", "2-3") == {"Ann": ["Moss"], "Bob": ["Kelp"]}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--column", "4-6"], "has 5 columns"),
        (["--column", "5-4"], "counts up"),
        (["--column", "4-5", "--column", "5"], "twice"),
        (["--name-column", "1-2"], "several columns"),
    ],
)
def test_a_range_that_cannot_be_honoured_is_refused(program, options, words):
    assert words in program.error("convert", "--agents", program.file("a.csv", WIDE), *options)


def test_a_markdown_table(program):
    lines = [HEADER.strip(), ":--,---,---", *BODY.split()]
    assert agents(program, "".join(f"| {line.replace(',', ' | ')} |\n" for line in lines)) == LISTS


def test_spaces_do_not_cut_a_list(program):
    assert agents(program, "Ann Moss > Kelp\nBob Kelp > Moss\n") == {"Ann": ["Moss", "Kelp"], "Bob": ["Kelp", "Moss"]}


@pytest.mark.parametrize("top", ["Details,Values,\n%s", "%s,-,\n", "%s,(people),(title)\n"])
@pytest.mark.parametrize(
    ("option", "header", "body"),
    [
        ("--supervisors", "Supervisor,Capacity,Project\n", "Ito,2,Moss\nVarga,3,Kelp\nOkoro,1,Fern\n"),
        ("--pins", "Student,Project\n", "Ann,Moss\nBob,Kelp\n"),
    ],
)
def test_another_row_of_header_changes_nothing_in_a_table_of_constraints(program, top, option, header, body):
    market = ["convert", "--agents", program.file("a.csv", HEADER + BODY), option]
    plain = program.json(*market, program.file("t.csv", header + body))
    assert program.json(*market, program.file("t.csv", top % header + body)) == plain


@pytest.mark.parametrize("scores", [("71.5", "1,200"), ("71,5", "1.200"), ("950", "1,200")])
def test_a_mark_for_thousands_is_not_taken_for_a_decimal_one(program, scores):
    grid = program.file("g.csv", "Name;Moss;Kelp\nAnn;{};{}\n".format(*scores))
    assert "thousands" in program.error("convert", "--scores", "--agents", grid)
    merit = program.file("m.csv", "Name;Score\nAnn;{}\nBob;{}\n".format(*scores))
    assert "m.csv:3" in program.error("convert", "--agents", program.file("a.csv", WIDE), "--priority", merit)


@pytest.mark.parametrize("scores", [("2.5", "1.125"), ("100", "87.125"), ("3", "1,125")])
def test_three_decimals_stay_decimals(program, scores):
    assert agents(program, "Name;Moss;Kelp\nAnn;{};{}\n".format(*scores), "--scores") == {"Ann": ["Moss", "Kelp"]}


def test_a_stray_full_stop_that_parts_two_rows_is_pointed_out(program):
    long = program.file("l.csv", "Student,Project,Rank\nAnn.,Moss,1\nAnn,Kelp,2\nBob,Kelp,1\nBob,Moss,2\n")
    assert '"Ann." and "Ann"' in program.run("convert", "--agents", long).stderr
    teams = program.file("t.csv", "Name,Team\nAnn,Red.\nBob,Red\nCy,Blue\nDee,Blue\n")
    market = ["--agents", program.file("a.csv", HEADER + BODY), "--capacity", "2"]
    assert '"Red." and "Red"' in program.run("convert", *market, "--teams", teams).stderr
