// A fault in the page's own words, and the ways out that the server offers with it.

import { actionOf } from "../core/actions.js";
import { Refusal } from "../core/api.js";
import { actions, button, h } from "../core/dom.js";
import { labelOf, withLabels } from "./labels.js";
import { capitalized } from "./words.js";

/** @type {Record<string, string>} What stands before a value on its button. */
const OPENINGS = { tabs: "I mixed the guide of ", recipes_of: "Sheet " };

/** @type {(hints: Hints, parameter: string, rows: number[]) => Hints} */
export const withRows = (hints, parameter, rows) => ({
  ...hints,
  [parameter]: [hints[parameter] ?? [], rows].flat().join(","),
});

/** @type {(action: string, retry?: Retry) => Drawn} */
export function faultOf(action, retry) {
  const { error } = actionOf(action);
  return error && questionOf(error, retry, action);
}

/** @type {(error: Error, retry?: Retry, action?: string) => Drawn} */
export function questionOf(error, retry, action) {
  const problem = error instanceof Refusal ? error.problem : undefined;
  const controls = retry && controlsOf(problem?.remedies ?? [], retry);
  const message = (controls && problem?.finding) || error.message;
  // A pointer into JSON means nothing to someone who filled in a form.
  const pointer = problem?.pointer && message.startsWith(problem.pointer) ? `${problem.pointer}: ` : "";
  const words = capitalized(withLabels(message.slice(pointer.length)));
  const alert = h("p.error", { role: "alert", tabindex: -1, "data-fault": action }, words);
  return h("div.question.on-page", alert, controls);
}

/** @type {(remedies: Api.Remedy[], retry: Retry) => Drawn} A row of buttons for each that the page has a name for. */
export function controlsOf(remedies, { hints, withHints }) {
  const lines = remedies.flatMap(({ parameter, values, rows }) => {
    if (!labelOf(parameter) || !(values || rows)) return [];
    if (parameter === "confirm_tabs")
      return actions(button(labelOf(parameter), () => withHints({ ...hints, [parameter]: "true" })));
    const opening = OPENINGS[parameter] ?? "";
    const buttons = rows
      ? button(rows.join(", "), () => withHints(withRows(hints, parameter, rows)))
      : values?.map((value) => button(opening + value, () => withHints({ ...hints, [parameter]: value })));
    return actions(!opening && `${labelOf(parameter)}: `, buttons);
  });
  return lines.length > 0 && lines;
}
