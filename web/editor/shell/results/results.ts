import type { Paths } from "../../canvas";
import { type Doc, sameValue } from "../../model/document";
import type { Store } from "../../model/store";
import { byId, element, parse, showText } from "../dom";
import { Latest } from "../latest";
import { explain, Failure, post, type Reply } from "../server";
import { substance, substanceOfText } from "../session/content";
import type { View, ViewState } from "../session/view";
import { misfitsSentence } from "../wording";
import { markBrokenTests } from "./broken-tests";
import { exportFigure } from "./figures";
import { watchLargeFigures } from "./large-figures";
import { morph } from "./morph";

/** What a panel of results asks of the rest of the page. */
export interface Marks {
  readonly classes: string[][];
  readonly badges: Record<string, string>;
  /** What is lit in the drawing, and in the second automaton. */
  readonly paths?: Paths;
  readonly secondPaths?: Paths;
  /** Undefined where there is no panel to have a wish. */
  readonly wide?: boolean;
}

/** A verdict is spoken once the edits pause, so that it does not talk over the typing. */
const announceDelay = 500;

/** An answer that comes at once shows no sign of the wait. Later the old one fades, and then the page says why. */
const fadeAfter = 400;
const explainAfter = 2000;

/** The figures take a new arrangement once the drags have paused for this long. */
const rearrangeAfter = 1200;

/** Keeps the results pane in step with the document and the view. */
export class Results {
  private readonly pane = byId("results");
  private readonly panels = new Latest<Reply>();
  private readonly figures = new Set<Latest<Reply>>();
  private asked: string;
  private aboutTests = "";
  private announceTimer = 0;
  private slowTimer = 0;
  private rearrangeTimer = 0;
  /** The arrangement that the figures were asked for in. */
  private drawn: unknown;
  private onSettled: (() => void)[] = [];

  /** `given` is what the server made the page's first results from. */
  constructor(
    private readonly store: Store,
    private readonly view: ViewState,
    given: { document: Doc; view: View },
    private readonly onShown: (marks: Marks) => void,
  ) {
    this.drawn = arrangement(given.document, given.view);
    this.asked = this.pane.firstElementChild ? question(given.document, given.view) : "";
    if (this.asked === question(store.doc, view.current)) this.shown();
    else this.pane.replaceChildren();
    // Opening an automaton changes both the view and the document, which should make one request.
    const follow = () => queueMicrotask(() => this.refresh());
    store.subscribe(follow);
    view.subscribe(follow);
    follow();
  }

  /** Runs `action` once the pane is up to date. Actions wait in turn, so no press of a clicker is lost. */
  whenSettled(action: () => void): void {
    if (!this.panels.waiting) action();
    else if (!this.pane.classList.contains("stale")) this.onSettled.push(action);
  }

  private refresh(): void {
    const [document, view] = [this.store.doc, this.view.current];
    const asking = question(document, view);
    clearTimeout(this.rearrangeTimer);
    if (asking === this.asked) {
      this.rearrangeSoon();
      return;
    }
    this.asked = asking;
    this.drawn = arrangement(document, view);
    this.dropFigures();
    const misfits = misfitsSentence(document);
    if (misfits) {
      this.panels.cancel();
      this.showInstead(`${misfits} Nothing was altered: mend what is marked, or choose another semiring.`);
      return;
    }
    this.pane.setAttribute("aria-busy", "true");
    if (byId("stale").hidden) this.slowTimer ||= setTimeout(() => this.markSlow(), fadeAfter);
    this.panels.pose({
      ask: (signal) => post("/ui/results", { document, view }, signal),
      answered: (reply) => this.show(parse(reply.text)),
      failed: (error) => this.fail(error),
    });
  }

  /** Moving a state changes no answer, so only the figures are fetched again. */
  private rearrangeSoon(): void {
    this.rearrangeTimer = setTimeout(() => {
      const wanted = arrangement(this.store.doc, this.view.current);
      if (sameValue(wanted, this.drawn)) return;
      if (this.panels.waiting) return this.rearrangeSoon();
      this.drawn = wanted;
      this.dropFigures();
      for (const holder of this.pane.querySelectorAll<HTMLElement>(".picture")) this.fill(holder);
    }, rearrangeAfter);
  }

  private show(fragment: ParentNode): void {
    const tabOf = (root: ParentNode) => root.firstElementChild?.getAttribute("data-tab");
    if (tabOf(fragment) && tabOf(fragment) === tabOf(this.pane)) {
      morph(this.pane, fragment);
    } else {
      const focused = this.pane.contains(document.activeElement);
      this.pane.replaceChildren(fragment);
      this.pane.scrollTop = 0;
      if (focused) this.pane.focus({ preventScroll: true });
    }
    this.markStale(undefined);
    this.shown();
    const verdict = this.pane.querySelector<HTMLElement>("[data-verdict]")?.dataset.verdict ?? "";
    this.announce(`${verdict} ${this.aboutTests}`.trim());
    this.catchUp();
  }

