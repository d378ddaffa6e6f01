// "How many tabs for 90%?" has one answer: the fewest on a curve whose figure to plan with reaches it.

import { linkTo } from "./address.js";
import { call, jobPath, json } from "./api.js";
import { attempt, input, make, part } from "./dom.js";
import { expectedOf, guidesOf, note } from "./guides.js";
import { numberIn } from "./numbers.js";
import { counted } from "./words.js";

/** @import { Job } from "./types.js" */

/** The curve starts this far below the count that was found, and ends this far above, since new patients take more. */
const [BELOW, ABOVE] = [2, 4];
const MOST_TABS = 100;

/**
 * A run on the same teeth, with some options changed.
 * @param {Job} job
 * @param {Record<string, unknown>} changes
 * @returns {Promise<Job>}
 */
function runAgain({ id, name, options }, changes) {
  const fields = Object.entries({ ...options, job_id: id, name, ...changes }).filter(([, value]) => value !== null);
  // A reload must not start a second run.
  const headers = { "Content-Type": "application/json", "Idempotency-Key": `${id} ${JSON.stringify(changes)}` };
  return json("/v1/jobs", { method: "POST", headers, body: JSON.stringify(Object.fromEntries(fields)) });
}

/**
 * A run for `target_percent` only says where the curve must lie. This puts that curve in its place.
 * @param {Job} scout
 * @param {string} target
 * @param {AbortSignal} visit
 */
export async function replaceByCurve(scout, target, visit) {
  const tabs = scout.result?.tabs.length ?? 1;
  const from = Math.max(tabs - BELOW, scout.options.fixed_tabs.length, 1);
  const to = Math.min(tabs + ABOVE, scout.options.candidates?.length ?? MOST_TABS, MOST_TABS);
  const { id } = await runAgain(scout, { target_percent: null, tabs, curve: { from, to }, validate: true });
  visit.throwIfAborted();
  note("targets", id, target);
  location.replace(linkTo("job", id, { target }));
  await call(jobPath(scout.id), { method: "DELETE" });
}

/**
 * @param {Job} job
 * @param {number} target
 * @returns {{ count: number | null, words: string, isSettled: boolean }}
 */
export function fewestFor(job, target) {
  const points = guidesOf(job).map((guide) => ({ count: guide.tabs.length, percent: expectedOf(job, guide)?.percent }));
  const [first, last] = [points[0], points[points.length - 1]];
  if (last.percent === undefined) {
    return {
      count: null,
      words: `How many tabs match ${target}% of new patients cannot be told without an estimate for them.`,
      isSettled: true,
    };
  }
  // As the table of the curve rounds it.
  const enough = points.find(({ percent = 0 }) => Number(percent.toFixed(1)) >= target);
  if (!enough) {
    return {
      count: null,
      words: `For ${target}% you need more than the ${last.count} tabs that were tried.`,
      isSettled: false,
    };
  }
  const isSettled = enough !== first || first.count <= Math.max(job.options.fixed_tabs.length, 1);
  const tabs = counted(enough.count, "tab", "tabs");
  const words = isSettled ? `For ${target}% you need ${tabs}.` : `${tabs} reach ${target}%, and fewer were not tried.`;
  return { count: enough.count, words, isSettled };
}

/**
 * The answer for a target, with a way to settle it if the curve does not.
 * @param {Job} job
 * @param {number} target
 */
export function answerFor(job, target) {
  const { words, isSettled } = fewestFor(job, target);
  return [words, " ", ...(isSettled ? [] : [scoutButton("Find out how many", job, target)])];
}

/**
 * A way on from a target that picking by eye did not reach.
 * @param {Job} job
 */
export function offerInstrument(job) {
  const { target_percent, picking_error } = job.options;
  if (job.error?.code !== "no_guide_found" || target_percent === null || !picking_error) return;
  const button = scoutButton("Find out for tabs picked with an instrument", job, target_percent, {
    picking_error: null,
  });
  part("job-problem").append(make("div", { className: "actions" }, button));
}

/** @type {(label: string, job: Job, target: number, more?: Record<string, unknown>) => HTMLElement} */
function scoutButton(label, job, target, more = {}) {
  const changes = { target_percent: target, tabs: null, curve: null, validate: false, objective: "coverage", ...more };
  const onclick = () =>
    attempt(part("job-problem"), async () => {
      location.hash = linkTo("job", (await runAgain(job, changes)).id, { target });
    });
  return make("button", { type: "button", onclick }, label);
}

/** @param {Job} job */
export function offerTarget(job) {
  part("target-form").onsubmit = (event) => {
    event.preventDefault();
    attempt(part("target-problem"), async () => {
      location.hash = linkTo("job", job.id, { target: numberIn(input("target")) });
    });
  };
}
