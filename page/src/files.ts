// The first step: files come in, and each gets its part.
import projects from "../../examples/projects.csv";
import students from "../../examples/students.csv";
import { button, byId, dialogById, download, element, inputById, menu, refill } from "./dom";
import { type Given, state } from "./state";

/** Reading a table takes up to twenty times its size, and WebAssembly has 2 GB. */
const MOST_BYTES = 100_000_000;

export const PARTS = new Map([
  ["agents", "People's choices"],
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
  ["none", "Leave it out"],
]);

let versions = 0;

function add(name: string, content: Blob, isUnsaved: boolean, part = ""): void {
  const before = state.files.find((file) => file.name === name);
  const file = {
    name,
    content,
    version: ++versions,
    part: before?.part ?? "",
    isTold: before?.isTold ?? false,
    isUnsaved,
  };
  state.files = [...state.files.filter((other) => other !== before), file];
  if (part !== "") tell(file, part);
}

function tell(file: Given, part: string): void {
  state.said = state.said.filter(({ table }) => table !== file.part && table !== part);
  for (const other of state.files) {
    if (other.part === part && part !== "none") Object.assign(other, { part: "", isTold: false });
  }
  Object.assign(file, { part, isTold: true });
}

function startAgain(): void {
  Object.assign(state, { files: [], said: [], pairs: [], amended: new Map() });
  for (const form of document.forms) form.reset();
}

async function take(files: File[], part = ""): Promise<void> {
  const large = files.find(({ size }) => size > MOST_BYTES);
  if (large) {
    throw new Error(
      `${large.name} is too large for a browser, which takes up to ${MOST_BYTES / 1e6} MB. The popmatch program can read it.`,
    );
  }
  if (part === "" && state.files.some(({ name }) => name.startsWith("example-"))) startAgain();
  // A copy, since the file may be edited while the page is open.
  for (const file of files) add(file.name, new Blob([await file.arrayBuffer()]), false, part);
}

/** Makes a result the earlier allocation, in place of any other. */
export function startFrom(result: Blob): void {
  state.files = state.files.filter(({ part }) => part !== "from");
  add("earlier.json", result, true, "from");
}

/** `change` runs an edit of the files, and then reads them again. */
type Change = (edit: () => void | Promise<void>) => void;

export function showFiles(change: Change): void {
  const rows = state.files.map((file) =>
    element(
      "li",
      {},
      element("b", {}, file.name),
      " holds ",
      menu(
        `What ${file.name} holds`,
        [...(file.part ? [] : [["", "Please choose"] as [string, string]]), ...PARTS],
        file.part,
        (part) => change(() => tell(file, part)),
      ),
      ...(file.isUnsaved
        ? [
            button("Save", () => download(file.name, file.content), {
              className: "quiet",
              ariaLabel: `Save ${file.name}`,
            }),
          ]
        : []),
      button(
        "Remove",
        () =>
          change(() => {
            state.said = state.said.filter(({ table }) => table !== file.part);
            state.files = state.files.filter((other) => other !== file);
            if (state.files.length === 0) startAgain();
          }),
        { className: "quiet", ariaLabel: `Remove ${file.name}` },
      ),
    ),
  );
  refill(byId("files"), ...rows);
}

export function welcomeFiles(change: Change): void {
  for (const chooser of [inputById("chooser"), inputById("earlier-chooser")]) {
    chooser.onchange = () => {
      const files = [...(chooser.files ?? [])];
      chooser.value = "";
      change(() => take(files, chooser.dataset.part));
    };
  }
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    change(() => take(files));
  });
  byId("example").onclick = () =>
    change(() => {
      startAgain();
      add("example-students.csv", new Blob([students]), true);
      add("example-projects.csv", new Blob([projects]), true);
    });

  const paste = (text: string, part: string): void => {
    if (text.trim() !== "") change(() => add(`pasted-${part || versions + 1}.txt`, new Blob([text]), true, part));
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
