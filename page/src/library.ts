// The library in WebAssembly, with its files and its integer solver.
import loadHighs, { type InitOptions } from "highs";
import loadEngine, { type Engine } from "popmatch-engine";
import type { Setting } from "./protocol";
import { solve } from "./solver";

/** Bad input, in words for the user. The library can go on after it. */
export class Refusal extends Error {}

function unpacked(base64: string): Promise<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  // WebKit does not let the worker of a local file read a Blob, so the stream comes from a Response.
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export class Library {
  private constructor(private readonly engine: Engine) {}

  static async load(
    packedEngine: string,
    packedSolver: string,
    showProgress: (spent: number) => void,
  ): Promise<Library> {
    const solver = await WebAssembly.compile(await unpacked(packedSolver));
    // The package documents `wasmBinary`, but ignores it and would fetch a file.
    const highs = await loadHighs({
      instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
        void WebAssembly.instantiate(solver, imports).then(done);
      },
    } as InitOptions);
    const engine: Engine = await loadEngine({
      wasmBinary: await unpacked(packedEngine),
      showProgress,
      runSolver(json, values, bound, iterations) {
        const solution = solve(highs, json);
        engine.HEAPF64.set(solution.values, values / 8);
        engine.HEAPF64[bound / 8] = solution.bound;
        engine.HEAPF64[iterations / 8] = solution.iterations;
        return solution.status;
      },
    });
    engine.FS.mkdir("/given");
    engine.FS.chdir("/given");
    return new Library(engine);
  }

  get files(): Engine["FS"] {
    return this.engine.FS;
  }

  call(fields: Record<string, string | string[]>, settings: Setting[]): Uint8Array<ArrayBuffer> {
    const { engine } = this;
    const flat = settings.map(({ name, table, values }) => [name, table, ...values]);
    const text = new TextEncoder().encode(JSON.stringify({ ...fields, settings: flat }));
    const address = engine._malloc(text.length);
    if (address === 0) throw new RangeError("out of memory");
    engine.HEAPU8.set(text, address);
    const failed = engine._popmatch_call(address, text.length) !== 0;
    engine._free(address);
    const reply = engine.HEAPU8.slice(
      engine._popmatch_reply(),
      engine._popmatch_reply() + engine._popmatch_reply_size(),
    );
    if (failed) throw new Refusal(new TextDecoder().decode(reply));
    return reply;
  }
}
