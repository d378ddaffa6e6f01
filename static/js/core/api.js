// The public API, and the key that it may ask for.

import { parse } from "./dom.js";
import { focusOn } from "./drawing.js";
import { recall } from "./entered.js";

/** The server's refusal of a request. */
export class Refusal extends Error {
  /** @param {Api.Problem} problem */
  constructor(problem) {
    super(problem.code === "not_found" ? "This has been deleted, or it is another lab’s." : problem.detail);
    this.problem = problem;
  }
}

export const session = { key: recall("key") ?? "", isLocked: false };

/** @param {unknown} error Whether the request may have gone through, and may work if it is sent again. */
export const isPassing = (error) =>
  !(error instanceof Refusal) || error.problem.status >= 500 || [408, 429].includes(error.problem.status);

/** @type {(path: string, request?: RequestInit) => Promise<Response>} */
export async function call(path, request = {}) {
  const [headers, { key }] = [new Headers(request.headers), session];
  if (key) headers.set("Authorization", `Bearer ${key}`);
  const response = await fetch(path, { ...request, headers }).catch(unreachable);
  if (response.ok) return response;
  if (response.status === 401 && key === session.key) {
    session.isLocked = true;
    focusOn("#key");
  }
  // A proxy sends no problem document.
  const unexplained = { status: response.status, detail: `The server answered with status ${response.status}.` };
  throw new Refusal(await response.json().catch(() => unexplained));
}

/** @returns {never} */
function unreachable() {
  throw new Error("The server cannot be reached.");
}

/** @type {(path: string, request?: RequestInit) => Promise<any>} */
export const json = async (path, request) => (await call(path, request)).json().catch(unreachable);

/** @type {(path: string, request?: RequestInit) => Promise<Shape>} A report that the server draws. */
export const fragment = async (path, request) => parse(await (await call(path, request)).text().catch(unreachable));

/** @type {(method: string, fields: object) => RequestInit} */
export const sending = (method, fields) => ({
  method,
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(fields),
});

/** @param {[string, string | File][]} entries */
export function posting(entries) {
  const body = new FormData();
  entries.forEach(([name, value]) => body.append(name, value));
  return { method: "POST", body };
}

/** @param {string} name */
export const sampleFile = async (name) => new File([await (await call(`/static/samples/${name}`)).blob()], name);
