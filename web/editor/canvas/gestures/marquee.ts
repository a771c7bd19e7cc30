import type { Editor } from "../editor";
import { type Box, boxAt, contains, enclose, grow, type Point } from "../scene/geometry";
import { NOTHING, type Selection, selectionOf, union } from "../selection";
import type { Gesture, Pointer } from "./gesture";

/** A state is taken in once the marquee comes this near to its centre. */
const GRASP = 12;
/** The size of the marquee before it is dragged: enough to show round a fingertip. */
const FINGERTIP = 56;

/** Dragging a rectangle round states and the middles of arrows to select them. */
export class Marquee implements Gesture {
  readonly name = "marquee";
  readonly hint = "Drag a rectangle round the states to select.";
  readonly scrolls = true;
  marquee: Box;
  readonly #kept: Selection;

  constructor(
    private readonly editor: Editor,
    private readonly origin: Point,
    adds: boolean,
  ) {
    this.#kept = adds ? editor.selection : NOTHING;
    this.marquee = boxAt(origin, FINGERTIP / editor.camera.scale);
  }

  move({ world }: Pointer): void {
    const { nodes, routes } = this.editor.scene;
    const box = enclose([this.origin, world]);
    const states = [...nodes.values()].filter(({ x, y }) => contains(grow(box, GRASP), { x, y }));
    const arrows = [...routes.values()].filter(({ curve }) => contains(box, curve.at(0.5)));
    const caught = selectionOf(
      states.map(({ name }) => name),
      arrows.map(({ arrow }) => arrow.key),
    );
    this.marquee = box;
    this.editor.select(union(this.#kept, caught));
  }

  release(): void {
    this.editor.finish();
  }
}
