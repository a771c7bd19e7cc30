import { around } from "../shell/dom";
import type { ViewState } from "../shell/session/view";

/**
 * Turns clicks on a game's board into changes of the view. What a control does depends on the clicks before
 * it, so each waits its turn in `whenSettled` and is then looked up on the board as that has become.
 */
export function listenToBoard(
  host: HTMLElement,
  view: ViewState,
  whenSettled: (press: () => void) => void,
): void {
  host.addEventListener("click", (event) => {
    const control = around(event, ".game :is(button, .state, .badge)");
    if (!control) return;
    const state = control.dataset.state ?? control.dataset.badge;
    const name = CSS.escape(control.getAttribute("name") ?? "");
    whenSettled(() => {
      const touch = host.querySelector<HTMLElement>(".game")?.dataset.touch;
      const query =
        state === undefined
          ? host.querySelector<HTMLElement>(`.game [name="${name}"]`)?.dataset.press
          : touch && touch + encodeURIComponent(state);
      if (query) view.follow(query);
    });
  });
}
