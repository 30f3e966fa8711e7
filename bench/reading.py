"""Reading large tables from Python, against pandas, which only cuts them into cells."""

import csv
import datetime
import itertools
import math
import random
import warnings
from collections.abc import Callable
from pathlib import Path

import pandas
from common import Bench, Target
from made_up import FAMILY, GIVEN, distinct_names, words
from measure import median_seconds

import popmatch

TOPICS = words("Robotics Pottery Chess Astronomy Theatre Gardening Coding Film Baking Climbing Poetry Choir Sailing")
MANNERS = words("Creative Advanced Outdoor Digital Everyday Experimental Urban Practical Medieval Modern")
FORMS = ["Lab", "Club", "Workshop", "Studio", "Circle", "Camp", "Society", "Guild"]
PROJECTS = [" ".join(parts) for parts in itertools.product(MANNERS, TOPICS, FORMS)]
COMMENTS = ["", "", "", "Thanks!", 'I liked "the tour", last year', "Mornings, if possible", "See my e-mail"]


def write_form(path: Path, people: int) -> None:
    draw = random.Random(1)
    projects = draw.sample(PROJECTS, 300)
    double_barrelled = [f"{first}-{second}" for first in FAMILY for second in FAMILY]
    names = distinct_names(people, [[*GIVEN, "Zoë", "José"], GIVEN, FAMILY + double_barrelled], " ", draw)
    rows_of_people = list(enumerate(names))
    # One in a hundred answers again.
    rows_of_people[-(people // 100) :] = rows_of_people[: people // 100]
    sent = datetime.datetime(2026, 9, 14, 8)
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        choices = (f"Choice {rank}" for rank in range(1, 6))
        rows.writerow(["Timestamp", "Email address", "Name", "Class", *choices, "Comments"])
        for number, name in rows_of_people:
            sent += datetime.timedelta(seconds=draw.randrange(30))
            address = f"{name.split()[2].lower()}{number}@school.example"
            group = f"{draw.randrange(5, 13)}{draw.choice('abcde')}"
            chosen = draw.sample(projects, 5)
            rows.writerow([f"{sent:%m/%d/%Y %H:%M:%S}", address, name, group, *chosen, draw.choice(COMMENTS)])


def write_grid(path: Path, side: int, score: Callable[[random.Random], str]) -> None:
    draw = random.Random(1)
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["Student", *draw.sample(PROJECTS, side)])
        for name in distinct_names(side, [GIVEN, FAMILY], " ", draw):
            rows.writerow([name, *(score(draw) for _ in range(side))])


def against_pandas(work: str, table: Path, runs: int) -> Target:
    # Small whole numbers might be ranks, so the reader has to be told.
    readers: list[Callable[[], object]] = [
        lambda: popmatch.read(agents=table, numbers="scores"),
        lambda: pandas.read_csv(table),
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", popmatch.InputWarning)
        ours, theirs = median_seconds(readers, runs)
    ratio = f"{ours / theirs:.1f} times as long as `pandas.read_csv`"
    return work, f"{ours:.3f} s", f"{theirs:.3f} s", ratio, "At most 1.5"


def reading(bench: Bench) -> list[Target]:
    people, side = bench.million // 20, math.isqrt(bench.million)
    form, decimals, integers = (bench.folder / f"{name}.csv" for name in ("form", "decimals", "integers"))
    write_form(form, people)
    write_grid(decimals, side, lambda draw: f"{draw.uniform(0.01, 100):.2f}")
    write_grid(integers, side, lambda draw: str(draw.randint(1, 10)))
    tables = {
        f"A form export of {people:,} rows": form,
        f"A {side:,} by {side:,} grid of scores with two decimals": decimals,
        f"A {side:,} by {side:,} grid of scores from 1 to 10": integers,
    }
    return [against_pandas(work, table, bench.runs) for work, table in tables.items()]
