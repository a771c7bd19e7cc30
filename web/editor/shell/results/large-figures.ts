/**
 * Shows a large figure as the canvas shows a large drawing: from afar its states swell and its labels go, and
 * pointing at a state brings out its arrows. results-large.css has the look.
 */

import { isLargeAt, LEAST_FOR_LABELS, roomAmong, SWOLLEN } from "../../canvas/scene/overview";
import { around, byId } from "../dom";
import { boxOf, callOut, outline, scaleOf } from "./figure-callouts";

let sizes: ResizeObserver | undefined;

/** Takes charge of the large figures among the results. Call it whenever figures have been replaced. */
export function watchLargeFigures(): void {
  sizes ??= start();
  sizes.disconnect();
  for (const figure of byId("results").querySelectorAll(".picture > svg")) {
    const count = (selector: string) => figure.querySelectorAll(selector).length;
    if (!isLargeAt(count(".state"), count(".arrow"))) continue;
    figure.classList.add("large");
    sizes.observe(figure);
  }
}

function start(): ResizeObserver {
  const pane = byId("results");
  pane.addEventListener("pointerover", (event) => {
    const name = around(event, ".large .state")?.dataset.state;
    focusFigures(name === undefined ? [] : [name]);
  });
  // A finger leaves as it is lifted, and what it tapped should stay.
  pane.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || focusFigures([]));
  return new ResizeObserver((entries) => {
    for (const { target } of entries) if (target instanceof SVGSVGElement) swell(target);
  });
}

function swell(figure: SVGSVGElement): void {
  const scale = scaleOf(figure);
  const outlines = figure.querySelectorAll<SVGGraphicsElement>(outline);
  const nodes = [...outlines].map((shape) => ({
    ...boxOf(shape),
    name: shape.parentElement?.dataset.state ?? "",
  }));
  const [room, centres] = [roomAmong(nodes), new Map(nodes.map((node) => [node.name, node]))];
  const afar = figure.classList.toggle("afar", scale < LEAST_FOR_LABELS);
  for (const line of figure.querySelectorAll<SVGElement>(".arrow > path:first-child")) {
    // A line breaks off under each label, and without the labels it is joined up again.
    line.dataset.broken ??= line.getAttribute("d") ?? "";
    line.setAttribute("d", afar ? line.dataset.broken.replace(/(?!^)M/g, "L") : line.dataset.broken);
  }
  figure.style.setProperty("--screen-pixel", `${1 / scale}px`);
  for (const part of figure.querySelectorAll<SVGElement>(".state, .badge")) {
    const name = part.dataset.state ?? part.dataset.badge ?? "";
    const centre = centres.get(name);
    part.style.transformOrigin = `${centre?.x}px ${centre?.y}px`;
    part.style.setProperty("--swell", String(Math.min(room.get(name) ?? 1, SWOLLEN.state / scale)));
  }
}

/** Fades all of each large figure but these states and their neighbours. With none of its states, nothing fades. */
export function focusFigures(states: readonly string[]): void {
  for (const figure of byId("results").querySelectorAll<SVGSVGElement>("svg.large")) {
    const all = (selector: string) => [...figure.querySelectorAll<SVGElement>(selector)];
    const isCentre = (name = "") => states.includes(name);
    const near = new Set(states);
    for (const { dataset, classList } of all(".arrow")) {
      const { from = "", to = "" } = dataset;
      classList.toggle("leaving", isCentre(from));
      if (classList.toggle("near", isCentre(from) || isCentre(to))) near.add(from).add(to);
    }
    for (const state of all(".state")) state.classList.toggle("near", near.has(state.dataset.state ?? ""));
    for (const tag of all(".tag")) tag.classList.toggle("leaving", isCentre(tag.dataset.tag));
    const focused = figure.classList.toggle("focused", all(".state.near").length > 0);
    figure.querySelector(".callouts")?.remove();
    if (focused) callOut(figure);
  }
}
