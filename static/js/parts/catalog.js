// The guides that a menu can offer: the lab's own, the built-in ones, and each design's targets.

import { jobPath, linkTo } from "../core/address.js";
import { isPassing, json } from "../core/api.js";
import { h, link, own } from "../core/dom.js";
import { ask, failure, need } from "../core/replies.js";
import { allDesigns, guideOf } from "./designs.js";
import { dateOf, editionOf, titleOf } from "./words.js";

/** @type {(job: Api.Job, size?: number) => string} A design's value in a menu. */
export const asDesigned = (job, size = job.outcome?.tabs) => `design:${job.id}:${size}`;

/** @param {string} value */
const designIn = (value) => (value.startsWith("design:") ? value.split(":").slice(1) : null);

/** @type {(job: Api.Job, size?: number) => string} */
const designTitle = (job, size) => `${titleOf(job, size)}, as designed`;

/** @type {(list?: Api.GuideList) => Known[]} The lab's own come first. While they load, there are none. */
export function knownGuides(list = ask("/v1/guides").value) {
  const known = (list?.guides ?? []).map((guide) => ({
    ...guide,
    value: guide.id ?? guide.name,
    title: guide.id ? `${guide.name} · ${editionOf(guide)}` : String(list?.titles[guide.name]),
  }));
  return [...known.filter(({ id }) => id), ...known.filter(({ id }) => !id)];
}

/**
 * The menu never falls back to another guide than the `chosen` one, even if that is gone. With `titleOf`, it has only
 * the finished and built-in guides that get a title.
 * @type {(own: Choices, chosen: string, titleOf?: (guide: Known) => string | false) => Choices}
 */
export function guideChoices(own, chosen, titleOf) {
  const [guides, designs] = [ask("/v1/guides").value, titleOf ? [] : allDesigns().value];
  const choices = [...own];
  for (const guide of knownGuides()) {
    const title = titleOf ? titleOf(guide) : guide.title;
    if (title) choices.push([guide.value, title]);
  }
  for (const job of designs ?? []) {
    const [id, size] = designIn(chosen) ?? [];
    for (const count of new Set([job.outcome?.tabs, id === job.id ? Number(size) : job.outcome?.tabs])) {
      choices.push([asDesigned(job, count), `${designTitle(job, count)} · ${dateOf(job)}`]);
    }
  }
  const isListed = choices.some(([value]) => value === chosen);
  return isListed ? choices : [...choices, [chosen, guides && designs ? "One that has been deleted" : "Loading…"]];
}

/** @param {boolean} hasDesigns Why a menu lacks some of its choices, if it does. */
export function catalogFault(hasDesigns) {
  const error = ask("/v1/guides").error ?? (hasDesigns ? allDesigns().error : undefined);
  return error && failure(error);
}

/** @type {(job: Api.Job, size: string) => Api.Tab[]} They are for the light of its teeth. */
const targetsOf = (job, size) =>
  guideOf(job, size).tabs.map(({ name, L, a, b }) => ({ name, L, a, b, ...job.result?.conditions }));

/** @param {string} value What a request takes for it. */
export async function sendableGuide(value) {
  const [id, size] = designIn(value) ?? [];
  if (!id) return value;
  const job = await json(jobPath(id));
  return JSON.stringify({ name: designTitle(job, Number(size)), tabs: targetsOf(job, size) });
}

/** @type {(value: string) => Api.Tab[] | undefined} */
export function tabsOf(value) {
  const [id, size] = designIn(value) ?? [];
  const job = id && ask(jobPath(id)).value;
  return job ? targetsOf(job, size) : knownGuides().find((guide) => guide.value === value)?.tabs;
}

/** @type {(value: string) => Api.Options | undefined} Those of the job, if it is a design's targets. */
export function optionsOf(value) {
  const [id] = designIn(value) ?? [];
  return id ? unlessGone(jobPath(id))?.options : undefined;
}

/** @type {(value: string) => Known | undefined} The guide, if it was finished from a design, whose basis it brings. */
export const finishedOf = (value) =>
  value ? knownGuides(need("/v1/guides")).find(({ id, job_id }) => id === value && job_id) : undefined;

/** @param {string} path */
function unlessGone(path) {
  const { error } = ask(path);
  return error && !isPassing(error) ? undefined : need(path);
}

/** @param {string} id Two editions that are made from one may give the same name to different colors. */
export function laterEditions(id) {
  const later = knownGuides().filter(({ edition_of }) => edition_of === id);
  const advice = ". Go on from the latest, or its names may be given to other colors.";
  return later.map(({ value, title }) =>
    h("p.warnings.on-page", "This guide was followed by ", link(linkTo("guide", value), own(title)), advice),
  );
}
