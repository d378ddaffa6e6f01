// A report that the server drew, with the controls that only the page can give it.

import { actionButton, actionOf } from "../core/actions.js";
import { address, amendAddress } from "../core/address.js";
import { fragment } from "../core/api.js";
import { actions, h, rewrite } from "../core/dom.js";
import { isPrinting } from "../core/drawing.js";
import { need } from "../core/replies.js";
import { save } from "./downloads.js";
import { withLabels } from "./labels.js";
import { standalone } from "./svg.js";

/** @type {Record<string, [label: string, selector: string] | undefined>} What can be copied from a report's parts. */
const COPIED = {
  paper: ["Copy the table", "[data-part=paper] table"],
  methods: ["Copy the methods", "[data-part=methods] p"],
};

/** @param {string} path */
export const sourceOf = (path) => ({ load: () => fragment(path) });

/** @type {(path: string) => Shape} */
export const needReport = (path) => need(path, sourceOf(path));

/** @type {(shape: Shape, name: string) => boolean} */
export const hasClass = (shape, name) => shape.props.class?.split(" ").includes(name) ?? false;

/**
 * `name` goes into those of the plots' files. `change` may add to any shape in it.
 * @type {(report: Shape, name?: string | null, change?: (shape: Shape) => Drawn) => Drawn}
 */
export function lively(report, name, change) {
  const drawn = rewrite(report, (shape) => {
    if (hasClass(shape, "plot")) return savable(shape, name ?? "");
    if (shape.tag === "li" && shape.props["data-tab"]) return h("li", { ...shape.props, tabindex: 0 }, shape.children);
    const isServersWords = hasClass(shape, "warnings") || hasClass(shape, "summary");
    const worded = isServersWords ? relabelled(shape) : copiable(shape);
    return change?.(worded) ?? worded;
  });
  const handlers = { onpointermove: light, onpointerdown: light, onpointerleave: light, onkeyup: light };
  return h("div.drawn", handlers, drawn);
}

/** @type {(shape: Shape) => Shape} The button follows what it copies, which is the first thing under the heading. */
function copiable(shape) {
  const copied = COPIED[shape.props["data-part"]];
  if (!copied) return shape;
  const [title, first, ...rest] = shape.children.filter((child) => typeof child === "object");
  return h(shape.tag, shape.props, title, first, copyButton(...copied), rest);
}

/** @type {(shape: Shape) => Shape} */
const relabelled = ({ tag, props, children }) =>
  h(tag, props, ...children.map((child) => (typeof child === "string" ? withLabels(child) : relabelled(child))));

/** @param {Event} event Pointing at a tab lights its teeth. */
function light({ currentTarget, target }) {
  const report = /** @type {Element} */ (currentTarget);
  const tab = /** @type {Element} */ (target).closest("[data-tab]:not(.family)")?.getAttribute("data-tab");
  report.classList.toggle("pointing", Boolean(tab));
  for (const each of report.querySelectorAll("[data-tab]")) {
    each.classList.toggle("lit", each.getAttribute("data-tab") === tab);
  }
}

/** @type {(plot: Shape, name: string) => Drawn} */
function savable(plot, name) {
  const file = [...(name.slice(0, 60).match(/[\p{L}\p{N}]+/gu) ?? []), `${plot.props["data-name"]}.svg`].join("-");
  const onclick = (/** @type {any} */ { target }) => save(standalone(target.previousElementSibling), file);
  const props = { type: "button", onclick, "aria-label": `Save as SVG: ${plot.props["aria-label"]}` };
  return h("div.savable", plot, h("button.quiet", props, "Save as SVG"));
}

/** The names of the folds that are open. */
export const openFolds = () => address().get("open")?.split(" ") ?? [];

/** @type {(name: string, title: Drawn, content: Drawn, kind?: string) => Drawn} */
export function fold(name, title, content, kind = "") {
  const isOpen = openFolds().includes(name);
  /** @param {Event} event */
  const onclick = (event) => {
    event.preventDefault();
    amendAddress({ open: (isOpen ? openFolds().filter((other) => other !== name) : [...openFolds(), name]).join(" ") });
  };
  return h(
    `details#part-${name}.fold.${kind}`,
    { open: isOpen || isPrinting() },
    h("summary", { onclick }, title),
    content,
  );
}

/** @type {(section: Shape, ...more: Drawn[]) => Drawn} One of a report's, with `more` at its top. */
export function folded({ props, children }, ...more) {
  const title = children.find((child) => typeof child === "object" && child.tag === "h2");
  const body = children.filter((child) => child !== title);
  return fold(props["data-part"], title, h("section", props, more, body));
}

/** @type {(label: string, selector: string) => Drawn} A table goes as cells, for a word processor or a spreadsheet. */
export function copyButton(label, selector) {
  const copy = async () => {
    const source = /** @type {HTMLElement} */ (document.querySelector(selector));
    getSelection()?.selectAllChildren(source);
    try {
      await navigator.clipboard.write([new ClipboardItem(formsOf(source))]);
      return { news: "Copied." };
    } catch {
      // Browsers keep the clipboard from pages that are not served over HTTPS.
      return { news: "Selected. Press Ctrl+C to copy." };
    }
  };
  return actions(actionButton(label, label, copy), h("span.note", { role: "status" }, actionOf(label).news));
}

/** @type {(source: HTMLElement) => Record<string, string>} */
function formsOf(source) {
  if (!(source instanceof HTMLTableElement)) return { "text/plain": source.textContent };
  const copy = /** @type {HTMLTableElement} */ (source.cloneNode(true));
  // A spreadsheet would take a name such as "=1+1" for a formula.
  for (const name of copy.querySelectorAll("tbody th")) {
    name.textContent = name.textContent.replace(/\s/g, " ").replace(/^[-=+@]/, "'$&");
  }
  const lines = [...copy.rows].map((row) => [...row.cells].map((cell) => cell.textContent).join("\t"));
  return { "text/plain": lines.join("\n"), "text/html": copy.outerHTML };
}
