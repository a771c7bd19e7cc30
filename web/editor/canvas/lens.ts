import type { Editor } from "./editor";
import { type Box, cheapest, contains, distance, enclose, grow, type Point } from "./scene/geometry";
import type { Hit } from "./scene/hit";
import { alone, type Focus, withNeighbours } from "./scene/neighbours";
import {
  type Callout,
  covers,
  crowdedLabels,
  isLarge,
  LABEL_SCALE,
  LEAST_FOR_LABELS,
  placeCallouts,
  roomAmong,
  SWOLLEN,
  swollen,
} from "./scene/overview";
import { isLoop, type Node, type Route, type Scene } from "./scene/scene";
import type { Classes } from "./scene/ties";
import { type Selection, selectionOf } from "./selection";

/** What stays in ink around the selected states of a large drawing. */
export type FocusMode = "neighbours" | "class" | "off";

/** Within this many pixels of the screen, a knob on the selection comes before a label under it. */
const GRIP_REACH = 12;
/** Kept free around the states that are brought into view, for their loops and labels. */
const SURROUND = 70;

/** Remembers the latest result of a function, for as long as its arguments are the very same. */
export function latest<A extends unknown[], R>(compute: (...inputs: A) => R): (...inputs: A) => R {
  let last: { inputs: A; result: R } | undefined;
  return (...inputs) => {
    if (!last || last.inputs.some((input, i) => input !== inputs[i]))
      last = { inputs, result: compute(...inputs) };
    return last.result;
  };
}

/** Decides what of a large drawing is shown in ink, and in how much detail. It never changes the document. */
export class Lens {
  mode: FocusMode;
  /** The classes of two or more states. */
  classes: Classes = [];
  /** The states that a search has found so far, which are in focus while it lasts. */
  found: ReadonlySet<string> | undefined;
  /** A class that the page asked for, by one of its states. It stays in focus until the selection changes. */
  #asked: { readonly member: string; readonly selection: Selection } | undefined;

  readonly #focusOf = latest(focusOf);
  readonly #room = latest((scene: Scene) => roomAmong([...scene.nodes.values()]));
  readonly #roomInFocus = latest((scene: Scene, focus: Focus) => roomAmong(nodesOf(scene, focus.states)));

  constructor(private readonly editor: Editor) {
    this.mode = editor.options.readOnly ? "off" : "neighbours";
  }

  get large(): boolean {
    return isLarge(this.editor.scene);
  }

  /** Whether the drawing is seen from too far for its labels. */
  get afar(): boolean {
    return this.editor.camera.scale < LEAST_FOR_LABELS && this.large;
  }

  /** A state of the class that the page asked for, while that is in focus. */
  get askedMember(): string | undefined {
    return this.#asked?.selection === this.editor.selection ? this.#asked.member : undefined;
  }

  /** What does not fade, or undefined if nothing does. */
  get focus(): Focus | undefined {
    const { scene, selection } = this.editor;
    const mode = this.large ? this.mode : "off";
    return this.#focusOf(scene, selection, mode, this.classes, this.found, this.askedMember);
  }

  /** Goes on to the next mode. That of classes is passed over while no class merges anything. */
  cycle(): void {
    const afterNeighbours = this.classes.length > 0 ? "class" : "off";
    this.mode = ({ neighbours: afterNeighbours, class: "off", off: "neighbours" } as const)[this.mode];
    this.#asked = undefined;
    this.editor.refresh();
  }

  /** Selects a state, and brings it into view with what is in focus around it. */
  goTo(name: string): void {
    this.editor.select(selectionOf([name]));
    if (this.large) this.frame();
    else for (const node of this.editor.selectedNodes) this.editor.reveal(node);
  }

  /** Puts a state's class in focus and in view, or lets go of it if it is. A state on its own is gone to. */
  toggleClass(member: string): void {
    const again = this.askedMember === member;
    if (!this.classes.some((members) => members.includes(member))) {
      if (this.editor.scene.nodes.has(member)) this.goTo(member);
      return;
    }
    const selection = selectionOf([]);
    this.editor.select(selection);
    this.#asked = again ? undefined : { member, selection };
    this.frame();
  }

  /** Fits in view what is in focus, or else what is selected, or else everything. */
  frame(): void {
    const { editor } = this;
    const nodes = nodesOf(editor.scene, this.focus?.states ?? editor.selection.states);
    if (nodes.length === 0) {
      editor.fit();
      return;
    }
    const bounds: Box = enclose(nodes);
    const margin = Math.max(SURROUND, Math.max(bounds.width, bounds.height) / 25);
    editor.look((camera) => camera.fit(grow(bounds, margin), camera.magnified));
  }

