import type { Editor } from "../editor";
import { distance } from "../scene/geometry";
import type { Hit } from "../scene/hit";
import { NOTHING, type Selection, selectionOf, toggled } from "../selection";
import { Aiming, Connecting } from "./connecting";
import type { Gesture, Pointer } from "./gesture";
import { Marquee } from "./marquee";
import { Moving } from "./moving";
import { Panning } from "./panning";
import { addStateAt, alignedWith } from "./placing";
import { Shaping } from "./shaping";
import { editLabel, editName, editWeight } from "./typing";

/** How far, in pixels of the screen, a pointer may wander in a click. */
const SLACK = { mouse: 4, touch: 9 };
/** A finger held still for this many milliseconds does what Shift does for a mouse. */
const HOLD = 450;

/** A button or finger is down, and it is not yet known whether for a click or a drag. */
export class Pressing implements Gesture {
  readonly name = "pressing";
  #timer: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly origin: Pointer,
    private readonly hit: Hit | undefined,
    /** It follows a click at the same place, closely enough to make a double click. */
    private readonly second: boolean,
  ) {}

  enter(): void {
    if (this.origin.touch && !this.editor.options.readOnly) this.#timer = setTimeout(() => this.hold(), HOLD);
  }

  exit(): void {
    clearTimeout(this.#timer);
  }

  move(pointer: Pointer): void {
    if (distance(pointer.screen, this.origin.screen) <= SLACK[pointer.touch ? "touch" : "mouse"]) return;
    const drag = this.drag();
    this.editor.start(drag);
    drag.move?.(pointer);
  }

  release(): void {
    const { editor, hit, origin } = this;
    editor.finish();
    if (editor.options.readOnly) {
      const name = hit && "node" in hit ? hit.node.name : undefined;
      editor.select(name === undefined ? NOTHING : selectionOf([name]));
      if (name !== undefined) editor.options.onPick?.(name);
    } else if (origin.shift) {
      editor.select(toggled(editor.selection, selectionFor(hit)));
    } else {
      editor.select(selectionFor(hit));
      if (this.second || needsMending(hit)) this.open();
      else if (hit?.part === "handle") editor.start(new Aiming(editor, { anchor: hit.node.name }));
    }
  }

  /** Opens the field for what was hit, or makes a state where nothing was. */
  private open(): void {
    const { editor, hit, origin } = this;
    if (!hit)
      addStateAt(editor, alignedWith(editor, editor.scene.nodes.values(), origin.world, origin).point);
    else if ("route" in hit) editLabel(editor, hit.route.arrow);
    else if (hit.part === "mark") editWeight(editor, [hit.node], hit.mark.kind);
    else editName(editor, hit.node);
  }

  private hold(): void {
    const { editor, hit, origin } = this;
    if (hit?.part === "handle" || hit?.part === "end") return;
    if (hit) {
      editor.finish();
      editor.select(toggled(editor.selection, selectionFor(hit)));
    } else {
      editor.start(new Marquee(editor, origin.world, true));
    }
  }

  private drag(): Gesture {
    const { editor, hit, origin } = this;
    if (editor.options.readOnly || (!hit && origin.touch)) return new Panning(editor, origin.screen);
    if (!hit) return new Marquee(editor, origin.world, origin.shift);
    if (hit.part === "end") {
      const { arrow } = hit.route;
      return new Connecting(editor, {
        anchor: hit.end === "to" ? arrow.from : arrow.to,
        loose: { arrow, end: hit.end },
      });
    }
    if ("route" in hit) return new Shaping(editor, hit.route, origin.world, hit.part === "label");
    const draws = hit.part === "rim" || hit.part === "handle" || origin.shift;
    return draws
      ? new Connecting(editor, { anchor: hit.node.name })
      : new Moving(editor, hit.node, origin.world);
  }
}

function selectionFor(hit: Hit | undefined): Selection {
  if (!hit) return NOTHING;
  return "route" in hit ? selectionOf([], [hit.route.arrow.key]) : selectionOf([hit.node.name]);
}

function needsMending(hit: Hit | undefined): boolean {
  const caption =
    hit?.part === "label" ? hit.route.caption : hit?.part === "mark" ? hit.mark.caption : undefined;
  return !!caption?.lines.some((line) => line.misfit);
}
