/** The element with this id, which the page's template must have, as the given kind. */
export function byId(id: string): HTMLElement;
export function byId<T extends Element>(id: string, kind: new () => T): T;
export function byId(id: string, kind: new () => Element = HTMLElement): Element {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** A new element. Strings among its children stay text. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function onClick(id: string, action: (event: MouseEvent) => void): void {
  byId(id).addEventListener("click", action);
}

/** The nearest element matching `selector` at or around where an event happened. */
export function around(event: Event, selector: string): HTMLElement | null {
  return event.target instanceof Element ? event.target.closest<HTMLElement>(selector) : null;
}

/** Whether an event belongs to a field, whose keys and clipboard are its own. */
export function inField(event: Event): boolean {
  return around(event, "input, textarea, select, [contenteditable]") !== null;
}

/** Shows `text` in `target`, or hides `target` when there is none. */
export function showText(target: HTMLElement, text: string | undefined): void {
  if (target.textContent !== (text ?? "")) target.textContent = text ?? "";
  target.hidden = !text;
}

export function markInvalid(field: HTMLElement, invalid: boolean): void {
  if (invalid) field.setAttribute("aria-invalid", "true");
  else field.removeAttribute("aria-invalid");
}

/** Markup that our own server made, as nodes. */
export function parse(html: string): DocumentFragment {
  const template = element("template");
  template.innerHTML = html;
  return template.content;
}
