// What the forms for a design and a score share.

import { json, Refusal } from "./api.js";
import { alertOf, input, part, select } from "./dom.js";
import { withLabels } from "./words.js";

/** @import { Options } from "./types.js" */

/** @param {string} option */
const fieldOf = (option) => document.querySelector(`.field[data-option="${CSS.escape(option)}"]`);

/** @param {Record<string, boolean>} applies By option. One that does not apply is hidden, and not sent. */
export function showOnly(applies) {
  for (const [option, isShown] of Object.entries(applies)) {
    fieldOf(option)?.toggleAttribute("hidden", !isShown);
    part(option).toggleAttribute("disabled", !isShown);
  }
}

/** Keeps the threshold and the formula in step with the named limits. */
export function adaptMatching() {
  const [metric, threshold] = select("preset").value.split(" ");
  if (metric) [select("metric").value, input("threshold").value] = [metric, threshold];
  for (const option of ["metric", "threshold"]) fieldOf(option)?.toggleAttribute("hidden", Boolean(metric));
  showOnly({ k_l: !metric && select("metric").value === "ciede2000" });
}

/** @param {Options} options */
export function setMatching({ metric, threshold, k_l }) {
  select("preset").value = `${metric} ${threshold}`;
  if (select("preset").selectedIndex < 0 || k_l !== 1) select("preset").value = "";
  select("metric").value = metric;
  input("threshold").value = String(threshold);
  input("k_l").value = String(k_l);
  adaptMatching();
}

/**
 * Posts a form with some more fields. A refusal is shown at its field, or else in `problem`, and gives null.
 * @template T
 * @param {HTMLFormElement} form
 * @param {string} path
 * @param {() => Promise<Record<string, string | File>>} more
 * @param {HTMLElement} problem
 * @returns {Promise<T | null>}
 */
export async function post(form, path, more, problem) {
  form.querySelectorAll(".error").forEach((error) => error.remove());
  form.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
  const button = form.querySelector("[type=submit]");
  button?.setAttribute("disabled", "");
  try {
    const body = new FormData(form);
    for (const [name, value] of Object.entries(await more())) body.append(name, value);
    return await json(path, { method: "POST", body });
  } catch (error) {
    showRefusal(error, problem);
    return null;
  } finally {
    button?.removeAttribute("disabled");
  }
}

/**
 * @param {unknown} error
 * @param {HTMLElement} problem
 */
function showRefusal(error, problem) {
  if (!(error instanceof Refusal)) return problem.replaceChildren(alertOf(error));
  const pointer = error.problem.pointer ?? "";
  const field = fieldOf(pointer.split("/")[1] ?? "");
  if (!field || field.hasAttribute("hidden")) return problem.replaceChildren(alertOf(withLabels(error.message)));

  field.append(alertOf(withLabels(error.message)));
  field.closest("details")?.setAttribute("open", "");
  const control = field.querySelector("input:enabled, select");
  control?.setAttribute("aria-invalid", "true");
  if (control instanceof HTMLElement) control.focus();
}
