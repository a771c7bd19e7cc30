/** The page on which a student answers one exercise. */

import { byId } from "../shell/dom";
import { post } from "../shell/server";
import { mountQuestion } from "./question";

export function mountExercise(): void {
  const page = byId("exercise");
  const root = page.querySelector<HTMLElement>(".exercise");
  const { id = "" } = page.dataset;
  if (!root) return;
  mountQuestion(root, {
    key: id,
    send: async (answer, signal) => (await post(`/ui/exercises/${id}`, answer, signal)).text,
  });
}
