"""Each sign of a wrong guess stops the reader, and each option that it names works. All names are made up."""

import shlex

import pytest

CHOICES = "Student,Choice 1,Choice 2\nAnn,p,q\nBob,q,r\nCy,p,r\n"
LISTS = {"Ann": ["p", "q"], "Bob": ["q", "r"], "Cy": ["p", "r"]}
CLASSES = "Student,Luokka,Choice 1,Choice 2\nAnn,7a,p,q\nBob,7b,q,r\nCy,7a,p,r\n"
GROUPS = "Project,Room,Seats\np,east,2\np,west,1\nq,east,1\nr,east,1\n"
ROUNDS = "Name,Päivä,Choice 1\nAnn,ma,p\nAnn,ti,q\nBob,ma,r\nBob,ti,p\n"


def beside(header, *cells):
    return "".join(f"{line},{cell}\n" for line, cell in zip(CHOICES.splitlines(), (header, *cells), strict=True))


def files(program, agents, seats):
    return [
        "--agents",
        program.file("a.csv", agents),
        *(["--capacities", program.file("s.csv", seats)] if seats else []),
    ]


@pytest.mark.parametrize(
    ("agents", "seats", "option", "expected"),
    [
        (ROUNDS, "", '--where "Päivä" ma', {"agents": {"Ann": ["p"], "Bob": ["r"]}}),
        (
            "Code,Job title,Ann,Bob,Cy\n" + "".join(f"c{at},t{at},1,2,3\n" for at in range(6)),
            "",
            "--layout matrix",
            {"agents": {f"c{at}": ["Ann", "Bob", "Cy"] for at in range(6)}},
        ),
        (beside("Kuka " * 30, "Cy", "", "Ann"), "", "--role 4 ignored", {"agents": LISTS}),
        (
            "Code,Job title,Ann,Bob,Cy\nc0,t0,1,2,3\nc1,t1,2,3,1\nc2,t2,3,1,2\n",
            "",
            "--layout transposed",
            {"agents": {"Ann": ["c0", "c1", "c2"], "Bob": ["c2", "c0", "c1"], "Cy": ["c1", "c2", "c0"]}},
        ),
        (
            CHOICES,
            "Project,Seats,Cancelled\np,2,no\nq,0,yes\nr,1,no\n",
            '--ignore-column "Cancelled"',
            {"agents": LISTS},
        ),
        (
            CHOICES,
            "Project,Seats,Running?\np,2,yes\nq,0,no\nr,1,yes\n",
            '--ignore-column "Running?"',
            {"agents": LISTS},
        ),
        (ROUNDS, "", "--repeats last", {"agents": {"Ann": ["q"], "Bob": ["p"]}}),
        (
            ROUNDS,
            "",
            '--role "Päivä" name',
            {"agents": {"Ann ma": ["p"], "Ann ti": ["q"], "Bob ma": ["r"], "Bob ti": ["p"]}},
        ),
        (
            "Ann;31;1;8\nAnn;12;2;4\nBob;12;1;3\nBob;31;2;5\nCy;12;1;6\nCy;27;2;8\n",
            "",
            "--layout long",
            {"agents": {"Ann": ["31", "12"], "Bob": ["12", "31"], "Cy": ["12", "27"]}},
        ),
        ("Ann,p,q,14\nBob,q,r,37\nCy,p,r,22\n", "", "--column 2 --column 3", {"agents": LISTS}),
        ("Ann,2,p,q\nBob,1,q,r\nCy,1,p,r\n", "", "--role 2 places", {"agents": LISTS, "places": {"Ann": 2}}),
        (
            "Ann,p,14\nBob,q,37\nCy,p,22\n",
            "",
            "--layout choices",
            {"agents": {"Ann": ["p", "14"], "Bob": ["q", "37"], "Cy": ["p", "22"]}},
        ),
        ("Name,Choice 1\nAnn,Bob\nBob,Ann\n", "", "--layout list", {"agents": {"Ann": ["Bob"], "Bob": ["Ann"]}}),
        (
            "Name,Aamu 1,Aamu 2,Ilta 1,Ilta 2\nAnn,p,q,r,s\nBob,q,p,s,r\n",
            "",
            '--column "Ilta 1" --column "Ilta 2"',
            {"agents": {"Ann": ["r", "s"], "Bob": ["s", "r"]}},
        ),
        (
            beside("Reserve", "r", "p", ""),
            "",
            '--role "Reserve" choices',
            {"agents": {"Ann": ["p", "q", "r"], "Bob": ["q", "r", "p"], "Cy": ["p", "r"]}},
        ),
        (beside("Reserve", "r", "p", ""), "", '--ignore-column "Reserve"', {"agents": LISTS}),
        (beside("Sovittu", "", "r", ""), "", '--role "Sovittu" pinned', {"pins": [["Bob", "r"]]}),
        (beside("Prearranged", "no", "yes", ""), "", '--role "Prearranged" pinned', {"pins": [["Bob", "q"]]}),
        (beside("Kaveri", "Cy", "", "Ann"), "p,2\nq,1\nr,1", '--role "Kaveri" partners', {"teams": [["Ann", "Cy"]]}),
        (
            "Name,Ryhmä,Choice 1,Choice 2\nAnn,4,p,q\nBob,4,p,q\nCy,9,q,p\n",
            "p,2\nq,1",
            '--role "Ryhmä" team',
            {"teams": [["Ann", "Bob"]]},
        ),
        (CHOICES, GROUPS, "--capacities-repeats add", {"capacities": {"p": 3, "q": 1, "r": 1}}),
        (
            CHOICES,
            GROUPS,
            "--capacities-repeats separate",
            {"agents": {"Ann": [["p (1)", "p (2)"], "q"], "Bob": ["q", "r"], "Cy": [["p (1)", "p (2)"], "r"]}},
        ),
        (
            CHOICES,
            "Project,Seats,Vähintään\np,2,1\nq,2,1\nr,1,0\n",
            '--capacities-role "Vähintään" minimum',
            {"minimums": {"p": 1, "q": 1}},
        ),
        (
            CLASSES,
            "Project,Seats,Luokat\np,2,\nq,2,7b\nr,1,7a 7b\n",
            '--capacities-role "Luokat" eligible',
            {"bans": [["Ann", "q"], ["Cy", "q"]]},
        ),
        (
            CHOICES,
            "Project,Seats,Ehdottaja\np,2,Cy\nq,2,\nr,1,\n",
            '--capacities-role "Ehdottaja" pinned',
            {"pins": [["Cy", "p"]]},
        ),
        (
            "Name,Room,p,q\nAnn,310,1,2\nBob,224,2,1\n",
            "",
            '--ignore-column "Room"',
            {"agents": {"Ann": ["p", "q"], "Bob": ["q", "p"]}},
        ),
    ],
)
def test_a_doubt_names_an_option_that_works(program, agents, seats, option, expected):
    arguments = files(program, agents, seats)
    assert option in program.error("convert", *arguments)
    assert option in [answer["option"] for answer in program.json("inspect", *arguments)["answers"]]
    market = program.json("convert", *arguments, *shlex.split(option))
    assert {key: market[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("agents", "options", "expected"),
    [
        (
            "luokka,sukua,etua,toive1,toive2\n4A,Roux,Ines,p,q\n4B,Roux,Malo,q,r\n4A,Petit,Zoe,p,r\n",
            [],
            {"Roux Ines": ["p", "q"], "Roux Malo": ["q", "r"], "Petit Zoe": ["p", "r"]},
        ),
        (
            "ID,Name,p,p - Teksti,p - Jako,q,q - Teksti,q - Jako\n,,,,,,,\n1,Ann,1,2. valinta,Ei,2,1. valinta,Ei\n",
            [],
            {"Ann": ["q", "p"]},
        ),
        (
            "Name,Mon 9,Mon 11\nAnn,Available,Preferred\nBob,Preferred,Conflict\n",
            [],
            {"Ann": ["Mon 11", "Mon 9"], "Bob": ["Mon 9"]},
        ),
        (
            "Name,p,q,r\nAnn,Meh,Keen,Meh\nBob,Nah,Fine,Nah\n",
            ["--scale", "Keen>Fine=Meh", "--unacceptable", "Nah"],
            {"Ann": ["q", ["p", "r"]], "Bob": ["q"]},
        ),
        ("mrun,rbd,orden\n71,900,2\n71,800,1\n85,900,1\n85,700,2\n", [], {"71": ["800", "900"], "85": ["900", "700"]}),
        ("Ann p q\nBob q r\nCy p  r\n", [], LISTS),
        ("Ann Lee   Big data  q\nBob Roy   q\n", [], {"Ann Lee": ["Big data", "q"], "Bob Roy": ["q"]}),
        ('Name,Choice 1\n="007",p\n\x1a', [], {"007": ["p"]}),
        ("Id,Choice 1,Choice 2\n1,2,3\n2,1,3\n3,1,2\n", [], {"1": ["2", "3"], "2": ["1", "3"], "3": ["1", "2"]}),
        (
            "Aika,Name,Choice 1,Muuta\n2026-01-05 9:00,Ann,q,\n2026-01-06 9:00,Ann,p,sorry for sending this again\n",
            [],
            {"Ann": ["p"]},
        ),
        ("Name,Choice 1\nAnn,Moss".encode("cp1258"), ["--encoding", "cp1258"], {"Ann": ["Moss"]}),
        ("Name,Choice 1\nInès,p".encode("mac_roman"), ["--encoding", "mac_roman"], {"Inès": ["p"]}),
        ("Name,Choice 1\nInès,p".encode("latin-1"), ["--encoding", "latin_1"], {"Inès": ["p"]}),
    ],
)
def test_read_with_no_question(program, agents, options, expected):
    assert program.json("convert", "--agents", program.file("a.csv", agents), *options)["agents"] == expected


def test_an_unknown_scale_is_asked_for(program):
    message = program.error(
        "convert", "--agents", program.file("a.csv", "Name,p,q,r\nAnn,Meh,Keen,Meh\nBob,Nah,Keen,Nah\n")
    )
    assert "--scale" in message and '"Keen"' in message


def test_seats_before_a_list_and_in_any_digits(program):
    jobs = program.file("j.csv", "p,2,Cy,Ann\nq,1,Ann,Bob\nr,1,Bob,Cy\n")
    assert program.json("convert", *files(program, CHOICES, ""), "--jobs", jobs)["capacities"]["p"] == 2
    seats = "Project,Seats\np,4E+00\nq,\uff13\nr,1\n"
    assert program.json("convert", *files(program, CHOICES, seats))["capacities"] == {"p": 4, "q": 3, "r": 1}


def test_a_time_is_an_order_of_merit(program):
    form = program.file(
        "a.csv", "Timestamp,Name,Choice 1\n2026/01/05 8:00,Ann,p\n2026/01/05 9:00,Bob,p\n2026/01/05 10:00,Ann,p\n"
    )
    assert program.json("convert", "--agents", form, "--priority", form, "--priority-column", "Timestamp")["jobs"] == {
        "p": ["Bob", "Ann"]
    }


def test_a_grid_under_numbers_is_not_taken_for_choices(program):
    grid = program.file("a.csv", "Zab,1,2,3,4,5\n1,2,,1,,3\n2,,1,,,2\n3,,,2,1,\n")
    assert "--header 1" in program.error("convert", "--agents", grid)
    assert program.json("convert", "--agents", grid, "--header", 1, "--ranks")["agents"]["2"] == ["2", "5"]
    nameless = program.file("b.csv", "1,2,3\n7,1,2\n9,2,1\n")
    assert "no column of names" in program.error("convert", "--agents", nameless, "--header", 1, "--ranks")


def test_a_kept_column_reaches_every_output(program):
    arguments = [*files(program, CLASSES, ""), "--keep-column", "Luokka"]
    program.run("convert", *arguments, "-o", "m.json")
    assert program.run("allocate", "m.json", "--format", "csv").stdout.splitlines()[::2] == [
        "agent,job,rank,Luokka",
        "Bob,q,1,7b",
    ]
    assert program.json("allocate", *arguments)["kept"] == {"Luokka": {"Ann": "7a", "Bob": "7b", "Cy": "7a"}}
    assert all("7b" in program.run("allocate", *arguments, "--format", form).stdout for form in ("text", "html"))


def test_inspect_shows_each_columns_role(program):
    tables = program.json("inspect", *files(program, CLASSES, "Project,Seats,Min\np,2,1\nq,1,0\nr,1,0\n"))["tables"]
    assert [(table["part"], [column["role"] for column in table["columns"]]) for table in tables] == [
        ("agents", ["name", "unused", "choices", "choices"]),
        ("capacities", ["name", "seats", "minimum"]),
    ]


def test_older_and_doubtful_whole_markets(program):
    old = program.file("old.toi", "3\n1,p\n2,q\n3,r\n2,2,1\n2,3,{1,2}\n")
    assert program.json("convert", old)["agents"] == dict.fromkeys(["voter 1", "voter 2"], ["r", ["p", "q"]])
    both = program.file("g.txt", "2 1\n1 1\n2 1\n1 2 1\n")
    assert "--glasgow hospitals" in program.run("convert", both).stderr
    assert program.json("convert", both, "--glasgow", "hospitals")["capacities"] == {"1": 2}


@pytest.mark.parametrize(
    "text", ['{"agents":{"a":["A":"B"],"C"]}}', '{"agents":{"a":[007]}}', '{"agents":{},"comment":"x":"y"}}']
)
def test_json_that_is_not(program, text):
    assert "m.json:1" in program.error("convert", program.file("m.json", text))


def test_yes_and_no_are_no_partners(program):
    arguments = files(program, beside("Kaveri", '"Yes, Cy"', "NO", "Ann"), "p,2\nq,1\nr,1")
    assert program.json("convert", *arguments, "--role", "Kaveri", "partners")["teams"] == [["Ann", "Cy"]]


@pytest.mark.parametrize("table", ["jobs", "capacities"])
def test_seats_are_not_taken_for_numbered_agents(program, table):
    arguments = files(program, "Id,Choice 1\n1,p\n2,q\n3,r\n", "")
    arguments += [f"--{table}", program.file("j.csv", "Event,Num People\np,2\nq,2\nr,3\n")]
    option = f'--{table}-role "Num People" seats'
    assert option in program.error("convert", *arguments)
    assert program.json("convert", *arguments, *shlex.split(option))["capacities"] == {"p": 2, "q": 2, "r": 3}


@pytest.mark.parametrize(
    ("agents", "options", "advice"),
    [
        ("1;2;3;4;5\n7;2;1;2;7\n3;8;3;5;8\n2;5;6;6;1\n", ["--header", 1], "swap the rows and the columns"),
        ("1;2;3;4;5\n7;3;1;3;7\n3;8;8;5;1\n2;5;6;6;2\n9;9;9;9;9\n", ["--header", 0], "swap the rows and the columns"),
        (" Alpha Beta Gamma\nAnn 2 1 3\nBob 1 2 3\n", [], 'begin it with a word such as "Name"'),
    ],
)
def test_a_table_that_no_option_reads_is_told_how_to_change(program, agents, options, advice):
    assert advice in program.error("convert", *files(program, agents, ""), *options)


@pytest.mark.parametrize("how", ["add", "separate"])
def test_namesakes_are_not_merged_against_an_option(program, how):
    message = program.error("convert", *files(program, CHOICES + "Ann,r,q\n", ""), "--repeats", how)
    assert f"a.csv:5: this row has the name of line 2, and --repeats {how} is only for a list of jobs" in message


def test_words_are_an_order_of_merit(program):
    merit = program.file("m.csv", "Student,Priority\nAnn,low\nBob,mid\nCy,high\n")
    arguments = [*files(program, CHOICES, ""), "--priority", merit]
    assert "--scale" in program.error("convert", *arguments)
    assert program.json("convert", *arguments, "--scale", "high>mid>low")["jobs"]["r"] == ["Cy", "Bob"]


def test_a_choice_made_thrice_is_listed_once(program):
    done = program.run("convert", *files(program, "Name,Choice 1,Choice 2,Choice 3\nAnn,p,p,p\n", ""))
    assert done.stderr.count('"Ann" with "p"') == 1
