/** One question in the composer: its form and figure, and what the server thinks of it. */

import type { Doc } from "../model/document";
import { byId, element, parse } from "../shell/dom";
import { Latest } from "../shell/latest";
import { ask, explain, post } from "../shell/server";
import { sentence } from "../shell/wording";
import { fillForm, readForm, showChoices } from "./form";
import { mountLinks } from "./links";
import type { Question } from "./plan";

/** A pause in typing, after which the question is checked. Checking can be a heavy computation. */
const typingPause = 250;

interface Checked {
  readonly wording: string;
  readonly cautions?: readonly string[];
  readonly refusal?: string;
}

const labels = { up: "Move up", down: "Move down", duplicate: "Duplicate", remove: "Remove" };

export class Card {
  readonly root = element("div");
  /** A removed card stays in its place until the page is left, to be brought back. */
  removed = false;
  private readonly loading = new Latest<string>();
  private readonly checking = new Latest<Checked>();
  private readonly linking = new Latest<string>();
  private timer = 0;

  /** `markup` is the question's form, if it is at hand. */
  constructor(
    public question: Question,
    private readonly onChange: () => void,
    markup?: string,
  ) {
    this.root.append(byId("card", HTMLTemplateElement).content.cloneNode(true));
    if (markup) this.showForm(markup);
    else this.load();
  }

  part(selector: string): HTMLElement {
    const found = this.root.querySelector<HTMLElement>(selector);
    if (!found) throw new Error(`a card has no ${selector}`);
    return found;
  }

  /** Shows that the card is number `number` of `total`, or that it was removed. */
  place(number: number, total: number): void {
    this.part("h2").textContent = this.removed ? "Question removed" : `Question ${number}`;
    this.root.classList.toggle("removed", this.removed);
    this.part("[data-do=restore]").hidden = !this.removed;
    for (const [action, label] of Object.entries(labels)) {
      this.part(`[data-do=${action}]`).setAttribute("aria-label", `${label}: question ${number}`);
    }
    // Not `disabled`, which would drop the focus of a card that reaches an end.
    this.part("[data-do=up]").setAttribute("aria-disabled", String(number === 1));
    this.part("[data-do=down]").setAttribute("aria-disabled", String(number === total));
  }

  focus(): void {
    this.part("h2").focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "nearest" });
  }

  setAutomaton(automaton: Doc): void {
    this.question = { ...this.question, automaton };
    this.onChange();
    this.load();
  }

  refuse(reason: string): void {
    this.part(".question-remarks").replaceChildren(element("p", { class: "notice problem" }, reason));
  }

  /** Saves the question as an exercise, and shows its link. */
  link(): void {
    const { automaton, ...choices } = this.question;
    const exercise = { ...choices, variants: false, document: automaton };
    this.linking.pose({
      ask: async (signal) => (await post("/ui/exercises", exercise, signal)).text,
      answered: (html) => {
        document.getElementById("exercise-link")?.remove();
        const box = element("div", { id: "exercise-link", class: "handout", tabindex: "-1" }, parse(html));
        this.part(".question-card").append(box);
        mountLinks(box);
        box.focus();
      },
      failed: (error) => this.refuse(explain(error)),
    });
  }

  private load(): void {
    this.forgetReplies();
    this.part(".question-body").replaceChildren(element("p", { class: "muted" }, "Drawing…"));
    this.loading.pose({
      ask: async (signal) => (await post("/ui/composer/form", this.question.automaton, signal)).text,
      answered: (markup) => this.showForm(markup),
      failed: (error) => {
        const change = element("button", { type: "button", "data-do": "change" }, "Another automaton…");
        this.part(".question-body").replaceChildren(element("p", {}, change));
        this.refuse(explain(error));
      },
    });
  }

  private showForm(markup: string): void {
    this.part(".question-body").replaceChildren(parse(markup));
    const form = this.part("form") as HTMLFormElement;
    const read = () => {
      showChoices(form);
      this.question = readForm(form, this.question.automaton);
    };
    fillForm(form, this.question);
    read();
    this.check();
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", () => {
      read();
      this.onChange();
      this.forgetReplies();
      this.timer = setTimeout(() => this.check(), typingPause);
    });
  }

  /** A link or a verdict that was left beside a changed question would seem to be about it. */
  private forgetReplies(): void {
    clearTimeout(this.timer);
    this.checking.cancel();
    this.linking.cancel();
    this.root.querySelector("#exercise-link")?.remove();
  }

  private check(): void {
    this.checking.pose({
      ask: (signal) => ask("/ui/composer/check", this.question, signal),
      answered: ({ wording, cautions = [], refusal }) => {
        this.part(".question-wording").replaceChildren(parse(wording));
        const notices = cautions.map((caution) => element("p", { class: "notice" }, caution));
        if (refusal) this.refuse(sentence(refusal));
        else this.part(".question-remarks").replaceChildren(...notices);
      },
      failed: (error) => this.refuse(`Not checked. ${explain(error)}`),
    });
  }
}
