// The types that the page's files share. Those under `Api` are written from the API's description before each check.

/**
 * @typedef {Record<string, any>} Props Attributes, `value`, `checked`, handlers such as `onclick`, and a `key`.
 * @typedef {{ tag: string, props: Props, children: (Shape | string)[] }} Shape
 * @typedef {Shape | string | number | boolean | null | undefined | ReadonlyArray<unknown>} Drawn
 *   Booleans and empty values draw nothing.
 * @typedef {Record<string, string | number | boolean | null | undefined>} Values In a query, an empty one is left out.
 * @typedef {Record<string, string>} Hints The API's reading parameters.
 * @typedef {{ number: number, file: File | null, hints: Hints }} Upload
 * @typedef {{ uploads: Upload[], shown: number, hints: Hints }} Files Of teeth. These `hints` are about their joining.
 * @typedef {Record<string, Record<string, string>>} Drafts By form, the fields that were changed.
 * @typedef {{ load?: () => Promise<unknown>, isLasting?: boolean }} Source Without `load`, the key is a path to get.
 *   A lasting reply would be the same if it were asked for again.
 * @typedef {Source & { key: string, value?: any, error?: Error, loading?: Promise<void>, isInUse?: boolean }} Reply
 * @typedef {{ goTo?: string, focus?: string, news?: string } | void} Outcome What follows an action.
 * @typedef {import("./parts/form.js").Form} Form
 * @typedef {[value: string, label: string][]} Choices
 * @typedef {[string, string | File][]} Entries
 * @typedef {{ shape: Drawn, entries: () => Entries | Promise<Entries> }} Field Only what is shown is sent.
 * @typedef {Field & { count?: number, repeats?: Api.Repeats | null }} Teeth Without a count, there are none yet.
 * @typedef {{ hints: Hints, withHints: (hints: Hints) => unknown }} Retry
 * @typedef {Api.ListedGuide & { value: string, title: string }} Known `value` is what a request calls it.
 * @typedef {{ $ref?: string, type?: string | string[], enum?: string[], items?: Schema, oneOf?: Schema[],
 *   anyOf?: Schema[], allOf?: Schema[], properties?: Record<string, Schema>, description?: string, "x-default"?: string,
 *   minimum?: number, exclusiveMinimum?: number, maximum?: number, maxLength?: number, example?: unknown,
 *   examples?: unknown[] }} Schema
 * @typedef {{ $ref?: string, description?: string, content?: Record<string, { schema: Schema }> }} Message
 * @typedef {{ $ref?: string, name: string, in: string, description?: string, schema: Schema }} Parameter
 * @typedef {{ operationId: string, summary: string, description?: string, requestBody?: Message,
 *   parameters?: Parameter[], responses: Record<string, Message> }} Operation
 * @typedef {{ info: { description: string }, paths: Record<string, Record<string, Operation>>,
 *   components: { schemas: Record<string, Schema>, parameters: Record<string, Parameter>,
 *   responses: Record<string, Message> } }} Description
 */
