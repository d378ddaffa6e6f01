// When the page is drawn, and where the focus goes then.

let draw = () => {};
let isDue = false;
let isOnPaper = false;
/** @type {{ selectors: string[], from: Element | null } | null} */
let wanted = null;

/** @param {() => void} drawPage */
export function onRedraw(drawPage) {
  draw = drawPage;
}

/** The page is drawn once, after all that the present event changes. */
export function redraw() {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    const focused = document.activeElement;
    isDue = false;
    draw();
    if (!wanted && !focused?.isConnected) wanted = { selectors: ["h1"], from: null };
    moveFocus();
  });
}

export const isPrinting = () => isOnPaper;

// The browser lays out the paper as soon as this returns.
addEventListener("beforeprint", () => ((isOnPaper = true), draw()));
addEventListener("afterprint", () => ((isOnPaper = false), redraw()));

/** @param {string[]} selectors The first that is on the page gets the focus, unless the user moves on before that. */
export function focusOn(...selectors) {
  wanted = { selectors, from: document.activeElement };
  redraw();
}

function moveFocus() {
  if (![document.body, wanted?.from].includes(document.activeElement)) wanted = null;
  const target = wanted?.selectors.map((selector) => document.querySelector(selector)).find(Boolean);
  if (!(target instanceof HTMLElement)) return;
  wanted = null;
  target.closest("details")?.setAttribute("open", "");
  target.focus({ preventScroll: true });
  if (target.localName !== "h1") (target.closest(".field") ?? target).scrollIntoView({ block: "nearest" });
}
