import type { Doc } from "../../model/document";
import { setSemiring, setTitle } from "../../model/edits";
import type { Store } from "../../model/store";
import { around, byId, markInvalid, onClick } from "../dom";
import { dismissMessage, say } from "../messages";

/** Wires the title, the semiring picker, Teach, and the menu that holds the commands on a narrow screen. */
export function mountHeader(store: Store, editTables: () => void): void {
  const title = byId("title", HTMLInputElement);
  title.addEventListener("input", () =>
    store.apply(setTitle(store.doc, title.value.trim()), { merge: "title" }),
  );
  title.addEventListener("keydown", (event) => {
    if (event.key === "Enter") title.blur();
  });
  const show = (doc: Doc) => {
    if (title.value.trim() !== (doc.title ?? "")) title.value = doc.title ?? "";
    document.title = doc.title ? `${doc.title} · Wabi` : "Wabi";
  };
  store.subscribe(show);
  show(store.doc);
  mountSemiringPicker(store, editTables);
  mountMenu("menu", "commands");
  mountMenu("teach", "teach-menu");
}

function mountSemiringPicker(store: Store, editTables: () => void): void {
  const picker = byId("semiring", HTMLSelectElement);
  const modulus = byId("modulus", HTMLInputElement);
  let lastModulus = "2";
  const show = () => {
    const { semiring } = store.doc;
    const digits = /^mod-(\d+)$/.exec(semiring)?.[1];
    lastModulus = digits ?? lastModulus;
    picker.value = digits ? "mod" : semiring;
    modulus.hidden = !digits;
    modulus.value = lastModulus;
    markInvalid(modulus, false);
    byId("edit-tables").hidden = semiring !== "table";
    dismissMessage("modulus");
  };
  picker.addEventListener("change", () => {
    if (picker.value === "table") {
      show();
      editTables();
      return;
    }
    store.apply(setSemiring(store.doc, picker.value === "mod" ? `mod-${lastModulus}` : picker.value));
  });
  modulus.addEventListener("input", () => {
    const typed = modulus.value.trim();
    const valid = /^\d+$/.test(typed) && BigInt(typed) >= 2n;
    markInvalid(modulus, !valid);
    if (valid) store.apply(setSemiring(store.doc, `mod-${BigInt(typed)}`), { merge: "modulus" });
  });
  modulus.addEventListener("change", () => {
    if (!modulus.hasAttribute("aria-invalid")) return;
    show();
    say("modulus", {
      kind: "problem",
      text: `A modulus is a whole number from 2 up, so it is still ${lastModulus}.`,
    });
  });
  onClick("edit-tables", editTables);
  store.subscribe(show);
  show();
}

function mountMenu(buttonId: string, entriesId: string): void {
  const menu = byId(buttonId);
  const isOpen = () => menu.getAttribute("aria-expanded") === "true";
  const close = () => menu.setAttribute("aria-expanded", "false");
  menu.addEventListener("click", () => menu.setAttribute("aria-expanded", String(!isOpen())));
  // Before the command runs, so that a dialog gives the focus back to something that can be seen.
  const dismiss = (event: Event) => {
    if (!isOpen()) return;
    close();
    if (around(event, "nav")) menu.focus();
  };
  byId(entriesId).addEventListener("click", dismiss, { capture: true });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => around(event, `#${buttonId}, #${entriesId}`) || close(), {
      capture: true,
    });
  }
  document.addEventListener("keydown", (event) => event.key === "Escape" && dismiss(event));
}
