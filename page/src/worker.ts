// Answers the page's requests, one at a time.
import { amend } from "./amend";
import { Library, Refusal } from "./library";
import type { FromWorker, Request, ToWorker } from "./protocol";

const send = (message: FromWorker): void => postMessage(message);
const versions = new Map<string, number>();
let library: Promise<Library>;

async function answer(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  const ready = await library;
  ready.files.chdir("/given");
  for (const { name, content, version } of request.files ?? []) {
    if (versions.get(name) !== version) ready.files.writeFile(name, new Uint8Array(await content.arrayBuffer()));
    versions.set(name, version);
  }
  let settings = request.settings ?? [];
  if (request.amended?.length) {
    const market = new TextDecoder().decode(ready.call({ verb: "market" }, settings));
    ready.files.chdir("/amended");
    const earlier = request.files?.find(({ name }) => name === request.fields?.from);
    if (earlier) ready.files.writeFile(earlier.name, new Uint8Array(await earlier.content.arrayBuffer()));
    ready.files.writeFile("market.json", amend(market, request.amended));
    settings = [{ name: "file", table: "", values: ["market.json"] }];
  }
  return ready.call({ ...request.fields, verb: request.verb }, [...settings, ...(request.pairs ?? [])]);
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
