import { svg } from "../dom";

/** For a layer that only repeats what the names of states and arrows say. */
export const UNSPOKEN = { "aria-hidden": "true" };

/** The elements that show one item. */
export interface Sprite<T> {
  readonly element: SVGElement;
  /** Called only with an item that is not the very one shown last. */
  show(item: T): void;
}

/** Keeps one sprite for each of a set of items, and touches only those whose items changed. */
export class Layer<T> {
  readonly element: SVGGElement;
  readonly #entries = new Map<string, { sprite: Sprite<T>; item?: T }>();

  constructor(
    private readonly create: () => Sprite<T>,
    attributes: Record<string, string> = {},
  ) {
    this.element = svg("g", attributes);
  }

  sprite(key: string): Sprite<T> | undefined {
    return this.#entries.get(key)?.sprite;
  }

  /** Shows exactly the given items, and passes the element of each to decorate. */
  show(
    items: ReadonlyMap<string, T>,
    decorate?: (element: SVGElement, item: T, key: string, changed: boolean) => void,
  ): void {
    for (const [key, item] of items) {
      let entry = this.#entries.get(key);
      if (!entry) {
        entry = { sprite: this.create() };
        this.#entries.set(key, entry);
        this.element.append(entry.sprite.element);
      }
      const changed = entry.item !== item;
      if (changed) entry.sprite.show(item);
      entry.item = item;
      decorate?.(entry.sprite.element, item, key, changed);
    }
    if (this.#entries.size === items.size) return;
    for (const [key, { sprite }] of this.#entries) {
      if (items.has(key)) continue;
      sprite.element.remove();
      this.#entries.delete(key);
    }
  }
}
