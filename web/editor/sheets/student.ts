/** The page on which a student answers a sheet: who they are, and what becomes of their answers. */

import { sameValue } from "../model/document";
import { dialog, mountDialogs } from "../shell/dialogs/dialog";
import { byId, element, onClick, parse, showText } from "../shell/dom";
import { Latest } from "../shell/latest";
import { ask, explain, Failure, post } from "../shell/server";
import { mountLinks } from "./links";
import { Outbox } from "./outbox";
import { Paper, type Standing } from "./paper";
import { Seat } from "./seat";
import { takeFragment } from "./stored";

interface Progress {
  readonly name?: string;
  readonly closed: boolean;
  readonly questions: readonly { readonly attempts: number; readonly solved: boolean }[];
}

const removed = "Your answers are no longer on the server: the lecturer deleted them, or they expired.";

export function mountStudent(): void {
  mountDialogs([]);
  void new Student(byId("student")).start();
}

function codeOf(error: unknown): string | undefined {
  return error instanceof Failure ? error.fault.code : undefined;
}

function complain(text: string | undefined): void {
  showText(byId("sheet-problem"), text);
}

class Student {
  private readonly id: string;
  private readonly collects: boolean;
  private readonly seat: Seat;
  private readonly outbox: Outbox;
  /** Retries of the answers that their question no longer shows, by question. */
  private readonly retries = new Map<number, Latest<string>>();
  private paper: Paper | undefined;
  /** The token of the student who is to take over this browser, once that is confirmed. */
  private successor = "";

  constructor(private readonly page: HTMLElement) {
    this.id = page.dataset.id ?? "";
    this.collects = page.hasAttribute("data-collect");
    this.seat = new Seat(this.id);
    this.outbox = new Outbox(`/ui/sheets/${this.id}/answers`, this.seat, this.collects, (error) => {
      if (!error) byId("sheet-closed").hidden = true;
      this.showProgress();
      this.notice(error);
    });
  }

  async start(): Promise<void> {
    const offered = takeFragment();
    this.seat.onTaken(() => location.reload());
    addEventListener("hashchange", () => void this.receive(takeFragment()));
    byId("join").addEventListener("submit", (event) => {
      event.preventDefault();
      void this.join();
    });
    onClick("resend", () => this.resend());
    onClick("leave", () => this.askToLeave(""));
    onClick("leave-confirm", () => {
      this.seat.reset(this.successor);
      location.reload();
    });
    for (const id of this.collects ? ["own", "leave-own"] : []) onClick(id, () => void this.showOwnLink());

    if (this.seat.now.token) await this.resume();
    await this.receive(offered);
    if (this.seat.now.token || this.page.hasAttribute("data-closed")) return;
    if (!this.collects) await this.join();
    if (!this.paper) for (const id of ["terms", "join"]) byId(id).hidden = false;
  }

  /** Waits for a server that is away or busy, and says so meanwhile. */
  private progressOf(token: string): Promise<Progress> {
    let complained = false;
    return new Promise((resolve, reject) => {
      new Latest<Progress>().pose({
        ask: (signal) => ask(`/api/v1/sheets/${this.id}/progress`, { token }, signal),
        answered(progress) {
          if (complained) complain(undefined);
          resolve(progress);
        },
        failed(error) {
          if (!(error instanceof Failure && error.passing)) return reject(error);
          complained = true;
          complain(`${explain(error)} Trying again…`);
        },
      });
    });
  }

  private async resume(): Promise<void> {
    try {
      this.enter(await this.progressOf(this.seat.now.token));
    } catch (error) {
      const isGone = codeOf(error) === "token";
      if (isGone) this.seat.reset();
      complain(isGone ? removed : explain(error));
    }
  }

  /** Follows a personal link. Whoever is answering in this browser is not displaced unasked. */
  private async receive(fragment: string): Promise<void> {
    // Mail programs take the punctuation after a link for part of it.
    const token = /^[\w-]*/.exec(fragment)?.[0];
    if (!token || token === this.seat.now.token) return;
    try {
      const progress = await this.progressOf(token);
      if (this.paper) return this.askToLeave(token, progress.name);
      this.seat.reset(token);
      complain(undefined);
      this.enter(progress);
    } catch (error) {
      const unknown = "That personal link is not known. It may be cut short, or its answers were deleted.";
      complain(codeOf(error) === "token" ? unknown : explain(error));
    }
  }

