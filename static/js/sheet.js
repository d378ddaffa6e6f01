// The mixing sheet, for a batch weight.

import { fragment, jobPath, json } from "./api.js";
import { attempt, input, own, part } from "./dom.js";
import { download } from "./downloads.js";
import { titleOf } from "./words.js";

/** @import { Job } from "./types.js" */

/**
 * @param {string} id
 * @param {string | null} tabs The count of the curve's guide to use in place of the main one.
 * @param {AbortSignal} visit
 */
export function showSheet(id, tabs, visit) {
  const selection = () => ({ tabs, batch_g: input("batch").value });
  const draw = async () => {
    // Grams for another weight must never stay on the sheet.
    part("mixing-sheet").replaceChildren();
    if (!input("batch").checkValidity()) throw new Error("A batch weighs from 0.1 to 10,000 grams.");
    const wanted = selection();
    const sheet = await fragment(jobPath(id, "mixing.html", { ...wanted, fragment: "true" }), { signal: visit });
    if (wanted.batch_g === input("batch").value) part("mixing-sheet").replaceChildren(...sheet);
  };
  const guide = `${encodeURIComponent(id)}${tabs ? `&tabs=${encodeURIComponent(tabs)}` : ""}`;
  Object.assign(part("sheet-back"), { href: `#job=${guide}` });
  Object.assign(part("sheet-check"), { href: `#check=${guide}` });
  part("sheet-title").textContent = "Mixing sheet";
  input("batch").oninput = () => attempt(part("sheet-problem"), draw);
  part("recipes").onclick = () =>
    attempt(part("sheet-problem"), () => download(jobPath(id, "recipes.csv", selection())));
  attempt(part("sheet-problem"), async () => {
    await draw();
    /** @type {Job} */
    const job = await json(jobPath(id), { signal: visit });
    part("sheet-title").replaceChildren("Mixing sheet: ", own(titleOf(job, tabs)));
  });
}
