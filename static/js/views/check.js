// A guide as its firings have left it.

import { actionButton } from "../core/actions.js";
import { address, amendAddress, jobPath, linkTo } from "../core/address.js";
import { call, sampleFile, sending } from "../core/api.js";
import { specOf } from "../core/description.js";
import { actions, h, heading, link, linkButton, note, own } from "../core/dom.js";
import { focusOn } from "../core/drawing.js";
import { need, refresh, section } from "../core/replies.js";
import { asChoices, inlineMenu } from "../parts/controls.js";
import { needDesigns, shownDesign, sizesOf } from "../parts/designs.js";
import { downloads } from "../parts/downloads.js";
import { deleteButton } from "../parts/keeping.js";
import { faultOf } from "../parts/remedies.js";
import { hasClass, lively, needReport } from "../parts/report.js";
import { way } from "../parts/way.js";
import { counted, dateOf, resultOf, titleOf } from "../parts/words.js";
import { designSample } from "./design.js";
import { firingForm } from "./firing.js";

const TITLE = "Check fired tabs";
const LEAD = "Measure the tabs that you fired, and see which to keep. Each firing improves the recipes for the next.";
/** A smaller miss is not worth another design. */
const LEAST_MISS = 0.05;

/** @param {string} id */
export function checkView(id) {
  if (!id) return choiceView();
  if (!address().has("tabs")) {
    /** @type {Api.FiringStatus} */
    const { fired_guides } = need(jobPath(id, "firings"));
    amendAddress({ tabs: fired_guides.at(-1) ?? shownDesign(id).tabs });
  }
  const { job, guide, tabs } = shownDesign(id);
  /** @type {Api.FiringStatus} */
  const status = need(jobPath(id, "firings", { tabs }));
  const corrected = address().get("correct");
  const turnTo = (/** @type {string} */ size) => (amendAddress({ tabs: size }), focusOn("#size"));
  const sizes = inlineMenu("size", asChoices(sizesOf(job)), String(tabs), turnTo);
  return [
    way(job, guide, "check", status),
    heading([`${TITLE}: `, own(titleOf(job, tabs))], LEAD),
    !corrected && sizesOf(job).length > 1 && actions(sizes),
    !corrected && status.firings.length > 0 && statusView(job, tabs, status),
    firingForm(job, guide, status, corrected),
  ];
}

function choiceView() {
  const trySample = async () => {
    const id = await designSample("Synthetic firing", { Prefer: "wait=120" });
    await call(jobPath(id, "firings"), { method: "POST", body: await sampleFile("synthetic-fired.csv") });
    return { goTo: linkTo("check", id) };
  };
  /** @param {Api.Job} job */
  const entry = (job) =>
    h("li", link(linkTo("check", job.id), own(titleOf(job))), note(dateOf(job), " · ", resultOf(job)));
  const designs = () =>
    needDesigns().length > 0 ? h("ul.history", needDesigns().map(entry)) : note("There is none yet.");
  const sample = [actions(actionButton("Try a simulated firing", "sample", trySample)), faultOf("sample")];
  return [heading(TITLE, LEAD), sample, h("h2.step", "Which design did you mix?"), section("div", designs)];
}

/** @type {(job: Api.Job, tabs: number, status: Api.FiringStatus) => Drawn} */
function statusView(job, tabs, status) {
  const { firings, next_firing, mixing_error, mixing_error_range } = status;
  /** @type {(file: string, fragment?: boolean) => string} */
  const pathOf = (file, fragment) => jobPath(job.id, `firings/files/${file}`, { tabs, fragment });
  const [toSheet, toFinish] = ["sheet", "finish"].map((view) => linkTo(view, job.id, { tabs }));
  const nextSteps =
    next_firing.length === 0
      ? linkButton(toFinish, "Next: finish the guide", "primary")
      : [
          linkButton(toSheet, "Next: the sheet for the next firing", "primary"),
          linkButton(toFinish, "Finish with these tabs"),
        ];
  /** @param {Shape} shape */
  const change = (shape) =>
    hasClass(shape, "summary") ? [shape, actions(nextSteps)] : withEarlierTab(shape, job, status);
  const entries = firings.map((firing, earlier) => {
    const [number, count] = [earlier + 1, counted(firing.tabs.length, "tab", "tabs")];
    const words = `${dateOf(firing)}: ${count}, which missed by a mean ΔE of ${firing.mean_delta_e.toFixed(2)} `;
    const correct = link(linkTo("check", job.id, { tabs, correct: firing.id }), `Correct firing ${number}`);
    const question = `Delete firing ${number}? What it has taught about your ceramics goes too.`;
    const takeBack = deleteButton(`Take back firing ${number}`, jobPath(job.id, `firings/${firing.id}`), question);
    return h("li", { key: firing.id }, words, correct, takeBack);
  });
  // One tab that is further off than any error can be is a slip, and spoils the mean.
  const hasSlip = status.tabs.some((tab) => tab.delta_e > specOf("mixing_error").most);
  const [miss, range] = [mixing_error?.toFixed(2), mixing_error_range?.map((end) => end.toFixed(1)).join(" to ")];
  const again = link(linkTo("again", job.id, { tabs, mixing_error: miss }), `Design again for a miss of ΔE ${miss}`);
  const usual =
    !hasSlip &&
    Number(miss) >= LEAST_MISS &&
    note(`After remakes like these, your tabs may miss by ΔE ${range}. `, again);
  const files = downloads({ "report.xlsx": "Excel workbook" }, pathOf);
  return [
    section("div#check-report", () => lively(needReport(pathOf("report.html", true)), job.name, change)),
    h("section.step.on-page", h("h2", "Firings so far"), h("ol#firings", entries), usual, files),
  ];
}

/** @type {(row: Shape, job: Api.Job, status: Api.FiringStatus) => Drawn} A remake that came out worse can give way. */
function withEarlierTab(row, job, { tabs, firings }) {
  const tab = tabs.find(({ name }) => row.tag === "tr" && name === row.props["data-name"]);
  if (!tab?.better_firing) return undefined;
  const [path, action] = [jobPath(job.id, `firings/${firings[tab.better_firing - 1].id}/keep`), `keep ${tab.name}`];
  const keep = () => call(path, sending("POST", { tabs: [tab.name] })).then(() => refresh());
  const button = actionButton(`Keep ${tab.name} of firing ${tab.better_firing}`, action, keep, "quiet on-page");
  const cells = row.children.filter((cell) => typeof cell === "object");
  return h("tr", row.props, cells.slice(0, -1), h("td.text", cells.at(-1)?.children, button, faultOf(action)));
}
