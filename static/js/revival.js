// Brings back the teeth and the half-filled forms after a reload.

import { part } from "./dom.js";
import { entriesOf, recall, refill, remember, rememberFiles } from "./drafts.js";
import { reviveTeeth } from "./teeth.js";

/**
 * @typedef {{ save: () => unknown, offer: () => Promise<unknown>, settle: (saved: any) => Promise<void> }} Form
 *   `offer` fills its menus, `save` gives what its controls do not hold, and `settle` takes that back.
 */

/** @type {Map<string, Form>} By their ids. */
const forms = new Map();
/** @type {Promise<void> | undefined} */
let revival;

/**
 * @param {string} id
 * @param {Form} form
 */
export function keepForm(id, form) {
  forms.set(id, form);
  rememberFiles(part(id));
}

/** Only the first call does anything. Until it has ended, the drafts are left as they are. */
export const revive = () => (revival ??= refillAll().finally(() => addEventListener("pagehide", saveAll)));

function saveAll() {
  const entries = Object.assign({}, ...["paste-form", ...forms.keys()].map((id) => entriesOf(part(id))));
  const saved = Object.fromEntries([...forms].map(([id, form]) => [id, form.save()]));
  remember("forms", { entries, saved, isPasting: !part("paste-form").hidden });
}

async function refillAll() {
  /** @type {{ entries: Record<string, string | boolean>, saved: Record<string, unknown>, isPasting: boolean } | null} */
  const draft = recall("forms");
  await Promise.all([...[...forms.values()].map((form) => form.offer()), reviveTeeth()]);
  if (!draft) return;
  for (const id of ["paste-form", ...forms.keys()]) refill(part(id), draft.entries);
  if (draft.isPasting) part("paste-form").hidden = false;
  for (const [id, form] of forms) await form.settle({ entries: draft.entries, ...Object(draft.saved[id]) });
}
