// The controls that correct how a file was read.

import { h } from "../core/dom.js";
import { asChoices, labelled, menu, withValue } from "./controls.js";
import { counted } from "./words.js";

/** Each parameter that names a column, with its key in a reading. The first five are the color's. */
export const ROLES = /** @type {const} */ ([
  ["l_column", "L"],
  ["a_column", "a"],
  ["b_column", "b"],
  ["c_column", "C"],
  ["h_column", "h"],
  ["id_column", "id"],
  ["weight_column", "weight"],
  ["group_column", "group"],
  ["picked_column", "picked"],
  ["repeats_column", "repeats"],
]);
const OF_COLOR = ROLES.slice(0, 5).map(([name]) => String(name));
const TYPED = ["triple", "axes", "rows", "keep_rows", "drop_rows", "illuminant", "observer", "hue_unit", "encoding"];

/** @type {(hints: Hints) => Hints} The color's columns are named together or not at all. */
export function sendable(hints) {
  const isColorNamed = OF_COLOR.filter((name) => hints[name] && hints[name] !== "none").length >= 3;
  const entries = Object.entries(hints).filter(([name, value]) => value && (isColorNamed || !OF_COLOR.includes(name)));
  return Object.fromEntries(entries);
}

/** @param {Api.Reading | undefined} reading */
export const headersOf = (reading) => reading?.column_fates.map(({ name }) => name) ?? [];

/** @type {(reading: Api.Reading, rows: number, retry: Retry) => Drawn} */
export function groupingField(reading, rows, { hints, withHints }) {
  const [{ grouping, columns }, headers] = [reading, headersOf(reading)];
  const colors = ROLES.slice(0, 5).map(([, key]) => columns[key]);
  /** @type {Choices} */
  const choices = [
    ["", "Find them for me"],
    ["none", "Each row is another person"],
  ];
  for (const header of headers) if (!colors.includes(header)) choices.push([header, `Have the same “${header}”`]);
  const sets = counted(grouping.sets, "set", "sets");
  const finding = {
    patient: `${counted(grouping.sets, "patient", "patients")}, by the column “${grouping.column}”.`,
    column: `${sets} of rows belong together, by the column “${grouping.column}”.`,
    runs: `${sets} of rows belong together, by their order.`,
    copies: `${sets}, once exact copies count as one.`,
    unknown: "Some rows belong together, but nothing says which. Choose the column that does.",
    nothing: `The ${counted(rows, "row counts", "rows count")} as ${counted(rows, "person", "different people")}.`,
  }[grouping.by];
  const changed = (/** @type {string} */ patient_column) => withHints({ ...hints, patient_column });
  const control = menu(choices, hints.patient_column ?? "", changed, { id: "patient_column" });
  return labelled("patient_column", control, { words: `${finding} The figure for new patients depends on this.` });
}

/** @type {(reading: Api.Reading | undefined, headers: string[], retry: Retry) => Drawn} */
export function columnFields(reading, headers, { hints, withHints }) {
  const roles = ROLES.filter(([, key]) => !(reading?.columns.C ? ["a", "b"] : ["C", "h"]).includes(key));
  const chosen = Object.fromEntries(roles.map(([name, key]) => [name, hints[name] || reading?.columns[key] || "none"]));
  const color = Object.fromEntries(roles.slice(0, 3).map(([name]) => [name, chosen[name]]));
  /** @param {string} name */
  const column = (name) => {
    const changed = (/** @type {string} */ to) => withHints({ ...hints, ...(name in color && color), [name]: to });
    return labelled(name, menu(asChoices(["none", ...headers]), chosen[name], changed, { id: name }));
  };
  /** @param {string} name */
  const typed = (name) => {
    const onchange = withValue((text) => withHints({ ...hints, [name]: text }));
    return labelled(name, h("input", { id: name, autocomplete: "off", value: hints[name] ?? "", onchange }));
  };
  const [sheets, sheet] = [reading?.sheet_fates.map(({ name }) => name) ?? [], hints.sheet ?? reading?.sheet ?? ""];
  const sheetMenu = menu(asChoices(sheets), sheet, (to) => withHints({ sheet: to }), { id: "sheet" });
  const columns = headers.length > 0 && Object.keys(chosen).map(column);
  return [sheets.length > 1 && labelled("sheet", sheetMenu), columns, TYPED.map(typed)];
}
