// Views describe the page as shapes, and `patch` makes the document match them. Strings are always text, never markup.

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<Node, Shape | string>} What each node was last drawn from. */
const shapes = new WeakMap();

/** @type {(selector: string, ...content: (Props | Drawn)[]) => Shape} As in `h("p#first.note", props, "Text")`. */
export function h(selector, ...content) {
  const [start, ...classes] = selector.split(".");
  const [tag, id] = start.split("#");
  const hasProps = content[0]?.constructor === Object && !Object.hasOwn(Object(content[0]), "children");
  const props = { id, class: classes.join(" ") || undefined, ...(hasProps && Object(content.shift())) };
  return { tag, props, children: flattened(content) };
}

/** @type {(drawn: unknown) => (Shape | string)[]} */
function flattened(drawn) {
  if (Array.isArray(drawn)) return drawn.flatMap(flattened);
  if (typeof drawn === "number") return [String(drawn)];
  return drawn && drawn !== true ? [/** @type {Shape | string} */ (drawn)] : [];
}

/** @param {Shape | string | undefined} shape An element stays for as long as a shape of its kind is drawn. */
const kindOf = (shape) =>
  typeof shape === "object" ? `${shape.tag} ${shape.props.key ?? shape.props.id ?? shape.props.class}` : typeof shape;

/**
 * Elements that stay are not moved, so they keep the focus and the caret.
 * @type {(parent: Element, drawn: Drawn) => void}
 */
export function patch(parent, drawn) {
  const [children, old] = [flattened(drawn), [...parent.childNodes]];
  let next = 0;
  const nodes = children.map((child) => {
    let found = next;
    while (found < old.length && kindOf(shapes.get(old[found])) !== kindOf(child)) found += 1;
    // Text must not take the place of later text, and so pass over the elements in between.
    if (found === old.length || (typeof child === "string" && found > next)) return create(child, parent);
    next = found + 1;
    return old[found];
  });
  const kept = new Set(nodes);
  old.filter((node) => !kept.has(node)).forEach((node) => node.remove());
  for (const [position, node] of nodes.entries()) {
    if (parent.childNodes[position] !== node) parent.insertBefore(node, parent.childNodes[position] ?? null);
    update(node, children[position]);
  }
}

/** @type {(shape: Shape | string, parent: Element) => ChildNode} */
function create(shape, parent) {
  if (typeof shape === "string") return new Text();
  const isSvg = shape.tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, shape.tag) : document.createElement(shape.tag);
}

/** @type {(node: ChildNode, shape: Shape | string) => void} */
function update(node, shape) {
  const before = shapes.get(node);
  if (before === shape) return;
  shapes.set(node, shape);
  if (typeof shape === "string") return void (node.nodeValue = shape);
  const [element, old] = [/** @type {Element} */ (node), typeof before === "object" ? before.props : {}];
  patch(element, shape.children);
  for (const name of Object.keys({ ...old, ...shape.props })) {
    const value = shape.props[name];
    // A menu loses its value when its options change.
    if (name === "key" || (value === old[name] && shape.tag !== "select")) continue;
    if (name.startsWith("on") || name === "value" || name === "checked") {
      if (Reflect.get(element, name) !== value || shape.tag === "option") Reflect.set(element, name, value ?? null);
    } else if (value === false || value === null || value === undefined) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, value);
    }
  }
}

/** @param {string} markup Only for what the server draws, in which users' text is escaped. */
export const parse = (markup) => shapeOf(new DOMParser().parseFromString(markup, "text/html").body.children[0]);

/** @type {(element: Element) => Shape} */
function shapeOf(element) {
  const props = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
  const children = [...element.childNodes].map((node) => (node instanceof Element ? shapeOf(node) : node.nodeValue));
  return h(element.localName, props, children);
}

/**
 * Gives each shape, from the inside out, to `change`, which may return what to draw in its place.
 * @type {(shape: Shape, change: (shape: Shape) => Drawn) => Drawn}
 */
export function rewrite(shape, change) {
  const children = shape.children.map((child) => (typeof child === "string" ? child : rewrite(child, change)));
  const isSame = children.every((child, position) => child === shape.children[position]);
  const inner = isSame ? shape : h(shape.tag, shape.props, children);
  return change(inner) ?? inner;
}

/** @param {string | null | undefined} text A user's text, which keeps its writing direction to itself. */
export const own = (text) => h("bdi", text);

/** @type {(title: Drawn, lead?: string) => Drawn} */
export const heading = (title, lead) => [h("h1", { tabindex: -1 }, title), lead && h("p.lead.on-page", lead)];

/** @type {(...children: Drawn[]) => Shape} */
export const note = (...children) => h("p.note", children);

/** @type {(...children: Drawn[]) => Shape} */
export const actions = (...children) => h("div.actions.on-page", children);

/** @type {(label: Drawn, onclick: (event: Event) => unknown, kind?: string) => Shape} */
export const button = (label, onclick, kind) => h("button", { type: "button", class: kind, onclick }, label);

/** @type {(href: string, ...children: Drawn[]) => Shape} */
export const link = (href, ...children) => h("a", { href }, children);

/** @type {(href: string, label: Drawn, kind?: string) => Shape} */
export const linkButton = (href, label, kind = "") => h(`a.button.${kind}`, { href }, label);

/**
 * A table whose first column heads the rows.
 * @type {(headers: Drawn[], rows: Drawn[][]) => Shape}
 */
export function table(headers, rows) {
  const head = headers.map((header) => h("th", { scope: "col" }, header));
  const body = rows.map(([first, ...rest]) =>
    h("tr", h("th", { scope: "row" }, first), ...rest.map((cell) => h("td", cell))),
  );
  return h("table", h("thead", h("tr", head)), h("tbody", body));
}
