/** What is drawn over the figure while it is edited. It is in screen pixels, and so keeps its size. */

import { svg } from "../dom";
import type { Editor } from "../editor";
import { coordinates, rim } from "../scene/curves";
import { along, boxAt, heading, type Point } from "../scene/geometry";
import type { Hit } from "../scene/hit";

/** How far a guide runs on past the two states it joins. */
const GUIDE_OVERRUN = 36;

export function overlayOf(editor: Editor): SVGElement[] {
  const { camera, gesture, hover } = editor;
  const onScreen = (point: Point) => camera.toScreen(boxAt(point, 0));
  const parts: SVGElement[] = [];
  for (const [a, b] of gesture?.guides ?? []) {
    const way = heading(a, b);
    const ends = [along(a, way, -GUIDE_OVERRUN), along(b, way, GUIDE_OVERRUN)];
    parts.push(svg("path", { class: "alignment", d: `M${ends.map(onScreen).map(coordinates).join("L")}` }));
  }
  if (gesture?.marquee) {
    const { x, y, width, height } = camera.toScreen(gesture.marquee);
    parts.push(svg("rect", { class: "marquee", x: x - width / 2, y: y - height / 2, width, height }));
  }
  if (gesture && gesture.name !== "pressing") return parts;
  for (const { hit, ...at } of editor.grips) {
    parts.push(knob(hit.part, onScreen(at), hit.part === "handle" ? heading(hit.node, at) : undefined));
  }
  if (hover?.part === "rim") {
    const outward = heading(hover.node, hover.at);
    parts.push(knob("rim", onScreen(rim(hover.node, outward)), outward));
  } else if (hover?.part === "end" && editor.soleRoute !== hover.route) {
    parts.push(knob("end", onScreen(hover.route.curve.at(1))));
  }
  return parts;
}

/** A small ring, or with a direction a disc with an arrow in it. */
function knob(part: Hit["part"], at: Point, direction?: Point): SVGElement {
  const { x, y } = direction ?? { x: 1, y: 0 };
  const group = svg("g", {
    class: `knob ${part}`,
    transform: `matrix(${x} ${y} ${-y} ${x} ${coordinates(at)})`,
  });
  if (direction) group.append(svg("circle", { r: 9 }), svg("path", { d: "M-4 0H4M.5-3.5 4 0 .5 3.5" }));
  else group.append(svg("circle", { r: 8 }));
  return group;
}
