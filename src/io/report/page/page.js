"use strict";
// The page is whole without this script, which adds a search box to each table.

const MOST_SHOWN = 500;

/** Blind to letter case and accents. */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function addSearch(section) {
  const pieces = section.querySelector(".pieces");
  const input = element("input", { type: "search", autocomplete: "off" });
  const label = element("label", { className: "search", textContent: "Search" });
  const status = element("p");
  const found = element("div", { className: "scroll found" });
  status.setAttribute("role", "status");
  label.append(input);
  pieces.before(label, status, found);

  let index;
  input.addEventListener("input", () => {
    const wanted = plain(input.value.trim());
    pieces.hidden = wanted !== "";
    found.replaceChildren();
    status.textContent = "";
    if (wanted === "") return;
    index ??= Array.from(pieces.querySelectorAll("tbody tr"), (row) => ({
      row,
      cells: Array.from(row.cells, (cell) => plain(cell.textContent)),
    }));
    const hits = index.filter(({ cells }) => cells.some((cell) => cell.includes(wanted)));
    // Among thousands of numbered names, the one typed in full must not be cut off.
    hits.sort((a, b) => (b.cells[0] === wanted) - (a.cells[0] === wanted));
    const body = element("tbody");
    body.append(...hits.slice(0, MOST_SHOWN).map(({ row }) => row.cloneNode(true)));
    const table = element("table");
    table.append(pieces.querySelector("thead").cloneNode(true), body);
    found.append(table);
    const cut = hits.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : "";
    status.textContent = `${hits.length.toLocaleString("en")} of ${index.length.toLocaleString("en")} rows match${cut}.`;
  });
}

document.querySelectorAll(".searchable").forEach(addSearch);

let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details:not([open])")];
  for (const piece of unfolded) piece.open = true;
});
addEventListener("afterprint", () => {
  for (const piece of unfolded) piece.open = false;
});
