/** Exact numbers, read by the rules of the engine's semiring.ParseNumber. */

/** The value num/den, not always in lowest terms. den is positive, or 0 for the infinities ±1/0. */
export interface Exact {
  readonly num: bigint;
  readonly den: bigint;
}

/** Why a text is no number. The reason completes a sentence about the weight. */
export interface NoNumber {
  readonly reason: string;
}

/** The engine's limits: past them it refuses the document. */
const MAX_DIGITS = 20000;
const MAX_EXPONENT = 400;

const NOT_NUMERIC: NoNumber = { reason: "is not a number such as 3, -2/3 or 0.1" };
const INFINITY: Exact = { num: 1n, den: 0n };
const WORDS = new Map<string, Exact>([
  ["inf", INFINITY],
  ["infinity", INFINITY],
  ["oo", INFINITY],
  ["∞", INFINITY],
  ["true", { num: 1n, den: 1n }],
  ["false", { num: 0n, den: 1n }],
]);
const SIGN = /^[-−–+]/;
const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-−–+]?)(\d+))?$/;

/** Reads 3, -2/3, 0.1, .5, 1e-3, ⅓, −2, inf, ∞, oo, Infinity, true or false. */
export function parseNumber(text: string): Exact | NoNumber {
  if (text.length > MAX_DIGITS) return { reason: `is longer than the limit of ${MAX_DIGITS} digits` };
  const trimmed = text.trim();
  const sign = SIGN.exec(trimmed)?.[0] ?? "";
  const value = parseMagnitude(trimmed.slice(sign.length));
  return "reason" in value || !isMinus(sign) ? value : { num: -value.num, den: value.den };
}

export function equal(a: Exact, b: Exact): boolean {
  return a.den === 0n || b.den === 0n ? a.den === b.den && a.num === b.num : a.num * b.den === b.num * a.den;
}

function isMinus(sign: string): boolean {
  return sign !== "" && sign !== "+";
}

function parseMagnitude(text: string): Exact | NoNumber {
  const word = WORDS.get(text.toLowerCase());
  if (word) return word;
  // ⅓ decomposes to 1⁄3. Only a lone character is taken so: 1½ would be 11⁄2.
  const spelled = text.normalize("NFKD");
  const [top = "", bottom, excess] = (text.length === 1 && spelled.includes("⁄") ? spelled : text).split(
    /[/⁄]/,
  );
  if (excess !== undefined) return NOT_NUMERIC;
  const a = parseDecimal(top.trim());
  if ("reason" in a || bottom === undefined) return a;
  const b = parseDecimal(bottom.trim());
  if ("reason" in b) return b;
  return b.num === 0n ? { reason: "divides by zero" } : { num: a.num * b.den, den: a.den * b.num };
}

function parseDecimal(text: string): Exact | NoNumber {
  const match = DECIMAL.exec(text);
  if (!match) return NOT_NUMERIC;
  const [, whole = "", places = "", sign = "", written = "0"] = match;
  if (Number(written) > MAX_EXPONENT) return { reason: `has an exponent past the limit of ${MAX_EXPONENT}` };
  const exponent = (isMinus(sign) ? -1 : 1) * Number(written) - places.length;
  const digits = BigInt(whole + places);
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? { num: digits, den: power } : { num: digits * power, den: 1n };
}
