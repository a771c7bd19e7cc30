/** Finds places for states: free ones, aligned ones, and the neighbour in a direction. */

import type { Doc } from "../../model/document";
import { moveStates } from "../../model/edits";
import { RADIUS } from "./curves";
import {
  along,
  type Box,
  boxAt,
  cheapest,
  contains,
  distance,
  dot,
  enclose,
  leftOf,
  type Point,
  subtract,
} from "./geometry";
import type { Node, Scene } from "./scene";

/** The distance between neighbouring states that leaves room for a label. */
export const SPACING = 110;
/** How many steps away a free place is looked for. */
const SEARCH = 6;
/** A place out of view counts as this many steps further. */
const OUT_OF_VIEW = 1.2;

type Axis = "x" | "y";

/** A line that shows two states to be level or plumb. */
export type Guide = readonly [Point, Point];

/** Returns the document with a position for every state. Those that had none go in rows below the rest. */
export function withPositions(doc: Doc): Doc {
  const unplaced = doc.states.filter(({ x, y }) => x === undefined || y === undefined);
  if (unplaced.length === 0) return doc;
  const placed = doc.states.flatMap(({ x, y }) => (x === undefined || y === undefined ? [] : [{ x, y }]));
  const above = placed.length > 0 ? enclose(placed) : boxAt({ x: SPACING, y: 0 }, 0);
  const columns = Math.ceil(Math.sqrt(unplaced.length));
  const spot = (i: number) => ({
    x: above.x - above.width / 2 + (i % columns) * SPACING,
    y: above.y + above.height / 2 + (1 + Math.floor(i / columns)) * SPACING,
  });
  return moveStates(doc, new Map(unplaced.map(({ name }, i) => [name, spot(i)])));
}

/** Counts the steps to a place of the grid, in favour of the next row down since figures grow downwards. */
function remoteness({ x, y }: Point): number {
  return Math.abs(x) + (y === 1 ? 0.1 : Math.abs(y) * (y < 0 ? 3 : 1)) + (y === 0 && x !== 0 ? 0.5 : 0);
}

/** Returns an empty place on the grid around start: nearby, in view if possible, and by choice downwards. */
export function freePlace(scene: Scene, start: Point, view: Box): Point {
  const steps = Array.from({ length: 2 * SEARCH + 1 }, (_, i) => i - SEARCH);
  const grid = steps.flatMap((y) => steps.map((x) => ({ x, y })));
  const best = cheapest(grid, (step) => {
    const room = boxAt(along(start, step, SPACING), 3 * RADIUS);
    return remoteness(step) + scene.obstacles.cost(room) + (contains(view, room) ? 0 : OUT_OF_VIEW);
  });
  return along(start, best ?? { x: 0, y: 0 }, SPACING);
}

/**
 * Pulls a point level or plumb with the nearest states that are within tolerance of being so, and along
 * such a row or column to where the spacing is even.
 */
export function snap(
  point: Point,
  others: readonly Point[],
  tolerance: number,
): { point: Point; guides: Guide[] } {
  const match = (axis: Axis) => {
    const near = others.filter((other) => Math.abs(other[axis] - point[axis]) <= tolerance);
    return cheapest(near, (other) => distance(other, point));
  };
  const evenly = (axis: Axis, line: readonly Point[]) => {
    const [a, b] = line
      .map((other) => other[axis])
      .sort((p, q) => Math.abs(p - point[axis]) - Math.abs(q - point[axis]));
    if (a === undefined || b === undefined) return undefined;
    return [2 * a - b, (a + b) / 2].find((even) => Math.abs(even - point[axis]) <= tolerance);
  };
  const [plumb, level] = [match("x"), match("y")];
  const x =
    plumb?.x ??
    evenly(
      "x",
      others.filter((other) => other.y === level?.y),
    ) ??
    point.x;
  const y =
    level?.y ??
    evenly(
      "y",
      others.filter((other) => other.x === plumb?.x),
    ) ??
    point.y;
  const snapped = { x: Math.round(x), y: Math.round(y) };
  return {
    point: snapped,
    guides: [plumb, level].flatMap((other) => (other ? [[other, snapped] as const] : [])),
  };
}

/** Returns the state that lies most directly and closely in a direction from a point. */
export function neighbour(scene: Scene, from: Point, direction: Point): Node | undefined {
  return cheapest(scene.nodes.values(), (node) => {
    const offset = subtract(node, from);
    const [ahead, aside] = [dot(offset, direction), Math.abs(dot(offset, leftOf(direction)))];
    return ahead < 1 ? Infinity : ahead + 2 * aside + (aside > 3 * ahead ? 1e6 : 0);
  });
}
