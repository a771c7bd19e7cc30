/** An unpublished sheet as a student would have it. The server marks the answers, and nothing is saved. */

import { byId, onClick, parse } from "../shell/dom";
import { post } from "../shell/server";
import { marked, Paper, type Standing } from "./paper";
import type { Plan } from "./plan";

export class Preview {
  /** Shows the sheet from its start, to a new imagined student. */
  private restart: ((number?: number) => void) | undefined;
  private paper: Paper | undefined;
  private current = 1;

  constructor() {
    onClick("preview-leave", () => history.back());
    onClick("preview-vary", () => this.restart?.(this.current));
    addEventListener("popstate", () => this.show(false));
  }

  /** Rejects if the sheet could not be published. */
  async open(plan: Plan): Promise<void> {
    const { text: markup } = await post("/ui/preview/sheet", plan);
    this.restart = (number) => {
      this.clear();
      byId("preview-sheet").append(parse(markup));
      if (number || !plan.collect) this.begin(plan, number ?? 1);
      else this.welcome(plan);
    };
    history.pushState(null, ""); // so that Back leaves the preview, and not the page
    byId("preview-vary").hidden = !plan.questions.some((question) => question.variants);
    this.show(true);
    this.restart();
  }

  private show(shown: boolean): void {
    byId("composer").hidden = shown;
    byId("previewing").hidden = !shown;
    if (shown) scrollTo(0, 0);
    else this.clear();
    byId(shown ? "preview-leave" : "preview").focus();
  }

  private clear(): void {
    this.paper?.close();
    this.paper = undefined;
    byId("preview-sheet").replaceChildren();
  }

  private welcome(plan: Plan): void {
    for (const id of ["terms", "join"]) byId(id).hidden = false;
    byId("join").querySelector("input")?.setAttribute("value", "A. Student");
    byId("join").addEventListener("submit", (event) => {
      event.preventDefault();
      this.begin(plan, 1).focus();
    });
  }

  private begin(plan: Plan, first: number): Paper {
    // The seed 0 stands for the lecturer's own automaton.
    const seed = 1 + Math.floor(Math.random() * 2 ** 32);
    const about = (number: number) => ({ question: plan.questions[number - 1], number, seed: seed + number });
    const name = byId("join").querySelector("input")?.value;
    let standings: Record<number, Standing> = {};
    const paper: Paper = new Paper(
      {
        question: async (number, signal) => (await post("/ui/preview/question", about(number), signal)).text,
        send: async (number, answer, signal) =>
          (await post("/ui/preview/mark", { ...about(number), answer }, signal)).text,
        onOpen: (number) => {
          this.current = number;
        },
        onMark: (number, right) => {
          standings = marked(standings, number, right);
          if (paper === this.paper) paper.setProgress(standings);
        },
      },
      name ?? "",
    );
    this.paper = paper;
    paper.open(first);
    return paper;
  }
}
