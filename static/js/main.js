// Draws the page from its address, from what was entered, and from the server's replies.

import { forgetActions } from "./core/actions.js";
import { address, linkTo } from "./core/address.js";
import { session } from "./core/api.js";
import { h, patch } from "./core/dom.js";
import { focusOn, onRedraw } from "./core/drawing.js";
import { ask, forgetReplies, refreshQuietly, section, whileDrawing } from "./core/replies.js";
import { chairView, forgetPatient } from "./views/chair.js";
import { checkView } from "./views/check.js";
import { compareView } from "./views/compare.js";
import { againView, designView, replaceView } from "./views/design.js";
import { finishView } from "./views/finish.js";
import { guideView } from "./views/guide.js";
import { guidesView } from "./views/guides.js";
import { historyView } from "./views/history.js";
import { jobView } from "./views/job.js";
import { keyView, signOutButton } from "./views/key.js";
import { scoreView } from "./views/score.js";
import { sheetView } from "./views/sheet.js";

/** @type {Record<string, (id: string) => Drawn>} The address's first parameter names one, and holds what it is about. */
const VIEWS = {
  design: designView,
  again: againView,
  replace: replaceView,
  job: jobView,
  sheet: sheetView,
  check: checkView,
  finish: finishView,
  guides: guidesView,
  guide: guideView,
  chair: chairView,
  score: scoreView,
  history: historyView,
  compare: compareView,
};
const TASKS = {
  design: "Design",
  check: "Check fired tabs",
  chair: "Match a patient",
  score: "Score guides",
  guides: "Our guides",
  history: "Earlier designs",
};

function page() {
  const [named = "", id = ""] = [...address()][0] ?? [];
  const view = Object.hasOwn(VIEWS, named) ? named : "design";
  // If the server wants a key, this finds it out before anything is entered.
  ask("/v1/guides");
  const tasks = Object.entries(TASKS).map(([task, name]) =>
    h("a", { href: linkTo(task), "aria-current": task === view && "page" }, name),
  );
  const brand = [h("img", { src: "/static/icon.svg", alt: "", width: 24, height: 24 }), "shadeguide"];
  const site = [
    h("a.brand", { href: linkTo("design") }, brand),
    h("a", { href: "/manual", target: "_blank" }, "Manual"),
    h("a", { href: "/docs", target: "_blank" }, "API"),
    session.key && !session.isLocked && signOutButton(),
  ];
  const taskBar = !session.isLocked && h("nav.tasks", { "aria-label": "Tasks" }, tasks);
  const main = session.isLocked ? h("main", keyView()) : section(`main.${view}-view`, () => VIEWS[view](id));
  return [h("header.masthead", h("nav", { "aria-label": "Site" }, site), taskBar), main];
}

function arrive() {
  forgetReplies();
  forgetActions();
  forgetPatient();
  scrollTo(0, 0);
  focusOn("[data-opens]", "h1");
}

document.body.replaceChildren();
onRedraw(() => patch(document.body, whileDrawing(page)));
addEventListener("hashchange", arrive);
// Another tab or another person may have changed something meanwhile.
addEventListener("focus", refreshQuietly);
addEventListener("online", refreshQuietly);
arrive();
