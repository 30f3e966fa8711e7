"""Periods and quotas, as tables and options say them. All names are made up."""

import html
import shlex

import pytest
from helpers import answers, beside

CHOICES = "Name,Choice 1,Choice 2\nAnn,Clay,Judo\nBob,Judo,Film\nCy,Film,Clay\nDee,Clay,Film\n"
AGENTS = {"Ann": ["Clay", "Judo"], "Bob": ["Judo", "Film"], "Cy": ["Film", "Clay"], "Dee": ["Clay", "Film"]}
PLAIN_SEATS = "Workshop,Seats\nClay,3\nJudo,2\nFilm,2\n"
SEATS = {"Clay": 3, "Judo": 2, "Film": 2}
DAYS = "Workshop,Seats,Days\nClay,3,Mon\nJudo,2,Tue\nFilm,2,Mon; Tue\n"
FILMS = ["Film (Mon)", "Film (Tue)"]
WEEK = {
    "agents": {"Ann": ["Clay", "Judo"], "Bob": ["Judo", FILMS], "Cy": [FILMS, "Clay"], "Dee": ["Clay", FILMS]},
    "capacities": {"Clay": 3, "Judo": 2, "Film (Mon)": 2, "Film (Tue)": 2},
    "places": dict.fromkeys(AGENTS, 2),
    "periods": {"Mon": ["Clay", "Film (Mon)"], "Tue": ["Judo", "Film (Tue)"]},
    "quotas": {"Film once": {"each": "agent", "jobs": FILMS, "maximum": 1}},
}


def files(program, agents=CHOICES, **tables):
    return program.tables(**tables, agents=agents)


def convert(program, options="", agents=CHOICES, **tables):
    return program.json("convert", *files(program, agents, **tables), *shlex.split(options))


def refusal(program, options="", agents=CHOICES, **tables):
    return program.error("convert", *files(program, agents, **tables), *shlex.split(options))


@pytest.mark.parametrize("part", ["capacities", "jobs"])
@pytest.mark.parametrize(
    "table",
    [
        DAYS,
        *(
            DAYS.replace("Mon; Tue", cell)
            for cell in ['"Mon, Tue"', "Mon/Tue", "Monday and Tuesday", "Mon-Tue", "Mon Tue"]
        ),
        DAYS.replace("Days", "Päivä"),
        "Workshop,Day,Seats\nClay,Mon,3\nJudo,Tue,2\nFilm,Mon,2\nFilm,Tue,2\n",
        "Workshop,Seats,Mon,Tue\nClay,3,1,0\nJudo,2,0,1\nFilm,2,1,1\n",
        "Workshop,Mon,Tue,Seats\nClay,x,,3\nJudo,,x,2\nFilm,x,x,2\n",
    ],
)
def test_the_jobs_table_gives_the_periods(program, part, table):
    assert convert(program, **{part: table}) == WEEK


def test_marks_under_unknown_headers_are_offered_as_periods(program):
    arguments = files(program, capacities="Workshop,Seats,Eins,Zwei\nClay,3,1,0\nJudo,2,0,1\nFilm,2,1,1\n")
    market = program.json("convert", *arguments, *answers(program, arguments)[-1])
    assert market["periods"] == {"Eins": ["Clay", "Film (Eins)"], "Zwei": ["Judo", "Film (Zwei)"]}


def test_each_row_has_its_own_limits(program):
    table = (
        "Workshop,Day,Seats,Minimum,Teacher\nClay,Mon,3,,Ito\nJudo,Tue,2,,Ito\nFilm,Mon,4,2,Lund\nFilm,Tue,2,1,Ito\n"
    )
    market = convert(program, capacities=table)
    assert [market["capacities"][job] for job in FILMS] == [4, 2]
    assert market["minimums"] == {"Film (Mon)": 2, "Film (Tue)": 1}
    assert market["supervisors"]["Lund"]["jobs"] == ["Film (Mon)"]


