// The fields that choose a list of colors: a guide from the catalog, a file, or what an earlier design had.

import { act } from "../core/actions.js";
import { address, amendAddress } from "../core/address.js";
import { sampleFile } from "../core/api.js";
import { actions, button, h, own } from "../core/dom.js";
import { entered } from "../core/entered.js";
import { settled } from "../core/replies.js";
import { catalogFault, finishedOf, guideChoices, knownGuides, sendableGuide, tabsOf } from "./catalog.js";
import { menu, tick } from "./controls.js";
import { framed, propsOf } from "./fields.js";
import { fileButton, uploadOf } from "./intake.js";
import { labelOf } from "./labels.js";
import { BadEntry } from "./numbers.js";
import { counted } from "./words.js";

/** @type {(form: Form, name: string) => Field & { retry?: Retry, isChosen: boolean, forget: () => void }} */
export function fileField(form, name) {
  const upload = entered.uploads[`${form.key} ${name}`];
  /** @param {Upload | undefined} changed */
  const put = (changed) => ((entered.uploads[`${form.key} ${name}`] = changed), form.set({}));
  const take = (/** @type {File} */ file) => act(form.key, () => uploadOf(file).then(put));
  const withHints = (/** @type {Hints} */ hints) => (put(upload && { ...upload, hints }), submitAround(name));
  const answers = Object.entries(upload?.hints ?? {})
    .map(([hint, value]) => (hint.endsWith("_rows") ? `${labelOf(hint)}: ${value}` : value))
    .join(", ");
  const forgetAnswers = () => put(upload && { ...upload, hints: {} });
  const picker = fileButton(upload ? "Choose another file" : "Choose a file", `${name}-file`, take);
  return {
    shape: actions(picker, own(upload?.file?.name), answers && button(`Undo “${answers}”`, forgetAnswers, "quiet")),
    entries: () => (upload?.file ? [[name, upload.file], ...Object.entries(upload.hints)] : []),
    retry: upload && { hints: upload.hints, withHints },
    isChosen: Boolean(upload),
    forget: () => put(undefined),
  };
}

/** @param {string} name Sends the form that has this field, once the page has caught up with what was just entered. */
export const submitAround = (name) =>
  settled().then(() => document.querySelector(`[data-option=${name}]`)?.closest("form")?.requestSubmit());

/**
 * @type {(form: Form, name: string, choices: Record<string, string>, offer?: { before?: Api.Tab[] | null,
 *   titleOf?: (guide: Known) => string | false, parameter?: string }) => Field & { tabs?: Api.Tab[] | null }}
 * With a `parameter`, the choice is kept in the address.
 */
export function listField(form, name, choices, { before, titleOf, parameter } = {}) {
  const [file, chosen] = [fileField(form, name), parameter ? (address().get(parameter) ?? "") : form.get(name)];
  const earlier = before?.length && { before: `As before: ${counted(before.length, "color", "colors")}` };
  const offered = guideChoices(Object.entries({ ...choices, ...earlier }), chosen, titleOf);
  /** @param {string} value */
  const choose = (value) =>
    parameter ? (amendAddress({ [parameter]: value }), form.set({})) : form.set({ [name]: value });
  /** @type {() => Promise<Entries>} */
  const entries = async () => {
    if (parameter && !chosen) throw new BadEntry("Choose the guide.", name);
    if (chosen === "file" && !file.isChosen) throw new BadEntry("Choose the file.", name);
    if (chosen === "file") return file.entries();
    if (chosen === "sample") return [[name, await sampleFile("synthetic-ceramics.csv")]];
    return [[name, chosen === "before" ? JSON.stringify(before) : await sendableGuide(chosen)]];
  };
  const control = menu(offered, chosen, choose, propsOf(form, name));
  const shown = chosen === "file" ? file : undefined;
  const shape = framed(form, [name], [control, shown?.shape, catalogFault(!titleOf)], shown?.retry);
  return { shape, entries, tabs: chosen === "before" ? before : tabsOf(chosen) };
}

/** @type {(form: Form, before?: Api.Tab[]) => Field & { size: number, whole: number, finished?: Known }} Its tabs can be unticked one by one. */
export function keptField(form, before) {
  const list = listField(form, "fixed_tabs", { "": "None", file: "All in a file of mine" }, { before });
  const [tabs, unticked] = [list.tabs ?? [], ticksOf(form, `unticked ${form.get("fixed_tabs")}`)];
  const boxes = tabs.map(({ name }, at) =>
    tick(own(name ?? `Tab ${at + 1}`), !unticked.has(`${at}`), (is) => unticked.set([`${at}`], !is)),
  );
  const untickAll = button("Untick all", () => unticked.set(Object.keys(tabs), true), "quiet");
  const kept = tabs.filter((_, at) => !unticked.has(`${at}`));
  const finished = finishedOf(form.get("fixed_tabs"));
  return {
    shape: h("div.broad", list.shape, tabs.length > 0 && h("div.ticks", boxes, untickAll)),
    async entries() {
      if (unticked.isEmpty) return list.entries();
      if (!list.tabs) throw new BadEntry("Its tabs cannot be listed.", "fixed_tabs");
      if (tabs.some(({ name }) => !name)) return [["fixed_tabs", JSON.stringify(kept)]];
      const names = tabs.filter((tab) => !kept.includes(tab)).map(({ name }) => name);
      return [...(await list.entries()), ["take_out", JSON.stringify(names)]];
    },
    finished,
    size: list.tabs || !form.get("fixed_tabs") ? kept.length : NaN,
    whole: tabs.length,
  };
}

/** @type {(form: Form, before?: Api.NamedGuide[], but?: string) => Field} Any of the known guides, and one file. */
export function compareField(form, before = [], but = "") {
  const [ticks, file] = [ticksOf(form, "compare"), fileField(form, "compare")];
  const known = knownGuides().filter(({ value, name }) => value !== but && !before.some((it) => it.name === name));
  const former = before.map((guide, at) => {
    const builtIn = knownGuides().find(({ value }) => guide.provenance && value === guide.name);
    return [`before${at}`, builtIn?.title ?? guide.name, builtIn?.value ?? JSON.stringify(guide)];
  });
  const choices = [...former, ...known.map(({ value, title }) => [value, title, value])];
  const boxes = choices.map(([value, title]) => tick(own(title), ticks.has(value), (is) => ticks.set([value], is)));
  const controls = [boxes, file.shape, file.isChosen && button("Leave the file out", file.forget, "quiet")];
  /** @type {Entries} */
  const ticked = choices.filter(([value]) => ticks.has(value)).map(([, , sent]) => ["compare", sent]);
  const shape = framed(form, ["compare", "compare-file"], controls, file.retry);
  return { shape, entries: async () => [...ticked, ...(await file.entries())] };
}

/**
 * A set of words in one field of a form.
 * @param {Form} form
 * @param {string} name
 */
export function ticksOf(form, name) {
  const all = form.get(name).split(" ").filter(Boolean);
  /** @type {(values: string[], isIn: boolean) => void} */
  const set = (values, isIn) =>
    form.set({ [name]: [...all.filter((value) => !values.includes(value)), ...(isIn ? values : [])].join(" ") });
  return { isEmpty: all.length === 0, set, has: (/** @type {string} */ value) => all.includes(value) };
}
