// Takes the teeth for a design or a score, and shows how they were read. The server stores them only with a job.

import { act } from "../core/actions.js";
import { query } from "../core/address.js";
import { isPassing, json, posting } from "../core/api.js";
import { actions, button, h, note, own, table } from "../core/dom.js";
import { focusOn, redraw } from "../core/drawing.js";
import { entered } from "../core/entered.js";
import { ask, failure } from "../core/replies.js";
import { columnFields, groupingField, headersOf, ROLES, sendable } from "./columns.js";
import { labelled, withValue } from "./controls.js";
import { doubtsOf } from "./doubts.js";
import { Form } from "./form.js";
import { cellsAsFile, dropZone, fileButton, uploadOf } from "./intake.js";
import { labelOf } from "./labels.js";
import { asksFor, faultOf, questionOf } from "./remedies.js";
import { capitalized, counted, titleOf } from "./words.js";

const INVITATION = "Drop a file of teeth here, or several, or paste cells from a spreadsheet";
const FORMATS = "One tooth per row, as L*, a*, b* or L*, C*, h, or as a spectrum. Excel, CSV, JSON, CGATS or CxF.";
const SYNTHETIC = "Synthetic teeth are colors that a computer made up. They are neither dentures nor anyone’s teeth.";
const NOT_KEPT = "The browser keeps no teeth, so after a reload you choose the file again. Your settings stay.";

/** @type {WeakMap<File, Api.Reading>} The latest, whose columns stay on offer while the file is read again. */
const readings = new WeakMap();

/** @type {(files: File[], shelf?: string) => Promise<void>} */
export async function takeTeeth(files, shelf = "teeth") {
  /** @param {File} file */
  const withHints = (file) => {
    const before = entered.teeth[shelf]?.uploads.find((upload) => upload.file?.name === file.name);
    // A corrected file has the same columns, but its rows may have moved, and swapped axes may have been mended.
    return uploadOf(file, before ? { ...before.hints, keep_rows: "", drop_rows: "", axes: "" } : {});
  };
  entered.teeth[shelf] = { uploads: await Promise.all(files.map(withHints)), shown: 0, hints: {} };
  focusOn("#read-title", "#read [role=alert]");
}

/** @type {(samples: Drawn, job?: Api.Job, shelf?: string) => Teeth} A job brings its own teeth, until others are chosen. */
export function teethField(samples, job, shelf = job ? `teeth ${job.id}` : "teeth") {
  const [files, pasting] = [entered.teeth[shelf], new Form(shelf, {}, "patients")];
  const take = (/** @type {File[]} */ ...taken) =>
    act(shelf, () => takeTeeth(taken, shelf).then(() => pasting.clear()));
  const isEmpty = !files && !job;
  const startTyping = () => (pasting.set({ cells: pasting.changes.cells ?? "" }), focusOn("#cells"));
  const picker = fileButton(isEmpty ? "Choose a file" : "Choose another file", "file", take, true);
  const buttons = actions(picker, button("Paste or type", startTyping), samples);
  const invitation = [
    h("p.invitation", INVITATION),
    buttons,
    note(FORMATS),
    samples && note(SYNTHETIC),
    note(NOT_KEPT),
  ];
  const intake = [dropZone(isEmpty, take, isEmpty ? invitation : buttons), cellsField(pasting, take), faultOf(shelf)];
  const teeth = files ? ofFiles(files) : job && ofJob(job);
  return { entries: () => [], ...teeth, shape: [intake, teeth && h("section#read.step", teeth.shape)] };
}

/** @type {(pasting: Form, take: (file: File) => unknown) => Drawn} */
function cellsField(pasting, take) {
  const [value, oninput] = [pasting.changes.cells, withValue((cells) => pasting.set({ cells }))];
  const cells = h("textarea#cells", { rows: 5, autocomplete: "off", placeholder: "L a b\n72 1.2 19", value, oninput });
  const read = button("Read these cells", () => take(cellsAsFile(value)));
  return value !== undefined && h("div.step", labelled("cells", cells), actions(read));
}

/** @type {(count: number, ...source: Drawn[]) => Drawn} */
const title = (count, ...source) => h("h2#read-title", { tabindex: -1 }, counted(count, "tooth", "teeth"), source);

/** @type {(job: Api.Job) => Teeth} */
const ofJob = (job) => ({
  shape: [title(job.teeth_count, " of ", own(titleOf(job))), note("They are stored with that design.")],
  count: job.teeth_count,
  entries: () => [["job_id", job.id]],
});

/** @type {(uploads: Upload[], entries: Entries) => { value?: Api.ReadFile, error?: Error }} */
function readingOf(uploads, entries) {
  const key = JSON.stringify([uploads.map(({ number }) => number), entries]);
  // In a form, since a proxy may log a query.
  return ask(`reading ${key}`, { load: () => json("/v1/readings", posting(entries)), isLasting: true });
}

