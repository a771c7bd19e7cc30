import { byId, element, onClick, parse } from "../shell/dom";
import { morph } from "../shell/results/morph";
import { Poll, type Update } from "./poll";

/** One question with its commonest wrong answers, and the controls that choose it. */
export class Report {
  readonly poll: Poll;
  private readonly picker = byId("question", HTMLSelectElement);
  private readonly place = byId("report");

  constructor(path: string, key: string, onUpdate: (update: Update) => void) {
    const request = () => ({ key, question: this.question });
    this.poll = new Poll(path, request, (update) => {
      if (update.html !== undefined) morph(this.place, parse(update.html));
      onUpdate(update);
    });
    this.picker.addEventListener("change", () => this.show(this.question));
    onClick("earlier-question", () => this.step(-1));
    onClick("later-question", () => this.step(1));
  }

  /** From 1. */
  get question(): number {
    return this.picker.selectedIndex + 1;
  }

  /** Shows a question, or the nearest that there is. The address remembers it for a reload. */
  show(question: number): void {
    const last = this.picker.length;
    this.picker.selectedIndex = Math.min(Math.max(question, 1), last) - 1;
    byId("earlier-question").ariaDisabled = String(this.question === 1);
    byId("later-question").ariaDisabled = String(this.question === last);
    history.replaceState(null, "", `#${this.question}`);
    this.place.replaceChildren(element("p", { class: "muted" }, "Loading…"));
    this.poll.restart();
  }

  step(by: number): void {
    const question = this.question + by;
    if (question >= 1 && question <= this.picker.length) this.show(question);
  }
}

/** The question that the address remembers, or 0. */
export function questionInAddress(): number {
  return Number.parseInt(location.hash.slice(1), 10) || 0;
}
