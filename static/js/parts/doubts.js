// The reader's warnings, with a button to overrule it on each row.

import { button, h, own } from "../core/dom.js";
import { withLabels } from "./labels.js";
import { controlsOf, rowsButton } from "./remedies.js";

/** @type {(warnings: Api.Warning[], retry: Retry) => Drawn} */
export function doubtsOf(warnings, retry) {
  // A row that the user has decided on gets no more warnings, so this is the way back.
  const decided = Object.entries({ keep_rows: "kept", drop_rows: "dropped" }).filter(([name]) => retry.hints[name]);
  const decisions = decided.map(([name, verb]) => {
    const undo = button(`Undo the ${verb} rows`, () => retry.withHints({ ...retry.hints, [name]: "" }), "quiet");
    return h("li", `Rows that you ${verb}: ${retry.hints[name]}. `, undo);
  });
  const items = [...warnings.map((warning) => doubtOf(warning, retry)), ...decisions];
  return items.length > 0 && h("ul.warnings", items);
}

/** @type {(warning: Api.Warning, retry: Retry) => Drawn} */
function doubtOf({ message, finding, remedies = [], rows, row_count }, retry) {
  // The server fills in an error that the file shows, so only the ways to read it otherwise get buttons.
  const ofReading = remedies.filter(({ parameter, values }) => values && parameter !== "reading_error");
  const controls = controlsOf(ofReading, retry);
  const isCut = rows || remedies.some(({ values }) => values);
  const words = withLabels((isCut && finding) || message);
  if (!rows) return h("li", words, controls);
  const lines = rows.map(({ number, values, kept }) => {
    const canKeep = kept || remedies.some(({ parameter }) => parameter === "keep_rows");
    const keep = canKeep && rowsButton("keep_rows", [number], retry, "quiet");
    return h("li", own(values), " ", keep, " ", rowsButton("drop_rows", [number], retry, "quiet"));
  });
  const more = (row_count ?? 0) - rows.length;
  const list = h("ul.rows", lines, more > 0 && h("li", `and ${more} more`));
  return h("li", words, list, controls);
}
