"""NumPy's arrays, handed to the library as they lie in memory. NumPy is imported only by those who use it."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any

from . import _core
from ._options import options_of

MOST_SEATS = 4_000_000_000
TAKEN_WITH_ARRAYS = ("agents", "jobs", "priority", "capacities", "capacity", "unranked", "numbers")


def has_plain_numbers(array: Any) -> bool:
    """Whether it holds truth values, integers, or floats that fit in a double."""
    return array.dtype.kind in "biuf" and bool(array.itemsize <= 8)


def in_native_form(array: Any) -> Any:
    """The same numbers in a form that C++ has. Nearly every array has it already, and is not copied."""
    if array.dtype.kind == "b":
        return array.astype("uint8")
    if array.dtype.kind == "f" and array.itemsize < 4:
        return array.astype("float32")
    has_whole_strides = all(stride % array.itemsize == 0 for stride in array.strides)
    if array.dtype.isnative and array.flags.aligned and has_whole_strides:
        return array
    return array.astype(array.dtype.newbyteorder("="), order="C")


def are_seats(array: Any) -> bool:
    return array.dtype.kind in "iu" and (array.size == 0 or 0 <= int(array.min()) <= int(array.max()) <= MOST_SEATS)


def _plain_array(numpy: Any, given: object, dimensions: int) -> Any:
    """None for what the table reader must take. Subclasses, such as masked arrays, have ways of their own."""
    if dimensions == 1 and isinstance(given, list | tuple):
        kinds = {type(entry) for entry in given}
        if len(kinds) == 1 and issubclass(kinds.pop(), int | float | numpy.number):
            given = numpy.array(given)
    array: Any = given
    if type(array) not in (numpy.ndarray, numpy.memmap) or array.ndim != dimensions or array.size == 0:
        return None
    if not has_plain_numbers(array) or (dimensions == 1 and array.dtype.kind == "b"):
        return None
    return in_native_form(array)


def _plain_arrays(numpy: Any, asked: Mapping[str, Any]) -> dict[str, Any] | None:
    """By part, the arrays that were given, if they fit together."""
    dimensions = {"agents": 2, "jobs": 2, "priority": 1, "capacities": 1}
    arrays = {
        part: _plain_array(numpy, asked[part], count) for part, count in dimensions.items() if asked[part] is not None
    }
    if "agents" not in arrays or any(array is None for array in arrays.values()):
        return None
    agents, jobs = arrays["agents"].shape
    shapes = {"agents": (agents, jobs), "jobs": (jobs, agents), "priority": (agents,), "capacities": (jobs,)}
    if any(array.shape != shapes[part] for part, array in arrays.items()):
        return None
    if "capacities" in arrays and (asked["capacity"] is not None or not are_seats(arrays["capacities"])):
        return None
    if "priority" in arrays and ("jobs" in arrays or not _ranks_everybody(numpy, arrays["priority"])):
        return None
    return arrays


def _ranks_everybody(numpy: Any, priority: Any) -> bool:
    """Floats are the agents' grades, and integers are their names."""
    if priority.dtype.kind == "f":
        return bool(numpy.isfinite(priority).all())
    # The table reader does not take a lone "0" for a name.
    return len(priority) > 1 and bool((numpy.sort(priority) == numpy.arange(len(priority))).all())


def _is_default(given: object, default: object) -> bool:
    if isinstance(default, tuple):
        return isinstance(given, tuple) and all(isinstance(each, str) for each in given) and given == default
    return type(given) is type(default) and given == default


def read_arrays(asked: Mapping[str, Any], defaults: Mapping[str, object]) -> _core.Market | None:
    """The market that the arguments of `read` would give by way of CSV, or None if they are not plain arrays."""
    numpy = sys.modules.get("numpy")
    if numpy is None or not isinstance(asked["agents"], numpy.ndarray) or asked["file"] is not None:
        return None
    if not all(name in TAKEN_WITH_ARRAYS or _is_default(asked[name], default) for name, default in defaults.items()):
        return None
    arrays = _plain_arrays(numpy, asked)
    if arrays is None:
        return None
    # The first cell of each array stands in for it, so that the options are checked and recorded as ever.
    corners = {part: array[(slice(1),) * array.ndim].tolist() for part, array in arrays.items()}
    options = options_of({**asked, **corners})
    if asked["capacity"] is not None and asked["capacity"] > MOST_SEATS:
        return None
    stacks = {part: numpy.atleast_2d(array)[None] for part, array in arrays.items()}
    grades, order_of_merit = None, stacks.get("priority")
    if order_of_merit is not None and order_of_merit.dtype.kind == "f":
        grades, order_of_merit = order_of_merit, None
    return _core.read_arrays(
        options, stacks["agents"], stacks.get("jobs"), stacks.get("capacities"), grades, order_of_merit
    )
