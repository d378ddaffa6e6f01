// A job's report, the next step, and its files. The screen and the files are drawn from one selection.

import { jobPath, linkTo } from "../core/address.js";
import { sending, session } from "../core/api.js";
import { actions, h, heading, linkButton, own } from "../core/dom.js";
import { isPrinting } from "../core/drawing.js";
import { ask, section } from "../core/replies.js";
import { knownGuides } from "../parts/catalog.js";
import { curlFor } from "../parts/curl.js";
import { shownDesign } from "../parts/designs.js";
import { downloads } from "../parts/downloads.js";
import { numberField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { idsChoice, idsTick, passesIdsOn, WITH_IDS } from "../parts/ids.js";
import { copyButton, fold, folded, hasClass, lively, needReport, openFolds, sourceOf } from "../parts/report.js";
import { rivalOf } from "../parts/rival.js";
import { way } from "../parts/way.js";
import { titleOf } from "../parts/words.js";

const NAMELESS = "nameless matches";
const FILES = {
  "report.html": "Report as a file",
  "report.xlsx": "Excel workbook",
  "tabs.csv": "Tabs as CSV",
  "tabs.cgats": "Tabs as CGATS",
  "matches.csv": "Matches as CSV, with ids",
  [NAMELESS]: "Matches without ids",
};

/** @type {(form: Form, job: Api.Job, changes: object) => Promise<{ goTo: string }>} A new run, which leaves this one alone. */
export async function runAgain(form, { id, options }, changes) {
  // The colors are those of this job, so any question about their light has been answered.
  const request = { ...options, job_id: id, confirm_light: true, ...changes };
  const job = await form.create("/v1/jobs", sending("POST", request));
  return { goTo: linkTo("job", job.id) };
}

/** @param {Api.Job} job */
export function resultView(job) {
  const { guide, tabs } = shownDesign(job.id);
  const pathOf = (/** @type {Values} */ values) => jobPath(job.id, "report.html", { tabs, ...values, fragment: true });
  const rival = rivalOf("rival", (values) => pathOf({ ...values, ...WITH_IDS }));
  const shown = () => {
    const [onScreen, forPaper] = [needReport(pathOf({ ...rival.shown, ...WITH_IDS })), pathOf(rival.shown)];
    if (passesIdsOn()) return onScreen;
    // Printing cannot wait for a reply.
    ask(forPaper, sourceOf(forPaper));
    return isPrinting() ? needReport(forPaper) : onScreen;
  };
  const filePath = (/** @type {string} */ file) =>
    file === NAMELESS
      ? jobPath(job.id, "matches.csv", { tabs, without_ids: true })
      : jobPath(job.id, file, { tabs, ...rival.values, ...idsChoice() });
  const files = { ...FILES, "model.mps": job.options.grid_step !== 0 && "Model for other solvers" };
  const command = () => [
    h("pre#curl", curlFor(job, knownGuides(), session.key)),
    copyButton("Copy the command", "#curl"),
  ];
  const filesFold = [
    idsTick(),
    downloads(files, filePath),
    h("details", h("summary", "The same request with curl"), section("div", command)),
  ];
  return [
    way(job, guide, "job"),
    heading(own(titleOf(job, tabs))),
    section("div#report", () => report(job, tabs, shown(), rival)),
    fold("files", h("h2", "Print and download"), filesFold, "on-page"),
  ];
}

/** @type {(job: Api.Job, tabs: number, shown: Shape, rival: ReturnType<typeof rivalOf>) => Drawn} */
function report(job, tabs, shown, rival) {
  const rivals = rival.menu(({ title }) => title, { open: [...new Set([...openFolds(), "compared"])].join(" ") });
  const label = job.options.ceramics ? "Next: the mixing sheet" : "Next: mix and fire";
  const nextStep = actions(linkButton(linkTo("sheet", job.id, { tabs }), label, "primary"), rivals);
  return lively(shown, job.name, (shape) => {
    if (hasClass(shape, "picture")) return [shape, h("div#next-step", nextStep, rival.fault)];
    if (hasClass(shape, "stop")) {
      const href = linkTo("job", job.id, {
        tabs: shape.props["data-count"],
        ...rival.inAddress,
        open: openFolds().join(" "),
      });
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
