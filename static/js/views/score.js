// Scores guides on a file of teeth: one guide, a study of several, or the review of a finished one.

import { actionButton } from "../core/actions.js";
import { amendAddress, linkTo, query } from "../core/address.js";
import { fragment, json, posting, sampleFile } from "../core/api.js";
import { actions, button, h, heading, linkButton, note, own } from "../core/dom.js";
import { isPrinting } from "../core/drawing.js";
import { entered } from "../core/entered.js";
import { ask, keep, kept, need, section } from "../core/replies.js";
import { finishedOf, optionsOf } from "../parts/catalog.js";
import { downloads } from "../parts/downloads.js";
import { tickField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { idsChoice, idsTick, passesIdsOn, WITH_IDS } from "../parts/ids.js";
import { withLabels } from "../parts/labels.js";
import { compareField, listField, submitAround } from "../parts/lists.js";
import { basisOf, errorField, errorFields, matchFields } from "../parts/matching.js";
import { faultOf } from "../parts/remedies.js";
import { folded, hasClass, lively } from "../parts/report.js";
import { takeTeeth, teethField } from "../parts/teeth.js";

const LEAD = "See how many teeth a guide matches, compare several, or review a finished one on new patients.";
const PICKS = "To measure your picking error, add a column with the tab that was picked by eye, and name it below.";
const FILES = { "report.html": "Report as a file", "report.xlsx": "Excel workbook" };

let scores = 0;

/** @type {(file: string, values: Values) => string} */
const pathOf = (file, values) => `/v1/evaluations/${file}?${query(values)}`;

/** @param {string} chosen The guide, as the catalog calls it. */
export function scoreView(chosen) {
  const trySample = async () => {
    await takeTeeth([await sampleFile("synthetic-clinic-300.csv")]);
    if (!chosen) amendAddress({ score: "vita-classical" });
    await submitAround("guide");
  };
  const teeth = teethField(actionButton("Try 300 synthetic teeth", "sample", trySample));
  return [
    heading("Score guides", LEAD),
    h("div.on-page", note(PICKS), faultOf("sample"), teeth.shape),
    teeth.count && section("div#scoring", () => scoreForm(chosen, teeth)),
  ];
}

/** @type {(chosen: string, teeth: Teeth) => Drawn} */
function scoreForm(chosen, teeth) {
  const form = new Form("score", basisOf(optionsOf(chosen), teeth.repeats));
  form.inherits = Boolean(finishedOf(chosen));
  const guide = listField(
    form,
    "guide",
    { ...(!chosen && { "": "Choose one" }), file: "A file of mine" },
    { parameter: "score" },
  );
  const fields = [
    guide,
    compareField(form, [], chosen),
    ...errorFields(form, teeth.repeats),
    ...matchFields(form),
    tickField(form, "half_shades"),
  ];
  // The targets of a design are still to be fired.
  if (form.base.mixing_error) fields.push(errorField(form, "mixing_error", "None"));
  // A score is filed under all that it depends on, and so never stands under other settings.
  const uploads = ["score guide", "score compare"].map((shelf) => entered.uploads[shelf]);
  const question = JSON.stringify([
    chosen,
    form.changes,
    uploads,
    entered.teeth.teeth?.uploads,
    entered.teeth.teeth?.hints,
  ]);
  const send = async (/** @type {Hints} */ answers) => {
    const request = posting(await entriesOf([teeth, ...fields], answers));
    /** @type {Api.Evaluation} */
    const evaluation = await json("/v1/evaluations", request);
    const report = await fragment(pathOf("report.html", { fragment: true, ...WITH_IDS }), request);
    keep(question, { evaluation, request, report, number: ++scores });
    return { focus: "#verdict .summary" };
  };
  const title = h("h2.step", "Against which guide?");
  const score = kept(question);
  return [form.around(send, title, grid(fields), form.submit("Score the guide")), score && scoreOf(score, chosen)];
}

/** @type {(score: { evaluation: Api.Evaluation, report: Shape, request: RequestInit, number: number },
 *   chosen: string) => Drawn} */
function scoreOf({ evaluation, report, request, number }, chosen) {
  const load = () => fragment(pathOf("report.html", { fragment: true }), request);
  const [forPaper, source] = [`score ${number} on paper`, { load, isLasting: true }];
  // Printing cannot wait for a reply.
  if (!passesIdsOn()) ask(forPaper, source);
  const { picks, review } = evaluation;
  const error = picks?.picking_error?.toFixed(1) ?? "";
  const adopt = () => {
    new Form("design").set({ picked_by: "eye", picking_error: error });
    location.hash = linkTo("design");
  };
  const picking =
    error && h("p.answer", `Your picking error is ΔE ${error}. `, button("Design with this error", adopt));
  const replace = review && linkButton(linkTo("replace", chosen), "Replace some tabs", review.holds ? "" : "primary");
  /** @param {Shape} shape Its opening stands above already. */
  const change = (shape) => {
    const part = shape.props["data-part"];
    if (hasClass(shape, "summary") || hasClass(shape, "warnings")) return [];
    return part && part !== "ranking" ? folded(shape) : undefined;
  };
  const onScreen = () => [verdict(evaluation, replace && actions(replace), picking), lively(report, null, change)];
  return [
    section("div", () => (isPrinting() && !passesIdsOn() ? lively(need(forPaper, source)) : onScreen())),
    h("div.step.on-page", idsTick()),
    downloads(FILES, (file) => pathOf(file, idsChoice()), request),
  ];
}

/** @type {(evaluation: Api.Evaluation, ...more: Drawn[]) => Drawn} Its summary, `more`, and its warnings. */
function verdict({ paper_table, comparisons, summary, warnings }, ...more) {
  const doubts = warnings.map(({ message }) => h("li", withLabels(message)));
  // That of a study names each guide itself.
  const name = comparisons.length === 0 && [own(paper_table.rows[0][0]), ": "];
  const words = h("p.summary", { tabindex: -1 }, name, withLabels(summary));
  return h("section#verdict.step", words, more, doubts.length > 0 && h("ul.warnings", doubts));
}
