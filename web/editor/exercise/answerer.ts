import { type Canvas, type CanvasOptions, mountCanvas } from "../canvas";
import type { Doc } from "../model/document";
import type { Store } from "../model/store";
import { byId } from "../shell/dom";

/** What the server puts in the page for the script to begin with. */
export interface Start {
  readonly id: string;
  readonly kind: "group" | "draw" | "word";
  /** The automaton to look at, or the blank one to draw on. */
  readonly document: Doc;
  readonly letters: readonly string[];
  /** The states that a word is to tell apart. */
  readonly pair?: readonly string[];
}

/** An answer as the server takes it. Each kind of exercise has its one field. */
export interface Answer {
  readonly groups?: readonly (readonly string[])[];
  readonly drawing?: Doc;
  readonly word?: string;
}

/** The controls of one kind of exercise. */
export interface Answerer {
  answer(): Answer;
  /** Shows which states a mark is about. */
  point?(states: readonly string[]): void;
}

/** Puts the canvas in the page, above its line of hints. */
export function mountBoard(store: Store, options: CanvasOptions): Canvas {
  return mountCanvas(byId("board"), store, { ...options, onHint: showHint });
}

export function showHint(text: string): void {
  byId("hint").textContent = text;
}
