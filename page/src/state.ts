// All that the user has given and said, and the requests that follow from it.
import { inputById } from "./dom";
import type { Job, Nouns, Reading, Request, Setting, Understood, Upload } from "./protocol";

export interface Given extends Upload {
  /** A field of `ReadOptions`; "none" if it is left out; empty while that is open. */
  part: string;
  /** Whether the user chose the part. */
  isTold: boolean;
  /** Whether it was pasted or is an example, so that the user has no such file. */
  isUnsaved: boolean;
}

export interface Said extends Setting {
  label: string;
}

export interface Pair {
  kind: "pin" | "ban";
  agent: string;
  job: string;
}

interface State {
  files: Given[];
  said: Said[];
  pairs: Pair[];
  amended: Map<string, Job>;
  reading?: Reading;
}

export const state: State = { files: [], said: [], pairs: [], amended: new Map() };

/** The inputs whose ids are the names of the reader's options. */
export const READING_INPUTS = [
  "capacity",
  "minimum",
  "may_close",
  "places",
  "periods",
  "same_job_again",
  "unranked",
  "scale",
  "unacceptable",
  "encoding",
];

/** The settings that the third step makes and lists. */
export const QUOTA_SETTINGS = ["balance", "at_most", "at_least", "apart"];
export const CHANGE_SETTINGS = ["served_first", "withdraw", "close"];

export function understood(): Understood | undefined {
  return state.reading && "jobs" in state.reading ? state.reading : undefined;
}

export const nouns = (): Nouns =>
  understood()?.nouns ?? { agent: "person", agents: "people", job: "job", jobs: "jobs" };

/** For the settings that may be given again: how many of their first values tell one from another. */
const REPEATABLE = new Map([
  ["roles", 1],
  ["where", 1],
  ["ignore_columns", 1],
  ["merge", 1],
  ["balance", 1],
  ["at_most", 2],
  ["at_least", 2],
  ["apart", 2],
  ["withdraw", 1],
  ["close", 1],
]);

/** In place of anything said before on the same point. */
export function say(setting: Said): void {
  const point = setting.values.slice(0, REPEATABLE.get(setting.name) ?? 0);
  state.said = state.said.filter(
    (old) =>
      old.name !== setting.name || old.table !== setting.table || point.some((value, at) => old.values[at] !== value),
  );
  if (setting.values[0] !== "") state.said.push(setting);
}

/** A column's new role replaces the earlier answers that named it, by any of `names`, for another part. */
export function takeBack(table: string, names: string[], role: string): void {
  const contradicts = (old: Said): boolean => {
    if (old.name === "ignore_columns") return role !== "ignored" && role !== "unused";
    if (old.table !== table) return false;
    if (old.name === "name_column") return role !== "name" && role !== "kept";
    return old.name === "columns" && !["choices", "kept", "ignored", "unused"].includes(role);
  };
  state.said = state.said.flatMap((old) => {
    if (!contradicts(old)) return [old];
    const values = old.values.filter((value) => !names.includes(value));
    return values.length > 0 ? [{ ...old, values }] : [];
  });
}

export function readingRequest(verb: Request["verb"]): Request {
  const used = state.files.filter(({ part }) => part !== "" && part !== "none");
  const typed = READING_INPUTS.map(inputById).filter((input) =>
    input.type === "checkbox" ? input.checked : input.value !== "",
  );
  const settings = [
    ...used.filter(({ part }) => part !== "from").map(({ part, name }) => ({ name: part, table: "", values: [name] })),
    ...typed.map(({ id, value }) => ({ name: id, table: "", values: [value] })),
    ...state.said,
  ];
  const fields = {
    from: used.find(({ part }) => part === "from")?.name ?? "",
    merges: state.said.filter(({ name }) => name === "merge").flatMap(({ values }) => values),
  };
  return { verb, files: used, settings, fields };
}

/** Limits on groups are worked out from the seats as they were read, so later changes would escape them. */
function refuseSeatsChangedUnderQuotas(): void {
  const market = understood();
  const hasQuotas =
    state.said.some(({ name }) => ["balance", "at_most", "at_least"].includes(name)) ||
    market?.tables.some(({ columns }) => columns.some(({ role }) => role === "quota"));
  const changed = market?.jobs.find(({ name, seats }) => (state.amended.get(name)?.seats ?? seats) !== seats);
  if (hasQuotas && changed)
    throw new Error(
      `A balance or a limit on a group needs the seats from your files. Set the seats of ${changed.name} back to ${changed.seats}, and change them there.`,
    );
}

export function solvingRequest(verb: Request["verb"]): Request {
  refuseSeatsChangedUnderQuotas();
  const whole = (id: string, usual: number): string => {
    const value = Number(inputById(id).value || usual);
    if (!Number.isInteger(value) || value < 0 || value > 1e9)
      throw new Error(`The ${id} must be a whole number from 0 to 1,000,000,000.`);
    return String(value);
  };
  const request = readingRequest(verb);
  return {
    ...request,
    amended: [...state.amended.values()],
    pairs: state.pairs.map(({ kind, agent, job }) => ({ name: kind, table: "", values: [agent, job] })),
    fields: {
      ...request.fields,
      even: inputById("even").value,
      rule: document.querySelector<HTMLInputElement>("[name=rule]:checked")?.value ?? "",
      seed: whole("seed", 0),
      effort: whole("effort", 10),
      fill: inputById("fill").checked ? "yes" : "",
      agent: nouns().agent,
      job: nouns().job,
    },
  };
}
