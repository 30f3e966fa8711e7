// The other ways to allocate, and their comparison.
import { button, byId, capitalised, element, inputById } from "./dom";
import type { Alternative, Compared, Rule } from "./protocol";
import { ticked } from "./requests";
import { understood } from "./state";

/** The first is what `allocate` does unless told. */
export function showRules(rules: Rule[]): void {
  const choices = rules.map((rule, at) =>
    element(
      "label",
      { className: "rule" },
      element("input", {
        type: "radio",
        name: "rule",
        ...(at === 0 ? { id: "recommended", value: "", defaultChecked: true } : { value: rule.name }),
        className: rule.needs_both_sides ? "two-sided" : "",
      }),
      element(
        "span",
        {},
        element("b", {}, at === 0 ? "Recommended" : capitalised(rule.name)),
        `. ${rule.in_plain_words}${rule.needs_both_sides ? " It needs rankings from both sides." : ""}`,
      ),
    ),
  );
  byId("rules").append(...choices);
}

export function enableRules(): void {
  for (const choice of document.querySelectorAll<HTMLInputElement>(".two-sided")) {
    choice.disabled = understood()?.two_sided === false;
    if (choice.disabled && choice.checked) inputById("recommended").checked = true;
  }
}

export function showComparison({ alternatives, table, folds }: Compared, use: (rule: string) => void): void {
  const card = ({ title, sentence, rule }: Alternative): HTMLElement => {
    const mark = rule === ticked("rule") ? " (chosen now)" : "";
    const choose = button("Use this one", () => use(rule), { ariaLabel: `Use this one: ${title}` });
    return element("div", { className: "card" }, element("h3", {}, title + mark), element("p", {}, sentence), choose);
  };
  byId("alternatives").replaceChildren(...alternatives.map(card));
  byId("no-alternative").hidden = alternatives.length > 1;
  byId("compared").innerHTML = table + folds;
  byId("comparison").hidden = false;
  byId("comparison").focus();
}
