import type { Doc } from "../model/document";
import { misfits } from "../model/weights";

/** How many weights await mending, if any do. */
export function misfitsSentence(doc: Doc): string | undefined {
  const { length } = misfits(doc);
  const semiring = doc.semiring === "table" ? "your semiring" : doc.semiring;
  return length > 0 ? `${count(length, "weight does", "weights do")} not fit ${semiring}.` : undefined;
}

/** A number with its noun, as in "1 state" or "12,000 classes". */
export function count(n: number, one: string, many = `${one}s`): string {
  return `${n.toLocaleString("en")} ${n === 1 ? one : many}`;
}

/** One of the server's messages, which are clauses, as a sentence. */
export function sentence(clause: string): string {
  // A clause may begin with the name of a state or a weight, whose case matters.
  const capital = clause.replace(/^(?:[a-z]{2,}|a(?= [a-z]{2}))(?=[ ,:])/, (word) => {
    return word.charAt(0).toUpperCase() + word.slice(1);
  });
  return /[.?!]$/.test(capital) ? capital : `${capital}.`;
}

const units: [Intl.RelativeTimeFormatUnit, number][] = [
  ["year", 365 * 86_400_000],
  ["month", 30 * 86_400_000],
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];

/** How long ago a time was, as in "yesterday". */
export function ago(time: number): string {
  const passed = Date.now() - time;
  const unit = units.find(([, length]) => passed >= length);
  if (!unit) return "just now";
  return new Intl.RelativeTimeFormat("en", { numeric: "auto" }).format(
    -Math.floor(passed / unit[1]),
    unit[0],
  );
}
