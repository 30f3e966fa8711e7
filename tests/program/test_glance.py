"""What lets a user see how their files were read."""

import pytest

HEADER = "Name,Choice 1,Choice 2\n"


def choices(common, rare):
    return HEADER + f"Ann,{common},Drums\nBob,{common},Chess\nCy,Drums,{common}\nDee,{rare},Chess\nEli,Chess,Drums\n"


def test_the_notes_begin_with_one_list_and_the_jobs(program):
    done = program.run("allocate", "--agents", program.file("c.csv", choices("Clay", "Judo")), "--capacity", 2)
    assert done.stderr.splitlines()[:2] == [
        "note: one list, as it was read. Ann: 1 Clay, 2 Drums",
        "note: the jobs, with their seats: Clay (2), Drums (2), Chess (2), Judo (2)",
    ]


def test_many_jobs_are_shortened_in_the_notes_and_whole_in_inspect(program):
    table = HEADER + "".join(f"Pupil {at},Topic {at % 30},Topic {(at + 1) % 30}\n" for at in range(60))
    name = program.file("c.csv", table)
    assert "Topic 9 (1) and 20 more" in program.run("convert", "--agents", name).stderr
    jobs = program.json("inspect", "--agents", name)["jobs"]
    assert [(job["chosen_by"], job["first_choice_of"], job["seats"]) for job in jobs] == [(4, 2, 1)] * 30


@pytest.mark.parametrize(
    ("common", "rare"),
    [("Pottery", "Potery"), ("Robotics", "Robotcis"), ("Table tennis", "Tabletennis"), ("Lab 1", "Lab-1")],
)
def test_a_rare_name_near_a_common_one_is_pointed_out_and_can_be_merged(program, common, rare):
    name = program.file("c.csv", choices(common, rare))
    assert f'--merge "{rare}" "{common}"' in program.run("convert", "--agents", name).stderr
    assert program.json("convert", "--agents", name, "--merge", rare, common)["agents"]["Dee"] == [common, "Chess"]


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        ("Lab 1", "Lab 2"),
        ("Group A", "Group B"),
        ("Art II", "Art III"),
        ("Biology", "Geology"),
        ("Room 1.1", "Room 11"),
    ],
)
def test_names_that_differ_in_a_number_or_a_short_word_are_not(program, common, rare):
    assert "--merge" not in program.run("convert", "--agents", program.file("c.csv", choices(common, rare))).stderr


def test_a_merge_also_mends_a_choice_that_is_not_in_the_list_of_jobs(program):
    name = program.file("c.csv", choices("Pottery", "Potery"))
    seats = program.file("s.csv", "Workshop,Seats\nPottery,3\nDrums,2\nChess,2\n")
    market = program.json("convert", "--agents", name, "--capacities", seats, "--merge", "potery", "Pottery")
    assert market["agents"]["Dee"] == ["Pottery", "Chess"]


def test_a_merge_that_cannot_be_honoured_is_refused(program):
    name = program.file("c.csv", choices("Pottery", "Potery"))
    assert 'nobody chose "Judo"' in program.error("convert", "--agents", name, "--merge", "Judo", "Chess")
    chain = ["--merge", "Potery", "Pottery", "--merge", "Pottery", "Chess"]
    assert "itself merged" in program.error("convert", "--agents", name, *chain)


def test_a_crowd_without_seats_is_told_that_each_job_has_one(program):
    name = program.file("c.csv", HEADER + "".join(f"Pupil {at},Clay,Chess\nTwin {at},Judo,Clay\n" for at in range(9)))
    assert "each job has one. --capacity" in " ".join(program.run("allocate", "--agents", name).stdout.split())
    assert "has one" not in program.run("allocate", "--agents", name, "--capacity", 1).stdout
