// Takes the teeth, shows how they were read, and lets that be corrected.

import { call, json, Refusal } from "./api.js";
import { alertOf, attempt, counted, find, make, part, table } from "./dom.js";

/**
 * @import { Dataset, Reading } from "./api.js"
 * @typedef {{ file: File, hints: Record<string, string> }} Source
 */

/** Each parameter that names a column, with its key in a reading and its label. */
const ROLES = /** @type {const} */ ([
  ["l_column", "L", "L*"],
  ["a_column", "a", "a*"],
  ["b_column", "b", "b*"],
  ["c_column", "C", "C*"],
  ["h_column", "h", "h"],
  ["id_column", "id", "Name"],
  ["weight_column", "weight", "Weight"],
  ["group_column", "group", "Group"],
  ["patient_column", "patient", "Patient"],
]);

/** @type {(source: Source | null, isSample: boolean) => void} */
let onRead;
let latest = 0;

/** @param {typeof onRead} listener Hears of each source that was read, and of null while there is none. */
export function prepareUpload(listener) {
  onRead = listener;
  const input = find("file", HTMLInputElement);
  const pasted = find("pasted", HTMLTextAreaElement);
  /** @param {File | undefined} file */
  const take = (file) => file && read({ file, hints: {} });
  /** @param {string} text */
  const cells = (text) => new File([text], "pasted cells");

  part("pick").onclick = () => input.click();
  input.onchange = () => {
    take(input.files?.[0]);
    input.value = "";
  };
  part("show-paste").onclick = () => {
    part("paste-form").hidden = false;
    pasted.focus();
  };
  part("paste-form").onsubmit = (event) => {
    event.preventDefault();
    take(cells(pasted.value));
  };
  part("sample").onclick = () =>
    attempt(part("upload-problem"), async () => {
      const sample = await (await call("/static/samples/synthetic-520.csv")).blob();
      await read({ file: new File([sample], "synthetic-520.csv"), hints: {} }, true);
    });

  /** @param {Event} event */
  const isForUs = (event) =>
    !part("start").hidden && !(event.target instanceof Element && event.target.matches("input, textarea"));
  document.addEventListener("paste", (event) => {
    // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
    const text = event.clipboardData?.getData("text/plain");
    if (isForUs(event)) take(text ? cells(text) : event.clipboardData?.files[0]);
  });
  for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(kind, (event) => {
      if (!isForUs(event)) return;
      event.preventDefault();
      part("drop").classList.toggle("over", kind === "dragover");
      if (kind === "drop") take(event.dataTransfer?.files[0]);
    });
  }
}

/**
 * @param {Source} source
 * @param {boolean} isSample
 */
async function read(source, isSample = false) {
  const turn = ++latest;
  onRead(null, false);
  part("upload-status").textContent = `Reading ${source.file.name}…`;
  part("upload-problem").replaceChildren();
  try {
    /** @type {Dataset} */
    const dataset = await json(`/v1/datasets?${new URLSearchParams(source.hints)}`, {
      method: "POST",
      body: source.file,
    });
    // The job gets the file itself, so that deleting the job leaves no teeth behind.
    await call(`/v1/datasets/${dataset.id}`, { method: "DELETE" });
    if (turn !== latest) return;
    showReading(source, dataset);
    onRead(source, isSample);
  } catch (error) {
    if (turn === latest) showRefusal(source, error);
  }
  part("upload-status").textContent = "";
}

/**
 * @param {Source} source
 * @param {Dataset} dataset
 */
