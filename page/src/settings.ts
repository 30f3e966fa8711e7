// Inputs that stand for one setting each, and lists of the settings that have no input of their own.
import { button, byId, element, inputById, refill } from "./dom";
import { type Change, nouns, type Said, saidOf, say, state, unsay } from "./state";

/** The inputs whose ids are the names of the reader's options. */
const INPUTS = [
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
const NOUN_INPUTS = ["agent-noun", "job-noun"];

/** The ids of the lists, and the settings that each shows. All others are answers to the reader's questions. */
const LISTS = new Map([
  ["seats-said", ["seats"]],
  ["apart-said", ["apart"]],
  ["limits-said", ["at_most", "at_least"]],
  ["pairs-said", ["pin", "ban"]],
  ["changes-said", ["withdraw", "close"]],
]);
const SHOWN_ELSEWHERE = [...INPUTS, "nouns", "balance", "served_first", ...[...LISTS.values()].flat()];

function showList(id: string, belongs: (said: Said) => boolean, change: Change): void {
  const items = state.said.filter(belongs).map((said) => {
    const undo = (): void => change(() => unsay((other) => other === said));
    return element(
      "li",
      {},
      said.label,
      button("Undo", undo, { className: "quiet", ariaLabel: `Undo: ${said.label}` }),
    );
  });
  refill(byId(id), ...items);
}

/** An input that is being typed in keeps its text. */
function showValue(input: HTMLInputElement, value: string | undefined): void {
  if (input.type === "checkbox") input.checked = value !== undefined;
  else if (input !== document.activeElement) input.value = value ?? "";
}

export function showSettings(change: Change): void {
  for (const id of INPUTS) showValue(inputById(id), saidOf(id)?.values[0]);
  NOUN_INPUTS.forEach((id, at) => showValue(inputById(id), saidOf("nouns")?.values[at]));
  inputById("agent-noun").placeholder = nouns().agent;
  inputById("job-noun").placeholder = nouns().job;
  for (const [id, names] of LISTS) showList(id, ({ name }) => names.includes(name), change);
  showList("answers-said", ({ name }) => !SHOWN_ELSEWHERE.includes(name), change);
  byId("pairs").hidden = byId("pairs-said").childElementCount === 0;
  for (const word of document.querySelectorAll<HTMLElement>("[data-noun]")) {
    word.textContent = nouns()[word.dataset.noun as "agent"];
  }
}

export function welcomeSettings(change: Change): void {
  for (const input of INPUTS.map(inputById)) {
    input.onchange = () => {
      const isOff = input.type === "checkbox" && !input.checked;
      const values = [isOff ? "" : input.value.trim()];
      change(() => say({ name: input.id, table: "", values, label: "" }));
    };
  }
  for (const input of NOUN_INPUTS.map(inputById)) {
    input.onchange = () => {
      const values = NOUN_INPUTS.map((id) => inputById(id).value.trim());
      change(() => say({ name: "nouns", table: "", values, label: "" }));
    };
  }
}
