// Why one person got what they got, with a pin and a ban for each of their choices.
import { button, byId, capitalised, dialogById, element, menu, refill, table } from "./dom";
import type { Explanation, Person } from "./protocol";
import { type Change, nouns, type Said, saidOf, say, state, understood, unsay } from "./state";

const KINDS = { pin: "must get", ban: "may not get" };
type Kind = keyof typeof KINDS;

const isPairOf = (said: Said, agent: string): boolean => said.name in KINDS && said.values[0] === agent;

function toggle(kind: Kind, { name: agent, jobs }: Person, job: string): void {
  const wasSet = saidOf(kind, agent, job) !== undefined;
  const replacesOtherPins = kind === "pin" && jobs.length <= 1 && understood()?.periods.length === 0;
  unsay((old) => isPairOf(old, agent) && (old.values[1] === job || (replacesOtherPins && old.name === "pin")));
  if (!wasSet) say({ name: kind, table: "", values: [agent, job], label: `${agent} ${KINDS[kind]} ${job}` });
}

export function showPerson(person: Person, { why, choices }: Explanation, change: Change): void {
  const agent = person.name;
  const set = (kind: Kind, job: string): void =>
    change(() => {
      toggle(kind, person, job);
      showChoices();
      byId("again").hidden = false;
    });
  const switchOf = (kind: Kind, job: string): HTMLElement =>
    button(capitalised(kind), () => set(kind, job), {
      ariaLabel: `${capitalised(kind)} ${job}`,
      ariaPressed: String(saidOf(kind, agent, job) !== undefined),
    });
  const showChoices = (): void => {
    const listed = new Set(choices.map(({ job }) => job));
    const named = state.said.filter((said) => isPairOf(said, agent)).map(({ values }) => values[1] ?? "");
    const unlisted = [...new Set([...person.jobs, ...named])].filter((job) => !listed.has(job));
    const rows = [...choices, ...unlisted.map((job) => ({ job, rank: "none" }))].map(({ job, rank }) => [
      rank,
      person.jobs.includes(job) ? element("b", {}, `${job} (has it)`) : job,
      switchOf("pin", job),
      switchOf("ban", job),
    ]);
    const others = (understood()?.jobs ?? [])
      .filter(({ name }) => !listed.has(name))
      .map(({ name }): [string, string] => [name, name]);
    const label = `Pin to another ${nouns().job}`;
    refill(
      byId("choices"),
      table("Their choices", ["Choice", capitalised(nouns().job), "Must get it", "May not get it"], rows),
      ...(others.length > 0 ? [menu(label, [["", `${label}…`], ...others], "", (job) => set("pin", job))] : []),
    );
  };
  byId("person-name").textContent = agent;
  byId("why").innerHTML = why;
  byId("again").hidden = true;
  showChoices();
  dialogById("person").showModal();
}