def test_what_is_said_of_a_job_holds_for_each_sitting(program):
    table = beside(
        beside(beside(DAYS, "Minimum", 0, 0, 1), "May close", "no", "no", "yes"), "Teacher", "Ito", "Ito", "Lund"
    )
    market = convert(program, "--ban Bob Film", jobs=beside(table, "Ranking", "Ann;Cy;Dee", "Bob;Ann", "Dee;Cy;Bob"))
    assert market["minimums"] == dict.fromkeys(FILMS, 1) and market["may_close"] == FILMS
    assert market["supervisors"]["Lund"]["jobs"] == FILMS
    assert market["bans"] == [["Bob", job] for job in FILMS]
    assert [market["jobs"][job] for job in FILMS] == [["Dee", "Cy", "Bob"]] * 2


def test_a_pin_names_a_sitting_or_asks_for_any(program):
    assert convert(program, capacities=DAYS, pins="Name,Workshop\nAnn,Film (Tue)\n")["pins"] == [["Ann", "Film (Tue)"]]
    quotas = convert(program, "--pin Bob Film", capacities=DAYS)["quotas"]
    assert quotas["Bob pinned to Film"] == {"agents": ["Bob"], "jobs": FILMS, "minimum": 1}
    assert 'such as "Film (Mon)"' in refusal(program, "--pin Ann Film", capacities=DAYS)


def test_places_and_repeats_may_be_told(program):
    market = convert(program, "--same-job-again --places 1", capacities=DAYS)
    assert market["periods"] == WEEK["periods"] and not {"places", "quotas"} & set(market)
    market = convert(program, agents=beside(CHOICES, "Places", 1, "", 3, ""), capacities=DAYS)
    assert market["places"] == {"Bob": 2, "Cy": 3, "Dee": 2}


@pytest.mark.parametrize(
    "column",
    [
        ("Time slot", "A", "A", "B"),
        ("Period", 7, 7, 8),
        ("Päivä", "Mon", "Mon", "Tue"),
        ("Klo", "9:00", "9:00", "11:00"),
    ],
)
def test_jobs_that_run_once_need_periods_only_with_several_places(program, column):
    seats = beside(PLAIN_SEATS, *column)
    assert convert(program, capacities=seats) == {"agents": AGENTS, "capacities": SEATS}
    assert "For a job in each period" in program.run("convert", *files(program, capacities=seats)).stderr
    periods = {str(column[1]): ["Clay", "Judo"], str(column[3]): ["Film"]}
    for options in ("--places 2", f"--capacities-role '{column[0]}' period"):
        market = convert(program, options, capacities=seats)
        assert market["periods"] == periods and market["places"] == WEEK["places"]
    assert convert(program, agents=beside(CHOICES, "Places", 1, 2, 1, 1), capacities=seats)["periods"] == periods


@pytest.mark.parametrize(
    "times",
    [("9:00-11:00", "10:30-12:00", "11:00-12:30"), ("11am-1pm", "12:30-2pm", "1-3pm"), ("9-11", "10-12", "11-1")],
)
def test_times_that_overlap_clash(program, times):
    seats = beside(beside(PLAIN_SEATS, "Day", "Mon", "Mon", "Mon"), "Time", *times)
    periods = convert(program, "--places 3", capacities=seats)["periods"]
    assert list(periods.values()) == [["Clay"], ["Clay", "Judo"], ["Judo", "Film"]]
    periods = convert(program, "--places 3", capacities=seats.replace("Judo,2,Mon", "Judo,2,Tue"))["periods"]
    assert list(periods.values()) == [["Clay"], ["Judo"], ["Film"]]


def test_a_job_with_no_mark_does_not_run(program):
    arguments = files(program, capacities="Workshop,Seats,Mon,Tue\nClay,3,1,0\nJudo,2,0,0\nFilm,2,1,1\n")
    assert program.json("convert", *arguments)["agents"]["Ann"] == ["Clay"]
    assert 'run in no period, and were left out: "Judo"' in program.run("convert", *arguments).stderr


@pytest.mark.parametrize(
    ("option", "names"), [("Mon,Tue", ["Mon", "Tue"]), ("Mon-Wed", ["Mon", "Tue", "Wed"]), ("2", "12")]
)
def test_every_job_may_run_in_each_period(program, option, names):
    market = convert(program, f"--periods {option}", capacities=PLAIN_SEATS)
    assert market["periods"] == {name: [f"{job} ({name})" for job in SEATS] for name in names}
    assert market["agents"]["Ann"] == [[f"{job} ({name})" for name in names] for job in AGENTS["Ann"]]
    assert market["places"]["Ann"] == len(names) and len(market["quotas"]) == 3


