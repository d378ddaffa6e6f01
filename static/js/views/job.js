// Follows a job from the queue to its end.

import { actionButton } from "../core/actions.js";
import { address, jobPath, linkTo } from "../core/address.js";
import { call, Refusal } from "../core/api.js";
import { actions, h, heading, linkButton, own } from "../core/dom.js";
import { ask, need, poll } from "../core/replies.js";
import { Form } from "../parts/form.js";
import { renameButton } from "../parts/keeping.js";
import { asksFor, faultOf, questionOf } from "../parts/remedies.js";
import { strip } from "../parts/swatches.js";
import { titleOf } from "../parts/words.js";
import { resultView, runAgain } from "./result.js";

const POLL_MS = 200;
const WORKING = { "aria-label": "Working" };
/** @type {Record<string, string>} */
const PHASES = {
  queued: "Waiting for a free worker.",
  sites: "Listing the colors that could be tabs.",
  validation: "Estimating how it will do for new patients.",
  polish: "Fine-tuning the tabs.",
  done: "Writing the report.",
};

/** @param {Api.Job} job */
export const isRunning = ({ status }) => status === "queued" || status === "running";

/** @param {string} id */
export function jobView(id) {
  /** @type {Api.Job} */
  const job = need(jobPath(id));
  if (isRunning(job)) return progressView(job);
  const again = linkTo("again", id, { tabs: address().get("tabs") });
  return [
    job.result && !job.error ? resultView(job) : failureView(job),
    actions(linkButton(again, "Change the settings"), renameButton(jobPath(id), job.name)),
  ];
}

/** @type {(job: Api.Job) => Drawn} It keeps asking while the server is away, since the job outlives a restart. */
function progressView({ id, status, options, progress }) {
  const reply = ask(jobPath(id));
  poll(reply, POLL_MS);
  const [elapsed, expected, limit] = [progress?.elapsed_s ?? 0, progress?.expected, options.time_limit_s];
  const phase = PHASES[status === "queued" ? status : (progress?.phase ?? "sites")] ?? "Searching for a better guide.";
  const cancel = async () => void (await call(jobPath(id, "cancel"), { method: "POST" }));
  const figure = expected && [h("b.expected", `${expected.percent.toFixed(0)}%`), " of new patients’ teeth"];
  return [
    heading("Designing your guide"),
    h("p.lead", { role: "status" }, reply.error ? "The server cannot be reached. Still trying." : phase),
    h("progress", limit ? { "aria-label": "Share of the time limit used", value: elapsed / limit } : WORKING),
    h("p.note", `${Math.floor(elapsed)} ${limit ? `of at most ${limit} s` : "s so far"}`),
    actions(actionButton("Stop and keep the best so far", "cancel", cancel)),
    faultOf("cancel"),
    progress?.tabs && h("h2", "The best guide so far"),
    figure && h("p#first-figure", figure, " should get a matching tab. This may still change."),
    progress?.tabs && h("div#so-far", strip(progress.tabs)),
  ];
}

/** @type {(job: Api.Job) => Drawn} */
function failureView(job) {
  const error = job.error ? new Refusal(job.error) : new Error("The job was stopped before it had a guide.");
  const mayUseInstrument = asksFor(error, "picked_by");
  if (mayUseInstrument) error.message = job.error?.finding ?? error.message;
  const withInstrument = () => runAgain(new Form("instrument"), job, { picked_by: "instrument", picking_error: null });
  return [
    heading(own(titleOf(job))),
    questionOf(error),
    mayUseInstrument &&
      actions(actionButton("Find out for tabs picked with an instrument", "instrument", withInstrument)),
    faultOf("instrument"),
  ];
}
