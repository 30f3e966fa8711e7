"""Markets: from dicts, from files and tables, or at random."""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping, Sequence
from inspect import signature
from numbers import Real
from typing import Any, Literal, SupportsFloat

from . import _core
from ._arrays import read_arrays
from ._checks import Error, optional_whole, text, texts, warn, whole
from ._options import options_of
from ._sources import Numbers, to_core

Unranked = Literal["drop", "last"]


class Market:
    """Agents, jobs, seats and ranked lists, as plain dicts in the form of the JSON. It never changes.

    Lists run from best to worst, and an inner list is a tie. A job whose list is None likes all its
    applicants equally. Without `jobs` the market is one-sided. A job has one seat unless `capacities` says
    otherwise. With `unranked="last"` a job accepts the applicants whom it left out. Names that are ints
    become strs.

    `minimums` go by job, and the jobs in `may_close` may get nobody instead. A supervisor is a dict of `jobs`
    and any of `capacity`, `minimum`, `open_jobs` and `ranking`. `pins` and `bans` are lists of (agent, job),
    and `teams` is a list of lists of agents. `places` go by agent, for those who take several jobs. `kept` has
    columns of text by agent, which are only carried into the outputs.

    `periods` gives each period's jobs, of which an agent takes at most one. A quota is a dict of any of `agents`,
    `jobs`, `minimum`, `maximum` and `each`, which is "agent" or "job".

    `served_first` is a list of groups, each a list of agents. A rank rule serves them in turn, and then all others.
    """

    warnings: list[str]
    """What was untidy in the input, and what was done about it."""
    notes: list[str]
    """How each table was understood."""

    def __init__(
        self,
        agents: Mapping[Any, Sequence[Any]],
        jobs: Mapping[Any, Sequence[Any] | None] | None = None,
        capacities: Mapping[Any, int] | None = None,
        *,
        unranked: Unranked = "drop",
        minimums: Mapping[Any, int] | None = None,
        may_close: Collection[Any] | None = None,
        supervisors: Mapping[Any, Mapping[str, Any]] | None = None,
        pins: Collection[Sequence[Any]] | None = None,
        bans: Collection[Sequence[Any]] | None = None,
        teams: Collection[Collection[Any]] | None = None,
        places: Mapping[Any, int] | None = None,
        kept: Mapping[str, Mapping[Any, str]] | None = None,
        periods: Mapping[Any, Collection[Any]] | None = None,
        quotas: Mapping[Any, Mapping[str, Any]] | None = None,
        served_first: Sequence[Collection[Any]] | None = None,
    ) -> None:
        self._adopt(_core.from_dicts(locals(), text(unranked, "unranked")))
        warn(self.warnings)

    def _adopt(self, core: _core.Market) -> Market:
        self._core, self.warnings, self.notes = core, core.warnings, core.notes
        return self

    @property
    def agent_count(self) -> int:
        return self._core.agent_count

    @property
    def job_count(self) -> int:
        return self._core.job_count

    @property
    def pair_count(self) -> int:
        return self._core.pair_count

    @property
    def is_two_sided(self) -> bool:
        return self._core.is_two_sided

    @property
    def has_ties(self) -> bool:
        return self._core.has_ties

    @property
    def has_constraints(self) -> bool:
        return self._core.has_constraints

    def to_dict(self) -> dict[str, Any]:
        """The market as it was understood, in the form that `Market(**...)` takes."""
        return dict(json.loads(self._core.render("json", False, None)))

    def __repr__(self) -> str:
        return f"<Market of {self.agent_count:,} agents, {self.job_count:,} jobs and {self.pair_count:,} pairs>"

    def __getstate__(self) -> dict[str, Any]:
        core = self._core
        return {"json": core.as_stated(), "nouns": core.nouns, "warnings": self.warnings, "notes": self.notes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle from version 1 has no nouns.
        self._core = _core.restore(to_core(state["json"], "MARKET"), state.get("nouns", ("", "")))
        self.warnings, self.notes = state["warnings"], state["notes"]


def core_of(market: Market) -> _core.Market:
    if not isinstance(market, Market):
        raise Error(f"a Market is needed, not {type(market).__name__}; see popmatch.Market and popmatch.read")
    return market._core


def _with_more(core: _core.Market, stated: Mapping[str, object], served_first: object) -> _core.Market:
    """The same market, with more entries under these keys of its JSON, and perhaps groups to serve first."""
    parts: dict[str, Any] = dict.fromkeys(signature(Market).parameters) | json.loads(core.as_stated())
    for key, given in stated.items():
        if not isinstance(given, Mapping | None):
            raise Error(f"{key} must be a dict, by name")
        own = parts[key] or {}
        for name in own.keys() & (given or {}).keys():
            raise Error(f"{key}: the market has one called {name!r} already")
        parts[key] = own | dict(given or {})
    if served_first is not None:
        if parts["served_first"]:
            raise Error("the market says already who is served first, so served_first does not apply")
        parts["served_first"] = served_first
    whole_market = _core.from_dicts(parts, "drop")
    return _core.amended(core, to_core(whole_market.as_stated(), "MARKET"))


def _groups_without(groups: object, withdrawn: Sequence[str | int]) -> list[list[str]]:
    if not isinstance(groups, Sequence):
        raise Error("served_first must be a column, or a list of lists of agents")
    gone = set(texts(withdrawn, "withdraw"))
    return [[name for name in texts(group, "each group of served_first") if name not in gone] for group in groups]


def read(
    file: object = None,
    *,
    agents: object = None,
    jobs: object = None,
    priority: object = None,
    capacities: object = None,
    capacity: int | None = None,
    unranked: Unranked = "drop",
    numbers: Numbers = "auto",
    encoding: str = "",
    ignore_columns: Sequence[str] = (),
    supervisors: object = None,
    pins: object = None,
    bans: object = None,
    teams: object = None,
    roster: object = None,
    minimum: int | None = None,
    may_close: bool = False,
    places: int | None = None,
    scale: str = "",
    unacceptable: Sequence[str] = (),
    keep_columns: Sequence[str] = (),
    glasgow: Literal["auto", "hospitals", "marriage"] = "auto",
    merge: Mapping[str, str] | None = None,
    periods: int | str | Sequence[str | int] | Mapping[Any, Collection[Any]] | None = None,
    same_job_again: bool = False,
    balance: str | Sequence[str] = (),
    at_most: Sequence[tuple[str, str | int, str | int]] = (),
    at_least: Sequence[tuple[str, str | int, str | int]] = (),
    apart: Sequence[tuple[str | int, str | int]] = (),
    quotas: Mapping[Any, Mapping[str, Any]] | None = None,
    served_first: str | Sequence[Collection[Any]] | None = None,
    withdraw: Sequence[str | int] = (),
    close: Sequence[str | int] = (),
    seats: Mapping[Any, int | str] | None = None,
    late: object = None,
    nouns: tuple[str, str] = ("", ""),
) -> Market:
    """Reads a market as the program does: from one `file`, or from `agents` and the other tables.

    Each may be a path, bytes, a pandas frame, a NumPy matrix, or a `Source` that describes its table. A
    matrix has a row for each of its own side, and names both sides by number from 0. `capacities` may also
    be a dict or a list. `priority` may be a dict of numbers, a list of floats (one for each agent), or a
    list of names (strs or ints), best first. `numbers` is "ranks" (lower is better) or "scores", for tables
    that do not say. `pins` and `bans` may also be lists of (agent, job), `teams` a list of lists of agents,
    and `roster` a list of names. `merge` gives, for a misspelt choice, the job that it means.

    With `periods`, their names or their number, every job runs in each. `balance` names columns beside the
    agents. `at_most` and `at_least` are lists of (column, value, limit), where a limit is a count, a share
    such as "40%", or a column of the jobs' table. `apart` is a list of (agent, agent).
    `periods` and `quotas` may also be dicts, as `Market` takes them. These name the jobs of the market that was
    read, and imply nothing.

    `served_first` is a column beside the agents, as in "Year" or "Year=Senior,Junior", or lists of names as `Market`
    takes them. The agents in `withdraw` leave the market, and the jobs in `close` get no seats.

    `seats` overrules the size of single jobs: 12 is the seats alone, "4-12" the minimum too, and "0,4-12" lets the
    job get nobody instead. `late` is a table with more rows for the agents' table, which replace their earlier ones.
    `nouns` are your own words for an agent and a job, in the singular. `file` may be a work file of the web page.
    """
    asked = dict(locals())
    core = read_arrays(asked, read.__kwdefaults__ or {}) or _core.read(options_of(asked))
    warn(core.warnings)
    market = Market.__new__(Market)._adopt(core)
    stated = {"periods": periods if isinstance(periods, Mapping) else None, "quotas": quotas}
    groups = None if isinstance(served_first, str | None) else _groups_without(served_first, withdraw)
    if any(given is not None for given in (*stated.values(), groups)):
        market._core = _with_more(core, stated, groups)
    return market


def inspect(file: object = None, **options: object) -> dict[str, Any]:
    """How `read` understands its tables, as the program's `inspect` prints it. It takes the same arguments.

    Where `read` would raise, the result has the `question` and its possible `answers`.
    """
    asked = signature(read).bind(file, **options)
    asked.apply_defaults()
    return dict(json.loads(_core.inspect(options_of(asked.arguments))))


def generate(
    family: Literal["uniform", "skewed", "merit", "seats", "complete", "planted", "hard"] = "uniform",
    *,
    agents: int = 100,
    jobs: int | None = None,
    seats: int | None = None,
    list_length: int | None = None,
    ties: SupportsFloat = 0.0,
    one_sided: bool = False,
    seed: int = 0,
) -> Market:
    """A made-up market, the same for the same arguments on every machine."""
    if not isinstance(ties, Real):
        raise Error(f"ties is a chance, from 0 to 1, not {ties!r}")
    core = _core.generate(
        text(family, "family"),
        whole(agents, "agents"),
        optional_whole(jobs, "jobs"),
        optional_whole(seats, "seats"),
        optional_whole(list_length, "list_length"),
        float(ties),
        bool(one_sided),
        whole(seed, "seed", 64),
    )
    return Market.__new__(Market)._adopt(core)
