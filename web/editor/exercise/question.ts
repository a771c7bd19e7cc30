/** A question with the controls to answer it. The server marks; this only collects the answer. */

import { sameValue } from "../model/document";
import { element, parse } from "../shell/dom";
import { Latest } from "../shell/latest";
import { explain, Failure } from "../shell/server";
import { type Answer, type Answerer, Widget } from "./answerer";
import { drawing } from "./drawing";
import { grouping } from "./grouping";
import { playing } from "./playing";
import { expressing, weighing, wording } from "./typing";
import { keepWork, keptWork } from "./work";

const answerers = {
  group: grouping,
  draw: drawing,
  quotient: drawing,
  word: wording,
  weight: weighing,
  expression: expressing,
  game: playing,
};

export type Outcome = "right" | "wrong" | "unknown";

export interface QuestionOptions {
  /** Unfinished work is kept in the browser under this key. Without one, none is kept. */
  readonly key?: string;
  /** Returns the HTML of the answer's mark. After a passing Failure it is called again, until that succeeds. */
  send(answer: Answer, signal: AbortSignal): Promise<string>;
  onMark?(outcome: Outcome): void;
}

/** Brings to life the element that the template Question made. */
export function mountQuestion(root: HTMLElement, options: QuestionOptions): { answer(): Answer } {
  const widget = new Widget(root);
  const { kind, kept: saved } = widget.start;
  const reply = widget.part("mark");
  const marking = new Latest<string>();
  /** The answer on its way, until it has had some reply. */
  let sent: Answer | undefined;

  const { key } = options;
  const work = key === undefined ? undefined : keptWork(key);
  const answerer: Answerer = answerers[kind](widget, work ?? saved ?? {}, () => {
    // The counterexample stays in sight while the student works on it.
    reply.classList.add("stale");
    if (key !== undefined) widget.part("unsaved").hidden = keepWork(key, answerer.answer());
  });
  if (work && saved && gist(work) !== gist(saved)) reply.classList.add("stale");

  /** Shows the reply to an answer, and returns whether that answer is still the one on the page. */
  function show(content: Node, answer: Answer): boolean {
    const current = sameValue(answer, answerer.answer());
    sent = undefined;
    reply.replaceChildren(content);
    reply.classList.toggle("stale", !current);
    reply.removeAttribute("aria-busy");
    if (current) reply.scrollIntoView({ block: "nearest" });
    return current;
  }

  widget.part("answer").addEventListener("submit", (event) => {
    event.preventDefault();
    const answer = answerer.answer();
    if (sameValue(answer, sent)) return; // a double click is one attempt
    sent = answer;
    reply.setAttribute("aria-busy", "true");
    marking.pose({
      ask: (signal) => options.send(answer, signal),
      answered(html) {
        const current = show(parse(html), answer);
        const mark = reply.querySelector<HTMLElement>(".exercise-mark")?.dataset;
        if (current) answerer.point?.(JSON.parse(mark?.about ?? "[]"));
        if (mark) options.onMark?.(mark.outcome as Outcome);
      },
      failed(error) {
        const failure = error instanceof Failure ? error : undefined;
        const retry = failure?.passing ? " Your answer is kept, and will be sent again." : "";
        const notice = element("p", { class: "notice problem" }, `Not marked. ${explain(error)}${retry}`);
        const current = show(notice, answer);
        if (current && failure?.fault.column) answerer.blame?.(failure.fault.column);
      },
    });
  });
  return { answer: () => answerer.answer() };
}

/** What a mark depends on, in a form that does not tell the browser's spelling of an answer from the server's. */
function gist({ drawing: doc, ...rest }: Answer): string {
  const states = doc?.states.map(({ name, initial, output }) => [name, initial, output]);
  const arrows = doc?.transitions.map(({ from, letter, weight, to }) => [from, letter, weight, to]);
  return JSON.stringify([states, arrows, Object.values(rest).filter((value) => value.length > 0)]);
}
