import doctest
import json
import pickle
import signal
import sys
import threading

import numpy as np
import pandas as pd
import pytest
from helpers import DEMO, PAPER, ROOT, SHEETS, sh, tiers

import popmatch

SMALL = {"agents": {"0": ["1", "0"], "1": ["1"], "2": ["0"]}, "jobs": {"0": ["2", "0"], "1": ["0", "1"]}}


def demo():
    return popmatch.read(agents=DEMO[1], jobs=DEMO[3])


def test_the_docstring_is_true():
    assert doctest.testmod(popmatch) == (0, 2)


@pytest.mark.parametrize("command", ["allocate", "solve", "compare", "pairs"])
def test_attributes_are_the_programs_json_keys(program, command):
    answer = getattr(popmatch, command)(demo())
    expected = program.json(command, *DEMO)
    assert {key: getattr(answer, key) for key in expected} == expected
    assert str(answer) == program.run(command, *DEMO).stdout


def test_aims_are_keywords():
    market = demo()
    result = popmatch.solve(market, "rank-maximal", worst_rank=2)
    assert (result.aims["worst_rank"], result.worst_rank) == (2, 2)
    assert not popmatch.verify(market, result.matching, place="all").valid
    assert popmatch.allocate(market, place="any").aims["place"] == "any"
    assert pickle.loads(pickle.dumps(popmatch.allocate(market))).prices == popmatch.allocate(market).prices


def test_none_exists_is_a_result():
    result = popmatch.solve(demo(), rule="fully-popular")
    assert (result.status, result.matching, result.size, result.reason["kind"]) == ("none", None, None, "crowded")
    assert popmatch.verify(demo(), result).valid


def test_verify_takes_any_form_of_matching(tmp_path):
    market = demo()
    result = popmatch.solve(market, "stable")
    popmatch.write(result, tmp_path / "r.xlsx")
    for form in (result, result.matching, result.to_dict(), result.to_frame(), tmp_path / "r.xlsx"):
        verdict = popmatch.verify(market, form)
        assert (verdict.stable, verdict.size) == (True, result.size)
        assert {key: getattr(verdict, key) for key in verdict.to_dict()} == verdict.to_dict()
    assert popmatch.compare(market, {"mine": result.matching}).candidates[-1]["name"] == "mine"


def test_matrices_go_in():
    ranks = np.array([[2, 1], [np.nan, 1], [1, 0]])
    scores = np.array([[0.5, 0, 0.9], [0.7, 0.2, 0]])
    market = popmatch.read(agents=ranks, jobs=scores, capacities=np.array([1, 2]))
    assert tiers(market.to_dict()) == tiers(SMALL | {"capacities": {"1": 2}})
    turned = popmatch.read(agents=pd.DataFrame(ranks), jobs=popmatch.Source(scores.T, layout="transposed"))
    assert tiers(turned.to_dict()) == tiers(SMALL)


@pytest.mark.parametrize(
    ("name", "index"), [("choices.csv", None), ("choices.csv", 0), ("long.csv", None), ("rank-matrix.csv", 0)]
)
def test_frames_go_in(name, index):
    market = popmatch.read(agents=pd.read_csv(SHEETS / name, index_col=index))
    assert tiers(market.to_dict()) == tiers(popmatch.read(SHEETS / "choices.csv").to_dict())


@pytest.mark.parametrize(
    ("frame", "agents"),
    [
        (pd.DataFrame({"p": [0.9, 0.2], "q": [0.5, 0.4]}), {"0": ["p", "q"], "1": ["q", "p"]}),
        (pd.DataFrame({"Choice 1": ["p"], "Choice 2": ["q"]}, index=[101]), {"101": ["p", "q"]}),
        (pd.DataFrame({"name": ["Ann"], "Choice 1": ["p"]}, index=[101]), {"Ann": ["p"]}),
        (
            pd.DataFrame({"name": ["Ann", "Bob"], "prefs": [("p", ["q", "r"]), np.array(["q"])]}),
            {"Ann": ["p", ["q", "r"]], "Bob": ["q"]},
        ),
        (
            pd.DataFrame({"student": ["a", "a"], "project": ["p", "q"], "rank": [2, 1]}).set_index(
                ["student", "project"]
            ),
            {"a": ["q", "p"]},
        ),
    ],
)
def test_a_frames_index_and_lists_are_understood(frame, agents):
    assert popmatch.read(agents=frame).to_dict()["agents"] == agents


