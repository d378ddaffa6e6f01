// The form that becomes a job: for new teeth, from an earlier design, or to replace tabs of a finished guide.

import { actionButton } from "../core/actions.js";
import { address, guidePath, jobPath, linkTo } from "../core/address.js";
import { posting, sampleFile } from "../core/api.js";
import { specOf } from "../core/description.js";
import { h, heading, link, own } from "../core/dom.js";
import { need, section } from "../core/replies.js";
import { menuField, nameField, numberField, rangeField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { compareField, keptField, listField } from "../parts/lists.js";
import { errorFields, matchFields, matchingBase } from "../parts/matching.js";
import { BadEntry, parseNumber } from "../parts/numbers.js";
import { faultOf } from "../parts/remedies.js";
import { teethField } from "../parts/teeth.js";

const LEAD = "Bring the tooth colors that you measured. Get the tabs that match the most patients, and their recipes.";
const FEW = "These are too few teeth to design for new patients. Are they one patient’s? Then ";
/** With fewer teeth there is no estimate for new patients. */
const FEW_TEETH = 30;
/** So many counts on either side are suggested for the curve, up to this many tabs. */
const [CURVE_REACH, MOST_WITH_CURVE] = [2, 30];
/** Where we suggest something other than the API's default. */
const SUGGESTED = { question: "tabs", design_for: "population", mixing_error: 1, time_limit_s: null };
const PERCENTAGES = { expected_percent: 90, target_percent: 90 };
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
const STEPS = Object.entries({ 1: "Whole numbers", 0.5: "Steps of 0.5", 0: "Any color" });

/** The design that the manual's example and its simulated firing belong to. */
export async function designSample(name = "Synthetic sample", headers = {}) {
  const [file, ceramics] = await Promise.all(["synthetic-clinic-300.csv", "synthetic-ceramics.csv"].map(sampleFile));
  const options = { tabs: "10", design_for: "population", mixing_error: "1", picking_error: "3", validate: "true" };
  const request = posting(Object.entries({ file, ceramics, name, ...options }));
  return /** @type {Api.Job} */ (await new Form(name).create("/v1/jobs", { ...request, headers })).id;
}

export function designView() {
  const sample = async () => ({ goTo: linkTo("job", await designSample()) });
  const teeth = teethField(actionButton("Try synthetic teeth and ceramics", "sample", sample));
  const form = () => designForm(new Form("design", baseOf(matchingBase(null, teeth.repeats))), teeth);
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
  // A curve around the count follows it, as a suggested one does.
  const [from, to] = [-CURVE_REACH, CURVE_REACH].map((reach) => Number(options.tabs) + reach);
  const follows = options.curve?.from === from && options.curve.to === to;
  const base = baseOf({
    ...Object.fromEntries([...given, ...lists.map((name) => [name, "before"])]),
    ...matchingBase(options, teeth.repeats),
    ...options.spacing,
    ...(!follows && { from: null, to: null, ...options.curve }),
    name: job.name,
    question: QUESTIONS.find(([name]) => Reflect.get(options, name))?.[0],
    compare: options.compare.map((_, position) => `before${position}`).join(" "),
    mixing_error: miss ?? options.mixing_error,
    ...(isOtherSize && { question: "tabs", tabs }),
    ...(miss && { objective: "coverage" }),
  });
  const form = new Form(`again ${id} ${isOtherSize && tabs} ${miss}`, base);
  return [heading("Change the settings"), teeth.shape, designForm(form, teeth, options)];
}

/** @param {string} id A finished guide's. */
export function replaceView(id) {
  /** @type {Api.Guide} */
  const { name, tabs, design } = need(guidePath(id));
  const teeth = teethField(null);
  const base = baseOf({
    ...matchingBase(design, teeth.repeats),
    mixing_error: design?.mixing_error ?? SUGGESTED.mixing_error,
    ceramics: design?.ceramics && id,
    ...{ name: `${name}, improved`, tabs: tabs.length, fixed_tabs: id, replace: Math.min(2, tabs.length) },
  });
  const lead = "Bring the teeth that it should match, such as those of your latest patients. The other tabs stay.";
  const form = designForm(new Form(`replace ${id}`, base), teeth);
  return [heading(["Replace tabs of ", own(name)], lead), teeth.shape, form];
}

/** @param {Known} guide */
const ceramicsOf = ({ title, has_ceramics }) => has_ceramics && `From the ceramics of “${title}”`;

/** @param {Record<string, unknown>} own */
const baseOf = (own) => ({ ...SUGGESTED, ...PERCENTAGES, ...own });

/** @type {(form: Form, teeth: Teeth, before?: Api.Options) => Drawn} */
function designForm(form, teeth, before) {
  const { count } = teeth;
  if (count === undefined) return null;
  const [isMixed, isListed, keeps] = ["ceramics", "candidates", "fixed_tabs"].map((name) => form.get(name) !== "");
  const replaces = keeps && form.get("replace").trim() !== "";
  const question = replaces ? "tabs" : form.get("question");
  const kept = keptField(form, before?.fixed_tabs);
  const candidates = listField(
    form,
    "candidates",
    { "": "No list", file: "A file of mine" },
    { before: before?.candidates },
  );
  const keeping = [kept, keeps && numberField(form, "replace", { placeholder: "none" })];
  const most = isListed && !isMixed ? (candidates.tabs?.length ?? NaN) : Infinity;
  form.base = { ...(question === "tabs" && curveAround(form, kept.size, most)), ...form.base };
  const seeksCoverage = question !== "tabs" || form.get("objective") === "coverage";
  const basic = shown([
    !replaces && menuField(form, "question", QUESTIONS, () => []),
    numberField(form, question),
    ...(form.base.replace ? keeping : []),
    ...errorFields(form, teeth.repeats),
    ...matchFields(form),
    listField(form, "ceramics", CERAMICS, { before: before?.ceramics, titleOf: ceramicsOf }),
    seeksCoverage && numberField(form, "mixing_error", { placeholder: "not counted" }),
    nameField(form),
  ]);
  const more = shown([
    menuField(form, "design_for"),
    question === "tabs" && menuField(form, "objective"),
    ...(isMixed ? ["recipe_ingredients", "recipe_step"].map((name) => numberField(form, name)) : [candidates]),
    !isMixed && !isListed && menuField(form, "grid_step", STEPS),
    !replaces && rangeField(form, "spacing", ["min", "max"], false),
    !replaces && rangeField(form, "curve", ["from", "to"], true),
    compareField(form, before?.compare),
    numberField(form, "time_limit_s", { placeholder: specOf("time_limit_s").preset }),
    ...(form.base.replace ? [] : keeping),
  ]);

  const send = async () => {
    if (question === "tabs" && form.number("tabs") - kept.size > count) {
      throw new BadEntry("A guide needs at least as many teeth as it has new tabs.", "tabs");
    }
    const entries = await entriesOf([teeth, ...basic, ...more]);
    entries.push(["validate", "true"]);
    if (form.get("ceramics") === "before") entries.push(["fired_tabs", JSON.stringify(before?.fired_tabs ?? [])]);
    // An exact instrument needs no simulated picks, which leaves the guide open to a proof.
    const stated = entries.filter(([name, value]) => name !== "reading_error" || value !== "0");
    return { goTo: linkTo("job", (await form.create("/v1/jobs", posting(stated))).id) };
  };
  const warning = count < FEW_TEETH && h("p.warnings", FEW, link(linkTo("score"), "find their nearest tabs"), ".");
  const fields = [grid(basic), h("details#more", h("summary", "More options"), grid(more))];
  return [warning, form.around(send, h("h2.step", "What do you need?"), fields, form.submit("Design the guide"))];
}

/** @param {(Field | false)[]} fields */
const shown = (fields) => fields.filter((field) => field !== false);

/** @type {(form: Form, least: number, most: number) => object} Counts around the asked one that are possible and quick. */
function curveAround(form, least, most) {
  const count = parseNumber(form.get("tabs"));
  const [from, to] = [Math.max(count - CURVE_REACH, least, 1), Math.min(count + CURVE_REACH, most)];
  const isSafe =
    Number.isInteger(count) && count <= MOST_WITH_CURVE && !form.get("min") && !form.get("max") && from < to;
  return isSafe ? { from, to } : {};
}
