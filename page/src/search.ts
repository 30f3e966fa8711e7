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
  /** The result, as JSON. */
  json: string;
  wasStopped: boolean;
}

const savedBy = async (keeper: Helper): Promise<string> =>
  new TextDecoder().decode(await keeper.bytes({ verb: "save", fields: { format: "json" } }));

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
      return await this.found(await this.full.ask<Outcome>(this.request, onProgress), false);
    } catch (error) {
      if (error instanceof Stopped && this.best) {
        return await this.found(await this.full.ask<Outcome>(this.best), true);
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

  private async found(outcome: Outcome, wasStopped: boolean): Promise<Found> {
    return { outcome, keeper: this.full, json: await savedBy(this.full), wasStopped };
  }

  private async climb(onFirstFound: () => void): Promise<void> {
    if (this.request.fields?.saved) return;
    for (let effort = 0; effort < Number(this.request.fields?.effort) && !this.isOver; effort = 2 * effort + 1) {
      const lesser = withFields(this.request, { effort: String(effort) });
      if (!(await this.quick.ask<Outcome>(lesser)).people) continue;
      const saved = await savedBy(this.quick);
      if (!this.best) onFirstFound();
      this.best = withFields(lesser, { saved });
    }
  }
}
