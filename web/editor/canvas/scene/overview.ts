/**
 * A large drawing from afar. Its labels are too small to read and are left out. States swell into the room
 * that this frees, and the few labels that are asked for are set at a size that can be read.
 */

import { small } from "../../model/rules.gen.json";
import { clearance, RADIUS } from "./curves";
import {
  along,
  type Box,
  boxAt,
  compass,
  contains,
  grow,
  heading,
  overlaps,
  type Point,
  reach,
  type Size,
} from "./geometry";
import { isLoop, isOnlyTags, type Node, type Route, type Scene } from "./scene";
import type { Caption } from "./typeset";

/** Below this scale the labels of a large drawing are under 9 pixels high, and are left out. */
export const LEAST_FOR_LABELS = 0.5;
/** The scale at which a swollen state is seen if it has the room, and one in focus. */
export const SWOLLEN = { state: 0.56, focused: 0.66 };
/** The scale at which a label is seen that is set apart from its own place. */
export const LABEL_SCALE = 0.7;
/** The share of the way to its nearest neighbour that a state may swell into. */
const FILL = 0.88;
/** No more labels than this are set. More could not be told apart, and each is tried against all the others. */
export const MAX_CALLOUTS = 40;
/** Where along its arrow, counted from the far end, and where round its state a label is tried. */
export const STOPS = [0.35, 0.5, 0.22, 0.65, 0.78];
export const SIDES = [90, 270, 0, 180, 45, 135, 315, 225];
/** The steps in which an arrow is searched for the place where it meets a swollen state. */
const TIP_STEPS = 96;
const PLATE_MARGIN = 8;

export function isLarge({ nodes, routes }: Scene): boolean {
  return isLargeAt(nodes.size, routes.size);
}

export function isLargeAt(states: number, arrows: number): boolean {
  return states > small.states || arrows > small.arrows;
}

/** Returns for each state the factor by which it can swell without touching another that does the same. */
export function roomAmong(nodes: readonly (Box & Pick<Node, "name">)[]): Map<string, number> {
  const room = new Map<string, number>();
  for (const node of nodes) {
    let least = Infinity;
    for (const other of nodes) {
      if (other === node) continue;
      // A state is a disc stretched sideways, so two of them touch at a factor f where this is f.
      const across = (2 * (node.x - other.x)) / (node.width + other.width);
      const down = (node.y - other.y) / (2 * RADIUS);
      const corners = node.width + other.width > 4 * RADIUS + 1;
      least = Math.min(least, corners ? Math.max(across ** 2, down ** 2) : across ** 2 + down ** 2);
    }
    room.set(node.name, Math.max(1, FILL * Math.sqrt(least)));
  }
  return room;
}

export function swollen(node: Node, factor: number): Box {
  return boxAt(node, node.width * factor, node.height * factor);
}

/** Reports whether a point lies in a state that has swollen by a factor. */
export function covers(node: Node, factor: number, point: Point): boolean {
  const shrunk = { x: node.x + (point.x - node.x) / factor, y: node.y + (point.y - node.y) / factor };
  return clearance(node, shrunk) <= 0;
}

/** Returns where an arrow meets its swollen target, and which way it points there. */
export function tipOf({ curve, to }: Route, factor: number): { at: Point; way: Point } | undefined {
  for (let step = TIP_STEPS; step > 0; step--) {
    const at = curve.at(step / TIP_STEPS);
    if (!covers(to, factor, at)) return { at, way: heading(curve.at((step - 1) / TIP_STEPS), at) };
  }
  return undefined;
}

/** A label or a stack of tags, magnified to fill its box. */
export interface Callout {
  readonly route: Route;
  readonly caption: Caption;
  readonly box: Box;
  readonly factor: number;
  readonly kind: "tags" | "leaving" | "entering";
}

export interface Surroundings {
  /** By how much labels are magnified. */
  readonly factor: number;
  /** The states that the labels are about, and all the states that they must keep clear of, as they are shown. */
  readonly centres: ReadonlySet<string>;
  readonly states: ReadonlyMap<string, Box>;
  readonly view: Box;
  /** Where the labels and tags are that stay in their own places, if any do. */
  readonly others?: readonly Box[];
}

function plateOf({ width, height }: Caption, factor: number): Size {
  return { width: (width + PLATE_MARGIN) * factor, height: height * factor };
}

/** Returns an arrow's label over its middle, whatever else is there. */
export function calloutOver(route: Route, factor: number): Callout {
  const { width, height } = plateOf(route.caption, factor);
  const box = boxAt(route.curve.at(0.5), width, height);
  return { route, caption: route.caption, box, factor, kind: "leaving" };
}

/** Returns the keys of the arrows whose labels lie on a tag, or on the label of an earlier one that is clear. */
export function crowdedLabels(routes: readonly Route[]): Set<string> {
  const taken = routes.flatMap(({ tags }) => tags?.box ?? []);
  const crowded = new Set<string>();
  for (const route of routes) {
    if (isOnlyTags(route)) continue;
    if (taken.some((other) => overlaps(grow(route.box, -1), other))) crowded.add(route.arrow.key);
    else taken.push(route.box);
  }
  return crowded;
}

/** Places the labels of arrows in turn, and leaves out each that finds no clear place in view. */
export function placeCallouts(routes: readonly Route[], around: Surroundings): Map<string, Callout> {
  const { factor, centres, states, view } = around;
  const callouts = new Map<string, Callout>();
  const taken = [...states.values(), ...(around.others ?? [])];
  const place = (key: string, caption: Caption, kind: Callout["kind"], route: Route) => {
    const size = plateOf(caption, factor);
    const state = states.get(route.from.name) ?? route.from;
    const places = isLoop(route)
      ? SIDES.map(compass).map((way) => along(state, way, reach(grow(state, factor), way) + reach(size, way)))
      : STOPS.map((stop) => route.curve.at(kind === "leaving" ? 1 - stop : stop));
    const box = places
      .map((at) => boxAt(at, size.width, size.height))
      .find((box) => contains(view, box) && !taken.some((other) => overlaps(box, other)));
    if (!box) return;
    taken.push(box);
    callouts.set(key, { route, caption, box, factor, kind });
  };
  for (const route of routes) {
    if (callouts.size >= MAX_CALLOUTS) break;
    const { arrow, tags, caption, from } = route;
    if (tags && !around.others) place(`tags ${arrow.key}`, tags.caption, "tags", route);
    if (!isOnlyTags(route)) place(arrow.key, caption, centres.has(from.name) ? "leaving" : "entering", route);
  }
  return callouts;
}
