import pytest
from helpers import DEMO, PAPER

# Ann does not mind which job she gets, and Bob needs p.
EASYGOING = {"agents": {"Ann": [["p", "q"]], "Bob": ["p"]}, "jobs": {"p": ["Ann", "Bob"], "q": ["Ann"]}}
CHAIN = {"agents": {"Ann": ["p", "q", "r"], "Bob": ["p"], "Cy": ["p", "q"], "Dee": ["p"]}}


def test_the_first_lines_are_what_a_coordinator_would_say(program):
    text = " ".join(program.run("allocate", program.file("m.json", CHAIN)).stdout.split())
    assert text.startswith(
        "3 of 4 agents are placed. 1 agent got their first choice, and nobody got a choice below their 3rd."
    )
    assert "No allocation places more. - Keeping everybody within their top 2 would mean placing fewer." in text
    assert "would please more agents than it disappoints." in text


def test_solve_says_what_allocate_would_gain(program):
    name = program.file("m.json", EASYGOING)
    texts = [program.run("solve", name, "--rule", "stable", "--seed", seed).stdout for seed in range(8)]
    assert all("\n  popmatch allocate m.json\n" in text and "own ties" in text for text in texts)
    assert {"1 more could be placed" in text for text in texts} == {True, False}
    assert all(program.json("allocate", name, "--rule", "stable", "--seed", seed)["size"] == 2 for seed in range(8))
    assert "popmatch allocate" not in program.run("solve", PAPER, "--rule", "popular").stdout


def test_none_after_a_lottery_says_so_wherever_it_is_said(program):
    name = program.file("m.json", {"agents": dict.fromkeys("abc", ["p", "q"]), "jobs": {"p": None, "q": None}})
    assert "after a lottery" in program.json("solve", name)["reason"]["text"]
    assert "none exists after the lottery" in program.run("compare", name, "--explain").stdout


@pytest.mark.parametrize(
    ("options", "place", "ties"),
    [
        ([], "all", "use"),
        (["--rule", "stable"], "any", "use"),
        (["--rule", "stable", "--optimal", "jobs"], "any", "lottery"),
        (["--rule", "generous", "--ties", "lottery"], "all", "lottery"),
    ],
)
def test_allocate_drops_the_aims_that_a_rule_cannot_take(program, options, place, ties):
    result = program.json("allocate", *DEMO, *options)
    assert result["aims"] == {"place": place, "worst_rank": "least", "rank_limit": 4, "ties": ties}
    assert result["agent_margin"] is not None


@pytest.mark.parametrize(
    "change",
    [
        {"total_rank": 1},
        {"profile": [40]},
        {"worst_rank": 3},
        {"agent_margin": 5},
        {"rule": "least-rank"},
        {"aims": {"place": "all", "worst_rank": "least", "rank_limit": 5, "ties": "use"}},
        {"aims": {"place": "all", "worst_rank": 3, "ties": "use"}},
        {"prices": [{"objective": "size", "agents": {"Ada Abara": 7}}]},
    ],
)
def test_verify_holds_a_result_to_its_aims_and_figures(program, change):
    result = program.json("allocate", *DEMO)
    assert len(program.json("verify", *DEMO, "--matching", program.file("r.json", result))["checked"]) >= 5
    assert program.json("verify", *DEMO, "--matching", program.file("r.json", result | change), status=1)["problems"]


def test_verify_names_a_missed_aim(program):
    arguments = ["verify", program.file("m.json", CHAIN), "--matching", program.file("t.csv", "Ann,q\nBob,p\n")]
    assert program.json(*arguments)["valid"]
    assert "as many as possible" in program.json(*arguments, "--place", "all", status=1)["problems"][0]
    assert '"Ann" has their 2nd choice' in program.json(*arguments, "--worst-rank", 1, status=1)["problems"][0]


def test_why_names_the_aim(program):
    why = program.json("allocate", program.file("m.json", CHAIN), "--why", "Ann")["why"]
    assert "p (1st choice): it is full. Every allocation that gives it to Ann places fewer agents." in why


def test_stability_under_a_worst_rank_is_qualified(program):
    market = {"agents": {"a": ["p", "q"], "b": ["p", "r", "s"]}, "jobs": {job: ["a", "b"] for job in "pqrs"}}
    text = program.run("allocate", program.file("m.json", market), "--rule", "stable").stdout
    assert "It is stable within everybody's top 2" in " ".join(text.split())


def test_the_users_nouns_leave_the_names_of_files_alone(program):
    choices = program.file(
        "job choices of each agent 2.csv",
        "Student,Project 1,Project 2\nAnn,Clay,Drums\nBob,Clay,Chess\nCy,Chess,Judo\n",
    )
    own = program.file("my job list 1.csv", "agent,job\nAnn,Drums\nBob,Clay\n")
    wrong = program.file("old job list 1.csv", "agent,job\nZed,Clay\n")
    report = program.run("allocate", "--agents", choices, "--format", "html").stdout
    assert "All 3 students are placed" in report and choices in report
    compared = program.run("compare", "--agents", choices, "--matching", own).stdout
    assert "my job list" in " ".join(compared.split())
    verdict = program.run("verify", "--agents", choices, "--matching", wrong, status=1).stdout
    assert wrong in verdict
    assert "project list" not in compared + verdict and "each student 2" not in report
