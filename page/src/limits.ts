// The third step: seats, minimums, pins and the rule.
import { button, byId, capitalised, counted, element, inputById, plain, refill, table } from "./dom";
import type { Job, Rule } from "./protocol";
import { nouns, state, understood } from "./state";

const MOST_SHOWN = 200;

const current = (job: Job): Job => state.amended.get(job.name) ?? job;

function showSeats(): void {
  const market = understood();
  const seats = market?.jobs.reduce((sum, job) => sum + current(job).seats, 0) ?? 0;
  const areSingle = market?.jobs.every((job) => current(job).seats === 1) && seats < market.agent_count;
  byId("seats").className = areSingle ? "attention" : "";
  byId("seats").textContent = !market
    ? ""
    : `${counted(seats, "seat", "seats")} for ${counted(market.agent_count, nouns().agent, nouns().agents)}.` +
      (areSingle ? ` Each ${nouns().job} has just one. If that is too few, say so here.` : "");
}

function jobRow(job: Job, changed: () => void): (Node | string)[] {
  const amend = (change: Partial<Job>): void => {
    state.amended.set(job.name, { ...current(job), ...change });
    showSeats();
    changed();
  };
  const count = (key: "seats" | "minimum"): HTMLElement => {
    const input = element("input", {
      type: "number",
      min: "0",
      required: true,
      value: String(current(job)[key]),
      ariaLabel: `${capitalised(key)} of ${job.name}`,
    });
    input.onchange = () => {
      if (input.checkValidity()) amend({ [key]: input.valueAsNumber });
      else input.value = String(current(job)[key]);
    };
    return input;
  };
  const closes = element("input", {
    type: "checkbox",
    checked: current(job).may_close,
    ariaLabel: `${job.name} may close`,
  });
  closes.onchange = () => amend({ may_close: closes.checked });
  return [job.name, count("seats"), count("minimum"), closes];
}

export function showLimits(changed: () => void): void {
  const market = understood();
  byId("limits").hidden = !state.reading;
  showSeats();
  const wanted = plain(inputById("find-job").value);
  const jobs = market?.jobs.filter(({ name }) => plain(name).includes(wanted)) ?? [];
  byId("each-job").textContent = `Set each ${nouns().job} by itself`;
  byId("job-search").hidden = (market?.jobs.length ?? 0) <= MOST_SHOWN;
  const headers = [capitalised(nouns().job), "Seats", "Minimum", "May close instead"];
  refill(
    byId("jobs"),
    table(
      "Seats and minimums",
      headers,
      jobs.slice(0, MOST_SHOWN).map((job) => jobRow(job, changed)),
    ),
  );
  for (const choice of document.querySelectorAll<HTMLInputElement>(".two-sided")) {
    choice.disabled = market?.two_sided === false;
    if (choice.disabled && choice.checked) inputById("recommended").checked = true;
  }
  byId("pairs-title").hidden = state.pairs.length === 0;
  const undo = (gone: unknown): void => {
    state.pairs = state.pairs.filter((pair) => pair !== gone);
    showLimits(changed);
    changed();
  };
  const pairs = state.pairs.map((pair) => {
    const label = `${pair.agent} ${pair.kind === "pin" ? "must get" : "may not get"} ${pair.job}`;
    return element(
      "li",
      {},
      label,
      button("Undo", () => undo(pair), { className: "quiet", ariaLabel: `Undo: ${label}` }),
    );
  });
  refill(byId("pairs"), ...pairs);
}

/** The first is what `allocate` does unless told. */
export function showRules(rules: Rule[]): void {
  const choices = rules.map((rule, at) =>
    element(
      "label",
      { className: "rule" },
      element("input", {
        type: "radio",
        name: "rule",
        ...(at === 0 ? { id: "recommended", value: "", defaultChecked: true } : { value: rule.name }),
        className: rule.needs_both_sides ? "two-sided" : "",
      }),
      element(
        "span",
        {},
        element("b", {}, at === 0 ? "Recommended" : capitalised(rule.name)),
        `. ${rule.in_plain_words}${rule.needs_both_sides ? " It needs rankings from both sides." : ""}`,
      ),
    ),
  );
  byId("rules").append(...choices);
}
