/** Parts of a drawing that are duplicated, copied and pasted. A fragment is itself a document. */

import { type Doc, type Pair, pairKey } from "./document";
import { nameAfter, type Position, renameStates } from "./edits";

/** Returns the named states with the arrows that run among them. */
export function extract(doc: Doc, names: ReadonlySet<string>): Doc {
  const inside = ({ from, to }: Pair) => names.has(from) && names.has(to);
  return {
    version: doc.version,
    semiring: doc.semiring,
    table: doc.table,
    states: doc.states.filter((state) => names.has(state.name)),
    transitions: doc.transitions.filter(inside),
    shapes: doc.shapes?.filter(inside),
  };
}

/**
 * Adds a fragment, moved by offset. Its states are last in the result, under new names where theirs are
 * taken. An empty drawing takes on the fragment's semiring; elsewhere weights may become misfits.
 */
export function insert(doc: Doc, fragment: Doc, offset: Position): Doc {
  const present = new Set(doc.states.map((state) => state.name));
  const taken = new Set([...present, ...fragment.states.map((state) => state.name)]);
  const names = new Map<string, string>();
  for (const { name } of fragment.states) {
    if (!present.has(name)) continue;
    const fresh = nameAfter(/^\D*\d{1,9}$/.test(name) ? name : `${name.replace(/\d/g, "")}2`, taken);
    names.set(name, fresh);
    taken.add(fresh);
  }
  const added = renameStates(fragment, names);
  const moved = added.states.map((state) => ({
    ...state,
    x: Math.round((state.x ?? 0) + offset.x),
    y: Math.round((state.y ?? 0) + offset.y),
  }));
  const shapes = [...(doc.shapes ?? []), ...(added.shapes ?? [])];
  const { semiring, table } = present.size > 0 ? doc : fragment;
  return {
    ...doc,
    semiring,
    table,
    states: [...doc.states, ...moved],
    transitions: [...doc.transitions, ...added.transitions],
    shapes: shapes.length > 0 ? shapes : undefined,
  };
}

/** Reads what JSON.stringify made of a fragment. The clipboard is anyone's, so all of it is checked. */
export function readFragment(json: string): Doc | undefined {
  try {
    const doc: Doc = JSON.parse(json);
    return isSound(doc) ? doc : undefined;
  } catch {
    return undefined; // not JSON, or a list is missing
  }
}

function isSound(doc: Doc): boolean {
  const text = (value: unknown) => typeof value === "string" && value !== "";
  const weight = (value: unknown) => value === undefined || text(value);
  const number = (value: unknown) => value === undefined || Number.isFinite(value);
  const names = new Set(doc.states.map((state) => state.name));
  const drawn = new Set(doc.transitions.map(pairKey));
  return (
    doc.version === 1 &&
    text(doc.semiring) &&
    (!doc.table || [doc.table.zero, doc.table.one, ...doc.table.elements].every(text)) &&
    names.size === doc.states.length &&
    doc.states.every(
      (s) => text(s.name) && weight(s.initial) && weight(s.output) && number(s.x) && number(s.y),
    ) &&
    doc.transitions.every(
      (t) => names.has(t.from) && names.has(t.to) && text(t.letter) && weight(t.weight),
    ) &&
    (doc.shapes ?? []).every(
      (shape) => drawn.has(pairKey(shape)) && number(shape.bend) && number(shape.angle),
    )
  );
}
