// Writes the API's types for `tsc`, from its description, so that the page is checked against what the server sends.

import { readFileSync, writeFileSync } from "node:fs";

import { parse } from "yaml";

const PLAIN = { integer: "number", object: "Record<string, any>" };

function typeOf(schema) {
  if (schema.$ref) return schema.$ref.split("/").pop();
  const forms = schema.oneOf ?? schema.anyOf;
  if (forms) return `(${forms.map(typeOf).join(" | ")})`;
  if (schema.allOf) return `(${schema.allOf.map(typeOf).join(" & ")})`;
  if (schema.enum) return schema.enum.map((word) => JSON.stringify(word)).join(" | ");
  const field = ([name, type]) => `${name}${schema.required?.includes(name) ? "" : "?"}: ${typeOf(type)}`;
  if (schema.properties) return `{ ${Object.entries(schema.properties).map(field).join("; ")} }`;
  const kinds = [schema.type]
    .flat()
    .map((kind) => (kind === "array" ? `(${typeOf(schema.items)})[]` : (PLAIN[kind] ?? kind)));
  return kinds.join(" | ");
}

const { schemas } = parse(readFileSync(new URL("../../openapi.yaml", import.meta.url), "utf8")).components;
const types = Object.entries(schemas).map(([name, schema]) => `  type ${name} = ${typeOf(schema)};\n`);
writeFileSync(new URL("api.d.ts", import.meta.url), `declare namespace Api {\n${types.join("")}}\n`);
