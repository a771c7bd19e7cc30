import { svg } from "../dom";

/** The elements that show one item. */
export interface Sprite<T> {
  readonly element: SVGElement;
  /** Called only with an item that is not the very one shown last. */
  show(item: T): void;
}

/** Keeps one sprite for each of a set of items, so that a frame costs only as much as changed in it. */
export class Layer<T, S extends Sprite<T> = Sprite<T>> {
  readonly element: SVGGElement;
  readonly #entries = new Map<string, { sprite: S; item?: T }>();

  constructor(
    readonly create: () => S,
    attributes: Record<string, string> = {},
  ) {
    this.element = svg("g", attributes);
  }

  sprite(key: string): S | undefined {
    return this.#entries.get(key)?.sprite;
  }

  /** Shows exactly the given items, and passes every sprite to decorate. */
  show(items: ReadonlyMap<string, T>, decorate?: (sprite: S, item: T, key: string) => void): void {
    for (const [key, item] of items) {
      let entry = this.#entries.get(key);
      if (!entry) {
        entry = { sprite: this.create() };
        this.#entries.set(key, entry);
        this.element.append(entry.sprite.element);
      }
      if (entry.item !== item) entry.sprite.show(item);
      entry.item = item;
      decorate?.(entry.sprite, item, key);
    }
    if (this.#entries.size === items.size) return;
    for (const [key, { sprite }] of this.#entries) {
      if (items.has(key)) continue;
      sprite.element.remove();
      this.#entries.delete(key);
    }
  }
}