LISTS = [
    ("Ann", "Mon", "Clay", "Film"),
    ("Ann", "Tue", "Film", "Judo"),
    ("Bob", "Mon", "Film", "Clay"),
    ("Bob", "Tue", "Judo", "Film"),
]
BLOCKS = "\nAnn,Clay,Film,Film,Judo\nBob,Film,Clay,Judo,Film\n"


@pytest.mark.parametrize(
    "table",
    [
        "Name,Day,Choice 1,Choice 2\n" + "".join(",".join(row) + "\n" for row in LISTS),
        "Name,Day,Choices\n" + "".join("{},{},{};{}\n".format(*row) for row in LISTS),
        "Name,Day,Workshop,Rank\n" + "".join("{0},{1},{2},1\n{0},{1},{3},2\n".format(*row) for row in LISTS),
        "Name,Day,Clay,Film,Judo\nAnn,Mon,1,2,\nAnn,Tue,,1,2\nBob,Mon,2,1,\nBob,Tue,,2,1\n",
        "Name,Mon 1,Mon 2,Tue 1,Tue 2" + BLOCKS,
        "Name,Mon [1st choice],Mon [2nd choice],Tue [1st choice],Tue [2nd choice]" + BLOCKS,
        "Name,First choice for Mon,Second choice for Mon,First choice for Tue,Second choice for Tue" + BLOCKS,
        "Name,Mon choices,Tue choices\nAnn,Clay;Film,Film;Judo\nBob,Film;Clay,Judo;Film\n",
    ],
)
def test_a_list_for_each_period(program, table):
    lists = {
        "Ann": [["Clay", "Film (Tue)"], ["Film (Mon)", "Judo"]],
        "Bob": [["Film (Mon)", "Judo"], ["Clay", "Film (Tue)"]],
    }
    confirmed = convert(program, agents=table, capacities=DAYS)
    arguments = files(program, table)
    asked = program.json("convert", *arguments, *answers(program, arguments)[0])
    for market in (confirmed, asked):
        assert market["agents"] == lists and market["places"] == {"Ann": 2, "Bob": 2}
        assert {name: set(jobs) for name, jobs in market["periods"].items()} == {
            name: set(jobs) for name, jobs in WEEK["periods"].items()
        }


def test_the_two_tables_confirm_each_others_periods(program):
    market = convert(
        program,
        agents="Name,Eins_1,Eins_2,Zwei_1,Zwei_2" + BLOCKS,
        capacities="Workshop,Seats,Eins,Zwei\nClay,3,1,0\nJudo,2,0,1\nFilm,2,1,1\n",
    )
    assert market["agents"]["Ann"] == [["Clay", "Film (Zwei)"], ["Film (Eins)", "Judo"]]


def test_a_choice_for_the_wrong_day_is_left_out(program):
    arguments = files(program, "Name,Mon 1,Mon 2,Tue 1,Tue 2\nAnn,Judo,Clay,Judo,Film\n", capacities=DAYS)
    assert program.json("convert", *arguments)["agents"]["Ann"] == ["Judo", ["Clay", "Film (Tue)"]]
    assert '"Judo" for "Mon"' in program.run("convert", *arguments).stderr


def test_a_misspelt_job_is_pointed_out_by_its_plain_name(program):
    arguments = [*files(program, CHOICES + "Eli,Flim,Clay\n"), "--periods", "2"]
    assert '--merge "Flim" "Film"' in program.run("convert", *arguments).stderr
    assert len(program.json("convert", *arguments, "--merge", "Flim", "Film")["periods"]["1"]) == 3


def test_a_report_records_the_options(program):
    options = (
        "--periods Mon,Tue --same-job-again --balance Class --at-most Sex F 50% --at-least Class 7a 0 --apart Ann Bob"
    )
    arguments = [*files(program, CLASSES, capacities=PLAIN_SEATS), *options.split()]
    report = program.run("allocate", *arguments, "--format", "html").stdout
    assert options in html.unescape(report).replace("'", "")


