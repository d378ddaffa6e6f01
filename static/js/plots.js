// Brings a report's plots to life, and saves them.

import { make, quietButton } from "./dom.js";
import { save } from "./downloads.js";

const SVG = "http://www.w3.org/2000/svg";
/** Drawing programs know these as attributes, and few know style sheets. */
const LOOKS = ["fill", "stroke", "stroke-width", "stroke-linecap", "stroke-dasharray", "font-size", "font-weight"];

/** @param {HTMLElement} report */
export function lightTeethOfTabs(report) {
  /** @param {EventTarget | null} target */
  const light = (target) => {
    const tab = target instanceof Element ? target.closest("[data-tab]:not(.family)")?.getAttribute("data-tab") : null;
    report.classList.toggle("pointing", Boolean(tab));
    report
      .querySelectorAll("[data-tab]")
      .forEach((each) => each.classList.toggle("lit", each.getAttribute("data-tab") === tab));
  };
  report.onpointermove = report.onpointerdown = ({ target }) => light(target);
  report.onpointerleave = () => light(null);
  for (const tab of report.querySelectorAll("li[data-tab]")) {
    tab.setAttribute("tabindex", "0");
    tab.addEventListener("focus", () => light(tab));
    tab.addEventListener("blur", () => light(null));
  }
}

/**
 * @param {HTMLElement} report
 * @param {string} id
 */
export function linkCurve(report, id) {
  for (const stop of report.querySelectorAll(".stop")) {
    const link = document.createElementNS(SVG, "a");
    link.setAttribute("href", `#job=${id}&tabs=${stop.getAttribute("data-count")}`);
    link.append(...stop.children);
    stop.append(link);
  }
}

/**
 * @param {HTMLElement} report
 * @param {string | null} name The job's.
 */
export function offerPlotFiles(report, name) {
  const words = name?.slice(0, 60).match(/[\p{L}\p{N}]+/gu) ?? [];
  for (const plot of report.querySelectorAll(".plot")) {
    const file = [...words, `${plot.getAttribute("data-name")}.svg`].join("-");
    const button = quietButton("Save as SVG", () => save(standalone(plot), file));
    button.ariaLabel = `Save as SVG: ${plot.ariaLabel}`;
    const figure = make("div", { className: "savable" });
    plot.replaceWith(figure);
    figure.append(plot, button);
  }
}

/** @param {Element} plot */
function standalone(plot) {
  const copy = /** @type {Element} */ (plot.cloneNode(true));
  const originals = plot.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((element, position) => {
    const style = getComputedStyle(originals[position]);
    for (const look of LOOKS) element.setAttribute(look, style.getPropertyValue(look));
  });
  // Without `paint-order`, a label's halo would hide the label.
  copy.querySelectorAll("text").forEach((text) => text.setAttribute("stroke", "none"));
  copy.querySelectorAll(".target").forEach((target) => target.remove());
  copy.querySelectorAll("a").forEach((link) => link.replaceWith(...link.children));
  copy.prepend(Object.assign(document.createElementNS(SVG, "title"), { textContent: plot.ariaLabel }));
  copy.setAttribute("font-family", "sans-serif");
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}
