// The fields of a basis: what counts as a match, and the errors. The server fills in whatever is left empty.

import { specOf } from "../core/description.js";
import { menu } from "./controls.js";
import { framed, menuField, numberField, optionalNumber, propsOf, wordsOf } from "./fields.js";

export const AS_THE_GUIDE = "As the guide was designed";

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
 * What these fields start from for an earlier job, of which the server inherits nothing.
 * @type {(options: Api.Options | undefined, repeats?: Api.Repeats | null) => Record<string, unknown>}
 */
export function basisOf(options, repeats) {
  if (!options) return {};
  const { picked_by = null, metric, threshold, k_l, perceptibility, acceptability } = options;
  const isPlain = k_l === 1 && !perceptibility && !acceptability;
  // New teeth that were read several times measure the instrument anew.
  const isMeasured = picked_by && repeats;
  return {
    ...{ picked_by, metric, threshold, k_l, perceptibility, acceptability },
    preset: PRESETS.find(([preset]) => isPlain && preset === `${metric} ${threshold}`)?.[0] ?? "own",
    mixing_error: options.mixing_error,
    picking_error: isMeasured && picked_by === "instrument" ? null : options.picking_error,
    reading_error: isMeasured ? null : options.reading_error,
  };
}

/** @param {Form} form A guide that brings its basis needs no picker, and an earlier job may have had none. */
const mayLackPicker = (form) => form.inherits || form.base.picked_by === null;

/** @param {Form} form */
const pickerOf = (form) => form.get("picked_by") || (mayLackPicker(form) ? "" : "eye");

/** @type {(form: Form, name: string, placeholder?: string | null | false) => Field} */
export const errorField = (form, name, placeholder) =>
  optionalNumber(form, name, placeholder || (form.inherits ? AS_THE_GUIDE : pickerOf(form) ? "As usual" : "None"));

/** @type {(form: Form, repeats?: Api.Repeats | null) => Field[]} */
export function errorFields(form, repeats) {
  const picker = pickerOf(form);
  const choices = wordsOf("picked_by");
  if (mayLackPicker(form)) choices.unshift(["", form.inherits ? AS_THE_GUIDE : "As before"]);
  // One picker's error is not another's.
  const changed = (/** @type {string} */ picked_by) => form.set({ picked_by, picking_error: "" });
  const control = menu(choices, picker, changed, propsOf(form, "picked_by"));
  const hasOwnError = picker !== "instrument" || (form.base.picked_by === picker && form.base.picking_error);
  return [
    { shape: framed(form, ["picked_by"], control), entries: () => [["picked_by", picker]] },
    ...(hasOwnError ? [errorField(form, "picking_error")] : []),
    errorField(form, "reading_error", picker && repeats && `As measured: ${repeats.error_of_means.toFixed(2)}`),
  ];
}

/** @type {(form: Form) => Field[]} */
export function matchFields(form) {
  const unset = form.inherits ? AS_THE_GUIDE : undefined;
  const [metric, threshold] = form.get("preset").split(" ");
  const preset = {
    ...menuField(form, "preset", { choices: PRESETS, unset, usual: ["metric", "threshold"].map(usualOf).join(" ") }),
    entries: () => (threshold ? Object.entries({ metric, threshold }) : []),
  };
  if (metric !== "own") return [preset];
  return [
    preset,
    numberField(form, "threshold"),
    menuField(form, "metric", { unset }),
    ...(form.get("metric") === "ciede2000" ? [optionalNumber(form, "k_l", unset)] : []),
    ...["perceptibility", "acceptability"].map((name) => optionalNumber(form, name, unset ?? "As for teeth")),
  ];
}

/** @param {string} name */
const usualOf = (name) => specOf(name).preset;
