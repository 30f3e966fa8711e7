"""Names and labels that look like something else: a mark for yes or no, or a row of totals."""

import pytest

NAMES = ["Ann", "Bob", "Cy", "Dee"]
TWO_TEAMS = [["Ann", "Bob"], ["Cy", "Dee"]]
GRID = "Name,p,q,r\nAnn,1,2,3\nBob,2,1,3\nCy,3,1,2\n"
CHOICES = "Name,Choice 1,Choice 2\nAnn,p,q\nBob,q,p\nCy,p,r\n"


def with_teams(program, labels):
    rows = "".join(f"{name},p,{label}\n" for name, label in zip(NAMES, labels.split(","), strict=True))
    return ["convert", "--agents", program.file("a.csv", "Name,Choice 1,Team\n" + rows), "--capacity", "4"]


@pytest.mark.parametrize("labels", ["X,X,Y,Y", "M,M,N,N", "A,A,x,X", "Y,Y,Z,Z"])
def test_teams_may_go_by_any_letter(program, labels):
    assert sorted(program.json(*with_teams(program, labels))["teams"]) == TWO_TEAMS


@pytest.mark.parametrize("labels", ["Y,Y,N,N", "Owls,Owls,X,X", "1,1,N,N", "Do,Do,Si,Si"])
def test_a_label_that_may_be_a_mark_is_asked_about(program, labels):
    command = with_teams(program, labels)
    assert "may be a team's label" in program.error(*command)
    assert sorted(program.json(*command, "--role", "Team", "team")["teams"]) == TWO_TEAMS
    assert "teams" not in program.json(*command, "--ignore-column", "Team")


@pytest.mark.parametrize("labels", ["Owls,Owls,no,No", "Owls,Owls,N,", "1,1,0,0"])
def test_a_plain_no_makes_no_team(program, labels):
    assert program.json(*with_teams(program, labels))["teams"] == [["Ann", "Bob"]]


def test_a_team_numbered_zero_is_not_dropped_silently(program):
    assert "not taken for a team's label" in program.run(*with_teams(program, "1,1,0,0")).stderr


def test_a_pin_may_name_a_job_that_looks_like_a_mark(program):
    def command(pin):
        agents = program.file("a.csv", f"Name,Choice 1,Choice 2,Fixed\nAnn,p,Y,{pin}\nBob,Y,p,\n")
        seats = program.file("s.csv", "Project,Seats\np,1\nX,1\nY,1\n")
        return ["convert", "--agents", agents, "--role", "Fixed", "pinned", "--capacities", seats]

    assert program.json(*command("X"))["pins"] == [["Ann", "X"]]
    assert program.json(*command("yes"))["pins"] == [["Ann", "p"]]
    assert "may be a mark or a job" in program.error(*command("y"))


@pytest.mark.parametrize(
    ("table", "last"),
    [(CHOICES, "Sum,q,r"), (CHOICES, "Count,s,"), (CHOICES, "Total,r,p"), (GRID, "Sum,2,3,1"), (GRID, "Count,3,2,1")],
)
def test_an_agent_may_be_named_like_a_total(program, table, last):
    market = program.json("convert", "--agents", program.file("a.csv", f"{table}{last}\n"))
    assert list(market["agents"]) == ["Ann", "Bob", "Cy", last.split(",")[0]]


@pytest.mark.parametrize(
    ("table", "last"),
    [(GRID, "Sum,6,4,8"), (GRID, "Sum,7,4,9"), (GRID, "Count,3,3,3"), (CHOICES, "Total,3 people,"), (CHOICES, "Sum,,")],
)
def test_a_real_total_is_skipped(program, table, last):
    market = program.json("convert", "--agents", program.file("a.csv", f"{table}{last}\n"))
    assert list(market["agents"]) == ["Ann", "Bob", "Cy"]


def test_a_job_that_was_chosen_is_no_total(program):
    agents = program.file("a.csv", "Name,Choice 1\nAnn,Total\nBob,p\n")
    seats = program.file("s.csv", "Company,Seats\np,1\nq,1\nTotal,2\n")
    assert program.json("convert", "--agents", agents, "--capacities", seats)["capacities"]["Total"] == 2
