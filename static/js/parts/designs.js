// A job's guides: its main one, and those of its curve.

import { address, jobPath } from "../core/address.js";
import { json } from "../core/api.js";
import { ask, need, refresh } from "../core/replies.js";

/** @param {Api.Job} job From the least to the greatest. */
export const sizesOf = ({ result }) =>
  [...new Set(result ? [result, ...result.curve].map(({ tabs }) => tabs.length) : [])].sort((one, two) => one - two);

/** @type {(job: Api.Job, size?: string | number | null) => Api.DesignedGuide} Without a size, it is the main guide. */
export function guideOf({ result }, size) {
  const guide = size && result ? [result, ...result.curve].find(({ tabs }) => tabs.length === Number(size)) : result;
  if (!guide) throw new Error(size ? `This design has no guide of ${size} tabs.` : "This design has no guide yet.");
  return guide;
}

/** @param {string} id The job's guide that the address names. */
export function shownDesign(id) {
  /** @type {Api.Job} */
  const job = need(jobPath(id));
  const guide = guideOf(job, address().get("tabs"));
  return { job, guide, tabs: guide.tabs.length };
}

/** @type {(job: Api.Job, tabs: number, shown: Api.FiringStatus) => Promise<void>} Before anything is stored on top of it. */
export async function refuseIfOutdated(job, tabs, shown) {
  const now = await json(jobPath(job.id, "firings", { tabs }));
  if (JSON.stringify(now.firings) === JSON.stringify(shown.firings)) return;
  await refresh();
  throw new Error(
    "The firings have changed meanwhile, and are now shown as they are. Look again, and then store this.",
  );
}

/** @returns {{ value?: Api.Job[], error?: Error }} Every job that has a guide, from the newest. */
export const allDesigns = () => ask("designs", { load: loadDesigns });

/** @returns {Api.Job[]} */
export const needDesigns = () => need("designs", { load: loadDesigns });

async function loadDesigns() {
  const jobs = [];
  for (let cursor = ""; ;) {
    /** @type {Api.JobList} */
    const page = await json(`/v1/jobs?limit=200${cursor}`);
    jobs.push(...page.jobs.filter((job) => job.outcome));
    if (!page.next_cursor) return jobs;
    cursor = `&cursor=${page.next_cursor}`;
  }
}