def test_days_may_still_be_the_jobs(program):
    market = convert(
        program,
        "--places 2",
        agents="Name,Shift,Rank\nAnn,Mon,1\nAnn,Tue,2\nBob,Tue,1\n",
        capacities="Day,Seats\nMon,2\nTue,2\n",
    )
    assert market["agents"] == {"Ann": ["Mon", "Tue"], "Bob": ["Tue"]} and "periods" not in market


@pytest.mark.parametrize(
    ("options", "tables", "words"),
    [
        ("--periods 0", {}, "from 1 to 100"),
        ("--periods 99999999999", {}, "from 1 to 100"),
        ("--periods Mon,Monday", {}, "twice"),
        ("--periods Mon,Wed", {"capacities": DAYS}, 'capacities.csv:3: "Tue" is no period'),
        ("--same-job-again", {}, "several periods"),
        ("--layout periods", {}, "do not show"),
        ("", {"capacities": DAYS.replace("Clay,3,Mon", "Clay,3,All")}, "capacities.csv:2"),
        ("", {"capacities": DAYS + "Film,5,Mon\n"}, 'two jobs would be called "Film (Mon)"'),
        ("", {"capacities": DAYS + "Clay,3,\n"}, "none in this one"),
        ("--places 2", {"capacities": beside(PLAIN_SEATS, "Hours", 7, 7, 8)}, "for how long"),
        ("", {"capacities": DAYS, "agents": beside(CHOICES, "Away on", "Mon", "", "Tue", "")}, '"Away on"'),
        ("--role Day period", {"capacities": DAYS, "agents": "Name,Day,Choice 1\nAnn,Fri,Clay\n"}, "no job runs then"),
    ],
)
def test_periods_that_make_no_sense_are_refused(program, options, tables, words):
    assert words in refusal(program, options, **tables)


CLASSES = beside(beside(CHOICES, "Class", "7a", "7a", "7A", "7b"), "Sex", "F", "M", "F", "F")
IN_7A = ["Ann", "Bob", "Cy"]
GIRLS = ["Ann", "Cy", "Dee"]


def limits(market):
    """Each quota as its agents, its jobs, its minimum and its maximum."""
    quotas = market.get("quotas", {}).values()
    assert all(quota["each"] == "job" for quota in quotas)
    return [(each["agents"], each.get("jobs"), each.get("minimum"), each.get("maximum")) for each in quotas]


def test_a_balance_has_one_quota_for_each_value_and_limit(program):
    agents = "Name,Class,Choice 1,Choice 2\n" + "".join(f"p{at},7{'aab'[at % 3]},Clay,Judo\n" for at in range(12))
    market = convert(program, "--balance class", agents=agents, capacities="Workshop,Seats\nClay,4\nJudo,6\nFilm,4\n")
    assert {name: (quota.get("jobs"), quota["maximum"]) for name, quota in market["quotas"].items()} == {
        "7a in Class at Clay and others": (["Clay", "Film"], 3),
        "7a in Class at Judo": (["Judo"], 4),
        "7b in Class": (None, 2),
    }


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ("--at-most Class 7a 1", [(IN_7A, None, None, 1)]),
        ("--at-most 4 7a 1 --at-least Sex f 1", [(IN_7A, None, None, 1), (GIRLS, None, 1, None)]),
        ("--at-most Class 7a 40%", [(IN_7A, ["Judo", "Film"], None, 0), (IN_7A, ["Clay"], None, 1)]),
        ("--at-least Class 7a 40%", [(IN_7A, ["Judo", "Film"], 1, None), (IN_7A, ["Clay"], 2, None)]),
        ("--apart Ann bob --apart Bob Ann", [(["Ann", "Bob"], None, None, 1)]),
    ],
)
def test_options_give_quotas(program, options, wanted):
    assert limits(convert(program, options, agents=CLASSES, capacities=PLAIN_SEATS)) == wanted


