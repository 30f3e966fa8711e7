// In the third step: who goes first, and what has changed since an allocation was published.
import { byId, element, inputById } from "./dom";
import { listSaid, offerGroupColumns } from "./quotas";
import { say, state, understood } from "./state";

type Change = (edit: () => void) => void;

export function showChanges(change: Change): void {
  offerGroupColumns("first-column");
  listSaid("first", ["served_first"], change);
  listSaid("changes", ["withdraw", "close"], change);
  const jobs = understood()?.jobs ?? [];
  byId("job-names").replaceChildren(...jobs.map(({ name }) => element("option", { value: name })));
}

export function welcomeChanges(change: Change): void {
  byId("add-first").onclick = () => {
    const column = inputById("first-column").value;
    const order = inputById("first-order").value.trim();
    byId("first-problem").textContent =
      column === "" ? "This needs a column such as “Year” beside people's names." : "";
    if (column === "") return;
    const values = [order === "" ? column : `${column}=${order}`];
    const label = order === "" ? `Serve in turn by ${column}` : `Serve in turn by ${column}: ${order}`;
    change(() => say({ name: "served_first", table: "", values, label }));
  };
  for (const [name, verb, side] of [
    ["withdraw", "Withdraw", "agent"],
    ["close", "Close", "job"],
  ] as const) {
    byId(`add-${name}`).onclick = () => {
      const input = inputById(`${name}-name`);
      const value = input.value.trim();
      byId("change-problem").textContent = value === "" ? "Please give a name." : "";
      if (value === "") return;
      input.value = "";
      change(() => {
        // The pins and bans of this page go with what they name.
        state.pairs = state.pairs.filter((pair) => pair[side].toLowerCase() !== value.toLowerCase());
        say({ name, table: "", values: [value], label: `${verb} ${value}` });
      });
    };
  }
}
