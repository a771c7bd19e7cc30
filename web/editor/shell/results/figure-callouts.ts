/** The labels of the arrows that leave a state of a large figure, set on top at a size that can be read. */

import { svg } from "../../canvas/dom";
import {
  type Box,
  beside,
  boxAt,
  compass,
  confine,
  grow,
  overlaps,
  type Size,
} from "../../canvas/scene/geometry";
import { LABEL_SCALE, MAX_CALLOUTS, SIDES, STOPS } from "../../canvas/scene/overview";

/** Selects the outline of each state. */
export const outline = ".state > :is(circle, rect):first-of-type";

const plateMargin = 2;

/** How many pixels of the screen a unit of the figure takes. */
export function scaleOf(figure: SVGSVGElement): number {
  return figure.getScreenCTM()?.a || 1;
}

/** An element's box before any swelling. */
export function boxOf(element: SVGGraphicsElement): Box {
  return centred(element.getBBox());
}

function centred({ x, y, width, height }: DOMRectReadOnly): Box {
  return boxAt({ x: x + width / 2, y: y + height / 2 }, width, height);
}

/** Labels the arrows and tags of the class `leaving`. A label for which there is no clear place is left out. */
export function callOut(figure: SVGSVGElement): void {
  const states = new Map<string | undefined, Box>();
  for (const shape of figure.querySelectorAll<SVGGraphicsElement>(`.near${outline}`)) {
    const box = boxOf(shape);
    const swell = Math.max(1, Number(shape.parentElement?.style.getPropertyValue("--swell")));
    states.set(shape.parentElement?.dataset.state, boxAt(box, box.width * swell, box.height * swell));
  }
  const parts = [...figure.querySelectorAll<SVGElement>(".leaving")].slice(0, MAX_CALLOUTS);
  const labels = parts.map((part) => {
    const lettering = [...part.querySelectorAll(":scope > :is(text, g, .bar)")];
    return { part, label: svg("g", {}, ...lettering.map((piece) => piece.cloneNode(true))) };
  });
  figure.lastElementChild?.append(svg("g", { class: "callouts" }, ...labels.map(({ label }) => label)));

  const factor = Math.max(1, LABEL_SCALE / scaleOf(figure));
  const frame = centred(figure.viewBox.baseVal);
  const taken = [...states.values()];
  const measured = labels.map((one) => ({ ...one, own: grow(boxOf(one.label), plateMargin) }));
  for (const { part, label, own } of measured) {
    const size = { width: own.width * factor, height: own.height * factor };
    const place = placesFor(part, size, states)
      .map((box) => confine(box, frame))
      .find((box) => !taken.some((other) => overlaps(box, other)));
    if (!place) {
      label.remove();
      continue;
    }
    taken.push(place);
    label.prepend(svg("rect", { ...own, x: own.x - own.width / 2, y: own.y - own.height / 2, rx: 4 }));
    const shift = `${place.x - own.x * factor} ${place.y - own.y * factor}`;
    label.setAttribute("transform", `translate(${shift}) scale(${factor})`);
  }
}

/** A label lies on its arrow or against it. That of a loop or a tag lies against its state. */
function placesFor(part: SVGElement, size: Size, states: ReadonlyMap<string | undefined, Box>): Box[] {
  const { from, to, tag } = part.dataset;
  const [line, state] = [part.querySelector("path"), states.get(tag ?? from)];
  if (!line || from === to)
    return state ? SIDES.map((side) => beside(state, compass(side), size, state.width * 0.6)) : [];
  const stops = STOPS.map((stop) => line.getPointAtLength((1 - stop) * line.getTotalLength()));
  return [
    ...stops.map((point) => boxAt(point, size.width, size.height)),
    ...stops.flatMap((point) => SIDES.map((side) => beside(point, compass(side), size, 0))),
  ];
}
