// A job's options as a curl command.

import { specOf } from "../core/description.js";

/** What these default to depends on the other options. */
const ALWAYS_STATED = ["tabs", "threshold", "design_for"];

/** @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** @type {(job: Api.Job, known: Api.ListedGuide[], key: string) => string} */
export function curlFor({ name, file_name, reading_parameters, options, result }, known, key) {
  /** @param {any} value A built-in guide, or its tabs, goes by its name. */
  const shortened = (value) =>
    known.find(({ id, tabs }) => !id && JSON.stringify(tabs) === JSON.stringify(value?.tabs ?? value))?.name ?? value;
  const confirm_light = result?.warnings.some(({ code }) => code === "conditions_differ") || null;
  const files = (file_name ?? "teeth.csv").split(/(?<=\.\w+), /);
  const fields = [];
  for (const [option, value] of Object.entries({ name, ...reading_parameters, ...options, confirm_light })) {
    const isDefault = String(value ?? "") === specOf(option).preset && !ALWAYS_STATED.includes(option);
    if (value === null || isDefault) continue;
    const short = option === "compare" && Array.isArray(value) ? value.map(shortened) : shortened(value);
    const field = `${option}=${typeof short === "string" ? short : JSON.stringify(short)}`;
    // curl gives a meaning to some characters in a value of -F, and none in one of --form-string.
    fields.push(/^[\w=.-]+$/.test(field) ? `-F ${field}` : `--form-string ${quoted(field)}`);
  }
  return [
    `curl ${quoted(`${location.origin}/v1/jobs`)} -H 'Prefer: wait=120'`,
    ...(key ? ['-H "Authorization: Bearer $SHADEGUIDE_KEY"'] : []),
    ...files.map((file) => `-F ${quoted(`file=@"${file.replace(/["\\]/g, "\\$&")}"`)}`),
    ...fields,
  ].join(" \\\n  ");
}
