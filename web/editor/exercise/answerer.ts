import { type Canvas, type CanvasOptions, mountCanvas } from "../canvas";
import type { GameOptions, Move } from "../game/board";
import type { Doc } from "../model/document";
import type { Store } from "../model/store";
import { byId } from "../shell/dom";
import { type Binding, mountKeys } from "../shell/keys";

/** What the server puts in the page for the script to begin with. */
export interface Start {
  /** What the ids of the widget's parts begin with. */
  readonly prefix: string;
  readonly kind: "group" | "draw" | "word" | "weight" | "expression" | "quotient" | "game";
  /** The automaton to look at. It is blank where it is hidden, or is to be drawn. */
  readonly document: Doc;
  readonly letters: readonly string[];
  /** The states that the task names. */
  readonly states?: readonly string[];
  /** The student's side in a game. */
  readonly side?: GameOptions["side"];
  /** The last answer that the server has. */
  readonly kept?: Answer;
}

/** An answer as the server takes it. Each kind of exercise has its one field. */
export interface Answer {
  readonly groups?: readonly (readonly string[])[];
  readonly drawing?: Doc;
  readonly word?: string;
  readonly weight?: string;
  readonly expression?: string;
  readonly moves?: readonly Move[];
}

/** The controls of one kind of exercise. */
export interface Answerer {
  answer(): Answer;
  /** Shows which states a mark is about. */
  point?(states: readonly string[]): void;
  /** Shows where the answer could not be read, counting characters from 1. */
  blame?(column: number): void;
}

/** One question's part of a page, which may hold many. */
export class Widget {
  /** The widget that keys act on. */
  private static touched: Widget | undefined;
  readonly start: Start;

  constructor(root: HTMLElement) {
    this.start = JSON.parse(root.querySelector(":scope > script")?.textContent ?? "");
    Widget.touched ??= this;
    const touch = () => {
      Widget.touched = this;
    };
    for (const type of ["pointerdown", "focusin"]) root.addEventListener(type, touch, { capture: true });
  }

  part(name: string): HTMLElement {
    return byId(this.start.prefix + name);
  }

  field(name: string): HTMLInputElement {
    return byId(this.start.prefix + name, HTMLInputElement);
  }

  /** Puts the canvas in the page, above its line of hints. */
  mountBoard(store: Store, options: CanvasOptions): Canvas {
    return mountCanvas(this.part("board"), store, { ...options, onHint: (text) => this.showHint(text) });
  }

  /** Hands the answer in, as the button does. */
  submit(): void {
    byId(`${this.start.prefix}answer`, HTMLFormElement).requestSubmit();
  }

  showHint(text: string): void {
    this.part("hint").textContent = text;
  }

  mountKeys(bindings: readonly Binding[]): void {
    const when = () => Widget.touched === this && this.part("answer").offsetWidth > 0;
    mountKeys(bindings.map((binding) => ({ ...binding, when })));
  }
}
