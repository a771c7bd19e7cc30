/** Which texts are weights of a document's semiring. The rules and messages are the engine's. */

import type { Doc, State, StateWeight, Transition } from "./document";
import { type Exact, equal, parseNumber } from "./number";

/** The part of a document that says what its weights are. */
export type Algebra = Pick<Doc, "semiring" | "table">;

/** A weight that the semiring does not hold, with its place. */
export type Misfit = { readonly weight: string; readonly problem: string } & (
  | { readonly kind: StateWeight; readonly state: State }
  | { readonly kind: "transition"; readonly transition: Transition }
);

interface Range {
  readonly holds: (a: Exact) => boolean;
  readonly described: string;
}

/** Enough of a text to recognise it in a message. */
const MAX_QUOTED = 48;

const finite = (a: Exact) => a.den !== 0n;
const whole = (a: Exact) => finite(a) && a.num % a.den === 0n;
const unit = (a: Exact) => a.num >= 0n && a.num <= a.den;

const RANGES = new Map<string, Range>([
  ["boolean", { holds: (a) => whole(a) && unit(a), described: "0 and 1" }],
  ["natural", { holds: (a) => whole(a) && a.num >= 0n, described: "the integers from 0 up" }],
  ["integer", { holds: whole, described: "the integers" }],
  ["rational", { holds: finite, described: "the finite numbers" }],
  ["nonnegative", { holds: (a) => finite(a) && a.num >= 0n, described: "the finite numbers from 0 up" }],
  ["tropical", { holds: (a) => finite(a) || a.num > 0n, described: "the finite numbers and inf" }],
  ["arctic", { holds: (a) => finite(a) || a.num < 0n, described: "the finite numbers and -inf" }],
  ["viterbi", { holds: unit, described: "the numbers from 0 to 1" }],
  ["fuzzy", { holds: unit, described: "the numbers from 0 to 1" }],
]);

function rangeOf(semiring: string): Range | undefined {
  const digits = /^mod-(\d+)$/.exec(semiring)?.[1];
  if (digits === undefined) return RANGES.get(semiring);
  const modulus = BigInt(digits);
  return {
    holds: (a) => whole(a) && a.num >= 0n && a.num < modulus * a.den,
    described: `the integers from 0 to ${modulus - 1n}`,
  };
}

function elementName(text: string): string {
  return text.trim().normalize("NFC");
}

function elementsOf({ semiring, table }: Algebra): string[] | undefined {
  return semiring === "table" ? (table?.elements ?? []).map(elementName) : undefined;
}

/** Puts a user's text in quotes for a message, shortened if it is long. */
export function quote(text: string): string {
  return `“${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}”`;
}

/** Returns what is wrong with text as a weight, or undefined if the semiring holds it. */
export function checkWeight(text: string, algebra: Algebra): string | undefined {
  const elements = elementsOf(algebra);
  if (elements) {
    if (elements.includes(elementName(text))) return undefined;
    return `weight ${quote(text)} is outside your semiring, whose weights are ${elements.join(", ")}`;
  }
  const value = parseNumber(text);
  if ("reason" in value) return `weight ${quote(text)} ${value.reason}`;
  const range = rangeOf(algebra.semiring);
  if (!range) return `there is no semiring ${quote(algebra.semiring)}`;
  if (range.holds(value)) return undefined;
  return `weight ${quote(text)} is outside ${algebra.semiring}, whose weights are ${range.described}`;
}

const knownMisfits = new WeakMap<Doc, readonly Misfit[]>();

/** Lists the weights that await mending: those of states first, in the document's order. */
export function misfits(doc: Doc): readonly Misfit[] {
  const known = knownMisfits.get(doc);
  if (known) return known;
  const found: Misfit[] = [];
  for (const state of doc.states) {
    for (const kind of ["initial", "output"] as const) {
      const weight = state[kind];
      const problem = weight && checkWeight(weight, doc);
      if (problem) found.push({ kind, state, weight, problem });
    }
  }
  for (const transition of doc.transitions) {
    const { weight } = transition;
    const problem = weight && checkWeight(weight, doc);
    if (problem) found.push({ kind: "transition", transition, weight, problem });
  }
  knownMisfits.set(doc, found);
  return found;
}

export function zeroOf({ semiring, table }: Algebra): string {
  if (semiring === "table" && table) return table.zero;
  if (semiring === "tropical") return "inf";
  return semiring === "arctic" ? "-inf" : "0";
}

export function oneOf({ semiring, table }: Algebra): string {
  if (semiring === "table" && table) return table.one;
  return semiring === "tropical" || semiring === "arctic" ? "0" : "1";
}

/** Reports whether two texts stand for the same weight, as 0.5 and 1/2 do. */
export function sameWeight(a: string, b: string, algebra: Algebra): boolean {
  if (algebra.semiring === "table") return elementName(a) === elementName(b);
  const [left, right] = [parseNumber(a), parseNumber(b)];
  return !("reason" in left || "reason" in right) && equal(left, right);
}

export function isZero(text: string, algebra: Algebra): boolean {
  return sameWeight(text, zeroOf(algebra), algebra);
}

export function isOne(text: string, algebra: Algebra): boolean {
  return sameWeight(text, oneOf(algebra), algebra);
}