@pytest.mark.parametrize("part", ["capacities", "jobs"])
@pytest.mark.parametrize(
    ("header", "cell", "options", "wanted"),
    [
        ("Max girls", 1, "", (GIRLS, ["Judo"], None, 1)),
        ("Max. Mädchen", 0, "", (GIRLS, ["Judo"], None, 0)),
        ("Max girls", "50%", "", (GIRLS, ["Judo"], None, 1)),
        ("Min boys", 1, "", (["Bob"], ["Judo"], 1, None)),
        ("Max 7a", 1, "", (IN_7A, ["Judo"], None, 1)),
        ("Max per class", 1, "", (IN_7A, ["Judo"], None, 1)),
        ("Raja", 1, "--at-most Sex F Raja", (GIRLS, ["Judo"], None, 1)),
    ],
)
def test_a_column_of_the_jobs_gives_quotas(program, part, header, cell, options, wanted):
    market = convert(program, options, agents=CLASSES, **{part: beside(PLAIN_SEATS, header, "", cell, "")})
    assert limits(market) == [wanted] and market["capacities"] == SEATS


def test_a_quota_on_nobody_known_is_never_ignored(program):
    arguments = files(program, capacities=beside(PLAIN_SEATS, "Max girls", 1, 1, 1))
    assert "do not show whom" in program.error("convert", *arguments)
    assert answers(program, arguments) == [["--ignore-column", "Max girls"]]


def test_quotas_hold_for_each_sitting(program):
    quotas = convert(program, agents=CLASSES, capacities=beside(DAYS, "Max girls", "", "", 1))["quotas"]
    assert quotas["F in Sex"]["jobs"] == FILMS


@pytest.mark.parametrize(
    "header", ["Keep apart", "Not with", "Avoid", "Separate from", "Nicht mit", "Must not be with"]
)
def test_a_column_keeps_apart(program, header):
    market = convert(program, agents=beside(CHOICES, header, "Bob; Cy", "Ann", "", "no"))
    assert list(market["quotas"]) == ["Ann and Bob apart", "Ann and Cy apart"] and market["agents"] == AGENTS


def test_a_header_that_only_seems_to_keep_apart_is_asked_about(program):
    arguments = files(program, beside(CHOICES, "Friend (not binding)", "Bob", "", "Dee", ""))
    assert answers(program, arguments)[0] == ["--role", "Friend (not binding)", "apart"]


def test_quotas_beside_a_whole_market(program):
    market = program.file("market.json", {"agents": AGENTS, "capacities": SEATS})
    assert limits(program.json("convert", market, "--apart", "Ann", "Cy")) == [(["Ann", "Cy"], None, None, 1)]
    roster = program.file("roster.csv", "Name,Class\nAnn,7a\nBob,7a\nCy,7a\nDee,7b\n")
    limited = program.json("convert", market, "--roster", roster, "--at-most", "Class", "7a", "1")
    assert limits(limited) == [(IN_7A, None, None, 1)]
    assert "--roster" in program.error("convert", market, "--balance", "Class")
    assert "whole market" in program.error("convert", program.file("w.json", WEEK), "--periods", "2")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--balance Form", '"Class" and "Sex"'),
        ("--at-most Class 7c 1", '"7a" and "7b"'),
        ("--at-most Class 7a 140%", "from 0% to 100%"),
        ("--at-least Class 7a few", "a column of the jobs"),
        ("--at-most Class 7a", "--at-most"),
        ("--apart Ann ann", "themselves"),
        ("--apart Ann Bobb", 'did you mean "Bob"'),
    ],
)
def test_quotas_that_make_no_sense_are_refused(program, options, words):
    assert words in refusal(program, options, agents=CLASSES)


@pytest.mark.parametrize("cell", ['"Ito, Varga"', "Ito; Varga", "Ito & Varga", "Ito and Varga", "Varga/Ito"])
def test_two_supervisors_share_a_job(program, cell):
    seats = beside(PLAIN_SEATS, "Supervisor", "Ito", "Varga", cell)
    assert convert(program, capacities=seats, supervisors="Supervisor,Capacity\nIto,3\nVarga,2\n")["supervisors"] == {
        "Ito": {"jobs": ["Clay", "Film"], "capacity": 3},
        "Varga": {"jobs": ["Judo", "Film"], "capacity": 2},
    }
