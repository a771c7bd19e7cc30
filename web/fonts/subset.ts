/** Cuts STIX Two down to what formulas need. scripts/fonts runs this from the repository's root. */
import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import subsetFont from "subset-font";

const packages = "node_modules/@fontsource";

/** The entries of a font's table of names that hold its licence and the licence's address. */
const licenceNames = [13, 14];

function span(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

const ascii = span(0x20, 0x7e);
const signs = "\u00a0±·×…−∞∅∑Σ¬∧∨∼≠≡≤≥⊕⊗⊥⊤↦→⟨⟩∈⊆⊇ℓℕℚℝℤ𝔹₀₁₂₃₄₅₆₇₈₉₊⁰¹²³⁴⁵⁶⁷⁸⁹⁻✓";
/** Browsers set a lone letter as its twin among the mathematical italics, where h and ϵ to ϖ stand apart. */
const latinItalics = `${span(0x1d434, 0x1d467)}ℎ`;
const greekItalics = span(0x1d6e2, 0x1d71b);

/** Writes a subset to web/static, and returns its rule for the stylesheet. */
async function face(
  family: string,
  style: string,
  source: string,
  file: string,
  text: string,
): Promise<string> {
  const options = {
    targetFormat: "woff2" as const,
    preserveNameIds: licenceNames,
    keepFeatures: ["kern"],
    noHinting: true,
  };
  const font = await subsetFont(await readFile(`${packages}/${source}`), text, options);
  await writeFile(`web/static/${file}`, font);
  // As static.URL has it, so that browsers keep the file for good.
  const version = createHash("sha256").update(font).digest("hex").slice(0, 12);
  return `
@font-face {
  font-family: "${family}";
  font-style: ${style};
  font-display: swap;
  src: url("/static/${file}?v=${version}") format("woff2");
}
`;
}

const rules = [
  await face(
    "Wabi Math",
    "normal",
    "stix-two-math/files/stix-two-math-latin-400-normal.woff2",
    "math.woff2",
    ascii + signs + latinItalics + greekItalics,
  ),
  await face(
    "Wabi Italic",
    "italic",
    "stix-two-text/files/stix-two-text-latin-400-italic.woff2",
    "italic.woff2",
    `${ascii}${span(0xc0, 0xff)}…′`,
  ),
];
await writeFile("web/styles/fonts.gen.css", `/* Written by scripts/fonts. */${rules.join("")}`);

const licence = await readFile(`${packages}/stix-two-math/LICENSE`, "utf8");
const origin = "math.woff2 and italic.woff2 are subsets of STIX Two Math and STIX Two Text.";
await writeFile("web/static/fonts-licence.txt", `${origin}\n\n${licence.replaceAll("\r", "")}`);
