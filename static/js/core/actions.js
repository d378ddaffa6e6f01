// What the user asks the page to do. An action runs once at a time, and its fault stands beside its button.

import { h } from "./dom.js";
import { focusOn, redraw } from "./drawing.js";

/** @type {Map<string, { isBusy?: boolean, error?: Error, news?: string }>} Those of this visit to a view. */
const actions = new Map();

export const forgetActions = () => actions.clear();

/** @param {string} name */
export const actionOf = (name) => actions.get(name) ?? {};

/** @param {string} name A fault is about what was entered when it arose. */
export const dismiss = (name) => actionOf(name).isBusy || actions.delete(name);

/** @type {(name: string, work: () => Promise<Outcome>) => Promise<void>} */
export async function act(name, work) {
  if (actionOf(name).isBusy) return;
  const begun = { isBusy: true };
  actions.set(name, begun);
  redraw();
  /** @type {Outcome & { error?: Error }} */
  const { goTo, focus, news, error } = (await work().catch((error) => ({ error }))) ?? {};
  redraw();
  // The user has gone elsewhere.
  if (actions.get(name) !== begun) return;
  if (goTo && goTo !== location.hash) return void (location.hash = goTo);
  actions.set(name, { error, news });
  if (error) focusOn("[aria-invalid=true]", `[data-fault="${CSS.escape(name)}"]`);
  else if (focus) focusOn(focus);
}

/** @type {(name: string) => Props} A disabled button would lose the focus. */
export const busyProps = (name) => ({ "aria-disabled": actionOf(name).isBusy && "true" });

/** @type {(label: Drawn, name: string, work: (event: Event) => Promise<Outcome>, kind?: string) => Shape} */
export function actionButton(label, name, work, kind) {
  const onclick = (/** @type {Event} */ event) => act(name, () => work(event));
  return h("button", { type: "button", class: kind, onclick, ...busyProps(name) }, label);
}
