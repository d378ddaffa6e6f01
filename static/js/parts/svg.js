// A plot as a file that needs no page around it.

/** Drawing programs know these as attributes, and few know style sheets. */
const LOOKS = ["fill", "stroke", "stroke-width", "stroke-linecap", "stroke-dasharray", "font-size", "font-weight"];
const LEGEND = { left: 8, indent: 20, lineHeight: 16, baseline: 11, fontSize: 10.5 };

/** @param {Element} plot */
export function standalone(plot) {
  // A file is for white paper, whatever the screen's mode.
  document.documentElement.classList.add("on-paper");
  const file = draw(plot);
  document.documentElement.classList.remove("on-paper");
  return file;
}

/** @param {Element} plot */
function draw(plot) {
  const copy = withLooks(plot);
  // Without `paint-order`, a label's halo would hide the label.
  copy.querySelectorAll("text").forEach((text) => text.setAttribute("stroke", "none"));
  copy.querySelectorAll(".target").forEach((target) => target.remove());
  copy.querySelectorAll("a").forEach((link) => link.replaceWith(...link.children));
  copy.prepend(makeSvg("title", {}, plot.ariaLabel ?? ""));
  copy.setAttribute("font-family", "sans-serif");
  if (plot.hasAttribute("data-has-legend")) {
    addLegend(copy, [...(plot.closest("section")?.querySelectorAll(".legend span") ?? [])]);
  }
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

/** @param {Element} drawing */
function withLooks(drawing) {
  const copy = /** @type {Element} */ (drawing.cloneNode(true));
  const originals = drawing.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((element, position) => {
    const style = getComputedStyle(originals[position]);
    for (const look of LOOKS) element.setAttribute(look, style.getPropertyValue(look));
  });
  return copy;
}

/**
 * Lengthens a plot by a line for each entry.
 * @param {Element} plot
 * @param {Element[]} entries Each has words, and may have a symbol.
 */
function addLegend(plot, entries) {
  const [, , width, height] = (plot.getAttribute("viewBox") ?? "").split(" ").map(Number);
  const { left, indent, lineHeight, baseline, fontSize } = LEGEND;
  entries.forEach((entry, line) => {
    const symbol = entry.querySelector("svg");
    const words = makeSvg(
      "text",
      { x: symbol ? indent : 0, y: baseline, "font-size": fontSize },
      entry.textContent ?? "",
    );
    const transform = `translate(${left} ${height + line * lineHeight})`;
    plot.append(makeSvg("g", { transform }, ...(symbol ? withLooks(symbol).children : []), words));
  });
  plot.setAttribute("viewBox", `0 0 ${width} ${height + entries.length * lineHeight}`);
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => Element} */
function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