  private catchUp(): void {
    while (this.onSettled.length > 0 && !this.panels.waiting) {
      this.onSettled.shift()?.();
      this.refresh();
    }
  }

  private shown(): void {
    const root = this.pane.firstElementChild;
    this.aboutTests = markBrokenTests(Number(root?.getAttribute("data-broken") ?? 0));
    this.onShown({
      classes: JSON.parse(root?.getAttribute("data-classes") ?? "[]"),
      badges: JSON.parse(root?.getAttribute("data-badges") ?? "{}"),
      paths: JSON.parse(root?.getAttribute("data-lit") ?? "{}"),
      secondPaths: JSON.parse(root?.getAttribute("data-second-lit") ?? "{}"),
      wide: root?.hasAttribute("data-wide"),
    });
    for (const holder of this.pane.querySelectorAll<HTMLElement>("[data-pending]")) this.fill(holder);
    watchLargeFigures();
  }

  private fail(error: unknown): void {
    this.onSettled = [];
    if (!(error instanceof Failure && error.passing)) {
      this.showInstead(explain(error), this.recoveryButtons());
      return;
    }
    const cause = error.fault.code === "unreachable" ? "cannot be reached" : "is busy";
    this.markStale(
      `The server ${cause}, so these results are out of date. Go on drawing: they will catch up.`,
    );
    this.onShown({ classes: [], badges: {} });
  }

  /** After a failure the panel's fields are gone, and one of them may have been the cause. */
  private recoveryButtons(): HTMLElement {
    const { tab, tests, ...options } = this.view.current;
    const kept = { ...(tab && { tab }), ...(tests && { tests }) };
    const offer = (label: string, view: View) => {
      const button = element("button", { type: "button" }, label);
      button.addEventListener("click", () => {
        this.asked = "";
        this.view.replace(view);
      });
      return button;
    };
    const reset = Object.keys(options).length > 0 ? [offer("Reset the options", kept)] : [];
    return element("div", { class: "row" }, offer("Try again", this.view.current), ...reset);
  }

  private showInstead(reason: string, ...offers: Node[]): void {
    const fragment = new DocumentFragment();
    const verdict = element("p", { "data-verdict": reason }, reason);
    fragment.append(element("div", { class: "no-results" }, verdict, ...offers));
    this.show(fragment);
  }

  private markSlow(): void {
    this.pane.classList.add("slow");
    this.slowTimer = setTimeout(() => {
      showText(byId("stale"), "Waiting for the server. These results are out of date.");
    }, explainAfter);
  }

  private markStale(reason: string | undefined): void {
    clearTimeout(this.slowTimer);
    this.slowTimer = 0;
    this.pane.removeAttribute("aria-busy");
    this.pane.classList.remove("slow");
    this.pane.classList.toggle("stale", reason !== undefined);
    showText(byId("stale"), reason);
  }

  /** Fetches a figure that was not ready when the rest of its panel was. */
  private fill(holder: HTMLElement): void {
    const drawing = { document: this.store.doc, view: this.view.current };
    const settle = (content: Node) => {
      holder.replaceChildren(content);
      holder.removeAttribute("data-pending");
      holder.classList.remove("waiting");
      watchLargeFigures();
    };
    const figure = new Latest<Reply>();
    this.figures.add(figure);
    figure.pose({
      ask: (signal) => exportFigure(drawing, holder.dataset.figure ?? "", "inline", signal),
      answered: (reply) => settle(parse(reply.text)),
      failed: (error) => {
        if (!figure.waiting) settle(element("p", { class: "muted" }, explain(error)));
      },
    });
  }

  private dropFigures(): void {
    for (const figure of this.figures) figure.cancel();
    this.figures.clear();
  }

  private announce(verdict: string): void {
    const announcer = byId("announcer");
    clearTimeout(this.announceTimer);
    this.announceTimer = setTimeout(() => {
      if (announcer.textContent !== verdict) announcer.textContent = verdict;
    }, announceDelay);
  }
}

function question(doc: Doc, view: View): string {
  const keys = view.other ? { ...view, other: substanceOfText(view.other) } : view;
  return substance(doc) + JSON.stringify(Object.entries(keys).sort());
}

function arrangement({ states, shapes }: Doc, { other }: View): unknown {
  return { states, shapes, other };
}
