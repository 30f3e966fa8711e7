"""What the program offers to a reader of the paper."""

import json

from helpers import DEMO, PAPER, ROOT

LOOP = ROOT / "examples/loop.json"
TRACE = ["--rule", "fully-popular", "--trace"]
CROWDED = {"agents": {agent: ["p", "q"] for agent in "abc"}, "jobs": {job: list("abc") for job in "pq"}}


def test_the_trace_shows_the_loop_move_two_agents(program):
    result = program.json("solve", LOOP, *TRACE)
    trace = result["trace"]
    assert (trace["f"]["d"], trace["s"]["d"], trace["s"]["a"]) == ("t", None, "r")
    assert trace["legal"] == [edge for edge in trace["valid"] if edge in trace["popular"]]
    assert {"by": "agent", "agent": "a", "job": "t", "sign": "-"} in trace["start"]["taken"]
    (turn,) = trace["turns"]
    assert turn["forbade"] == turn["marked"]["agents"] == ["a", "b", "c", "d"]
    assert {edge["agent"]: edge["job"] for edge in turn["taken"]} == {"a": "r", "c": "t"}
    assert {edge["agent"]: edge["job"] for edge in trace["upper"]} == result["matching"]
    assert program.json("verify", LOOP, "--matching", program.file("r.json", result))["not_checked"] == []
    assert program.run("solve", LOOP, *TRACE, "--format", "html").stdout.count("The upper half</figcaption>") == 2


def test_a_trace_that_ends_in_none_says_who_is_stuck(program):
    result = program.json("solve", program.file("m.json", CROWDED), *TRACE, status=1)
    assert "stuck" in result["trace"]["start"]
    assert result["reason"]["kind"] == "crowded"


def test_a_trace_is_refused_where_the_paper_does_not_apply(program):
    assert "one seat a job" in program.error("solve", *DEMO, *TRACE)
    assert "goes only with the rule fully-popular" in program.error("solve", PAPER, "--trace")
    assert "no room for --trace" in program.error("solve", PAPER, *TRACE, "--format", "csv")


def test_verify_gives_the_witness_and_the_blocking_pairs(program):
    program.run("solve", PAPER, "--rule", "popular", "-o", "m.csv")
    matching = program.json("solve", PAPER, "--rule", "popular")["matching"]
    verdict = program.json("verify", PAPER, "--matching", "m.csv")
    assert verdict["blocking"] == [["a", "b"], ["x", "y"]]
    assert verdict["job_values"] == {job: [-verdict["witness"][agent]] for agent, job in matching.items()}
    page = program.run("verify", PAPER, "--matching", "m.csv", "--format", "html").stdout
    assert "<h2>Witness</h2>" in page
    assert "<h2>Blocking pairs</h2>" in page


def test_a_smaller_popular_matching_does_not_pass_for_the_largest(program):
    result = program.json("solve", PAPER, "--rule", "popular")
    stable = program.json("solve", PAPER, "--rule", "stable")
    forged = stable | {"rule": "popular", "witness": dict.fromkeys(stable["matching"], 0), "largest": result["largest"]}
    verdict = program.json("verify", PAPER, "--matching", program.file("r.json", forged), status=1)
    assert ["larger" in problem for problem in verdict["problems"]] == [True]


def test_elect_holds_one_vote(program):
    for rule in ("stable", "popular"):
        program.run("solve", PAPER, "--rule", rule, "-o", f"{rule}.csv")
    elections = program.json("elect", PAPER, "--matching", "stable.csv", "--matching", "popular.csv")["elections"]
    assert [each["everybody"] for each in elections] == [{"for_rival": 4, "for_incumbent": 4}] * 2
    votes = next(each["agents"] for each in elections if each["rival"] == "popular.csv")
    text = program.run("elect", PAPER, "--matching", "stable.csv", "--matching", "popular.csv").stdout
    assert f"the agents vote {votes['for_rival']} for it and {votes['for_incumbent']} against" in text
    assert "twice" in program.error("elect", PAPER, "--matching", "stable.csv")


def test_the_half_integral_matching_has_two_halves(program):
    halves = program.json("half-integral", program.file("m.json", CROWDED))
    assert [sorted(filter(None, halves[half].values())) for half in ("upper", "lower")] == [["p", "q"]] * 2
    assert program.run("half-integral", "m.json", "--format", "csv").stdout.startswith("agent,upper,lower\n")
    assert "one seat a job" in program.error("half-integral", *DEMO)


def test_what_was_saved_with_constraints_still_opens(program):
    folder = ROOT / "tests/data/saved-1"
    market = folder / "constrained-market.json"
    assert program.json("convert", market) == json.loads(market.read_text("utf-8"))
    for name in ("constrained", "places"):
        verdict = program.json("verify", folder / f"{name}-market.json", "--matching", folder / f"{name}-result.json")
        assert verdict["valid"]
        assert verdict["checked"]


def test_a_size_of_another_kind_is_not_called_checked(program):
    result = program.json("solve", PAPER)
    del result["largest_size"]
    bare = {key: value for key, value in result.items() if not key.startswith("agent_margin")}
    for forged, is_checked in [(result, True), (result | {"prefer": "size"}, False), (bare, False)]:
        verdict = program.json("verify", PAPER, "--matching", program.file("r.json", forged))
        assert any("larger" in claim for claim in verdict["checked"]) == is_checked
