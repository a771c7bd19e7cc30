import { parse } from "../shell/dom";

const clock = new Intl.DateTimeFormat(undefined, { hour: "numeric", minute: "2-digit" });
const calendar = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short" });
const both = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** Sets times in the reader's zone. A cell of the table has room only for today's hour, or another day's date. */
export function setTimes<T extends ParentNode>(root: T): T {
  const today = new Date().toDateString();
  for (const time of root.querySelectorAll("time")) {
    const moment = new Date(time.dateTime);
    const short = moment.toDateString() === today ? clock : calendar;
    time.textContent = (time.closest("td") ? short : both).format(moment);
  }
  return root;
}

/** The server's markup as nodes, with their times set. */
export function parseWithTimes(html: string): DocumentFragment {
  return setTimes(parse(html));
}
