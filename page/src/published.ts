// After publishing: people leave, answers come late and jobs fall through, and the others keep their places.
import { byId, inputById } from "./dom";
import { shownResult } from "./result";
import { type Change, say, state, unsay } from "./state";
import { markSaved } from "./work";

const hasEarlierAllocation = (): boolean =>
  state.published !== undefined || state.files.some(({ part }) => part === "from");

export function showPublished(): void {
  const result = shownResult();
  const hasEarlier = hasEarlierAllocation();
  const hasChanges = state.said.some(({ name }) => name === "withdraw" || name === "close");
  byId("afterwards").hidden = result === undefined && !hasEarlier && !hasChanges;
  const isShownPublished = result !== undefined && result === state.published;
  let status = "Nothing is marked as published yet, so allocating again may move anybody.";
  if (hasEarlier) status = "Allocating again keeps people where the published allocation has them, as far as it can.";
  if (isShownPublished)
    status = "The allocation above is marked as published. From now on as few as possible are moved.";
  byId("published").textContent = status;
  byId("publish").hidden = result === undefined || isShownPublished;
  byId("unpublish").hidden = !hasEarlier;
}

/** Marks the allocation on the screen as the one that people have been told. */
export function publish(): void {
  const result = shownResult();
  if (result === undefined || result === state.published) return;
  state.published = result;
  markSaved(false);
  showPublished();
}

/** Somebody who makes a late change has published, whether they said so or not. */
export function publishUnlessDone(): void {
  if (!hasEarlierAllocation()) publish();
}

export function welcomePublished(change: Change): void {
  byId("publish").onclick = publish;
  byId("unpublish").onclick = () =>
    change(() => {
      state.published = undefined;
      state.files = state.files.filter(({ part }) => part !== "from");
    });
  for (const [name, words, side] of [
    ["withdraw", "has left", 0],
    ["close", "is closed", 1],
  ] as const) {
    byId(`add-${name}`).onclick = () => {
      const input = inputById(`${name}-name`);
      const value = input.value.trim();
      byId("change-problem").textContent = value === "" ? "Please give a name." : "";
      if (value === "") return;
      input.value = "";
      change(() => {
        publishUnlessDone();
        // The pins of this page go with what they name.
        unsay((said) => said.name === "pin" && said.values[side]?.toLowerCase() === value.toLowerCase());
        say({ name, table: "", values: [value], label: `${value} ${words}` });
      });
    };
  }
}
