/** The bisimulation game outside the workbench, without hints. The server works out every position. */

import type { Doc } from "../model/document";
import { element, parse, showText } from "../shell/dom";
import { Latest } from "../shell/latest";
import { morph } from "../shell/results/morph";
import { explain, post, type Reply } from "../shell/server";
import { ViewState } from "../shell/session/view";
import { listenToBoard } from "./presses";

/** Spoiler's letter and set, or Duplicator's two states. */
export interface Move {
  readonly letter?: string;
  readonly set?: readonly string[];
  readonly inside?: string;
  readonly outside?: string;
}

export interface GameOptions {
  readonly document: Doc;
  readonly pair: readonly string[];
  readonly side: "spoiler" | "duplicator";
  /** The player's own moves so far. */
  readonly moves?: readonly Move[] | undefined;
  /** A move was made or taken back. */
  onChange(moves: Move[], over: boolean): void;
}

export function mountGame(host: HTMLElement, options: GameOptions): void {
  const [left = "", right = ""] = options.pair;
  let reported = JSON.stringify(options.moves ?? []);
  const view = new ViewState({ game: options.side, left, right, moves: reported });
  const pane = element("div", { class: "game-host", tabindex: "-1" });
  const problem = element("p", { class: "notice problem", role: "alert", hidden: "" });
  const spoken = element("p", { class: "visually-hidden", "aria-live": "polite" });
  host.replaceChildren(problem, pane, spoken);

  const positions = new Latest<Reply>();
  let presses: (() => void)[] = [];
  const catchUp = () => {
    while (presses.length > 0 && !positions.waiting) presses.shift()?.();
  };
  const show = ({ text }: Reply) => {
    morph(pane, parse(text));
    pane.removeAttribute("aria-busy");
    showText(problem, undefined);
    spoken.textContent = pane.querySelector<HTMLElement>("[data-verdict]")?.dataset.verdict ?? "";
    const { moves = reported, over } = pane.querySelector<HTMLElement>(".game")?.dataset ?? {};
    if (moves !== reported) options.onChange(JSON.parse(moves), over !== undefined);
    reported = moves;
    catchUp();
  };
  const ask = () => {
    pane.setAttribute("aria-busy", "true");
    positions.pose({
      ask: (signal) => post("/ui/game", { document: options.document, view: view.current }, signal),
      answered: show,
      failed: (error) => {
        presses = [];
        pane.removeAttribute("aria-busy");
        showText(problem, `The game is waiting. ${explain(error)}`);
      },
    });
  };
  listenToBoard(pane, view, (press) => {
    presses.push(press);
    catchUp();
  });
  view.subscribe(ask);
  ask();
}
