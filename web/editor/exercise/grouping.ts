import { Store } from "../model/store";
import { element, showText } from "../shell/dom";
import type { Answer, Answerer, Widget } from "./answerer";

/** How many colours the stylesheet has for classes. */
const TINTS = 8;

type Groups = readonly (readonly string[])[];

/**
 * Lets the student group states, on the canvas or in the list beside it. Two picks make one change: two states
 * join their groups, and the same state twice leaves its group.
 */
export function grouping(widget: Widget, kept: Answer, changed: () => void): Answerer {
  const doc = widget.start.document;
  const names = doc.states.map((state) => state.name);
  const list = widget.part("groups");
  const buttons = new Map([...list.querySelectorAll("button")].map((button, x) => [names[x] ?? "", button]));
  const canvas = widget.mountBoard(new Store(doc), { readOnly: true, onPick: pick });
  let groups = partition(names, kept.groups ?? []);
  let picked: string | undefined;

  function groupOf(name: string): readonly string[] {
    return groups.find((group) => group.includes(name)) ?? [name];
  }

  function pick(name: string): void {
    if (picked === undefined) {
      hold(name);
    } else if (picked !== name) {
      regroup([...groups, [...groupOf(picked), ...groupOf(name)]]);
    } else if (groupOf(name).length > 1) {
      regroup([...groups, [name]]);
    } else {
      hold(undefined);
    }
  }

  function hold(name: string | undefined): void {
    picked = name;
    canvas.light(name === undefined ? [] : [name]);
    for (const [state, button] of buttons) button.setAttribute("aria-pressed", String(state === name));
    showText(widget.part("instruction"), instruction(name === undefined ? 0 : groupOf(name).length));
  }

  function regroup(wishes: Groups): void {
    groups = partition(names, wishes);
    show();
    changed();
  }

  function show(): void {
    const focused = list.querySelector<HTMLElement>(":focus");
    let tint = 0;
    const items = groups.map((group) => {
      const members = group.flatMap((name) => buttons.get(name) ?? []);
      return element("li", group.length > 1 ? { "data-tint": String(tint++ % TINTS) } : {}, ...members);
    });
    list.replaceChildren(...items);
    focused?.focus();
    canvas.setClasses(groups);
    hold(undefined);
  }

  for (const [name, button] of buttons) button.addEventListener("click", () => pick(name));
  widget.part("clear").addEventListener("click", () => regroup([]));
  widget.mountKeys([{ on: ["Escape"], run: () => hold(undefined) }]);
  widget.part("board").addEventListener("keydown", ({ key }) => key === "Escape" && hold(undefined));
  show();
  return {
    answer: () => ({ groups }),
    point(states) {
      hold(undefined);
      canvas.light(states);
    },
  };
}

/** Puts each state in the last of the wished groups that has it, or else alone. All is in the states' order. */
function partition(names: readonly string[], wishes: Groups): Groups {
  const wishOf = new Map(wishes.flatMap((wish, i) => wish.map((name) => [name, i] as const)));
  const groups = new Map<number | string, string[]>();
  for (const name of names) {
    const key = wishOf.get(name) ?? name;
    groups.set(key, [...(groups.get(key) ?? []), name]);
  }
  return [...groups.values()];
}

/** Says what to do next, given the size of the picked state's group, or 0 if none is picked. */
function instruction(size: number): string {
  if (size === 0) return "Pick two states, here or in the drawing, to put them in one group.";
  if (size === 1) return "Now pick a state that belongs with it.";
  return "Now pick a state to add, or the same one again to take it out.";
}
