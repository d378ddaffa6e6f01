// At the chair: one measured tooth, and its nearest tabs.

import { amendAddress, linkTo } from "../core/address.js";
import { json, posting } from "../core/api.js";
import { h, heading, link, note, own } from "../core/dom.js";
import { keep, kept, need } from "../core/replies.js";
import { finishedOf, knownGuides, optionsOf } from "../parts/catalog.js";
import { numberField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { withLabels } from "../parts/labels.js";
import { listField } from "../parts/lists.js";
import { basisOf, errorField, matchFields } from "../parts/matching.js";
import { nearestTable } from "../parts/swatches.js";

/** @type {(evaluation: Api.Evaluation, ...more: Drawn[]) => Drawn} Its summary, `more`, and its warnings. */
export function verdict({ paper_table, comparisons, summary, warnings }, ...more) {
  const doubts = warnings.map(({ message }) => h("li", withLabels(message)));
  // That of a study names each guide itself.
  const name = comparisons.length === 0 && [own(paper_table.rows[0][0]), ": "];
  const words = h("p.summary", { tabindex: -1 }, name, withLabels(summary));
  return h("section#verdict.step", words, more, doubts.length > 0 && h("ul.warnings", doubts));
}

/** @param {string} chosen The guide, as the catalog calls it. */
export function chairView(chosen) {
  const newest = knownGuides(need("/v1/guides")).find(({ id }) => id);
  // The address names the guide from the first, so that a newer one never takes its place.
  if (!chosen && newest) return void amendAddress({ chair: newest.value });
  const form = new Form("chair", basisOf(optionsOf(chosen)), "patients");
  form.inherits = Boolean(finishedOf(chosen));
  const tooth = ["L", "a", "b"].map((axis) => numberField(form, axis, { "data-opens": axis === "L" }));
  const guide = listField(form, "guide", chosen ? {} : { "": "Choose one" }, { parameter: "chair" });
  const more = [errorField(form, "reading_error"), ...matchFields(form)];
  const question = JSON.stringify([chosen, form.changes]);
  const send = async (/** @type {Hints} */ answers) => {
    const [[, L], [, a], [, b], ...entries] = await entriesOf([...tooth, guide, ...more], answers);
    // The tab is picked by this very reading, unless the guide has a basis of its own.
    if (!form.inherits && form.base.picked_by !== null) entries.push(["picked_by", "instrument"]);
    keep(question, await json("/v1/evaluations", posting([["file", `L,a,b\n${L},${a},${b}`], ...entries])));
    return { focus: "#verdict .summary" };
  };
  /** @type {Api.Evaluation | undefined} */
  const found = kept(question);
  const folded = h("details", h("summary", "The instrument, and what counts as a match"), grid(more));
  return [
    heading("Match a patient"),
    form.around(send, h("div.tooth", grid(tooth)), grid([guide]), folded, form.submit("Find the nearest tab")),
    found && verdict(found, nearestTable(found.nearest_tabs[0])),
    note("For a file of teeth or of spectra, go to ", link(linkTo("score", chosen), "Score guides"), "."),
  ];
}
