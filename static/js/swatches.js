// Tabs as colored shapes.

import { make, own } from "./dom.js";
import { coordinate } from "./words.js";

/** @import { Tab } from "./types.js" */

/** @param {string} [hex] */
export function swatch(hex = "") {
  const shape = make("span", { className: "chip" });
  shape.style.background = hex;
  return shape;
}

/** @param {Tab[]} tabs */
export function strip(tabs) {
  /** @param {Tab} tab */
  const item = (tab) =>
    make(
      "li",
      {},
      swatch(tab.hex),
      make("b", {}, own(tab.name ?? "")),
      .../** @type {const} */ (["L", "a", "b"]).map((axis) =>
        make("span", {}, make("i", {}, `${axis}*`), ` ${coordinate(tab[axis])}`),
      ),
      tab.fixed ? make("em", {}, "kept") : "",
    );
  return make("ol", { className: "guide" }, ...tabs.map(item));
}
