import { classes, svg, update } from "../dom";
import type { Editor } from "../editor";
import type { ClassMark } from "../scene/class-marks";
import { coordinates } from "../scene/curves";
import type { Point } from "../scene/geometry";
import type { Mark, Node, Route, Tie } from "../scene/scene";
import type { Selection } from "../selection";
import { describeArrow, describeState } from "./descriptions";
import { Layer, UNSPOKEN } from "./layer";
import { ArrowSprite, LetterSprite, StateSprite, TieSprite } from "./sprites";

/** A drawing, or a part of one. */
export interface Picture {
  readonly nodes: ReadonlyMap<string, Node>;
  readonly marks: ReadonlyMap<string, Mark>;
  readonly routes: ReadonlyMap<string, Route>;
  readonly ties: ReadonlyMap<string, Tie>;
}

/** What the page has asked to have shown on states. */
export interface Emphasis {
  classes: ReadonlyMap<string, ClassMark>;
  lit: ReadonlySet<string>;
  /** What the results draw heavier, such as the paths of a witness. */
  paths: Selection;
}

/** Below this scale a swollen state's name cannot be read, and is left out. */
const LEAST_FOR_NAMES = 0.33;

/** Returns the transform that swells what belongs to a state about its centre. */
export function swell({ x, y }: Point, factor: number): string | undefined {
  if (factor === 1) return undefined;
  return `translate(${coordinates({ x: x * (1 - factor), y: y * (1 - factor) })}) scale(${factor})`;
}

/** One SVG element that shows a picture. The browser repaints each sheet apart from the others. */
export class Sheet {
  readonly #ties = new Layer<Tie>(() => new TieSprite(), UNSPOKEN);
  readonly #arrows = new Layer<Route>(() => new ArrowSprite());
  readonly #marks = new Layer<Mark>(() => new ArrowSprite(), UNSPOKEN);
  readonly #states = new Layer<Node>(() => new StateSprite());
  readonly #letters = new Layer<Node>(() => new LetterSprite(), UNSPOKEN);
  /** Its coordinates are the drawing's. */
  readonly world = svg(
    "g",
    {},
    ...[this.#ties, this.#arrows, this.#marks, this.#states, this.#letters].map((layer) => layer.element),
  );
  readonly element = svg("svg", { role: "none" }, this.world);

  constructor(
    private readonly editor: Editor,
    private readonly emphasis: Emphasis,
  ) {}

  /** Shows a picture, moved by some distance of the drawing. */
  show({ nodes, marks, routes, ties }: Picture, by?: Point): void {
    const { offset, scale } = this.editor.camera;
    const { focus, afar } = this.editor.lens;
    update(this.world, { transform: `translate(${coordinates(offset)}) scale(${scale})` });
    // Moving the element, and not what it holds, lets the browser reuse what it has painted.
    this.element.style.translate = by ? `${Math.round(by.x * scale)}px ${Math.round(by.y * scale)}px` : "";
    this.element.classList.toggle("carried", !!by);
    this.world.style.setProperty("--screen-pixel", afar ? `${1 / scale}px` : "");
    this.#ties.show(ties, (element, { from, to }) => {
      const focused = focus?.centres.has(from.name) && focus.centres.has(to.name);
      update(element, { class: classes("tie", { focused, faded: focus && !focused }) });
    });
    this.#showArrows(routes, marks);
    this.#showStates(nodes);
    this.#showLetters(nodes);
  }

  /** Returns the element that the keyboard's cursor is on. */
  get cursor(): SVGElement | undefined {
    const [[name = ""], [key]] = [this.editor.cursor.states, this.editor.cursor.arrows];
    return (key === undefined ? this.#states.sprite(name) : this.#arrows.sprite(key))?.element;
  }

  #showArrows(routes: Picture["routes"], marks: Picture["marks"]): void {
    const { selection, gesture, hover, doc, scene, lens } = this.editor;
    const [{ focus }, swelling] = [lens, lens.swelling()];
    const hovered = hover && "route" in hover ? hover.route : undefined;
    const crowded = gesture?.draft ? undefined : lens.crowded;
    this.#arrows.show(routes, (element, route, key, changed) => {
      const focused = focus && (focus.arrows.has(key) || !scene.routes.has(key) || selection.arrows.has(key));
      const flags = {
        focused,
        crowded: crowded?.has(key),
        faded: focus && !focused,
        leaving: focused && focus.centres.has(route.from.name),
        selected: selection.arrows.has(key),
        "on-path": this.emphasis.paths.arrows.has(key),
        hovered: route === hovered,
        covered: gesture?.covers === key,
      };
      update(element, { class: classes("arrow", flags) });
      // Not a button, whose name would have to repeat its text letter for letter.
      if (changed)
        update(element, { role: "img", tabindex: -1, "aria-label": describeArrow(doc, route.arrow) });
    });
    this.#marks.show(marks, (element, mark, key) => {
      const flags = {
        faded: focus && !focus.states.has(mark.node.name),
        hovered: hover?.part === "mark" && hover.mark === mark,
        covered: gesture?.covers === key,
      };
      const transform = mark.kind === "initial" ? swell(mark.node, swelling(mark.node.name)) : undefined;
      update(element, { class: classes("mark", flags), transform });
    });
  }

  #showLetters(nodes: Picture["nodes"]): void {
    const { lens } = this.editor;
    const [{ focus }, swelling] = [lens, lens.swelling()];
    const letterOf = (name: string) => this.emphasis.classes.get(name)?.letter;
    const lettered = [...nodes].filter(([name]) => letterOf(name) && (!focus || focus.states.has(name)));
    this.#letters.show(new Map(lettered), (element, node, name) => {
      const [sprite, letter] = [this.#letters.sprite(name), letterOf(name)];
      if (letter && sprite instanceof LetterSprite) sprite.write(letter);
      update(element, { class: "class-letter", transform: swell(node, swelling(name)) });
    });
  }

  #showStates(nodes: Picture["nodes"]): void {
    const { selection, gesture, hover, doc, scene, options, lens, camera } = this.editor;
    const [{ focus, afar }, swelling] = [lens, lens.swelling()];
    this.#states.show(nodes, (element, node, name, changed) => {
      const lit = this.emphasis.lit.has(name);
      const selected = !options.readOnly && selection.states.has(name);
      const [factor, mark] = [swelling(name), this.emphasis.classes.get(name)];
      const flags = {
        faded: focus && !focus.states.has(name) && scene.nodes.has(name),
        speck: afar && factor * camera.scale < LEAST_FOR_NAMES,
        selected,
        lit,
        "on-path": this.emphasis.paths.states.has(name),
        hovered: hover?.part === "state" && hover.node === node,
        target: gesture?.target === name,
        ghost: !scene.nodes.has(name),
      };
      update(element, {
        class: classes("state", flags),
        transform: swell(node, factor),
        "data-tint": mark?.tint,
        "aria-pressed": options.readOnly ? lit : selected,
      });
      if (changed)
        update(element, { role: "button", tabindex: -1, "aria-label": describeState(doc, node.state) });
    });
  }
}
