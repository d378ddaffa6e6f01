// The address says what is shown, so that a link, a reload or Back leads to the same.

import { redraw } from "./drawing.js";

/** These go along from view to view. */
const CARRIED = ["grams", "with_ids"];

export const address = () => new URLSearchParams(location.hash.slice(1));

/** @param {Values} values */
export function query(values) {
  const given = Object.entries(values).filter(([, value]) => value || value === 0);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}

/** @type {(view: string, id?: string, more?: Values) => string} */
export function linkTo(view, id = "", more = {}) {
  const carried = Object.fromEntries(CARRIED.map((name) => [name, address().get(name)]));
  return `#${[query({ [view]: id }) || view, query({ ...carried, ...more })].filter(Boolean).join("&")}`;
}

/** @param {Values} changes They change what this view shows, and make no step for Back. */
export function amendAddress(changes) {
  const [[view, id], ...more] = Object.entries({ ...Object.fromEntries(address()), ...changes });
  const carried = Object.fromEntries(CARRIED.map((name) => [name, null]));
  history.replaceState(null, "", linkTo(view, String(id), { ...carried, ...Object.fromEntries(more) }));
  redraw();
}

/** @type {(id: string, file?: string, values?: Values) => string} */
export const jobPath = (id, file = "", values = {}) =>
  `/v1/jobs/${encodeURIComponent(id)}${file && `/${file}`}?${query(values)}`;

/** @type {(id: string, file?: string, values?: Values) => string} */
export const guidePath = (id, file = "", values = {}) =>
  `/v1/guides/${encodeURIComponent(id)}${file && `/${file}`}?${query(values)}`;
