// The type, the range and the default of each field, as the API describes them.

import { need } from "./replies.js";

/** The types whose fields the page has controls for. */
const TYPES = ["JobRequest", "TabInput", "TabRange", "Spacing"];

/** @returns {Description} */
export const description = () => need("/openapi.json", { isLasting: true });

/** @param {Schema} schema */
export const nameOf = (schema) => schema.$ref?.split("/").pop() ?? "";

/** @type {(schema: Schema) => [string, Schema][]} */
export function fieldsOf(schema) {
  const whole = description().components.schemas[nameOf(schema)] ?? schema;
  return [...Object.entries(whole.properties ?? {}), ...(whole.allOf ?? []).flatMap(fieldsOf)];
}

/** @param {string} name */
export function specOf(name) {
  const { paths, components } = description();
  const schema =
    TYPES.flatMap(($ref) => fieldsOf({ $ref })).find(([field]) => field === name)?.[1] ??
    paths["/v1/jobs/{id}/{file}"].get.parameters?.find((parameter) => parameter.name === name)?.schema;
  return {
    least: schema?.minimum ?? 0,
    most: schema?.maximum ?? Infinity,
    isWhole: [schema?.type].flat().includes("integer"),
    longest: schema?.maxLength,
    words: components.schemas[nameOf(schema?.oneOf?.[0] ?? {})]?.enum ?? [],
    preset: String(schema?.["x-default"] ?? ""),
  };
}
