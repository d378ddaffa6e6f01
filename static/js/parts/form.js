// A form is what it starts from, and what the user has changed since.

import { act, actionOf, busyProps, dismiss } from "../core/actions.js";
import { isPassing, json, Refusal } from "../core/api.js";
import { h } from "../core/dom.js";
import { redraw } from "../core/drawing.js";
import { entered, saveSettings } from "../core/entered.js";
import { refresh } from "../core/replies.js";
import { labelOf } from "./labels.js";
import { BadEntry, numberIn } from "./numbers.js";
import { faultOf } from "./remedies.js";

const STORED_BEFORE = "An earlier try was stored, though its reply got lost. Send this too only if you want both.";

export class Form {
  /** @type {Set<string | undefined>} The fields that are on the page. */
  drawn = new Set();

  /** Whether a finished guide brings what the form leaves empty. */
  inherits = false;

  /** @type {(answers: Hints) => Promise<Outcome>} */
  #work = async () => {};

  /**
   * @param {string} key It also names the action that sends the form.
   * @param {Record<string, unknown>} base
   * @param {"settings" | "patients"} shelf
   */
  constructor(key, base = {}, shelf = "settings") {
    this.key = key;
    this.base = base;
    this.drafts = entered[shelf];
  }

  get changes() {
    return this.drafts[this.key] ?? {};
  }

  /** @param {string} name */
  get(name) {
    return this.changes[name] ?? String(this.base[name] ?? "");
  }

  /** @type {(name: string, spec?: string, label?: string) => number} NaN if the field is empty. */
  number(name, spec = name, label = labelOf(name) ?? name) {
    return numberIn(this.get(name), spec, name, label);
  }

  /** @param {Record<string, string>} changes */
  set(changes) {
    this.drafts[this.key] = { ...this.changes, ...changes };
    saveSettings();
    dismiss(this.key);
    redraw();
  }

  clear() {
    delete this.drafts[this.key];
    saveSettings();
  }

  /** The field that the last try was refused for. */
  get faultyField() {
    const { error } = actionOf(this.key);
    if (error instanceof Refusal) return error.problem.pointer?.split("/")[1];
    return error instanceof BadEntry ? error.field : undefined;
  }

  /** @type {(answers: Hints) => Promise<void>} An answer to the server's question holds only for this one try. */
  #send = (answers) => act(this.key, () => this.#work(answers));

  /** @type {(work: (answers: Hints) => Promise<Outcome>, ...children: Drawn[]) => Drawn} */
  around(work, ...children) {
    this.#work = work;
    /** @param {Event} event */
    const onsubmit = (event) => (event.preventDefault(), this.#send({}));
    // Without `autocomplete`, a browser keeps no copy of what is typed.
    return h("form.on-page", { key: this.key, autocomplete: "off", novalidate: true, onsubmit }, children);
  }

  /** @param {string} label It comes last, with any fault that has no field on the page. */
  submit(label) {
    const fault = !this.drawn.has(this.faultyField) && faultOf(this.key, { hints: {}, withHints: this.#send });
    return [fault, h("button.primary", { type: "submit", ...busyProps(this.key) }, label)];
  }

  /**
   * Stores something once, however often it is sent after a reply that got lost.
   * @type {(path: string, request: RequestInit) => Promise<any>}
   */
  async create(path, request) {
    const retry = this.changes.retry || crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.set({ retry });
    try {
      const created = await json(path, { ...request, headers: { ...request.headers, "Idempotency-Key": retry } });
      this.set({ retry: "" });
      return created;
    } catch (error) {
      if (!isPassing(error)) this.set({ retry: "" });
      if (!(error instanceof Refusal && error.problem.code === "key_reused")) throw error;
      await refresh();
      throw new Error(STORED_BEFORE, { cause: error });
    }
  }
}

/** @param {Field[]} fields */
export const grid = (fields) => h("div.fields", ...fields.map(({ shape }) => shape));

/** @type {(fields: Field[], answers?: Hints) => Promise<Entries>} */
export async function entriesOf(fields, answers = {}) {
  // Each is begun at once, so that all of them are read before the user can change any.
  const entries = await Promise.all(fields.map(async (field) => field.entries()));
  return [...entries.flat(), ...Object.entries(answers)].filter(([, value]) => value !== "");
}
