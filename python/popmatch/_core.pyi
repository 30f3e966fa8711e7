from collections.abc import Sequence
from typing import Any, Literal

version: str
rules: dict[str, str]

class Error(ValueError): ...
class InternalError(RuntimeError): ...

class _Writable:
    def render(
        self,
        format: str | None,
        explain: bool,
        why: str | None,
        handout: str | None = None,
        title: str = "",
        date: str = "",
    ) -> bytes: ...
    def write(
        self, path: bytes, format: str | None, explain: bool, handout: str | None, title: str, date: str
    ) -> None: ...

class Market(_Writable):
    agent_count: int
    job_count: int
    pair_count: int
    is_two_sided: bool
    has_ties: bool
    has_constraints: bool
    warnings: list[str]
    notes: list[str]
    nouns: tuple[str, str]
    def as_stated(self) -> bytes: ...

class Result(_Writable):
    status: Literal["found", "none", "undecided"]
    size: int | None
    warnings: list[str]
    def matching(self) -> dict[str, Any] | None: ...
    def rows(self) -> list[tuple[str, str | None, int | None]]: ...

class Verdict(_Writable):
    warnings: list[str]

class Comparison(_Writable):
    warnings: list[str]

class PossiblePairs(_Writable): ...
class HalfIntegralMatching(_Writable): ...

class Aims:
    def __init__(self, place: str | None, worst_rank: str | None, ties: str | None, even: str | None) -> None: ...
    def start_from(self, market: Market, source: Source, merge: Sequence[tuple[str, str]], /) -> list[str]: ...

class Source:
    def __init__(
        self,
        path: bytes,
        content: bytes | None,
        sheet: str,
        layout: str,
        numbers: str,
        header: int | None,
        name_column: str,
        columns: Sequence[str],
    ) -> None: ...

class ReadOptions:
    def set_source(self, part: str, source: Source, /) -> None: ...
    def set(self, name: str, values: Sequence[str], table: str, /) -> None: ...

def from_dicts(parts: dict[str, object], unranked: str, /) -> Market: ...
def read(options: ReadOptions, /) -> Market: ...
def read_arrays(
    options: ReadOptions, agents: Any, jobs: Any, seats: Any, grades: Any, order_of_merit: Any
) -> Market | None: ...
def solve_arrays(
    agents: Any,
    jobs: Any,
    seats: Any,
    numbers: str,
    unranked: str,
    rule: str,
    seed: int,
    optimal: str,
    prefer: str,
    effort: int,
    aims: Aims,
    answer: Any,
) -> list[str]: ...
def restore(json: Source, nouns: tuple[str, str], /) -> Market: ...
def amended(as_read: Market, json: Source, /) -> Market: ...
def read_work(source: Source, /) -> tuple[Market, Result, str, str]: ...
def inspect(options: ReadOptions, /) -> bytes: ...
def generate(
    family: str,
    agents: int,
    jobs: int | None,
    seats: int | None,
    list_length: int | None,
    ties: float,
    one_sided: bool,
    seed: int,
) -> Market: ...
def solve(
    market: Market,
    rule: str,
    seed: int,
    optimal: str,
    prefer: str,
    effort: int,
    force: Sequence[tuple[str, str]],
    forbid: Sequence[tuple[str, str]],
    aims: Aims,
    fill: bool,
    trace: bool,
    allocates: bool,
    /,
) -> Result: ...
def compare(market: Market, matchings: Sequence[tuple[str, Source]], seed: int, effort: int, /) -> Comparison: ...
def pairs(market: Market, seed: int, /) -> PossiblePairs: ...
def popular_half_integral(market: Market, /) -> HalfIntegralMatching: ...
def elect(market: Market, incumbent: Source, rival: Source, /) -> list[int]: ...
def check_shapes(agents: Sequence[int], jobs: Sequence[int], capacities: Sequence[int], /) -> None: ...
def index_holds_names(headers: Sequence[str], counts_rows: bool, starts_with_numbers: bool, /) -> bool: ...
def verify(market: Market, source: Source, aims: Aims, /) -> Verdict: ...
def read_result(market: Market, source: Source, /) -> Result: ...
def run(arguments: Sequence[bytes], /) -> int: ...
