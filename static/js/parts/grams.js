// The weight of one tab's batch.

import { address, amendAddress } from "../core/address.js";
import { specOf } from "../core/description.js";
import { h } from "../core/dom.js";
import { input, labelled } from "./controls.js";
import { numberIn } from "./numbers.js";

const typed = () => address().get("grams") ?? "";

export function gramsField() {
  const control = input(typed(), (grams) => amendAddress({ grams }), {
    id: "batch_g",
    inputmode: "decimal",
    placeholder: specOf("batch_g").preset,
  });
  return h("div.inline", labelled("batch_g", control));
}

/** NaN, which no query takes, leaves it to the server. */
export const grams = () => numberIn(typed(), "batch_g", "batch_g", "Grams for each tab");
