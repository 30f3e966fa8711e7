// Small tools for building the page. Strings always become text, never markup.

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page lacks #${id}`);
  return found;
}

export const inputById = (id: string): HTMLInputElement => byId(id) as HTMLInputElement;
export const dialogById = (id: string): HTMLDialogElement => byId(id) as HTMLDialogElement;

type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(
  label: string,
  action: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick: action, ...properties }, label);
}

export function menu(
  label: string,
  options: [string, string][],
  chosen: string,
  action: (value: string) => void,
): HTMLSelectElement {
  const select = element(
    "select",
    { ariaLabel: label },
    ...options.map(([value, text]) => element("option", { value }, text)),
  );
  select.value = chosen;
  select.onchange = () => action(select.value);
  return select;
}

export function table(label: string, headers: Child[], rows: Child[][]): HTMLElement {
  const head = element("tr", {}, ...headers.map((header) => element("th", { scope: "col" }, header)));
  const body = rows.map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell))));
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: label }, whole);
}

/** Replaces the children, and gives the keyboard back to the control of the same label. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const label = parent.contains(document.activeElement) ? document.activeElement?.ariaLabel : null;
  parent.replaceChildren(...children);
  const controls = label ? [...parent.querySelectorAll<HTMLElement>("[aria-label]")] : [];
  controls.find((control) => control.ariaLabel === label)?.focus();
}

export const counted = (count: number, one: string, several: string): string =>
  `${count.toLocaleString("en")} ${count === 1 ? one : several}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Blind to letter case and accents. */
export const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
