import { copy } from "../clipboard";
import { byId, onClick } from "../dom";
import { Latest } from "../latest";
import type { Drawing } from "../results/figures";
import { ask, explain } from "../server";
import { dialog } from "./dialog";

interface Links {
  readonly link: string;
  readonly short?: string;
  readonly embed?: string;
  /** An SVG image, missing where the link is too long for a QR code. */
  readonly qr?: string;
  /** Only this computer can reach the server. */
  readonly local: boolean;
  /** Why there is no short link. */
  readonly problem?: string;
}

const fields = ["short", "link", "embed"] as const;

/** Wires the Share dialog. */
export function mountShare(drawing: () => Drawing): void {
  const sharing = new Latest<Links>();
  onClick("share", () => {
    const shared = drawing();
    byId("share-sheet").hidden = true;
    byId("share-local").hidden = true;
    report("Making the links…", "muted");
    dialog("share").showModal();
    sharing.pose({
      ask: (signal) => ask("/ui/share", shared, signal),
      answered: show,
      failed: (error) => report(`There are no links yet. ${explain(error)}`, "notice problem"),
    });
  });
  byId("share-exercise").addEventListener("submit", () => {
    byId("share-document", HTMLInputElement).value = JSON.stringify(drawing().document);
  });
  dialog("share").addEventListener("close", () => dialog("share").open || sharing.cancel());
  for (const name of fields) {
    const field = byId(`share-${name}`, HTMLInputElement);
    const button = byId(`share-${name}-copy`);
    field.addEventListener("focus", () => field.select());
    button.addEventListener("click", () => void copy(field.value, button));
  }
  onClick("share-qr", () => dialog("qr").showModal());
  onClick("qr-image", () => dialog("qr").close());
}

function report(text: string, style: string): void {
  const status = byId("share-status");
  status.textContent = text;
  status.className = style;
}

function show(links: Links): void {
  if (links.problem) {
    report(`There is no short link. ${links.problem}`, "notice problem");
  } else {
    report("The links are ready.", "visually-hidden");
  }
  for (const name of fields) {
    byId(`share-${name}`, HTMLInputElement).value = links[name] ?? "";
    byId(`share-${name}-field`).hidden = !links[name];
  }
  byId("share-qr").hidden = !links.qr;
  if (links.qr) {
    const image = `data:image/svg+xml,${encodeURIComponent(links.qr)}`;
    for (const id of ["share-qr-image", "qr-image"]) byId(id, HTMLImageElement).src = image;
  }
  byId("qr-address").textContent = links.short?.replace(/^https?:\/\//, "") ?? "";
  byId("share-local").hidden = !links.local;
  byId("share-sheet").hidden = false;
  if (document.activeElement?.closest(".dialog-head"))
    byId(`share-${links.short ? "short" : "link"}-copy`).focus();
}
