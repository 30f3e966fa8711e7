"""Arrays that are taken as they lie in memory, held against the same numbers as text. And batches of markets."""

import _thread
import subprocess
import sys
import threading
import warnings

import numpy as np
import pytest

import popmatch
from popmatch import _core

TYPES = ["f8", "f4", "f2", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1", "?", ">f8", ">i4"]
KINDS = ["uniform", "ranks", "from zero", "ratings", "halves", "normal", "outliers", "decimals", "equal", "odd"]
ODD = [np.inf, -np.inf, 1e16, 1e300, 5e-324, 1e-5, -0.0, 1.125, 200.0]

pytestmark = pytest.mark.filterwarnings("ignore::popmatch.InputWarning")


def numbers_of_kind(draw, kind, shape):
    ranks = draw.random(shape).argsort(axis=-1) + 1
    return {
        "uniform": draw.random(shape) * draw.choice([1, 100]),
        "ranks": ranks,
        "from zero": ranks - 1,
        "ratings": draw.integers(1, 6, shape),
        "halves": draw.integers(2, 30, shape) / 2,
        "normal": draw.normal(1, 2, shape),
        "outliers": np.exp(draw.normal(0, 6, shape)),
        "decimals": np.round(1 + draw.random(shape) * draw.choice([4, 300]), 3),
        "equal": np.ones(shape),
        "odd": draw.choice(draw.choice(ODD, 2), shape),
    }[kind]


def laid_out(draw, array):
    """The same numbers, with other strides."""
    records = np.zeros(array.shape, [("gap", "u1"), ("number", array.dtype)])
    records["number"] = array
    backwards = np.flip(np.flip(array).copy())
    spaced = np.repeat(array, 2, axis=-1)[..., ::2]
    return [array, np.asfortranarray(array), backwards, spaced, records["number"]][draw.integers(5)]


def random_matrix(draw, shape):
    matrix = numbers_of_kind(draw, draw.choice(KINDS), shape).astype(float)
    if draw.random() < 0.4:
        matrix[draw.random(shape) < draw.choice([0.05, 0.5, 0.9])] = draw.choice([0, np.nan, -1])
    if draw.random() < 0.1:
        matrix[:, draw.integers(shape[1])] = draw.choice([0, np.nan])
    if draw.random() < 0.1:
        matrix[draw.integers(shape[0])] = draw.choice([0, np.nan])
    with np.errstate(all="ignore"):
        return laid_out(draw, matrix.astype(draw.choice(TYPES) if draw.random() < 0.4 else "f8"))


def random_arguments(seed):
    draw = np.random.default_rng(seed)
    agents, jobs = (int(draw.integers(1, draw.choice([4, 9, 9, 70]))) for _ in range(2))
    asked = {"agents": random_matrix(draw, (agents, jobs)), "numbers": draw.choice(["auto", "ranks", "scores"])}
    asked["unranked"] = draw.choice(["drop", "drop", "last"])
    other_side = draw.choice(["nobody", "jobs", "jobs", "mutual", "grades", "order"])
    if other_side == "jobs":
        asked["jobs"] = random_matrix(draw, (jobs, agents))
    if other_side == "mutual":
        asked["jobs"] = np.where(asked["agents"].T > 0, draw.integers(1, 9, (jobs, agents)), 0)
    if other_side == "grades":
        asked["priority"] = random_matrix(draw, (1, agents))[0]
    if other_side == "order":
        asked["priority"] = draw.permutation(agents)
    seats = draw.integers(0, 4, jobs)
    return asked | [{}, {"capacity": int(seats[0])}, {"capacities": seats}, {"capacities": seats.tolist()}][seed % 4]


def everything_about(asked):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            market = popmatch.read(**asked)
        except popmatch.Error as error:
            return {"error": str(error)}
    result = popmatch.solve(market, "stable" if market.is_two_sided else "least-rank")
    return {
        "state": market.__getstate__(),
        "lists": market.to_dict(),
        "warned": [(str(each.message), each.filename) for each in caught],
        "report": popmatch.render(result, "html"),
    }


def as_lists(asked):
    """Lists always go by way of text."""
    return {name: given.tolist() if isinstance(given, np.ndarray) else given for name, given in asked.items()}


@pytest.fixture
def read_as_text(monkeypatch):
    """It grows by an entry whenever the table reader is called."""
    calls, read = [], _core.read
    monkeypatch.setattr(_core, "read", lambda options: calls.append(None) or read(options))
    return calls


def test_arrays_give_the_market_that_their_text_gives(read_as_text):
    draws = 1000
    for seed in range(draws):
        asked = random_arguments(seed)
        assert everything_about(asked) == everything_about(as_lists(asked)), seed
    assert len(read_as_text) - draws < 0.4 * draws


@pytest.mark.parametrize("kind", ["uniform", "ranks", "ratings", "outliers"])
def test_a_large_market_has_its_rows_in_order_and_its_sides_linked(kind, read_as_text):
    draw = np.random.default_rng(1)
    agents, jobs = numbers_of_kind(draw, kind, (330, 310)), numbers_of_kind(draw, kind, (310, 330))
    market = popmatch.read(agents=agents, jobs=jobs, numbers="scores")
    assert not read_as_text
    lists = market.to_dict()
    for side, matrix in (("agents", agents), ("jobs", jobs)):
        found = [[int(name) for tier in tiers for name in np.atleast_1d(tier)] for tiers in lists[side].values()]
        assert found == (-matrix).argsort(axis=1, kind="stable").tolist()
    held = {int(agent): int(job) for agent, job in popmatch.solve(market, "stable").matching.items() if job}
    agent_has, job_has = np.zeros(330), np.zeros(310)
    for agent, job in held.items():
        agent_has[agent], job_has[job] = agents[agent, job], jobs[job, agent]
    assert len(held) == 310 and not ((agents > agent_has[:, None]) & (job_has < jobs.T)).any()


@pytest.mark.parametrize(
    "more",
    [
        {"places": 2},
        {"withdraw": ["1"]},
        {"nouns": ("pupil", "club")},
        {"jobs": np.ones((3, 3))},
        {"capacities": [1, 2]},
        {"capacities": [1, -1, 1]},
        {"capacities": np.ones(3)},
        {"capacities": [1, 1, 1], "capacity": 1},
        {"capacity": 2**32 - 1},
        {"priority": [0, 0, 1, 2]},
        {"priority": [0, 1, 2, 3], "jobs": np.ones((3, 4))},
        {"agents": np.ma.masked_less(np.arange(12.0).reshape(4, 3), 2)},
    ],
)
def test_what_is_not_plain_goes_by_way_of_text(more):
    asked = {"agents": np.random.default_rng(2).random((4, 3)), "numbers": "scores"} | more
    assert everything_about(asked) == everything_about(as_lists(asked))


def test_the_package_works_without_numpy():
    code = "import sys; sys.modules['numpy'] = None; import popmatch; print(popmatch.read(agents=[[1, 2]]).pair_count)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "2\n"


def one_by_one(agents, jobs, seats, numbers, **options):
    rows = []
    for at, matrix in enumerate(agents):
        lists = None if jobs is None else jobs[at].tolist()
        market = popmatch.read(agents=matrix.tolist(), jobs=lists, capacities=seats[at].tolist(), numbers=numbers)
        result = popmatch.solve(market, **options)
        if result.status == "found":
            rows.append([-1 if job is None else int(job) for job in result.matching.values()])
        else:
            rows.append([{"none": -2, "undecided": -3}[result.status]] * len(matrix))
    return rows


@pytest.mark.parametrize("rule", _core.rules)
@pytest.mark.parametrize(("kind", "numbers"), [("uniform", "scores"), ("ranks", "ranks"), ("ratings", "scores")])
def test_a_batch_is_each_market_solved_by_itself_on_any_number_of_threads(rule, kind, numbers, monkeypatch):
    draw = np.random.default_rng(3)
    agents, jobs = numbers_of_kind(draw, kind, (30, 9, 7)), numbers_of_kind(draw, kind, (30, 7, 9))
    agents[::3, :, 1:][draw.random((10, 9, 6)) < 0.4] = 0
    seats = draw.choice([0, 1, 1, 1, 2], (30, 7))
    if kind == "ratings" and rule not in ("stable", "popular", "fully-popular"):
        jobs = None
    expected = one_by_one(agents, jobs, seats, numbers, rule=rule, seed=5)
    for threads in ("1", "2", "7"):
        monkeypatch.setenv("POPMATCH_THREADS", threads)
        found = popmatch.solve_batch(laid_out(draw, agents), jobs, numbers=numbers, capacities=seats, rule=rule, seed=5)
        assert found.tolist() == expected


def test_a_batch_takes_the_aims():
    draw = np.random.default_rng(4)
    agents, jobs = draw.integers(1, 5, (20, 8, 4)), draw.integers(1, 5, (20, 4, 8))
    aims = {"place": "all", "worst_rank": "least", "ties": "use"}
    found = popmatch.solve_batch(agents, jobs, numbers="ranks", capacity=2, **aims)
    assert found.tolist() == one_by_one(agents, jobs, np.full((20, 4), 2), "ranks", **aims)


def test_the_marks_for_the_unplaced_and_for_no_matching():
    all_alike, two_want_one = [[1, 2, 3]] * 3, [[1, 0, 0], [1, 0, 0], [0, 0, 1]]
    found = popmatch.solve_batch([all_alike, two_want_one], numbers="ranks", rule="agent-popular")
    assert found.dtype == np.int32 and found[0].tolist() == [-2, -2, -2] and sorted(found[1]) == [-1, 0, 2]


def test_the_axis_of_markets_may_be_left_out_or_empty():
    draw = np.random.default_rng(5)
    agents, jobs = draw.random((4, 5, 2)), draw.random((2, 5))
    shared = popmatch.solve_batch(agents, jobs, numbers="scores", capacities=[1, 3])
    assert shared.tolist() == one_by_one(agents, [jobs] * 4, np.array([[1, 3]] * 4), "scores")
    assert popmatch.solve_batch(agents[2], jobs, numbers="scores", capacities=[1, 3]).tolist() == shared[2].tolist()
    assert popmatch.solve_batch(agents[:0], jobs, numbers="scores").shape == (0, 5)
    assert popmatch.solve_batch(np.ma.masked_equal([[9, 1]], 9), numbers="scores").tolist() == [1]


def test_errors_and_warnings_name_the_first_market_that_has_them():
    agents = np.random.default_rng(6).random((3000, 3, 3))
    agents[[1200, 1201, 2500], 1, 2] = -1
    with pytest.warns(popmatch.InputWarning) as caught:
        popmatch.solve_batch(agents, numbers="scores")
    assert [str(each.message) for each in caught] == ['market 1200: agents: numbers below 0 were read as "not chosen"']
    agents[[1200, 1201, 2500], 1, 2] = np.inf
    with pytest.raises(popmatch.Error, match="^market 1200: agents, row 1, column 2: infinity"):
        popmatch.solve_batch(agents, numbers="scores")


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"agents": np.ones(3)}, "agents must have the shape"),
        ({"agents": np.ones((2, 0, 3))}, "agents must have the shape"),
        ({"agents": [[1, 2], [1]]}, "agents must"),
        ({"agents": [["a"]]}, "must hold integers"),
        ({"jobs": np.ones((2, 4, 3))}, r"\(2, 3, 4\) or \(3, 4\), not \(2, 4, 3\)"),
        ({"capacities": [1, 1]}, "capacities must have the shape"),
        ({"capacities": [1, -1, 1]}, "whole number"),
        ({"capacities": [1, 1.5, 1]}, "whole number"),
        ({"capacities": [1, 1, 1], "capacity": 1}, "once"),
        ({"numbers": "auto"}, "ranks"),
        ({"rule": "best"}, "rule"),
        ({"rule": "stable"}, "^market 0: "),
    ],
)
def test_a_batch_refuses_bad_arguments(more, words):
    with pytest.raises(popmatch.Error, match=words):
        popmatch.solve_batch(**{"agents": np.ones((2, 4, 3)), "numbers": "ranks"} | more)


@pytest.mark.parametrize("threads", ["1", "2"])
def test_other_threads_run_during_a_batch_and_can_interrupt_it(threads, monkeypatch):
    monkeypatch.setenv("POPMATCH_THREADS", threads)
    matrix = np.random.default_rng(7).random((200, 200))
    # Solving all of these would take many minutes.
    agents = np.broadcast_to(matrix, (100_000, 200, 200))
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, _thread.interrupt_main).start()
        popmatch.solve_batch(agents, matrix, numbers="scores")
