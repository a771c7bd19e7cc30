/** A figure this many times as wide as it is high goes above the text, since beside it it would be tiny. */
const wideFigure = 2.4;

/** The least share of its size that text shrinks to. Past that nobody could read it, and the step scrolls. */
const leastFit = 0.25;

/** Halvings of the interval, which find the size to within a hundredth. */
const halvings = 7;

/** While presenting, keeps each step within the pane, figure and text together. steps.css has the layouts. */
export class StepFitter {
  constructor(
    private readonly pane: HTMLElement,
    private readonly presenting: () => boolean,
  ) {
    const fit = () => this.fit();
    new MutationObserver(fit).observe(pane, { childList: true, subtree: true, characterData: true });
    // The pane's box, which unlike its content's does not change with what fitting does.
    new ResizeObserver(fit).observe(pane.parentElement ?? pane);
    document.fonts.addEventListener("loadingdone", fit);
  }

  fit(): void {
    const { pane } = this;
    const stage = this.presenting() ? pane.querySelector(".stage") : null;
    if (!stage) {
      pane.removeAttribute("data-stage");
      return;
    }
    pane.dataset.stage = figureGoesAbove(pane, stage) ? "above" : "beside";
    pane.scrollTop = 0;
    const foot =
      pane.getBoundingClientRect().bottom - Number.parseFloat(getComputedStyle(pane).paddingBottom);
    pane.style.setProperty("--room", `${Math.floor(foot - stage.getBoundingClientRect().top)}px`);

    const boxes = [pane, ...stage.querySelectorAll(".said, .scroller")];
    const fitsAt = (share: number) => {
      pane.style.setProperty("--fit", String(share));
      return (
        pane.scrollHeight <= pane.clientHeight && boxes.every((box) => box.scrollWidth <= box.clientWidth)
      );
    };
    if (fitsAt(1)) return;
    let [small, large] = [leastFit, 1];
    for (let i = 0; i < halvings; i++) {
      const middle = (small + large) / 2;
      if (fitsAt(middle)) small = middle;
      else large = middle;
    }
    fitsAt(small);
  }
}

function figureGoesAbove(pane: Element, stage: Element): boolean {
  // Beside the editor, tables need the pane's whole width. The last step has none.
  if (pane.clientWidth < pane.clientHeight && !stage.classList.contains("finale")) return true;
  const figure = stage.querySelector(":scope > figure svg");
  if (!(figure instanceof SVGSVGElement)) return false;
  const { width, height } = figure.viewBox.baseVal;
  return width > wideFigure * height;
}
