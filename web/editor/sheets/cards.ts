/** The composer's list of questions, and the buttons and keys that rearrange it. */

import type { Doc } from "../model/document";
import { around, byId, inField } from "../shell/dom";
import { Card } from "./card";
import type { Question } from "./plan";

export class Cards {
  private readonly list = byId("cards");
  private all: Card[] = [];

  /** `choose` asks the lecturer for an automaton, and may deliver other readings of it later. */
  constructor(
    private readonly onChange: () => void,
    private readonly choose: (title: string, use: (automaton: Doc) => void) => void,
  ) {
    this.list.addEventListener("click", (event) => {
      const card = this.cardAt(event);
      const action = around(event, "[data-do]")?.dataset.do;
      if (card && action) this.act(card, action);
    });
    this.list.addEventListener("keydown", (event) => {
      const card = this.cardAt(event);
      const action = { ArrowUp: "up", ArrowDown: "down" }[event.key];
      // In a field these keys open its list or move the caret.
      if (!card || card.removed || !action || !event.altKey || inField(event)) return;
      event.preventDefault();
      this.act(card, action);
    });
  }

  /** The cards that are on the sheet, in order. */
  get shown(): Card[] {
    return this.all.filter((card) => !card.removed);
  }

  /** Replaces all cards, without reporting a change. */
  reset(questions: readonly Question[]): void {
    this.all = questions.map((question) => new Card(question, this.onChange));
    this.list.replaceChildren(...this.all.map((card) => card.root));
    this.number();
  }

  add(question: Question, markup?: string, after = this.all.at(-1)): Card {
    const card = new Card(question, this.onChange, markup);
    this.all.splice(after ? this.all.indexOf(after) + 1 : 0, 0, card);
    this.list.insertBefore(card.root, after?.root.nextSibling ?? null);
    this.changed();
    return card;
  }

  private cardAt(event: Event): Card | undefined {
    return this.all.find((card) => event.composedPath().includes(card.root));
  }

  private act(card: Card, action: string): void {
    if (action === "up") this.move(card, -1);
    if (action === "down") this.move(card, 1);
    if (action === "duplicate") this.add(card.question, undefined, card).focus();
    if (action === "change") this.choose("Choose another automaton", (doc) => card.setAutomaton(doc));
    if (action === "link") card.link();
    if (action === "remove" || action === "restore") {
      card.removed = action === "remove";
      this.changed();
      card.part(card.removed ? "[data-do=restore]" : "[data-do=remove]").focus();
    }
  }

  private move(card: Card, step: 1 | -1): void {
    const { shown } = this;
    const to = shown.indexOf(card) + step;
    const other = shown[to];
    if (!other) return;
    const focused = document.activeElement;
    const place = this.all.indexOf(other);
    this.all.splice(this.all.indexOf(card), 1);
    this.all.splice(place, 0, card);
    other.root.insertAdjacentElement(step > 0 ? "afterend" : "beforebegin", card.root);
    this.changed();
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    card.root.scrollIntoView({ block: "nearest" });
    byId("composer-announcer").textContent = `It is now question ${to + 1} of ${shown.length}.`;
  }

  private changed(): void {
    this.number();
    this.onChange();
  }

  private number(): void {
    const { shown } = this;
    for (const card of this.all) card.place(shown.indexOf(card) + 1, shown.length);
  }
}
