// The reader's warnings, with a button to overrule it on each row.

import { make, own, quietButton } from "./dom.js";
import { withLabels } from "./words.js";

/**
 * @import { CitedRow, Warning } from "./types.js"
 * @import { Hints, Reread } from "./columns.js"
 */

/** A row without a whole color cannot be kept. */
const BEYOND_KEEPING = ["missing_readings", "text_rows", "other_table_rows"];

/**
 * @param {Hints} hints
 * @param {"keep_rows" | "drop_rows"} parameter
 * @param {number} row
 * @returns {Hints}
 */
export const withRow = (hints, parameter, row) => ({
  ...hints,
  [parameter]: [hints[parameter], String(row)].filter(Boolean).join(","),
});

/**
 * @param {Warning} warning
 * @param {Hints} hints
 * @param {Reread} reread
 */
export function doubtOf({ code, message, rows }, hints, reread) {
  if (!rows) return make("li", {}, withLabels(message));
  /** @type {(label: string, parameter: "keep_rows" | "drop_rows", row: number) => HTMLElement} */
  const button = (label, parameter, row) =>
    quietButton(`${label} row ${row}`, () => reread(withRow(hints, parameter, row)));
  /** @param {CitedRow} row */
  const line = ({ number, values }) => {
    const keep = BEYOND_KEEPING.includes(code) ? [] : [button("Keep", "keep_rows", number)];
    return make("li", {}, own(values), " ", ...keep, " ", button("Drop", "drop_rows", number));
  };
  // The message goes on to list the rows, and to name the API's parameters.
  const verdict = message.slice(0, message.indexOf(":") + 1);
  const more = message.match(/" and (\d+) more\./);
  const unlisted = more ? Number(more[1]) + 5 - rows.length : 0;
  const rest = unlisted > 0 ? [make("li", {}, `and ${unlisted} more`)] : [];
  return make("li", {}, verdict, make("ul", { className: "rows" }, ...rows.map(line), ...rest));
}

/**
 * A row that the user has decided on gets no more warnings, so this is the way back.
 * @param {Hints} hints
 * @param {Reread} reread
 */
export function decisionsOf(hints, reread) {
  const decided = Object.entries({ keep_rows: "kept", drop_rows: "dropped" }).filter(([parameter]) => hints[parameter]);
  return decided.map(([parameter, verb]) => {
    const undo = () => reread(Object.fromEntries(Object.entries(hints).filter(([name]) => name !== parameter)));
    return make("li", {}, `Rows that you ${verb}: ${hints[parameter]}. `, quietButton(`Undo the ${verb} rows`, undo));
  });
}
