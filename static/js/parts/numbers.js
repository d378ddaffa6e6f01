// Numbers as they are typed. A browser's own number field drops a comma that its language does not expect.

import { specOf } from "../core/description.js";

/** A fault in what was typed into one field. */
export class BadEntry extends Error {
  /**
   * @param {string} message
   * @param {string} field
   */
  constructor(message, field) {
    super(message);
    this.field = field;
  }
}

/** @param {string} text NaN for anything but one number, with a decimal point or comma. */
export function parseNumber(text) {
  const plain = text.trim().replace(/^[−–]/, "-").replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

/**
 * NaN for an empty text. `spec` is the field of the API whose range holds.
 * @type {(text: string, spec: string, field: string, label: string) => number}
 */
export function numberIn(text, spec, field, label) {
  const [value, { least, most, isWhole }] = [parseNumber(text), specOf(spec)];
  if (text.trim() === "") return NaN;
  if (Number.isFinite(most) && most >= 1000 && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text.trim())) {
    const cure = `Type ${Math.round(value * 1000)} without a mark, or the smaller one with a 0 at its end.`;
    throw new BadEntry(`${label}: “${text}” can mean two numbers. ${cure}`, field);
  }
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
  const range = least === -Infinity ? "" : most === Infinity ? ` of ${least} or more` : ` from ${least} to ${most}`;
  throw new BadEntry(`${label.replace(/\?$/, "")}: type a ${isWhole ? "whole " : ""}number${range}.`, field);
}
