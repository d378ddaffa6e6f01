// Two jobs side by side.

import { jobPath, linkTo } from "../core/address.js";
import { h, heading, link, own, table } from "../core/dom.js";
import { need } from "../core/replies.js";
import { strip } from "../parts/swatches.js";
import { counted, dateOf, percent, resultOf, titleOf } from "../parts/words.js";

const UNFAIR =
  "They count a match differently, or allow for different errors, so their percentages cannot be compared.";

/** @param {Api.Job} job */
const matchOf = ({ options: { threshold, metric, k_l } }) =>
  `ΔE ${threshold} (${metric?.toUpperCase()}${k_l === 1 ? "" : `, kL ${k_l}`})`;

/** @param {Api.Job} job */
const errorsOf = ({ options }) => [options.mixing_error, options.picking_error, options.reading_error].map(Number);

/** @type {[string, (job: Api.Job) => Drawn][]} */
const ROWS = [
  ["Made", dateOf],
  ["Teeth", (job) => own([counted(job.teeth_count, "tooth", "teeth"), job.file_name].filter(Boolean).join(" from "))],
  ["Settings", (job) => job.settings.join(" · ")],
  ["A match is within", matchOf],
  ["Result", resultOf],
  ["Its own teeth, with exact tabs and picks", (job) => (job.outcome ? percent(job.outcome.percent) : "–")],
  ["Mean ΔE", (job) => job.outcome?.mean_delta_e.toFixed(2) ?? "–"],
];

/** @param {string} ids */
export function compareView(ids) {
  /** @type {Api.Job[]} */
  const jobs = ids.split(",", 2).map((id) => need(jobPath(id)));
  const areAlike = new Set(jobs.map((job) => titleOf(job))).size < jobs.length;
  const nameOf = (/** @type {Api.Job} */ job) => own(areAlike ? `${titleOf(job)}, of ${dateOf(job)}` : titleOf(job));
  const links = jobs.map((job) => link(linkTo("job", job.id), nameOf(job)));
  const rows = ROWS.map(([name, cell]) => [name, ...jobs.map(cell)]);
  const guides = jobs.map((job) => h("div", h("h2", nameOf(job), ", as designed"), strip(job.result?.tabs ?? [])));
  const isFair = new Set(jobs.map((job) => `${matchOf(job)} ${errorsOf(job)}`)).size === 1;
  const figures = table([h("span.unseen", "Figure"), ...links], rows);
  const warning = !isFair && h("p.warnings", UNFAIR);
  return [heading("Side by side"), h("div#side-by-side.report", figures, warning, h("section.pair", guides))];
}
