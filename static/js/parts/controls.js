// Single controls, which show a value and report a change.

import { h, note } from "../core/dom.js";
import { labelOf, noteOf } from "./labels.js";

/** @type {(changed: (value: string) => unknown) => (event: Event) => unknown} */
export const withValue = (changed) => (event) => changed(/** @type {HTMLInputElement} */ (event.target).value);

/** @type {(value: string, changed: (value: string) => unknown, props: Props) => Shape} */
export const input = (value, changed, props) =>
  h("input", { autocomplete: "off", value, oninput: withValue(changed), ...props });

/** @type {(choices: Choices, value: string, changed: (value: string) => unknown, props?: Props) => Shape} */
export function menu(choices, value, changed, props = {}) {
  const all = choices.some(([offered]) => offered === value) ? choices : [...choices, [value, value]];
  const options = all.map(([offered, label]) => h("option", { key: offered, value: offered }, label));
  return h("select", { autocomplete: "off", value, onchange: withValue(changed), ...props }, options);
}

/** @type {(label: Drawn, checked: boolean, changed: (checked: boolean) => unknown) => Shape} */
export function tick(label, checked, changed) {
  const box = h("input", { type: "checkbox", checked, onchange: () => changed(!checked) });
  return h("label.tick", box, label);
}

/** @type {(name: string, controls: Drawn, more?: { isGroup?: boolean, words?: string, fault?: Drawn }) => Shape} */
export function labelled(name, controls, { isGroup, words = noteOf(name), fault } = {}) {
  const label = isGroup ? h("legend", labelOf(name)) : h("label", { for: name }, labelOf(name));
  const props = { key: name, "data-option": name };
  return h(isGroup ? "fieldset.field" : "div.field", props, label, controls, words && note(words), fault);
}

/** @type {(name: string, choices: Choices, value: string, changed: (value: string) => unknown) => Shape} */
export const inlineMenu = (name, choices, value, changed) =>
  h("div.inline", { key: name }, labelled(name, menu(choices, value, changed, { id: name })));

/** @param {(string | number)[]} values */
export const asChoices = (values) => /** @type {Choices} */ (values.map((value) => [String(value), String(value)]));
