import type { Doc } from "../../model/document";
import { setShape } from "../../model/edits";
import type { Editor } from "../editor";
import { bendThrough } from "../scene/bends";
import { add, bearing, ORIGIN, type Point, subtract } from "../scene/geometry";
import { isLoop, type Route } from "../scene/scene";
import { selectionOf } from "../selection";
import { type Gesture, type Pointer, SNAP } from "./gesture";

/** A loop is pulled to the multiples of this angle when it is within LOOP_PULL degrees of one. */
const LOOP_STEP = 45;
const LOOP_PULL = 8;

/** Returns the document with an arrow given a bend, or a loop an angle. */
export function reshaped(doc: Doc, route: Route, amount: number): Doc {
  const { from, to } = route.arrow;
  const rounded = Math.round(amount) || 0;
  return setShape(
    doc,
    isLoop(route) ? { from, to, angle: (rounded + 720) % 360 } : { from, to, bend: rounded },
  );
}

/** Dragging an arrow to bend it, or a loop to turn it. */
export class Shaping implements Gesture {
  readonly name = "shaping";
  readonly hint: string;
  draft: Doc | undefined;
  /** From the pointer to the point of the line that follows it. */
  readonly #leash: Point;

  constructor(
    private readonly editor: Editor,
    private readonly route: Route,
    private readonly origin: Point,
    byLabel: boolean,
  ) {
    this.hint = isLoop(route)
      ? "Drag round the state to turn the loop."
      : "Drag to bend the arrow; it snaps back to straight.";
    this.#leash = byLabel ? subtract(route.curve.at(route.slot.t), origin) : ORIGIN;
  }

  enter(): void {
    this.editor.select(selectionOf([], [this.route.arrow.key]));
  }

  move(pointer: Pointer): void {
    const amount = isLoop(this.route) ? this.angle(pointer) : this.bend(pointer);
    this.draft = reshaped(this.editor.doc, this.route, amount);
  }

  release(): void {
    this.editor.commit(this.draft ?? this.editor.doc);
  }

  private angle({ world, alt }: Pointer): number {
    const { from, amount } = this.route;
    const angle = amount + bearing(from, world) - bearing(from, this.origin);
    const step = Math.round(angle / LOOP_STEP) * LOOP_STEP;
    return !alt && Math.abs(angle - step) <= LOOP_PULL ? step : angle;
  }

  private bend({ world, alt }: Pointer): number {
    const bend = bendThrough(this.route.from, this.route.to, add(world, this.#leash));
    return !alt && Math.abs(bend) * this.editor.camera.scale <= SNAP ? 0 : bend;
  }
}
