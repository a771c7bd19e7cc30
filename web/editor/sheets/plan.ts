/** The sheet that a lecturer is composing. It has the form that the API takes, and survives a reload. */

import type { Doc } from "../model/document";
import { onStoredElsewhere, readStored, writeStored } from "./stored";

/** The server ignores the choices of other kinds, so they are kept for a change of mind. */
export interface Question {
  readonly automaton: Doc;
  readonly kind: string;
  readonly prompt?: string;
  readonly relation?: string;
  readonly given?: string;
  readonly maxStates?: number;
  readonly left?: string;
  readonly right?: string;
  readonly word?: string;
  readonly deterministic?: boolean;
  readonly variants?: boolean;
}

export interface Plan {
  readonly title: string;
  readonly collect: boolean;
  readonly anonymous: boolean;
  readonly questions: readonly Question[];
}

export const emptyPlan: Plan = { title: "", collect: false, anonymous: false, questions: [] };

/** The question with which a new card begins. */
export function firstQuestion(automaton: Doc): Question {
  return { automaton, kind: "group", relation: "bisimilarity" };
}

const key = "wabi.composer";

/** Raise this only together with code that still reads every earlier plan. */
const version = 1;

export function keptPlan(): Plan {
  const plan = { ...emptyPlan, ...readStored<Plan>(key, version) };
  const questions = Array.isArray(plan.questions) ? plan.questions : [];
  return { ...plan, questions: questions.filter((question) => Array.isArray(question?.automaton?.states)) };
}

/** Returns whether the plan was kept. */
export function keepPlan(plan: Plan): boolean {
  return writeStored(key, version, plan);
}

export function onPlanChangedElsewhere(listener: () => void): void {
  onStoredElsewhere(key, listener);
}
