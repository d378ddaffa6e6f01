// Number fields. They are text fields, since a browser's own drops a comma that its language does not expect.

/** A fault in what was typed into one control. */
export class BadEntry extends Error {
  /**
   * @param {string} message
   * @param {HTMLInputElement} control
   */
  constructor(message, control) {
    super(message);
    this.control = control;
  }
}

/**
 * NaN for anything but one number, with a decimal point or comma.
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.trim().replace(/^[−–]/, "-").replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

/**
 * The number in a field, or NaN if it is empty. Its `data-range` holds the least and the most, as in "0 10".
 * @param {HTMLInputElement} control
 */
export function numberIn(control) {
  const [text, value] = [control.value.trim(), parseNumber(control.value)];
  const [least, most] = (control.dataset.range ?? "").split(" ").map(Number);
  if (text === "" && !control.required) return NaN;
  const name = control.ariaLabel ?? control.labels?.[0]?.textContent?.trim();
  if (most >= 1000 && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    throw new BadEntry(
      `${name}: “${text}” can mean two numbers. Type ${Math.round(value * 1000)} without a mark, or the smaller one with a 0 at its end.`,
      control,
    );
  }
  const isWhole = control.inputMode === "numeric";
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
  throw new BadEntry(`${name}: type a ${isWhole ? "whole " : ""}number from ${least} to ${most}.`, control);
}
