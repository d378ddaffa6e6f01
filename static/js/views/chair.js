// At the chair: a measured tooth, and what to make its crown from.

import { amendAddress, query } from "../core/address.js";
import { fragment, posting, Refusal } from "../core/api.js";
import { actions, button, h, heading } from "../core/dom.js";
import { focusOn } from "../core/drawing.js";
import { entered } from "../core/entered.js";
import { keep, kept, need } from "../core/replies.js";
import { finishedOf, knownGuides, optionsOf } from "../parts/catalog.js";
import { downloads } from "../parts/downloads.js";
import { framed, keypadOf, optionalNumber, textInput } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { idsChoice, idsTick } from "../parts/ids.js";
import { listField } from "../parts/lists.js";
import { basisOf, errorField, matchFields } from "../parts/matching.js";
import { BadEntry } from "../parts/numbers.js";
import { lively } from "../parts/report.js";
import { teethField } from "../parts/teeth.js";

const AXES = ["L", "a", "b"];
const NO_TOOTH = "That is not the color of one tooth. Check what you typed.";

/** @param {Values} values */
const slipPath = (values) => `/v1/matches/slip.html?${query({ ...values, ...idsChoice() })}`;

/** One patient's readings must never go into the next one's crown. */
export function forgetPatient() {
  const typed = Object.entries(entered.patients.chair ?? {});
  entered.patients.chair = Object.fromEntries(typed.filter(([name]) => !/^(readings|[Lab]( \d+)?)$/.test(name)));
  delete entered.teeth.patients;
}

/** @param {string} chosen The guide, as the catalog calls it. */
export function chairView(chosen) {
  const newest = knownGuides(need("/v1/guides")).find(({ id }) => id);
  // The address names the guide from the first, so that a newer one never takes its place.
  if (!chosen && newest) return void amendAddress({ chair: newest.value });

  const form = new Form("chair", basisOf(optionsOf(chosen)), "patients");
  form.inherits = Boolean(finishedOf(chosen));
  const [file, files] = [teethField(null, undefined, "patients"), entered.teeth.patients];
  const teeth = files ? file : typedTooth(form);
  const guide = listField(form, "guide", chosen ? {} : { "": "Choose one" }, { parameter: "chair" });
  const more = [errorField(form, "reading_error"), ...matchFields(form), optionalNumber(form, "batch_g")];
  const question = JSON.stringify([chosen, form.changes, files, idsChoice()]);
  const send = async (/** @type {Hints} */ answers) => {
    const entries = await entriesOf([teeth, guide, ...more], answers);
    // The crown is chosen by this very reading, unless the guide has a basis of its own.
    if (!form.inherits && form.base.picked_by !== null) entries.push(["picked_by", "instrument"]);
    const request = posting(entries);
    const slip = await fragment(slipPath({ fragment: true }), request).catch((error) => {
      const isOfTooth = !files && error instanceof Refusal && error.problem.status === 422 && !error.problem.pointer;
      throw isOfTooth ? new BadEntry(NO_TOOTH, "tooth") : error;
    });
    keep(question, { request, slip });
    return { focus: "#slip .summary" };
  };
  const found = kept(question);
  const folded = h("details", h("summary", "The instrument, what counts as a match, and the grams"), grid(more));
  const startAnew = () => (forgetPatient(), focusOn("[data-opens]"));
  return [
    heading("Match a patient", "Nothing that you enter here is stored."),
    form.around(send, !files && teeth.shape, grid([guide]), folded, form.submit("Find the shade")),
    found && h("section#slip.step", lively(found.slip)),
    found && actions(button("Next patient", startAnew, "primary")),
    found && downloads({ "slip.html": "Slip as a file" }, () => slipPath({}), found.request),
    h(
      "details.on-page.step",
      { open: Boolean(files) },
      h("summary", "A file of teeth"),
      file.shape,
      files && actions(button("Type a tooth instead", startAnew), idsTick()),
    ),
  ];
}

/** @type {(form: Form) => Field} The server averages its readings. */
function typedTooth(form) {
  const count = Number(form.get("readings") || 1);
  const rows = Array.from({ length: count }, (_, row) => AXES.map((axis) => [axis, row ? `${axis} ${row + 1}` : axis]));
  /** @param {string[]} cell */
  const fieldOf = ([axis, name]) => {
    const label = name === axis ? undefined : `${axis}* of reading ${name.slice(2)}`;
    const props = { inputmode: keypadOf(axis), "data-opens": name === "L", "aria-label": label };
    return name === axis
      ? framed(form, [name], textInput(form, name, props))
      : h("div.field", textInput(form, name, props));
  };
  /** @type {(cells: string[][], row: number) => string[]} A further reading may stay empty. */
  const lineOf = (cells, row) => {
    const color = cells.map(([axis, name]) => form.number(name, axis, `${axis}*`));
    if (row > 0 && color.every(Number.isNaN)) return [];
    const empty = cells.find((_, axis) => Number.isNaN(color[axis]));
    if (empty) throw new BadEntry("This needs a number.", empty[1]);
    return [`tooth,${color}`];
  };
  const another = button("Add a reading of the same tooth", () => form.set({ readings: `${count + 1}` }), "quiet");
  return {
    shape: h("div.tooth", h("div.fields", rows.flat().map(fieldOf)), actions(another)),
    entries: () => [["file", ["id,L,a,b", ...rows.flatMap(lineOf)].join("\n")]],
  };
}