  private async join(): Promise<void> {
    const button = byId("begin");
    if (button.hasAttribute("aria-disabled")) return;
    button.setAttribute("aria-disabled", "true");
    const name = byId("join").querySelector("input")?.value;
    try {
      const { token } = await ask<{ token: string }>(`/api/v1/sheets/${this.id}/students`, { name });
      this.seat.reset(token);
      complain(undefined);
      await this.resume();
      if (this.collects) this.paper?.focus();
    } catch (error) {
      complain(codeOf(error) === "closed" ? undefined : explain(error));
      this.notice(error);
    }
    button.removeAttribute("aria-disabled");
  }

  private enter({ name, closed, questions }: Progress): void {
    const { seat } = this;
    if (this.collects) seat.change({ standings: standingsOf(questions) });
    byId("sheet-closed").hidden = !closed;
    if (this.collects) byId("leave-name").textContent = name || "who is answering";
    let resumed = false;
    this.paper = new Paper(
      {
        question: (number, signal) => this.loadQuestion(number, signal),
        send: (number, answer, signal) => {
          this.retries.get(number)?.cancel();
          return this.outbox.send(number, answer, signal);
        },
        workKey: (number) => seat.workKey(number),
        onOpen: (question) => {
          seat.change({ question });
          if (!resumed && !closed) this.resend();
          resumed = true;
        },
      },
      name ?? "",
    );
    this.paper.open(seat.now.question);
    this.showProgress();
    if (!seat.kept && this.collects) {
      complain(
        "This browser cannot remember you. Keep your own link, or a reload will make you start afresh.",
      );
    }
  }

  private async loadQuestion(question: number, signal: AbortSignal): Promise<string> {
    try {
      const body = { token: this.seat.now.token, question };
      return (await post(`/ui/student/${this.id}/question`, body, signal)).text;
    } catch (error) {
      this.notice(error);
      throw error;
    }
  }

  /** Tells of a failure that concerns the whole sheet. */
  private notice(error: unknown): void {
    const code = codeOf(error);
    if (code === "closed") byId("sheet-closed").hidden = false;
    if (code === "token") complain(`${removed} Reload the page to begin again.`);
    if (code === "not_found") complain("This sheet has been deleted.");
  }

  private showProgress(): void {
    const { failed } = this.outbox;
    this.paper?.setProgress(this.seat.now.standings, failed);
    const which = new Intl.ListFormat("en-GB").format(failed.map(String));
    const what = failed.length > 1 ? `answers to questions ${which} are` : `answer to question ${which} is`;
    const where = this.seat.kept ? "in this browser" : "until you leave this page";
    showText(byId("sheet-unsent-text"), `Your ${what} not saved yet, but kept ${where} for another try.`);
    byId("sheet-unsent").hidden = failed.length === 0;
  }

  /** An answer that is still on the page is checked there, so that its mark appears. */
  private resend(): void {
    for (const [key, { answer }] of Object.entries(this.seat.now.unsent)) {
      const number = Number(key);
      const shown = this.paper?.answerTo(number);
      if (shown && sameValue(answer, shown)) {
        this.paper?.check(number);
        continue;
      }
      const retry = this.retries.get(number) ?? new Latest<string>();
      this.retries.set(number, retry);
      // The outbox reports how it went.
      retry.pose({ ask: (signal) => this.outbox.send(number, answer, signal), answered() {}, failed() {} });
    }
  }

  private askToLeave(successor: string, name?: string): void {
    this.successor = successor;
    const arrival = `The link that you opened belongs to ${name || "someone else"}.`;
    showText(byId("leave-arrival"), successor && arrival);
    byId("leave-confirm").textContent = successor ? "Forget and switch" : "Forget and start afresh";
    byId("leave-unsent").hidden = Object.keys(this.seat.now.unsent).length === 0;
    dialog("leave").showModal();
  }

  private async showOwnLink(): Promise<void> {
    const place = byId("own-link-place");
    place.replaceChildren();
    dialog("own").showModal();
    try {
      const { text } = await post(`/ui/student/${this.id}/link`, { token: this.seat.now.token });
      place.replaceChildren(parse(text));
      mountLinks(place);
    } catch (error) {
      place.replaceChildren(element("p", { class: "notice problem" }, explain(error)));
    }
  }
}

function standingsOf(questions: Progress["questions"]): Record<number, Standing> {
  const standings: Record<number, Standing> = {};
  for (const [i, { attempts, solved }] of questions.entries()) {
    if (attempts > 0) standings[i + 1] = solved ? "solved" : "tried";
  }
  return standings;
}
