import { byId, element, onClick } from "../dom";
import { count } from "../wording";

const pageSize = 20;

/** Members past these are only counted. The download has them all. */
const membersShown = 12;

/** The classes of a large automaton, a page at a time, and searchable by the name of a state. */
export class ClassTable {
  private readonly search = byId("large-search", HTMLInputElement);
  private classes: readonly (readonly string[])[] = [];
  /** Indices into classes. */
  private found: number[] = [];
  private page = 0;

  constructor() {
    this.search.addEventListener("input", () => this.filter());
    onClick("large-previous", () => this.turn(this.page - 1));
    onClick("large-next", () => this.turn(this.page + 1));
  }

  show(classes: readonly (readonly string[])[]): void {
    this.classes = classes;
    this.search.value = "";
    this.filter();
  }

  private get sought(): string {
    return this.search.value.trim().normalize("NFC");
  }

  /** The class of the very state sought comes first, and then those with a name that contains it. */
  private filter(): void {
    const { sought } = this;
    this.found = [];
    this.classes.forEach((members, i) => {
      if (members.includes(sought)) this.found.unshift(i);
      else if (members.some((name) => name.includes(sought))) this.found.push(i);
    });
    this.turn(0);
  }

  private turn(page: number): void {
    const total = this.found.length;
    const last = Math.max(Math.ceil(total / pageSize) - 1, 0);
    this.page = Math.min(Math.max(page, 0), last);
    const from = this.page * pageSize;
    const shown = this.found.slice(from, from + pageSize);
    const range = [from + 1, from + shown.length].map((n) => n.toLocaleString("en")).join("–");
    byId("large-classes").replaceChildren(...shown.map((i) => this.row(i)));
    byId("large-range").textContent = total
      ? `${range} of ${count(total, "class", "classes")}`
      : "No such state";
    byId("large-previous").setAttribute("aria-disabled", String(this.page === 0));
    byId("large-next").setAttribute("aria-disabled", String(this.page === last));
  }

  private row(index: number): HTMLElement {
    const { sought } = this;
    const members = this.classes[index] ?? [];
    const hit = members.includes(sought) ? sought : members.find((name) => sought && name.includes(sought));
    const listed = members.slice(0, membersShown);
    if (hit !== undefined && !listed.includes(hit)) listed[membersShown - 1] = hit;
    const names = listed.flatMap((name, i) => [
      i ? ", " : "",
      name === hit ? element("mark", {}, name) : name,
    ]);
    const more = members.length - listed.length;
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, (index + 1).toLocaleString("en")),
      element("td", {}, members.length.toLocaleString("en")),
      element("td", {}, ...names, more > 0 ? ` and ${more.toLocaleString("en")} more` : ""),
    );
  }
}
