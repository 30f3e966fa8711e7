// The fourth step: wishes for the groups. Those that the files suggest stand in view, and the others are folded away.
import { byId, element, inputById, menu, refill } from "./dom";
import type { GroupColumn, Understood } from "./protocol";
import { ticked } from "./requests";
import { type Change, saidOf, say, state, understood, unsay } from "./state";

/** With fewer spare seats than this share, the groups fill up whatever is asked. */
const SPARE_FOR_UNEVEN = 0.1;

const valueOf = (id: string): string => inputById(id).value.trim();

/** The columns are remembered while the reader has a question, so that its cause can be taken back. */
let columns: GroupColumn[] = [];

function balanceBox({ header, values }: GroupColumn, change: Change): HTMLElement {
  const label = header.endsWith("?") ? `Mix by the answers to “${header}”` : `Mix by ${header}`;
  const box = element("input", { type: "checkbox", checked: !!saidOf("balance", header), ariaLabel: label });
  box.onchange = () => {
    const isWanted = box.checked;
    change(() => {
      unsay((said) => said === saidOf("balance", header));
      if (isWanted) say({ name: "balance", table: "", values: [header], label });
    });
  };
  const note = element("span", { className: "soft" }, values.length > 0 ? ` (${values.join(", ")})` : "");
  return element("label", { className: "rule" }, box, element("span", {}, label, note));
}

function showBalance(change: Change): void {
  const offered = columns.filter(({ values }) => values.length > 0);
  for (const { name, values } of state.said) {
    const header = values[0] ?? "";
    if (name !== "balance" || offered.some((column) => column.header === header)) continue;
    offered.push({ header, values: [], is_numeric: false, may_give_turns: false });
  }
  refill(byId("balance-boxes"), ...offered.map((column) => balanceBox(column, change)));
  byId("no-columns").hidden = offered.length > 0;
}

/** The ways to begin: a value of a column, or one end of its numbers. Each is a value of `served_first`. */
function firstTurns(): [string, string][] {
  return columns.flatMap(({ header, values, is_numeric }): [string, string][] => {
    if (!is_numeric) return values.map((value) => [`${header}=${value}`, `${header}: ${value}`]);
    return ["highest", "lowest"].map((end) => [`${header}=${end}`, `${header}: the ${end} first`]);
  });
}

/** A menu for the first turn, and then one for each later turn while a choice is left. */
function showTurns(change: Change): void {
  const told = saidOf("served_first")?.values[0] ?? "";
  const tell = (value: string): void =>
    change(() => say({ name: "served_first", table: "", values: [value], label: "" }));
  const column = columns.find(({ header }) => told.startsWith(`${header}=`));
  const order = column ? told.slice(column.header.length + 1).split(",") : [];
  const spelt = (values: string[]): string => `${column?.header ?? ""}=${values.join(",")}`;
  const first = column ? spelt(order.slice(0, 1)) : told;
  const starts: [string, string][] = [["", "Nobody: all are equal"], ...firstTurns()];
  if (!starts.some(([value]) => value === first)) starts.push([first, first]);
  const menus = [element("label", {}, "First", menu("Who goes first", starts, first, tell))];
  const values = column && !column.is_numeric ? column.values : [];
  for (let turn = 1; turn <= order.length && turn + 1 < values.length; ++turn) {
    const before = order.slice(0, turn);
    const later = values.filter((value) => !before.includes(value));
    const options = later.map((value): [string, string] => [spelt([...before, value]), value]);
    options.unshift([spelt(before), "Everybody else"]);
    menus.push(element("label", {}, "Then", menu(`Turn ${turn + 1}`, options, spelt(order.slice(0, turn + 1)), tell)));
  }
  refill(byId("turns"), ...menus);
}

function offer(id: string, values: string[]): void {
  const list = byId(id);
  const chosen = list instanceof HTMLSelectElement ? list.value : "";
  list.replaceChildren(...values.map((value) => element("option", { value, selected: value === chosen }, value)));
}

/** For each wish, whether the files or the settings so far call for it. */
function suggestions(market: Understood): Record<string, boolean> {
  const { jobs, periods, agent_count } = market;
  const hasGroups = jobs.some(({ seats }) => seats > 1);
  const seats = jobs.reduce((sum, job) => sum + job.seats, 0);
  const hasSpareSeats = seats >= agent_count * Math.max(periods.length, 1) * (1 + SPARE_FOR_UNEVEN);
  return {
    "wish-periods": periods.length > 0,
    "wish-balance": (hasGroups && columns.some(({ values }) => values.length > 0)) || !!saidOf("balance"),
    "wish-apart": hasGroups || !!saidOf("apart"),
    "wish-turns": columns.some(({ may_give_turns }) => may_give_turns) || !!saidOf("served_first"),
    "wish-even": (hasGroups && hasSpareSeats) || market.has_supervisors || ticked("even") !== "",
    "wish-limit": !!saidOf("at_most") || !!saidOf("at_least"),
  };
}

/** A wish that is being used stays where it is, so that it does not jump away under the hand. */
function arrange(market: Understood): void {
  for (const [id, isSuggested] of Object.entries(suggestions(market))) {
    const home = byId(isSuggested ? "suggested" : "other-wishes");
    const wish = byId(id);
    if (wish.parentElement !== home && !wish.contains(document.activeElement)) home.append(wish);
  }
}

export function showWishes(change: Change): void {
  const market = understood();
  if (market) columns = market.group_columns;
  showBalance(change);
  showTurns(change);
  offer(
    "limit-column",
    columns.map(({ header }) => header),
  );
  offer("limit-values", [...new Set(columns.flatMap(({ values }) => values))]);
  if (!market) return;
  offer("agent-names", market.agent_names);
  offer("job-names", market.closable);
  const { periods, nouns } = market;
  byId("periods-read").textContent =
    periods.length > 0 ? `Each ${nouns.agent} gets one ${nouns.job} in each of these: ${periods.join(", ")}.` : "";
  byId("periods-field").hidden = periods.length > 0 && !saidOf("periods");
  byId("even-supervisors").hidden = !market.has_supervisors;
  arrange(market);
}

export function welcomeWishes(change: Change, changed: () => void): void {
  const add = (name: string, values: string[], label: string, problem: string, lack: string): boolean => {
    const isWhole = values.every((value) => value !== "");
    byId(problem).textContent = isWhole ? "" : lack;
    if (isWhole) change(() => say({ name, table: "", values, label }));
    return isWhole;
  };
  byId("add-limit").onclick = () => {
    const kind = valueOf("limit-kind");
    const column = valueOf("limit-column");
    const value = valueOf("limit-value");
    const count = valueOf("limit-count");
    const label = `${kind === "at_most" ? "At most" : "At least"} ${count} whose ${column} is ${value}`;
    const lack = "A limit needs a number, a value, and a column beside people's names.";
    add(kind, [column, value, count], label, "limit-problem", lack);
  };
  byId("add-apart").onclick = () => {
    const ids = ["apart-one", "apart-other"];
    const names = ids.map(valueOf);
    if (!add("apart", names, `Keep ${names.join(" and ")} apart`, "apart-problem", "Please give two names.")) return;
    for (const id of ids) inputById(id).value = "";
  };
  // Only one thing can be made even, but unlike radio buttons both may be off.
  const evens = [...document.querySelectorAll<HTMLInputElement>("[name=even]")];
  for (const box of evens) {
    box.onchange = () => {
      for (const other of evens) other.checked &&= other === box;
      changed();
    };
  }
}
