import type { Doc } from "../model/document";
import { Store } from "../model/store";
import { ask, explain } from "../shell/server";
import { removeSilent } from "../shell/silent";
import type { Answer, Answerer, Widget } from "./answerer";

/** Lets the student draw, on the workbench's own canvas. Starting again can be undone like any edit. */
export function drawing(widget: Widget, kept: Answer, changed: () => void): Answerer {
  const { document: blank, letters } = widget.start;
  const store = new Store(kept.drawing ?? blank);
  const tidy = async (before: Doc) => {
    const tidied = await ask<Doc>("/ui/tidy", before);
    if (store.doc !== before) return;
    store.apply(tidied);
    canvas.fit();
  };
  const canvas = widget.mountBoard(store, {
    letters,
    removeSilent,
    onTidy: () => void tidy(store.doc).catch((error) => widget.showHint(`Could not tidy. ${explain(error)}`)),
  });
  store.subscribe(() => {
    canvas.light([]);
    changed();
  });
  widget.part("clear").addEventListener("click", () => store.apply(blank));
  widget.mountKeys([
    { on: ["Ctrl+z"], run: () => store.undo() },
    { on: ["Ctrl+Shift+z", "Ctrl+y"], run: () => store.redo() },
  ]);
  return { answer: () => ({ drawing: store.doc }), point: (states) => canvas.light(states) };
}
