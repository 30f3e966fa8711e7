"""Files, frames and arrays as the library's sources. All but the plainest arrays go in as CSV."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Literal

from . import _core
from ._checks import Error, optional_whole, text, texts

Numbers = Literal["auto", "ranks", "scores"]
# The line above it names the separator.
HEADER_LINE = 2


@dataclass(frozen=True)
class Source:
    """A path, bytes, a pandas frame or a NumPy matrix, with whatever detection cannot know about its table."""

    data: Any
    _: KW_ONLY
    sheet: str = ""
    layout: Literal["auto", "choices", "matrix", "transposed", "long", "list", "periods"] = "auto"
    numbers: Numbers = "auto"
    header: int | None = None
    """The header's line, counted from 1, or 0 if there is none."""
    name_column: str = ""
    columns: Sequence[str] = ()
    roles: Mapping[str, str] | None = None
    """By column, the part that it plays, such as "minimum"."""
    where: Mapping[str, str] | None = None
    """By column, the value that a row must have to be read."""
    repeats: Literal["auto", "last", "add", "separate"] = "auto"


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple)


def _cell(value: object) -> object:
    """A list becomes "A > B = C >"; the last mark shows that it is a list even if it is short."""
    value = _plain(value)
    if isinstance(value, set | frozenset | Mapping):
        raise Error(f"a cell must hold a name, a number or a list, not {value!r}")
    if not isinstance(value, list | tuple):
        return int(value) if isinstance(value, bool) else value
    tiers = [texts(tier if _is_list(tier) else [tier], "a choice") for tier in value]
    if any(mark in name for tier in tiers for name in tier for mark in ";>="):
        raise Error("in a frame's lists a name cannot hold ; > or =. Use popmatch.Market")
    return "".join(" = ".join(tier) + " > " for tier in tiers)


def _as_csv(rows: Iterable[Iterable[object]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_cell, row) for row in rows)
    return f"sep=,\n{buffer.getvalue()}".encode("utf-8-sig", errors="replace")


def _index_holds_names(frame: Any) -> bool:
    if frame.index.name is not None or frame.index.dtype.kind not in "iu":
        return True
    headers = [text(str(label), "a header") for label in frame.columns]
    counts_rows = list(frame.index) == list(range(len(frame)))
    return _core.index_holds_names(headers, counts_rows, frame.dtypes.iloc[0].kind in "biuf")


def _from_frame(source: Source, role: str) -> Source:
    frame = source.data.to_frame() if source.data.ndim == 1 else source.data
    if frame.columns.nlevels > 1 or len(frame.columns) == 0:
        raise Error(f"{role} must be a frame with one row of headers")
    if frame.index.nlevels > 1:
        frame = frame.reset_index()
    has_index = _index_holds_names(frame) and (not source.name_column or frame.index.name is not None)
    header = [frame.index.name or ""] * has_index + list(frame.columns)
    cells = frame.astype(object).where(frame.notna(), None)
    return replace(source, data=_as_csv([header, *cells.itertuples(index=has_index)]), header=HEADER_LINE)


def _from_values(source: Source, values: Iterable[Iterable[object]]) -> Source:
    return replace(source, data=_as_csv([["name", "value"], *values]), header=HEADER_LINE, columns=["value"])


def _from_array(source: Source, role: str) -> Source:
    """Rows and columns are named by their numbers, from 0."""
    rows = [_plain(row) for row in _plain(source.data)]
    if role == "teams":
        return replace(source, data=_as_csv(texts(row, "a team") for row in rows), header=0)
    if role == "roster" or (role == "priority" and not any(isinstance(entry, float) for entry in rows)):
        return replace(source, data=_as_csv([name] for name in texts(rows, role)), header=0)
    if role in ("capacities", "priority"):
        return _from_values(source, enumerate(rows))
    if role in ("matching", "earlier"):
        raise Error(f"{role} must be a dict")
    if not rows or not all(_is_list(row) and len(row) == len(rows[0]) for row in rows):
        raise Error(f"{role} must be a matrix, with rows of one length")
    table = [["row", *range(len(rows[0]))], *([at, *row] for at, row in enumerate(rows))]
    layout = "matrix" if source.layout == "auto" else source.layout
    return replace(source, data=_as_csv(table), header=HEADER_LINE, layout=layout, name_column="row")


def _as_source(given: object) -> Source:
    return given if isinstance(given, Source) else Source(given)


def _is_array(data: object) -> bool:
    return _is_list(data) or (getattr(data, "ndim", 0) > 0 and not hasattr(data, "iloc"))


def shape_of(given: object) -> tuple[int, ...]:
    """With a row for each of its own side. It is empty for what is no array."""
    source = _as_source(given)
    if not _is_array(source.data) or len(source.data) == 0:
        return ()
    first = _plain(source.data[0])
    sizes = (len(source.data), len(first)) if _is_list(first) else (len(source.data),)
    return sizes[::-1] if source.layout == "transposed" else sizes


def to_core(given: object, role: str) -> _core.Source:
    """`role` names data in memory in messages."""
    source = _as_source(given)
    if hasattr(source.data, "iloc"):
        source = _from_frame(source, role)
    elif isinstance(source.data, Mapping) and role in ("capacities", "priority"):
        source = _from_values(source, source.data.items())
    elif _is_array(source.data):
        source = _from_array(source, role)
    if isinstance(source.data, bytes):
        path, content = role.encode(), source.data
    elif isinstance(source.data, str | os.PathLike) or (source.data is None and role != "matching"):
        path, content = os.fsencode(source.data or ""), None
    else:
        raise Error(f"{role} must be a path, bytes, a frame or a matrix, not {type(source.data).__name__}")
    return _core.Source(
        path,
        content,
        text(source.sheet, "sheet"),
        text(source.layout, "layout"),
        text(source.numbers, "numbers"),
        optional_whole(source.header, "header"),
        text(source.name_column, "name_column"),
        texts(source.columns, "columns"),
    )