/** @type {(upload: Upload, prefix?: string) => Entries} */
function entriesOfFile({ file, hints }, prefix = "") {
  /** @type {Entries} */
  const answers = Object.entries(sendable(hints)).map(([name, value]) => [prefix + name, value]);
  return [...answers, ["file", file ?? ""]];
}

/** @type {(about: { hints: Hints }) => Retry} */
const retryOf = (about) => ({ hints: about.hints, withHints: (hints) => ((about.hints = hints), redraw()) });

/** @type {(files: Files) => Teeth} Of several, one is shown at a time, and first any that has a question. */
function ofFiles(files) {
  const { uploads } = files;
  const each = uploads.map((upload) => readingOf([upload], entriesOfFile(upload)));
  if (uploads.length === 1) return ofFile(uploads[0], each[0]);

  const entries = [...uploads.flatMap((it, at) => entriesOfFile(it, `file${at + 1}.`)), ...Object.entries(files.hints)];
  const { value: joined, error } = each.every(({ value }) => value) ? readingOf(uploads, entries) : {};
  const shown = each.some(({ error }) => error) ? each.findIndex(({ error }) => error) : files.shown;
  const choices = uploads.map(({ file }, at) =>
    button(own(file?.name), () => ((files.shown = at), redraw()), at === shown ? "" : "quiet"),
  );
  const leaveOut = () => (
    Object.assign(files, { uploads: uploads.filter((_, at) => at !== shown), shown: 0 }),
    redraw()
  );
  const repeated = joined?.warnings.find(({ code }) => code === "teeth_repeated")?.message;
  const all = joined && `${counted(joined.count, "tooth", "teeth")} in ${uploads.length} files. ${repeated ?? ""}`;
  const shape = [
    all && h("p#joined.answer", all),
    error && questionOf(error, retryOf(files)),
    actions("See how each was read:", choices, button("Leave this file out", leaveOut, "quiet")),
    ofFile(uploads[shown], each[shown]).shape,
  ];
  return { shape, count: joined?.count, repeats: joined?.reading.repeats, entries: () => entries };
}

/** @type {(upload: Upload, reply: ReturnType<typeof readingOf>) => Teeth} */
function ofFile(upload, { value: read, error }) {
  const [file, retry] = [/** @type {File} */ (upload.file), retryOf(upload)];
  if (read) readings.set(file, read.reading);
  const reading = readings.get(file);
  // That question has menus of its own.
  const headers = asksFor(error, "l_column") ? [] : headersOf(reading);
  const columns = h("div.fields", columnFields(reading, headers, retry));
  const shape = [
    read ? account(read, file, retry) : !error && h("p.note", { role: "status" }, `Reading ${file.name}…`),
    error && (isPassing(error) ? failure(error) : questionOf(error, retry)),
    error && query(upload.hints) && actions(button("Forget my choices for this file", () => retry.withHints({}))),
    h("details#columns", h("summary", "Choose other columns, rows or another sheet"), columns),
  ];
  return { shape, count: read?.count, repeats: read?.reading.repeats, entries: () => entriesOfFile(upload) };
}

/** @type {(read: Api.ReadFile, file: File, retry: Retry) => Drawn} */
function account({ count, reading, warnings, preview }, file, retry) {
  const { columns } = reading;
  const roles = ROLES.filter(([, key]) => columns[key]);
  const unused = reading.column_fates.filter(({ used }) => !used).map(({ name }) => `“${name}”`);
  const facts = [
    reading.sheet && `Sheet “${reading.sheet}”.`,
    roles.length > 0 && `Columns: ${roles.map(([name, key]) => `${labelOf(name)} from “${columns[key]}”`).join(", ")}.`,
    unused.length > 0 && `Not used: ${unused.slice(0, 12).join(", ")}${unused.length > 12 ? " and more" : ""}.`,
    reading.illuminant && `Illuminant ${reading.illuminant}.`,
    reading.observer && `Observer ${reading.observer}.`,
    count > preview.length && "The first rows:",
  ];
  const extras = /** @type {const} */ (["weight", "group", "patient"]).filter((key) => columns[key]);
  const rows = preview.map((tooth) => [
    own(tooth.id),
    ...[tooth.L, tooth.a, tooth.b].map((value) => value.toFixed(2)),
    ...extras.map((key) => own(String(tooth[key] ?? ""))),
  ]);
  const firstRows = h("div#preview", table(["Name", "L*", "a*", "b*", ...extras.map(capitalized)], rows));
  return [
    title(count, " in ", own(file.name)),
    note(facts.filter(Boolean).join(" ")),
    h("div.beside", firstRows, groupingField(reading, count, retry)),
    doubtsOf(warnings, retry),
  ];
}
