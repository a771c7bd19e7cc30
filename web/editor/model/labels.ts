/** The labels of an arrow as text, `a, 1/3; b`, by the rules of the .wa format. */

import type { Label } from "./edits";
import { parseNumber } from "./number";
import { type Algebra, checkWeight, quote } from "./weights";

export type ParsedLabels = { readonly labels: Label[] } | { readonly problem: string };

interface Token {
  readonly text: string;
  readonly quoted: boolean;
}

const TOKEN = /\s*(?:("(?:[^"\\]|\\.)*")|([^",;]*))\s*([,;]|$)/y;
const PLAIN = /^[\p{L}\p{N}\p{M}_./+'-]+$/u;

/** Reads labels. Blank text is no labels at all. */
export function parseLabels(text: string, algebra: Algebra): ParsedLabels {
  const labels: Label[] = [];
  let items: Token[] = [];
  for (let at = 0; at <= text.length; ) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) return { problem: "a quotation mark has no partner" };
    const [, quoted, bare = "", separator] = match;
    items.push({
      text: (quoted ? quoted.slice(1, -1).replace(/\\(.)/g, "$1") : bare.trim()).normalize("NFC"),
      quoted: !!quoted,
    });
    at = separator ? TOKEN.lastIndex : text.length + 1;
    if (separator === ",") continue;
    const problem = readItems(items, algebra, labels);
    if (problem) return { problem };
    items = [];
  }
  return { labels };
}

function readItems(items: Token[], algebra: Algebra, labels: Label[]): string | undefined {
  if (items.length === 1 && items[0]?.text === "") return undefined;
  let open: string | undefined;
  for (const { text, quoted } of items) {
    if (text === "") return "a letter or a weight is missing beside a comma";
    const numeric = !quoted && (!("reason" in parseNumber(text)) || /^[-−+.]?\d/.test(text));
    if (open !== undefined && (numeric || (algebra.semiring === "table" && !checkWeight(text, algebra)))) {
      if (algebra.semiring === "boolean" && /^\d+$/.test(open))
        return `${quote(`${open}, ${text}`)} is ambiguous; write ${open}; ${text} for two letters`;
      const problem = checkWeight(text, algebra);
      if (problem) return problem;
      labels[labels.length - 1] = { letter: open, weight: text };
      open = undefined;
    } else {
      labels.push({ letter: text });
      open = text;
    }
  }
  return undefined;
}

/** Writes labels so that parseLabels reads them back. */
export function formatLabels(labels: readonly Label[]): string {
  const write = (text: string) => (PLAIN.test(text) ? text : `"${text.replace(/["\\]/g, "\\$&")}"`);
  return labels
    .map(({ letter, weight }) => (weight ? `${write(letter)}, ${weight}` : write(letter)))
    .join("; ");
}
