// Answers the page's requests, one at a time.
import { Library, Refusal } from "./library";
import type { FromWorker, Request, ToWorker } from "./protocol";

const send = (message: FromWorker): void => postMessage(message);
const versions = new Map<string, number>();
let library: Promise<Library>;

async function answer(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  const ready = await library;
  for (const { name, bytes, version } of request.files ?? []) {
    if (versions.get(name) !== version) ready.files.writeFile(name, bytes);
    versions.set(name, version);
  }
  return ready.call({ ...request.fields, verb: request.verb }, request.settings ?? []);
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("engine" in data) {
    library = Library.load(data.engine, data.solver, (spent) => send({ spent }));
    return;
  }
  answer(data).then(
    (reply) => send({ reply }),
    (error: unknown) => {
      const isFatal = !(error instanceof Refusal);
      const cause = error instanceof Error ? error.message : String(error);
      send({
        error: isFatal ? `The browser gave up (${cause}). If the files are large, use the popmatch program.` : cause,
        isFatal,
      });
    },
  );
};
