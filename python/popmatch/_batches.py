"""Many markets at once: arrays in, and an array out."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._arrays import MOST_SEATS, are_seats, has_plain_numbers, in_native_form
from ._checks import Error, text, warn, whole
from ._commands import DEFAULT_RULE, Place, Ties, WorstRank
from ._market import Unranked

if TYPE_CHECKING:
    import numpy
    from numpy.typing import ArrayLike, NDArray


def _numbers(given: Any, part: str) -> Any:
    import numpy

    if hasattr(given, "iloc"):
        raise Error(f"{part} is a frame, whose labels would be lost. Give its to_numpy(), or use popmatch.read")
    try:
        array = numpy.asanyarray(given)
    except ValueError:
        raise Error(f"{part} must be an array, with rows of one length") from None
    if not has_plain_numbers(array):
        raise Error(f"{part} must hold integers, or floats of up to 64 bits, not {array.dtype}")
    if hasattr(array, "mask") and array.mask.any():
        array = numpy.where(array.mask, numpy.nan, numpy.asarray(array))
    return in_native_form(numpy.asarray(array))


def _for_each_market(array: Any, part: str, markets: tuple[int, ...], shape: tuple[int, ...]) -> Any:
    """`markets` holds their number, or is empty for a single one. An array without that axis serves them all."""
    import numpy

    if array.shape not in (shape, markets + shape):
        allowed = " or ".join(str(each) for each in dict.fromkeys([markets + shape, shape]))
        raise Error(f"to go with agents, {part} must have the shape {allowed}, not {array.shape}")
    return numpy.broadcast_to(array, (markets or (1,)) + shape)


def _seats(capacities: object, capacity: int | None, markets: tuple[int, ...], jobs: int) -> Any:
    """For each market, a matrix of one row."""
    if capacity is not None:
        if capacities is not None:
            raise Error("give the seats once: with capacities=... or with capacity=...")
        capacities = [whole(capacity, "capacity")] * jobs
    if capacities is None:
        return None
    seats = _numbers(capacities, "capacities")
    if not are_seats(seats):
        raise Error(f"a capacity must be a whole number from 0 to {MOST_SEATS:,}")
    return _for_each_market(seats, "capacities", markets, (jobs,))[:, None, :]


def solve_batch(
    agents: ArrayLike,
    jobs: ArrayLike | None = None,
    *,
    numbers: Literal["ranks", "scores"],
    capacities: ArrayLike | None = None,
    capacity: int | None = None,
    unranked: Unranked = "drop",
    rule: str = DEFAULT_RULE,
    seed: int = 0,
    optimal: Literal["agents", "jobs"] = "agents",
    prefer: Literal["margin", "size"] = "margin",
    effort: int = 10,
    place: Place = None,
    worst_rank: WorstRank = None,
    ties: Ties = None,
) -> NDArray[numpy.int32]:
    """Gives each agent's job in each of many markets, as `solve(read(...))` would. It needs NumPy.

    `agents` has the shape (markets, agents, jobs), `jobs` (markets, jobs, agents), and `capacities` (markets, jobs).
    The last two may leave out the first axis, and then serve every market. The other arguments are those of `read`
    and `solve`, and are the same for every market.

    The answer has the shape (markets, agents), or (agents,) if `agents` is a single matrix. It holds the index of
    each agent's job, or -1 for the unplaced. A whole row is -2 if the rule has no matching in that market, and -3
    if its search ended undecided.

    It uses every core, or as many threads as POPMATCH_THREADS says, and the answer does not depend on that. Other
    threads run meanwhile, and Ctrl-C raises KeyboardInterrupt.
    """
    import numpy

    if text(numbers, "numbers") not in ("ranks", "scores"):
        raise Error(f'numbers must be "ranks" or "scores", not {numbers!r}')
    lists = _numbers(agents, "agents")
    if lists.ndim not in (2, 3) or 0 in lists.shape[-2:]:
        raise Error(f"agents must have the shape (markets, agents, jobs) or (agents, jobs), not {lists.shape}")
    markets, (agent_count, job_count) = lists.shape[:-2], lists.shape[-2:]
    job_lists = None
    if jobs is not None:
        job_lists = _for_each_market(_numbers(jobs, "jobs"), "jobs", markets, (job_count, agent_count))
    named_aims = {"place": place, "worst_rank": worst_rank, "ties": ties, "even": None}
    answer = numpy.empty((*markets, agent_count), numpy.int32)
    warnings = _core.solve_arrays(
        _for_each_market(lists, "agents", markets, (agent_count, job_count)),
        job_lists,
        _seats(capacities, capacity, markets, job_count),
        numbers,
        text(unranked, "unranked"),
        text(rule, "rule"),
        whole(seed, "seed", 64),
        text(optimal, "optimal"),
        text(prefer, "prefer"),
        whole(effort, "effort"),
        _core.Aims(*(None if aim is None else text(aim, name) for name, aim in named_aims.items())),
        answer.reshape(-1, agent_count),
    )
    warn(warnings)
    return answer
