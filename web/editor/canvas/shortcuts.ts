import { type Command, commands } from "./commands";

/** One row of the sheet of shortcuts. Alternative keys are joined by " or ". */
export interface Shortcut {
  readonly keys: string;
  readonly action: string;
}

const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

/** Writes keys as they are marked on this keyboard. */
export function showKeys(keys: readonly string[]): string {
  return keys.map((chord) => chord.replace("Mod", MOD)).join(" or ");
}

/** The keys that are no commands, because they depend on a direction or on where the cursor is. */
const MOVING_ABOUT: Pick<Command, "keys" | "action">[] = [
  { keys: ["Arrow keys"], action: "Go to the nearest state in that direction" },
  {
    keys: ["Tab", "Shift+Tab"],
    action: "Go through the states and their arrows; with nothing selected, leave the drawing",
  },
  { keys: ["Space"], action: "Keep this selected while you go on to select more; hold it and drag to pan" },
  { keys: ["Shift+Arrow keys"], action: "Move the selected states, bend the arrow or turn the loop" },
  { keys: ["Mod+Arrow keys"], action: "Pan" },
  { keys: ["Esc"], action: "Cancel, or select nothing" },
];

const CLIPBOARD: typeof MOVING_ABOUT = [
  { keys: ["Mod+C", "Mod+X"], action: "Copy or cut the selected states" },
  { keys: ["Mod+V"], action: "Paste them, here or in another tab" },
];

export function shortcuts(): Shortcut[] {
  return [...MOVING_ABOUT, ...Object.values(commands), ...CLIPBOARD].map(({ keys, action }) => ({
    keys: showKeys(keys),
    action,
  }));
}
