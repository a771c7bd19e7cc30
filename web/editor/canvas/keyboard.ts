/** Turns keys into commands, and into moves of the keyboard's cursor through the drawing. */

import { type Command, commands } from "./commands";
import type { Editor } from "./editor";
import { DIRECTIONS } from "./gestures/gesture";
import { shifted } from "./gestures/moving";
import { reshaped } from "./gestures/shaping";
import {
  along,
  cheapest,
  compass,
  distance,
  dot,
  heading,
  leftOf,
  ORIGIN,
  type Point,
} from "./scene/geometry";
import { neighbour } from "./scene/places";
import { isLoop, type Route } from "./scene/scene";
import { NOTHING, type Selection, selectionOf, sizeOf, toggled, union } from "./selection";

/** What one press moves a state or the middle of an arrow by, turns a loop by, and pans by. */
const NUDGE = 10;
const TURN = 15;
const PAN = 60;

/** Keys that do not show that the user has put the mouse down. */
const BESIDE_THE_MOUSE = ["Shift", " ", "Escape", "Delete", "Backspace"];
const CLICKER = [" ", "ArrowLeft", "ArrowRight", "PageUp", "PageDown"];

export function listenToKeys(editor: Editor): void {
  editor.surface.addEventListener("focusin", ({ relatedTarget }) => {
    const fromElsewhere = relatedTarget instanceof Node && !editor.root.contains(relatedTarget);
    if (fromElsewhere && !editor.gesture && editor.surface.matches(":focus-visible"))
      editor.device = "keyboard";
    editor.refresh();
  });
  editor.surface.addEventListener("focusout", ({ relatedTarget }) => {
    if (editor.gesture?.name === "aiming" && relatedTarget !== editor.surface) editor.cancel();
    editor.refresh();
  });
  editor.root.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.target instanceof HTMLInputElement || event.altKey) return;
    const byClicker = CLICKER.includes(event.key) && !event.shiftKey && editor.device !== "keyboard";
    if (byClicker && editor.options.presenting?.()) return;
    if (!event.ctrlKey && !event.metaKey && !BESIDE_THE_MOUSE.includes(event.key)) editor.device = "keyboard";
    if (handle(editor, event)) event.preventDefault();
    editor.refresh();
  });
}

/** Returns a key with its modifiers as the commands list it, such as Mod+Shift+Z. */
function chordOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // On a keyboard without Latin letters, a key goes by the one in its place.
  const name = /^[^\0-~]$/.test(key) && code.startsWith("Key") ? code.slice(3) : key;
  const shift = shiftKey && /^[a-z]/i.test(name); // for + and the like, Shift is only how they are typed
  return `${ctrlKey || metaKey ? "Mod+" : ""}${shift ? "Shift+" : ""}${name.length === 1 ? name.toUpperCase() : name}`;
}

function handle(editor: Editor, event: KeyboardEvent): boolean {
  const { gesture, selection, surface } = editor;
  const chord = chordOf(event);
  const command = Object.values<Command>(commands).find(({ keys }) => keys.includes(chord));
  if (event.key === "Escape") {
    if (gesture) editor.cancel();
    else editor.select(NOTHING);
    return !!gesture || sizeOf(selection) > 0;
  }
  // Commands wait for a gesture to end, but the page must not act on their keys meanwhile.
  if (gesture) return gesture.key?.(event) || !!command;
  const onSurface = event.target instanceof Node && surface.contains(event.target);
  if (onSurface && navigate(editor, event)) return true;
  if (!command?.applies(editor) || (!onSurface && event.key === "Enter")) return chord === "Mod+D";
  command.run(editor);
  if (!onSurface && editor.gesture?.name !== "typing") editor.focus();
  return true;
}

function navigate(editor: Editor, { key, shiftKey, ctrlKey, metaKey, repeat }: KeyboardEvent): boolean {
  const { readOnly, onPick } = editor.options;
  const direction = DIRECTIONS[key];
  if (direction) {
    if (ctrlKey || metaKey) editor.look((camera) => camera.pan(along(ORIGIN, direction, -PAN)));
    else if (shiftKey && !readOnly) nudge(editor, direction);
    else goToward(editor, direction);
    return true;
  }
  if (key === "Tab") return goOn(editor, shiftKey ? -1 : 1);
  if (readOnly && (key === " " || key === "Enter")) {
    for (const name of editor.cursor.states) onPick?.(name);
    return true;
  }
  if (key === " " && !repeat) editor.pinned = toggled(editor.pinned, editor.cursor);
  return key === " ";
}

function cursorPlace({ cursor, scene, selectedNodes }: Editor): Point | undefined {
  const [[name], [key]] = [cursor.states, cursor.arrows];
  if (key !== undefined) return scene.routes.get(key)?.curve.at(0.5);
  return name === undefined ? selectedNodes[0] : scene.nodes.get(name);
}

function goTo(editor: Editor, item: Selection): void {
  const { pinned } = editor;
  editor.select(union(pinned, item));
  editor.pinned = pinned;
  editor.cursor = item;
  const place = cursorPlace(editor);
  if (place) editor.reveal(place);
}

function goToward(editor: Editor, direction: Point): void {
  const { scene, camera } = editor;
  const from = cursorPlace(editor);
  const node = from
    ? neighbour(scene, from, direction)
    : cheapest(scene.nodes.values(), (n) => distance(n, camera.view));
  if (node) goTo(editor, selectionOf([node.name]));
}

/** Steps through each state and then the arrows that leave it. Returns false for the focus to leave instead. */
function goOn(editor: Editor, step: number): boolean {
  const { scene, cursor, selection, options } = editor;
  const leaving = new Map([...scene.nodes.keys()].map((name) => [name, [selectionOf([name])]]));
  if (!options.readOnly)
    for (const [key, { from }] of scene.routes) leaving.get(from.name)?.push(selectionOf([], [key]));
  const order = [...leaving.values()].flat();
  const index = order.findIndex((item) => sizeOf(toggled(item, cursor)) === 0);
  const next = sizeOf(selection) > 0 ? order[index + step] : undefined;
  if (next) {
    goTo(editor, next);
  } else {
    editor.select(NOTHING);
    editor.focus();
  }
  return !!next;
}

/** Moves the selected states, or else reshapes the selected arrow. A run of presses is one undo step. */
function nudge(editor: Editor, direction: Point): void {
  const { selection, soleRoute: route } = editor;
  const merge = `nudge ${JSON.stringify([...selection.states, ...selection.arrows])}`;
  if (route)
    editor.commit(reshaped(editor.doc, route, route.amount + push(route, direction)), selection, merge);
  else editor.commit(shifted(editor, along(ORIGIN, direction, NUDGE)), selection, merge);
  const place = cursorPlace(editor);
  if (place) editor.reveal(place);
}

/** Returns the change of bend or angle that takes an arrow's middle in a direction. */
function push(route: Route, direction: Point): number {
  const left = leftOf(isLoop(route) ? compass(route.amount) : heading(route.from, route.to));
  const agreement = dot(left, direction);
  const sign = Math.abs(agreement) > 0.01 ? Math.sign(agreement) : -(direction.x + direction.y);
  return sign * (isLoop(route) ? TURN : NUDGE);
}
