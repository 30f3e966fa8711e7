// Why one person got what they got, with a pin and a ban for each of their choices.
import { button, byId, capitalised, dialogById, element, menu, refill, table } from "./dom";
import type { Explanation, Person } from "./protocol";
import { nouns, type Pair, state, understood } from "./state";

const has = (wanted: Pair): boolean =>
  state.pairs.some(({ kind, agent, job }) => kind === wanted.kind && agent === wanted.agent && job === wanted.job);

function toggle(pair: Pair, takesSeveral: boolean): void {
  const wasSet = has(pair);
  const givesWay = (old: Pair): boolean =>
    old.agent === pair.agent && (old.job === pair.job || (!takesSeveral && old.kind === "pin" && pair.kind === "pin"));
  state.pairs = [...state.pairs.filter((old) => !givesWay(old)), ...(wasSet ? [] : [pair])];
}

export function showPerson(person: Person, { why, choices }: Explanation, changed: () => void): void {
  const agent = person.name;
  const set = (kind: Pair["kind"], job: string): void => {
    toggle({ kind, agent, job }, person.jobs.length > 1);
    showChoices();
    byId("again").hidden = false;
    changed();
  };
  const showChoices = (): void => {
    const switches = (job: string): HTMLElement[] =>
      (["pin", "ban"] as const).map((kind) =>
        button(capitalised(kind), () => set(kind, job), {
          ariaLabel: `${capitalised(kind)} ${job}`,
          ariaPressed: String(has({ kind, agent, job })),
        }),
      );
    const listed = new Set(choices.map(({ job }) => job));
    const unlisted = new Set([
      ...person.jobs,
      ...state.pairs.filter((pair) => pair.agent === agent).map(({ job }) => job),
    ]);
    const all = [...choices, ...[...unlisted].filter((job) => !listed.has(job)).map((job) => ({ job, rank: "none" }))];
    const rows = all.map(({ job, rank }) => [
      rank,
      person.jobs.includes(job) ? element("b", {}, `${job} (has it)`) : job,
      ...switches(job),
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