function showReading(source, { count, reading, warnings, preview }) {
  const { columns } = reading;
  const roles = ROLES.filter(([, key]) => columns[key]);
  const facts = [
    reading.sheet && `Sheet “${reading.sheet}”.`,
    `Columns: ${roles.map(([, key, label]) => `${label} from “${columns[key]}”`).join(", ")}.`,
    reading.illuminant && `Illuminant ${reading.illuminant}.`,
    reading.observer && `Observer ${reading.observer}.`,
    count > preview.length && "The first rows:",
  ];
  const extras = /** @type {const} */ (["weight", "group", "patient"]).filter((key) => columns[key]);
  const rows = preview.map((tooth) => [
    tooth.id,
    ...[tooth.L, tooth.a, tooth.b].map((value) => value.toFixed(2)),
    ...extras.map((key) => String(tooth[key] ?? "")),
  ]);
  const headers = ["Name", "L*", "a*", "b*", ...extras.map((key) => key.charAt(0).toUpperCase() + key.slice(1))];
  part("read-title").textContent = `${counted(count, "tooth", "teeth")} in ${source.file.name}`;
  part("read-how").textContent = facts.filter(Boolean).join(" ");
  part("preview").replaceChildren(table(headers, rows));
  part("read-warnings").replaceChildren(...warnings.map(({ message }) => make("li", {}, message)));
  part("read-warnings").hidden = warnings.length === 0;
  part("drop").classList.add("filled");
  [part("read").hidden, part("paste-form").hidden] = [false, true];
  offerColumns(source, reading);
  part("read-title").focus();
}

/**
 * @param {Source} source
 * @param {unknown} error
 */
function showRefusal(source, error) {
  const choices = error instanceof Refusal ? error.problem.choices : undefined;
  const needsColumns = choices?.parameter.endsWith("_column");
  // The message goes on to name the API's parameters, for which the page has controls.
  const message = choices && error instanceof Error ? `${error.message.split(/\.\s[^.]*`/)[0]}. Choose below.` : error;
  const buttons = (needsColumns ? [] : (choices?.values ?? [])).map((value) => {
    const hints = { ...source.hints, [choices?.parameter ?? ""]: value };
    return make("button", { type: "button", onclick: () => read({ ...source, hints }) }, value);
  });
  part("read").hidden = true;
  part("upload-problem").replaceChildren(alertOf(message), make("div", { className: "actions" }, ...buttons));
  if (choices && needsColumns) {
    offerColumns(source, { headers: choices.values, columns: {}, sheet: null, sheets: [] });
    find("columns", HTMLDetailsElement).open = true;
  } else if (!("l_column" in source.hints)) {
    part("columns").hidden = true;
  }
}

/**
 * @param {Source} source
 * @param {Pick<Reading, "headers" | "columns" | "sheet" | "sheets">} reading
 */
function offerColumns(source, { headers, columns, sheet, sheets }) {
  /**
   * @param {string} name
   * @param {string} label
   * @param {string[]} values
   * @param {string} value
   */
  const field = (name, label, values, value) => {
    const select = make(
      "select",
      { id: name, name },
      ...values.map((each) => new Option(each, each, false, each === value)),
    );
    return make("div", { className: "field" }, make("label", { htmlFor: name }, label), select);
  };
  const roles = ROLES.filter(([, key]) => !(columns.C ? ["a", "b"] : ["C", "h"]).includes(key));
  const fields = roles.map(([name, key, label]) => field(name, label, ["none", ...headers], columns[key] ?? "none"));
  if (sheets.length > 1) fields.unshift(field("sheet", "Sheet", sheets, sheet ?? ""));

  const place = part("column-fields");
  place.replaceChildren(...fields);
  place.onchange = ({ target }) => {
    if (!(target instanceof HTMLSelectElement)) return;
    // "None" for a patient that was never chosen would turn off the search for rows that belong together.
    const isMeant = (/** @type {HTMLSelectElement} */ each) => each === target || each.value !== "none";
    const chosen = [...place.querySelectorAll("select")].filter(isMeant).map(({ name, value }) => [name, value]);
    const isWhole = roles.slice(0, 3).every(([name]) => find(name, HTMLSelectElement).value !== "none");
    if (target.name === "sheet") read({ ...source, hints: { sheet: target.value } });
    else if (isWhole) read({ ...source, hints: { ...source.hints, ...Object.fromEntries(chosen) } });
  };
  part("columns").hidden = false;
}
