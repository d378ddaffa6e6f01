// Makes a finished guide of a design's tabs as they were fired.

import { actionOf } from "../core/actions.js";
import { jobPath, linkTo, query } from "../core/address.js";
import { sending } from "../core/api.js";
import { specOf } from "../core/description.js";
import { h, heading, link, note, own, table } from "../core/dom.js";
import { need } from "../core/replies.js";
import { asDesigned, knownGuides } from "../parts/catalog.js";
import { refuseIfOutdated, shownDesign } from "../parts/designs.js";
import { nameField, textInput } from "../parts/fields.js";
import { Form, grid } from "../parts/form.js";
import { asksFor } from "../parts/remedies.js";
import { namedTab } from "../parts/swatches.js";
import { way } from "../parts/way.js";
import { titleOf } from "../parts/words.js";

const LEAD =
  "This keeps the tabs as they stand, with their recipes and a card for the chair. It holds no patient’s data.";
const NAMES_NOTE =
  "A tab gets the name that is shown, unless you type another. V2C3 is in the second row of lightness, and there the third by chroma. Names cannot be changed afterwards.";

/** @param {string} id */
export function finishView(id) {
  const { job, guide, tabs } = shownDesign(id);
  /** @type {Api.FiringStatus} */
  const status = need(jobPath(id, "firings", { tabs }));
  const form = new Form(`finish ${id} ${tabs}`, { name: job.name ?? job.options.edition_of?.name });
  const finished = knownGuides().filter((known) => known.job_id === id && known.tabs.length === tabs);
  const rows = guide.tabs.map((tab, row) => {
    const fired = status.tabs.find(({ name }) => name === tab.name);
    const state = fired ? `Missed by ΔE ${fired.delta_e.toFixed(2)}` : tab.fixed ? "Kept" : "Never fired";
    const props = {
      id: `name-${row}`,
      "aria-label": `Name for ${tab.name}`,
      maxlength: specOf("name").longest,
      placeholder: status.names[tab.name],
    };
    return [namedTab(tab), state, textInput(form, `name ${row}`, props)];
  });
  const send = async (/** @type {Hints} */ answers) => {
    const typed = guide.tabs.map(({ name }, row) => [name, form.get(`name ${row}`).trim()]).filter(([, name]) => name);
    const request = { job_id: id, tabs, name: form.get("name").trim() || null, names: Object.fromEntries(typed) };
    await refuseIfOutdated(job, tabs, status);
    const { id: guideId } = await form.create(`/v1/guides?${query(answers)}`, sending("POST", request));
    return { goTo: linkTo("guide", guideId) };
  };
  const isFired = status.firings.length > 0;
  const advice = isFired ? status.summary : "No firing has been entered, so the guide would have only its targets.";
  const warning = h("p.warnings", advice, " ", link(linkTo("check", id, { tabs }), "Check fired tabs"));
  // Enter in a tab's name must not finish a guide whose names cannot be changed afterwards.
  const onkeydown = (/** @type {KeyboardEvent} */ event) => void (event.key === "Enter" && event.preventDefault());
  const label = finished.length > 0 ? "Keep it as one more guide" : "Finish the guide";
  const names = h("div#tab-names.field", { onkeydown }, table(["Tab", "As it stands", "Its name from now on"], rows));
  const toFirings = link(linkTo("check", id, { tabs }), "Correct a firing, or fire those tabs again");
  return [
    way(job, guide, "finish", status),
    heading(["Finish the guide: ", own(titleOf(job, tabs))], LEAD),
    finished.map(({ value, title }) => h("p.answer", "Finished already as ", link(linkTo("guide", value), own(title)))),
    (status.next_firing.length > 0 || !isFired) && warning,
    form.around(send, grid([nameField(form)]), names, note(NAMES_NOTE), form.submit(label)),
    asksFor(actionOf(form.key).error, "confirm_readings") && h("p", toFirings),
    note(link(linkTo("chair", asDesigned(job, tabs)), "Match a tooth against the targets, as designed")),
  ];
}
