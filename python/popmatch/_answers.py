"""What the commands return. Each answer's attributes are the keys of its JSON; an absent key is None."""

from __future__ import annotations

import html
import json
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar

from . import _core
from ._checks import Error, text
from ._market import Market
from ._sources import to_core

if TYPE_CHECKING:
    import pandas

# A job or None; or a list of jobs, in a market whose agents take several places.
Matching = dict[str, Any]
Value = TypeVar("Value")
LARGEST_REPORT_IN_A_NOTEBOOK = 2_000


class Key(Generic[Value]):
    """An attribute that reads the JSON key of its own name."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, answer: Answer | None, owner: type) -> Value:
        value: Any = self if answer is None else answer._json.get(self._name)
        return value  # type: ignore[no-any-return]


class Rendered:
    """Stands in for the core of an answer that was pickled as its JSON and its text."""

    def __init__(self, renders: dict[str, bytes]) -> None:
        self._renders = renders

    def render(
        self,
        format: str | None,
        explain: bool,
        why: str | None,
        handout: str | None = None,
        title: str = "",
        date: str = "",
    ) -> bytes:
        if format not in self._renders or handout or title or date:
            raise Error("after pickling, this answer has only its attributes, its JSON and its text")
        return self._renders[format]

    def write(self, path: bytes, format: str | None, explain: bool, handout: str | None, title: str, date: str) -> None:
        raise Error("after pickling, this answer cannot be written; `render` gives its JSON and its text")


class Answer:
    """What all answers share. They come from the package's functions, and are not made directly."""

    format_version = Key[int]("The version of the JSON form.")
    warnings = Key[list[str]]("What was untidy in the input.")

    # The title and the date of the work file that it came from.
    _heading = ("", "")

    def __init__(self, market: Market, core: _core._Writable | Rendered) -> None:
        self.market = market
        self._core = core

    @cached_property
    def _json(self) -> dict[str, Any]:
        return self.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """The program's JSON output."""
        return dict(json.loads(self._core.render("json", False, None)))

    def __str__(self) -> str:
        return self._core.render("text", False, None).decode()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {str(self).splitlines()[0]}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"market": self.market} | {form: self._core.render(form, False, None) for form in ("json", "text")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.market = state["market"]
        self._core = Rendered({form: state[form] for form in ("json", "text")})

    def _repr_html_(self) -> str:
        if self.market.agent_count > LARGEST_REPORT_IN_A_NOTEBOOK or isinstance(self._core, Rendered):
            return f"<pre>{html.escape(str(self))}</pre>"
        page = html.escape(self._core.render("html", False, None).decode())
        style = "width:100%;height:36rem;border:0"
        return f'<iframe title="popmatch report" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


class Result(Answer):
    """What `solve` or `allocate` found. `print` gives the program's summary."""

    _core: _core.Result

    rule = Key[str]("As asked.")
    seed = Key[int]("As asked.")
    effort = Key[int]("As asked.")
    optimal = Key[str | None]("As asked, if the rule takes it.")
    prefer = Key[str | None]("As asked, if the rule takes it.")
    force = Key[list[list[str]] | None]("As asked.")
    forbid = Key[list[list[str]] | None]("As asked.")
    aims = Key[dict[str, Any] | None]("If there are any: place, worst_rank, ties, even and from.")
    profile = Key[list[int] | None]("How many pairs have rank 1, 2 and so on.")
    total_rank = Key[int | None]("The sum of the ranks.")
    worst_rank = Key[int | None]("The worst rank that anybody has.")
    best_found = Key[bool | None]("Whether a larger matching may exist, or some stage is short of its bound.")
    stages = Key[list[dict[str, Any]] | None]("If it was solved in stages: each one's name, value and bound.")
    without_quotas = Key[dict[str, Any] | None]("The size, worst_rank and total_rank that there would be without them.")
    without_evenness = Key[dict[str, Any] | None]("The same figures that there would be without `even`.")
    blocking_pairs = Key[int | None]("With stages: how many agents and jobs would both rather have each other.")
    changes = Key[list[dict[str, Any]] | None]("After an earlier allocation: each agent, change, from, to and why.")
    stage_prices = Key[list[dict[str, Any]] | None]("What proves the bounds of the stages.")
    prices = Key[list[dict[str, Any]] | None]("What proves the aims, the ranks and the margins.")
    witness = Key[dict[str, int] | None]("For a popular matching, the values that prove it so.")
    reason = Key[dict[str, Any] | None]("Why none exists: kind, text, agents, jobs, checkable, and the proof.")
    agent_margin = Key[int | None]("The lead of the strongest rival when only agents vote.")
    agent_margin_bound = Key[int | None]("A proved lower bound for it. Equal means optimal.")
    largest_size = Key[int | None]("How many agents prefer=size places.")
    lottery = Key[dict[str, Any] | None]("If a lottery broke ties, its method and seed. Guarantees hold after it.")
    as_stated = Key[dict[str, int] | None]("After a lottery: both margins with the ties as stated.")
    fill = Key[bool | None]("As asked.")
    filled = Key[list[list[str]] | None]("Each [agent, job] that the lottery filled in. Nobody chose these.")
    more_seats = Key[dict[str, Any] | None]("The fewest added seats, by jobs and supervisors, and the size they give.")
    kept = Key[dict[str, dict[str, str]] | None]("The columns that were kept, by agent.")
    largest = Key[dict[str, Any] | None]("What proves a popular or a fully popular matching largest.")
    trace = Key[dict[str, Any] | None]("The steps of Algorithm 1, if they were asked for. A pickle does not keep them.")
    interrupted = Key[bool]("Whether the search was cut short.")

    @property
    def status(self) -> Literal["found", "none", "undecided"]:
        return self._core.status

    @property
    def size(self) -> int | None:
        """How many pairs it has: with one place each, how many agents are placed."""
        return self._core.size

    @cached_property
    def matching(self) -> Matching | None:
        """Every agent's job, or None for the unplaced. With several places, every agent's list of jobs."""
        return self._core.matching()

    def why(self, name: str) -> str:
        """Explains one agent's or one job's outcome."""
        return str(json.loads(self._core.render("json", False, text(name, "name")))["why"])

    def to_frame(self) -> pandas.DataFrame:
        """A row for each pair, with the columns agent, job and rank; with `fill`, also chosen. It needs pandas."""
        import pandas

        if self.size is None:
            raise Error("there is no matching to put in a frame")
        frame = pandas.DataFrame(self._core.rows(), columns=["agent", "job", "rank"]).astype({"rank": "Int64"})
        for header, values in (self.kept or {}).items():
            frame.insert(len(frame.columns), header, frame["agent"].map(values), allow_duplicates=True)
        if self.fill:
            frame["chosen"] = frame["job"].notna() & ~frame["agent"].isin([agent for agent, _ in self.filled or []])
        return frame

    def __getstate__(self) -> dict[str, Any]:
        return {"market": self.market, "json": self._core.render("json", False, None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.market = state["market"]
        self._core = _core.read_result(self.market._core, to_core(state["json"], "pickle"))


class Verdict(Answer):
    """What `verify` found. The properties count ties as they were stated.

    With periods, quotas, groups that are served first, even sizes or an earlier allocation no vote is held, and the
    margins and all that follows from them are None.
    """

    valid = Key[bool]("Whether it is a matching of this market, and every checked claim holds.")
    problems = Key[list[str]]("Why it is not valid.")
    size = Key[int | None]("How many agents are placed.")
    aims = Key[dict[str, Any] | None]("If there are any: place, worst_rank, ties, even and from.")
    profile = Key[list[int] | None]("How many pairs have rank 1, 2 and so on.")
    total_rank = Key[int | None]("The sum of the ranks.")
    worst_rank = Key[int | None]("The worst rank that anybody has.")
    stable = Key[bool | None]("Whether there is no blocking pair.")
    blocking_pairs = Key[int | None]("How many agents and jobs would both rather have each other.")
    blocking = Key[list[list[str]] | None]("Each such [agent, job].")
    witness = Key[dict[str, int] | None]("If it is popular, the agents' values that prove it so.")
    job_values = Key[dict[str, list[int]] | None]("The values of each job's held seats, best holder first.")
    popular = Key[bool | None]("Whether the margin is 0.")
    margin = Key[int | None]("The lead of the strongest rival when agents and seats vote.")
    agent_popular = Key[bool | None]("Whether the agent margin is 0.")
    agent_margin = Key[int | None]("The lead of the strongest rival when only agents vote.")
    fully_popular = Key[bool | None]("Whether both margins are 0.")
    rival = Key[Matching | None]("A matching that wins by exactly the margin.")
    agent_rival = Key[Matching | None]("A matching that wins by exactly the agent margin.")
    checked = Key[list[str]]("The saved claims that hold.")
    not_checked = Key[list[str]]("The saved claims that carry no certificate.")


class Comparison(Answer):
    """What `compare` found."""

    seed = Key[int]("As asked.")
    effort = Key[int]("As asked.")
    candidates = Key[list[dict[str, Any]]]("Each rule and each matching of your own, with its figures.")
    elections = Key[list[dict[str, Any]]]("The votes between each two of them.")
    alternatives = Key[list[dict[str, Any]]]("The few worth choosing between, with what each gains and loses.")
    trade_offs = Key[list[str]]("The sentence of each alternative, after its name.")


class PossiblePairs(Answer):
    """What `pairs` found."""

    seed = Key[int]("As asked.")
    lottery = Key[dict[str, Any] | None]("If a lottery broke ties, its method and seed.")
    audited = Key[bool]("False: these lists carry no certificate.")
    stable = Key[list[list[str]]]("Each [agent, job] of some stable matching.")
    popular = Key[list[list[str]] | None]("The same for popular matchings; None if a job has several seats.")


class HalfIntegralMatching(Answer):
    """Each agent gets half of its job in each of two matchings."""

    upper = Key[Matching]("Every agent's job, or None.")
    lower = Key[Matching]("The same for the other half.")


class Votes(NamedTuple):
    """How many prefer each matching. The others abstain."""

    for_rival: int
    for_incumbent: int


class Election(NamedTuple):
    """What `elect` counted. In a one-sided market the seats have no vote."""

    everybody: Votes
    agents: Votes