def test_every_answer_pickles_with_its_attributes():
    market = popmatch.read(PAPER)
    for answer in (popmatch.verify(market, popmatch.solve(market)), popmatch.compare(market), popmatch.pairs(market)):
        again = pickle.loads(pickle.dumps(answer))
        assert (again.to_dict(), str(again)) == (answer.to_dict(), str(answer))


def test_a_frame_comes_out():
    frame = popmatch.solve(popmatch.Market(**SMALL), "stable").to_frame()
    assert frame.to_csv(index=False) == "agent,job,rank\n0,1,1\n1,,\n2,0,1\n"


@pytest.mark.parametrize(
    "call",
    [
        lambda: popmatch.Market({"a": "j"}),
        lambda: popmatch.Market({"a": [1.5]}),
        lambda: popmatch.Market({"a": [[["j"]]]}),
        lambda: popmatch.Market({"\ud800": []}),
        lambda: popmatch.Market(None),
        lambda: popmatch.Market({"a": ["j"]}, {}),
        lambda: popmatch.Market({"a": ["j"]}, capacities={"j": -1}),
        lambda: popmatch.Market({"a": ["j"]}, capacities={"j": 2**70}),
        lambda: popmatch.read("absent\udcff.json"),
        lambda: popmatch.read(3),
        lambda: popmatch.read(agents=np.zeros(3)),
        lambda: popmatch.read(agents=np.eye(3, 2), jobs=np.eye(3, 2)),
        lambda: popmatch.read_result(
            demo(), {"rule": "fully-popular", "status": "none", "reason": {"checkable": True, "cases": [{}]}}
        ),
        lambda: popmatch.read_result(demo(), {"rule": "closest", "status": "found"}),
        lambda: popmatch.verify(demo(), None),
        lambda: popmatch.solve(demo(), force=None),
        lambda: popmatch.write(demo(), None),
        lambda: popmatch.solve(SMALL),
        lambda: popmatch.solve(demo(), rule="best"),
        lambda: popmatch.solve(demo(), seed=-1),
        lambda: popmatch.solve(demo(), "stable", force=("Ada Abara", "Speech")),
        lambda: popmatch.generate(agents=2**31),
        lambda: popmatch.render(demo(), "html"),
    ],
)
def test_bad_input_raises_the_one_exception(call):
    with pytest.raises(popmatch.Error):
        call()


def test_advice_is_in_pythons_own_terms(program):
    with pytest.raises(popmatch.Error) as caught:
        popmatch.read(SHEETS / "stars.csv")
    as_flags = str(caught.value).replace('numbers="ranks"', "--ranks").replace('numbers="scores"', "--scores")
    assert "--" not in str(caught.value)
    assert program.error("solve", SHEETS / "stars.csv") == "".join(f"error: {line}\n" for line in as_flags.split("\n"))
    with pytest.raises(popmatch.Error, match="order of merit with priority="):
        popmatch.solve(popmatch.Market({"a": ["j"]}), "stable")
    with pytest.warns(popmatch.InputWarning, match='unranked="last" keeps'):
        popmatch.Market({"a": ["j"]}, {"j": []})


def test_markets_and_results_pickle():
    with pytest.warns(popmatch.InputWarning, match="1 choice cannot be given"):
        market = popmatch.Market({"a": ["p", ["q", "r"]], "b": ["q"]}, {"p": [], "q": None, "r": ["a"]})
    for result in (popmatch.solve(market, seed=3), popmatch.solve(demo(), "fully-popular")):
        again = pickle.loads(pickle.dumps(result))
        assert (again.to_dict(), str(again), again.why("a" if result.size else "x")) == (
            result.to_dict(),
            str(result),
            result.why("a" if result.size else "x"),
        )
        assert again.market.to_dict() == result.market.to_dict()


