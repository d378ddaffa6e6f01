// The mixing sheet for the next firing, or one that was issued before.

import { address, amendAddress, jobPath, linkTo } from "../core/address.js";
import { actions, h, heading, linkButton, own } from "../core/dom.js";
import { need, section } from "../core/replies.js";
import { asChoices, inlineMenu } from "../parts/controls.js";
import { shownDesign } from "../parts/designs.js";
import { downloads } from "../parts/downloads.js";
import { grams, gramsField } from "../parts/grams.js";
import { needReport } from "../parts/report.js";
import { way } from "../parts/way.js";
import { titleOf } from "../parts/words.js";

const NO_RECIPES =
  "This guide has no recipes, so mix each tab to these colors in your own way. For recipes, go back to the teeth and add your ceramics.";

/** @param {number} count */
export const sheetNumbers = (count) => asChoices(Array.from({ length: count }, (_, earlier) => earlier + 1));

/** @param {string} id */
export function sheetView(id) {
  const { job, guide, tabs } = shownDesign(id);
  /** @type {Api.FiringStatus} */
  const status = need(jobPath(id, "firings", { tabs }));
  const { next_sheet, sheet_count } = status;
  const [number, hasRecipes] = [address().get("number") ?? String(next_sheet), Boolean(job.options.ceramics)];
  // A firing that someone else enters must not change the sheet that is being weighed by.
  if (!address().has("number")) amendAddress({ number });
  /** @type {(file: string, fragment?: boolean) => string} */
  const pathOf = (file, fragment) =>
    jobPath(id, `firings/files/${file}`, { tabs, recipes_of: number, batch_g: hasRecipes && grams(), fragment });
  const numbers = inlineMenu("number", sheetNumbers(sheet_count), number, (number) => amendAddress({ number }));
  const next = linkButton(linkTo("check", id, { tabs }), "Next: check the fired tabs", "primary");
  const title = [`Mixing sheet${sheet_count > 1 ? ` ${number}` : ""}: `, own(titleOf(job, tabs))];
  return [
    way(job, guide, "sheet", status),
    heading(title, hasRecipes ? undefined : NO_RECIPES),
    Number(number) !== next_sheet && h("p.warnings.on-page", `The next firing is to be mixed by sheet ${next_sheet}.`),
    actions(sheet_count > 1 && numbers, hasRecipes && gramsField(), next),
    downloads({ "recipes.csv": hasRecipes && "Recipes as CSV" }, pathOf),
    section("div#mixing-sheet", () => needReport(pathOf("mixing.html", true))),
  ];
}
