// The server's replies, each filed under its request. A view can only show the reply to what it asks now.

import { isPassing, json } from "./api.js";
import { button, h } from "./dom.js";
import { redraw } from "./drawing.js";

/** Thrown by a view whose reply has not come yet. */
const WAITING = Symbol("waiting");

/** @type {Map<string, Reply>} */
const replies = new Map();

/** @type {(key: string, source?: Source) => Reply} Sends the request, unless that was done. */
export function ask(key, source = {}) {
  const reply = replies.get(key) ?? { key, ...source };
  if (!replies.has(key)) load(reply);
  replies.set(key, Object.assign(reply, { isInUse: true }));
  return reply;
}

/** @type {(key: string, source?: Source) => any} The reply, or else the `section` around it waits or shows the fault. */
export function need(key, source) {
  const { value, error } = ask(key, source);
  if (value === undefined) throw error ?? WAITING;
  return value;
}

/** @type {(key: string) => any} A reply that was filed with `keep`. */
export const kept = (key) => replies.get(key)?.value;

/** @type {(key: string, value: unknown) => unknown} */
export const keep = (key, value) => replies.set(key, { key, value, isLasting: true });

/** @type {(reply: Reply, mayKeepOld?: boolean) => Promise<void>} */
function load(reply, mayKeepOld = false) {
  /** @param {Partial<Reply>} outcome A reply that a later one has overtaken changes nothing. */
  const settle = (outcome) => {
    if (reply.loading === loading) Object.assign(reply, { error: undefined, loading: undefined }, outcome);
    redraw();
  };
  const loading = (reply.load?.() ?? json(reply.key)).then(
    (value) => settle({ value }),
    (error) => settle({ error, value: mayKeepOld && isPassing(error) ? reply.value : undefined }),
  );
  return (reply.loading = loading);
}

/** After a change on the server. What is on the page stays until its successor has come. */
export async function refresh(mayKeepOld = false) {
  const changing = [...replies.values()].filter(({ isLasting, error }) => !isLasting || (error && isPassing(error)));
  changing.filter(({ isInUse }) => !isInUse).forEach(({ key }) => replies.delete(key));
  await Promise.all(changing.filter(({ isInUse }) => isInUse).map((reply) => load(reply, mayKeepOld)));
}

/** A reply that is under way must not be overtaken by one that may leave the old value standing. */
export const refreshQuietly = () => [...replies.values()].some(({ loading }) => loading) || refresh(true);

/** @type {(reply: Reply, afterMs: number) => void} Asks again in a while, if the reply is still on the page. */
export function poll(reply, afterMs) {
  reply.loading ??= new Promise((resolve) => setTimeout(resolve, afterMs)).then(() =>
    reply.isInUse && replies.get(reply.key) === reply ? load(reply, true) : void (reply.loading = undefined),
  );
}

/** Settles once the page has been drawn, and has what it asked for. */
export async function settled() {
  await new Promise((resolve) => setTimeout(resolve));
  const loading = [...replies.values()].flatMap((reply) => reply.loading ?? []);
  // One reply may lead the page to ask for another.
  if (loading.length > 0) await Promise.all(loading).then(settled);
}

export function forgetReplies(evenLasting = false) {
  for (const { key, isLasting, error } of replies.values()) if (evenLasting || !isLasting || error) replies.delete(key);
}

/** @type {(page: () => Drawn) => Drawn} Notes which replies the page uses. */
export function whileDrawing(page) {
  replies.forEach((reply) => (reply.isInUse = false));
  return page();
}

/** @type {(selector: string, draw: () => Drawn) => Shape} A part of the page that can wait or fail by itself. */
export function section(selector, draw) {
  try {
    return h(selector, draw());
  } catch (error) {
    if (error === WAITING) return h(selector, h("p.note.waiting", { role: "status" }, "Loading…"));
    if (error instanceof TypeError) reportError(error);
    return h(selector, failure(/** @type {Error} */ (error)));
  }
}

/** @param {Error} error */
export function failure(error) {
  const retry = isPassing(error) && button("Try again", () => refresh(), "quiet");
  return h("p.error", { role: "alert" }, `${error.message} `, retry);
}
