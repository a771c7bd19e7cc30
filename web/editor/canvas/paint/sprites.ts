/** The SVG of each thing in a scene. */

import { svg, update } from "../dom";
import { arrowhead, coordinates, RADIUS } from "../scene/curves";
import type { Box, Point } from "../scene/geometry";
import type { Mark, Node, Route, Tie } from "../scene/scene";
import { type Caption, LINE_HEIGHT, type Line } from "../scene/typeset";
import type { Sprite } from "./layer";

/** From the middle of a line of text down to its baseline, and from there to a subscript's. */
const BASELINE = 4.5;
const SUBSCRIPT_DROP = 3.5;
/** Between the two circles of a final state. */
const RING_GAP = 3.5;

const moveTo = (point: Point) => ({ transform: `translate(${coordinates(point)})` });

/** Returns the attributes of a rect with round ends, centred on the origin. */
function pill(width: number, height: number) {
  return { x: -width / 2, y: -height / 2, width, height, rx: height / 2 };
}

function lineElement({ runs, misfit }: Line, y: number): SVGTextElement {
  let lowered = 0;
  const spans = runs.map(({ text, style }) => {
    const drop = style === "subscript" ? SUBSCRIPT_DROP : 0;
    const span = svg("tspan", { class: style, dy: drop - lowered || undefined }, text);
    lowered = drop;
    return span;
  });
  return svg("text", { y, class: misfit ? "misfit" : undefined }, ...spans);
}

/** A caption, centred on a point. Its text is rebuilt only when it reads differently. */
class Lettering {
  readonly element = svg("g", { class: "lettering" });
  #signature = "";

  show({ lines, signature, width, height }: Caption, at?: Point): void {
    if (at) update(this.element, moveTo(at));
    if (signature === this.#signature) return;
    this.#signature = signature;
    const top = (LINE_HEIGHT - height) / 2 + BASELINE;
    this.element.replaceChildren(...lines.map((line, i) => lineElement(line, top + i * LINE_HEIGHT)));
    if (lines.some((line) => line.misfit)) {
      this.element.prepend(svg("rect", { class: "misfit", ...pill(width + 6, height + 2), rx: 3 }));
    }
  }
}

export class StateSprite implements Sprite<Node> {
  readonly #halo = svg("rect", { class: "halo" });
  readonly #outline = svg("rect", { class: "outline" });
  readonly #ring = svg("rect", { class: "ring" });
  readonly #name = new Lettering();
  readonly element = svg(
    "g",
    { role: "button", tabindex: -1 },
    this.#halo,
    this.#outline,
    this.#name.element,
  );

  show(node: Node): void {
    update(this.element, { ...moveTo(node), "data-state": node.name });
    update(this.#halo, pill(node.width + 8, 2 * RADIUS + 8));
    update(this.#outline, pill(node.width, 2 * RADIUS));
    if (node.final)
      this.#outline.after(update(this.#ring, pill(node.width - 2 * RING_GAP, 2 * (RADIUS - RING_GAP))));
    else this.#ring.remove();
    this.#name.show(node.caption);
  }
}

/** A line with a head, and a caption: an arrow, or a state's output or initial weight. */
export class ArrowSprite implements Sprite<Route | Mark> {
  readonly #line = svg("path", { class: "line" });
  readonly #head = svg("path", { class: "head" });
  readonly #label = new Lettering();
  readonly element = svg("g", {}, this.#line, this.#head, this.#label.element);

  show(item: Route | Mark): void {
    const { curve, caption, box } = item;
    update(this.#line, { d: curve?.path });
    update(this.#head, { d: curve && arrowhead(curve) });
    this.#label.show(caption, box);
    if ("kind" in item) update(this.element, { [`data-${item.kind}`]: item.node.name });
    else
      update(this.element, {
        role: "button",
        tabindex: -1,
        "data-from": item.from.name,
        "data-to": item.to.name,
      });
  }
}

export class TieSprite implements Sprite<Tie> {
  readonly element = svg("path", { class: "tie" });

  show({ curve }: Tie): void {
    update(this.element, { d: curve.path });
  }
}

/** A weight shown on a state while a word is followed. */
export interface Badge {
  readonly name: string;
  readonly caption: Caption;
  readonly box: Box;
}

export class BadgeSprite implements Sprite<Badge> {
  readonly #plate = svg("rect");
  readonly #text = new Lettering();
  readonly element = svg("g", { class: "badge" }, this.#plate, this.#text.element);

  show({ name, caption, box }: Badge): void {
    update(this.element, { ...moveTo(box), "data-badge": name });
    update(this.#plate, pill(box.width, box.height));
    this.#text.show(caption);
  }
}
