"""The whole program against other programs: GraphMatching, and an earlier build of its own."""

import random
import re
from pathlib import Path

from common import Bench, Target
from made_up import FAMILY, FIELDS, GIVEN, PLACES, distinct_names
from measure import placed_pairs, side_by_side


def renamed(market: Path) -> Path:
    """The same market, with names such as MariaOkafor12 and StJamesCardiology3 for a1 and j1."""
    text = market.read_text()
    numbered = re.compile(r"\b[aj]\d+\b")
    in_order = list(dict.fromkeys(numbered.findall(text)))
    draw = random.Random(1)
    new_name: dict[str, str] = {}
    for letter, parts in (("a", [GIVEN, FAMILY]), ("j", [PLACES, FIELDS])):
        old = [name for name in in_order if name.startswith(letter)]
        new_name.update(zip(old, distinct_names(len(old), parts, "", draw), strict=True))
    path = market.with_name("real-names.txt")
    path.write_text(numbered.sub(lambda found: new_name[found[0]], text))
    return path


def race_graph_matching(bench: Bench, peer: Path, market: Path, rule: str, flag: str) -> tuple[float, float]:
    """Our seconds and the peer's. `flag` is the peer's name for the rule."""
    theirs = bench.folder / "theirs.csv"
    # Ours runs twice, so that it is not only timed in the wake of a much larger process.
    commands = [bench.solve(market, rule)] * 2 + [[peer, "-A", flag, "-i", market, "-o", theirs]]
    first, second, other = side_by_side(commands, bench.runs)
    if placed_pairs(bench.folder / "ours.csv") != placed_pairs(theirs):
        raise SystemExit(f"for the rule {rule}, the peer gives other pairs")
    return (first.seconds + second.seconds) / 2, other.seconds


def with_real_names(bench: Bench, peer: Path) -> list[Target]:
    market = renamed(bench.market("uniform", bench.million))
    rows = []
    for work, rule, flag, target in (("Stable", "stable", "-s", 60), ("Largest popular", "popular", "-p", 120)):
        ours, theirs = race_graph_matching(bench, peer, market, rule, flag)
        rows.append(
            (
                f"{work}, {bench.million:,} pairs, names like real ones",
                f"{ours:.3f} s",
                f"{theirs:.2f} s",
                f"{theirs / ours:.0f} times as fast as GraphMatching",
                f"At least {target}",
            )
        )
    return rows


def hard_family(bench: Bench, earlier: Path) -> list[Target]:
    """`earlier` is a build from before the certificate of "largest"."""
    pairs = 10 * bench.million
    market = bench.market("hard", pairs)
    theirs = bench.folder / "theirs.csv"
    commands = [bench.solve(market), [earlier, "solve", market, "--rule", "fully-popular", "-o", theirs]]
    now, before = side_by_side(commands, bench.runs)
    if placed_pairs(bench.folder / "ours.csv") != placed_pairs(theirs):
        raise SystemExit("on the family hard, the earlier program gives other pairs")
    ratio = f"{now.seconds / before.seconds:.2f} times as long as the first release"
    work = f"Fully popular, `hard`, {pairs:,} pairs"
    return [(work, f"{now.seconds:.2f} s", f"{before.seconds:.2f} s", ratio, "At most 1")]