def test_what_version_1_saved_still_opens():
    folder = ROOT / "tests/data/saved-1"
    market = popmatch.read(folder / "market.json")
    saved = json.loads((folder / "result.json").read_text())
    assert popmatch.verify(market, folder / "result.json").valid
    for result in (
        popmatch.read_result(market, folder / "result.json"),
        pickle.loads((folder / "result.pickle").read_bytes()),
    ):
        assert [result.matching, result.witness, result.lottery] == [
            saved["matching"],
            saved["witness"],
            saved["lottery"],
        ]


def test_a_saved_work_of_version_1_still_opens():
    path = ROOT / "tests/data/saved-1/week.popmatch"
    result = popmatch.read_work(path)
    assert result.matching == json.loads(json.loads(path.read_text())["result"])["matching"]
    assert result.market.to_dict() == popmatch.read(path).to_dict()
    assert "A made-up project week" in popmatch.render(result, "html", handout="slips")
    assert "A made-up project week" not in popmatch.render(result, "html", title="Another")


def test_a_work_with_no_result_is_allocated_from_the_published_one():
    work = json.loads((ROOT / "tests/data/saved-1/week.popmatch").read_text())
    result = popmatch.read_work(json.dumps(work | {"result": None}).encode())
    assert result.matching == json.loads(work["result"])["matching"]
    assert [change["agent"] for change in result.changes] == ["Ed"]


def test_sizes_late_answers_and_nouns(tmp_path):
    header = b"Name,Choice 1,Choice 2\n"
    market = popmatch.read(
        agents=header + b"Ann,Art,Judo\nBob,Art,Judo\n",
        late=header + b"Cy,Judo,Art\n",
        seats={"Art": 2, "Judo": "1-3"},
        nouns=("child", "club"),
    )
    assert (market.to_dict()["capacities"], market.to_dict()["minimums"]) == ({"Art": 2, "Judo": 3}, {"Judo": 1})
    result = popmatch.allocate(market)
    assert "3 children" in str(result)
    popmatch.write(result, tmp_path / "doors.html", handout="doors", title="Clubs", date="3 May")
    written = (tmp_path / "doors.html").read_text()
    assert written == popmatch.render(result, "html", handout="doors", title="Clubs", date="3 May")
    assert "Clubs" in written and "3 May" in written


def test_merges_still_apply_to_a_market_with_quotas_in_a_dict():
    table = b"Name,Choice 1,Choice 2\nAnn,Art,Jdo\nBob,Art,Judo\n"
    market = popmatch.read(agents=table, capacity=2, merge={"Jdo": "Judo"}, quotas={"few": {"maximum": 2}})
    assert popmatch.allocate(market, earlier={"Ann": "Jdo", "Bob": "Art"}).matching == {"Ann": "Judo", "Bob": "Art"}


def test_results_show_in_a_notebook():
    assert "5 of 6 agents are placed." in popmatch.solve(popmatch.read(PAPER))._repr_html_()
    assert popmatch.solve(popmatch.generate(agents=3000), "stable")._repr_html_().startswith("<pre>")


def test_solving_releases_the_gil_and_answers_ctrl_c():
    market = popmatch.generate(agents=20000, one_sided=True)
    # The timer's thread can only send the signal if the solver lets it run.
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        popmatch.solve(market, effort=1_000_000)


def test_the_sweep_runs_alike_on_a_local_cluster_and_a_given_scheduler(tmp_path):
    from distributed import LocalCluster

    command = [sys.executable, ROOT / "examples/sweep.py", "--draws", 100]
    local = sh(*command, cwd=tmp_path).stdout
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert sh(*command, "--scheduler", cluster.scheduler_address, cwd=tmp_path).stdout == local
    assert "| Ten seats a job, 100% spare | 100.0% |" in local
    assert (tmp_path / "sweep.png").stat().st_size > 0


