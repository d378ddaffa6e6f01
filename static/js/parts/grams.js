// The weight of one tab's batch.

import { address, amendAddress } from "../core/address.js";
import { specOf } from "../core/description.js";
import { h } from "../core/dom.js";
import { input, labelled } from "./controls.js";
import { numberIn } from "./numbers.js";

/** An empty field is a blank in the address, where nothing at all stands for the default. */
const typed = () => (address().get("grams") ?? specOf("batch_g").preset).trim();

export function gramsField() {
  const control = input(typed(), (grams) => amendAddress({ grams: grams || " " }), {
    id: "batch_g",
    inputmode: "decimal",
  });
  return h("div.inline", labelled("batch_g", control));
}

export const grams = () => numberIn(typed() || "?", "batch_g", "batch_g", "Grams for each tab");
