/** What a screen reader says for a state or an arrow. */

import type { Arrow, Doc, State } from "../../model/document";
import { checkWeight } from "../../model/weights";
import { carries, isFinal, shownWeight, weightLines } from "../scene/captions";
import { nameRuns } from "../scene/typeset";

function spoken(doc: Doc, weight: string): string {
  return checkWeight(weight, doc) ? `${weight} (to be mended)` : weight;
}

/** The name is given as it is shown, so that it can be said to a voice control. */
export function describeState(doc: Doc, state: State): string {
  const { name, initial = "", output = "" } = state;
  const parts = [
    `State ${nameRuns(name)
      .map((run) => run.text)
      .join("")}`,
  ];
  if (weightLines(doc, state, "initial").length > 0) parts.push(`initial weight ${spoken(doc, initial)}`);
  else if (carries(doc, state, "initial")) parts.push("initial");
  if (isFinal(doc, state)) parts.push("final");
  else if (carries(doc, state, "output")) parts.push(`output ${spoken(doc, output)}`);
  return parts.join(", ");
}

export function describeArrow(doc: Doc, { from, to, transitions }: Arrow): string {
  const labels = transitions.map((transition) => {
    const weight = shownWeight(doc, transition);
    return weight ? `${transition.letter}, ${spoken(doc, weight)}` : transition.letter;
  });
  return `${from === to ? `Loop at ${from}` : `Arrow from ${from} to ${to}`}: ${labels.join("; ")}`;
}