def test_constraints_come_from_dicts_and_from_read_alike():
    agents = {"Ann": ["p", "q"], "Bob": ["p", "q"], "Cy": ["q"], "Dee": []}
    stated = {"pins": [["Cy", "p"]], "bans": [["Ann", "p"]], "teams": [["Ann", "Bob"]]}
    market = popmatch.Market(agents, None, {"p": 2, "q": 2}, minimums={"p": 1, "q": 1}, may_close=["p", "q"], **stated)
    with pytest.warns(popmatch.InputWarning, match="Dee"):
        read = popmatch.read(
            agents=b"Ann,p,q\nBob,p,q\nCy,q", capacity=2, minimum=1, may_close=True, roster=list(agents), **stated
        )
    assert read.to_dict() == market.to_dict() == popmatch.Market(**market.to_dict()).to_dict()
    result = pickle.loads(pickle.dumps(popmatch.allocate(market, fill=True)))
    assert (result.matching, result.filled) == ({"Ann": "q", "Bob": "q", "Cy": "p", "Dee": "p"}, [["Dee", "p"]])
    assert list(result.to_frame()["chosen"]) == [True, True, True, False]


def test_agents_with_several_places_get_lists():
    market = popmatch.Market({"a": ["q", "p"], "b": ["r"], "c": []}, places={"a": 2})
    result = pickle.loads(pickle.dumps(popmatch.allocate(market)))
    assert result.matching == {"a": ["q", "p"], "b": ["r"], "c": []}
    assert list(result.to_frame()["agent"]) == ["a", "a", "b", "c"]
    assert popmatch.verify(market, {"a": ["q"], "b": "r", "c": []}).agent_margin == 1


def test_periods_and_quotas_are_taken_as_dicts():
    stated = {
        "periods": {"Mon": ["p", "q"]},
        "quotas": {"Apart": {"each": "job", "agents": ["Ann", "Bob"], "maximum": 1}},
    }
    market = popmatch.Market({"Ann": ["p", "q"], "Bob": ["p"]}, None, {"p": 2, "q": 2}, **stated)
    read = popmatch.read(agents=b"Name,Choice 1,Choice 2\nAnn,p,q\nBob,p", capacity=2, **stated)
    assert read.to_dict() == market.to_dict() == popmatch.Market(**market.to_dict()).to_dict()
    result = pickle.loads(pickle.dumps(popmatch.allocate(market)))
    assert result.matching == {"Ann": "q", "Bob": "p"}
    assert result.stages[-1] == {"name": "total rank", "value": 3, "bound": 3}
    assert (result.without_quotas["total_rank"], result.agent_margin) == (2, None)
    assert popmatch.verify(market, result.matching).agent_margin is None
    with pytest.raises(popmatch.Error, match="each must be"):
        popmatch.Market({"Ann": ["p"]}, quotas={"Once": {"each": "day"}})


def test_python_exits_cleanly_while_daemon_threads_solve():
    script = """
import threading, time, popmatch
def work(market):
    while True:
        popmatch.solve(market)
for agents in (5, 5, 300):
    threading.Thread(target=work, args=[popmatch.generate(agents=agents)], daemon=True).start()
time.sleep(0.1)
"""
    for _ in range(5):
        assert sh(sys.executable, "-c", script).stderr == ""


def test_inspect_asks_in_pythons_terms():
    table = b"Name,Day,Choice 1\nAnn,mon,p\nAnn,tue,q\n"
    assert popmatch.inspect(agents=table)["answers"][1]["option"] == 'agents=Source(..., where={"Day": "mon"})'
    market = popmatch.read(agents=popmatch.Source(table, where={"Day": "tue"}), keep_columns=["Name"])
    assert popmatch.Market(**market.to_dict()).to_dict() == {"agents": {"Ann": ["q"]}, "kept": {"Name": {"Ann": "Ann"}}}


