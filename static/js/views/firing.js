// Entering a firing, or correcting one: from a file, or typed from the mixing sheet.

import { act, busyProps } from "../core/actions.js";
import { jobPath, linkTo } from "../core/address.js";
import { call } from "../core/api.js";
import { actions, h, linkButton, note, own, table } from "../core/dom.js";
import { entered } from "../core/entered.js";
import { refresh } from "../core/replies.js";
import { inlineMenu } from "../parts/controls.js";
import { refuseIfOutdated } from "../parts/designs.js";
import { keypadOf, textInput } from "../parts/fields.js";
import { Form } from "../parts/form.js";
import { dropZone, fileButton, uploadOf } from "../parts/intake.js";
import { BadEntry } from "../parts/numbers.js";
import { faultOf } from "../parts/remedies.js";
import { sheetNumbers } from "./sheet.js";

const AXES = ["L", "a", "b"];
const FILE_NOTE = "Or drop it here, or click here and paste cells. Each row has a tab’s name, L*, a* and b*.";
const RECIPES_BESIDE_FILE =
  "Typed recipes go only with typed tabs. Clear them, or give the file a column named recipe.";
const RECIPE_NOTE = "Write what you weighed, as in “60% Light + 40% Body”. In a file, put it in a column named recipe.";

/** @param {Api.Weighed[] | null | undefined} recipe */
const inWords = (recipe) => recipe?.map(({ percent, name }) => `${percent}% ${name}`).join(" + ");

/** @type {(job: Api.Job, guide: Api.DesignedGuide, status: Api.FiringStatus, corrected: string | null) => Drawn} */
export function firingForm(job, guide, status, corrected) {
  const [size, names] = [guide.tabs.length, guide.tabs.map(({ name }) => name)];
  const firing = status.firings.find(({ id }) => id === corrected);
  const back = linkButton(linkTo("check", job.id, { tabs: size }), "Back to all firings");
  if (corrected && !firing) return [note("This firing has been taken back."), back];
  const form = new Form(`firing ${corrected ?? `${job.id} ${size}`}`, firing ? entriesOf(firing, names) : {});
  /** @type {(upload: Promise<Upload> | Upload) => Promise<void>} */
  const send = (upload) => act(form.key, async () => store(form, await upload, { job, status, names, firing }));
  const [last, take] = [entered.uploads[form.key], (/** @type {File} */ file) => send(uploadOf(file))];
  const fault = faultOf(form.key, last && { hints: last.hints, withHints: (hints) => send({ ...last, hints }) });
  const number = firing ? status.firings.indexOf(firing) + 1 : status.firings.length + 1;
  const changeSheet = (/** @type {string} */ recipes_of) => form.set({ recipes_of });
  const sheets = inlineMenu("recipes_of", sheetNumbers(status.sheet_count), form.get("recipes_of"), changeSheet);
  const submit = { type: "button", class: "primary", onclick: () => send(uploadOf(null)), ...busyProps(form.key) };
  return h(
    "section.step.on-page",
    { key: form.key },
    h("h2", `${firing ? "Correct" : "Enter"} firing ${number}`),
    dropZone(false, take, actions(fileButton("Choose a file of fired tabs", "fired-file", take)), note(FILE_NOTE)),
    last?.file !== null && fault,
    h("h3", firing ? "Or change what was entered" : "Or type some or all of them from the mixing sheet"),
    h("div#fired-fields.field", { onkeydown: toNextField }, colorTable(form, names)),
    job.options.ceramics && recipeTable(form, names, status),
    firing && status.sheet_count > 1 && actions(sheets),
    last?.file === null && fault,
    actions(h("button", submit, firing ? "Store the correction" : "Store and check these tabs"), firing && back),
  );
}

/** @type {(firing: Api.FiringEntry, names: string[]) => Record<string, unknown>} */
function entriesOf({ tabs, sheet }, names) {
  const entries = tabs.flatMap(({ name, L, a, b, recipe }) => {
    const row = names.indexOf(name ?? "");
    return Object.entries({ L, a, b, recipe: inWords(recipe) }).map(([part, value]) => [`${part} ${row}`, value]);
  });
  return { recipes_of: sheet, ...Object.fromEntries(entries) };
}

