// The way of a guide, from teeth to the chair, and what each step loses.

import { linkTo } from "../core/address.js";
import { h, link } from "../core/dom.js";
import { counted } from "./words.js";

/** @param {{ percent: number, new_patients?: { percent: number } | null }} figures */
const left = (figures) => Math.round((figures.new_patients ?? figures).percent);

/** @type {(before: number, after: number | null) => string} */
const loss = (before, after) =>
  after === null ? "loss not counted" : `costs ${counted(Math.max(before - after, 0), "match", "matches")} in 100`;

/** @type {(job: Api.Job, guide: Api.DesignedGuide, view: string, status?: Api.FiringStatus) => Drawn} */
export function way(job, guide, view, status) {
  const designed = left({ ...guide.coverage, new_patients: guide.new_patients });
  const made = guide.as_made ? left(guide.as_made) : null;
  const picked = guide.as_picked ? left(guide.as_picked) : null;
  const { expected } = guide;
  const doubt = expected && `give or take ${Math.round((expected.high - expected.low) / 2)} in 100`;
  const steps = [
    ["again", "Teeth", doubt ?? counted(job.teeth_count, "tooth", "teeth")],
    ["job", "Design", loss(100, designed)],
    ["sheet", "Mix and fire", loss(designed, made)],
    ["check", "Check and fire again", "corrects the misses"],
    ["finish", "Finish and pick", loss(made ?? designed, picked)],
  ];
  const items = steps.map(([step, name, words]) => {
    const href = linkTo(step, job.id, { tabs: guide.tabs.length });
    return h("li", h("a", { href, "aria-current": step === view && "step" }, name, h("small", words)));
  });
  const fired = status?.firings.length === 0 && status.fired_guides.at(-1);
  const toFired = fired && link(linkTo(view, job.id, { tabs: fired }), `the guide of ${fired} tabs`);
  const warning = toFired && h("p.warnings", "This size was never fired. Your firings are of ", toFired, ".");
  return h("nav.way.on-page", { "aria-label": "The way of this guide" }, h("ol", items), warning);
}
