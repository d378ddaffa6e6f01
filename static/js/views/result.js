// A job's report, the next step, and its files. The screen and the files are drawn from one selection.

import { address, amendAddress, jobPath, linkTo } from "../core/address.js";
import { sending, session } from "../core/api.js";
import { actions, h, heading, linkButton, own } from "../core/dom.js";
import { ask, failure, section } from "../core/replies.js";
import { guideChoices, knownGuides } from "../parts/catalog.js";
import { inlineMenu, tick } from "../parts/controls.js";
import { curlFor } from "../parts/curl.js";
import { shownDesign } from "../parts/designs.js";
import { downloads } from "../parts/downloads.js";
import { numberField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { copyButton, fold, folded, hasClass, lively, needReport, openFolds, sourceOf } from "../parts/report.js";
import { way } from "../parts/way.js";
import { titleOf } from "../parts/words.js";

const FILES = {
  "report.html": "Report as a file",
  "report.xlsx": "Excel workbook",
  "tabs.csv": "Tabs as CSV",
  "tabs.cgats": "Tabs as CGATS",
  "matches.csv": "Matches as CSV",
};

/** @type {(form: Form, job: Api.Job, changes: object) => Promise<{ goTo: string }>} A new run, which leaves this one alone. */
export async function runAgain(form, { id, options }, changes) {
  const job = await form.create("/v1/jobs", sending("POST", { ...options, job_id: id, ...changes }));
  return { goTo: linkTo("job", job.id) };
}

/** @param {Api.Job} job */
export function resultView(job) {
  const { guide, tabs } = shownDesign(job.id);
  const selection = { tabs, without_ids: address().has("without_ids"), compare: address().get("rival") };
  const files = { ...FILES, "model.mps": job.options.grid_step !== 0 && "Model for other solvers" };
  const command = () => [
    h("pre#curl", curlFor(job, knownGuides(), session.key)),
    copyButton("Copy the command", "#curl"),
  ];
  const filesFold = [
    tick("Leave out patients’ ids", selection.without_ids, (without_ids) => amendAddress({ without_ids })),
    downloads(files, (file) => jobPath(job.id, file, selection)),
    h("details", h("summary", "The same request with curl"), section("div", command)),
  ];
  return [
    way(job, guide, "job"),
    heading(own(titleOf(job, tabs))),
    section("div#report", () => report(job, tabs, selection)),
    fold("files", h("h2", "Print and download"), filesFold, "on-page"),
  ];
}

/** @type {(job: Api.Job, tabs: number, selection: Values) => Drawn} */
function report(job, tabs, selection) {
  const pathOf = (/** @type {Values} */ values) => jobPath(job.id, "report.html", { ...values, fragment: true });
  const [compared, rival] = [ask(pathOf(selection), sourceOf(pathOf(selection))), String(selection.compare ?? "")];
  const open = [...new Set([...openFolds(), "compared"])].join(" ");
  const choices = guideChoices([["", "No other guide"]], rival, ({ title }) => title);
  const rivals = inlineMenu("rival", choices, rival, (rival) => amendAddress({ rival, open }));
  const label = job.options.ceramics ? "Next: the mixing sheet" : "Next: mix and fire";
  const nextStep = actions(linkButton(linkTo("sheet", job.id, { tabs }), label, "primary"), rivals);
  const fault = rival && compared.error && failure(compared.error);
  // The report without the rival stands in until that has been scored.
  return lively(compared.value ?? needReport(pathOf({ ...selection, compare: null })), job.name, (shape) => {
    if (hasClass(shape, "picture")) return [shape, h("div#next-step", nextStep, fault)];
    if (hasClass(shape, "stop")) {
      const href = linkTo("job", job.id, { tabs: shape.props["data-count"], rival, open: openFolds().join(" ") });
      return h("g", shape.props, h("a", { href }, shape.children));
    }
    const part = shape.props["data-part"];
    return part && folded(shape, part === "curve" && section("div", () => targetForm(job)));
  });
}

/** @param {Api.Job} job */
function targetForm(job) {
  const form = new Form(`target ${job.id}`);
  const field = numberField(form, "expected_percent");
  const send = async () => {
    const [[, percent]] = await entriesOf([field]);
    return runAgain(form, job, { tabs: null, target_percent: null, curve: null, expected_percent: Number(percent) });
  };
  return form.around(send, grid([field]), form.submit("Find the number of tabs"));
}
