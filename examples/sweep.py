"""How often does a fully popular matching exist? Sweeps seeded random markets on Dask, and plots the shares.

python sweep.py                                  on this machine's cores
python sweep.py --scheduler tcp://HOST:8786      on a cluster whose workers have popmatch
"""

import argparse
from typing import Any

import matplotlib.figure
from distributed import Client

import popmatch

# Seats a job, and seats an agent.
SHAPES = {
    "As many jobs as agents, one seat each": (1, 1.0),
    "Three jobs an agent, one seat each": (1, 3.0),
    "Five seats a job, 20% spare": (5, 1.2),
    "Ten seats a job, 100% spare": (10, 2.0),
}
SIZES = [10, 30, 100, 300, 1000]
SEEDS_A_TASK = 250


def count_found(shape: str, agents: int, seeds: range) -> int:
    seats, supply = SHAPES[shape]
    jobs = -(-round(agents * supply) // seats)
    markets = (popmatch.generate(agents=agents, jobs=jobs, seats=seats, list_length=5, seed=seed) for seed in seeds)
    return sum(popmatch.solve(market, "fully-popular").status == "found" for market in markets)


def sweep(client: Any, draws: int) -> dict[str, list[float]]:
    batches = [range(first, min(first + SEEDS_A_TASK, draws)) for first in range(0, draws, SEEDS_A_TASK)]
    tasks = {
        shape: [[client.submit(count_found, shape, agents, seeds) for seeds in batches] for agents in SIZES]
        for shape in SHAPES
    }
    return {shape: [sum(counts) / draws for counts in row] for shape, row in client.gather(tasks).items()}


def plot(shares: dict[str, list[float]], path: str) -> None:
    figure = matplotlib.figure.Figure(layout="constrained")
    axes = figure.subplots()
    for shape, row in shares.items():
        axes.semilogx(SIZES, [100 * share for share in row], marker="o", label=shape)
    axes.set(xlabel="Agents", ylabel="Markets with a fully popular matching (%)")
    figure.legend(loc="outside lower center")
    figure.savefig(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scheduler", help="a Dask scheduler's address")
    parser.add_argument("--draws", type=int, default=1000, help="markets of each shape and size")
    parser.add_argument("--plot", default="sweep.png")
    options = parser.parse_args()
    connect: Any = Client
    with connect(options.scheduler) if options.scheduler else connect(dashboard_address=None) as client:
        shares = sweep(client, options.draws)
    print("| Agents |", " | ".join(f"{agents:,}" for agents in SIZES), "|")
    for shape, row in shares.items():
        print(f"| {shape} |", " | ".join(f"{share:.1%}" for share in row), "|")
    plot(shares, options.plot)


if __name__ == "__main__":
    main()
