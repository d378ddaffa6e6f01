// The form that becomes a job: for new teeth, from an earlier design, or to replace tabs of a finished guide.

import { actionButton } from "../core/actions.js";
import { address, guidePath, jobPath, linkTo } from "../core/address.js";
import { posting, sampleFile } from "../core/api.js";
import { specOf } from "../core/description.js";
import { h, heading, link, own } from "../core/dom.js";
import { need, section } from "../core/replies.js";
import { laterEditions } from "../parts/catalog.js";
import { menuField, nameField, numberField, optionalNumber, rangeField, tickField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { compareField, keptField, listField } from "../parts/lists.js";
import { AS_THE_GUIDE, basisOf, errorField, errorFields, matchFields } from "../parts/matching.js";
import { BadEntry } from "../parts/numbers.js";
import { faultOf } from "../parts/remedies.js";
import { teethField } from "../parts/teeth.js";

const LEAD = "Bring the tooth colors that you measured. Get the tabs that match the most patients, and their recipes.";
const FEW = "These are too few teeth to design for new patients. Are they one patient’s? Then ";
/** With fewer teeth there is no estimate for new patients. */
const FEW_TEETH = 30;
const QUESTIONS = Object.entries({
  tabs: "The best guide of a size",
  expected_percent: "How many tabs I need",
  target_percent: "The fewest tabs for these teeth alone",
});
const CERAMICS = {
  "": "No, only the colors",
  file: "Yes, from a file of my ceramics",
  sample: "From synthetic ceramics",
};
const OF_RECIPES = ["recipe_ingredients", "recipe_step"];
const STEPS = Object.entries({ 1: "Whole numbers", 0.5: "Steps of 0.5", 0: "Any color" });

/** The design that the manual's example and its simulated firing belong to. */
export async function designSample(name = "Synthetic sample", headers = {}) {
  const [file, ceramics] = await Promise.all(["synthetic-clinic-300.csv", "synthetic-ceramics.csv"].map(sampleFile));
  const request = posting(Object.entries({ file, ceramics, name, tabs: "10", picked_by: "eye" }));
  return /** @type {Api.Job} */ (await new Form(name).create("/v1/jobs", { ...request, headers })).id;
}

export function designView() {
  const sample = async () => ({ goTo: linkTo("job", await designSample()) });
  const teeth = teethField(actionButton("Try synthetic teeth and ceramics", "sample", sample));
  const form = () => designForm(new Form("design"), teeth);
  return [heading("Design a shade guide", LEAD), faultOf("sample"), teeth.shape, section("div", form)];
}

/** @param {string} id The job whose teeth and settings to start from. The address may have another size or error. */
export function againView(id) {
  /** @type {Api.Job} */
  const job = need(jobPath(id));
  const [{ options }, tabs, miss] = [job, Number(address().get("tabs")), address().get("mixing_error")];
  const teeth = teethField(null, job);
  const isOtherSize = tabs > 0 && (tabs !== job.outcome?.tabs || miss !== null);
  const given = Object.entries(options).filter(([, value]) => typeof value !== "object");
  const lists = /** @type {const} */ (["ceramics", "candidates", "fixed_tabs"]).filter((name) => options[name]?.length);
  const base = {
    ...Object.fromEntries([...given, ...lists.map((name) => [name, "before"])]),
    ...basisOf(options, teeth.repeats),
    ...options.spacing,
    ...options.curve,
    name: job.name,
    question: QUESTIONS.find(([name]) => Reflect.get(options, name))?.[0],
    compare: options.compare?.map((_, position) => `before${position}`).join(" "),
    ...(miss && { mixing_error: miss }),
    ...(isOtherSize && { question: "tabs", tabs }),
  };
  const form = new Form(`again ${id} ${isOtherSize && tabs} ${miss}`, base);
  return [heading("Change the settings"), teeth.shape, section("div", () => designForm(form, teeth, options))];
}

/** @param {string} id A finished guide's. */
export function replaceView(id) {
  /** @type {Api.Guide} */
  const { name, edition } = need(guidePath(id));
  const teeth = teethField(null);
  const lead = "Bring the teeth that it should match, such as those of your latest patients. The other tabs stay.";
  const form = () => designForm(new Form(`replace ${id}`, { name, fixed_tabs: id, isSwap: true }), teeth);
  return [
    heading(["Replace tabs of ", own(name), `, edition ${edition}`], lead),
    laterEditions(id),
    teeth.shape,
    section("div", form),
  ];
}

/** @param {Known} guide */
const ceramicsOf = ({ title, has_ceramics }) => has_ceramics && `From the ceramics of “${title}”`;

/** @type {(form: Form, teeth: Teeth, before?: Api.Options) => Drawn} */
function designForm(form, teeth, before) {
  const { count } = teeth;
  if (count === undefined) return null;
  const [hasCeramics, isListed, keeps] = ["ceramics", "candidates", "fixed_tabs"].map((name) => form.get(name) !== "");
  const isSwap = Boolean(form.base.isSwap || form.base.replace);
  const replaces = keeps && (form.base.isSwap || form.get("replace").trim() !== "");
  const question = (!replaces && form.get("question")) || "tabs";
  const isEven = !keeps && form.get("equal_spacing") === "true";
  const kept = keptField(form, before?.fixed_tabs ?? undefined);
  form.inherits = Boolean(kept.finished);
  const unset = form.inherits ? AS_THE_GUIDE : undefined;
  // A list or a step takes the place of the guide's ceramics.
  const bringsCeramics = Boolean(kept.finished?.has_ceramics) && !isListed;
  const inheritsCeramics = bringsCeramics && !form.get("grid_step");
  const ceramics = { ...CERAMICS, ...(inheritsCeramics && { "": AS_THE_GUIDE }) };
  const lists = { "": "No list", file: "A file of mine" };
  const keeping = [kept, keeps && numberField(form, "replace", { placeholder: !form.base.isSwap && "None" })];
  const usualTabs = replaces || kept.size < kept.whole ? String(kept.whole || "As many as now") : specOf("tabs").preset;
  const basic = shown([
    !replaces && { ...menuField(form, "question", { choices: QUESTIONS, usual: question }), entries: () => [] },
    question === "tabs" ? optionalNumber(form, "tabs", usualTabs) : numberField(form, question),
    ...(isSwap ? keeping : []),
    ...errorFields(form, teeth.repeats),
    ...matchFields(form),
    listField(form, "ceramics", ceramics, { before: before?.ceramics, titleOf: ceramicsOf }),
    errorField(form, "mixing_error"),
    !keeps && tickField(form, "equal_spacing"),
    nameField(form),
  ]);
  const more = shown([
    menuField(form, "design_for", { unset: unset ?? "As usual" }),
    question === "tabs" && !isEven && menuField(form, "objective"),
    ...(hasCeramics || inheritsCeramics ? OF_RECIPES : []).map((name) => optionalNumber(form, name, unset)),
    !hasCeramics && !isEven && listField(form, "candidates", lists, { before: before?.candidates }),
    !hasCeramics &&
      !isListed &&
      !isEven &&
      menuField(form, "grid_step", { choices: STEPS, unset: bringsCeramics ? unset : undefined }),
    !replaces && !isEven && rangeField(form, "spacing", ["min", "max"], false),
    !replaces && rangeField(form, "curve", ["from", "to"], true),
    compareField(form, before?.compare ?? undefined),
    optionalNumber(form, "time_limit_s", "when it is done"),
    ...(isSwap || isEven ? [] : keeping),
  ]);

  const send = async (/** @type {Hints} */ answers) => {
    if (question === "tabs" && (form.number("tabs") || Number(usualTabs)) - kept.size > count) {
      throw new BadEntry("A guide needs at least as many teeth as it has new tabs.", "tabs");
    }
    const entries = await entriesOf([teeth, ...basic, ...more], answers);
    if (form.get("ceramics") === "before") entries.push(["fired_tabs", JSON.stringify(before?.fired_tabs ?? [])]);
    if (form.get("fixed_tabs") === "before" && before?.edition_of)
      entries.push(["edition_of", JSON.stringify(before.edition_of)]);
    return { goTo: linkTo("job", (await form.create("/v1/jobs", posting(entries))).id) };
  };
  const warning = count < FEW_TEETH && h("p.warnings", FEW, link(linkTo("chair"), "match the patient"), ".");
  const fields = [grid(basic), h("details#more", h("summary", "More options"), grid(more))];
  return [warning, form.around(send, h("h2.step", "What do you need?"), fields, form.submit("Design the guide"))];
}

/** @param {(Field | false)[]} fields */
const shown = (fields) => fields.filter((field) => field !== false);
