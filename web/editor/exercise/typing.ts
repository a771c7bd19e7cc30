/** The answers that are typed in a field, beside which there are buttons for what a phone's keys lack. */

import { Store } from "../model/store";
import { around } from "../shell/dom";
import type { Answer, Answerer, Widget } from "./answerer";

/** Lets the student type a word, or put it together from a button for each letter. */
export function wording(widget: Widget, kept: Answer, changed: () => void): Answerer {
  const field = mountField(widget, "word", kept.word, changed);
  const typed = widget.start.letters.map((letter) => (/^[^\s"ε]+$/.test(letter) ? letter : quoted(letter)));
  const gap = typed.some((letter) => [...letter].length > 1) ? " " : "";
  onKey(widget.part("letters"), (index) => {
    field.value = (field.value.trimEnd() + gap + typed[Number(index)]).trimStart();
    changed();
  });
  return { answer: () => ({ word: field.value }) };
}

export function weighing(widget: Widget, kept: Answer, changed: () => void): Answerer {
  const field = mountField(widget, "weight", kept.weight, changed);
  onKey(widget.part("keys"), (weight) => {
    field.value = weight;
    changed();
  });
  return { answer: () => ({ weight: field.value }) };
}

/** Lets the student type an expression. Its buttons type at the caret. */
export function expressing(widget: Widget, kept: Answer, changed: () => void): Answerer {
  const field = mountField(widget, "own-expression", kept.expression, changed);
  const keys = widget.part("keys");
  // A click leaves the focus where it is, so a phone's keyboard neither opens nor closes.
  keys.addEventListener("mousedown", (event) => event.preventDefault());
  onKey(keys, (text) => {
    const { selectionStart, selectionEnd, value } = field;
    const start = selectionStart ?? value.length;
    // No button types part of a weight, so one that is pressed at a weight's end goes after it.
    const skip = value[start] === ">" ? 1 : 0;
    field.setRangeText(text, start + skip, Math.max(selectionEnd ?? start, start + skip), "end");
    if (text === "<>") {
      field.focus();
      field.setSelectionRange(start + skip + 1, start + skip + 1);
    }
    changed();
  });
  return {
    answer: () => ({ expression: field.value }),
    blame(column) {
      const offset = (characters: number) => [...field.value].slice(0, characters).join("").length;
      field.focus();
      field.setSelectionRange(offset(column - 1), offset(column));
    },
  };
}

/** Shows the automaton unless it is hidden, and returns the field with the kept text in it. */
function mountField(
  widget: Widget,
  name: string,
  kept: string | undefined,
  changed: () => void,
): HTMLInputElement {
  const { document: doc, states = [] } = widget.start;
  if (doc.states.length > 0) widget.mountBoard(new Store(doc), { readOnly: true }).light(states);
  const field = widget.field(name);
  field.value = kept ?? "";
  field.setSelectionRange(field.value.length, field.value.length);
  field.addEventListener("input", changed);
  return field;
}

function onKey(keys: HTMLElement, press: (value: string) => void): void {
  keys.addEventListener("click", (event) => {
    const value = around(event, "button")?.getAttribute("value");
    if (value) press(value);
  });
}

function quoted(letter: string): string {
  return `"${letter.replace(/["\\]/g, "\\$&")}"`;
}
