/** The small bar beside the selection, with what can be done to it. */

import type { StateWeight } from "../../model/document";
import { commands } from "../commands";
import { html, put } from "../dom";
import type { Editor } from "../editor";
import { carries, isBoolean } from "../scene/captions";
import { add, type Box, boxAt, cheapest, confine, enclose, grow, overlaps } from "../scene/geometry";
import { sizeOf } from "../selection";
import { type ButtonSpec, commandButton } from "./buttons";

/** From the selection to the bar, in pixels of the screen: clear of the rim that arrows are drawn from. */
const GAP = 16;
/** How much further off the bar may go to find room. */
const DISTANCES = [0, 24, 56];
const EDGE_GAP = 6;
/** Rather than cover this much of the drawing, the bar goes to the foot of the canvas, or onto the toolbar. */
const DOCKING_COST = { foot: 10, top: 15 };

function toggle(kind: StateWeight): ButtonSpec["pressed"] {
  return ({ doc, selectedNodes }) =>
    isBoolean(doc) ? selectedNodes.every(({ state }) => carries(doc, state, kind)) : undefined;
}

const BUTTONS: ButtonSpec[] = [
  {
    command: commands.group,
    name: ({ options, selection }) =>
      options.grouping?.isOneClass([...selection.states]) ? "Ungroup" : "Group",
  },
  // Group takes its place, which keeps the bar within a phone's width.
  { command: commands.compare, name: "Compare", shown: (editor) => !commands.group.applies(editor) },
  {
    command: commands.output,
    name: ({ doc }) => (isBoolean(doc) ? "Final" : "Output"),
    pressed: toggle("output"),
  },
  { command: commands.initial, name: "Initial", pressed: toggle("initial") },
  { command: commands.edit, name: "Rename", icon: "pencil", shown: (editor) => !!editor.soleNode },
  { command: commands.edit, name: "Label", shown: (editor) => !!editor.soleRoute },
  {
    command: commands.resetShape,
    name: "Reset shape",
    shown: (editor) => editor.selection.states.size === 0,
  },
  { command: commands.duplicate, name: "Duplicate", icon: "duplicate" },
  { command: commands.remove, name: "Delete", icon: "bin" },
];

export function selectionBar(editor: Editor): HTMLElement {
  const buttons = BUTTONS.map((spec) => commandButton(editor, spec, "hidden"));
  const bar = html(
    "div",
    { class: "canvas-bar", role: "group", "aria-label": "Selection", hidden: "" },
    ...buttons,
  );
  editor.watch(() => {
    const { gesture, selection } = editor;
    const hidden = sizeOf(selection) === 0 || (!!gesture && gesture.name !== "pressing");
    if (hidden && bar.contains(document.activeElement)) editor.focus();
    if (bar.hidden !== hidden) bar.hidden = hidden;
    const place = hidden ? undefined : placeFor(editor, bar.offsetWidth, bar.offsetHeight);
    if (place) put(bar, place);
    const onTop = place && place.y < editor.camera.inset ? place : undefined;
    editor.root.classList.toggle("bar-on-top", !!onTop);
    // In a narrow canvas the bar reaches the first tools as well, and none is left half covered.
    for (const tool of editor.root.querySelectorAll<HTMLElement>(".canvas-tools > :first-child > button")) {
      const covered = !!onTop && tool.offsetLeft + tool.offsetWidth > onTop.x - onTop.width / 2;
      tool.classList.toggle("under-bar", covered);
    }
  });
  return bar;
}

/** Returns the place round the selection where the bar hides least of the drawing. */
function placeFor(editor: Editor, width: number, height: number): Box {
  const { camera, scene, selectedNodes, selectedRoutes } = editor;
  const frame = grow(camera.frame, -EDGE_GAP);
  const parts = [
    ...selectedNodes,
    ...selectedRoutes.flatMap(({ box, curve, tags }) => [box, curve.at(0.5), tags?.box ?? box]),
  ];
  const around = grow(camera.toScreen(enclose(parts)), GAP);
  const grips = editor.grips.map((grip) => grow(camera.toScreen(boxAt(grip, 0)), GAP));
  const near = DISTANCES.flatMap((extra) => {
    const [across, up] = [(around.width + width) / 2 + extra, (around.height + height) / 2 + extra];
    const aside = Math.abs(width - around.width) / 2;
    const rows = [-up, up].map((y) => [0, aside, -aside].map((x) => ({ x, y })));
    const flanks = [0, -height, height].flatMap((y) => [-across, across].map((x) => ({ x, y })));
    return rows
      .toSpliced(1, 0, flanks)
      .flat()
      .map((offset) => confine(boxAt(add(around, offset), width, height), frame));
  });
  const foot = confine(boxAt({ x: frame.x, y: frame.y + frame.height }, width, height), frame);
  const top = boxAt({ x: camera.size.width - EDGE_GAP - width / 2, y: camera.inset / 2 }, width, height);
  const cost = (box: Box) => {
    // A large drawing needs its toolbar while something is selected.
    if (box === top) return editor.lens.large ? Number.MAX_VALUE : DOCKING_COST.top;
    if ([grow(around, -2), ...grips].some((other) => overlaps(box, other))) return Infinity;
    // What is in focus lies around the selection, and what lies at the foot has mostly faded.
    if (box === foot && editor.lens.focus) return 0;
    return (
      scene.obstacles.cost(camera.toDrawing(grow(box, EDGE_GAP))) + (box === foot ? DOCKING_COST.foot : 0)
    );
  };
  return cheapest(editor.lens.focus ? [foot, ...near, top] : [...near, foot, top], cost) ?? top;
}
