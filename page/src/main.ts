// Joins the steps of the page.
import { welcomeArrivals } from "./arrivals";
import { byId, inputById } from "./dom";
import { showFiles } from "./files";
import { showHandouts } from "./handouts";
import { Helper, Stopped } from "./helper";
import { showJobs } from "./jobs";
import type { Compared, Reading, Rule } from "./protocol";
import { publish, publishUnlessDone, showPublished, welcomePublished } from "./published";
import { showReading } from "./reading";
import { chooseOptions, readingRequest, solvingRequest } from "./requests";
import { forgetResult, showResult, shownResult } from "./result";
import { enableRules, showComparison, showRules } from "./rules";
import { Search } from "./search";
import { showSettings, welcomeSettings } from "./settings";
import { type Given, state, understood, unsay } from "./state";
import { showWishes, welcomeWishes } from "./wishes";
import { markSaved, openWork, saveWork, welcomeWork } from "./work";

type OnProgress = (spent: number) => void;

const reader = new Helper();
/** Edits and readings take their turns, and a search waits for them. */
let settled: Promise<void> = Promise.resolve();
/** Counts the changes, so that a result knows whether it is still current. */
let edition = 0;
let editionOfResult = -1;
let stopWork: (() => void) | undefined;

async function reported(place: string, task: () => void | Promise<void>): Promise<void> {
  byId(place).textContent = "";
  try {
    await task();
  } catch (error) {
    byId(place).textContent =
      error instanceof Stopped ? "Stopped before anything was found." : (error as Error).message;
    byId(place).scrollIntoView({ block: "nearest" });
  }
}

const attempt = (task: () => void | Promise<void>): void => void reported("problem", task);

function showStaleness(): void {
  const isStale = edition !== editionOfResult;
  byId("stale").hidden = !isStale;
  // Sheets of an allocation that is out of date would send people to the wrong place.
  (byId("handouts") as HTMLFieldSetElement).disabled = isStale;
  byId("stale-handouts").hidden = !isStale;
  byId("keep-others").hidden = !isStale;
}

function changed(): void {
  ++edition;
  showStaleness();
  markSaved(false);
  byId("comparison").hidden = true;
}

async function read(): Promise<void> {
  const files = state.files.filter(({ part }) => part !== "from" && part !== "late");
  state.reading = undefined;
  if (state.files.length === 0) {
    forgetResult();
    return;
  }
  const fields = { files: files.map(({ name }) => name), parts: files.map(({ part, isTold }) => (isTold ? part : "")) };
  const { parts } = await reader.ask<{ parts: string[] }>({ verb: "sort", files, fields });
  files.forEach((file, at) => {
    if (file.part !== parts[at]) unsay(({ table }) => table !== "" && table === file.part);
    file.part = parts[at] ?? "";
  });
  const open = files.find(({ part }) => part === "");
  if (open) throw new Error(`Please choose what ${open.name} holds.`);
  if (!parts.includes("agents") && !parts.includes("file"))
    throw new Error("Add the file with people's choices, or say which one it is.");
  state.reading = await reader.ask<Reading>(readingRequest("inspect"));
}

function show(): void {
  showFiles(change);
  showReading(change);
  showSettings(change);
  showJobs(change);
  showWishes(change);
  enableRules();
  showPublished();
  byId("limits").hidden = !state.reading;
  byId("saving").hidden = state.files.length === 0;
}

function change(edit: () => void | Promise<void>): void {
  document.body.ariaBusy = "true";
  const turn = settled.then(async () => {
    await reported("file-problem", async () => {
      await edit();
      changed();
      await read();
    });
    byId("problem").textContent = "";
    show();
    if (settled === turn) document.body.ariaBusy = "false";
  });
  settled = turn;
}

function refuseUnlessRead(): void {
  if (state.files.length === 0) throw new Error("First add a file, or try an example.");
  if (!understood() || state.lookalikes.length > 0) throw new Error("First settle the point that is marked above.");
}

/** Shows the progress of one long task at a time. */
function work(task: (onProgress: OnProgress) => Promise<void>): void {
  if (stopWork) return;
  stopWork = () => undefined;
  const bar = byId("progress") as HTMLProgressElement;
  const begun = Date.now();
  const showTime = (): void => {
    byId("elapsed").textContent = `Working, ${Math.floor((Date.now() - begun) / 1000)} s`;
  };
  const clock = setInterval(showTime, 500);
  bar.removeAttribute("value");
  showTime();
  byId("stop").textContent = "Stop";
  byId("working").hidden = false;
  void reported("problem", async () => {
    await settled;
    refuseUnlessRead();
    await task((spent) => (bar.value = spent));
  }).finally(() => {
    clearInterval(clock);
    stopWork = undefined;
    byId("working").hidden = true;
  });
}

/** With `saved`, that result is checked and shown in place of a search. */
async function allocate(onProgress: OnProgress, saved = ""): Promise<void> {
  const begun = edition;
  const search = new Search(solvingRequest("allocate", { saved }));
  stopWork = () => search.stop();
  const found = await search.run(onProgress, () => (byId("stop").textContent = "Stop, and keep the best so far"));
  showResult(found, change, attempt);
  showHandouts(found, { publish, attempt });
  editionOfResult = begun;
  showStaleness();
  showPublished();
  if (saved === "") markSaved(false);
}

async function compare(onProgress: OnProgress): Promise<void> {
  const helper = new Helper();
  stopWork = () => helper.stop();
  const compared = await helper.ask<Compared>(solvingRequest("compare"), onProgress).finally(stopWork);
  showComparison(compared, (rule) => {
    chooseOptions({ rule });
    changed();
    work(allocate);
  });
}

function open(file: Given): void {
  const saved = openWork(file);
  forgetResult();
  void settled.then(() => markSaved(true));
  if (saved !== undefined) work((onProgress) => allocate(onProgress, saved));
}

const save = (): void =>
  attempt(async () => {
    await settled;
    saveWork(edition === editionOfResult ? shownResult() : undefined);
  });

welcomeArrivals({ change, reader, open, beforeLateAnswers: publishUnlessDone });
welcomeSettings(change);
welcomeWishes(change, changed);
welcomePublished(change);
welcomeWork();
for (const id of ["fill", "seed", "effort", "rules"]) byId(id).onchange = changed;
for (const form of document.querySelectorAll<HTMLFormElement>("main form")) form.onsubmit = () => false;
for (const id of ["allocate", "again", "refresh", "keep-others"]) byId(id).onclick = () => work(allocate);
for (const id of ["compare", "compare-result"]) byId(id).onclick = () => work(compare);
for (const id of ["save", "save-result"]) byId(id).onclick = save;
inputById("find-job").oninput = () => showJobs(change);
byId("stop").onclick = () => stopWork?.();
settled = reported("file-problem", async () =>
  showRules((await reader.ask<{ rules: Rule[] }>({ verb: "rules" })).rules),
);
