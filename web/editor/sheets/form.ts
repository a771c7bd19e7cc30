/** Between a question and the controls of the template QuestionForm. */

import type { Doc } from "../model/document";
import type { Question } from "./plan";

function control<T extends Element>(form: HTMLFormElement, name: string, kind: new () => T): T {
  const found = form.elements.namedItem(name);
  if (!(found instanceof kind)) throw new Error(`the form has no ${kind.name} ${name}`);
  return found;
}

const select = (form: HTMLFormElement, name: string) => control(form, name, HTMLSelectElement);
const input = (form: HTMLFormElement, name: string) => control(form, name, HTMLInputElement);

/** Sets the controls. Where the question has no choice, or names a state that is gone, the form's own stays. */
export function fillForm(form: HTMLFormElement, question: Question): void {
  const { states } = question.automaton;
  const indexOf = (name: string | undefined) => states.findIndex((state) => state.name === name);
  for (const name of ["kind", "relation", "given"] as const) {
    const value = question[name];
    if (value) select(form, name).value = value;
  }
  for (const name of ["left", "right"] as const) {
    const index = indexOf(question[name]);
    if (index >= 0) select(form, name).selectedIndex = index;
  }
  // The first entry is the initial vector.
  if (question.kind === "weight") select(form, "start").selectedIndex = indexOf(question.left) + 1;
  input(form, "word").value = question.word ?? "";
  input(form, "maxStates").value = String(question.maxStates || "");
  input(form, "deterministic").checked = question.deterministic ?? false;
  input(form, "variants").checked = question.variants ?? false;
  control(form, "prompt", HTMLTextAreaElement).value = question.prompt ?? "";
}

/** States are read by their place in the list, since an option's value loses the spaces of a name. */
export function readForm(form: HTMLFormElement, automaton: Doc): Question {
  const state = (name: string, skipped = 0) =>
    automaton.states[select(form, name).selectedIndex - skipped]?.name;
  const kind = select(form, "kind").value;
  const bound = input(form, "maxStates");
  const isBlank = bound.value === "" && !bound.validity.badInput;
  // A bound that is no number of states goes as one that the server refuses, and never as “any”.
  const states =
    Number.isSafeInteger(bound.valueAsNumber) && bound.valueAsNumber > 0 ? bound.valueAsNumber : -1;
  return {
    automaton,
    kind,
    prompt: control(form, "prompt", HTMLTextAreaElement).value,
    relation: select(form, "relation").value,
    given: select(form, "given").value,
    maxStates: isBlank ? 0 : states,
    left: kind === "weight" ? state("start", 1) : state("left"),
    right: state("right"),
    word: input(form, "word").value,
    deterministic: input(form, "deterministic").checked,
    variants: input(form, "variants").checked,
  };
}

/** Hides the controls that belong to other kinds than the chosen one. */
export function showChoices(form: HTMLFormElement): void {
  const kind = select(form, "kind").value;
  for (const part of form.querySelectorAll<HTMLElement>("[data-kinds]")) {
    part.hidden = !part.dataset.kinds?.split(" ").includes(kind);
  }
}
