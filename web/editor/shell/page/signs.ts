/** A code point that no font has, so that it is drawn as the box for a missing sign. */
const noSign = "\uffff";

const words: Record<string, string> = { "∨": "or", "∧": "and" };

/** Writes the signs that `isMissing` in plain letters: ℝ₊ (∨, ∧) becomes R+ (or, and). */
export function spelledOut(text: string, isMissing: (sign: string) => boolean): string {
  return text.replace(/[^\p{ASCII}\p{Punctuation}]/gu, (sign) =>
    isMissing(sign) ? (words[sign] ?? sign.normalize("NFKC")) : sign,
  );
}

/** An open menu may be drawn without the page's fonts. Where the machine's own lack its signs, they are spelled out. */
export function spellOutMissingSigns(options: Iterable<HTMLOptionElement>): void {
  const pen = document.createElement("canvas").getContext("2d");
  if (!pen) return;
  pen.font = "100px serif";
  const width = (text: string) => pen.measureText(text).width;
  // Firefox writes a missing sign's number in its box, which is wider for those past the first plane.
  const boxes = [noSign, "\u{10ffff}"].map(width);
  for (const option of options) {
    const plain = spelledOut(option.text, (sign) => boxes.includes(width(sign)));
    if (plain !== option.text) option.text = plain;
  }
}
