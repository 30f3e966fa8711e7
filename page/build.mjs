// Puts the scripts, the styles, the WebAssembly and the licences into dist/popmatch.html.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MOST_BYTES = 12_000_000;
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const text = (path) => readFileSync(path, "utf8");
const packed = (path) => gzipSync(readFileSync(path), { level: 9 }).toString("base64");
const escaped = (plain) => plain.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function bundle(entry, define) {
  return buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".csv": "text" },
    alias: { "popmatch-engine": "./build/page/engine/engine.js" },
    external: ["node:*"],
    define,
  }).outputFiles[0].text;
}

const libraries = "build/page/prefix/licences";
const licences = [
  ["popmatch", "LICENSE"],
  ...readdirSync(libraries).map((name) => [name, `${libraries}/${name}`]),
  ["HiGHS and highs-js", "page/node_modules/highs/LICENSE"],
  ["Emscripten, with musl and LLVM's C++ library", "/usr/share/doc/emscripten/copyright"],
  ["The Apache License, which LLVM's refers to", "/usr/share/common-licenses/Apache-2.0"],
];
const worker = bundle("page/src/worker.ts", { "import.meta.url": '"file:///"' });
const script = bundle("page/src/main.ts", { WORKER_SOURCE: JSON.stringify(worker) });
const slots = {
  hash: createHash("sha256").update(script).digest("base64"),
  style: text("src/io/report/page/page.css") + text("page/src/app.css"),
  licences: licences.map(([name, path]) => `<h3>${escaped(name)}</h3><pre>${escaped(text(path))}</pre>`).join("\n"),
  engine: packed("build/page/engine/engine.wasm"),
  solver: packed("page/node_modules/highs/build/highs.wasm"),
  script,
};
const page = text("page/src/index.html").replace(/\{\{(\w+)\}\}/g, (_, slot) => slots[slot]);
const size = Buffer.byteLength(page);
if (size > MOST_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MOST_BYTES}`);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/popmatch.html.part", page);
renameSync("dist/popmatch.html.part", "dist/popmatch.html");
console.log(`Built dist/popmatch.html, ${(size / 1e6).toFixed(1)} MB`);
