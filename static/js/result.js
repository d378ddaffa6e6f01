// Shows a job's report, and offers its files.

import { builtInGuides, fragment, hasKey, jobPath } from "./api.js";
import { curlFor } from "./curl.js";
import { attempt, input, part } from "./dom.js";
import { download } from "./downloads.js";
import { lightTeethOfTabs, linkCurve, offerPlotFiles } from "./plots.js";
import { withLabels } from "./words.js";

/** @import { Job } from "./types.js" */

/**
 * @param {Job} job
 * @param {string | null} tabs The count of the curve's guide to show in place of the main one.
 * @param {AbortSignal} visit
 */
export async function showResult(job, tabs, visit) {
  const selection = () => ({ tabs, without_ids: input("without-ids").checked ? "true" : null });
  const draw = async () => {
    const report = part("report");
    const path = jobPath(job.id, "report.html", { ...selection(), fragment: "true" });
    const { without_ids } = selection();
    // Ids must not stay on the screen, where they could be printed, once the box is ticked.
    if (without_ids) report.replaceChildren();
    const drawn = await fragment(path, { signal: visit });
    if (without_ids !== selection().without_ids) return;
    report.replaceChildren(...drawn);
    report.querySelectorAll(".warnings li").forEach((item) => (item.textContent = withLabels(item.textContent ?? "")));
    lightTeethOfTabs(report);
    linkCurve(report, job.id);
    offerPlotFiles(report, job.name);
  };
  part("curl").textContent = curlFor(job, await builtInGuides(), hasKey());
  await draw();
  part("outcome").hidden = false;

  part("without-ids").onchange = () => attempt(part("download-problem"), draw);
  part("copy").onclick = copyCommand;
  part("downloads").onclick = ({ target }) => {
    if (!(target instanceof HTMLButtonElement && target.value)) return;
    attempt(part("download-problem"), () => download(jobPath(job.id, target.value, selection())));
  };
}

async function copyCommand() {
  getSelection()?.selectAllChildren(part("curl"));
  try {
    await navigator.clipboard.writeText(part("curl").textContent ?? "");
    part("copied").textContent = "Copied.";
  } catch {
    // Browsers keep the clipboard from pages that are not served over HTTPS.
    part("copied").textContent = "Selected. Press Ctrl+C to copy.";
  }
}
