/** The questions of a sheet, one in view at a time, with the student's progress. See the template StudentSheet. */

import type { Answer } from "../exercise/answerer";
import { mountQuestion } from "../exercise/question";
import { byId, element, onClick, parse } from "../shell/dom";
import { Latest } from "../shell/latest";
import { explain } from "../shell/server";

/** Where a paper gets its questions and marks. Questions count from 1. */
export interface Desk {
  /** The HTML of a question. */
  question(number: number, signal: AbortSignal): Promise<string>;
  /** The HTML of an answer's mark. */
  send(number: number, answer: Answer, signal: AbortSignal): Promise<string>;
  /** Under which key unfinished work is kept, if it is. */
  workKey?(number: number): string;
  /** Hears that a question is in view and can be answered. */
  onOpen?(number: number): void;
  onMark?(number: number, right: boolean): void;
}

export type Standing = "tried" | "solved";

const spoken = { new: "not tried", tried: "not right yet", solved: "right", unsent: "not saved" };

interface Leaf {
  readonly root: HTMLElement;
  answer(): Answer;
}

export class Paper {
  private readonly buttons = [...byId("question-list").querySelectorAll("button")];
  /** A question that was opened stays on the page, and so keeps its steps to undo. */
  private readonly leaves = new Map<number, Leaf>();
  private readonly waiting = element("p", { role: "status" });
  private readonly loading = new Latest<string>();
  private standings: Record<number, Standing> = {};
  private unsent: readonly number[] = [];
  private current = 1;

  /** `who` says whose paper this is. */
  constructor(
    private readonly desk: Desk,
    who: string,
  ) {
    for (const [i, button] of this.buttons.entries())
      button.addEventListener("click", () => this.open(i + 1));
    onClick("previous-question", () => this.turn(-1));
    onClick("next-question", () => this.turn(1));
    onClick("terms-toggle", () => {
      byId("terms").toggleAttribute("hidden");
      byId("terms-toggle").setAttribute("aria-expanded", String(!byId("terms").hidden));
    });
    byId("questions").append(this.waiting);
    byId("sheet-name").textContent = who;
    for (const id of ["terms", "join"]) byId(id).hidden = true;
    for (const id of ["sheet-who", "paper"]) byId(id).hidden = false;
  }

  open(wanted: number): void {
    const number = this.buttons[wanted - 1] ? wanted : 1;
    this.current = number;
    for (const [each, leaf] of this.leaves) leaf.root.hidden = each !== number;
    this.waiting.hidden = this.leaves.has(number);
    this.paint();
    this.loading.cancel();
    if (this.leaves.has(number)) this.desk.onOpen?.(number);
    else this.load(number);
  }

  private load(number: number): void {
    this.wait("muted", "Loading the question…");
    this.loading.pose({
      ask: (signal) => this.desk.question(number, signal),
      answered: (html) => this.mount(number, html),
      failed: (error) => this.wait("notice problem", `The question could not be loaded. ${explain(error)}`),
    });
  }

  /** Stops loading, before the paper is taken off the page. */
  close(): void {
    this.loading.cancel();
  }

  /** Moves the focus to the button of the question in view. */
  focus(): void {
    this.buttons[this.current - 1]?.focus({ preventScroll: true });
    byId("paper").closest(".sheet")?.scrollIntoView({ block: "start" });
  }

  /** Shows how far the student is, and which answers wait to be saved. */
  setProgress(standings: Record<number, Standing>, unsent: readonly number[] = []): void {
    this.standings = standings;
    this.unsent = unsent;
    this.paint();
  }

  /** The answer that a question has on the page, if it has been opened. */
  answerTo(number: number): Answer | undefined {
    return this.leaves.get(number)?.answer();
  }

  /** Presses a question's Check. */
  check(number: number): void {
    this.leaves.get(number)?.root.querySelector<HTMLFormElement>(".exercise-answer")?.requestSubmit();
  }

  private turn(step: number): void {
    this.open(this.current + step);
    this.focus();
  }

  private wait(style: string, text: string): void {
    this.waiting.className = style;
    this.waiting.textContent = text;
  }

  private mount(number: number, html: string): void {
    const root = parse(html).firstElementChild as HTMLElement;
    this.waiting.hidden = true;
    this.waiting.before(root);
    const { answer } = mountQuestion(root, {
      key: this.desk.workKey?.(number),
      send: (given, signal) => this.desk.send(number, given, signal),
      onMark: (outcome) => this.desk.onMark?.(number, outcome === "right"),
    });
    this.leaves.set(number, { root, answer });
    this.desk.onOpen?.(number);
  }

  private paint(): void {
    const total = this.buttons.length;
    for (const [i, button] of this.buttons.entries()) {
      const number = i + 1;
      const standing = this.unsent.includes(number) ? "unsent" : (this.standings[number] ?? "new");
      button.dataset.standing = standing;
      button.setAttribute("aria-label", `Question ${number}: ${spoken[standing]}`);
      button.setAttribute("aria-current", String(number === this.current));
    }
    const solved = Object.values(this.standings).filter((standing) => standing === "solved").length;
    const score =
      solved === total ? `${solved} of ${total} right. You are done.` : `${solved} of ${total} right`;
    if (byId("score").textContent !== score) byId("score").textContent = score;
    byId("previous-question").hidden = this.current === 1;
    byId("next-question").hidden = this.current === total;
    byId("next-question").classList.toggle("primary", this.standings[this.current] === "solved");
  }
}

/** The standings after a mark. A question that was solved once stays solved. */
export function marked(standings: Record<number, Standing>, number: number, right: boolean) {
  const standing: Standing = right || standings[number] === "solved" ? "solved" : "tried";
  return { ...standings, [number]: standing };
}
