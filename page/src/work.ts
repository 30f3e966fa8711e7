// The whole piece of work as one file. docs/formats.md describes it, and the program opens it too.
import { byId, download, inputById } from "./dom";
import type { Upload } from "./protocol";
import { chooseOptions, chosenOptions, type Options } from "./requests";
import { type Said, startAgain, state, uploadOf } from "./state";

const FORMAT = "popmatch work";
const FORMAT_VERSION = 1;

interface Work {
  format: string;
  format_version: number;
  title?: string;
  date?: string;
  files: { name: string; part: string; base64: string }[];
  settings?: (Omit<Said, "label"> & { label?: string })[];
  options?: Partial<Options>;
  result?: string | null;
  published?: string | null;
}

let hasChanges = false;

/** An example is no loss. */
const isAtRisk = (): boolean => hasChanges && state.files.some(({ name }) => !name.startsWith("example-"));

export function markSaved(isSaved: boolean): void {
  hasChanges = !isSaved;
  for (const note of document.querySelectorAll(".saved")) {
    note.textContent = isSaved ? "Your work is saved." : "Not saved yet.";
  }
}

export const mayDropWork = (): boolean => !isAtRisk() || confirm("Your work is not saved. Go on without it?");

function toBase64(bytes: Uint8Array): string {
  // A function takes only so many arguments.
  const PIECE = 8192;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE) pieces.push(String.fromCharCode(...bytes.subarray(at, at + PIECE)));
  return btoa(pieces.join(""));
}

const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));

/** `result` is the allocation on the screen, as JSON, if it is up to date. */
export function saveWork(result: string | undefined): void {
  const title = inputById("title").value.trim();
  const files = [...state.files, ...state.lookalikes.map(({ file }) => ({ ...file, part: "none" }))];
  const work: Work = {
    format: FORMAT,
    format_version: FORMAT_VERSION,
    title,
    date: inputById("date").value.trim(),
    files: files.map(({ name, part, bytes }) => ({ name, part, base64: toBase64(bytes) })),
    settings: state.said,
    options: chosenOptions(),
    result: result ?? null,
    published: state.published ?? null,
  };
  const stem = title.replace(/[^\p{L}\p{N} -]+/gu, " ").trim() || "allocation";
  download(`${stem}.popmatch`, JSON.stringify(work, null, 1));
  markSaved(true);
}

export function isWork({ name, bytes }: Upload): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 200));
  return name.endsWith(".popmatch") || /^\s*\{\s*"format"\s*:\s*"popmatch work"/.test(start);
}

const isText = (value: unknown): value is string => typeof value === "string";

/** Throws unless every part has its type, so that a damaged file replaces nothing. */
function checkTypes(work: Work): void {
  const texts = [
    work.title ?? "",
    work.date ?? "",
    work.result ?? "",
    work.published ?? "",
    ...Object.values(work.options ?? {}),
    ...work.files.flatMap(({ name, part, base64 }) => [name, part, base64]),
    ...(work.settings ?? []).flatMap(({ name, table, values, label = "" }) => [name, table, label, ...values.values()]),
  ];
  if (work.format !== FORMAT || !Number.isInteger(work.format_version) || !texts.every(isText)) throw new TypeError();
  if (work.files.some(({ name }) => name.includes("/"))) throw new TypeError();
}

/** Replaces the state. Returns the allocation that was on the screen, as JSON, if there was one. */
export function openWork({ name, bytes }: Upload): string | undefined {
  let work: Work;
  let uploads: (Upload & { part: string })[] = [];
  try {
    work = JSON.parse(new TextDecoder().decode(bytes)) as Work;
    if (!(work.format_version > FORMAT_VERSION)) {
      checkTypes(work);
      uploads = work.files.map((file) => ({ ...uploadOf(file.name, fromBase64(file.base64)), part: file.part }));
    }
  } catch {
    throw new Error(`${name} is damaged, or is not work that this page saved. Nothing was changed.`);
  }
  if (work.format_version > FORMAT_VERSION) {
    throw new Error(`${name} was saved by a newer popmatch. Please open it with that one.`);
  }
  startAgain();
  state.files = uploads.map((upload) => ({ ...upload, isTold: upload.part !== "", isUnsaved: true }));
  state.said = (work.settings ?? []).map((said) => ({ ...said, label: said.label ?? said.values.join(", ") }));
  state.published = work.published ?? undefined;
  inputById("title").value = work.title ?? "";
  inputById("date").value = work.date ?? "";
  chooseOptions(work.options ?? {});
  return work.result ?? undefined;
}

export function welcomeWork(): void {
  for (const id of ["title", "date"]) byId(id).oninput = () => markSaved(false);
  addEventListener("beforeunload", (event) => {
    if (isAtRisk()) event.preventDefault();
  });
}
