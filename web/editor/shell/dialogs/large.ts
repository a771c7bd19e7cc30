import { byId, onClick } from "../dom";
import { download, noticesOf, stem } from "../files";
import { explain, type Reply } from "../server";
import { accountOf, isNews, questionOf } from "../session/importing";
import { bodyOf, type Reading, type Source, sourceOf, withOptions } from "../session/source";
import { Strip } from "../session/strip";
import { count } from "../wording";
import { ClassTable } from "./class-table";
import { dialog } from "./dialog";
import { upload } from "./upload";

const api = "/api/v1";

/** What the API's bisimulation and language operations have in common, and the latter's doubts. */
interface Answer {
  readonly classes: string[][];
  readonly readings: [Reading];
  readonly notices?: string[];
  readonly complete?: boolean;
  readonly undecided?: unknown[];
}

/** The user gave up, which needs no explaining. */
class Cancelled extends Error {}

/** The most that the editor takes. */
export interface EditorLimits {
  readonly maxStates: number;
  readonly maxArrows: number;
}

/** Answers an automaton that is too large to draw, through the API. */
export class LargeDialog {
  private readonly question = byId("large-question", HTMLSelectElement);
  private readonly semiring = byId("large-semiring", HTMLSelectElement);
  private readonly table = new ClassTable();
  private readonly strip = new Strip("large-reading");
  private source = sourceOf(new File([], ""));
  private answer: Answer | undefined;
  private running = new AbortController();

  /** `edit` opens a quotient that is small enough in the editor. */
  constructor(
    private readonly limits: EditorLimits,
    edit: (quotient: File) => void,
  ) {
    this.question.addEventListener("change", () => this.compute());
    this.semiring.addEventListener("change", () =>
      this.read(withOptions(this.source, { semiring: this.semiring.value })),
    );
    onClick("large-retry", () => this.compute());
    onClick("large-cancel", () => this.running.abort(new Cancelled()));
    dialog("large").addEventListener(
      "close",
      () => dialog("large").open || this.running.abort(new Cancelled()),
    );
    onClick("large-csv", () => this.fetchClasses());
    onClick("large-quotient", () =>
      this.fetchQuotient(byId("large-format", HTMLSelectElement).value, download),
    );
    onClick("large-edit", () => this.fetchQuotient("json", edit));
  }

  open(source: Source): void {
    this.question.selectedIndex = 0;
    byId("large-heading").textContent = source.file.name;
    byId("large-intro").textContent =
      `The editor takes up to ${count(this.limits.maxStates, "state")} and ${count(this.limits.maxArrows, "arrow")}. ` +
      "This automaton is too large to draw, so its classes come as a table.";
    dialog("large").showModal();
    this.read(withOptions(source, { mend: "" }));
  }

  private read(source: Source): void {
    this.source = source;
    this.semiring.value = source.options.semiring ?? "";
    this.compute();
  }

  private named(ending: string): string {
    return `${stem(this.source.file.name)}-${ending}`;
  }

  private compute(): void {
    this.answer = undefined;
    byId("large-answer").hidden = true;
    this.strip.hide();
    void this.run(api, { quotient: "false", readings: "true" }, (reply) => this.show(JSON.parse(reply.text)));
  }

  private fetchClasses(): void {
    void this.run("/ui/classes", { quotient: "false" }, (reply) =>
      download(new File([reply.text], this.named("classes.csv"), { type: "text/csv" })),
    );
  }

  private fetchQuotient(to: string, use: (quotient: File) => void): void {
    void this.run(api, { to }, (reply) => {
      this.tell(noticesOf(reply));
      use(new File([reply.text], this.named(`quotient.${to}`)));
    });
  }

  /** Sends the file to the chosen question under `folder`. */
  private async run(
    folder: string,
    options: Record<string, string>,
    use: (reply: Reply) => void,
  ): Promise<void> {
    this.running.abort();
    const running = new AbortController();
    this.running = running;
    const progress = byId("large-progress", HTMLProgressElement);
    const onProgress = (fraction: number) => {
      if (fraction < 1) progress.value = fraction;
      else progress.removeAttribute("value");
      this.report(fraction < 1 ? "Sending the file…" : "Computing…", "working");
    };
    const send = () => {
      const url = new URL(`${folder}/${this.question.value}`, location.href);
      for (const [key, value] of Object.entries({ ...this.source.options, ...options }))
        url.searchParams.set(key, value);
      onProgress(0);
      return upload(url.href, bodyOf(this.source), running.signal, onProgress);
    };
    try {
      use(await send());
      this.report(this.answer ? summary(this.answer) : "", "done");
    } catch (error) {
      if (running !== this.running) return;
      const question = questionOf(this.source, error, (other) => this.read(other));
      if (question) {
        this.strip.show(question);
        this.report("", "done");
      } else this.report(error instanceof Cancelled ? "Cancelled." : explain(error), "failed");
    }
  }

  private report(text: string, stage: "working" | "done" | "failed"): void {
    const status = byId("large-status");
    if (status.textContent !== text) status.textContent = text;
    status.className = { working: "muted", done: "large-summary", failed: "problem" }[stage];
    byId("large-working").hidden = stage !== "working";
    byId("large-retry").hidden = stage !== "failed" || this.answer !== undefined;
  }

  private show(answer: Answer): void {
    this.answer = answer;
    this.table.show(answer.classes);
    this.tell([]);
    byId("large-edit").hidden = answer.classes.length > this.limits.maxStates;
    byId("large-answer").hidden = false;
  }

  /** Says how the file was read, with the answer's notices and any `further` ones. */
  private tell(further: readonly string[]): void {
    if (!this.answer) return;
    const [reading] = this.answer.readings;
    const notices = [...new Set([...(this.answer.notices ?? []), ...further])];
    const account = accountOf(this.source, { reading, notices }, (other) => this.read(other));
    if (isNews(account, reading)) this.strip.show(account);
  }
}

function summary({ classes, complete, undecided = [] }: Answer): string {
  const states = classes.reduce((sum, members) => sum + members.length, 0);
  const sizes = `${count(states, "state")} → ${count(classes.length, "class", "classes")}`;
  const doubt =
    complete === false && undecided.length > 0
      ? " These are the equivalences proved; there may be more."
      : "";
  const largest = classes.reduce((most, members) => Math.max(most, members.length), 0);
  return `${sizes}, the largest with ${count(largest, "state")}.${doubt}`;
}
