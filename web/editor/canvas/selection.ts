import { arrowsOf, type Doc } from "../model/document";

/** States by name and arrows by pairKey, each in the order in which they were picked. */
export interface Selection {
  readonly states: ReadonlySet<string>;
  readonly arrows: ReadonlySet<string>;
}

export const NOTHING = selectionOf([], []);

export function selectionOf(states: Iterable<string>, arrows: Iterable<string> = []): Selection {
  return { states: new Set(states), arrows: new Set(arrows) };
}

export function sizeOf({ states, arrows }: Selection): number {
  return states.size + arrows.size;
}

export function union(a: Selection, b: Selection): Selection {
  return selectionOf([...a.states, ...b.states], [...a.arrows, ...b.arrows]);
}

/** Returns what is in exactly one of the two. */
export function toggled(a: Selection, b: Selection): Selection {
  const either = (x: ReadonlySet<string>, y: ReadonlySet<string>) =>
    [...x, ...y].filter((key) => x.has(key) !== y.has(key));
  return selectionOf(either(a.states, b.states), either(a.arrows, b.arrows));
}

/** Drops what the document does not have. */
export function within({ states, arrows }: Selection, doc: Doc): Selection {
  const [names, keys] = [new Set(doc.states.map((state) => state.name)), arrowsOf(doc)];
  return selectionOf(
    [...states].filter((name) => names.has(name)),
    [...arrows].filter((key) => keys.has(key)),
  );
}
