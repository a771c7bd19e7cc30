import { byId, onClick } from "../dom";
import { StepFitter } from "./fit";

/** Each press of A+ or A− changes the type by this factor, within these bounds. */
const zoomStep = 1.1;
const zoomBounds = { least: -3, most: 5 };

/** Where the browser has this, a page in full screen can keep Escape for its own fields and dialogs. */
const { keyboard } = navigator as { keyboard?: { lock(keys: string[]): Promise<void>; unlock(): void } };

/** Presenting: the same workbench, full screen and in large type. */
export class Presenter {
  private readonly root = document.documentElement;
  private readonly fitter = new StepFitter(byId("results"), () => this.active);
  private zoom = 0;

  /** `onResize` hears whenever the size of the type has changed. */
  constructor(private readonly onResize: () => void) {
    onClick("present", () => this.start());
    onClick("stop-presenting", () => this.stop());
    onClick("larger", () => this.zoomBy(1));
    onClick("smaller", () => this.zoomBy(-1));
    // In some browsers Escape ends full screen even when it was meant for a field, so the large type stays.
    document.addEventListener("fullscreenchange", onResize);
    this.root.addEventListener("pointerdown", () => this.blank(false));
  }

  get active(): boolean {
    return this.root.classList.contains("presenting");
  }

  get blanked(): boolean {
    return this.root.classList.contains("blanked");
  }

  start(): void {
    this.root.classList.add("presenting");
    // Where full screen is refused or missing, as on a phone, the large type is still of use.
    this.root.requestFullscreen?.().catch(() => undefined);
    keyboard?.lock(["Escape"]).catch(() => undefined);
    byId("results").focus({ preventScroll: true });
    this.resized();
  }

  stop(): void {
    this.root.classList.remove("presenting", "blanked");
    keyboard?.unlock();
    if (document.fullscreenElement) void document.exitFullscreen();
    // Present is in one menu or the other, and only the button that shows can take the focus.
    for (const id of ["menu", "teach"]) byId(id).focus();
    this.resized();
  }

  /** Hides everything, as a clicker's third button does to slides. */
  blank(blanked: boolean): void {
    this.root.classList.toggle("blanked", blanked);
  }

  zoomBy(steps: number): void {
    this.zoom = Math.min(Math.max(this.zoom + steps, zoomBounds.least), zoomBounds.most);
    this.root.style.setProperty("--zoom", String(zoomStep ** this.zoom));
    this.resized();
  }

  private resized(): void {
    this.fitter.fit();
    this.onResize();
  }
}
