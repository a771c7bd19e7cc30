/** The page for a lecture hall. */

import { anyDialogOpen, dialog, mountDialogs } from "../shell/dialogs/dialog";
import { around, byId, inField, onClick } from "../shell/dom";
import { questionInAddress, Report } from "./report";

/** A presenter's remote sends Page Up and Page Down. */
const steps: Record<string, number> = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

export function mountProjector(): void {
  const page = byId("projector");
  const report = new Report("/ui/marks/projector", page.dataset.key ?? "", (update) => {
    byId("closed").hidden = !update.closed;
  });
  report.show(questionInAddress());

  document.addEventListener("keydown", (event) => {
    if (inField(event) || anyDialogOpen() || event.altKey || event.ctrlKey || event.metaKey) return;
    if (/^[1-9]$/.test(event.key)) enlarge(page.querySelector(`.mistakes > :nth-child(${event.key})`));
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    report.step(step);
  });
  mountDialogs([]);
  onClick("report", (event) => enlarge(around(event, ".answer-card")));
  onClick("enlarge-qr", () => dialog("qr").showModal());
  const hide = document.getElementById("hide-answers");
  hide?.addEventListener("click", () => {
    hide.ariaPressed = String(page.classList.toggle("answers-hidden"));
  });
}

/** Gives one wrong answer the screen. It is a copy, so it stays while the room goes on answering. */
function enlarge(card: Element | null): void {
  if (!card?.checkVisibility()) return;
  byId("enlarged").replaceChildren(...card.cloneNode(true).childNodes);
  dialog("mistake").showModal();
}
