/** The dashed lines that join the states of a class. */

import { pairKey } from "../../model/document";
import { outerSide } from "./bends";
import { arc, clearance } from "./curves";
import { boxAt, cheapest, clamp, distance, enclose, type Point } from "./geometry";
import { COST } from "./obstacles";
import type { Node, Scene, Tie } from "./scene";

export type Classes = readonly (readonly string[])[];

/** The bends to try, as multiples of a gentle one. */
const DETOURS = [1, -1, 1.8, -1.8, 0.5, -0.5, 2.8, -2.8, 4, -4];
/** With more states than this a dashed line only picks its side, which keeps every edit quick. */
const MAX_CAREFUL = 60;
/** How much worse it is for a dashed line to strike text or a state than to pass close by. */
const STRIKE = 10;

/** The side of the square that feels along a line for what is in its way. */
const PROBE = 11;

/** Joins each class by its shortest tree. Given earlier ties, it only follows their states' moves. */
export function tieClasses(
  scene: Scene,
  classes: Classes,
  earlier?: ReadonlyMap<string, Tie>,
): Map<string, Tie> {
  const ties = new Map<string, Tie>();
  if (earlier) {
    for (const [key, tie] of earlier) {
      const [from, to] = [scene.nodes.get(tie.from.name), scene.nodes.get(tie.to.name)];
      if (from === tie.from && to === tie.to) ties.set(key, tie);
      else if (from && to) ties.set(key, tieWith(from, to, tie.bend));
    }
    return ties;
  }
  const detours = scene.nodes.size > MAX_CAREFUL ? DETOURS.slice(0, 2) : DETOURS;
  const centre = enclose(scene.nodes.values());
  for (const members of classes) {
    for (const [from, to] of shortestTree(members.flatMap((name) => scene.nodes.get(name) ?? []))) {
      const level = Math.abs(to.y - from.y) < 0.3 * Math.abs(to.x - from.x);
      const side = level ? Math.sign(from.x - to.x) : outerSide(from, to, centre);
      const gentle = side * clamp(distance(from, to) * 0.17, 14, 40);
      const options = detours.map((factor) => tieWith(from, to, gentle * factor));
      const best = cheapest(options, (tie) => cost(scene, tie));
      if (best) ties.set(pairKey({ from: from.name, to: to.name }), best);
    }
  }
  return ties;
}

function tieWith(from: Node, to: Node, bend: number): Tie {
  return { from, to, bend, curve: arc(from, to, bend) };
}

function cost({ obstacles }: Scene, { from, to, curve }: Tie): number {
  const samples = Array.from({ length: 4 * curve.points.length }, (_, i) =>
    curve.at(i / (4 * curve.points.length)),
  );
  const outside = samples.filter((point) => Math.min(clearance(from, point), clearance(to, point)) > PROBE);
  const costAt = (point: Point) =>
    obstacles.cost(boxAt(point, PROBE)) + STRIKE * obstacles.cost(boxAt(point, 2), COST.text);
  return outside.reduce((sum, point) => sum + costAt(point), 0);
}

/** Prim's algorithm. */
function shortestTree([root, ...rest]: readonly Node[]): [Node, Node][] {
  if (!root) return [];
  const edges: [Node, Node][] = [];
  const waiting = new Set(rest.map((node) => ({ node, nearest: root, gap: distance(root, node) })));
  for (;;) {
    const next = cheapest(waiting, ({ gap }) => gap);
    if (!next) return edges;
    waiting.delete(next);
    edges.push([next.nearest, next.node]);
    for (const entry of waiting) {
      const gap = distance(next.node, entry.node);
      if (gap < entry.gap) Object.assign(entry, { nearest: next.node, gap });
    }
  }
}
