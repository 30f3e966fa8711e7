"""A market as the plain integer program, for HiGHS and CP-SAT. It shares nothing with popmatch's own."""

import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ortools.linear_solver import pywraplp

Market = dict[str, Any]


@dataclass(frozen=True)
class Outcome:
    #: The value of each stage that it proved, or nothing if the market has no matching.
    values: list[int] | None
    is_proved: bool
    seconds: float


class PlainProgram:
    """A variable for each pair, for each place that an agent fills, and for each job that is open."""

    def __init__(self, market: Market, solver_name: str) -> None:
        self.market = market
        self.solver = pywraplp.Solver.CreateSolver(solver_name)
        self.solver.SuppressOutput()
        self.solver.SetNumThreads(2)
        if solver_name == "HIGHS":
            self.solver.SetSolverSpecificParametersAsString("output_flag=false")
        self.rank = {
            (agent, job): rank
            for agent, tiers in market["agents"].items()
            for rank, tier in enumerate(tiers, 1)
            for job in (tier if isinstance(tier, list) else [tier])
        }
        self.held = {pair: self.solver.BoolVar("") for pair in self.rank}
        self.jobs_of: dict[str, list[str]] = defaultdict(list)
        self.agents_of: dict[str, list[str]] = defaultdict(list)
        for agent, job in self.rank:
            self.jobs_of[agent].append(job)
            self.agents_of[job].append(agent)
        self.is_open: dict[str, Any] = {}
        self.filled: dict[int, list[Any]] = defaultdict(list)
        self.add_places()
        self.add_jobs()
        self.add_teams()
        for jobs in market.get("periods", {}).values():
            self.add_quota({"each": "agent", "jobs": jobs, "maximum": 1})
        for quota in market.get("quotas", {}).values():
            self.add_quota(quota)

    def count(self, pairs: Iterable[tuple[str, str]]) -> Any:
        return self.solver.Sum([self.held[pair] for pair in pairs])

    def load(self, job: str) -> Any:
        return self.count((agent, job) for agent in self.agents_of[job])

    def opening(self, job: str) -> Any:
        if job not in self.is_open:
            self.is_open[job] = self.solver.BoolVar("")
            self.solver.Add(self.load(job) <= self.market["capacities"][job] * self.is_open[job])
        return self.is_open[job]

    def add_places(self) -> None:
        for agent in self.market["agents"]:
            places = [self.solver.BoolVar("") for _ in range(self.market.get("places", {}).get(agent, 1))]
            self.solver.Add(self.count((agent, job) for job in self.jobs_of[agent]) == self.solver.Sum(places))
            for before, place in enumerate(places):
                self.filled[before].append(place)

    def add_jobs(self) -> None:
        for job, seats in self.market["capacities"].items():
            self.solver.Add(self.load(job) <= seats)
        for job, minimum in self.market.get("minimums", {}).items():
            may_close = job in self.market.get("may_close", [])
            self.solver.Add(self.load(job) >= (minimum * self.opening(job) if may_close else minimum))
        for supervisor in self.market.get("supervisors", {}).values():
            self.solver.Add(self.solver.Sum([self.load(job) for job in supervisor["jobs"]]) <= supervisor["capacity"])
            if "open_jobs" in supervisor:
                opened = self.solver.Sum([self.opening(job) for job in supervisor["jobs"]])
                self.solver.Add(opened <= supervisor["open_jobs"])

    def add_teams(self) -> None:
        for first, *mates in self.market.get("teams", []):
            for mate in mates:
                for job in dict.fromkeys(self.jobs_of[first] + self.jobs_of[mate]):
                    self.solver.Add(self.held.get((first, job), 0) == self.held.get((mate, job), 0))

    def add_quota(self, quota: dict[str, Any]) -> None:
        agents = list(quota["agents"] if "agents" in quota else self.market["agents"])
        jobs = set(quota["jobs"] if "jobs" in quota else self.market["capacities"])
        each = quota.get("each", "")
        members = {"agent": agents, "job": sorted(jobs), "": [""]}[each]
        counted: dict[str, list[tuple[str, str]]] = {member: [] for member in members}
        for agent in agents:
            for job in self.jobs_of[agent]:
                if job in jobs:
                    counted[{"agent": agent, "job": job, "": ""}[each]].append((agent, job))
        for member, pairs in counted.items():
            if len(pairs) > quota.get("maximum", len(pairs)):
                self.solver.Add(self.count(pairs) <= quota["maximum"])
            if minimum := quota.get("minimum"):
                self.solver.Add(self.count(pairs) >= (minimum * self.opening(member) if each == "job" else minimum))

    def least_rank(self, worst_rank: int | None, seconds: float) -> Outcome:
        """The size, the spread and the total rank. It is told the worst rank, which popmatch has to find."""
        for pair, held in self.held.items():
            if worst_rank is not None and self.rank[pair] > worst_rank:
                held.SetUb(0)
        goals = [-self.count(self.held)]
        for knee in range(1, len(self.filled)):
            goals.append(-self.solver.Sum([place for before in range(knee) for place in self.filled[before]]))
        goals.append(self.solver.Sum([self.rank[pair] * held for pair, held in self.held.items()]))
        exact = pywraplp.MPSolverParameters()
        exact.SetDoubleParam(exact.RELATIVE_MIP_GAP, 0)
        start = time.perf_counter()
        values: list[int] = []
        for goal in goals:
            self.solver.Minimize(goal)
            self.solver.SetTimeLimit(max(1, round(1000 * (start + seconds - time.perf_counter()))))
            status = self.solver.Solve(exact)
            if status == self.solver.INFEASIBLE and not values:
                return Outcome(None, True, time.perf_counter() - start)
            if status != self.solver.OPTIMAL:
                return Outcome(values, False, time.perf_counter() - start)
            least = round(self.solver.Objective().Value())
            values.append(abs(least))
            self.solver.Add(goal <= least)
        return Outcome(values, True, time.perf_counter() - start)
