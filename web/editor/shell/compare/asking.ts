import type { CanvasOptions } from "../../canvas";
import { around, byId } from "../dom";
import type { View, ViewState } from "../session/view";
import { isOneClass, regrouped, typedName, typedPartition } from "./partition";

/** The states of the figures that show the drawing itself. */
const figureState = ":is([data-figure=automaton], [data-figure=right]) .state";

/** During a game, selecting states is for editing them. */
function comparesStates({ tab, against, game }: View): boolean {
  return tab === "compare" && (!against || against === "vector") && !game;
}

function checksPartition({ tab, check }: View): boolean {
  return tab === "check" && (!check || check === "partition");
}

/** Turns states that are selected on the canvas, or clicked in a figure, into the question of Compare or Check. */
export class Asking {
  private selected: readonly string[] = [];
  /** The partition that Check is showing, or is about to. */
  private classes: readonly (readonly string[])[] = [];

  constructor(private readonly view: ViewState) {
    const pane = byId("results");
    pane.addEventListener("click", (event) => this.pick(around(event, figureState)));
    let before = view.current;
    const follow = () => {
      const [was, now] = [before, view.current];
      before = now;
      pane.classList.toggle("picking", comparesStates(now) || checksPartition(now));
      // Whoever opens the tab on a pair of their own means that pair.
      const arrived = !comparesStates(was) && was.left === now.left && was.right === now.right;
      if (arrived) queueMicrotask(() => this.followSelection());
    };
    view.subscribe(follow);
    follow();
  }

  readonly canvasOptions: CanvasOptions = {
    onSelect: (states) => {
      this.selected = states;
      this.followSelection();
    },
    onCompare: (states) => {
      this.compare(states);
      // On a phone the results are below the drawing.
      byId("results").parentElement?.scrollIntoView({ block: "nearest" });
    },
    grouping: {
      isOn: () => checksPartition(this.view.current),
      isOneClass: (states) => isOneClass(this.classes, states),
      toggle: (states) => this.regroup(states),
    },
  };

  setClasses(classes: readonly (readonly string[])[]): void {
    this.classes = classes;
  }

  private followSelection(): void {
    if (this.selected.length === 2 && comparesStates(this.view.current)) this.compare(this.selected);
  }

  private compare([left = "", right = ""]: readonly string[]): void {
    const { against: _, game: __, ...view } = this.view.current;
    this.view.replace({ ...view, tab: "compare", left: typedName(left), right: typedName(right) });
  }

  private regroup(states: readonly string[]): void {
    this.classes = regrouped(this.classes, states);
    this.view.set({ partition: typedPartition(this.classes) });
  }

  /** The first click marks a state, and the second asks about the two. */
  private pick(state: Element | null): void {
    const pane = byId("results");
    const first = pane.querySelector(".state.picked");
    first?.classList.remove("picked");
    if (!state || !pane.classList.contains("picking")) return;
    if (!first) {
      state.classList.add("picked");
      return;
    }
    const [x = "", y = ""] = [first, state].map((picked) => picked.getAttribute("data-state") ?? "");
    if (x === y) return;
    if (comparesStates(this.view.current)) this.compare([x, y]);
    else this.regroup(isOneClass(this.classes, [x, y]) ? [y] : [x, y]);
  }
}
