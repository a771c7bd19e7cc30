import { Store } from "../model/store";
import { around, byId } from "../shell/dom";
import { type Answer, type Answerer, mountBoard, type Start } from "./answerer";

/** Lets the student type a word, or put it together from a button for each letter. */
export function wording({ document, letters, pair }: Start, kept: Answer, changed: () => void): Answerer {
  mountBoard(new Store(document), { readOnly: true }).light(pair ?? []);
  const field = byId("word", HTMLInputElement);
  field.value = kept.word ?? "";
  field.addEventListener("input", changed);

  const typed = letters.map((letter) => (/^[^\s"ε]+$/.test(letter) ? letter : quoted(letter)));
  const gap = typed.some((letter) => [...letter].length > 1) ? " " : "";
  byId("letters").addEventListener("click", (event) => {
    const letter = typed[Number(around(event, "button")?.getAttribute("value") ?? Number.NaN)];
    if (letter === undefined) return;
    field.value = (field.value.trimEnd() + gap + letter).trimStart();
    changed();
  });
  return { answer: () => ({ word: field.value }) };
}

function quoted(letter: string): string {
  return `"${letter.replace(/["\\]/g, "\\$&")}"`;
}
