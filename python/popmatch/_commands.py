"""The program's commands, as functions."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, overload

from . import _core
from ._answers import (
    Answer,
    Comparison,
    Election,
    HalfIntegralMatching,
    PossiblePairs,
    Rendered,
    Result,
    Verdict,
    Votes,
)
from ._checks import Error, named_pairs, text, texts, warn, whole
from ._market import Market, core_of
from ._sources import to_core

DEFAULT_RULE = next(iter(_core.rules))
Place = Literal["any", "all"] | None
WorstRank = Literal["any", "least"] | int | None
Ties = Literal["lottery", "use"] | None
Even = Literal["jobs", "supervisors"] | None
Handout = Literal["doors", "slips", "mail"] | None
TextFormat = Literal["text", "csv", "json", "html"]


def _job(job: object) -> str | list[str] | None:
    if isinstance(job, list | tuple | set | frozenset):
        return texts(job, "a job")
    # NaN, which pandas writes for no job, is not equal to itself.
    return None if job is None or job != job else text(job, "a job")


def _named(matching: Mapping[object, object]) -> dict[str, object]:
    return {text(agent, "an agent"): _job(job) for agent, job in matching.items()}


def _saved(matching: object, role: str = "matching") -> _core.Source:
    if isinstance(matching, Result):
        # Its dict may have been changed by hand, and then that is what the user means.
        matching = matching.to_dict() | {"matching": matching.matching}
    if isinstance(matching, Mapping):
        jobs = matching.get("matching")
        if isinstance(jobs, Mapping):
            matching = {**matching, "matching": _named(jobs)}
        elif not ("status" in matching and "rule" in matching):
            matching = {"matching": _named(matching)}
        try:
            matching = json.dumps(matching).encode()
        except (TypeError, ValueError) as error:
            raise Error(f"this result is not JSON: {error}") from None
    return to_core(matching, role)


def _aims(market: Market, asked: Mapping[str, Any]) -> tuple[_core.Aims, list[str]]:
    """The aims, and the warnings about the earlier allocation."""
    names = ("place", "worst_rank", "ties", "even")
    aims = _core.Aims(*(None if asked[name] is None else text(asked[name], name) for name in names))
    merge = asked["merge"]
    if not isinstance(merge, Mapping | None):
        raise Error("merge must be a dict, by name")
    if asked["earlier"] is None:
        if merge:
            raise Error("merge renames the jobs of earlier=..., but there is none; `read` merges misspelt choices")
        return aims, []
    earlier = _saved(asked["earlier"], "earlier")
    return aims, aims.start_from(core_of(market), earlier, named_pairs((merge or {}).items(), "merge"))


def _run(market: Market, asked: Mapping[str, Any], *, allocates: bool) -> Result:
    aims, warnings = _aims(market, asked)
    warn(warnings, depth=2)
    core = _core.solve(
        core_of(market),
        text(asked["rule"], "rule"),
        whole(asked["seed"], "seed", 64),
        text(asked["optimal"], "optimal"),
        text(asked["prefer"], "prefer"),
        whole(asked["effort"], "effort"),
        named_pairs(asked["force"], "force"),
        named_pairs(asked["forbid"], "forbid"),
        aims,
        bool(asked["fill"]),
        bool(asked.get("trace")),
        allocates,
    )
    core.warnings += warnings
    return Result(market, core)


def allocate(
    market: Market,
    rule: str = DEFAULT_RULE,
    *,
    seed: int = 0,
    optimal: Literal["agents", "jobs"] = "agents",
    prefer: Literal["margin", "size"] = "margin",
    effort: int = 10,
    force: Iterable[Sequence[object]] = (),
    forbid: Iterable[Sequence[object]] = (),
    place: Place = None,
    worst_rank: WorstRank = None,
    ties: Ties = None,
    fill: bool = False,
    even: Even = None,
    earlier: object = None,
    merge: Mapping[str, str] | None = None,
) -> Result:
    """Places as many as possible, at the best worst rank, and gives the matching that is hardest to outvote.

    It is `solve` with place="all", worst_rank="least" and ties="use", as far as the rule takes them. Where
    agents take several places, the default rule gives way to least-rank.
    """
    return _run(market, locals(), allocates=True)


def solve(
    market: Market,
    rule: str = DEFAULT_RULE,
    *,
    seed: int = 0,
    optimal: Literal["agents", "jobs"] = "agents",
    prefer: Literal["margin", "size"] = "margin",
    effort: int = 10,
    force: Iterable[Sequence[object]] = (),
    forbid: Iterable[Sequence[object]] = (),
    place: Place = None,
    worst_rank: WorstRank = None,
    ties: Ties = None,
    fill: bool = False,
    even: Even = None,
    earlier: object = None,
    merge: Mapping[str, str] | None = None,
    trace: bool = False,
) -> Result:
    """Computes a matching, or proves that there is none, and checks the answer.

    `seed` keys the lottery. `optimal` and `prefer` are for the rules that take them. `effort` counts the
    work of a search, not seconds. `force` and `forbid` are lists of (agent, job). `place`, `worst_rank` and
    `ties` are the aims, which the answer and its rivals both meet. `fill` gives the unplaced the leftover
    seats by lottery. `trace` keeps the steps of the paper's Algorithm 1.

    For the rank rules, `even` makes the loads of the jobs or of the supervisors as even as possible, and `earlier`
    keeps as many pairs as possible of an earlier allocation: a `Result`, a path, a dict or a frame. `merge` gives,
    for a job of that allocation which has been renamed, its present name.

    Other threads run meanwhile, and Ctrl-C raises KeyboardInterrupt. The rules are:
    """
    return _run(market, locals(), allocates=False)


solve.__doc__ = (solve.__doc__ or "") + "".join(f"\n    {name}: {summary}" for name, summary in _core.rules.items())


def verify(
    market: Market,
    matching: object,
    *,
    place: Place = None,
    worst_rank: WorstRank = None,
    ties: Ties = None,
    even: Even = None,
    earlier: object = None,
    merge: Mapping[str, str] | None = None,
) -> Verdict:
    """Judges a matching: a dict from agents to jobs, a frame or a file. For a result it checks the claims too."""
    aims, warnings = _aims(market, locals())
    core = _core.verify(core_of(market), _saved(matching), aims)
    core.warnings += warnings
    warn(core.warnings[len(market._core.warnings) :])
    return Verdict(market, core)


def compare(
    market: Market, matchings: Mapping[str, object] | None = None, *, seed: int = 0, effort: int = 10
) -> Comparison:
    """Every rule that applies, and your own `matchings` by name, side by side and head to head."""
    if not isinstance(matchings, Mapping | None):
        raise Error("matchings must be a dict from names to matchings")
    own = [(text(name, "a matching's name"), _saved(matching)) for name, matching in (matchings or {}).items()]
    core = _core.compare(core_of(market), own, whole(seed, "seed", 64), whole(effort, "effort"))
    warn(core.warnings[len(market._core.warnings) :])
    return Comparison(market, core)


def pairs(market: Market, *, seed: int = 0) -> PossiblePairs:
    """The pairs that occur in some stable matching, and with one seat a job in some popular one."""
    return PossiblePairs(market, _core.pairs(core_of(market), whole(seed, "seed", 64)))


def elect(market: Market, incumbent: object, rival: object) -> Election:
    """The head-to-head vote between two matchings, each given as for `verify`."""
    counts = _core.elect(core_of(market), _saved(incumbent), _saved(rival))
    return Election(Votes(*counts[:2]), Votes(*counts[2:]))


def popular_half_integral(market: Market) -> HalfIntegralMatching:
    """It needs a two-sided market with strict lists, one seat a job and no constraints."""
    return HalfIntegralMatching(market, _core.popular_half_integral(core_of(market)))


def read_result(market: Market, source: object) -> Result:
    """Opens a result that was saved as JSON. It raises `Error` if one of its claims does not hold."""
    return Result(market, _core.read_result(core_of(market), _saved(source)))


def read_work(file: object) -> Result:
    """The allocation of a work file that the web page saved. `read` gives just its market.

    It is the saved result, checked again. If there is none, the work is allocated as the page would do it.
    `write` and `render` head it with the work's title and date, unless they are given others.
    """
    market, core, title, date = _core.read_work(to_core(file, "file"))
    warn(core.warnings)
    result = Result(Market.__new__(Market)._adopt(market), core)
    result._heading = (title, date)
    return result


def _writable(subject: Market | Answer) -> _core._Writable | Rendered:
    return subject._core if isinstance(subject, Answer) else core_of(subject)


def _presentation(
    subject: Market | Answer, handout: Handout, title: str | None, date: str | None
) -> tuple[str | None, str, str]:
    own_title, own_date = subject._heading if isinstance(subject, Answer) else ("", "")
    return (
        None if handout is None else text(handout, "handout"),
        own_title if title is None else text(title, "title"),
        own_date if date is None else text(date, "date"),
    )


def write(
    subject: Market | Answer,
    path: str | os.PathLike[str],
    format: TextFormat | Literal["xlsx"] | None = None,
    *,
    explain: bool = False,
    handout: Handout = None,
    title: str | None = None,
    date: str | None = None,
) -> None:
    """Writes a market or an answer, whole or not at all. The path's ending picks the format.

    For a result, `handout` takes the report's place: a list for each job's door, a slip for each agent, or a table
    for a mail merge. `title` and `date` head an answer as they are written.
    """
    if not isinstance(path, str | os.PathLike):
        raise Error(f"a path is needed, not {type(path).__name__}; `render` gives the content")
    presentation = _presentation(subject, handout, title, date)
    _writable(subject).write(os.fsencode(path), format and text(format, "format"), bool(explain), *presentation)


@overload
def render(
    subject: Market | Answer,
    format: TextFormat,
    *,
    explain: bool = False,
    handout: Handout = None,
    title: str | None = None,
    date: str | None = None,
) -> str: ...
@overload
def render(
    subject: Market | Answer,
    format: Literal["xlsx"],
    *,
    explain: bool = False,
    handout: Handout = None,
    title: str | None = None,
    date: str | None = None,
) -> bytes: ...
def render(
    subject: Market | Answer,
    format: str,
    *,
    explain: bool = False,
    handout: Handout = None,
    title: str | None = None,
    date: str | None = None,
) -> str | bytes:
    """What `write` would write: bytes for xlsx, and otherwise text."""
    presentation = _presentation(subject, handout, title, date)
    content = _writable(subject).render(text(format, "format"), bool(explain), None, *presentation)
    return content if format == "xlsx" else content.decode()
