// The first step: the list of files, and the part that each plays.
import { button, byId, download, element, menu, refill } from "./dom";
import { type Change, type Given, type Lookalike, startAgain, state, understood, unsay } from "./state";

const PARTS = new Map([
  ["agents", "People's choices"],
  ["late", "Late answers"],
  ["capacities", "Seats"],
  ["jobs", "The other side's rankings"],
  ["priority", "One order of merit"],
  ["supervisors", "Supervisors"],
  ["teams", "Teams"],
  ["roster", "Everybody's names"],
  ["pins", "Pins"],
  ["bans", "Bans"],
  ["from", "An earlier allocation"],
  ["file", "Everything, in one file"],
  ["none", "Nothing that is needed"],
]);

export function nameOfPart(part: string): string {
  // The jobs' table may have just their seats and days.
  if (part === "jobs" && understood()?.two_sided === false) return "What they choose from";
  return PARTS.get(part) ?? "";
}

/** The user says what a file holds. Whatever held that part before must find another. */
export function tell(file: Given, part: string): void {
  unsay(({ table }) => table !== "" && (table === file.part || table === part));
  for (const other of state.files) {
    if (other.part === part && part !== "none") Object.assign(other, { part: "", isTold: false });
  }
  if (part === "from") state.published = undefined;
  Object.assign(file, { part, isTold: true });
}

/** A file that takes another's place keeps its part, and so the answers that were given about it. */
export function addFile(file: Given, replaced = file.name): void {
  const old = state.files.find(({ name }) => name === replaced);
  if (old) Object.assign(file, { part: old.part, isTold: old.isTold });
  state.files = [...state.files.filter((other) => other !== old), file];
}

function remove(file: Given): void {
  unsay(({ table }) => table !== "" && table === file.part);
  state.files = state.files.filter((other) => other !== file);
  state.lookalikes = state.lookalikes.filter(({ like }) => like !== file.name);
  if (state.files.length === 0) startAgain();
}

function fileRow(file: Given, change: Change): HTMLElement {
  const parts = [...PARTS.keys()].map((part): [string, string] => [part, nameOfPart(part)]);
  if (file.part === "") parts.unshift(["", "Please choose"]);
  const row = element(
    "li",
    {},
    element("b", {}, file.name),
    " holds ",
    menu(`What ${file.name} holds`, parts, file.part, (part) => change(() => tell(file, part))),
  );
  const quiet = (label: string, action: () => void): HTMLElement =>
    button(label, action, { className: "quiet", ariaLabel: `${label} ${file.name}` });
  if (file.isUnsaved) row.append(quiet("Download", () => download(file.name, file.bytes)));
  row.append(quiet("Remove", () => change(() => remove(file))));
  return row;
}

function questionAbout(lookalike: Lookalike, change: Change): HTMLElement {
  const { file, like } = lookalike;
  const answer = (label: string, edit: () => void): HTMLElement =>
    button(label, () =>
      change(() => {
        state.lookalikes = state.lookalikes.filter((other) => other !== lookalike);
        edit();
      }),
    );
  const replace = (): void => {
    addFile(file, like);
    for (const other of state.lookalikes) {
      if (other.like === like) other.like = file.name;
    }
  };
  const addRows = (): void => {
    addFile(file);
    tell(file, "late");
  };
  const answers = [answer(`Use it in place of ${like}`, replace)];
  const part = state.files.find(({ name }) => name === like)?.part;
  if (part === "agents" || part === "file") answers.push(answer(`Add its answers to ${like}`, addRows));
  answers.push(
    answer(`Keep only ${like}`, () => undefined),
    answer("It holds something else", () => addFile(file)),
  );
  return element(
    "div",
    { className: "attention" },
    element("p", {}, element("b", {}, file.name), ` looks like ${like}. Does it replace it?`),
    element("p", { className: "buttons" }, ...answers),
  );
}

export function showFiles(change: Change): void {
  refill(byId("files"), ...state.files.map((file) => fileRow(file, change)));
  const [asked] = state.lookalikes;
  byId("lookalike").replaceChildren(...(asked ? [questionAbout(asked, change)] : []));
  if (asked) byId("lookalike").focus();
}
