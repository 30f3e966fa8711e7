"""The least total rank of a largest matching, by two general solvers of minimum-cost flow. Only solving is timed."""

import json
import statistics
import time
from dataclasses import dataclass
from pathlib import Path

import numpy
from common import PROGRAM, Bench, Target
from measure import run_once
from numpy.typing import NDArray
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from pylmcf.graph import Graph

Column = NDArray[numpy.int64]


@dataclass(frozen=True)
class Network:
    """Agents, then jobs, then a sink. The arcs are sorted by their ends."""

    agents: int
    sink: int
    tails: Column
    heads: Column
    capacities: Column
    costs: Column


@dataclass(frozen=True)
class Optimum:
    seconds: float
    size: int
    total_rank: int


def network_of(path: Path) -> Network:
    market = json.loads(path.read_text())
    agents = len(market["agents"])
    names = sorted({job for row in market["agents"].values() for job in row})
    node = {job: agents + at for at, job in enumerate(names)}
    sink = agents + len(names)
    arcs = [
        (agent, node[job], 1, rank)
        for agent, row in enumerate(market["agents"].values())
        for rank, job in enumerate(row, 1)
    ]
    arcs += [(node[job], sink, market.get("capacities", {}).get(job, 1), 0) for job in names]
    return Network(agents, sink, *numpy.array(sorted(arcs), dtype=numpy.int64).T.copy())


def with_or_tools(network: Network) -> Optimum:
    solver = SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(network.tails, network.heads, network.capacities, network.costs)
    solver.set_nodes_supplies(numpy.arange(network.agents), numpy.ones(network.agents, dtype=numpy.int64))
    solver.set_node_supply(network.sink, -network.agents)
    start = time.perf_counter()
    solver.solve_max_flow_with_min_cost()
    return Optimum(time.perf_counter() - start, solver.maximum_flow(), solver.optimal_cost())


def with_lemon(network: Network) -> Optimum:
    """It must route every agent, so each gets an arc to the sink that costs more than any matching."""
    unplaced = int(network.costs.max()) * network.agents + 1
    each = numpy.ones(network.agents, dtype=numpy.int64)
    tails = numpy.concatenate([network.tails, numpy.arange(network.agents)])
    heads = numpy.concatenate([network.heads, each * network.sink])
    order = numpy.lexsort((heads, tails))
    graph = Graph(network.sink + 1, tails[order], heads[order])
    graph.set_edge_capacities(numpy.concatenate([network.capacities, each])[order])
    graph.set_edge_costs(numpy.concatenate([network.costs, each * unplaced])[order])
    supply = numpy.zeros(network.sink + 1, dtype=numpy.int64)
    supply[: network.agents], supply[network.sink] = 1, -network.agents
    graph.set_node_supply(supply)
    start = time.perf_counter()
    graph.solve()
    seconds = time.perf_counter() - start
    left_out, total_rank = divmod(int(graph.total_cost()), unplaced)
    return Optimum(seconds, network.agents - left_out, total_rank)


def against_flows(bench: Bench) -> list[Target]:
    """`least-rank` and `allocate` are timed as whole processes, and `allocate` only once."""
    saved = bench.folder / "result.json"
    effort = ("--effort", "10" if bench.runs > 1 else "1")
    of_least_rank, of_allocate = [], []
    for family in ("uniform", "skewed", "seats"):
        market = bench.market(family, bench.million, "json", "--one-sided")
        network = network_of(market)
        rounds = [(run_once(bench.solve(market, "least-rank")), with_or_tools(network)) for _ in range(bench.runs)]
        ours, theirs = (statistics.median(each.seconds for each in side) for side in zip(*rounds, strict=True))
        lemon = with_lemon(network)
        run_once([PROGRAM, "solve", market, "--rule", "least-rank", "-o", saved])
        result = json.loads(saved.read_text())
        if {(peer.size, peer.total_rank) for peer in (rounds[0][1], lemon)} != {(result["size"], result["total_rank"])}:
            raise SystemExit(f"on the family {family}, a peer has another optimum")
        allocating = run_once([PROGRAM, "allocate", market, *effort, "-o", saved]).seconds
        size = f"{bench.million:,} pairs, {family}"
        yardstick = f"{theirs:.2f} s"
        with_both = f"{yardstick} (LEMON, {lemon.seconds:.1f} s)"
        faster = f"{theirs / ours:.1f} times as fast as OR-Tools"
        of_least_rank.append((f"`least-rank`, {size}", f"{ours:.2f} s", with_both, faster, "At least 5"))
        longer = f"{allocating / theirs:.1f} times as long as OR-Tools"
        of_allocate.append((f"`allocate`, {size}", f"{allocating:.1f} s", yardstick, longer, "At most 1"))
    return of_least_rank + of_allocate
