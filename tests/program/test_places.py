import pytest
from helpers import ROOT

LABS = ["--agents", ROOT / "examples/assistants.csv", "--capacity", 2]
MARKET = {
    "agents": {"a": ["p", "q", "r"], "b": ["p", "q"], "c": []},
    "jobs": {"p": ["a", "b"], "q": ["a", "b"], "r": ["a"]},
    "places": {"a": 2},
}


def test_every_value_is_a_list_and_csv_has_a_row_for_each_pair(program):
    name = program.file("m.json", MARKET)
    result = program.json("solve", name, "--rule", "stable")
    assert (result["matching"], result["size"]) == ({"a": ["p", "q"], "b": [], "c": []}, 2)
    assert (
        program.run("solve", name, "--rule", "stable", "--format", "csv").stdout
        == "agent,job,rank\na,p,1\na,q,2\nb,,\nc,,\n"
    )


def test_nobody_gets_a_second_job_at_the_price_of_a_first(program):
    result = program.json(
        "allocate",
        program.file("m.json", {"agents": {"a": ["p", "q"], "b": ["r", "p"]}, "capacities": {"p": 1, "q": 1, "r": 0}}),
        "--places",
        2,
    )
    assert (result["rule"], result["matching"]) == ("least-rank", {"a": ["q"], "b": ["p"]})


def test_places_survive_json_and_graph_matching_text(program):
    text = program.run("convert", program.file("m.json", MARKET), "--format", "text").stdout
    assert program.json("convert", program.file("m.txt", text)) == MARKET
    assert "places already" in program.error("convert", "m.txt", "--places", 2)


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve"],
        ["allocate", "--rule", "closest"],
        ["solve", "--rule", "fully-popular"],
        ["solve", "--rule", "popular", "--place", "all"],
    ],
)
def test_a_refusal_names_a_rule_that_can(program, arguments):
    assert "least-rank" in program.error(*arguments, program.file("m.json", MARKET))


def test_a_team_takes_the_same_several_jobs(program):
    change = {"teams": [["a", "b"]], "places": {"a": 2, "b": 2}, "capacities": {"p": 2, "q": 2}}
    result = program.json("allocate", program.file("m.json", MARKET | change))
    assert result["matching"] == {"a": ["p", "q"], "b": ["p", "q"], "c": []}


@pytest.mark.parametrize(
    ("rows", "cause"), [("a,p\na,p", "twice"), ("a,p\na,q\na,r", "2 places"), ("b,p\nb,q", "1 place")]
)
def test_verify_refuses_too_many_jobs(program, rows, cause):
    verdict = program.json(
        "verify", program.file("m.json", MARKET), "--matching", program.file("t.csv", rows), status=1
    )
    assert cause in verdict["problems"][0]


def test_every_report_handles_places(program):
    for name in ("r.xlsx", "r.csv", "r.json"):
        program.run("allocate", *LABS, "-o", name)
        assert program.json("verify", *LABS, "--matching", name)["size"] == 8
    assert "Monday lab (1st choice): it is full" in program.json("allocate", *LABS, "--why", "Jun Park")["why"]
    assert "; " in program.run("compare", *LABS, "--format", "html").stdout
