// Scores a guide on the teeth, or finds one patient's nearest tabs.

import { sampleFile } from "./api.js";
import { attempt, find, make, own, part, table } from "./dom.js";
import { adaptMatching, post } from "./forms.js";
import { Picker } from "./picker.js";
import { swatch } from "./swatches.js";
import { onTeeth, readTeeth, teeth } from "./teeth.js";
import { percent, withLabels } from "./words.js";

/** @import { Evaluation } from "./types.js" */

/** A mouth has no more. The server lists nearest tabs up to this many. */
const PATIENTS_TEETH = 32;
const SAMPLE_PATIENT = "tooth,L,a,b\n11,74.8,1.3,16.9\n13,70.2,3.1,22.4\n";

const form = find("score-form", HTMLFormElement);
const guide = new Picker("guide", null, "A file of mine");
/** Counts the changes of the teeth and the form, so that no answer is shown to a question that has changed. */
let edition = 0;

export function prepareScore() {
  form.onchange = () => {
    adaptMatching();
    forgetScore();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  part("sample-score").onclick = () => scoreSample(() => sampleFile("synthetic-clinic-300.csv"));
  part("sample-patient").onclick = () => scoreSample(async () => new File([SAMPLE_PATIENT], "synthetic-patient.csv"));
  onTeeth(() => {
    form.hidden = teeth === null;
    forgetScore();
    const isPatient = teeth !== null && teeth.count <= PATIENTS_TEETH;
    form.querySelector("[type=submit]")?.replaceChildren(isPatient ? "Find the nearest tabs" : "Score the guide");
  });
}

export function showScore() {
  part("matching-for-score").append(part("matching"));
  attempt(part("upload-problem"), () => guide.offerGuides());
}

/** @param {() => Promise<File>} file */
function scoreSample(file) {
  attempt(part("upload-problem"), async () => {
    await Promise.all([readTeeth(await file()), guide.offerGuides()]);
    guide.choose("vita-classical");
    form.requestSubmit();
  });
}

function forgetScore() {
  edition += 1;
  part("scored").hidden = true;
}

async function submit() {
  const asked = edition;
  const more = async () => ({ ...teeth?.fields, guide: await guide.value() });
  /** @type {Evaluation | null} */
  const evaluation = await post(form, "/v1/evaluations", more, part("score-problem"));
  if (!evaluation || asked !== edition) return;
  const isPatient = evaluation.nearest_tabs.length > 0;
  const words = isPatient
    ? `the nearest tabs. A match is within ${evaluation.summary.split(" within ").pop()}`
    : evaluation.summary;
  const summary = make("p", { className: "summary", tabIndex: -1 }, own(evaluation.guide), `: ${words}`);
  const warnings = evaluation.warnings.map(({ message }) => make("li", {}, withLabels(message)));
  part("scored").replaceChildren(
    summary,
    ...(isPatient ? nearestTabs(evaluation) : score(evaluation)),
    make("ul", { className: "warnings", hidden: warnings.length === 0 }, ...warnings),
    make("p", { className: "note" }, evaluation.provenance ?? ""),
  );
  part("scored").hidden = false;
  summary.focus();
}

/** @type {(tab: { name?: string, hex?: string }) => HTMLElement} */
const named = ({ name = "", hex }) => make("span", {}, swatch(hex), own(name));

/** @param {Evaluation} evaluation */
function nearestTabs({ nearest_tabs }) {
  return nearest_tabs.flatMap(({ id, tabs }) => {
    const rows = tabs.map((tab) => [named(tab), tab.delta_e.toFixed(2), tab.covered ? "yes" : "no", tab.direction]);
    return [make("h3", {}, "Tooth ", own(id)), table(["Nearest tabs", "ΔE", "A match", "The tooth is"], rows)];
  });
}

/** @param {Evaluation} evaluation */
function score({ coverage, tabs }) {
  const figures = [
    ["Teeth matched", percent(coverage.percent)],
    ["Mean ΔE", coverage.mean_delta_e.toFixed(2)],
    ["Worst ΔE", coverage.max_delta_e.toFixed(2)],
  ].map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value)));
  const rows = tabs.map((tab) => [named(tab), ...[tab.teeth, tab.covered, tab.only_covers].map(String)]);
  return [
    make("dl", { className: "figures" }, ...figures),
    table(["Tab", "Nearest tab for", "Of those, matched", "Lost without it"], rows),
  ];
}
