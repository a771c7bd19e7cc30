import { around } from "./dom";

/** A strip of tabs, with the keys that ARIA prescribes. */
export class Tabs {
  private readonly tabs: HTMLElement[];

  /** `onChoose` hears the user's choice, and is expected to call `select`. */
  constructor(list: HTMLElement, onChoose: (name: string, byPointer: boolean) => void) {
    this.tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
    list.addEventListener("click", (event) => {
      const name = around(event, "[role=tab]")?.dataset.tab;
      if (name) onChoose(name, event.detail > 0);
    });
    list.addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const here = this.tabs.indexOf(event.target as HTMLElement);
      const moves: Record<string, number> = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 };
      const there = moves[event.key];
      if (there === undefined) return;
      event.preventDefault();
      const tab = this.tabs.at(there % this.tabs.length);
      tab?.focus();
      tab?.click();
    });
  }

  get names(): string[] {
    return this.tabs.map((tab) => tab.dataset.tab ?? "");
  }

  select(name: string): void {
    for (const tab of this.tabs) {
      const chosen = tab.dataset.tab === name;
      tab.setAttribute("aria-selected", String(chosen));
      tab.tabIndex = chosen ? 0 : -1;
      const strip = tab.parentElement;
      if (chosen && strip) strip.scrollLeft = tab.offsetLeft - (strip.clientWidth - tab.offsetWidth) / 2;
    }
  }
}
