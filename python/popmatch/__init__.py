"""Matching under preferences, with proofs.

>>> market = Market(agents={"Ann": ["Robotics"], "Bob": ["Robotics"]}, jobs={"Robotics": ["Bob", "Ann"]})
>>> solve(market).matching
{'Ann': None, 'Bob': 'Robotics'}

Bad input raises `Error`, and untidy input warns with `InputWarning`. That no matching exists is a result.
"""

from . import _core
from ._answers import Answer, Comparison, Election, HalfIntegralMatching, PossiblePairs, Result, Verdict, Votes
from ._batches import solve_batch
from ._checks import Error, InputWarning, InternalError
from ._commands import (
    allocate,
    compare,
    elect,
    pairs,
    popular_half_integral,
    read_result,
    read_work,
    render,
    solve,
    verify,
    write,
)
from ._market import Market, generate, inspect, read
from ._sources import Source

__version__ = _core.version
__all__ = [
    "Answer",
    "Comparison",
    "Election",
    "Error",
    "HalfIntegralMatching",
    "InputWarning",
    "InternalError",
    "Market",
    "PossiblePairs",
    "Result",
    "Source",
    "Verdict",
    "Votes",
    "allocate",
    "compare",
    "elect",
    "generate",
    "inspect",
    "pairs",
    "popular_half_integral",
    "read",
    "read_result",
    "read_work",
    "render",
    "solve",
    "solve_batch",
    "verify",
    "write",
]

# Pickles and tracebacks then name the package, so its private modules are free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
