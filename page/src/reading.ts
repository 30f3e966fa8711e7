// The second step: how each table was read, and the reader's question.
import { button, byId, counted, element, menu, refill, table } from "./dom";
import { PARTS } from "./files";
import type { Fault, Question, Table, Understood } from "./protocol";
import { CHANGE_SETTINGS, QUOTA_SETTINGS, say, state, takeBack } from "./state";

const ROLES = new Map([
  ["unused", "Not used"],
  ["name", "Name"],
  ["choices", "Choices"],
  ["ignored", "Leave out"],
  ["kept", "Copy to the results"],
  ["seats", "Seats"],
  ["minimum", "Minimum"],
  ["may-close", "May close"],
  ["supervisor", "Supervisor"],
  ["supervisor-capacity", "Supervisor's most"],
  ["supervisor-minimum", "Supervisor's fewest"],
  ["open-jobs", "Supervisor's most open"],
  ["eligible", "Who may take it"],
  ["pinned", "Settled beforehand"],
  ["banned", "Forbidden"],
  ["team", "Team"],
  ["partners", "Team-mates"],
  ["places", "How many they get"],
  ["period", "Day or period"],
  ["apart", "Keep apart from"],
  ["quota", "Limit on some people"],
]);

const LAYOUTS: [string, string][] = [
  ["", "Work it out"],
  ["choices", "A column for each choice"],
  ["list", "A list in one cell"],
  ["matrix", "A grid of numbers or words"],
  ["transposed", "A grid, with a column for each list"],
  ["long", "A row for each choice"],
  ["periods", "Choices for each day or period"],
];

type Change = (edit: () => void) => void;

function roleMenu(seen: Table, at: number, change: Change): HTMLElement {
  const { header, role } = seen.columns[at] ?? { header: "", role: "unused" };
  const isUnique = header !== "" && seen.columns.filter((other) => other.header === header).length === 1;
  const title = header || `Column ${at + 1}`;
  const roles = [...ROLES].map(([name, text]): [string, string] => [
    name,
    name === "choices" && seen.part !== "agents" ? "Ranking" : text,
  ]);
  const select = menu(`Role of ${title} in ${seen.sheet ?? seen.file}`, roles, role, (chosen) =>
    change(() => {
      const values = [isUnique ? header : String(at + 1), chosen === "unused" ? "ignored" : chosen];
      takeBack(seen.part, [header, String(at + 1)], chosen);
      say({ name: "roles", table: seen.part, values, label: `${title}: ${ROLES.get(chosen) ?? ""}` });
    }),
  );
  select.className = role === "unused" || role === "ignored" ? "" : "used";
  return element("div", {}, element("div", { className: "cell" }, title), select);
}

function tableOptions(seen: Table, change: Change): HTMLElement {
  const told = (name: string): string =>
    state.said.find((each) => each.name === name && each.table === seen.part)?.values[0] ?? "";
  const tell = (name: string, label: string, value: string): void =>
    change(() => say({ name, table: seen.part, values: [value], label: `${label} of ${seen.file}: ${value}` }));
  const box = (name: string, label: string, type: string): HTMLElement => {
    const input = element("input", { type, value: told(name), ariaLabel: `${label} of ${seen.sheet ?? seen.file}` });
    input.onchange = () => tell(name, label, input.value);
    return element("label", {}, label, input);
  };
  const layouts = menu(`Layout of ${seen.sheet ?? seen.file}`, LAYOUTS, told("layout"), (value) =>
    tell("layout", "Layout", value),
  );
  return element(
    "details",
    { open: ["layout", "header", "sheet"].some(told) },
    element("summary", {}, "Not read as you meant?"),
    element(
      "div",
      { className: "fields" },
      ...(["agents", "jobs"].includes(seen.part) ? [element("label", {}, "Layout", layouts)] : []),
      box("header", "Header line", "number"),
      ...(seen.sheet === undefined ? [] : [box("sheet", "Sheet", "text")]),
    ),
  );
}