  /** Returns the function that gives the factor by which each state is swollen just now. */
  swelling(): (name: string) => number {
    if (!this.afar) return () => 1;
    const { scene, camera } = this.editor;
    const { focus } = this;
    const [room, roomInFocus] = [this.#room(scene), focus && this.#roomInFocus(scene, focus)];
    const unit = camera.magnified / camera.scale;
    return (name) => {
      const inFocus = roomInFocus?.get(name);
      if (inFocus !== undefined) return Math.min(inFocus, SWOLLEN.focused * unit);
      return Math.min(room.get(name) ?? Infinity, SWOLLEN.state * unit);
    };
  }

  /** The arrows in focus whose labels give way to others, and are set elsewhere if there is room. */
  get crowded(): ReadonlySet<string> {
    return this.#crowded(this.editor.scene, this.large && !this.afar ? this.focus : undefined);
  }

  readonly #crowded = latest((scene: Scene, focus?: Focus) => crowdedLabels(routesOf(scene, focus)));

  get labelFactor(): number {
    const { magnified, scale } = this.editor.camera;
    // Among labels in their own places, one that is moved must not look more important.
    return Math.min((LABEL_SCALE * magnified) / scale, this.afar ? Infinity : 1);
  }

  /** The labels in focus that cannot be read in their own places: from afar all, and else the crowded ones. */
  get callouts(): ReadonlyMap<string, Callout> {
    const { scene, camera } = this.editor;
    return this.#callouts(
      scene,
      this.large && !this.found ? this.focus : undefined,
      camera.offset,
      camera.size,
    );
  }

  readonly #callouts = latest((scene: Scene, focus: Focus | undefined, ..._view: unknown[]) => {
    const { afar, crowded, labelFactor: factor } = this;
    const [routes, factorOf] = [routesOf(scene, focus), this.swelling()];
    const nodes = nodesOf(scene, focus?.states ?? []);
    const states = new Map(nodes.map((node) => [node.name, swollen(node, factorOf(node.name))]));
    const around = {
      factor,
      centres: focus?.centres ?? new Set<string>(),
      states,
      view: this.editor.camera.view,
    };
    if (afar) return placeCallouts(routes, around);
    const moved = routes.filter(({ arrow }) => crowded.has(arrow.key));
    const labels = routes.filter(({ arrow }) => !crowded.has(arrow.key)).map(({ box }) => box);
    return placeCallouts(moved, {
      ...around,
      others: [...labels, ...routes.flatMap(({ tags }) => tags?.box ?? [])],
    });
  });

  /** Returns the swollen state or the callout that a point lies in, if any. */
  hitAt(point: Point): Hit | undefined {
    const node = this.#stateAt(point);
    if (node) return { part: "state", node };
    if (this.editor.grips.some((grip) => distance(grip, point) * this.editor.camera.scale < GRIP_REACH))
      return undefined;
    const callout = [...this.callouts.values()].find(({ box }) => contains(box, point));
    return callout && { part: "label", route: callout.route };
  }

  #stateAt(point: Point): Node | undefined {
    if (!this.afar) return undefined;
    const factor = this.swelling();
    const under = [...this.editor.scene.nodes.values()].filter((node) =>
      covers(node, factor(node.name), point),
    );
    return cheapest(under, (node) => distance(node, point));
  }

  /** The scene without the arrows and weights that are faded or left out, which the pointer passes through. */
  get touchable(): Scene {
    return this.#touchable(this.editor.scene, this.focus, this.afar);
  }

  readonly #touchable = latest((scene: Scene, focus: Focus | undefined, afar: boolean): Scene => {
    const routes = [...scene.routes].filter(([key]) => !focus || focus.arrows.has(key));
    const marks = [...scene.marks].filter(([, { node }]) => !afar && (!focus || focus.states.has(node.name)));
    return { ...scene, routes: new Map(routes), marks: new Map(marks) };
  });
}

function nodesOf(scene: Scene, names: Iterable<string>): Node[] {
  return [...names].flatMap((name) => scene.nodes.get(name) ?? []);
}

/** Returns the arrows in focus in the order in which their labels get room: loops, then those that leave. */
function routesOf(scene: Scene, focus: Focus | undefined): Route[] {
  const rank = (route: Route) => (isLoop(route) ? 0 : focus?.centres.has(route.from.name) ? 1 : 2);
  const routes = [...(focus?.arrows ?? [])].flatMap((key) => scene.routes.get(key) ?? []);
  return routes.sort((a, b) => rank(a) - rank(b));
}

function focusOf(
  scene: Scene,
  selection: Selection,
  mode: FocusMode,
  classes: Classes,
  found: ReadonlySet<string> | undefined,
  asked: string | undefined,
): Focus | undefined {
  const classesOf = (states: ReadonlySet<string>) => {
    const met = classes.filter((members) => members.some((name) => states.has(name)));
    return alone(scene, new Set([...states, ...met.flat()]));
  };
  if (found) return alone(scene, found);
  if (asked !== undefined && scene.nodes.has(asked)) return classesOf(new Set([asked]));
  if (mode === "off" || selection.states.size === scene.nodes.size) return undefined;
  if (selection.states.size === 0) {
    // An arrow that is picked out of the tangle stays clear of it.
    const ends = [...selection.arrows].flatMap((key) => scene.routes.get(key) ?? []);
    const states = new Set(ends.flatMap(({ from, to }) => [from.name, to.name]));
    return ends.length > 0
      ? { ...alone(scene, states), centres: new Set(ends.map(({ from }) => from.name)) }
      : undefined;
  }
  return mode === "class" ? classesOf(selection.states) : withNeighbours(scene, selection.states);
}
