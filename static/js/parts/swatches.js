// Tabs as colored shapes.

import { h, own } from "../core/dom.js";

/** @type {(hex: string, selector: string) => Drawn} */
const swatch = (hex, selector) =>
  h(selector, { viewBox: "0 0 14 14", "aria-hidden": "true" }, h("rect", { width: 14, height: 14, rx: 3, fill: hex }));

/** @param {{ name: string, hex: string }} tab */
export const namedTab = (tab) => [swatch(tab.hex, "svg.swatch"), own(tab.name)];

/** @param {{ name?: string, hex: string, L: number, a: number, b: number }[]} tabs */
export function strip(tabs) {
  const items = tabs.map(({ name, hex, L, a, b }) => {
    const axes = Object.entries({ L, a, b }).map(([axis, value]) =>
      h("span", h("i", `${axis}*`), ` ${value.toFixed(1).replace("-", "−")}`),
    );
    return h("li", swatch(hex, "svg"), h("b", own(name)), axes);
  });
  return h("ol.guide", items);
}