function card(seen: Table, fault: Fault | undefined, change: Change): HTMLElement {
  const lines = [...seen.lines];
  const rows = [...seen.rows];
  const isHeader = fault !== undefined && fault.line < (lines[0] ?? Infinity);
  if (fault && !isHeader && !lines.includes(fault.line)) {
    lines.push(fault.line);
    rows.push(fault.cells);
  }
  const title = `${PARTS.get(seen.part) ?? ""}: ${seen.file}${seen.sheet === undefined ? "" : `, sheet ${seen.sheet}`}`;
  const grid = table(
    title,
    ["Line", ...seen.columns.map((_, at) => roleMenu(seen, at, change))],
    rows.map((row, at) => [
      String(lines[at]),
      ...seen.columns.map((_, column) => element("div", { className: "cell" }, row[column] ?? "")),
    ]),
  );
  if (fault && (!isHeader || fault.column !== undefined)) {
    const row = grid.querySelectorAll("tr")[isHeader ? 0 : lines.indexOf(fault.line) + 1];
    const cell = row?.cells[fault.column === undefined ? 0 : fault.column + 1];
    cell?.classList.add("fault");
    cell?.append(element("span", { className: "unseen" }, " (the question is about this cell)"));
    requestAnimationFrame(() => grid.scrollTo({ left: (cell?.offsetLeft ?? 0) - grid.clientWidth / 2 }));
  }
  const size = element("span", { className: "soft" }, ` (${counted(seen.row_count, "row", "rows")})`);
  return element("div", { className: "card" }, element("h3", {}, title, size), grid, tableOptions(seen, change));
}

function asking(question: Question, change: Change): HTMLElement {
  const answers = question.settings.map((settings, at) => {
    const label = question.answers[at]?.label ?? "";
    return button(label, () => change(() => settings.forEach(say)));
  });
  return element(
    "div",
    { className: "attention" },
    element("h3", {}, answers.length > 0 ? "One question first" : "This needs mending"),
    ...question.message.split("\n").map((line) => element("p", {}, line)),
    answers.length > 0
      ? element("p", { className: "buttons" }, ...answers)
      : element("p", { className: "soft" }, "Change a setting below, or mend the file and drop it here again."),
  );
}

function mergeButton([spelling, job]: [string, string], change: Change): HTMLElement {
  const label = `Read "${spelling}" as "${job}"`;
  return button(label, () => change(() => say({ name: "merge", table: "", values: [spelling, job], label })));
}

function summary(understood: Understood, change: Change): HTMLElement[] {
  const { agent_count, job_count, pair_count, nouns, cautions, merges } = understood;
  const glance = understood.notes.find((note) => note.startsWith("one list")) ?? "";
  const offers = element("p", { className: "buttons" }, ...merges.map((merge) => mergeButton(merge, change)));
  const sentence = `${counted(agent_count, nouns.agent, nouns.agents)} made ${counted(pair_count, "choice", "choices")} among ${counted(job_count, nouns.job, nouns.jobs)}.`;
  const notes = element("ul", {}, ...cautions.map((caution) => element("li", {}, caution)));
  return [
    element("p", {}, element("b", {}, sentence), " Check that this is what you expect."),
    element("p", { className: "soft" }, glance.replace("one", "One")),
    ...(cautions.length > 0 ? [element("div", { className: "attention" }, notes, offers)] : []),
  ];
}

export function showReading(change: Change): void {
  const { reading } = state;
  byId("reading").hidden = !reading;
  if (!reading) return;
  const fault = "jobs" in reading ? undefined : reading.fault;
  const hadKeyboard = byId("verdict").contains(document.activeElement);
  byId("verdict").replaceChildren(...("jobs" in reading ? summary(reading, change) : [asking(reading, change)]));
  if (hadKeyboard) byId("verdict").focus();
  const undo = (gone: unknown): void => change(() => (state.said = state.said.filter((each) => each !== gone)));
  refill(
    byId("said"),
    ...state.said
      .filter(({ name }) => !QUOTA_SETTINGS.includes(name) && !CHANGE_SETTINGS.includes(name))
      .map((each) =>
        element(
          "li",
          {},
          each.label,
          button("Undo", () => undo(each), { className: "quiet", ariaLabel: `Undo ${each.label}` }),
        ),
      ),
  );
  refill(
    byId("tables"),
    ...reading.tables.map((seen, at) => card(seen, fault?.table === at ? fault : undefined, change)),
  );
}
