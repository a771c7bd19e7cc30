import type { Curve } from "./curves";
import { type Box, dot, enclose, heading, leftOf, overlaps, type Point, reach, subtract } from "./geometry";

/** What it costs to cover each kind of thing. */
export const COST = { state: 20, text: 12, line: 4 } as const;

const CELL = 64;
/** A thing that spans more cells than this is absurdly far flung, and is not looked at. */
const MAX_CELLS = 256;

interface Obstacle {
  readonly bounds: Box;
  readonly cost: number;
  /** Set for a piece of line, which runs through the centre of its bounds. */
  readonly normal?: Point;
  /** The latest query that counted it, since an obstacle may be listed in several cells. */
  counted: number;
}

/** What has been drawn so far, in a grid, so that the next thing can find a clear place quickly. */
export class Obstacles {
  readonly #cells = new Map<number, Obstacle[]>();
  #queries = 0;

  addBox(bounds: Box, cost: number): void {
    this.#add({ bounds, cost, normal: undefined, counted: 0 });
  }

  addCurve({ points }: Curve): void {
    points.reduce((a, b) => {
      this.#add({ bounds: enclose([a, b]), cost: COST.line, normal: leftOf(heading(a, b)), counted: 0 });
      return b;
    });
  }

  /** Returns the total cost of all that a box would cover, leaving out what costs less than least. */
  cost(box: Box, least = 0): number {
    const query = ++this.#queries;
    let total = 0;
    forCells(box, (cell) => {
      for (const obstacle of this.#cells.get(cell) ?? []) {
        if (obstacle.counted === query) continue;
        obstacle.counted = query;
        if (obstacle.cost >= least && covers(box, obstacle)) total += obstacle.cost;
      }
    });
    return total;
  }

  #add(obstacle: Obstacle): void {
    forCells(obstacle.bounds, (cell) => {
      const listed = this.#cells.get(cell);
      if (listed) listed.push(obstacle);
      else this.#cells.set(cell, [obstacle]);
    });
  }
}

function covers(box: Box, { bounds, normal }: Obstacle): boolean {
  return (
    overlaps(box, bounds) && (!normal || Math.abs(dot(subtract(box, bounds), normal)) < reach(box, normal))
  );
}

function forCells({ x, y, width, height }: Box, visit: (cell: number) => void): void {
  const [left, top] = [Math.floor((x - width / 2) / CELL), Math.floor((y - height / 2) / CELL)];
  const columns = Math.floor((x + width / 2) / CELL) - left + 1;
  const rows = Math.floor((y + height / 2) / CELL) - top + 1;
  if (!(columns * rows <= MAX_CELLS)) return;
  for (let i = 0; i < columns; i++) {
    // Distant cells may share a number, which costs a little time and no accuracy.
    for (let j = 0; j < rows; j++) visit(((left + i) << 15) ^ (top + j));
  }
}
