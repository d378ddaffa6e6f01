// Saves files. A plain link could not carry the key.

import { actionButton } from "../core/actions.js";
import { call } from "../core/api.js";
import { actions } from "../core/dom.js";
import { settled } from "../core/replies.js";
import { faultOf } from "./remedies.js";

/** @type {(content: Blob, name: string) => void} */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {(path: string, request?: RequestInit) => Promise<void>} Under the name that the server gives it. */
async function download(path, request) {
  const response = await call(path, request);
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const name = /filename\*=UTF-8''(.*)/.exec(disposition) ?? /filename="(.*)"/.exec(disposition);
  save(await response.blob(), decodeURIComponent(name?.[1] ?? ""));
}

/**
 * A button to print, and one for each of the `files`, which are given by their names with their labels.
 * @type {(files: Record<string, string | false>, pathOf: (file: string) => string, request?: RequestInit) => Drawn}
 */
export function downloads(files, pathOf, request) {
  const buttons = Object.entries(files).map(
    ([file, label]) => label && actionButton(label, `save ${file}`, async () => download(pathOf(file), request)),
  );
  // What goes on paper may still be on its way.
  const printer = actionButton("Print", "print", () => settled().then(() => print()));
  return [actions(printer, buttons), Object.keys(files).map((file) => faultOf(`save ${file}`))];
}
