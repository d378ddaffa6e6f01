// Folds a report's sections away until they are asked for.

import { address, noteInAddress } from "./address.js";
import { make } from "./dom.js";

const folds = () => /** @type {HTMLDetailsElement[]} */ ([...document.querySelectorAll("details.fold")]);

/** @param {HTMLElement} fold */
const nameOf = (fold) => fold.id.replace("part-", "");

/** @param {HTMLElement} area */
export function foldSections(area) {
  for (const section of area.querySelectorAll("section[data-part]")) {
    const name = section.getAttribute("data-part") ?? "";
    const summary = make("summary", {}, ...section.querySelectorAll(":scope > h2"));
    const fold = make("details", { className: "fold", id: `part-${name}` }, summary);
    section.replaceWith(fold);
    fold.append(section);
  }
  const opened = address().get("open")?.split(" ") ?? [];
  folds().forEach((fold) => (fold.open = opened.includes(nameOf(fold))));
}

export function prepareFolds() {
  /** @type {HTMLDetailsElement[]} */
  let openedToPrint = [];
  const noteOpened = () => {
    const opened = folds().filter((fold) => fold.open && !openedToPrint.includes(fold));
    if (address().has("job")) noteInAddress("open", opened.map(nameOf).join(" "));
  };
  document.addEventListener("toggle", noteOpened, true);
  addEventListener("beforeprint", () => {
    openedToPrint = folds().filter((fold) => !fold.open);
    openedToPrint.forEach((fold) => (fold.open = true));
  });
  addEventListener("afterprint", () => openedToPrint.splice(0).forEach((fold) => (fold.open = false)));
}
