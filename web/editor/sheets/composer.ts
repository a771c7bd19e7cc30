/** The page on which a lecturer puts questions on a sheet, previews it and publishes it. */

import { type Doc, emptyDoc } from "../model/document";
import { setSemiring } from "../model/edits";
import { mountDialogs } from "../shell/dialogs/dialog";
import { Picker } from "../shell/dialogs/pick";
import { byId, onClick, showText } from "../shell/dom";
import { dismissMessage, say } from "../shell/messages";
import { ask, explain, Failure, request } from "../shell/server";
import { Strip } from "../shell/session/strip";
import { count, sentence } from "../shell/wording";
import type { Card } from "./card";
import { Cards } from "./cards";
import { emptyPlan, firstQuestion, keepPlan, keptPlan, onPlanChangedElsewhere, type Plan } from "./plan";
import { Preview } from "./preview";
import { secretOf, shelve } from "./shelf";
import { takeFragment } from "./stored";

export function mountComposer(): void {
  mountDialogs([]);
  new Composer().start();
}

class Composer {
  private readonly title = byId("sheet-title", HTMLInputElement);
  private readonly strip = new Strip("reading");
  private readonly preview = new Preview();
  private readonly cards = new Cards(
    () => this.changed(),
    (title, use) => this.choose(title, use),
  );
  private readonly picker = new Picker({
    role: "The question’s automaton",
    drawing: () => setSemiring(emptyDoc(), byId("pick-semiring", HTMLSelectElement).value),
    draftId: () => undefined,
    tell: (account) => {
      this.strip.show(account);
      byId("reading").scrollIntoView({ block: "nearest" });
    },
  });

  start(): void {
    this.show(keptPlan());
    onPlanChangedElsewhere(() => this.show(keptPlan()));
    for (const id of ["sheet-title", "collection"]) byId(id).addEventListener("input", () => this.changed());
    onClick("add-question", () => this.addQuestion());
    onClick("clear-sheet", () => this.clear());
    onClick("preview", () => void this.submit("preview", (plan) => this.preview.open(plan)));
    onClick("publish", () => void this.submit("publish", publish));
    this.takeArrival();
    const copied = /^copy=([\w-]+)$/.exec(takeFragment())?.[1];
    if (copied) void this.copy(copied);
  }

  private get plan(): Plan {
    const collected = document.querySelector<HTMLInputElement>("#collection :checked")?.value;
    return {
      title: this.title.value,
      collect: collected === "answers" || collected === "names",
      anonymous: collected === "answers",
      questions: this.cards.shown.map((card) => card.question),
    };
  }

  private show({ title, collect, anonymous, questions }: Plan): void {
    const whose = anonymous ? "answers" : "names";
    for (const radio of byId("collection").querySelectorAll("input")) {
      radio.checked = radio.value === (collect ? whose : "nothing");
    }
    this.title.value = title;
    this.cards.reset(questions);
    this.strip.hide();
    this.refresh();
  }

  private changed(): void {
    byId("composer-unsaved").hidden = keepPlan(this.plan);
    this.refresh();
  }

  private refresh(): void {
    const { length } = this.cards.shown;
    byId("composer-empty").hidden = length > 0;
    byId("clear-sheet").hidden = length === 0;
    byId("add-question").classList.toggle("primary", length === 0);
    byId("publish").classList.toggle("primary", length > 0);
    const most = Number(byId("composer").dataset.maxQuestions);
    showText(byId("refusal"), length > most ? `A sheet has at most ${most} questions.` : undefined);
  }

  private choose(title: string, use: (automaton: Doc) => void): void {
    this.strip.hide();
    this.picker.ask({ title, use: async (automaton) => use(automaton) });
  }

  private addQuestion(): void {
    let card: Card | undefined;
    this.choose("Choose the question’s automaton", (automaton) => {
      // Another reading of the same file replaces the first.
      if (card) card.setAutomaton(automaton);
      else card = this.cards.add(firstQuestion(automaton));
      card.focus();
    });
  }

  /** Adds the automaton that the workbench posted, and makes a reload harmless. */
  private takeArrival(): void {
    const arrival = document.getElementById("arrival");
    if (!arrival) return;
    history.replaceState(null, "", "/sheets/new");
    const automaton: Doc = JSON.parse(byId("arrival-document").textContent ?? "");
    this.cards.add(firstQuestion(automaton), arrival.innerHTML).focus();
  }

  /** Undoing puts the old questions before any that were added since. */
  private clear(): void {
    const cleared = this.plan;
    this.replace(emptyPlan);
    byId("add-question").focus();
    const run = () => this.replace({ ...cleared, questions: [...cleared.questions, ...this.plan.questions] });
    say("composer", { kind: "notice", text: "The sheet is cleared.", action: { label: "Undo", run } });
  }

  private replace(plan: Plan): void {
    this.show(plan);
    this.changed();
  }

  /** Copies a published sheet. Unfinished questions are never overwritten unasked. */
  private async copy(secret: string): Promise<void> {
    let copied: Plan;
    try {
      const { text } = await request(`/r/${secret}/sheet`);
      copied = { ...emptyPlan, ...JSON.parse(text) };
    } catch (error) {
      const passing = error instanceof Failure && error.passing;
      const reason = passing ? explain(error) : "It has been deleted, or the link is not whole.";
      return say("composer", { kind: "problem", text: `Could not copy the sheet. ${reason}` });
    }
    const unfinished = this.plan;
    const { length } = unfinished.questions;
    if (length === 0) return this.replace(copied);
    const questions = [...unfinished.questions, ...copied.questions];
    this.replace({ ...unfinished, questions });
    say("composer", {
      kind: "notice",
      text: `The copy comes after the ${count(length, "question")} that you had begun.`,
      action: { label: "Keep only the copy", run: () => this.replace(copied) },
    });
  }

  /** Sends the sheet once at a time. A refusal appears at the question that it is about. */
  private async submit(buttonId: string, send: (plan: Plan) => Promise<void>): Promise<void> {
    const button = byId(buttonId);
    const cards = this.cards.shown;
    if (button.hasAttribute("aria-disabled")) return;
    if (cards.length === 0) return showText(byId("refusal"), "Add a question first.");
    button.setAttribute("aria-disabled", "true");
    dismissMessage("composer");
    showText(byId("refusal"), undefined);
    try {
      await send(this.plan);
    } catch (error) {
      const message = error instanceof Failure ? error.fault.message : "";
      const [, number, reason = ""] = /^question (\d+): (.*)$/s.exec(message) ?? [];
      const card = cards[Number(number) - 1];
      showText(byId("refusal"), card ? `Question ${number} cannot be set as it is.` : explain(error));
      card?.refuse(sentence(reason));
      card?.focus();
    }
    button.removeAttribute("aria-disabled");
  }
}

async function publish(plan: Plan): Promise<void> {
  const { id, resultsUrl } = await ask<{ id: string; resultsUrl: string }>("/api/v1/sheets", plan);
  const secret = secretOf(resultsUrl);
  // First, since that makes room in a storage that is full.
  keepPlan(emptyPlan);
  const kept = shelve({ id, secret, title: plan.title.trim(), published: Date.now() });
  location.assign(kept ? `/sheets/${id}` : `/sheets/${id}#${secret}`);
  // The button stays busy while the next page loads, so that a second press publishes nothing.
  await new Promise((resolve) => addEventListener("pagehide", resolve, { once: true }));
}
