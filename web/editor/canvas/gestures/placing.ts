/** Where new and moved states go, and how the gestures that move them line them up. */

import type { Doc } from "../../model/document";
import { addState, nextName } from "../../model/edits";
import { insert } from "../../model/fragment";
import type { Editor } from "../editor";
import { RADIUS } from "../scene/curves";
import { boxAt, contains, enclose, grow, overlaps, type Point, subtract } from "../scene/geometry";
import { freePlace, type Guide, SPACING, snap } from "../scene/places";
import { selectionOf } from "../selection";
import { type Pointer, SNAP } from "./gesture";

/** Pulls a point into line with those of the others that are in view, unless Alt is held. */
export function alignedWith(
  { camera }: Editor,
  others: Iterable<Point>,
  point: Point,
  pointer: Pointer,
): { point: Point; guides: Guide[] } {
  const { view } = camera;
  const visible = pointer.alt ? [] : [...others].filter((other) => contains(view, other));
  return snap(point, visible, SNAP / camera.scale);
}

/** Returns a free place near start, or near the middle of the view. */
export function placeNear({ scene, camera: { view } }: Editor, start?: Point): Point {
  const fallback = scene.nodes.size === 0 ? { x: view.x, y: view.y - view.height / 5 } : view;
  const { x, y } = freePlace(scene, start ?? fallback, view);
  return { x: Math.round(x), y: Math.round(y) };
}

/** Adds the next state in the sequence, and selects it. */
export function addStateAt(editor: Editor, { x, y }: Point): void {
  const name = nextName(editor.doc);
  editor.commit(addState(editor.doc, { name, x, y }), selectionOf([name]));
}

/** Adds a copy of a fragment and selects it. From centre, or from where it was, it moves right until clear. */
export function placeFragment(editor: Editor, fragment: Doc, centre?: Point): void {
  const { doc, scene } = editor;
  const source = enclose(fragment.states.map(({ x = 0, y = 0 }) => boxAt({ x, y }, 2 * RADIUS)));
  let place = boxAt(centre ?? source, source.width, source.height);
  for (const node of [...scene.nodes.values()].sort((a, b) => a.x - b.x)) {
    if (!overlaps(grow(place, RADIUS), node)) continue;
    place = { ...place, x: node.x + SPACING + (node.width + source.width) / 2 - 2 * RADIUS };
  }
  const next = insert(doc, fragment, subtract(place, source));
  editor.commit(next, selectionOf(next.states.slice(doc.states.length).map(({ name }) => name)));
  if (!contains(editor.camera.view, place)) editor.fit();
}
