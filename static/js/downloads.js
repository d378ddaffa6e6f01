// Saves files. A plain link could not carry the key.

import { call } from "./api.js";
import { make } from "./dom.js";

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Under the name that the server gives it.
 * @param {string} path
 * @param {RequestInit} [request]
 */
export async function download(path, request) {
  const response = await call(path, request);
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const name = /filename\*=UTF-8''(.*)/.exec(disposition) ?? /filename="(.*)"/.exec(disposition);
  save(await response.blob(), decodeURIComponent(name?.[1] ?? ""));
}
