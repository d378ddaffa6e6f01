// A job's options as a curl command.

/** @import { Guide, Job } from "./types.js" */

/** @type {Record<string, unknown>} */
const DEFAULTS = {
  metric: "cie76",
  k_l: 1,
  objective: "coverage",
  design_for: "sample",
  grid_step: 1,
  presolve: true,
  validate: false,
  gap_percent: 0,
};

/**
 * @param {Job} job
 * @param {{ guide: Guide }[]} builtIn
 * @param {boolean} needsKey
 */
export function curlFor({ name, file_name, reading_parameters, options }, builtIn, needsKey) {
  /** @param {unknown} value A built-in guide, or its tabs, goes by its name. */
  const shortened = (value) =>
    builtIn.find(({ guide }) => [guide, guide.tabs].some((known) => JSON.stringify(known) === JSON.stringify(value)))
      ?.guide.name ?? value;
  const fields = Object.entries({ name, ...reading_parameters, ...options })
    .filter(
      ([name, value]) => value !== null && value !== DEFAULTS[name] && !(Array.isArray(value) && value.length === 0),
    )
    .map(([name, value]) => [
      name,
      name === "compare" && Array.isArray(value) ? value.map(shortened) : shortened(value),
    ])
    .map(([name, value]) => `${name}=${typeof value === "string" ? value : JSON.stringify(value)}`)
    // curl gives a meaning to some characters in a value of -F, and none in one of --form-string.
    .map((field) => (/^[\w=.-]+$/.test(field) ? `-F ${field}` : `--form-string ${quoted(field)}`));
  const key = needsKey ? ['-H "Authorization: Bearer $SHADEGUIDE_KEY"'] : [];
  return [
    `curl ${quoted(`${location.origin}/v1/jobs`)} -H 'Prefer: wait=120'`,
    ...key,
    `-F ${quoted(`file=@"${(file_name ?? "teeth.csv").replace(/["\\]/g, "\\$&")}"`)}`,
    ...fields,
  ].join(" \\\n  ");
}

/** @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
