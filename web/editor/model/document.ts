/** The JSON document, as immutable values. Weights stay the text that the user wrote. */

/** A missing weight is the semiring's zero; a missing position means "not placed yet". */
export interface State {
  readonly name: string;
  readonly initial?: string;
  readonly output?: string;
  readonly x?: number;
  readonly y?: number;
}

/** A missing weight is the semiring's one. Repeated transitions add up. */
export interface Transition {
  readonly from: string;
  readonly letter: string;
  readonly weight?: string;
  readonly to: string;
}

/** Names the one drawn arrow that carries all transitions from a state to another. */
export interface Pair {
  readonly from: string;
  readonly to: string;
}

/** How an arrow is drawn. Arrows without a shape are shaped automatically. */
export interface Shape extends Pair {
  /** Pixels from the straight line to the arrow's middle, to the left of the direction of travel. */
  readonly bend?: number;
  /** Where a loop points, in degrees anticlockwise from the right. */
  readonly angle?: number;
}

/** A finite semiring: add[i][j] is elements[i] ⊕ elements[j], and likewise mul. */
export interface Table {
  readonly elements: readonly string[];
  readonly zero: string;
  readonly one: string;
  readonly add: readonly (readonly string[])[];
  readonly mul: readonly (readonly string[])[];
}

export interface Doc {
  readonly version: number;
  readonly title?: string;
  readonly note?: string;
  /** A canonical name such as "rational" or "mod-4", or "table". */
  readonly semiring: string;
  readonly table?: Table;
  readonly states: readonly State[];
  readonly transitions: readonly Transition[];
  readonly shapes?: readonly Shape[];
}

export interface Arrow extends Pair {
  readonly key: string;
  readonly transitions: readonly Transition[];
}

/** The two weights that a state carries. */
export type StateWeight = "initial" | "output";

export function emptyDoc(semiring = "nonnegative"): Doc {
  return { version: 1, semiring, states: [], transitions: [] };
}

/** Returns a text that is the same only for the same pair, whatever the names contain. */
export function pairKey({ from, to }: Pair): string {
  return `${from.length}:${from}${to}`;
}

export function samePair(a: Pair, b: Pair): boolean {
  return a.from === b.from && a.to === b.to;
}

export function findState(doc: Doc, name: string): State | undefined {
  return doc.states.find((state) => state.name === name);
}

const groupings = new WeakMap<readonly Transition[], ReadonlyMap<string, Arrow>>();

/** Groups the transitions into arrows, by pairKey. The same transitions give the same objects. */
export function arrowsOf({ transitions }: Doc): ReadonlyMap<string, Arrow> {
  const known = groupings.get(transitions);
  if (known) return known;
  const arrows = new Map<string, Arrow & { transitions: Transition[] }>();
  for (const transition of transitions) {
    const key = pairKey(transition);
    const arrow = arrows.get(key) ?? { key, from: transition.from, to: transition.to, transitions: [] };
    arrow.transitions.push(transition);
    arrows.set(key, arrow);
  }
  groupings.set(transitions, arrows);
  return arrows;
}

/** Returns the letters in use, sorted. */
export function lettersOf(doc: Doc): string[] {
  return [...new Set(doc.transitions.map((transition) => transition.letter))].sort();
}

/** Compares JSON values by content. A key that is undefined counts as missing. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const differs = (key: string) => !sameValue(Reflect.get(a, key), Reflect.get(b, key));
  return !Object.keys({ ...a, ...b }).some(differs);
}
