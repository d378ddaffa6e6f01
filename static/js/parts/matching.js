// The fields on what counts as a match, and on the errors in reading a tooth and in picking its tab.

import { specOf } from "../core/description.js";
import { menuField, numberField } from "./fields.js";

const BY_EYE = 3;
const USUAL_READING_ERROR = 1;

/** @type {Choices} */
const PICKERS = [
  ["eye", "By eye"],
  ["instrument", "With an instrument"],
  ["own", "I have measured our error"],
];
/** @type {Choices} */
const PRESETS = [
  ["cie76 3.7", "Usual: ΔE 3.7"],
  ["cie76 2.7", "Acceptable: ΔE 2.7"],
  ["cie76 1.2", "Hard to see: ΔE 1.2"],
  ["ciede2000 1.8", "Acceptable: CIEDE2000 1.8"],
  ["ciede2000 0.8", "Hard to see: CIEDE2000 0.8"],
  ["own", "My own limit"],
];

/**
 * What these fields start from: the settings of an earlier design, or else our suggestions.
 * @type {(earlier?: (Api.Matching & Api.Errors) | null, repeats?: Api.Repeats | null) => Record<string, unknown>}
 */
export function matchingBase(earlier, repeats) {
  const measured = repeats && Number(repeats.error_of_means.toFixed(2));
  if (!earlier) {
    const preset = `${specOf("metric").preset} ${specOf("threshold").preset}`;
    return { preset, picking: "eye", picking_error: BY_EYE, reading_error: measured ?? USUAL_READING_ERROR };
  }
  const { metric, threshold, k_l, perceptibility, acceptability, picking_error, reading_error } = earlier;
  const isPlain = k_l === 1 && !perceptibility && !acceptability;
  return {
    ...{ metric, threshold, k_l, perceptibility, acceptability },
    preset: PRESETS.find(([preset]) => isPlain && preset === `${metric} ${threshold}`)?.[0] ?? "own",
    picking: picking_error === BY_EYE ? "eye" : typeof picking_error === "number" ? "own" : "instrument",
    picking_error: picking_error ?? BY_EYE,
    reading_error: measured ?? reading_error ?? 0,
  };
}

/** @type {(form: Form, repeats?: Api.Repeats | null) => Field[]} */
export function errorFields(form, repeats) {
  const picking = form.get("picking");
  // The teeth are then means, but at the chair one reading picks the tab.
  const byInstrument = repeats && !("reading_error" in form.changes) ? repeats.error.toFixed(2) : "";
  const stated = { eye: String(BY_EYE), instrument: byInstrument }[picking] ?? "";
  return [
    menuField(form, "picking", PICKERS, () => [["picking_error", stated]]),
    ...(picking === "own" ? [numberField(form, "picking_error")] : []),
    numberField(form, "reading_error"),
  ];
}

/** @type {(form: Form) => Field[]} */
export function matchFields(form) {
  const [metric, threshold] = form.get("preset").split(" ");
  if (threshold) return [menuField(form, "preset", PRESETS, () => Object.entries({ metric, threshold }))];
  return [
    menuField(form, "preset", PRESETS, () => []),
    numberField(form, "threshold"),
    menuField(form, "metric"),
    ...(form.get("metric") === "ciede2000" ? [numberField(form, "k_l")] : []),
    ...["perceptibility", "acceptability"].map((name) => numberField(form, name, { placeholder: "as for teeth" })),
  ];
}
