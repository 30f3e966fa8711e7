// The allocation, and who moved.
import { button, byId, capitalised, counted, element, inputById, plain, table } from "./dom";
import { showPerson } from "./person";
import type { Explanation, Outcome, Person } from "./protocol";
import type { Found } from "./search";
import type { Change } from "./state";

const ROWS_AT_ONCE = 100;

let shown: Found | undefined;
/** The last allocation that there was. */
let before: Person[] | undefined;

const described = ({ jobs, standings }: Person): string =>
  jobs.map((job, at) => `${job} (${standings[at] ?? ""})`).join("; ") || "Unplaced";

function showMoves({ people, nouns, lists_changes }: Outcome, nameOf: (person: Person) => Node): void {
  const old = new Map(before?.map((person) => [person.name, person]));
  const key = ({ jobs }: Person): string => JSON.stringify([...jobs].sort());
  const rows = (people ?? []).flatMap((person) => {
    const was = old.get(person.name);
    return was && key(was) !== key(person) ? [{ person, was }] : [];
  });
  byId("moved").hidden = lists_changes === true || !people?.some(({ name }) => old.has(name));
  const title = rows.length === 0 ? "Nobody moved" : `${counted(rows.length, nouns.agent, nouns.agents)} moved`;
  const cells = rows.map(({ person, was }) => [nameOf(person), described(was), described(person)]);
  byId("moved").replaceChildren(
    element(
      "details",
      { open: rows.length <= 20 },
      element("summary", {}, element("b", {}, `${title} since the last allocation`)),
      ...(rows.length > 0
        ? [table("Who moved", [capitalised(nouns.agent), "Before", "Now"], cells)]
        : ["Everybody has what they had."]),
    ),
  );
  before = people ?? before;
}

function showPeople(outcome: Outcome, nameOf: (person: Person) => Node, count = ROWS_AT_ONCE): void {
  const { people = [], nouns, timetable } = outcome;
  const wanted = plain(inputById("find").value.trim());
  const rows = people.map((person, at) => ({
    person,
    cells: timetable?.rows[at] ?? [person.jobs.join("; ") || "Unplaced", person.standings.join("; ")],
  }));
  const hits = rows.filter(({ person, cells }) => [person.name, ...cells].some((text) => plain(text).includes(wanted)));
  const more = button(`Show more (${(hits.length - count).toLocaleString("en")} left)`, () =>
    showPeople(outcome, nameOf, 4 * count),
  );
  const headers = [capitalised(nouns.agent), ...(timetable?.headers ?? [capitalised(nouns.job), "Their choice"])];
  byId("people").replaceChildren(
    table(
      "Who gets what",
      headers,
      hits.slice(0, count).map(({ person, cells }) => [nameOf(person), ...cells]),
    ),
    ...(hits.length > count ? [more] : []),
  );
}

/** The allocation on the screen, as JSON. */
export const shownResult = (): string | undefined => (shown?.outcome.people ? shown.json : undefined);

export function forgetResult(): void {
  shown?.keeper.stop();
  shown = before = undefined;
  byId("result").hidden = byId("details").hidden = true;
}

/** `attempt` runs a task, and shows its error if it has one. */
export function showResult(found: Found, change: Change, attempt: (task: () => Promise<void>) => void): void {
  shown?.keeper.stop();
  shown = found;
  const { outcome, keeper } = found;
  const explain = async (person: Person): Promise<void> =>
    showPerson(person, await keeper.ask<Explanation>({ verb: "explain", fields: { name: person.name } }), change);
  const nameOf = (person: Person): Node =>
    button(person.name, () => attempt(() => explain(person)), { className: "name" });

  byId("lead").innerHTML = outcome.lead;
  byId("folds").innerHTML = outcome.folds;
  byId("stopped").hidden = !found.wasStopped;

  byId("allocation").hidden = !outcome.people;
  byId("command").textContent = outcome.command;
  showMoves(outcome, nameOf);
  inputById("find").oninput = () => showPeople(outcome, nameOf);
  showPeople(outcome, nameOf);
  byId("result").hidden = byId("details").hidden = false;
  byId("result").focus({ preventScroll: true });
  byId("result").scrollIntoView();
}
