// The type, the range and the default of each field, as the API describes them.

import { need } from "./replies.js";

/** The types whose fields the page has controls for. */
const TYPES = ["JobRequest", "Lab", "TabRange", "Spacing"];

/** @returns {Description} */
export const description = () => need("/openapi.json", { isLasting: true });

/** @param {{ $ref?: string }} part */
export const nameOf = (part) => part.$ref?.split("/").pop() ?? "";

/** @type {<T extends { $ref?: string }>(part: T, named: Record<string, T>) => T} The part, or the one that it refers to. */
export const resolved = (part, named) => named[nameOf(part)] ?? part;

/** @type {(schema: Schema) => [string, Schema][]} */
export function fieldsOf(schema) {
  const whole = resolved(schema, description().components.schemas);
  return [...Object.entries(whole.properties ?? {}), ...(whole.allOf ?? []).flatMap(fieldsOf)];
}

/** @param {string} name */
export function specOf(name) {
  const { components } = description();
  const schema =
    TYPES.flatMap(($ref) => fieldsOf({ $ref })).find(([field]) => field === name)?.[1] ??
    components.parameters[name]?.schema;
  return {
    least: schema?.minimum ?? schema?.exclusiveMinimum ?? -Infinity,
    most: schema?.maximum ?? Infinity,
    isWhole: [schema?.type].flat().includes("integer"),
    longest: schema?.maxLength,
    words: components.schemas[nameOf(schema?.oneOf?.[0] ?? {})]?.enum ?? [],
    preset: String(schema?.["x-default"] ?? ""),
  };
}
