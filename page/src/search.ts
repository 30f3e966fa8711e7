// A search that can be stopped.
//
// A page from a file may share no memory with its worker, so it cannot ask it to stop, only end it. Hence a second
// worker runs the same search with less effort meanwhile, and its last answer is the best so far.
import { Helper, Stopped } from "./helper";
import type { Outcome, Request } from "./protocol";

/** Most searches are over sooner, and need no second worker. */
const PATIENCE_MS = 700;

export interface Found {
  outcome: Outcome;
  /** It keeps the result, to explain and to save it. */
  keeper: Helper;
  wasStopped: boolean;
}

const withFields = (request: Request, fields: Record<string, string>): Request => ({
  ...request,
  fields: { ...request.fields, ...fields },
});

export class Search {
  private readonly full = new Helper();
  private readonly quick = new Helper();
  private best?: Request;
  private isOver = false;

  constructor(private readonly request: Request) {}

  /** Throws `Stopped` if it is stopped before anything was found. */
  async run(onProgress: (spent: number) => void, onFirstFound: () => void): Promise<Found> {
    const timer = setTimeout(() => void this.climb(onFirstFound).catch(() => undefined), PATIENCE_MS);
    try {
      return { outcome: await this.full.ask<Outcome>(this.request, onProgress), keeper: this.full, wasStopped: false };
    } catch (error) {
      if (error instanceof Stopped && this.best) {
        return { outcome: await this.full.ask<Outcome>(this.best), keeper: this.full, wasStopped: true };
      }
      this.full.stop();
      throw error;
    } finally {
      clearTimeout(timer);
      this.isOver = true;
      this.quick.stop();
    }
  }

  stop(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.quick.stop();
    this.full.stop();
  }

  private async climb(onFirstFound: () => void): Promise<void> {
    for (let effort = 0; effort < Number(this.request.fields?.effort) && !this.isOver; effort = 2 * effort + 1) {
      const lesser = withFields(this.request, { effort: String(effort) });
      if (!(await this.quick.ask<Outcome>(lesser)).people) continue;
      const saved = new TextDecoder().decode(await this.quick.bytes({ verb: "save", fields: { format: "json" } }));
      if (!this.best) onFirstFound();
      this.best = withFields(lesser, { saved });
    }
  }
}
