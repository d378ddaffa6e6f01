// Draws the API reference from the server's own OpenAPI description.

import { description, fieldsOf, nameOf, resolved } from "./core/description.js";
import { h, patch, table } from "./core/dom.js";
import { onRedraw, redraw } from "./core/drawing.js";
import { section } from "./core/replies.js";

/** @param {string} text Words in backticks are code. */
const prose = (text = "") => text.split("`").map((piece, index) => (index % 2 ? h("code", piece) : piece));

/** @type {(schema: Schema) => Drawn} */
function typeOf(schema) {
  if (schema.$ref) return h("a", { href: `#${nameOf(schema)}` }, nameOf(schema));
  if (schema.items) return ["list of ", typeOf(schema.items)];
  if (schema.enum) return prose(schema.enum.map((value) => `\`${value}\``).join(", "));
  const forms = (schema.oneOf ?? schema.anyOf)?.filter(({ type }) => type !== "null");
  if (forms) return forms.flatMap((form) => [" or ", typeOf(form)]).slice(1);
  const limits = Object.entries({ from: schema.minimum, to: schema.maximum }).filter(([, it]) => it !== undefined);
  return [[schema.type ?? "object"].flat()[0], ...limits.flat()].join(" ");
}

/** @type {<T>(heading: string, rows: T[], cellsOf: (row: T) => [string, Schema, string?]) => Drawn} */
function listing(heading, rows, cellsOf) {
  const cells = rows.map(cellsOf).map(([name, schema, meaning]) => [h("code", name), typeOf(schema), prose(meaning)]);
  return rows.length > 0 && table([heading, "Type", "Meaning"], cells);
}

/** @type {(method: string, path: string) => Drawn} A path may break after a slash, and nowhere else. */
const route = (method, path) => [
  h("code.method", method.toUpperCase()),
  h("code", ...path.split(/(?=\/)/).map((piece) => [h("wbr"), piece])),
];

/** @param {Message} message */
const bodyOf = ({ content = {} }) => Object.values(content)[0]?.schema ?? { type: "nothing" };

/** @param {Operation & { method: string, path: string }} operation */
function describeOperation({ method, path, ...operation }) {
  const { components } = description();
  const parameters = (operation.parameters ?? []).map((it) => resolved(it, components.parameters));
  const bodies = Object.entries(operation.requestBody?.content ?? {});
  const replies = Object.entries(operation.responses).map(([status, it]) => ({
    status,
    ...resolved(it, components.responses),
  }));
  const listings = [
    listing("Parameter", parameters, (it) => [it.name, it.schema, `${it.description} (In the ${it.in}.)`]),
    listing("Body", bodies, ([kind, { schema }]) => [kind, schema]),
    listing("Reply", replies, (reply) => [reply.status, bodyOf(reply), reply.description]),
  ];
  const opening = [h("h3", operation.summary), h("p", route(method, path)), h("p", prose(operation.description))];
  return h(`section#${operation.operationId}`, opening, listings);
}

/** @param {[string, Schema]} entry */
function describeType([name, schema]) {
  /** @param {Schema} field */
  const meaning = (field) => field.description ?? field.oneOf?.find((form) => form.description)?.description;
  const fields = listing("Field", fieldsOf(schema), ([key, field]) => [key, field, meaning(field)]);
  const [shown = schema.example] = schema.examples ?? [];
  const example = Boolean(shown) && h("pre", JSON.stringify(shown, null, 2));
  return h(
    `section#${name}`,
    h("h3", name),
    h("p", prose(schema.description)),
    fields || h("p", typeOf(schema)),
    example,
  );
}

function reference() {
  const { info, paths, components } = description();
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
  const contents = operations.map(({ operationId, method, path }) =>
    h("li", h("a", { href: `#${operationId}` }, route(method, path))),
  );
  return [
    h("p.lead", prose(info.description)),
    h("ul.contents", contents),
    h("h2.step", "Routes"),
    operations.map(describeOperation),
    h("h2.step", "Types"),
    Object.entries(components.schemas).map(describeType),
  ];
}

onRedraw(() => {
  patch(/** @type {Element} */ (document.getElementById("reference")), section("div", reference));
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
});
redraw();
