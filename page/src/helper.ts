// A worker, as the page sees it.
import { byId } from "./dom";
import type { FromWorker, Request, ToWorker } from "./protocol";

/** What a request ends in when its worker is stopped. */
export class Stopped extends Error {}

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Helper {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private abandon?: (error: Error) => void;

  /** Ends the request under way, and forgets the last result. The next request starts a new worker. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.abandon?.(new Stopped());
  }

  bytes(request: Request, onProgress?: (spent: number) => void): Promise<Uint8Array<ArrayBuffer>> {
    const reply = this.queue.then(() => this.send(request, onProgress));
    this.queue = reply.catch(() => undefined);
    return reply;
  }

  async ask<Reply>(request: Request, onProgress?: (spent: number) => void): Promise<Reply> {
    return JSON.parse(new TextDecoder().decode(await this.bytes(request, onProgress))) as Reply;
  }

  private send(request: Request, onProgress?: (spent: number) => void): Promise<Uint8Array<ArrayBuffer>> {
    if (!this.worker) {
      this.worker = new Worker(source);
      this.worker.postMessage({
        engine: byId("engine").textContent,
        solver: byId("solver").textContent,
      } satisfies ToWorker);
    }
    const { worker } = this;
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = () => {
        reject(new Error("This browser cannot run popmatch. Try a recent Chrome, Edge, Firefox or Safari."));
        this.stop();
      };
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("spent" in data) onProgress?.(data.spent);
        else if ("reply" in data) resolve(data.reply);
        else reject(new Error(data.error));
        if ("isFatal" in data && data.isFatal) this.stop();
      };
      worker.postMessage(request);
    });
  }
}
