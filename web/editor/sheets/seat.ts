/** What a browser keeps for the one student who is answering a sheet in it. Their name is not among it. */

import type { Answer } from "../exercise/answerer";
import { forgetWork } from "../exercise/work";
import type { Standing } from "./paper";
import { onStoredElsewhere, readStored, removeStored, writeStored } from "./stored";

/** An answer that the server has not acknowledged. Sent again with the same key, it counts once. */
export interface Unsent {
  readonly key: string;
  readonly answer: Answer;
}

/** Questions count from 1. */
export interface Seated {
  readonly token: string;
  readonly question: number;
  readonly standings: Record<number, Standing>;
  readonly unsent: Record<number, Unsent>;
}

/** Raise this only together with code that still reads every earlier seat. */
const version = 1;

const fresh: Seated = { token: "", question: 1, standings: {}, unsent: {} };

export class Seat {
  private readonly key: string;
  private held: Seated;
  /** Whether the last change reached the browser's storage. */
  kept = true;

  constructor(private readonly sheetId: string) {
    this.key = `wabi.sheet.${sheetId}`;
    this.held = this.stored();
  }

  /** Includes what the same student's other tabs have changed. The token is "" if nobody has begun. */
  get now(): Seated {
    const stored = this.stored();
    return this.kept && stored.token === this.held.token ? stored : this.held;
  }

  change(changes: Partial<Seated>): void {
    // A tab that has yet to hear that its student left must not bring them back.
    const left = this.kept && this.stored().token !== this.held.token;
    this.held = { ...this.now, ...changes };
    if (!left) this.kept = writeStored(this.key, version, this.held);
  }

  /** Forgets the student and their unfinished work, and seats the one with this token, if any. */
  reset(token = ""): void {
    removeStored(this.key);
    forgetWork(this.workKey(""));
    this.held = { ...fresh, token };
    if (token) this.kept = writeStored(this.key, version, this.held);
  }

  workKey(question: number | ""): string {
    return `${this.sheetId}.${question}`;
  }

  /** Calls `listener` when another tab has seated somebody else, or nobody. */
  onTaken(listener: () => void): void {
    onStoredElsewhere(this.key, () => this.kept && this.stored().token !== this.held.token && listener());
  }

  private stored(): Seated {
    return { ...fresh, ...readStored<Seated>(this.key, version) };
  }
}
