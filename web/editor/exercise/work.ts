/** Keeps a student's unfinished answer in the browser, so that it survives a reload. */

import type { Answer } from "./answerer";

const prefix = "wabi.exercise.";

/** Raise this only together with code that still reads all earlier work. */
const version = 1;

/** The answer last kept, unless it is missing, damaged or from a later release. */
export function keptWork(id: string): Answer | undefined {
  try {
    const kept = JSON.parse(localStorage.getItem(prefix + id) ?? "");
    const { groups = [], moves = [], drawing } = kept.answer;
    const lists = [moves, ...groups, ...(drawing ? [drawing.states, drawing.transitions] : [])];
    return kept.version <= version && lists.every(Array.isArray) ? kept.answer : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the answer was kept, which it is not where storage is full or blocked. */
export function keepWork(id: string, answer: Answer): boolean {
  try {
    localStorage.setItem(prefix + id, JSON.stringify({ version, answer }));
    return true;
  } catch {
    return false;
  }
}

/** Removes all work whose key begins so. */
export function forgetWork(keyPrefix: string): void {
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(prefix + keyPrefix)) localStorage.removeItem(key);
    }
  } catch {
    // Storage is blocked, so nothing was kept.
  }
}
