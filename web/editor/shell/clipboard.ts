import { element } from "./dom";

/** How long a button says that it has copied. */
const confirmationTime = 1600;

/** Copies text, and has `button` say whether that worked. */
export async function copy(text: string, button: HTMLElement): Promise<void> {
  let copied: boolean;
  try {
    await navigator.clipboard.writeText(text);
    copied = true;
  } catch {
    copied = copyBySelection(text, button);
  }
  button.dataset.outcome = copied ? "Copied" : "Blocked";
  const spoken = element("span", { class: "visually-hidden", role: "status" });
  button.after(spoken);
  requestAnimationFrame(() => spoken.append(copied ? "Copied." : "The browser did not allow copying."));
  setTimeout(() => {
    delete button.dataset.outcome;
    spoken.remove();
  }, confirmationTime);
}

/** The older way, which is the only one on plain http, as on a lecture hall's network. */
function copyBySelection(text: string, beside: HTMLElement): boolean {
  const focused = document.activeElement;
  const holder = element("textarea", { class: "visually-hidden", readonly: "" }, text);
  // Beside the button, since nothing outside an open dialog can be selected.
  beside.after(holder);
  holder.select();
  const copied = document.execCommand("copy");
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return copied;
}
