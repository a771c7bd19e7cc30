import { around, byId } from "../shell/dom";
import { morph } from "../shell/results/morph";
import type { Update } from "./poll";
import { parseWithTimes, setTimes } from "./times";

/** Students by questions. Rows are patched where they stand, which keeps the focus and the scroll position. */
export class MarksTable {
  private readonly body = setTimes(byId("rows", HTMLTableSectionElement));

  constructor(
    /** The sheet's revision that the rows show. */
    public revision: number,
  ) {
    this.body.addEventListener("keydown", (event) => this.moveFocus(event));
  }

  /** Applies an update, and reports whether a student has gone, which may have left a namesake unique. */
  apply({ html, order = [], revision }: Update): boolean {
    if (html === undefined) return false;
    const fresh = parseWithTimes(html);
    const changed = new Map([...fresh.querySelectorAll("[id]")].map((part) => [part.id, part]));
    for (const id of ["summary", "totals"]) {
      const part = changed.get(id);
      if (part) morph(byId(id), part);
    }
    const wanted = new Set(order.map((student) => `student-${student}`));
    const gone = [...this.body.rows].filter((row) => !wanted.has(row.id));
    for (const row of gone) row.remove();

    let next = this.body.firstElementChild;
    for (const id of wanted) {
      const present = document.getElementById(id);
      const arrived = changed.get(id);
      if (present && arrived) morph(present, arrived);
      const row = present ?? arrived;
      if (row === next) next = next.nextElementSibling;
      else if (row) this.body.insertBefore(row, next);
    }
    this.revision = gone.length > 0 ? 0 : revision;
    return gone.length > 0;
  }

  /** The arrow keys move to the nearest button in their direction. */
  private moveFocus(event: KeyboardEvent): void {
    const [down, right] = steps[event.key] ?? [];
    const cell = around(event, "td, th");
    if (down === undefined || right === undefined || event.altKey || event.metaKey) return;
    if (!(cell instanceof HTMLTableCellElement && cell.parentElement instanceof HTMLTableRowElement)) return;
    event.preventDefault();
    for (let distance = 1; ; distance++) {
      const row = this.body.rows[cell.parentElement.sectionRowIndex + down * distance];
      const other = row?.cells[cell.cellIndex + right * distance];
      const button = other?.querySelector("button");
      button?.focus();
      if (button || !other) return;
    }
  }
}

const steps: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
