import { dialog } from "../shell/dialogs/dialog";
import { around, byId, element } from "../shell/dom";
import { morph } from "../shell/results/morph";
import { explain, post } from "../shell/server";
import { parseWithTimes } from "./times";

/** The dialog with one student's attempts at one question. */
export class Attempts {
  private readonly box = dialog("attempts");
  private readonly place = byId("attempts");
  private readonly heading = byId("attempts-heading");
  private shown = { student: 0, question: 0, skip: 0 };
  private loading = new AbortController();

  constructor(private readonly key: string) {
    this.place.addEventListener("click", (event) => {
      const skip = around(event, "[data-skip]")?.dataset.skip;
      if (skip === undefined) return;
      this.shown.skip = Number(skip);
      void this.load();
    });
  }

  open(student: number, question: number): void {
    this.shown = { student, question, skip: 0 };
    this.box.dataset.student = String(student);
    this.heading.textContent = "Attempts";
    this.place.replaceChildren(element("p", { class: "muted" }, "Loading…"));
    this.box.showModal();
    void this.load();
  }

  /** Adds what has come in since, if the dialog is open. */
  refresh(): void {
    if (this.box.open) void this.load();
  }

  private async load(): Promise<void> {
    this.loading.abort();
    this.loading = new AbortController();
    const { signal } = this.loading;
    try {
      const { text } = await post("/ui/marks/attempts", { key: this.key, ...this.shown }, signal);
      morph(this.place, parseWithTimes(text));
      const named = this.place.querySelector<HTMLElement>("[data-heading]");
      this.heading.textContent = named?.dataset.heading ?? "";
    } catch (error) {
      if (signal.aborted) return;
      this.place.querySelector(".problem")?.remove();
      this.place.prepend(element("p", { class: "notice problem", role: "alert" }, explain(error)));
    }
  }
}
