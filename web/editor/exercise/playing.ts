import { mountGame } from "../game/board";
import type { Answer, Answerer, Widget } from "./answerer";

/** Lets the student play. A game that ends is handed in at once, so that nobody wins and forgets to. */
export function playing(widget: Widget, kept: Answer, changed: () => void): Answerer {
  const { document: doc, states = [], side = "spoiler" } = widget.start;
  let moves = kept.moves ?? [];
  mountGame(widget.part("game"), {
    document: doc,
    pair: states,
    side,
    moves,
    onChange(played, over) {
      moves = played;
      changed();
      if (over) widget.submit();
    },
  });
  return { answer: () => ({ moves }) };
}