/** @type {(form: Form, part: string, row: number, props: object) => Drawn} */
function cell(form, part, row, props) {
  const name = `${part} ${row}`;
  const isChanged = name in form.base && form.get(name) !== String(form.base[name] ?? "");
  return [textInput(form, name, { ...props, id: `${part}-${row}` }), isChanged && note(`Stored: ${form.base[name]}`)];
}

/** @type {(form: Form, names: string[]) => Drawn} */
function colorTable(form, names) {
  const rows = names.map((name, row) => [
    own(name),
    ...AXES.map((axis) => cell(form, axis, row, { "aria-label": `${name} ${axis}*`, inputmode: keypadOf(axis) })),
  ]);
  return table(["Tab", "L*", "a*", "b*"], rows);
}

/** @type {(form: Form, names: string[], status: Api.FiringStatus) => Drawn} */
function recipeTable(form, names, { next_firing }) {
  const rows = names.map((name, row) => {
    const placeholder = inWords(next_firing.find((tab) => tab.name === name)?.recipe) ?? "as before";
    return [own(name), cell(form, "recipe", row, { "aria-label": `${name} recipe`, placeholder })];
  });
  const open = Object.keys(form.changes).some((name) => name.startsWith("recipe "));
  const fields = h("div#recipe-fields.field", { onkeydown: toNextField }, table(["Tab", "Mixed from"], rows));
  return h("details", { open }, h("summary", "I mixed a tab differently from its sheet"), note(RECIPE_NOTE), fields);
}

/** @param {KeyboardEvent} event Enter goes on, as in a spreadsheet. Only the button stores. */
function toNextField({ key, target, currentTarget }) {
  const fields = [.../** @type {Element} */ (currentTarget).querySelectorAll("input")];
  if (key === "Enter") fields[fields.findIndex((field) => field === target) + 1]?.focus();
}

/** @type {(form: Form, row: number) => string | null} One that was only shown stays as the server has it. */
const typedRecipe = (form, row) => form.changes[`recipe ${row}`]?.trim() || null;

/** @type {(form: Form, names: string[]) => object[]} The rows that have anything typed, as the API takes them. */
function typedTabs(form, names) {
  const tabs = names.flatMap((name, row) => {
    const color = AXES.map((axis) => form.number(`${axis} ${row}`, axis, `${name} ${axis}*`));
    if (color.every(Number.isNaN) && !typedRecipe(form, row)) return [];
    const empty = AXES[color.findIndex(Number.isNaN)];
    if (empty) throw new BadEntry(`${name} ${empty}* is missing.`, `${empty} ${row}`);
    return { name, L: color[0], a: color[1], b: color[2], recipe: typedRecipe(form, row) };
  });
  if (tabs.length === 0) throw new BadEntry("Type the measured color of at least one tab.", "L 0");
  return tabs;
}

/**
 * @type {(form: Form, upload: Upload,
 *   shown: { job: Api.Job, status: Api.FiringStatus, names: string[], firing?: Api.FiringEntry }) => Promise<Outcome>}
 */
async function store(form, upload, { job, status, names, firing }) {
  entered.uploads[form.key] = upload;
  if (upload.file && names.some((_, row) => typedRecipe(form, row))) throw new Error(RECIPES_BESIDE_FILE);
  const body = upload.file ?? JSON.stringify({ tabs: typedTabs(form, names) });
  const { tabs: answered, ...hints } = upload.hints;
  const size = Number(answered ?? names.length);
  // After a reply that got lost, the change may be this very firing.
  if (!form.changes.retry) await refuseIfOutdated(job, names.length, status);
  if (firing) {
    const path = jobPath(job.id, `firings/${firing.id}`, { recipes_of: form.changes.recipes_of, ...hints });
    await call(path, { method: "PUT", body });
  } else {
    const values = { confirm_tabs: Boolean(answered), ...hints, tabs: size };
    const path = jobPath(job.id, "firings", values);
    await form.create(path, { method: "POST", body });
  }
  delete entered.uploads[form.key];
  if (firing || !upload.file) form.clear();
  await refresh();
  return { goTo: linkTo("check", job.id, { tabs: size }), focus: "#check-report .summary" };
}
