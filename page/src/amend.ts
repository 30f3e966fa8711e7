// Writes the limits that were changed on the page into a market's JSON.
import type { Job } from "./protocol";

interface Market {
  agents: Record<string, (string | string[])[]>;
  capacities?: Record<string, number>;
  minimums?: Record<string, number>;
  may_close?: string[];
}

export function amend(json: string, jobs: Job[]): string {
  const market = JSON.parse(json) as Market;
  // Capacities, once there are any, must name every job.
  const chosen = Object.values(market.agents).flat(2);
  const capacities = new Map([...chosen.map((job) => [job, 1] as const), ...Object.entries(market.capacities ?? {})]);
  const minimums = new Map(Object.entries(market.minimums ?? {}));
  const mayClose = new Set(market.may_close);
  for (const job of jobs) {
    capacities.set(job.name, job.seats);
    minimums.set(job.name, job.minimum);
    if (job.may_close) mayClose.add(job.name);
    else mayClose.delete(job.name);
  }
  return JSON.stringify({
    ...market,
    capacities: Object.fromEntries(capacities),
    minimums: Object.fromEntries(minimums),
    may_close: [...mayClose],
  });
}
