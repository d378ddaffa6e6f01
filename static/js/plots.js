// Brings a report's plots to life, and saves them.

import { make, makeSvg, quietButton } from "./dom.js";
import { save } from "./downloads.js";
import { standalone } from "./svg.js";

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
    stop.append(
      makeSvg("a", { href: `#job=${id}&tabs=${stop.getAttribute("data-count")}&open=curve` }, ...stop.children),
    );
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
