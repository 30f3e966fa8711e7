// The second step: how each table was read, and the reader's question.
import { button, byId, counted, element, menu, refill, table } from "./dom";
import { nameOfPart } from "./files";
import type { Fault, Question, Table, Understood } from "./protocol";
import { type Change, mergeOf, type Said, say, state, takeBack, understood } from "./state";

const ROLES = new Map([
  ["ignored", "Not used"],
  ["name", "Name"],
  ["choices", "Choices"],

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

function roleMenu(seen: Table, at: number, change: Change): HTMLElement {
  const { header, role } = seen.columns[at] ?? { header: "", role: "unused" };
  const isUnique = header !== "" && seen.columns.filter((other) => other.header === header).length === 1;
  const title = header || `Column ${at + 1}`;
  const roles = [...ROLES].map(([name, text]): [string, string] => [
    name,
    name === "choices" && seen.part !== "agents" ? "Ranking" : text,
  ]);
  let shown = role === "unused" ? "ignored" : role;
  if (role === "unused" && understood()?.handout_columns.includes(header)) {
    shown = "unused";
    const holdsAddresses = seen.rows.some((row) => row[at]?.includes("@"));
    roles.unshift([shown, holdsAddresses ? "For a mail merge" : "For the handouts"]);
  }
  const select = menu(`Role of ${title} in ${seen.sheet ?? seen.file}`, roles, shown, (chosen) =>
    change(() => {
      // A bare number could be another column's header, but a range cannot.
      const range = `${at + 1}-${at + 1}`;
      const values = [isUnique ? header : range, chosen];
      takeBack(seen.part, [header, String(at + 1), range], chosen);
      say({ name: "roles", table: seen.part, values, label: `${title}: ${ROLES.get(chosen) ?? ""}` });
    }),
  );
  select.className = shown === "ignored" ? "" : "used";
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
  const title = `${nameOfPart(seen.part)}: ${seen.file}${seen.sheet === undefined ? "" : `, sheet ${seen.sheet}`}`;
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
  const some = rows.length < seen.row_count ? `${rows.length} of ` : "";
  const size = element("span", { className: "soft" }, ` (${some}${counted(seen.row_count, "row", "rows")})`);
  return element("div", { className: "card" }, element("h3", {}, title, size), grid, tableOptions(seen, change));
}

const WRONG_PART = "If this makes no sense, check under “Your files” that each file is taken for what it holds.";

/** The reader leaves it to the user to say that a choice is misspelt. */
const UNKNOWN_CHOICE = /unknown job "(.+)"; did you mean "(.+)"\?/g;

/** What had been said at the last reading, if that one went well. */
let saidWhenUnderstood: Said[] | undefined;

function asking(question: Question, change: Change): HTMLElement {
  const answers = question.settings.map((settings, at) => {
    const label = question.answers[at]?.label ?? "";
    return button(label, () => change(() => settings.forEach(say)));
  });
  if (question.tables[question.fault?.table ?? -1]?.part === "agents") {
    for (const [, spelling = "", job = ""] of question.message.matchAll(UNKNOWN_CHOICE)) {
      answers.push(mergeButton([spelling, job], change));
    }
  }
  const before = saidWhenUnderstood;
  const followsFromASetting = before && state.said.some((said) => !before.includes(said));
  const takeBackAll = (): void => change(() => void (state.said = before ?? []));
  return element(
    "div",
    { className: "attention" },
    element("h3", {}, answers.length > 0 ? "One question first" : "This needs mending"),
    ...question.message
      .split("\n")
      .map((line) => element("p", {}, line.replace(': unknown job "', ': unknown choice "'))),
    answers.length > 0
      ? element("p", { className: "buttons" }, ...answers)
      : element("p", { className: "soft" }, "Change a setting below, or mend the file and drop it here again."),
    ...(state.files.length > 1 ? [element("p", { className: "soft" }, WRONG_PART)] : []),
    ...(followsFromASetting ? [button("Take back the last change", takeBackAll)] : []),
  );
}

function mergeButton([spelling, job]: [string, string], change: Change): HTMLButtonElement {
  const merge = mergeOf(spelling, job);
  return button(merge.label, () => change(() => say(merge)));
}

function countsSentence({ agent_count, job_count, pair_count, nouns, periods }: Understood): string {
  const agents = counted(agent_count, nouns.agent, nouns.agents);
  // With periods, one choice of the user's is several pairs.
  if (periods.length > 0) {
    return `${agents} chose among ${nouns.jobs} that run ${counted(job_count, "time", "times")} in all.`;
  }
  return `${agents} made ${counted(pair_count, "choice", "choices")} among ${counted(job_count, nouns.job, nouns.jobs)}.`;
}

function summary(market: Understood, change: Change): HTMLElement[] {
  const { cautions, merges } = market;
  const glance = market.notes.find((note) => note.startsWith("one list")) ?? "";
  const offers = element("p", { className: "buttons" }, ...merges.map((merge) => mergeButton(merge, change)));
  const notes = element("ul", {}, ...cautions.map((caution) => element("li", {}, caution)));
  return [
    element("p", {}, element("b", {}, countsSentence(market)), " Check that this is what you expect."),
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
  // A question may follow from a setting far down the page, and would go unseen.
  if (hadKeyboard || (!("jobs" in reading) && saidWhenUnderstood)) byId("verdict").focus();
  saidWhenUnderstood = "jobs" in reading ? [...state.said] : undefined;
  refill(
    byId("tables"),
    ...reading.tables.map((seen, at) => card(seen, fault?.table === at ? fault : undefined, change)),
  );
}
