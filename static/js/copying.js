// Copies a command or a table.

import { make } from "./dom.js";

/**
 * A button that copies what `source` holds. A table goes as cells, which a word processor and a spreadsheet both take.
 * @param {string} label
 * @param {HTMLElement} source
 */
export function copyButton(label, source) {
  const status = make("span", { className: "note", role: "status" });
  const onclick = async () => {
    getSelection()?.selectAllChildren(source);
    try {
      await navigator.clipboard.write([new ClipboardItem(forms(source))]);
      status.textContent = "Copied.";
    } catch {
      // Browsers keep the clipboard from pages that are not served over HTTPS.
      status.textContent = "Selected. Press Ctrl+C to copy.";
    }
  };
  return make("div", { className: "actions on-page" }, make("button", { type: "button", onclick }, label), status);
}

/**
 * @param {HTMLElement} source
 * @returns {Record<string, string>}
 */
function forms(source) {
  if (!(source instanceof HTMLTableElement)) return { "text/plain": source.textContent ?? "" };
  const copy = /** @type {HTMLTableElement} */ (source.cloneNode(true));
  // A spreadsheet would take a name such as "=1+1" for a formula.
  copy
    .querySelectorAll("tbody th")
    .forEach((name) => (name.textContent = (name.textContent ?? "").replace(/\s/g, " ").replace(/^[-=+@]/, "'$&")));
  const lines = [...copy.rows].map((row) => [...row.cells].map((cell) => cell.textContent).join("\t"));
  return { "text/plain": lines.join("\n"), "text/html": copy.outerHTML };
}
