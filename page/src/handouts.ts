// What a result is turned into: sheets to print, and files to download.
import { button, byId, dialogById, download, inputById } from "./dom";
import type { Found } from "./search";

export interface Outputs {
  /** People are about to be told. */
  publish: () => void;
  /** Runs a task, and shows its error if it has one. */
  attempt: (task: () => Promise<void>) => void;
}

const today = (): string => new Date().toLocaleDateString(undefined, { dateStyle: "long" });

function written({ keeper }: Found, format: string, handout = ""): Promise<Uint8Array<ArrayBuffer>> {
  const title = inputById("title").value.trim();
  const date = inputById("date").value.trim() || today();
  return keeper.bytes({ verb: "save", fields: { format, handout, title, date } });
}

async function preview(found: Found, handout: string, label: string, publish: () => void): Promise<void> {
  const html = await written(found, "html", handout);
  const frame = byId("sheets") as HTMLIFrameElement;
  await new Promise((resolve) => {
    frame.onload = resolve;
    frame.srcdoc = new TextDecoder().decode(html);
  });
  byId("preview-title").textContent = label;
  byId("print").onclick = () => {
    publish();
    frame.contentWindow?.print();
  };
  byId("download-sheets").onclick = () => {
    publish();
    download(`${handout}.html`, html);
  };
  dialogById("preview").showModal();
}

export function showHandouts(found: Found, { publish, attempt }: Outputs): void {
  const { people, nouns, timetable } = found.outcome;
  const sheets = (label: string, handout: string): HTMLElement =>
    button(label, () => attempt(() => preview(found, handout, label, publish)));
  const file = (label: string, format: string, name: string): HTMLElement =>
    button(label, () => attempt(async () => download(name, await written(found, format))));
  const mail = async (): Promise<void> => {
    download("mail-merge.xlsx", await written(found, "xlsx", "mail"));
    publish();
  };
  inputById("date").placeholder = today();
  byId("hand-out").hidden = !people;
  byId("handouts").replaceChildren(
    sheets("A list for each door", "doors"),
    sheets(`A ${timetable ? "timetable" : "slip"} for each ${nouns.agent}`, "slips"),
    button("A table for a mail merge", () => attempt(mail)),
  );
  const downloads = [file("Workbook", "xlsx", "allocation.xlsx"), file("Report", "html", "allocation.html")];
  if (people) downloads.push(file("CSV", "csv", "allocation.csv"));
  byId("downloads").replaceChildren(...downloads);
  byId("json-downloads").replaceChildren(
    file("Market as JSON", "market", "market.json"),
    file("Result as JSON", "json", "result.json"),
  );
}
