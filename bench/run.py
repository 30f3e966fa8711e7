"""Prints the tables of docs/benchmarks.md, and draws its plot."""

import argparse
import itertools
import json
import shlex
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib.figure
from arrays import arrays
from assignment import against_scipy
from common import PROGRAM, ROOT, Bench, Target, header, row
from constraints import against_matchingproblems, cost_of_constraints, with_places
from flow_peers import against_flows
from measure import run_once, side_by_side
from page import in_the_page
from priorities import cost_of_priorities
from programs import hard_family, race_graph_matching, with_real_names
from python_peers import against_peers
from reading import reading
from timetables import timetables

FAMILIES = ["uniform", "skewed", "merit", "seats", "complete", "planted", "hard"]


def library(pattern: str) -> list[dict[str, Any]]:
    command = [f"{PROGRAM}_bench", f"--benchmark_filter={pattern}", "--benchmark_format=json"]
    return list(json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["benchmarks"])


class Tables(Bench):
    def against_graph_matching(self, peer: Path) -> None:
        header(f"{self.million:,} pairs", "popmatch", "GraphMatching", "Times as fast")
        one_place = self.market("uniform", self.million)
        several = with_places(
            self.market("seats", self.million, "json", "--seats", "2", "--jobs", str(self.million // 10))
        )
        markets = {one_place: "", several: ", up to three places"}
        for market, (rule, flag) in itertools.product(markets, (("stable", "-s"), ("popular", "-p"))):
            ours, theirs = race_graph_matching(self, peer, market, rule, flag)
            row(rule + markets[market], f"{ours:.3f} s", f"{theirs:.2f} s", f"{theirs / ours:.0f}")

    def against_wc(self) -> None:
        header("Fully popular, answer yes", "popmatch", "`wc -w`", "Times as long", "Peak bytes a pair")
        cases = [("planted", 10, ["txt", "json", "csv"]), ("hard", 10, ["txt"]), ("planted", 100, ["txt"])]
        for family, millions, endings in cases:
            pairs = millions * self.million
            self.clear()
            markets = [self.market(family, pairs, ending) for ending in endings]
            commands = [command for market in markets for command in (self.solve(market), ["wc", "-w", market])]
            costs = side_by_side(commands, self.runs if millions < 100 else 1)
            for ending, ours, wc in zip(endings, costs[::2], costs[1::2], strict=True):
                row(
                    f"{family}, {pairs:,} pairs, {ending}",
                    f"{ours.seconds:.2f} s",
                    f"{wc.seconds:.2f} s",
                    f"{ours.seconds / wc.seconds:.2f}",
                    f"{ours.peak_bytes / pairs:.0f}",
                )

    def growth(self, plot: Path) -> None:
        sizes = [self.million // 10, self.million, self.million * 10]
        steps = library(f"^steps/./({sizes[1]}|{sizes[2]})/")
        figure = matplotlib.figure.Figure(figsize=(7, 4), layout="constrained")
        axes = figure.subplots()
        header(
            "Fully popular", *(f"{pairs:,} pairs" for pairs in sizes), "Worst growth", "Steps a pair, last two sizes"
        )
        for family in FAMILIES:
            self.clear()
            commands = [self.solve(self.market(family, pairs)) for pairs in sizes]
            times = [cost.seconds for cost in side_by_side(commands, self.runs)]
            counts = " and ".join(f"{entry['steps_a_pair']:.1f}" for entry in steps if entry["label"] == family)
            row(
                family,
                *(f"{seconds:.3f} s" for seconds in times),
                f"{max(times[1] / times[0], times[2] / times[1]):.1f}",
                counts,
            )
            axes.loglog(sizes, times, marker="o", label=family)
        axes.set(xlabel="Pairs", ylabel="Seconds, whole process", title="Deciding fully popular")
        axes.legend()
        figure.savefig(plot, dpi=100)

    def closest(self, markets: list[Path]) -> None:
        header("The rule closest", "Time", "Placed", "Agent margin", "Proved bound", "Both margins by `verify`")
        saved = self.folder / "result.json"

        def measure(label: str, market: Path, *more: str) -> None:
            cost = run_once([PROGRAM, "solve", market, "-o", saved, *more])
            result = json.loads(saved.read_text())
            check = run_once([PROGRAM, "verify", market, "--matching", saved])
            figures = (f"{result[key]:,}" for key in ("size", "agent_margin", "agent_margin_bound"))
            row(label, f"{cost.seconds:.1f} s", *figures, f"{check.seconds:.2f} s")

        for market in markets:
            for more in ((), ("--prefer", "size")):
                measure(" ".join(["/".join(market.parts[-2:]), *more]), market, *more)
        effort = ("--effort", "10" if self.runs > 1 else "0")
        for family in ("uniform", "skewed", "seats"):
            measure(f"{family}, {self.million:,} pairs", self.market(family, self.million), *effort)
        measure(
            f"one-sided, {self.million:,} pairs", self.market("uniform", self.million, "json", "--one-sided"), *effort
        )

    def targets(self, peer: Path | None, earlier: Path | None) -> None:
        header("Work", "popmatch", "Yardstick", "Ratio", "Target")
        parts: list[Callable[[], list[Target]]] = [
            lambda: arrays(self),
            lambda: against_scipy(self),
            lambda: reading(self),
            lambda: with_real_names(self, peer) if peer else [],
            lambda: against_flows(self),
            lambda: hard_family(self, earlier) if earlier else [],
        ]
        for part in parts:
            self.clear()
            for cells in part():
                row(*cells)

    def allocations(self, markets: list[str]) -> None:
        header(
            "`allocate`", "Time", "Placed", "Worst rank", "First choices", "Total rank", "Agent margin", "Proved bound"
        )
        saved = self.folder / "result.json"
        for market in markets:
            label, _, arguments = market.partition("=")
            cost = run_once([PROGRAM, "allocate", *shlex.split(arguments), "-o", saved])
            result = json.loads(saved.read_text())
            result["first"] = sum(result["profile"][:1])
            keys = ("size", "worst_rank", "first", "total_rank", "agent_margin", "agent_margin_bound")
            row(label, f"{cost.seconds:.1f} s", *(f"{result[key]:,}" for key in keys))

    def textbook_rules(self, markets: list[str]) -> None:
        plain, aimed = ("stable", "rank-maximal", "least-rank"), ("rank-maximal", "generous", "least-rank")
        header("Market", "`allocate`", *(f"`{rule}`" for rule in plain), "Agent margins")

        def result(arguments: str, *command: str) -> dict[str, Any]:
            done = subprocess.run(
                [PROGRAM, *command, *shlex.split(arguments), "--format", "json"], capture_output=True, check=False
            )
            return dict(json.loads(done.stdout or "{}"))

        for market in markets:
            label, _, arguments = market.partition("=")
            ours = result(arguments, "allocate")
            others = [result(arguments, "solve", "--rule", rule) for rule in plain]
            margins = [result(arguments, "allocate", "--rule", rule)["agent_margin"] for rule in aimed]
            cells = (f"{each['size']:,} / {each['worst_rank']}" if each else "" for each in (ours, *others))
            row(label, *cells, f"{ours['agent_margin']} against " + ", ".join(map(str, margins)))

    def small_markets(self) -> None:
        header("10 agents with lists of 5, one core", "Checked decisions a second")
        for family in ("uniform", "planted"):
            rates = [library(f"small_markets/{family}")[0]["items_per_second"] for _ in range(self.runs)]
            row(family, f"{round(statistics.median(rates), -3):,.0f}")

    def python(self) -> None:
        header(f"Stable from Python, {self.million // 10:,} pairs", "Time", "Times as long")
        seconds = against_peers(self.million // 100)
        for name, taken in seconds.items():
            row(name, f"{taken:.3f} s", f"{taken / seconds['popmatch']:,.0f}")


def main() -> None:
    parts = [
        "targets",
        "peer",
        "wc",
        "growth",
        "closest",
        "allocate",
        "rules",
        "constraints",
        "lecturers",
        "timetables",
        "priorities",
        "small",
        "python",
        "page",
    ]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", type=Path, help="GraphMatching's program")
    parser.add_argument("--earlier", type=Path, help="the program of the first release, commit 503213d")
    parser.add_argument(
        "--market", type=Path, action="append", default=[], help="a two-sided market to time closest on"
    )
    parser.add_argument(
        "--allocate", action="append", default=[], metavar="LABEL=ARGUMENTS", help="a market to allocate"
    )
    parser.add_argument("--page", type=Path, action="append", default=[], help="a file or folder for the page")
    parser.add_argument("--timetable", type=Path, action="append", default=[], help="a JSON market with quotas")
    parser.add_argument("--only", choices=parts, action="append", help="run just these tables")
    parser.add_argument("--quick", action="store_true", help="a hundredth of the sizes, to see that it all runs")
    parser.add_argument("--plot", type=Path, default=ROOT / "build/growth.png")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Tables(Path(folder), options.quick)
        tables: list[Callable[[], None]] = [
            lambda: bench.targets(options.peer, options.earlier),
            lambda: bench.against_graph_matching(options.peer) if options.peer else None,
            bench.against_wc,
            lambda: bench.growth(options.plot),
            lambda: bench.closest(options.market),
            lambda: bench.allocations(options.allocate),
            lambda: bench.textbook_rules(options.allocate),
            lambda: cost_of_constraints(bench),
            lambda: against_matchingproblems(bench),
            lambda: timetables(bench, options.timetable),
            lambda: cost_of_priorities(bench),
            bench.small_markets,
            bench.python,
            lambda: in_the_page(bench, options.page),
        ]
        for part, table in zip(parts, tables, strict=True):
            if part in (options.only or parts):
                table()


if __name__ == "__main__":
    main()
