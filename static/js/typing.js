// Fired tabs that are typed from the mixing sheet.

import { make, own, part, table } from "./dom.js";
import { entriesOf, recall, refill, remember } from "./drafts.js";
import { BadEntry, numberIn } from "./numbers.js";

/** @import { Standing, Tab } from "./types.js" */

const RANGES = { L: "0 110", a: "-160 160", b: "-160 160" };

/** The fields for one guide. What is typed into them outlives a reload. */
export class Typing {
  #key;
  #rows;

  /**
   * @param {string} guide What tells this guide from all others.
   * @param {Tab[]} tabs
   * @param {Standing} standing
   */
  constructor(guide, tabs, { next_firing }) {
    this.#key = `firing ${guide}`;
    this.#rows = tabs.map(({ name = "" }) => {
      /** @param {[string, string]} axis */
      const coordinate = ([axis, range]) => {
        const field = make("input", { ariaLabel: `${name} ${axis}*`, autocomplete: "off" });
        field.dataset.range = range;
        return field;
      };
      const advised = next_firing.find((tab) => tab.name === name)?.recipe;
      const placeholder = advised?.map((share) => `${share.percent}% ${share.name}`).join(" + ") ?? "as before";
      const recipe = make("input", { ariaLabel: `${name} recipe`, placeholder });
      return { name, color: Object.entries(RANGES).map(coordinate), recipe };
    });
    part("fired-fields").replaceChildren(
      table(
        ["Tab", "L*", "a*", "b*"],
        this.#rows.map(({ name, color }) => [own(name), ...color]),
      ),
    );
    part("recipe-fields").replaceChildren(
      table(
        ["Tab", "Mixed from"],
        this.#rows.map(({ name, recipe }) => [own(name), recipe]),
      ),
    );
    refill(part("fired-form"), recall(this.#key) ?? {});
    part("fired-form").oninput = () => remember(this.#key, entriesOf(part("fired-form")));
  }

  get isBegun() {
    return this.#rows.some(({ color }) => color.some(({ value }) => value));
  }

  get hasRecipes() {
    return this.#rows.some(({ recipe }) => recipe.value.trim());
  }

  /** The tabs that have anything typed, as the API takes them. */
  tabs() {
    const begun = this.#rows.filter(({ color, recipe }) => [...color, recipe].some(({ value }) => value.trim()));
    if (begun.length === 0) throw new Error("Type the measured color of at least one tab.");
    return begun.map(({ name, color, recipe }) => {
      const empty = color.find(({ value }) => !value.trim());
      if (empty) throw new BadEntry(`${empty.ariaLabel} is missing.`, empty);
      const [L, a, b] = color.map(numberIn);
      return { name, L, a, b, recipe: recipe.value.trim() || null };
    });
  }

  forget() {
    remember(this.#key, null);
  }
}
