// What build.mjs supplies.
declare const WORKER_SOURCE: string;

declare module "*.csv" {
  const text: string;
  export default text;
}

declare module "popmatch-engine" {
  export interface Engine {
    HEAPU8: Uint8Array;
    HEAPF64: Float64Array;
    FS: {
      mkdir(path: string): void;
      chdir(path: string): void;
      writeFile(path: string, data: Uint8Array | string): void;
    };
    _malloc(size: number): number;
    _free(address: number): void;
    _popmatch_call(address: number, size: number): number;
    _popmatch_reply(): number;
    _popmatch_reply_size(): number;
  }

  export default function load(options: {
    wasmBinary: ArrayBuffer;
    showProgress(spent: number): void;
    runSolver(json: string, values: number, bound: number, iterations: number): number;
  }): Promise<Engine>;
}
