/** The page for a lecture hall. */

import { anyDialogOpen, dialog } from "../shell/dialogs/dialog";
import { byId, inField, onClick } from "../shell/dom";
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
    const step = steps[event.key];
    if (!step || inField(event) || anyDialogOpen() || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    report.step(step);
  });
  onClick("enlarge-qr", () => dialog("qr").showModal());
  const hide = document.getElementById("hide-answers");
  hide?.addEventListener("click", () => {
    hide.ariaPressed = String(page.classList.toggle("answers-hidden"));
  });
}
