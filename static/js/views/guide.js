// A finished guide: its card, its files, and what to do with it.

import { address, amendAddress, guidePath, linkTo } from "../core/address.js";
import { actions, h, heading, linkButton, own } from "../core/dom.js";
import { need, section } from "../core/replies.js";
import { guideChoices } from "../parts/catalog.js";
import { inlineMenu } from "../parts/controls.js";
import { downloads } from "../parts/downloads.js";
import { grams, gramsField } from "../parts/grams.js";
import { deleteButton, renameButton } from "../parts/keeping.js";
import { lively, needReport } from "../parts/report.js";

/** @param {string} id */
export function guideView(id) {
  /** @type {Api.Guide} */
  const { name, design } = need(guidePath(id));
  const [familiar, hasRecipes] = [address().get("from") ?? "vita-classical", Boolean(design?.ceramics)];
  const choices = guideChoices([], familiar, (other) => other.id !== id && other.title);
  const files = {
    "card.html": "Card as a file",
    "tabs.csv": "Tabs as CSV",
    "tabs.cgats": "Tabs as CGATS",
    "mixing.html": hasRecipes && "Mixing sheet for copies",
    "recipes.csv": hasRecipes && "Recipes as CSV",
  };
  const question = `Delete the guide “${name}”, with its recipes? Designs that used it keep its tabs.`;
  const card = guidePath(id, "card.html", { compare: familiar, fragment: true });
  const others = inlineMenu("familiar", choices, familiar, (from) => amendAddress({ from }));
  const remove = deleteButton("Delete", guidePath(id), question, linkTo("guides"));
  return [
    heading(own(name)),
    actions(
      linkButton(linkTo("chair", id), "Match a patient", "primary"),
      linkButton(linkTo("score", id), "Review it on new patients"),
      linkButton(linkTo("replace", id), "Replace some tabs"),
    ),
    section("div#card", () => lively(needReport(card))),
    h("h2.step.on-page", "Print and download"),
    actions(others, hasRecipes && gramsField()),
    downloads(files, (file) => guidePath(id, file, { compare: familiar, batch_g: hasRecipes && grams() })),
    actions(renameButton(guidePath(id), name, "quiet"), remove),
  ];
}
