// In the third step: balance, limits on a group, and people to keep apart.
import { button, byId, element, inputById, refill } from "./dom";
import { QUOTA_SETTINGS, type Said, say, state } from "./state";

type Change = (edit: () => void) => void;

const valueOf = (id: string): string => inputById(id).value.trim();

/** The headers beside people's names that could sort them into groups. */
function groupColumns(): string[] {
  const tables = state.reading?.tables.filter(({ part }) => part === "agents" || part === "roster") ?? [];
  const columns = tables.flatMap((table) => table.columns).filter(({ role }) => role === "unused" || role === "kept");
  return [...new Set(columns.map(({ header }) => header))].filter((header) => header !== "");
}

/** Fills a menu with those headers. */
export function offerGroupColumns(id: string): void {
  const chosen = inputById(id).value;
  const options = groupColumns().map((value) => element("option", { value, selected: value === chosen }, value));
  byId(id).replaceChildren(...options);
}

/** Lists the settings of these names, each with a way to undo it. */
export function listSaid(id: string, names: string[], change: Change): void {
  const undo = (gone: Said): void => change(() => (state.said = state.said.filter((each) => each !== gone)));
  const items = state.said
    .filter(({ name }) => names.includes(name))
    .map((each) =>
      element(
        "li",
        {},
        each.label,
        button("Undo", () => undo(each), { className: "quiet", ariaLabel: `Undo ${each.label}` }),
      ),
    );
  refill(byId(id), ...items);
}

export function showQuotas(change: Change): void {
  offerGroupColumns("balance-column");
  offerGroupColumns("limit-column");
  listSaid("quotas", QUOTA_SETTINGS, change);
}

export function welcomeQuotas(change: Change): void {
  const add = (name: string, values: string[], label: string, lack: string): void => {
    const isWhole = values.every((value) => value !== "");
    byId("quota-problem").textContent = isWhole ? "" : lack;
    if (isWhole) change(() => say({ name, table: "", values, label }));
  };
  byId("add-balance").onclick = () => {
    const column = valueOf("balance-column");
    add("balance", [column], `Balance by ${column}`, "This needs a column such as “Class” beside people's names.");
  };
  byId("add-limit").onclick = () => {
    const kind = valueOf("limit-kind");
    const column = valueOf("limit-column");
    const value = valueOf("limit-value");
    const count = valueOf("limit-count");
    const label = `${kind === "at_most" ? "At most" : "At least"} ${count} whose ${column} is ${value}`;
    add(kind, [column, value, count], label, "A limit needs a number, a value, and a column beside people's names.");
  };
  byId("add-apart").onclick = () => {
    const names = [valueOf("apart-one"), valueOf("apart-other")];
    add("apart", names, `Keep ${names.join(" and ")} apart`, "Please give two names.");
  };
}
