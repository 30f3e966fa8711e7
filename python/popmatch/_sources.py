"""Files, frames and arrays as the library's sources. Frames and arrays go in as CSV, so one reader serves all."""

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


@dataclass(frozen=True)
class Source:
    """A path, bytes, a pandas frame or a NumPy matrix, with whatever detection cannot know about its table."""

    data: Any
    _: KW_ONLY
    sheet: str = ""
    layout: Literal["auto", "choices", "matrix", "transposed", "long", "list"] = "auto"
    numbers: Numbers = "auto"
    header: int | None = None
    """The header's line, counted from 1, or 0 if there is none."""
    name_column: str = ""
    columns: Sequence[str] = ()


def _as_csv(rows: Iterable[Iterable[object]]) -> bytes:
    buffer = io.StringIO("sep=,\n")
    buffer.seek(0, io.SEEK_END)
    csv.writer(buffer).writerows([int(cell) if isinstance(cell, bool) else cell for cell in row] for row in rows)
    return buffer.getvalue().encode(errors="replace")


def _from_frame(source: Source) -> Source:
    frame = source.data.to_frame() if source.data.ndim == 1 else source.data
    counts_rows = frame.index.name is None and frame.index.dtype.kind in "iu"
    all_numbers = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    has_index = not counts_rows or (all_numbers and not any(isinstance(label, str) for label in frame.columns))
    header = [frame.index.name or ""] * has_index + list(frame.columns)
    cells = frame.astype(object).where(frame.notna(), None)
    return replace(source, data=_as_csv([header, *cells.itertuples(index=has_index)]), header=2)


def _from_array(source: Source, role: str) -> Source:
    """Rows and columns are named by their numbers, from 0."""
    rows = source.data.tolist() if hasattr(source.data, "tolist") else list(source.data)
    if role in ("capacities", "priority"):
        if role == "priority" and all(isinstance(name, str) for name in rows):
            return replace(source, data=_as_csv([name] for name in rows), header=0)
        return replace(source, data=_as_csv([["name", "value"], *enumerate(rows)]), header=2, columns=["value"])
    if not rows or not all(isinstance(row, list | tuple) and len(row) == len(rows[0]) for row in rows):
        raise Error(f"{role} must be a matrix, with rows of one length")
    table = [["row", *range(len(rows[0]))], *([at, *row] for at, row in enumerate(rows))]
    layout = "matrix" if source.layout == "auto" else source.layout
    return replace(source, data=_as_csv(table), header=2, layout=layout, name_column="row")


def to_core(given: object, role: str) -> _core.Source:
    """`role` names data in memory in messages."""
    source = given if isinstance(given, Source) else Source(given)
    if hasattr(source.data, "iloc"):
        source = _from_frame(source)
    elif isinstance(source.data, Mapping) and role in ("capacities", "priority"):
        source = replace(source, data=_as_csv([["name", "value"], *source.data.items()]), header=2, columns=["value"])
    elif isinstance(source.data, list | tuple) or getattr(source.data, "ndim", 0) > 0:
        source = _from_array(source, role)
    if isinstance(source.data, bytes):
        path, content = role.encode(), source.data
    elif isinstance(source.data, str | os.PathLike | None):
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