def test_all_of_the_paper_is_offered():
    market = popmatch.read(ROOT / "examples/paper.json")
    stable, largest = (popmatch.solve(market, rule) for rule in ("stable", "popular"))
    assert popmatch.elect(market, stable, largest.matching) == ((4, 4), (2, 2))
    verdict = popmatch.verify(market, largest)
    assert (verdict.not_checked, verdict.blocking) == ([], [["a", "b"], ["x", "y"]])
    assert verdict.job_values["b"] == [-verdict.witness["a'"]]
    assert popmatch.solve(market, "fully-popular", trace=True).trace["f"]["a"] == "b"
    halves = popmatch.popular_half_integral(market)
    assert halves.upper.keys() == halves.lower.keys() == stable.matching.keys()
    assert popmatch.pairs(market).audited is False


def test_a_misspelt_choice_is_pointed_out_and_can_be_merged():
    table = b"Name,Choice 1,Choice 2\nAnn,Pottery,Chess\nBob,Pottery,Judo\nCy,Potery,Chess\nDee,Judo,Chess\n"
    with pytest.warns(UserWarning, match='merge={"Potery": "Pottery"}'):
        popmatch.read(agents=table)
    assert popmatch.read(agents=table, merge={"Potery": "Pottery"}).to_dict()["agents"]["Cy"] == ["Pottery", "Chess"]


def test_periods_and_quotas_are_read_from_options():
    table = b"Name,Class,Choice 1,Choice 2\nAnn,7a,p,q\nBob,7a,q,p\nCy,7b,p,q\n"
    asked = {"periods": ["Mon", "Tue"], "balance": "Class", "at_least": [("Class", "7b", 1)], "apart": [("Ann", "Bob")]}
    assert popmatch.inspect(agents=table, capacity=2, **asked)["job_count"] == 4
    with pytest.raises(popmatch.Error, match='nobody has "7c"'):
        popmatch.read(agents=table, at_most=[("Class", "7c", "40%")])
    with pytest.raises(popmatch.Error, match="column, value, limit"):
        popmatch.read(agents=table, at_most=[("Class", "7a")])


def test_a_second_run_starts_from_a_result_a_file_or_a_dict(tmp_path):
    choices = b"Student,Choice 1,Choice 2\nAnn,Pottery,Chess\nBob,Pottery,Chess\nCy,Chess,Drums\n"
    market = popmatch.read(agents=choices, capacity=2)
    first = popmatch.allocate(market, even="jobs", worst_rank="any")
    assert sorted(first.matching.values()) == ["Chess", "Drums", "Pottery"]
    popmatch.write(first, tmp_path / "first.xlsx")
    for earlier in (first, tmp_path / "first.xlsx", first.matching):
        assert popmatch.allocate(market, earlier=earlier).matching == first.matching
    assert not popmatch.verify(market, popmatch.allocate(market).matching, earlier=first).valid

    later = popmatch.read(agents=choices, capacity=2, withdraw=["Ann"], close=["Drums"])
    assert popmatch.allocate(later, earlier=first).matching == {"Bob": first.matching["Bob"], "Cy": "Chess"}

    with pytest.warns(popmatch.InputWarning, match='merge={"Drumms": "Drums"}'):
        assert len(popmatch.allocate(market, earlier={"Cy": "Drumms"}).warnings) == 1
    assert popmatch.allocate(market, earlier={"Cy": "Drumms"}, merge={"Drumms": "Drums"}).matching["Cy"] == "Drums"
    with pytest.raises(popmatch.Error, match=r"earlier=\.\.\. goes only with"):
        popmatch.solve(market, "agent-popular", earlier=first)


@pytest.mark.parametrize(("first", "year"), [("Ann", "Junior"), ("Bob", "Senior")])
def test_groups_are_served_first_by_column_or_by_name(first, year):
    choices = b"Student,Year,Choice 1,Choice 2\nAnn,Junior,p,q\nBob,Senior,p,q\n"
    for market in (
        popmatch.Market({"Ann": ["p", "q"], "Bob": ["p", "q"]}, served_first=[[first]]),
        popmatch.read(agents=choices, served_first=[[first]]),
        popmatch.read(agents=choices, served_first=f"Year={year}"),
    ):
        assert popmatch.allocate(popmatch.Market(**market.to_dict())).matching[first] == "p"
