// The check of a guide's fired tabs.

import { finishedJobs, fragment, jobPath, json, sampleFile } from "./api.js";
import { attempt, find, input, make, own, part, select, table } from "./dom.js";
import { download } from "./downloads.js";
import { acceptFiles } from "./intake.js";
import { dateOf, titleOf } from "./words.js";

/** @import { Job, Tab } from "./types.js" */

const TITLE = "Check fired tabs";
const AXES = /** @type {const} */ (["L", "a", "b"]);
/** The design that `synthetic-fired.csv` belongs to. */
const SAMPLE = { name: "Synthetic firing", tabs: "10", design_for: "population", mixing_error: "1", validate: "true" };

/** @type {{ job: Job, tabs: string | null } | null} The guide being checked. */
let target = null;
/** Aborted when the user goes elsewhere. */
let visit = new AbortController().signal;
/** A check, or the design of the sample, that is under way. */
let pending = new AbortController();

/** @type {Map<string, File | string>} The last firing of each guide, for coming back. The server stores none. */
const firings = new Map();
/** @type {Map<string, string[]>} What was typed for each guide, field by field. */
const drafts = new Map();

export function prepareCheck() {
  acceptFiles(part("fired-drop"), (file) => attempt(part("check-problem"), () => check(file)));
  part("sample-check").onclick = () => attempt(part("check-problem"), checkSample);
  select("checked-job").onchange = () => (location.hash = `check=${select("checked-job").value}`);
}

/**
 * @param {string} id Empty until a guide is chosen.
 * @param {string | null} tabs The count of the curve's guide to use in place of the main one.
 * @param {AbortSignal} signal
 */
export function showCheck(id, tabs, signal) {
  visit = signal;
  attempt(part("check-problem"), () => chooseGuide(id, tabs));
}

/** Drops whatever is under way, and gives the signal for what takes its place. */
function overtake() {
  pending.abort();
  pending = new AbortController();
  return AbortSignal.any([visit, pending.signal]);
}

/** @type {(id: string, tabs: string | null) => Promise<void>} */
async function chooseGuide(id, tabs) {
  const signal = overtake();
  target = null;
  part("fired-input").hidden = part("checked").hidden = true;
  part("check-title").textContent = TITLE;
  /** @type {Job | null} */
  const job = id ? await json(jobPath(id), { signal }) : null;
  const others = (await finishedJobs()).filter((other) => other.id !== id);
  signal.throwIfAborted();
  select("checked-job").replaceChildren(
    job ? new Option(titleOf(job, tabs), id) : new Option(others.length ? "Choose one" : "None yet", ""),
    ...others.map((other) => new Option(`${titleOf(other)}, ${dateOf(other)}`, other.id)),
  );
  target = job && { job, tabs };
  if (!job) return;
  part("check-title").replaceChildren(`${TITLE}: `, own(titleOf(job, tabs)));
  const guide = job.result?.curve.find((point) => String(point.tabs.length) === tabs) ?? job.result;
  offerTyping(guide?.tabs ?? [], `${id} ${tabs}`);
  part("fired-input").hidden = false;
  const earlier = firings.get(`${id} ${tabs}`);
  if (earlier) await check(earlier);
}

/**
 * @param {Tab[]} tabs
 * @param {string} guide Its key among the drafts.
 */
function offerTyping(tabs, guide) {
  const rows = tabs.map(({ name = "" }) => ({
    name,
    fields: AXES.map((axis) => make("input", { type: "number", step: "any", ariaLabel: `${name} ${axis}*` })),
  }));
  const begun = () => rows.filter(({ fields }) => fields.some((field) => field.value !== ""));
  part("fired-fields").replaceChildren(
    table(
      ["Tab", "L*", "a*", "b*"],
      rows.map(({ name, fields }) => [own(name), ...fields]),
    ),
  );
  const form = find("fired-form", HTMLFormElement);
  const all = rows.flatMap(({ fields }) => fields);
  const requireWholeColors = () => {
    const required = begun();
    rows.forEach((row) => row.fields.forEach((field) => (field.required = required.includes(row))));
  };
  drafts.get(guide)?.forEach((value, position) => (all[position].value = value));
  requireWholeColors();
  form.oninput = () => {
    overtake();
    drafts.set(
      guide,
      all.map(({ value }) => value),
    );
    requireWholeColors();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    const fired = begun().map(({ name, fields: [L, a, b] }) => ({ name, L: +L.value, a: +a.value, b: +b.value }));
    attempt(part("check-problem"), async () => {
      if (fired.length === 0) throw new Error("Type the measured color of at least one tab.");
      await check(JSON.stringify({ tabs: fired }));
    });
  };
}

/** @param {File | string} body */
async function check(body) {
  if (!target) return;
  const { job, tabs } = target;
  const request = { method: "POST", body };
  const signal = overtake();
  part("checked").hidden = true;
  if (body instanceof File && body.size === 0) throw new Error("The file is empty.");
  /** @type {{ mixing_error: number | null }} */
  const { mixing_error } = await json(jobPath(job.id, "check", { tabs }), { ...request, signal });
  const report = await fragment(jobPath(job.id, "check/html", { tabs, fragment: "true" }), {
    ...request,
    signal,
  });
  firings.set(`${job.id} ${tabs}`, body);
  part("check-report").replaceChildren(...report);
  part("check-workbook").onclick = () =>
    attempt(part("check-problem"), () => download(jobPath(job.id, "check/xlsx", { tabs }), request));
  Object.assign(part("redesign"), {
    href: `#again=${job.id}&mixing_error=${mixing_error?.toFixed(2)}${tabs ? `&tabs=${encodeURIComponent(tabs)}` : ""}`,
    textContent: `Design again with a mixing error of ${mixing_error?.toFixed(2)}`,
    hidden: mixing_error === null || mixing_error > Number(input("mixing_error").max),
  });
  part("checked").hidden = false;
  /** @type {HTMLElement | null} */ (part("check-report").querySelector(".summary"))?.focus();
}

async function checkSample() {
  const signal = overtake();
  part("check-status").textContent = "Designing a synthetic guide to check…";
  try {
    const body = new FormData();
    body.append("file", await sampleFile("synthetic-clinic-300.csv"));
    body.append("ceramics", await sampleFile("synthetic-ceramics.csv"));
    const fired = await sampleFile("synthetic-fired.csv");
    Object.entries(SAMPLE).forEach(([name, value]) => body.append(name, value));
    /** @type {Job} */
    const { id } = await json("/v1/jobs", { method: "POST", body, headers: { Prefer: "wait=120" }, signal });
    history.replaceState(null, "", `#check=${id}`);
    await chooseGuide(id, null);
    await check(fired);
  } finally {
    part("check-status").textContent = "";
  }
}
