// The requests to the library that follow from the state.
import { inputById } from "./dom";
import type { Request, Upload } from "./protocol";
import { state, uploadOf } from "./state";

/** How to allocate, as the library and a saved piece of work both spell it. */
export type Options = Record<"rule" | "seed" | "effort" | "even" | "fill", string>;

function wholeNumber(id: string, usual: number): string {
  const value = Number(inputById(id).value || usual);
  if (!Number.isInteger(value) || value < 0 || value > 1e9)
    throw new Error(`The ${id} must be a whole number from 0 to 1,000,000,000.`);
  return String(value);
}

export const ticked = (name: string): string =>
  document.querySelector<HTMLInputElement>(`[name=${name}]:checked`)?.value ?? "";

export function chosenOptions(): Options {
  return {
    rule: ticked("rule"),
    seed: wholeNumber("seed", 0),
    effort: wholeNumber("effort", 10),
    even: ticked("even"),
    fill: ticked("fill"),
  };
}

export function chooseOptions(options: Partial<Options>): void {
  for (const name of ["rule", "even", "fill"] as const) {
    if (options[name] === undefined) continue;
    for (const box of document.querySelectorAll<HTMLInputElement>(`[name=${name}]`)) {
      box.checked = box.value === options[name];
    }
  }
  if (options.seed !== undefined) inputById("seed").value = options.seed;
  if (options.effort !== undefined) inputById("effort").value = options.effort;
}

/** What was published on this page outranks an earlier allocation from a file. */
function earlierAllocation(): Upload | undefined {
  if (state.published !== undefined) return uploadOf("published.json", state.published);
  return state.files.find(({ part }) => part === "from");
}

export function readingRequest(verb: Request["verb"]): Request {
  const tables = state.files.filter(({ part }) => !["", "none", "from"].includes(part));
  const earlier = earlierAllocation();
  return {
    verb,
    files: earlier ? [...tables, earlier] : tables,
    settings: [...tables.map(({ part, name }) => ({ name: part, table: "", values: [name] })), ...state.said],
    fields: { from: earlier?.name ?? "" },
  };
}

export function solvingRequest(verb: Request["verb"], more: Record<string, string> = {}): Request {
  const request = readingRequest(verb);
  return { ...request, fields: { ...request.fields, ...chosenOptions(), ...more } };
}
