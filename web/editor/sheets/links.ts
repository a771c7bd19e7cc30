import { copy } from "../shell/clipboard";
import { dialog } from "../shell/dialogs/dialog";

/** Wires the links under `root` to be copied, and a QR code to fill the screen. */
export function mountLinks(root: HTMLElement): void {
  for (const box of root.querySelectorAll(".copy-field")) {
    const [field, button] = [box.querySelector("input"), box.querySelector("button")];
    field?.addEventListener("focus", () => field.select());
    button?.addEventListener("click", () => void copy(field?.value ?? "", button));
  }
  root.querySelector("#share-qr")?.addEventListener("click", () => dialog("qr").showModal());
}
