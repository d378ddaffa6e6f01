// Another guide in a report or on a card. The address names it, and holds the answer to a question about it.

import { address, amendAddress } from "../core/address.js";
import { isPassing } from "../core/api.js";
import { ask, failure } from "../core/replies.js";
import { guideChoices } from "./catalog.js";
import { inlineMenu } from "./controls.js";
import { questionOf } from "./remedies.js";
import { sourceOf } from "./report.js";

/**
 * `name` is its parameter in the address. `values` go into the query of each file, and lack a guide that was refused.
 * @param {string} name
 * @param {(values: Values) => string} pathOf That of the report.
 */
export function rivalOf(name, pathOf) {
  const [chosen, confirm_light] = [address().get(name) ?? "", address().get("confirm_light")];
  const wanted = { compare: chosen, confirm_light };
  const { value, error } = ask(pathOf(wanted), sourceOf(pathOf(wanted)));
  const isRefused = error && !isPassing(error);
  return {
    values: isRefused ? {} : wanted,
    inAddress: { [name]: chosen, confirm_light },
    fault: chosen && error && (isRefused ? questionOf(error, { hints: {}, withHints: amendAddress }) : failure(error)),
    /** The report without the guide stands in until that has been scored. */
    shown: value ? wanted : {},
    /** @type {(titleOf: (guide: Known) => string | false, more?: Values) => Drawn} */
    menu: (titleOf, more) =>
      inlineMenu(name, guideChoices([["", "No other guide"]], chosen, titleOf), chosen, (other) =>
        amendAddress({ [name]: other, confirm_light: null, ...more }),
      ),
  };
}
