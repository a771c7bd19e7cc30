/** How classes are told apart. The numbers and letters are those of web/internal/legend. */

import { classMarks } from "../../model/rules.gen.json";
import type { Classes } from "./ties";

const { tints, hues } = classMarks;
const LETTERS = classMarks.letters.split(" ");

export interface ClassMark {
  readonly tint: number;
  /** Only where the tints do not go round. */
  readonly letter?: { readonly text: string; readonly hue: number };
}

/** Returns the mark of each state of these classes. */
export function markClasses(merged: Classes): Map<string, ClassMark> {
  return new Map(
    merged.flatMap((members, i) => {
      const letter = merged.length > tints ? { text: LETTERS[i] ?? "", hue: i % hues } : undefined;
      const mark: ClassMark = { tint: i % tints, letter };
      return members.map((name) => [name, mark]);
    }),
  );
}
