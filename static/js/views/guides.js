// The lab's finished guides, and keeping one that it measured.

import { linkTo } from "../core/address.js";
import { posting } from "../core/api.js";
import { h, heading, link, note, own } from "../core/dom.js";
import { need } from "../core/replies.js";
import { knownGuides } from "../parts/catalog.js";
import { framed, nameField } from "../parts/fields.js";
import { entriesOf, Form, grid } from "../parts/form.js";
import { fileField } from "../parts/lists.js";
import { BadEntry } from "../parts/numbers.js";
import { counted } from "../parts/words.js";

const MEASURED =
  "Measure your copy of a commercial guide on your own instrument, and give a file with each tab’s name, L*, a* and b*.";

export function guidesView() {
  const guides = knownGuides(need("/v1/guides")).filter(({ id }) => id);
  const entries = guides.map(({ value, title, tabs, job_id }) => {
    const facts = `${counted(tabs.length, "tab", "tabs")} · ${job_id ? "finished from a design" : "measured by you"}`;
    return h("li", { key: value }, link(linkTo("guide", value), own(title)), note(facts));
  });
  const none = h("p.lead", "There are none yet. ", link(linkTo("design"), "Design one"), ", fire it, and finish it.");
  return [heading("Our guides"), entries.length > 0 ? h("ul.history", entries) : none, measuredForm()];
}

function measuredForm() {
  const form = new Form("measured guide");
  const file = fileField(form, "guide");
  const fields = [{ ...file, shape: framed(form, ["guide", "guide-file"], file.shape, file.retry) }, nameField(form)];
  const send = async (/** @type {Hints} */ answers) => {
    if (!file.isChosen) throw new BadEntry("Choose the file.", "guide");
    const { id } = await form.create("/v1/guides", posting(await entriesOf(fields, answers)));
    file.forget();
    form.clear();
    return { goTo: linkTo("guide", id) };
  };
  const title = h("h2.step", "Keep a guide that you have already");
  return form.around(send, title, note(MEASURED), grid(fields), form.submit("Keep this guide"));
}
