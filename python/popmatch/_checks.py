"""Errors, warnings, and checks that turn a wrong argument into `Error`."""

import warnings
from collections.abc import Iterable, Sequence
from numbers import Integral

from ._core import Error, InternalError

__all__ = ["Error", "InputWarning", "InternalError", "named_pairs", "optional_whole", "text", "texts", "warn", "whole"]

Error.__doc__ = "Bad input or usage, or output that could not be written. The message gives the place and the cause."
InternalError.__doc__ = "An answer failed popmatch's own check, and was withheld. This is a fault in popmatch."


class InputWarning(UserWarning):
    """Something was untidy in the input; the message says what was done about it."""


def warn(messages: Iterable[str], depth: int = 1) -> None:
    """`depth` is how many of the package's own calls lie between the user's code and this one."""
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=2 + depth)


def whole(value: object, what: str, bits: int = 32) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) < 2**bits:
        raise Error(f"{what} must be a whole number from 0 to {2**bits - 1:,}, not {value!r}")
    return int(value)


def optional_whole(value: object, what: str) -> int | None:
    return None if value is None else whole(value, what)


def text(value: object, what: str) -> str:
    """Whole numbers stand for their digits, as names do in JSON."""
    if isinstance(value, bool) or not isinstance(value, str | Integral):
        raise Error(f"{what} must be a str, not {value!r}")
    return str(value).encode(errors="replace").decode()


def texts(values: Iterable[object], what: str) -> list[str]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise Error(f"{what} must be a list, not {values!r}")
    return [text(value, what) for value in values]


def named_pairs(given: Iterable[Sequence[object]], what: str) -> list[tuple[str, str]]:
    if not isinstance(given, Iterable):
        raise Error(f"{what} must be a list of (agent, job)")
    named = [texts(pair, f"each pair of {what}") for pair in given]
    if any(len(pair) != 2 for pair in named):
        raise Error(f"{what} must be a list of (agent, job)")
    return [(agent, job) for agent, job in named]
