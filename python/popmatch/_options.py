"""The arguments of `read`, as the library's options."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

from . import _core
from ._checks import Error, named_pairs, text, texts, whole
from ._sources import Source, shape_of, to_core

PARTS = ("file", "agents", "jobs", "priority", "capacities", "supervisors", "pins", "bans", "teams", "roster", "late")


def _set_each(options: _core.ReadOptions, name: str, given: object, part: str = "") -> None:
    if not isinstance(given, Mapping | None):
        raise Error(f"{name} must be a dict, by {'column' if part else 'name'}")
    for pair in (given or {}).items():
        options.set(name, texts(pair, name), part)


def _describe(options: _core.ReadOptions, part: str, source: Source) -> None:
    options.set("repeats", [text(source.repeats, "repeats")], part)
    _set_each(options, "roles", source.roles, part)
    _set_each(options, "where", source.where, part)


def _rows(given: object, name: str, form: tuple[str, ...]) -> list[list[str]]:
    fault = Error(f"{name} must be a list of ({', '.join(form)})")
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise fault
    rows = list(given)
    if not all(isinstance(row, list | tuple) and len(row) == len(form) for row in rows):
        raise fault
    return [texts(row, name) for row in rows]


def _periods(given: Any) -> str:
    if isinstance(given, Integral):
        return str(whole(given, "periods"))
    if isinstance(given, str):
        return text(given, "periods")
    names = texts(given, "periods")
    if not names or any("," in name for name in names):
        raise Error("periods must be a number, or a list of names that have no commas")
    # With the last comma, a lone number is a name and no count.
    return ",".join(names) + ("," if len(names) == 1 else "")


def _set_periods_and_quotas(options: _core.ReadOptions, asked: Mapping[str, Any]) -> None:
    if not isinstance(asked["periods"], Mapping | None):
        options.set("periods", [_periods(asked["periods"])], "")
    if asked["same_job_again"]:
        options.set("same_job_again", [], "")
    balance = asked["balance"]
    options.set("balance", texts([balance] if isinstance(balance, str) else balance, "balance"), "")
    for name in ("at_most", "at_least"):
        for limit in _rows(asked[name], name, ("column", "value", "limit")):
            options.set(name, limit, "")
    for pair in _rows(asked["apart"], "apart", ("agent", "agent")):
        options.set("apart", pair, "")


def options_of(asked: Mapping[str, Any]) -> _core.ReadOptions:
    _core.check_shapes(*(shape_of(asked[part]) for part in ("agents", "jobs", "capacities")))
    options = _core.ReadOptions()
    for part in PARTS:
        if part in ("pins", "bans") and isinstance(asked[part], list | tuple):
            for pair in named_pairs(asked[part], part):
                options.set(part[:-1], pair, "")
            continue
        options.set_source(part, to_core(asked[part], part))
        if isinstance(asked[part], Source):
            _describe(options, part, asked[part])
    for name in ("unranked", "numbers", "encoding", "scale", "glasgow"):
        options.set(name, [text(asked[name], name)], "")
    for name in ("ignore_columns", "unacceptable", "keep_columns", "withdraw", "close"):
        options.set(name, texts(asked[name], name), "")
    for name in ("capacity", "minimum", "places"):
        if asked[name] is not None:
            options.set(name, [str(whole(asked[name], name))], "")
    if asked["may_close"]:
        options.set("may_close", [], "")
    _set_each(options, "merge", asked["merge"])
    _set_each(options, "seats", asked["seats"])
    if not isinstance(asked["nouns"], list | tuple) or len(asked["nouns"]) != 2:
        raise Error('nouns must be a pair, such as ("pupil", "workshop")')
    options.set("nouns", texts(asked["nouns"], "nouns"), "")
    if isinstance(asked["served_first"], str):
        options.set("served_first", [text(asked["served_first"], "served_first")], "")
    _set_periods_and_quotas(options, asked)
    return options
