// A finished guide: its card, its files, and what to do with it.

import { guidePath, linkTo } from "../core/address.js";
import { actions, h, heading, linkButton, own } from "../core/dom.js";
import { need, section } from "../core/replies.js";
import { laterEditions } from "../parts/catalog.js";
import { downloads } from "../parts/downloads.js";
import { grams, gramsField } from "../parts/grams.js";
import { deleteButton, renameButton } from "../parts/keeping.js";
import { lively, needReport } from "../parts/report.js";
import { rivalOf } from "../parts/rival.js";
import { capitalized, editionOf } from "../parts/words.js";

/** @param {string} id */
export function guideView(id) {
  /** @type {Api.Guide} */
  const guide = need(guidePath(id));
  const { name, tabs } = guide;
  const hasRecipes = tabs.some(({ recipe }) => recipe);
  const cardPath = (/** @type {Values} */ values) => guidePath(id, "card.html", { ...values, fragment: true });
  const familiar = rivalOf("familiar", cardPath);
  const files = {
    "card.html": "Card as a file",
    "tabs.csv": "Tabs as CSV",
    "tabs.cgats": "Tabs as CGATS",
    "mixing.html": hasRecipes && "Mixing sheet for copies",
    "recipes.csv": hasRecipes && "Recipes as CSV",
  };
  const question = `Delete the guide “${name}”, with its recipes? Designs that used it keep its tabs.`;
  const others = familiar.menu((other) => other.id !== id && other.title);
  const remove = deleteButton("Delete", guidePath(id), question, linkTo("guides"));
  return [
    heading(own(name), capitalized(editionOf(guide))),
    laterEditions(id),
    actions(
      linkButton(linkTo("chair", id), "Match a patient", "primary"),
      linkButton(linkTo("score", id), "Review it on new patients"),
      linkButton(linkTo("replace", id), "Replace some tabs"),
    ),
    section("div#card", () => lively(needReport(cardPath(familiar.shown)))),
    h("h2.step.on-page", "Print and download"),
    actions(others, hasRecipes && gramsField()),
    familiar.fault,
    downloads(files, (file) => guidePath(id, file, { ...familiar.values, batch_g: hasRecipes && grams() })),
    actions(renameButton(guidePath(id), name, "quiet"), remove),
  ];
}
