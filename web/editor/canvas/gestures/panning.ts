import type { Editor } from "../editor";
import { distance, midpoint, type Point, subtract } from "../scene/geometry";
import type { Gesture, Pointer } from "./gesture";

/** Dragging the view. */
export class Panning implements Gesture {
  readonly name = "panning";
  readonly #offset: Point;

  constructor(
    private readonly editor: Editor,
    private last: Point,
  ) {
    this.#offset = editor.camera.offset;
  }

  move({ screen }: Pointer): void {
    this.editor.look((camera) => camera.pan(subtract(screen, this.last)));
    this.last = screen;
  }

  release(): void {
    this.editor.finish();
  }

  cancel(): void {
    this.editor.camera.offset = this.#offset;
  }

  rebase(): boolean {
    return true;
  }
}

/** Zooming and panning with two fingers, so that what is under each stays under it. */
export class Pinching implements Gesture {
  readonly name = "pinching";
  #last: { middle: Point; spread: number };

  /** fingers is kept up to date by the caller, in points of the screen. */
  constructor(
    private readonly editor: Editor,
    private readonly fingers: ReadonlyMap<number, Point>,
  ) {
    this.#last = this.measure();
  }

  move(): void {
    const [last, now] = [this.#last, this.measure()];
    this.editor.look((camera) => {
      camera.pan(subtract(now.middle, last.middle));
      camera.zoom(now.spread / last.spread, now.middle);
    });
    this.#last = now;
  }

  release(): void {
    this.editor.finish();
  }

  rebase(): boolean {
    return true;
  }

  private measure(): { middle: Point; spread: number } {
    const [a = this.editor.camera.frame, b = a] = this.fingers.values();
    return { middle: midpoint(a, b), spread: Math.max(distance(a, b), 1) };
  }
}
