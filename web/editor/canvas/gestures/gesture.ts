import type { Doc } from "../../model/document";
import type { Box, Point } from "../scene/geometry";
import type { Guide } from "../scene/places";

/** Where the mouse, pen or finger is, and the keys held with it. */
export interface Pointer {
  readonly world: Point;
  readonly screen: Point;
  readonly touch: boolean;
  readonly shift: boolean;
  /** Alt turns snapping off. */
  readonly alt: boolean;
}

/**
 * One thing that the user is in the middle of doing. A gesture shows its work as a draft and changes the
 * document at most once, as it ends. Whatever it draws is among its own fields, and so goes when it does.
 */
export interface Gesture {
  readonly name: string;
  /** The line of hints meanwhile. Without one, the line stays as it was. */
  readonly hint?: string;
  /** Drawn in place of the document. */
  readonly draft?: Doc;
  /** The states that the draft only moves, all by the same distance. */
  readonly carried?: { readonly states: ReadonlySet<string>; readonly by: Point };
  readonly guides?: readonly Guide[];
  readonly marquee?: Box;
  /** The state that an arrow would be attached to. */
  readonly target?: string;
  /** The key of the name, label or weight that a field stands in for. */
  readonly covers?: string;
  /** The view follows the pointer past the edge of the canvas. */
  readonly scrolls?: boolean;
  /** It outlasts the press of a button or finger, and so is not ended by losing the pointer. */
  readonly lingers?: boolean;

  enter?(): void;
  /** Called however the gesture ends. */
  exit?(): void;
  /** Called before exit when it is abandoned, to put back anything else that it changed. */
  cancel?(): void;
  /** Brings any elements of its own up to date with the view. */
  paint?(): void;

  /** Returns whether the gesture keeps the press; if not, it has ended and a new one begins. */
  press?(pointer: Pointer): boolean;
  move?(pointer: Pointer): void;
  release?(pointer: Pointer): void;
  /** Returns whether the gesture used the key. */
  key?(event: KeyboardEvent): boolean;
  /** The document changed beneath it. Returns whether it can go on; without this method it is cancelled. */
  rebase?(): boolean;
}

/** How near, in pixels of the screen, a thing must come to be pulled into line. */
export const SNAP = 7;

/** Where each arrow key points. */
export const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
