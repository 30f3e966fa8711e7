// The ways in which files come in: chosen, dropped, pasted, or as an example.
import projects from "../../examples/projects.csv";
import students from "../../examples/students.csv";
import pupils from "../../examples/week/pupils.csv";
import workshops from "../../examples/week/workshops.csv";
import { byId, dialogById, inputById } from "./dom";
import { addFile, tell } from "./files";
import type { Helper } from "./helper";
import type { Likeness } from "./protocol";
import { type Change, type Given, startAgain, state, uploadOf } from "./state";
import { isWork, mayDropWork } from "./work";

/** Reading a table takes up to twenty times its size, and WebAssembly has 2 GB. */
const MOST_BYTES = 100_000_000;

const EXAMPLES = {
  example: { "example-students.csv": students, "example-projects.csv": projects },
  "week-example": { "example-pupils.csv": pupils, "example-workshops.csv": workshops },
};

export interface Arrivals {
  change: Change;
  reader: Helper;
  /** Opens a saved piece of work, as part of the change under way. */
  open: (file: Given) => void;
  /** Late answers are about to come in. */
  beforeLateAnswers: () => void;
}

function given(name: string, content: Uint8Array<ArrayBuffer> | string): Given {
  return { ...uploadOf(name, content), part: "", isTold: false, isUnsaved: typeof content === "string" };
}

/** Whether it is one of this page's own downloads of a result. */
function isAllocation({ name, bytes }: Given): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 1000));
  if (start.trimStart().startsWith("{")) return /"rule"\s*:\s*"/.test(start) && /"status"\s*:\s*"/.test(start);
  return /^allocation( ?\(\d+\)|-\d+)?\.(csv|xlsx)$/.test(name) && state.files.length > 0;
}

/** Two files that come together may well have one header, as the two sides' grids do. */
async function findLike(file: Given, olderNames: string[], reader: Helper): Promise<Given | undefined> {
  for (const other of state.files.filter(({ part }) => part !== "from" && part !== "none")) {
    const fields = { files: [other.name, file.name] };
    const likeness = await reader.ask<Likeness>({ verb: "liken", files: [other, file], fields });
    if (likeness.same_content || (likeness.same_header && olderNames.includes(other.name))) return other;
  }
  return undefined;
}

async function admit(files: Given[], part: string, reader: Helper): Promise<void> {
  const olderNames = state.files.map(({ name }) => name);
  for (const file of files) {
    const isKnown = state.files.some(({ name }) => name === file.name);
    const told = part === "" && !isKnown && isAllocation(file) ? "from" : part;
    const like = told === "" && !isKnown ? await findLike(file, olderNames, reader) : undefined;
    if (like) {
      state.lookalikes.push({ file, like: like.name });
      continue;
    }
    if (told === "from") state.files = state.files.filter((other) => other.part !== "from");
    addFile(file);
    // A newer export under the old name replaces the old one, also where it comes as late answers.
    if (told !== "" && !(told === "late" && isKnown)) tell(file, told);
  }
}

async function take(chosen: File[], part: string, { reader, open, beforeLateAnswers }: Arrivals): Promise<void> {
  const large = chosen.find(({ size }) => size > MOST_BYTES);
  if (large) {
    throw new Error(
      `${large.name} is too large for a browser, which takes up to ${MOST_BYTES / 1e6} MB. The popmatch program can read it.`,
    );
  }
  // These are copies, since a file may be edited while the page is open.
  const files: Given[] = [];
  for (const file of chosen) files.push(given(file.name, new Uint8Array(await file.arrayBuffer())));
  const work = files.find(isWork);
  if (work) {
    if (files.length > 1) throw new Error(`${work.name} is saved work. Please open it by itself.`);
    if (!mayDropWork()) throw new Error(`${work.name} was not opened.`);
    open(work);
    return;
  }
  const isExample = state.files.some(({ name }) => name.startsWith("example-"));
  if (part === "" && isExample && !files.every(isAllocation)) startAgain();
  if (part === "late") beforeLateAnswers();
  await admit(files, part, reader);
}

function welcomePasting({ change, reader }: Arrivals): void {
  let pastes = 0;
  const paste = (text: string, part: string): void => {
    if (text.trim() === "") return;
    const nameOf = (): string => `pasted-${part || ++pastes}.txt`;
    let name = nameOf();
    while (part === "" && state.files.some((file) => file.name === name)) name = nameOf();
    change(() => admit([given(name, text)], part, reader));
  };
  addEventListener("paste", (event) => {
    if (!(event.target instanceof Element && event.target.matches("input:not([type=file]), textarea"))) {
      paste(event.clipboardData?.getData("text/plain") ?? "", "");
    }
  });
  let wanted = "";
  for (const opener of document.querySelectorAll<HTMLElement>("[data-paste]")) {
    opener.onclick = () => {
      wanted = opener.dataset.paste ?? "";
      byId("paste-hint").textContent = opener.dataset.hint ?? "";
      Object.assign(inputById("cells"), { value: "", placeholder: opener.dataset.sample ?? "" });
      dialogById("paste").showModal();
    };
  }
  byId("use-cells").onclick = () => paste(inputById("cells").value, wanted);
}

export function welcomeArrivals(arrivals: Arrivals): void {
  const { change } = arrivals;
  for (const chooser of document.querySelectorAll<HTMLInputElement>("input[type=file]")) {
    chooser.onchange = () => {
      const files = [...(chooser.files ?? [])];
      chooser.value = "";
      change(() => take(files, chooser.dataset.part ?? "", arrivals));
    };
  }
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    change(() => take(files, "", arrivals));
  });
  for (const [id, tables] of Object.entries(EXAMPLES)) {
    byId(id).onclick = () => {
      if (!mayDropWork()) return;
      change(() => {
        startAgain();
        for (const [name, text] of Object.entries(tables)) addFile(given(name, text));
      });
    };
  }
  welcomePasting(arrivals);
}
