/** Making and updating elements. Text only ever enters as text nodes and attribute values. */

import type { Box } from "./scene/geometry";

/** An attribute that is undefined is removed. */
type Attributes = Record<string, string | number | boolean | undefined>;

/** Sets attributes, leaving alone those that are already right so that nothing is repainted for them. */
export function update<E extends Element>(element: E, attributes: Attributes): E {
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = update(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): SVGElementTagNameMap[K] {
  const element = update(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/** Returns a class attribute with the base and the names of the flags that are set. */
export function classes(base: string, flags: Record<string, boolean | undefined>): string {
  let all = base;
  for (const name in flags) if (flags[name]) all += ` ${name}`;
  return all;
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Puts a floating element of the canvas where a box of the screen is. */
export function put(element: HTMLElement, { x, y, width, height }: Box): void {
  element.style.translate = `${Math.round(x - width / 2)}px ${Math.round(y - height / 2)}px`;
}
