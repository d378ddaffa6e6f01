// Joins the page's parts, and shows the view that the address names.

import { address } from "./address.js";
import { prepareCheck, showCheck } from "./check.js";
import { showComparison } from "./compare.js";
import { prepareDesign, showDesign } from "./design.js";
import { part } from "./dom.js";
import { prepareFolds } from "./folds.js";
import { showHistory } from "./history.js";
import { followJob } from "./job.js";
import { showPicking } from "./pick.js";
import { prepareScore, showScore } from "./score.js";
import { showSheet } from "./sheet.js";
import { prepareTeeth } from "./teeth.js";

/** Aborted when the user goes elsewhere. */
let visit = new AbortController();

function route() {
  visit.abort();
  visit = new AbortController();
  const state = address();
  const tabs = state.get("tabs");
  /** @type {Record<string, (value: string) => unknown>} */
  const views = {
    design: () => showDesign(state, visit.signal),
    score: (id) => showScore(id, tabs),
    check: (id) => showCheck(id, tabs, visit.signal),
    history: showHistory,
    job: (id) => followJob(id, tabs, visit.signal),
    sheet: (id) => showSheet(id, tabs, visit.signal),
    pick: (id) => showPicking(id, tabs, visit.signal),
    compare: (ids) => showComparison(ids.split(","), visit.signal),
  };
  const view = Object.keys(views).find((name) => state.has(name)) ?? "design";
  for (const element of document.querySelectorAll("[data-view]")) {
    element.toggleAttribute("hidden", !element.matches(`[data-view~="${view}"]`));
  }
  for (const link of part("tasks").querySelectorAll("a")) {
    link.ariaCurrent = (link.hash.slice(1) || "design") === view ? "page" : null;
  }
  part("way").hidden = true;
  views[view](state.get(view) ?? "");
  scrollTo(0, 0);
  /** @type {HTMLElement | null} */ (document.querySelector("[data-view]:not([hidden]) > h1"))?.focus({
    preventScroll: true,
  });
}

prepareTeeth();
prepareDesign();
prepareScore();
prepareCheck();
prepareFolds();
document.querySelectorAll("[data-prints]").forEach((button) => button.addEventListener("click", () => print()));
addEventListener("hashchange", route);
route();
