// Builds elements. Strings always become text nodes: nothing in the views is parsed as HTML.

/** A falsy child is left out, so that `condition && element(…)` reads well. */
export type Child = Node | string | false | null | undefined | Child[];

/** Attributes by name; `true` sets one without a value, `false` and undefined leave it out. */
type Attributes = Record<string, string | number | boolean | undefined>;

/** The second argument is the class, or all the attributes. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: string | Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return assemble(document.createElement(tag), attributes, children);
}

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: string | Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return assemble(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(attributes: string | Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element("button", attributes, children);
  made.addEventListener("click", onClick);
  return made;
}

export function setChildren(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

/** Such as "1 goal" and "1,200 goals". */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

function assemble<Made extends Element>(made: Made, attributes: string | Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  append(made, children);
  return made;
}

function append(parent: Element, child: Child): void {
  if (Array.isArray(child)) for (const each of child) append(parent, each);
  else if (child) parent.append(child);
}
