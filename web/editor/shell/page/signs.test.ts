import { expect, test } from "vitest";
import { spelledOut } from "./signs";

test("only the signs that are missing are spelled out", () => {
  expect(spelledOut("ℝ₊ 𝔹 (∨, ∧) ×", () => true)).toBe("R+ B (or, and) ×");
  expect(spelledOut("ℝ₊ (∨, ∧)", (sign) => sign === "∧")).toBe("ℝ₊ (∨, and)");
});
