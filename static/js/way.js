// The way of a guide, from teeth to the chair, and what each step loses.

import { linkTo } from "./address.js";
import { make, part } from "./dom.js";
import { expectedOf } from "./guides.js";
import { counted } from "./words.js";

/** @import { Designed, Figures, Job } from "./types.js" */

/** @param {Figures} figures */
const left = (figures) => Math.round((figures.new_patients ?? figures).percent);

/**
 * @param {Job} job
 * @param {Designed} guide
 * @param {string} view The step that the user is at.
 */
export function showWay(job, guide, view) {
  const designed = left({ ...guide.coverage, new_patients: guide.new_patients });
  const made = job.options.mixing_error !== null && guide.as_made ? left(guide.as_made) : null;
  const picked = guide.as_picked ? left(guide.as_picked) : null;
  /** @type {(before: number, after: number | null) => string} */
  const loss = (before, after) =>
    after === null ? "loss not counted" : `loses ${Math.max(before - after, 0)} of 100 teeth`;
  const expected = expectedOf(job, guide);
  const doubt = expected && `give or take ${Math.round((expected.high - expected.low) / 2)} of 100 teeth`;
  const steps = [
    ["again", "Teeth", doubt ?? counted(job.teeth_count, "tooth", "teeth")],
    ["job", "Design", loss(100, designed)],
    ["sheet", "Mix and fire", loss(designed, made)],
    ["check", "Check and fire again", "corrects the misses"],
    ["pick", "Pick", loss(made ?? designed, picked)],
  ];
  const items = steps.map(([step, name, note]) => {
    const href = linkTo(step, job.id, { tabs: step === "again" ? null : guide.tabs.length });
    return make(
      "li",
      {},
      make("a", { href, ariaCurrent: step === view ? "step" : null }, name, make("small", {}, note)),
    );
  });
  part("way").replaceChildren(make("ol", {}, ...items));
  part("way").hidden = false;
}
