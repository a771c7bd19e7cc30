/** Chooses how far to bend an arrow that the user has not shaped. */

import { RADIUS } from "./curves";
import {
  type Box,
  cheapest,
  clamp,
  distance,
  dot,
  heading,
  leftOf,
  midpoint,
  type Point,
  subtract,
} from "./geometry";

/** The least room between an arrow and a state that it passes. */
const MARGIN = 8;
/** The least room between the middles of opposite arrows. */
const APART = 24;
const DETOURS = [18, 32, 46, 62, 82, 108];
const WIDEST = Math.max(...DETOURS) + RADIUS + MARGIN;

/** The arrow that runs the other way: its bend, or "open" if that is still to be chosen. */
export type Opposite = number | "open" | undefined;

/** Returns 1 if the left of the line between two points faces away from centre, and otherwise −1. */
export function outerSide(from: Point, to: Point, centre: Point): 1 | -1 {
  return dot(subtract(midpoint(from, to), centre), leftOf(heading(from, to))) > 1 ? 1 : -1;
}

/** Returns the gentlest bend that keeps apart from the opposite arrow and runs through the fewest states. */
export function chooseBend(
  from: Box,
  to: Box,
  opposite: Opposite,
  states: readonly Box[],
  centre: Point,
): number {
  const chord = distance(from, to);
  const side = opposite === undefined ? outerSide(from, to, centre) : 1;
  const gentlest = opposite === undefined ? [0] : [Math.round(clamp(chord * 0.11, APART / 2 + 2, 28))];
  if (typeof opposite === "number" && Math.abs(opposite) >= APART + 8) gentlest.unshift(0);
  const bends = [...gentlest, ...DETOURS.flatMap((bend) => [bend * side, -bend * side])];
  const apart = bends.filter((bend) => typeof opposite !== "number" || Math.abs(bend + opposite) >= APART);
  const near = bystanders(from, to, states);
  return cheapest(apart, (bend) => near.filter((point) => grazes(point, chord, bend)).length) ?? 0;
}

/** Returns the centres of circles near an arrow: x along it from its middle, y to its left. */
function bystanders(from: Box, to: Box, states: readonly Box[]): Point[] {
  const [middle, forward, half] = [midpoint(from, to), heading(from, to), distance(from, to) / 2];
  const near: Point[] = [];
  for (const state of states) {
    if (state === from || state === to) continue;
    // A wide state counts as a row of circles.
    const stretch = state.width / 2 - RADIUS;
    const steps = Math.ceil(stretch / RADIUS);
    for (let i = -steps; i <= steps; i++) {
      const dx = state.x + (stretch * i) / (steps || 1) - middle.x;
      const dy = state.y - middle.y;
      const x = dx * forward.x + dy * forward.y;
      const y = dx * forward.y - dy * forward.x;
      if (Math.abs(x) < half && Math.abs(y) < WIDEST) near.push({ x, y });
    }
  }
  return near;
}

function grazes(point: Point, chord: number, bend: number): boolean {
  if (bend === 0) return Math.abs(point.y) < RADIUS + MARGIN;
  if (point.y * Math.sign(bend) < -RADIUS - MARGIN) return false;
  const radius = (chord * chord) / (8 * bend) + bend / 2;
  return Math.abs(distance(point, { x: 0, y: bend - radius }) - Math.abs(radius)) < RADIUS + MARGIN;
}

/** Returns the bend of the arc from one point to another that passes through a third. */
export function bendThrough(from: Point, to: Point, point: Point): number {
  const [forward, half] = [heading(from, to), distance(from, to) / 2];
  const offset = subtract(point, midpoint(from, to));
  // Near an end the circle through three points grows without bound, so the point is held back from it.
  const x = clamp(dot(offset, forward), -0.7 * half, 0.7 * half);
  const y = dot(offset, leftOf(forward));
  if (Math.abs(y) < 0.5) return 0;
  const centre = (x * x + y * y - half * half) / (2 * y);
  return centre + Math.sign(y) * Math.hypot(half, centre);
}
