import { classes, svg, update } from "../dom";
import type { Editor } from "../editor";
import { coordinates, rim } from "../scene/curves";
import { along, boxAt, cheapest, compass, reach } from "../scene/geometry";
import type { Mark, Node, Route, Scene, Tie } from "../scene/scene";
import { type Classes, tieClasses } from "../scene/ties";
import { weightRun } from "../scene/typeset";
import { describeArrow, describeState } from "./descriptions";
import { Layer } from "./layer";
import { overlayOf } from "./overlay";
import { ArrowSprite, type Badge, BadgeSprite, StateSprite, TieSprite } from "./sprites";

/** The theme has this many tints. */
const TINTS = 8;
const BADGE_ANGLES = [45, 135, 315, 225];
const UNSPOKEN = { "aria-hidden": "true" };

/** Keeps the SVG in step with the editor, touching only what changed. */
export class Painter {
  readonly #ties = new Layer<Tie>(() => new TieSprite(), UNSPOKEN);
  readonly #arrows = new Layer<Route>(() => new ArrowSprite());
  readonly #marks = new Layer<Mark>(() => new ArrowSprite(), UNSPOKEN);
  readonly #states = new Layer<Node>(() => new StateSprite());
  readonly #badges = new Layer<Badge>(() => new BadgeSprite(), UNSPOKEN);
  readonly #world = svg("g");
  readonly #overlay = svg("g", { class: "overlay", ...UNSPOKEN });
  /** What each element was last described from, since describing weights means parsing them. */
  readonly #described = new WeakMap<Element, Node | Route>();

  #classes: Classes = [];
  #tints = new Map<string, number>();
  #tied: { scene?: Scene; ties: Map<string, Tie> } = { ties: new Map() };
  #lit: ReadonlySet<string> = new Set();
  #weights: ReadonlyMap<string, string> = new Map();

  constructor(readonly editor: Editor) {
    const layers = [this.#ties, this.#arrows, this.#marks, this.#states, this.#badges];
    this.#world.append(...layers.map((layer) => layer.element));
    editor.surface.append(this.#world, this.#overlay);
    editor.watch(() => this.#paint());
  }

  setClasses(all: Classes): void {
    this.#classes = all.filter((members) => members.length > 1);
    this.#tints = new Map(this.#classes.flatMap((members, i) => members.map((name) => [name, i % TINTS])));
    this.#tied.scene = undefined;
    this.editor.refresh();
  }

  light(states: Iterable<string>): void {
    this.#lit = new Set(states);
    this.editor.refresh();
  }

  setBadges(weights: ReadonlyMap<string, string>): void {
    this.#weights = weights;
    this.editor.refresh();
  }

  #paint(): void {
    const { editor } = this;
    const { shown: scene, camera, surface, gesture, hover } = editor;
    const hadFocus = surface.contains(document.activeElement);
    update(this.#world, { transform: `translate(${coordinates(camera.offset)}) scale(${camera.scale})` });
    update(editor.root, {
      "data-gesture": gesture?.name,
      "data-hover": hover?.part,
      "data-device": editor.device,
    });
    if (this.#tied.scene !== scene) {
      const earlier = editor.hurried && this.#tied.scene ? this.#tied.ties : undefined;
      this.#tied = { scene, ties: tieClasses(scene, this.#classes, earlier) };
    }
    this.#ties.show(this.#tied.ties);
    this.#paintArrows(scene);
    this.#paintStates(scene);
    this.#badges.show(this.#placeBadges(scene));
    this.#paintOverlay();
    gesture?.paint?.();
    if (hadFocus) this.#focusCursor();
  }

  #paintOverlay(): void {
    const [parts, { children }] = [overlayOf(this.editor), this.#overlay];
    const same = parts.length === children.length && parts.every((part, i) => part.isEqualNode(children.item(i)));
    if (!same) this.#overlay.replaceChildren(...parts);
  }

  #paintArrows(scene: Scene): void {
    const { selection, gesture, hover } = this.editor;
    const hovered = hover && "route" in hover ? hover.route : undefined;
    this.#arrows.show(scene.routes, ({ element }, route, key) => {
      const selected = selection.arrows.has(key);
      const flags = { selected, hovered: route === hovered, covered: gesture?.covers === key };
      update(element, { class: classes("arrow", flags), "aria-pressed": selected });
      if (this.#described.get(element) !== route)
        update(element, { "aria-label": describeArrow(scene.doc, route.arrow) });
      this.#described.set(element, route);
    });
    this.#marks.show(scene.marks, ({ element }, mark, key) => {
      const flags = {
        hovered: hover?.part === "mark" && hover.mark === mark,
        covered: gesture?.covers === key,
      };
      update(element, { class: classes("mark", flags) });
    });
  }

  #paintStates(scene: Scene): void {
    const { selection, gesture, hover, options } = this.editor;
    this.#states.show(scene.nodes, ({ element }, node, name) => {
      const lit = this.#lit.has(name);
      const selected = !options.readOnly && selection.states.has(name);
      const flags = {
        selected,
        lit,
        final: node.final,
        hovered: hover?.part === "state" && hover.node === node,
        target: gesture?.target === name,
        ghost: !this.editor.scene.nodes.has(name),
      };
      update(element, {
        class: classes("state", flags),
        "data-tint": this.#tints.get(name),
        "aria-pressed": options.readOnly ? lit : selected,
      });
      if (this.#described.get(element) !== node)
        update(element, { "aria-label": describeState(scene.doc, node.state) });
      this.#described.set(element, node);
    });
  }

  /** A badge sits on its state's shoulder, whichever is least in the way. */
  #placeBadges({ nodes, obstacles }: Scene): Map<string, Badge> {
    const badges = new Map<string, Badge>();
    for (const [name, weight] of this.#weights) {
      const node = nodes.get(name);
      if (!node) continue;
      const caption = this.editor.typesetter.caption([{ runs: [weightRun(weight)] }]);
      const size = { width: Math.max(caption.width + 12, 22), height: 22 };
      const places = BADGE_ANGLES.map(compass).map((way) =>
        boxAt(along(rim(node, way), way, reach(size, way) - 8), size.width, size.height),
      );
      badges.set(name, { name, caption, box: cheapest(places, (box) => obstacles.cost(box)) ?? node });
    }
    return badges;
  }

  /** Gives the focus to the state or arrow that the keyboard is on, so that a screen reader names it. */
  #focusCursor(): void {
    const { cursor, gesture, surface } = this.editor;
    const [[name], [key]] = [cursor.states, cursor.arrows];
    const sprite = key === undefined ? this.#states.sprite(name ?? "") : this.#arrows.sprite(key);
    // An element that is focused may be removed by the next draft, so during a gesture the surface has it.
    const element = (gesture ? undefined : sprite?.element) ?? surface;
    if (document.activeElement !== element) element.focus({ preventScroll: true });
  }
}
