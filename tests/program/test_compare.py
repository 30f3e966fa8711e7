"""The short list of `compare`: what is shown, what is folded away, and whether its sentences are true."""

import random
import re
import shlex
import zipfile

import pytest
from helpers import DEMO, ROOT

ONE_SIDED = ["--agents", ROOT / "examples/students.csv", "--capacities", ROOT / "examples/seats.csv"]


def words(done):
    return " ".join(done.stdout.split())


def made_up(seed, tiers):
    """Agents with short lists, and jobs with strict rankings. With `tiers` the lists are two ties, as scores give."""
    draw = random.Random(seed)
    jobs = [f"j{number}" for number in range(8)]
    lists = {}
    for number in range(30):
        liked = sorted(jobs, key=lambda job: draw.random() * (2 + jobs.index(job)))
        lists[f"a{number}"] = liked[: draw.randint(3, 5)]
    rankings = {job: [agent for agent in lists if job in lists[agent]] for job in jobs}
    for ranking in rankings.values():
        draw.shuffle(ranking)
    if tiers:
        lists = {agent: [liked[:2], liked[2:]] for agent, liked in lists.items()}
    return {"agents": lists, "jobs": rankings, "capacities": dict.fromkeys(jobs, 4)}


def passed_over(market, matching):
    count = 0
    for agent, tiers in market["agents"].items():
        better = []
        for tier in tiers:
            tied = tier if isinstance(tier, list) else [tier]
            if matching.get(agent) in tied:
                break
            better += tied
        after = {job: market["jobs"][job][market["jobs"][job].index(agent) :] for job in better}
        count += any(matching.get(other) == job for job in better for other in after[job])
    return count


def shown_rows(comparison):
    rows = {row["name"]: row for row in comparison["candidates"]}
    return [rows[each["name"]] | each for each in comparison["alternatives"]]


def merits(row):
    """Every figure that is shown, so that more is better."""
    average = (200 * row["total_rank"] + row["size"]) // (2 * row["size"])
    vote = float("inf") if row["outvoted_by"] is None else row["outvoted_by"]
    lesser_is_better = [row["passed_over"], row["worst_rank"], average, vote]
    return [row["size"], row["first_choices"], row["top_three"], *(-figure for figure in lesser_is_better)]


def change_told(sentence, words):
    found = re.search(rf"(\d+) (more|fewer) {words}", sentence)
    if not found:
        return 0
    return int(found[1]) if found[2] == "more" else -int(found[1])


def test_it_leads_with_allocate_and_folds_equal_answers(program):
    comparison = program.json("compare", *DEMO)
    assert len(comparison["candidates"]) == 11
    assert [(each["name"], each["title"]) for each in comparison["alternatives"]] == [
        ("allocate", "Recommended"),
        ("rank-maximal", "Most first choices"),
        ("stable", "Nobody passed over"),
        ("generous", "Most in the top three"),
    ]
    text = words(program.run("compare", *DEMO))
    assert "3 more students get their first choice" in text and "but 1 student is left unplaced" in text
    assert 'The same figures as "Most in the top three": least-rank.' in text
    assert "stable --optimal jobs" in text
    assert "No answer here: fully-popular and agent-popular." in text


@pytest.mark.parametrize(("seed", "tiers"), [(0, False), (1, False), (2, False), (3, False), (0, True), (4, True)])
def test_the_alternatives_are_few_and_real_and_their_sentences_are_true(program, seed, tiers):
    market = made_up(seed, tiers)
    rows = shown_rows(program.json("compare", program.file("m.json", market), "--effort", 1))
    leader = rows[0]
    assert leader["name"] == "allocate" and 2 <= len(rows) <= 5
    assert f"{leader['first_choices']} get their first choice" in leader["sentence"]
    assert len({row["title"] for row in rows}) == len(rows)
    for row in rows:
        assert row["passed_over"] == passed_over(market, row["matching"])
    for row in rows[1:]:
        for other in rows:
            assert other is row or any(ours > theirs for ours, theirs in zip(merits(row), merits(other), strict=True))
        sentence = row["sentence"]
        first_choices = change_told(sentence, "agents? gets? their first choice")
        assert first_choices == row["first_choices"] - leader["first_choices"]
        left = re.search(r"(\d+) agents? (is|are) left unplaced", sentence)
        placed = -int(left[1]) if left else change_told(sentence, "agents? (is|are) placed")
        assert placed == row["size"] - leader["size"]
        if row["passed_over"] > 0:
            assert change_told(sentence, "(is|are) passed over") == row["passed_over"] - leader["passed_over"]


def test_where_the_jobs_rank_the_table_shows_what_allocate_protects(program):
    name = program.file("m.json", made_up(0, tiers=True))
    leader, *others = shown_rows(program.json("compare", name, "--effort", 1))
    other = next(row for row in others if row["title"] == "Most first choices")
    assert other["size"] == leader["size"] and other["worst_rank"] == leader["worst_rank"]
    assert leader["outvoted_by"] == 0 < other["outvoted_by"]
    assert f"it can lose a vote of both agents and jobs by {other['outvoted_by']}." in other["sentence"]

    program.run("solve", name, "--rule", other["name"], "-o", "other.csv")
    aims = ["--place", "all", "--worst-rank", "least", "--ties", "use"]
    assert program.json("verify", name, "--matching", "other.csv", *aims)["margin"] == other["outvoted_by"]
    assert "Passed over Outvoted by" in words(program.run("compare", name, "--effort", 1))


def test_each_command_gives_its_row(program):
    options = [*DEMO, "--seed", 5]
    commands = re.findall(r"^  popmatch (.*)$", program.run("compare", *options).stdout, re.M)
    rows = shown_rows(program.json("compare", *options))
    assert [program.json(*shlex.split(command))["matching"] for command in commands] == [
        row["matching"] for row in rows
    ]


def test_matchings_of_your_own_are_always_shown(program):
    program.run("allocate", *DEMO, "-o", "same.csv")
    program.file("poor.csv", "agent,job\nAda Abara,Speech\n")
    shown = program.json("compare", *DEMO, "--matching", "same.csv", "--matching", "poor.csv")["alternatives"]
    assert [each["title"] for each in shown[-2:]] == ["same.csv", "poor.csv"]
    assert shown[-2]["sentence"] == "It is the very same allocation."
    assert "39 agents are left unplaced" in shown[-1]["sentence"]


def test_where_all_rules_agree_it_says_so(program):
    name = program.file("m.json", {"agents": {"Ann": ["p"], "Bob": ["q"]}})
    assert words(program.run("compare", name)).startswith("No other rule found a better way to place 2 agents.")


@pytest.mark.parametrize("market", [DEMO, ONE_SIDED])
def test_the_theory_is_one_step_further(program, market):
    theory = re.compile("margin|witness|blocking|head to head", re.I)
    assert not theory.search(program.run("compare", *market).stdout)
    explained = program.run("compare", *market, "--explain").stdout
    assert "Agent margin" in explained and "Head to head" in explained

    page = program.run("compare", *market, "--format", "html").stdout
    lead, folds = page[page.index("<h1") :].split('<details class="fold">', 1)
    assert not theory.search(re.sub("<[^>]*>", "", lead)) and "Agent margin" in folds

    program.run("compare", *market, "-o", "c.xlsx")
    with zipfile.ZipFile(program.folder / "c.xlsx") as book:
        sheets = re.findall(r'<sheet name="([^"]*)"', book.read("xl/workbook.xml").decode())
    assert sheets[0] == "Summary" and {"All the figures", "Head to head, agents alone"} <= set(sheets)
