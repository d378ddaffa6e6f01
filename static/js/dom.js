// Building the page. Strings always become text, never markup.

import { BadEntry } from "./numbers.js";

/**
 * The element with this id, which must be of this kind.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`#${id} is missing`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @param {string} id */
export const input = (id) => find(id, HTMLInputElement);

/** @param {string} id */
export const select = (id) => find(id, HTMLSelectElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * A table whose first column heads the rows.
 * @param {(Node | string)[]} headers
 * @param {(Node | string)[][]} rows
 */
export function table(headers, rows) {
  const head = make("tr", {}, ...headers.map((header) => make("th", { scope: "col" }, header)));
  const body = rows.map(([first = "", ...rest]) =>
    make("tr", {}, make("th", { scope: "row" }, first), ...rest.map((cell) => make("td", {}, cell))),
  );
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}

/**
 * What went wrong, to stand beside its cause.
 * @param {unknown} error
 */
export function alertOf(error) {
  // A JSON pointer means nothing to someone who filled in a form.
  const message = (error instanceof Error ? error.message : String(error)).replace(/^\/\S+: /, "");
  return make("p", { className: "error", role: "alert" }, message.charAt(0).toUpperCase() + message.slice(1));
}

/**
 * Runs `action`, and shows in `place` why it failed, unless it was only overtaken by something newer.
 * @param {HTMLElement} place
 * @param {() => Promise<void>} action
 */
export async function attempt(place, action) {
  place.replaceChildren();
  try {
    await action();
  } catch (error) {
    const isOvertaken = error instanceof DOMException && error.name === "AbortError";
    if (!isOvertaken) place.replaceChildren(alertOf(error));
    if (error instanceof BadEntry) error.control.focus();
  }
}

/**
 * A user's text, which keeps its writing direction to itself.
 * @param {string} text
 */
export const own = (text) => make("bdi", {}, text);

/**
 * @param {string} label
 * @param {() => void} onclick
 */
export const quietButton = (label, onclick) => make("button", { type: "button", className: "quiet", onclick }, label);
