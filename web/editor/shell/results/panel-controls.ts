import { copy } from "../clipboard";
import { around, byId } from "../dom";
import type { ViewState } from "../session/view";
import { focusFigures } from "./large-figures";
import { isField } from "./morph";

/** What the controls of a panel can ask for, besides a change of view. */
export interface PanelActions {
  exportFigure(figure: string, to: string): void;
  pick(key: string): void;
  /** Gives a state the output one, or with null every state that has no output. */
  makeFinal(state: string | null): void;
  /** Shows the class of this state in the drawing. */
  showClass(member: string): void;
  /** The pointer or the focus is on these states, or on none. */
  point(states: string[]): void;
}

const pointable = "[data-states], [data-state]";

/** Gives the data attributes in the server's panels their meaning. */
export function mountPanelControls(view: ViewState, actions: PanelActions): void {
  const pane = byId("results");
  pane.addEventListener("input", ({ target }) => {
    if (!isField(target) || !target.hasAttribute("data-view")) return;
    const off = target instanceof HTMLInputElement && target.type === "checkbox" && !target.checked;
    view.set({ [target.name]: off ? "" : target.value });
  });
  pane.addEventListener("click", (event) => {
    const button = around(event, "button");
    if (!button || button.getAttribute("aria-disabled") === "true") return;
    const { set, copy: text, pick, export: to, figure, final } = button.dataset;
    if (set !== undefined) view.follow(set);
    if (text !== undefined) void copy(text, button);
    if (button.dataset.classOf !== undefined) actions.showClass(button.dataset.classOf);
    if (pick !== undefined) actions.pick(pick);
    if (final !== undefined) actions.makeFinal(JSON.parse(final));
    if (to !== undefined && figure !== undefined) actions.exportFigure(figure, to);
  });

  let pointed: Element | null = null;
  const point = (target: Element | null) => {
    if (target !== pointed) actions.point(target ? statesOf(target) : []);
    pointed = target;
  };
  for (const type of ["pointerover", "focusin"]) {
    pane.addEventListener(type, (event) => point(around(event, pointable)));
  }
  for (const type of ["pointerleave", "focusout"]) pane.addEventListener(type, () => point(null));
}

function statesOf(target: Element): string[] {
  const one = target.getAttribute("data-state");
  return JSON.parse(target.getAttribute("data-states") ?? "null") ?? (one === null ? [] : [one]);
}

/** Marks whatever in the results stands for any of these states. */
export function lightInResults(states: readonly string[]): void {
  focusFigures(states);
  const lit = new Set(states);
  for (const target of byId("results").querySelectorAll(lit.size > 0 ? pointable : `:is(${pointable}).lit`)) {
    target.classList.toggle("lit", lit.size > 0 && statesOf(target).some((state) => lit.has(state)));
  }
}

export function stepButton(direction: "next" | "previous"): HTMLElement | null {
  return byId("results").querySelector(`[data-step="${direction}"]`);
}
