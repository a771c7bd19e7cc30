/** Sends a student's answers, and keeps each in the browser until the server has it. */

import type { Answer } from "../exercise/answerer";
import { sameValue } from "../model/document";
import { ask, Failure } from "../shell/server";
import { token } from "../shell/session/drafts";
import { marked } from "./paper";
import type { Seat } from "./seat";

/** After these the answer itself is not to blame, and the same one may be taken later. */
const worthRetrying = ["closed", "rate", "internal", "unknown"];

export class Outbox {
  /** The questions whose answer is on its way for the first time, which is no cause for alarm. */
  private readonly underWay = new Set<number>();
  /** The keys of the answers being retried here, which another tab may take out of the seat by sending them first. */
  private readonly keys = new WeakMap<Answer, string>();

  /** Where nothing is collected, nothing has to be saved. `onChange` hears of each reply, with its failure if any. */
  constructor(
    private readonly path: string,
    private readonly seat: Seat,
    private readonly collects: boolean,
    private readonly onChange: (error?: unknown) => void,
  ) {}

  /** The questions with an answer that could not be saved. */
  get failed(): number[] {
    const waiting = Object.keys(this.seat.now.unsent).map(Number);
    return waiting.filter((number) => !this.underWay.has(number));
  }

  /** Returns the HTML of the mark. */
  async send(question: number, answer: Answer, signal: AbortSignal): Promise<string> {
    const { seat } = this;
    const earlier = seat.now.unsent[question];
    const isRetry = earlier !== undefined && sameValue(earlier.answer, answer);
    const key = this.keys.get(answer) ?? (isRetry ? earlier.key : token());
    this.keys.set(answer, key);
    if (this.collects) seat.change({ unsent: { ...seat.now.unsent, [question]: { key, answer } } });
    if (!earlier) this.underWay.add(question);
    try {
      const body = { ...answer, token: seat.now.token, question, key };
      const { mark, html } = await ask<{ mark: string; html: string }>(this.path, body, signal);
      seat.change({ standings: marked(seat.now.standings, question, mark === "right") });
      this.settle(question, key);
      return html;
    } catch (error) {
      signal.throwIfAborted(); // a newer try has taken over
      const refused = error instanceof Failure && !error.passing && !worthRetrying.includes(error.fault.code);
      this.settle(question, refused ? key : undefined, error);
      throw error;
    }
  }

  /** Drops the answer with this key, unless a newer one has taken its place. */
  private settle(question: number, key: string | undefined, error?: unknown): void {
    const { [question]: waiting, ...unsent } = this.seat.now.unsent;
    if (waiting && waiting.key === key) this.seat.change({ unsent });
    this.underWay.delete(question);
    this.onChange(error);
  }
}
