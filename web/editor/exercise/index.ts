/** The page on which a student answers an exercise. The server marks; this only collects the answer. */

import { byId, element, parse } from "../shell/dom";
import { Latest } from "../shell/latest";
import { explain, post } from "../shell/server";
import type { Answerer, Start } from "./answerer";
import { drawing } from "./drawing";
import { grouping } from "./grouping";
import { wording } from "./word";
import { keepWork, keptWork } from "./work";

const answerers = { group: grouping, draw: drawing, word: wording };

export function mountExercise(): void {
  const start: Start = JSON.parse(byId("exercise-start").textContent ?? "");
  const mark = byId("mark");
  const marking = new Latest<string>();
  const show = (content: Node) => {
    mark.replaceChildren(content);
    mark.classList.remove("stale");
    mark.removeAttribute("aria-busy");
    mark.scrollIntoView({ block: "nearest" });
  };

  const answerer: Answerer = answerers[start.kind](start, keptWork(start.id), () => {
    marking.cancel();
    mark.removeAttribute("aria-busy");
    // The counterexample stays in sight while the student works on it.
    mark.classList.add("stale");
    byId("unsaved").hidden = keepWork(start.id, answerer.answer());
  });

  byId("answer").addEventListener("submit", (event) => {
    event.preventDefault();
    const answer = answerer.answer();
    mark.setAttribute("aria-busy", "true");
    marking.pose({
      ask: async (signal) => (await post(`/ui/exercises/${start.id}`, answer, signal)).text,
      answered(html) {
        show(parse(html));
        answerer.point?.(JSON.parse(mark.firstElementChild?.getAttribute("data-about") ?? "[]"));
      },
      failed: (error) => show(element("p", { class: "notice problem" }, `Not marked. ${explain(error)}`)),
    });
  });
}
