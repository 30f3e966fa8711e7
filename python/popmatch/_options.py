"""The arguments of `read`, as the library's options."""

from collections.abc import Mapping
from typing import Any

from . import _core
from ._checks import Error, named_pairs, text, texts, whole
from ._sources import Source, shape_of, to_core

PARTS = ("file", "agents", "jobs", "priority", "capacities", "supervisors", "pins", "bans", "teams", "roster")


def _set_each(options: _core.ReadOptions, name: str, given: object, part: str = "") -> None:
    if not isinstance(given, Mapping | None):
        raise Error(f"{name} must be a dict, by {'column' if part else 'name'}")
    for pair in (given or {}).items():
        options.set(name, texts(pair, name), part)


def _describe(options: _core.ReadOptions, part: str, source: Source) -> None:
    options.set("repeats", [text(source.repeats, "repeats")], part)
    _set_each(options, "roles", source.roles, part)
    _set_each(options, "where", source.where, part)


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
    for name in ("ignore_columns", "unacceptable", "keep_columns"):
        options.set(name, texts(asked[name], name), "")
    for name in ("capacity", "minimum", "places"):
        if asked[name] is not None:
            options.set(name, [str(whole(asked[name], name))], "")
    if asked["may_close"]:
        options.set("may_close", [], "")
    _set_each(options, "merge", asked["merge"])
    return options
