// All that the user has given and said.
import type { Nouns, Reading, Setting, Understood, Upload } from "./protocol";

export interface Given extends Upload {
  /** A field of `ReadOptions`; "none" if it is left out; empty while that is open. */
  part: string;
  /** Whether the user chose the part. */
  isTold: boolean;
  /** Whether it was pasted or is an example, so that the user has no such file. */
  isUnsaved: boolean;
}

/** A setting, with the words in which the page lists it. */
export interface Said extends Setting {
  label: string;
}

/** A file that looks like one which is here already. It is not read until the user says what it is. */
export interface Lookalike {
  file: Given;
  like: string;
}

interface State {
  files: Given[];
  lookalikes: Lookalike[];
  said: Said[];
  /** The result, as JSON, that people have been told. */
  published?: string;
  reading?: Reading;
}

export const state: State = { files: [], lookalikes: [], said: [] };

/** Runs an edit of the state, reads the files again, and shows the outcome. */
export type Change = (edit: () => void | Promise<void>) => void;

export function understood(): Understood | undefined {
  return state.reading && "jobs" in state.reading ? state.reading : undefined;
}

export const nouns = (): Nouns =>
  understood()?.nouns ?? { agent: "person", agents: "people", job: "option", jobs: "options" };

/** For the settings that may be given again: how many of their first values tell one from another. */
const REPEATABLE = new Map([
  ["roles", 1],
  ["where", 1],
  ["ignore_columns", 1],
  ["merge", 1],
  ["seats", 1],
  ["balance", 1],
  ["at_most", 2],
  ["at_least", 2],
  ["apart", 2],
  ["pin", 2],
  ["ban", 2],
  ["withdraw", 1],
  ["close", 1],
]);

const startsWith = (said: Setting, values: string[]): boolean => values.every((value, at) => said.values[at] === value);

/** The setting of this name whose values begin with these. */
export function saidOf(name: string, ...values: string[]): Said | undefined {
  return state.said.find((said) => said.name === name && said.table === "" && startsWith(said, values));
}

export function unsay(isGone: (said: Said) => boolean): void {
  state.said = state.said.filter((said) => !isGone(said));
}

/** In place of anything said before on the same point. Empty values only take that back. */
export function say(setting: Said): void {
  const point = setting.values.slice(0, REPEATABLE.get(setting.name) ?? 0);
  unsay((old) => old.name === setting.name && old.table === setting.table && startsWith(old, point));
  if (setting.values.some((value) => value !== "")) state.said.push(setting);
}

export function mergeOf(spelling: string, job: string): Said {
  return { name: "merge", table: "", values: [spelling, job], label: `Read "${spelling}" as "${job}"` };
}

/** A column's new role replaces the earlier answers that named it, by any of `names`, for another part. */
export function takeBack(table: string, names: string[], role: string): void {
  const contradicts = (old: Said): boolean => {
    if (old.name === "ignore_columns") return role !== "ignored";
    if (old.table !== table) return false;
    if (old.name === "name_column") return role !== "name" && role !== "kept";
    return old.name === "columns" && !["choices", "kept", "ignored"].includes(role);
  };
  state.said = state.said.flatMap((old) => {
    if (!contradicts(old)) return [old];
    const values = old.values.filter((value) => !names.includes(value));
    return values.length > 0 ? [{ ...old, values }] : [];
  });
  if (role !== "ignored" || !["agents", "roster"].includes(table)) return;
  const isOfColumn = (value = ""): boolean => names.some((name) => value === name || value.startsWith(`${name}=`));
  unsay((old) => ["balance", "at_most", "at_least", "served_first"].includes(old.name) && isOfColumn(old.values[0]));
}

let versions = 0;

export function uploadOf(name: string, content: Uint8Array<ArrayBuffer> | string): Upload {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { name, bytes, version: ++versions };
}

export function startAgain(): void {
  Object.assign(state, { files: [], lookalikes: [], said: [], published: undefined });
  for (const form of document.forms) form.reset();
}
