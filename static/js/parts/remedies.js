// A fault in the page's own words, and the ways out that the server offers with it.

import { actionOf } from "../core/actions.js";
import { Refusal } from "../core/api.js";
import { actions, button, h, own } from "../core/dom.js";
import { labelOf, withLabels } from "./labels.js";
import { capitalized } from "./words.js";

/** @type {Record<string, ((value: string) => string) | undefined>} Buttons that need no label before them. */
const ANSWERS = {
  tabs: (size) => `I mixed the guide of ${size}`,
  recipes_of: (number) => `Sheet ${number}`,
  confirm_tabs: () => "I did mix this guide",
  confirm_light: () => "Use these colors all the same",
  confirm_readings: () => "These readings are right",
};
const LAB_COLUMNS = ["l_column", "a_column", "b_column"];
/** More rows are decided only all at once. */
const MOST_SINGLE_ROWS = 10;

/** @param {number[]} rows As in "3,7-9". */
function ranges(rows) {
  const firsts = rows.filter((row, at) => rows[at - 1] !== row - 1);
  const lasts = rows.filter((row, at) => rows[at + 1] !== row + 1);
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`)).join(",");
}

/** @type {(parameter: string, rows: number[], retry: Retry, kind?: string) => Drawn} Adds to the rows that it has. */
export function rowsButton(parameter, rows, { hints, withHints }, kind) {
  const verb = parameter.endsWith("keep_rows") ? "Keep" : "Drop";
  const label = rows.length === 1 ? `${verb} row ${rows[0]}` : `${verb} these ${rows.length} rows`;
  const all = [hints[parameter], ranges(rows)].filter(Boolean).join(",");
  return button(label, () => withHints({ ...hints, [parameter]: all }), kind);
}

/** @type {(error: Error | undefined, parameter: string) => boolean} */
export const asksFor = (error, parameter) =>
  error instanceof Refusal && Boolean(error.problem.remedies?.some((remedy) => remedy.parameter === parameter));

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

/** @type {(remedies: Api.Remedy[], retry: Retry) => Drawn} A line for each that the page has words for. */
export function controlsOf(remedies, retry) {
  const lines = remedies.map((remedy) => controlOf(remedy, retry)).filter(Boolean);
  return lines.length > 0 && lines.map((line) => actions(line));
}

/** @type {(remedy: Api.Remedy, retry: Retry) => Drawn} */
function controlOf({ parameter, values, rows }, retry) {
  const answer = (/** @type {string} */ value) => retry.withHints({ ...retry.hints, [parameter]: value });
  const [inWords, label] = [ANSWERS[parameter], labelOf(parameter)];
  if (inWords) return values?.map((value) => button(inWords(value), () => answer(value)));
  if (!label) return null;
  if (rows) {
    const single = rows.length > 1 && rows.length <= MOST_SINGLE_ROWS ? rows : [];
    return [rowsButton(parameter, rows, retry), single.map((row) => rowsButton(parameter, [row], retry, "quiet"))];
  }
  if (!values) return null;
  if (parameter.endsWith("l_column")) return colorMenus(parameter.replace(/l_column$/, ""), values, retry);
  return [`${label}: `, values.map((value) => button(own(value), () => answer(value)))];
}

/** @type {(prefix: string, headers: string[], retry: Retry) => Drawn} The three columns are one answer. */
function colorMenus(prefix, headers, { hints, withHints }) {
  const options = ["", ...headers].map((value) => h("option", { value }, value || "Choose a column"));
  const menus = LAB_COLUMNS.map((name) =>
    h("label.field", labelOf(name), h("select", { "aria-label": labelOf(name) }, options)),
  );
  /** @param {{ currentTarget: Element }} event */
  const onchange = ({ currentTarget }) => {
    const chosen = [...currentTarget.querySelectorAll("select")].map(({ value }) => value);
    const named = Object.fromEntries(LAB_COLUMNS.map((name, at) => [prefix + name, chosen[at]]));
    if (new Set(["", ...chosen]).size > LAB_COLUMNS.length) withHints({ ...hints, ...named });
  };
  return h("div.actions", { key: headers.join(), onchange }, menus);
}
