import { byId, showText } from "../shell/dom";
import { ask, explain, Failure } from "../shell/server";

/** The server's answer to a poll. It has `html` only if the stamp has changed. */
export interface Update {
  stamp: string;
  revision: number;
  closed: boolean;
  html?: string;
  order?: number[];
}

/** The pause between polls: soon enough for a room to see its answers arrive. */
const pause = 2000;
/** After this long a poll is given up, since a connection can die without a word. */
const patience = 30_000;

/** Keeps a part of the page up to date while it can be seen. */
export class Poll {
  private stamp = "";
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: AbortController | undefined;

  constructor(
    private readonly path: string,
    private readonly request: () => object,
    private readonly apply: (update: Update) => void,
  ) {
    document.addEventListener("visibilitychange", () => {
      if (this.running && !document.hidden) this.start();
    });
  }

  /** Asks now, and goes on asking. */
  start(): void {
    this.stop();
    this.running = new AbortController();
    void this.tick(this.running.signal);
  }

  /** Like `start`, and has the server answer in full even if nothing has changed. */
  restart(): void {
    this.stamp = "";
    this.start();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.running?.abort();
    this.running = undefined;
  }

  private async tick(stopped: AbortSignal): Promise<void> {
    try {
      const signal = AbortSignal.any([stopped, AbortSignal.timeout(patience)]);
      const update = await ask<Update>(this.path, { ...this.request(), stamp: this.stamp }, signal);
      if (stopped.aborted) return;
      this.stamp = update.stamp;
      showText(byId("trouble"), undefined);
      this.apply(update);
    } catch (error) {
      if (stopped.aborted) return;
      const gone = error instanceof Failure && error.fault.code === "not_found";
      if (gone) return location.reload();
      showText(byId("trouble"), `This page is not up to date, and keeps trying. ${explain(error)}`);
    }
    if (!stopped.aborted && !document.hidden) this.timer = setTimeout(() => this.tick(stopped), pause);
  }
}
