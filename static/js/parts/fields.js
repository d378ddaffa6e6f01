// The fields of a form, each with its label, its note and its fault.

import { specOf } from "../core/description.js";
import { h, note } from "../core/dom.js";
import { input, labelled, menu, tick } from "./controls.js";
import { labelOf, noteOf, WORDS } from "./labels.js";
import { BadEntry } from "./numbers.js";
import { faultOf } from "./remedies.js";

/** @type {(form: Form, name: string) => Props} */
export const propsOf = (form, name) => ({ id: name, "aria-invalid": form.faultyField === name && "true" });

/** @type {(form: Form, names: string[], controls: Drawn, retry?: Retry) => Drawn} The first name labels it. */
export function framed(form, names, controls, retry) {
  names.forEach((name) => form.drawn.add(name));
  const fault = names.includes(form.faultyField ?? "") && faultOf(form.key, retry);
  return labelled(names[0], controls, { isGroup: names.length > 1, fault });
}

/** @type {(form: Form, name: string, props?: Props) => Shape} */
export const textInput = (form, name, props = {}) =>
  input(form.get(name), (text) => form.set({ [name]: text }), { ...propsOf(form, name), ...props });

/** @param {string} spec A phone's keypad for numbers has no minus. */
export function keypadOf(spec) {
  const { least, isWhole } = specOf(spec);
  return least >= 0 && (isWhole ? "numeric" : "decimal");
}

/** @type {(form: Form, name: string, props?: Props) => Field} With a `placeholder`, it may stay empty. */
export const numberField = (form, name, props = {}) => ({
  shape: framed(form, [name], textInput(form, name, { inputmode: keypadOf(name), ...props })),
  entries() {
    const number = form.number(name);
    if (Number.isNaN(number) && !props.placeholder) throw new BadEntry("This needs a number.", name);
    return Number.isNaN(number) ? [] : [[name, String(number)]];
  },
});

/** @type {(form: Form, name: string, unset?: string) => Field} `unset` says what the server takes if it stays empty. */
export const optionalNumber = (form, name, unset) =>
  numberField(form, name, { placeholder: unset ?? specOf(name).preset });

/** @type {(form: Form) => Field} */
export function nameField(form) {
  const control = textInput(form, "name", { dir: "auto", maxlength: specOf("name").longest, placeholder: "optional" });
  return { shape: framed(form, ["name"], control), entries: () => [["name", form.get("name")]] };
}

/** @type {(form: Form, name: string) => Field} */
export function tickField(form, name) {
  const isOn = form.get(name) === "true";
  const box = tick(labelOf(name), isOn, (checked) => form.set({ [name]: checked ? "true" : "" }));
  return {
    shape: h("div.field", { key: name }, box, note(noteOf(name))),
    entries: () => (isOn ? [[name, "true"]] : []),
  };
}

/** @type {(name: string) => Choices} */
export const wordsOf = (name) => specOf(name).words.map((word) => [word, WORDS[word] ?? word]);

/**
 * Until something is chosen it sends nothing, and shows `unset`, or else the choice that the server takes as `usual`.
 * @type {(form: Form, name: string, offer?: { choices?: Choices, unset?: string, usual?: string }) => Field}
 */
export function menuField(form, name, { choices = wordsOf(name), unset, usual = specOf(name).preset } = {}) {
  /** @type {Choices} */
  const offered = unset ? [["", unset], ...choices] : choices;
  const shown = form.get(name) || (unset ? "" : usual);
  const control = menu(offered, shown, (value) => form.set({ [name]: value }), propsOf(form, name));
  return { shape: framed(form, [name], control), entries: () => [[name, form.get(name)]] };
}

/** @type {(form: Form, name: string, ends: string[], needsBoth: boolean) => Field} */
export function rangeField(form, name, ends, needsBoth) {
  const [low, high] = ends.map((end) => textInput(form, end, { inputmode: keypadOf(end), "aria-label": labelOf(end) }));
  const entries = () => {
    const [least, most] = ends.map((end) => form.number(end));
    const empty = ends.filter((end) => Number.isNaN(form.number(end)));
    if (empty.length === 2) return [];
    if (empty.length === 1 && needsBoth) throw new BadEntry("Fill in both ends, or neither.", empty[0]);
    if (least > most) throw new BadEntry("The second number must not be below the first.", ends[1]);
    return /** @type {Entries} */ ([[name, JSON.stringify({ [ends[0]]: least, [ends[1]]: most })]]);
  };
  return { shape: framed(form, [name, ...ends], h("div.range", low, "to", high)), entries };
}
