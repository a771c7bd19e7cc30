/** Choosing where an arrow ends: by dragging, or step by step with keys, clicks or taps. */

import { type Arrow, type Doc, type Pair, pairKey, type State } from "../../model/document";
import { addState, nextName, reattach } from "../../model/edits";
import type { Editor } from "../editor";
import { RADIUS } from "../scene/curves";
import type { Point } from "../scene/geometry";
import { type End, nodeNear } from "../scene/hit";
import { type Guide, neighbour } from "../scene/places";
import { selectionOf } from "../selection";
import { DIRECTIONS, type Gesture, type Pointer } from "./gesture";
import { alignedWith, placeNear } from "./placing";
import { editLabel, withArrow } from "./typing";

export interface Connection {
  /** The state at the end that stays put. */
  readonly anchor: string;
  /** The arrow being re-attached, and which end of it; missing for a new arrow. */
  readonly loose?: { readonly arrow: Arrow; readonly end: End };
}

/** Dragging an arrow's end. Over empty canvas it shows the state that letting go would make. */
export class Connecting implements Gesture {
  readonly name: string = "connecting";
  readonly scrolls = true;
  draft: Doc | undefined;
  guides: Guide[] = [];
  target: string;
  covers: string | undefined;
  /** The target, if it is still to be made. */
  protected fresh: State | undefined;

  constructor(
    protected readonly editor: Editor,
    protected readonly connection: Connection,
  ) {
    this.target = connection.anchor;
  }

  get hint(): string {
    if (this.fresh) return "Let go to make a new state here, or on a state to end the arrow there.";
    const { anchor } = this.connection;
    return this.target === anchor
      ? "Let go for a loop, or drag on to another state or to empty space."
      : `Let go to attach the arrow to ${this.target}.`;
  }

  enter(): void {
    const { anchor, loose } = this.connection;
    if (loose) this.editor.select(selectionOf([], [loose.arrow.key]));
    else this.editor.select(selectionOf([anchor]));
  }

  move(pointer: Pointer): void {
    const { scene } = this.editor;
    // Any nearer, and a new state would overlap the old one.
    const node = nodeNear(scene, pointer.world, RADIUS + 2);
    if (node) {
      this.aimAt(node.name);
    } else {
      const { point, guides } = alignedWith(this.editor, scene.nodes.values(), pointer.world, pointer);
      this.aimAtNew(point);
      this.guides = guides;
    }
  }

  release(): void {
    const { editor, connection, fresh, pair, draft } = this;
    if (!connection.loose) editLabel(editor, pair, { drawn: true, fresh });
    else editor.commit(draft ?? editor.doc, selectionOf([], [pairKey(pair)]));
  }

  protected aimAtNew({ x, y }: Point): void {
    const fresh = { name: nextName(this.editor.doc), x, y };
    this.aimAt(fresh.name, fresh);
  }

  protected aimAt(target: string, fresh?: State): void {
    const { editor, connection } = this;
    if (this.draft && !fresh && !this.fresh && target === this.target) return;
    [this.target, this.fresh, this.guides] = [target, fresh, []];
    const doc = fresh ? addState(editor.doc, fresh) : editor.doc;
    this.draft = connection.loose
      ? reattach(doc, connection.loose.arrow, this.pair)
      : withArrow(doc, this.pair);
    this.covers = connection.loose || this.draft === editor.doc ? undefined : pairKey(this.pair);
    editor.select(selectionOf([], [pairKey(this.pair)]));
  }

  private get pair(): Pair {
    const { anchor, loose } = this.connection;
    return loose?.end === "from" ? { from: this.target, to: anchor } : { from: anchor, to: this.target };
  }
}

/** The same without holding anything down: keys choose the target, or the next click or tap does. */
export class Aiming extends Connecting {
  override readonly name = "aiming";
  readonly lingers = true;
  #pressed = false;

  override get hint(): string {
    const { device } = this.editor;
    if (device === "touch") return "Tap the state where the arrow ends, or empty space for a new one.";
    if (device === "mouse")
      return "Click the state where the arrow ends, or empty space for a new one. Esc cancels.";
    const where = this.fresh ? "a new state" : this.target;
    const end = this.connection.loose?.end === "from" ? "From" : "To";
    return `${end} ${where}: Enter accepts. Arrow keys or Tab choose a state, N a new one. Esc cancels.`;
  }

  override enter(): void {
    super.enter();
    const { loose } = this.connection;
    if (loose) this.aimAt(loose.arrow[loose.end]);
    else this.aimBeside();
  }

  press(pointer: Pointer): boolean {
    this.#pressed = true;
    this.move(pointer);
    return true;
  }

  override release(): void {
    if (this.#pressed) super.release();
  }

  key({ key, shiftKey }: KeyboardEvent): boolean {
    const { scene } = this.editor;
    const direction = DIRECTIONS[key];
    const current = this.editor.shown.nodes.get(this.target);
    if (key === "Enter") {
      super.release();
      return true;
    }
    if (direction && current) {
      const next = neighbour(scene, current, direction);
      if (next) this.aimAt(next.name);
    } else if (key === "Tab") {
      const names = [...scene.nodes.keys()];
      const step = shiftKey ? (this.fresh ? 0 : -1) : 1;
      this.aimAt(names.at((names.indexOf(this.target) + step) % names.length) ?? this.target);
    } else if (key.toLowerCase() === "n") {
      this.aimBeside();
    } else {
      return false;
    }
    this.revealTarget();
    return true;
  }

  private aimBeside(): void {
    const { editor, connection } = this;
    this.aimAtNew(placeNear(editor, editor.scene.nodes.get(connection.anchor)));
    if (editor.device === "keyboard") this.revealTarget();
  }

  private revealTarget(): void {
    const node = this.editor.shown.nodes.get(this.target);
    if (node) this.editor.reveal(node);
  }
}
