// Earlier jobs: to reopen, rename, run again, compare or delete.

import { address, amendAddress, jobPath, linkTo, query } from "../core/address.js";
import { actions, button, h, heading, link, linkButton, note, own } from "../core/dom.js";
import { ask, need, poll, section } from "../core/replies.js";
import { Form } from "../parts/form.js";
import { deleteButton, renameButton } from "../parts/keeping.js";
import { labelOf } from "../parts/labels.js";
import { ticksOf } from "../parts/lists.js";
import { counted, dateOf, resultOf, titleOf } from "../parts/words.js";
import { isRunning } from "./job.js";

const PAGE = 20;
const POLL_MS = 1000;

export function historyView() {
  const [pages, ticks] = [Number(address().get("pages") ?? 1), ticksOf(new Form("history"), "ticked")];
  /** @type {Api.Job[]} */
  const jobs = [];
  const older = section("div", () => {
    let cursor;
    for (let page = 0; page < pages && cursor !== null; page += 1) {
      const path = `/v1/jobs?${query({ limit: PAGE, cursor })}`;
      /** @type {Api.JobList} */
      const list = need(path);
      if (list.jobs.some(isRunning)) poll(ask(path), POLL_MS);
      jobs.push(...list.jobs);
      cursor = list.next_cursor;
    }
    if (jobs.length === 0) return note("There are none yet.");
    return cursor && button("Show older", () => amendAddress({ pages: pages + 1 }), "quiet");
  });
  const ticked = jobs.map(({ id }) => id).filter(ticks.has);
  const compare = linkButton(linkTo("compare", ticked.toReversed().join(",")), "See the two side by side");
  return [
    heading("Earlier designs"),
    jobs.length > 1 && actions(ticked.length === 2 ? compare : note("Tick two to see them side by side.")),
    h("ul#history-list.history", ...jobs.map((job) => entry(job, ticks))),
    older,
  ];
}

/** @type {(job: Api.Job, ticks: ReturnType<typeof ticksOf>) => Drawn} */
function entry(job, ticks) {
  const [path, title, checked] = [jobPath(job.id), `${titleOf(job)} of ${dateOf(job)}`, ticks.has(job.id)];
  const onchange = () => ticks.set([job.id], !checked);
  const box = h("input", {
    type: "checkbox",
    checked,
    onchange,
    disabled: !job.outcome,
    "aria-label": `Compare ${title}`,
  });
  const choices = Object.entries(job.reading_parameters).map(([name, value]) => `${labelOf(name)}: ${value}`);
  const source = job.file_name && [" from ", own(job.file_name), choices.length > 0 && ` (${choices.join(", ")})`];
  const facts = [
    h("p", job.settings.join(" · ")),
    note(dateOf(job), " · ", counted(job.teeth_count, "tooth", "teeth"), source),
  ];
  const question = `Delete ${title}? Its firings go too, and so do its teeth unless another design uses them.`;
  const again = linkButton(linkTo("again", job.id), "Run again", "quiet");
  const buttons = h(
    "div.buttons",
    again,
    renameButton(path, job.name, "quiet"),
    deleteButton("Delete", path, question),
  );
  const about = h("div", link(linkTo("job", job.id), own(titleOf(job))), facts);
  return h("li", { key: job.id }, box, about, h("div", h("b", resultOf(job)), buttons));
}
