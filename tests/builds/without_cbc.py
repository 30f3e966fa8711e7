"""The program built without an integer solver. `make test-portable` builds it and names this file."""

import pytest

# Three agents want the same jobs in the same order, so every matching is outvoted by one vote or more.
CYCLE = {"agents": {name: ["p", "q", "r"] for name in ("Ann", "Bob", "Cy")}}
ROOMY = CYCLE | {"capacities": {"p": 2, "q": 2, "r": 1}}


def solve_and_verify(program, market, *options):
    answer = program.json("solve", market, *options)
    program.run("verify", market, "--matching", program.file("answer.json", answer))
    return answer


def test_closest_answers_a_one_sided_market(program):
    answer = solve_and_verify(program, program.file("market.json", CYCLE), "--rule", "closest")
    assert len(answer["matching"]) == 3
    assert answer["agent_margin"] == answer["agent_margin_bound"] == 1


def test_closest_answers_a_market_with_no_fully_popular_matching(program):
    market = program.file("market.json", CYCLE | {"jobs": {job: ["Ann", "Bob", "Cy"] for job in "pqr"}})
    answer = solve_and_verify(program, market, "--rule", "closest")
    assert len(answer["matching"]) == 3
    assert answer["agent_margin"] == answer["agent_margin_bound"] == 1


def test_allocate_meets_minimums(program):
    answer = program.json("allocate", program.file("market.json", ROOMY | {"minimums": {"r": 1}}))
    assert "r" in dict(answer["matching"]).values()


@pytest.mark.parametrize(
    "constraint",
    [
        {"minimums": {"p": 2}, "may_close": ["p"]},
        {"teams": [["Ann", "Cy"]]},
        {"supervisors": {"Ito": {"jobs": ["p", "q"], "open_jobs": 1}}},
    ],
)
def test_what_needs_the_solver_is_refused(program, constraint):
    error = program.error("allocate", program.file("market.json", ROOMY | constraint))
    assert "an integer solver, and this build has none" in error
