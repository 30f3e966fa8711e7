// Joins the steps of the page.
import { showChanges, welcomeChanges } from "./changes";
import { byId, inputById } from "./dom";
import { showFiles, startFrom, welcomeFiles } from "./files";
import { Helper, Stopped } from "./helper";
import { showLimits, showRules } from "./limits";
import type { Reading, Report, Rule } from "./protocol";
import { showQuotas, welcomeQuotas } from "./quotas";
import { showReading } from "./reading";
import { forgetResult, showResult } from "./result";
import { Search } from "./search";
import { READING_INPUTS, readingRequest, solvingRequest, state, understood } from "./state";

const reader = new Helper();
/** Edits and readings take their turns, and a search waits for them. */
let settled: Promise<void> = Promise.resolve();
/** Counts the changes, so that a result knows whether it is still current. */
let edition = 0;
/** The jobs without seats at the last reading. */
let hadNoSeats = new Set<string>();
let stopWork: (() => void) | undefined;

async function reported(place: string, task: () => Promise<void>): Promise<void> {
  byId(place).textContent = "";
  try {
    await task();
  } catch (error) {
    byId(place).textContent =
      error instanceof Stopped ? "Stopped before anything was found." : (error as Error).message;
    byId(place).scrollIntoView({ block: "nearest" });
  }
}

function changed(): void {
  ++edition;
  byId("stale").hidden = false;
  byId("comparison").hidden = true;
}

async function read(): Promise<void> {
  const files = state.files.filter(({ part }) => part !== "from");
  state.reading = undefined;
  if (state.files.length === 0) {
    forgetResult();
    return;
  }
  const fields = { files: files.map(({ name }) => name), parts: files.map(({ part, isTold }) => (isTold ? part : "")) };
  const { parts } = await reader.ask<{ parts: string[] }>({ verb: "sort", files, fields });
  files.forEach((file, at) => {
    if (file.part !== parts[at]) state.said = state.said.filter(({ table }) => table === "" || table !== file.part);
    file.part = parts[at] ?? "";
  });
  const open = files.find(({ part }) => part === "");
  if (open) throw new Error(`Please choose what ${open.name} holds.`);
  if (!parts.includes("agents") && !parts.includes("file"))
    throw new Error("Add the file with people's choices, or say which one it is.");
  state.reading = await reader.ask<Reading>(readingRequest("inspect"));
  // A job that was closed since its seats were set here must not get them back.
  for (const { name, seats } of understood()?.jobs ?? []) {
    if (seats === 0 && !hadNoSeats.has(name)) state.amended.delete(name);
  }
  if (understood()) hadNoSeats = new Set(understood()?.jobs.flatMap(({ name, seats }) => (seats === 0 ? [name] : [])));
}

function change(edit: () => void | Promise<void>): void {
  document.body.ariaBusy = "true";
  const turn = settled.then(async () => {
    await reported("file-problem", async () => {
      await edit();
      changed();
      await read();
    });
    showFiles(change);
    showReading(change);
    showLimits(changed);
    showQuotas(change);
    showChanges(change);
    byId("problem").textContent = "";
    if (settled === turn) document.body.ariaBusy = "false";
  });
  settled = turn;
}

/** Shows the progress of one long task at a time. */
function work(task: (onProgress: (spent: number) => void) => Promise<void>): void {
  if (stopWork) return;
  stopWork = () => undefined;
  const bar = byId("progress") as HTMLProgressElement;
  void reported("problem", async () => {
    await settled;
    if (!understood())
      throw new Error(
        state.files.length > 0
          ? "First settle the point that is marked above."
          : "First add a file, or try an example.",
      );
    bar.removeAttribute("value");
    byId("stop").textContent = "Stop";
    byId("working").hidden = false;
    await task((spent) => (bar.value = spent));
  }).finally(() => {
    stopWork = undefined;
    byId("working").hidden = true;
  });
}

async function allocate(onProgress: (spent: number) => void): Promise<void> {
  const begun = edition;
  const search = new Search(solvingRequest("allocate"));
  stopWork = () => search.stop();
  const found = await search.run(onProgress, () => (byId("stop").textContent = "Stop, and keep the best so far"));
  showResult(found, {
    changed: () => {
      changed();
      showLimits(changed);
    },
    startFrom: (result) => change(() => startFrom(result)),
    attempt: (task) => void reported("problem", task),
  });
  byId("stale").hidden = edition === begun;
}

async function compare(onProgress: (spent: number) => void): Promise<void> {
  const helper = new Helper();
  stopWork = () => helper.stop();
  const { lead, folds } = await helper.ask<Report>(solvingRequest("compare"), onProgress).finally(stopWork);
  byId("comparison").innerHTML = lead + folds;
  byId("comparison").hidden = false;
  byId("comparison").focus();
}

welcomeFiles(change);
welcomeQuotas(change);
welcomeChanges(change);
for (const id of READING_INPUTS) inputById(id).onchange = () => change(() => undefined);
for (const id of ["fill", "even", "seed", "effort", "rules"]) byId(id).onchange = changed;
for (const form of document.querySelectorAll<HTMLFormElement>("main form")) form.onsubmit = () => false;
for (const id of ["allocate", "again", "refresh"]) byId(id).onclick = () => work(allocate);
inputById("find-job").oninput = () => showLimits(changed);
byId("compare").onclick = () => work(compare);
byId("stop").onclick = () => stopWork?.();
settled = reported("file-problem", async () =>
  showRules((await reader.ask<{ rules: Rule[] }>({ verb: "rules" })).rules),
);
