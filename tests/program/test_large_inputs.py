"""The short cuts that large files take must read what a plain reading would."""

import itertools
import random

import pytest

SCORES = {
    "two decimals": lambda draw: f"{draw.uniform(0.01, 100):.2f}",
    "small integers": lambda draw: str(draw.randint(0, 9)),
    "crowded at one end": lambda draw: f"{10 ** draw.uniform(0, 12):.2f}",
    "too far apart for buckets": lambda draw: draw.choice(["1e308", "1e-300", "2", "2.0", "3.5"]),
}


def tiers(choices):
    return [set(tier) if isinstance(tier, list) else {tier} for tier in choices]


@pytest.mark.parametrize("kind", SCORES)
@pytest.mark.parametrize("layout", ["matrix", "transposed"])
def test_a_large_grid_is_sorted_by_its_scores(program, kind, layout):
    draw = random.Random(1)
    agents, jobs = ([f"{letter}{number}x" for number in range(330)] for letter in "aj")
    score = {pair: SCORES[kind](draw) for pair in itertools.product(agents, jobs)}
    rows = [["Name", *jobs], *([agent, *(score[agent, job] for job in jobs)] for agent in agents)]
    if layout == "transposed":
        rows = [list(column) for column in zip(*rows, strict=True)]
    program.file("grid.csv", "".join(",".join(row) + "\n" for row in rows))
    market = program.json("convert", "--agents", "grid.csv", "--numbers", "scores", "--layout", layout)
    for agent in agents:
        by_score = {}
        for job in jobs:
            by_score.setdefault(float(score[agent, job]), set()).add(job)
        assert tiers(market["agents"][agent]) == [by_score[each] for each in sorted(by_score, reverse=True) if each > 0]


def test_long_names_that_begin_alike_stay_apart(program):
    agents = ["Ann", *("A" * length for length in range(28, 38))]
    jobs = ["Lab", *("J" * 32 + letter for letter in "abcdefghij")]
    text = f"@PartitionA\n{', '.join(agents)};\n@End\n@PartitionB\n{', '.join(jobs)};\n@End\n"
    for side, owners, others in (("A", agents, jobs), ("B", jobs, agents)):
        lists = "".join(f"{owner}: {other};\n" for owner, other in zip(owners, others, strict=True))
        text += f"@PreferenceLists{side}\n{lists}@End\n"
    result = program.json("solve", program.file("market.txt", text), "--rule", "stable")
    assert result["matching"] == dict(zip(agents, jobs, strict=True))


def test_latin_letters_are_one_name_in_any_case_and_form(program):
    letters = [chr(code) for code in range(0xC0, 0x100)]
    # A soft hyphen is dropped, but sends its spelling the long way.
    spellings = [spelling for letter in letters for spelling in (f"Lab {letter}", f"Lab\u00ad {letter}")]
    rows = "".join(f"Pupil {number},{spelling}\n" for number, spelling in enumerate(spellings))
    program.file("form.csv", "Name,Choice 1\n" + rows)
    chosen = [choices[0] for choices in program.json("convert", "--agents", "form.csv")["agents"].values()]
    assert [name.casefold() for name in chosen[::2]] == [f"lab {letter.casefold()}" for letter in letters]
    assert chosen[::2] == chosen[1::2]
    assert len(set(chosen)) == len({letter.casefold() for letter in letters})
