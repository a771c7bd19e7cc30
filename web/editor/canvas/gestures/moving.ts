import type { Doc } from "../../model/document";
import { moveStates } from "../../model/edits";
import type { Editor } from "../editor";
import { add, type Point, subtract } from "../scene/geometry";
import type { Guide } from "../scene/places";
import type { Node } from "../scene/scene";
import { selectionOf } from "../selection";
import type { Gesture, Pointer } from "./gesture";
import { alignedWith } from "./placing";

/** Returns the document with the selected states moved. */
export function shifted(editor: Editor, by: Point): Doc {
  return moveStates(editor.doc, new Map(editor.selectedNodes.map((node) => [node.name, add(node, by)])));
}

/** Dragging a state, and with it the rest of the selection if it is part of that. */
export class Moving implements Gesture {
  readonly name = "moving";
  readonly scrolls = true;
  readonly hint: string;
  draft: Doc | undefined;
  carried: Gesture["carried"];
  guides: Guide[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly held: Node,
    private readonly origin: Point,
  ) {
    this.hint =
      editor.device === "touch"
        ? "Let go to put it there."
        : "Hold Alt to move without snapping. Esc puts it back.";
  }

  enter(): void {
    const { editor, held } = this;
    if (!editor.selection.states.has(held.name)) editor.select(selectionOf([held.name]));
  }

  move(pointer: Pointer): void {
    const { editor, held } = this;
    const others = [...editor.scene.nodes.values()].filter(({ name }) => !editor.selection.states.has(name));
    const { point, guides } = alignedWith(
      editor,
      others,
      add(held, subtract(pointer.world, this.origin)),
      pointer,
    );
    this.carried = { states: editor.selection.states, by: subtract(point, held) };
    this.draft = shifted(editor, this.carried.by);
    this.guides = guides;
  }

  release(): void {
    this.editor.commit(this.draft ?? this.editor.doc);
  }
}
