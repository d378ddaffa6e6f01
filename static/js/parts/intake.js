// The three ways to hand over a file: picking, dropping and pasting.

import { button, h } from "../core/dom.js";

let uploads = 0;

/** @param {string} text */
export const cellsAsFile = (text) => new File([text], "pasted cells");

/**
 * The file as it is now. A browser refuses to send one that was saved again after it was chosen.
 * @type {(file: File | null, hints?: Hints) => Promise<Upload>}
 */
export async function uploadOf(file, hints = {}) {
  const number = ++uploads;
  const bytes = await file?.arrayBuffer().catch(() => new ArrayBuffer(0));
  if (bytes?.byteLength === 0) throw new Error(`The file “${file?.name}” is empty, or cannot be opened.`);
  return { number, file: file && bytes ? new File([bytes], file.name) : null, hints };
}

/** @type {(label: string, id: string, take: (...files: File[]) => unknown, multiple?: boolean) => Drawn} */
export function fileButton(label, id, take, multiple = false) {
  /** @param {{ target: HTMLInputElement }} event */
  const onchange = ({ target }) => {
    if (target.files?.length) take(...target.files);
    target.value = "";
  };
  const picker = h("input", { id, type: "file", hidden: true, multiple, onchange });
  return [button(label, () => document.getElementById(id)?.click()), picker];
}

/**
 * It takes what is dropped on it, or pasted while it has the focus. An empty one takes a paste anywhere.
 * @type {(isEmpty: boolean, take: (...files: File[]) => unknown, ...children: Drawn[]) => Drawn}
 */
export const dropZone = (isEmpty, take, ...children) =>
  h("div", { key: "drop", class: isEmpty ? "drop empty" : "drop", tabindex: -1, onfile: take }, children);

/** @type {(zone: Element | null, files: Iterable<File>) => unknown} */
const hand = (zone, [...files]) => zone && files.length > 0 && Reflect.get(zone, "onfile")(...files);

document.addEventListener("paste", ({ target, clipboardData }) => {
  if (!(target instanceof Element) || target.matches("input, textarea")) return;
  // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
  const text = clipboardData?.getData("text/plain");
  const zone = document.activeElement?.closest(".drop") ?? document.querySelector(".drop.empty");
  hand(zone, text ? [cellsAsFile(text)] : (clipboardData?.files ?? []));
});

// A file that is dropped anywhere else would take the place of the page.
for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(kind, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const zone = /** @type {Element} */ (event.target).closest(".drop");
    zone?.toggleAttribute("data-over", kind === "dragover");
    event.dataTransfer.dropEffect = zone ? "copy" : "none";
    if (kind === "drop") hand(zone, event.dataTransfer.files);
  });
}
