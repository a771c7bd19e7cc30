/** The lecturer's page of results. */

import { mountLinks } from "../sheets/links";
import { closeDialogs, dialog, mountDialogs } from "../shell/dialogs/dialog";
import { around, byId, onClick, showText } from "../shell/dom";
import { explain, request } from "../shell/server";
import { Tabs } from "../shell/tabs";
import { Attempts } from "./attempts";
import { Poll, type Update } from "./poll";
import { questionInAddress, Report } from "./report";
import { MarksTable } from "./table";

export function mountMarks(): void {
  const page = byId("marks");
  const key = page.dataset.key ?? "";
  const link = `/r/${key}`;
  mountDialogs([]);
  const refresh = document.getElementById("students") ? mountResults(page, key) : () => {};

  /** Sends a change, and reports whether it was made. */
  async function change(path: string, init: RequestInit): Promise<boolean> {
    closeDialogs();
    try {
      await request(path, init);
    } catch (error) {
      showText(byId("refused"), `That did not work. ${explain(error)}`);
      return false;
    }
    showText(byId("refused"), undefined);
    return true;
  }

  async function setClosed(closed: boolean): Promise<void> {
    const changed = await change(link, { method: "PATCH", body: JSON.stringify({ closed }) });
    if (!changed) return;
    showClosed(closed);
    byId(closed ? "reopen-sheet" : "close-sheet").focus();
    refresh();
  }

  mountLinks(page);
  onClick("close-sheet", () => setClosed(true));
  onClick("reopen-sheet", () => setClosed(false));
  onClick("delete", () => dialog("delete").showModal());
  onClick("delete-sheet", async () => {
    const deleted = await change(`${link}?sheet=true`, { method: "DELETE" });
    if (deleted) location.replace("/sheets");
  });
  if (!document.getElementById("students")) return;

  onClick("delete-answers", () => change(link, { method: "DELETE" }).then(refresh));
  onClick("remove-student", () => {
    if (!confirm("Delete this student’s name, and their answers to every question? This cannot be undone."))
      return;
    void change(`${link}/students/${dialog("attempts").dataset.student}`, { method: "DELETE" }).then(refresh);
  });
}

function showClosed(closed: boolean): void {
  byId("closed").hidden = !closed;
  byId("close-sheet").hidden = closed;
  byId("reopen-sheet").hidden = !closed;
}

/** Wires the two tabs, of which only the open one polls. Returns a way to poll at once. */
function mountResults(page: HTMLElement, key: string): () => void {
  const table = new MarksTable(Number(page.dataset.revision));
  const attempts = new Attempts(key);
  const follow = (update: Update) => {
    showClosed(update.closed);
    if (update.html !== undefined) attempts.refresh();
  };
  const report = new Report("/ui/marks/mistakes", key, follow);
  const rows: Poll = new Poll(
    "/ui/marks/table",
    () => ({ key, revision: table.revision }),
    (update) => {
      const studentsGone = table.apply(update);
      follow(update);
      if (studentsGone) rows.restart();
    },
  );
  const tabs = new Tabs(byId("marks-tabs"), (name) => open(name === "mistakes" ? report.question : 0));

  /** Opens the wrong answers to a question, or for 0 the table. */
  function open(question: number): void {
    tabs.select(question ? "mistakes" : "students");
    byId("students").hidden = question !== 0;
    byId("mistakes").hidden = question === 0;
    if (question) {
      rows.stop();
      report.show(question);
    } else {
      report.poll.stop();
      history.replaceState(null, "", location.pathname);
      rows.start();
    }
  }

  page.addEventListener("click", (event) => {
    const { question, mistakes } = around(event, "button")?.dataset ?? {};
    if (question) attempts.open(Number(around(event, "[data-student]")?.dataset.student), Number(question));
    if (!mistakes) return;
    open(Number(mistakes));
    byId("question").focus();
  });
  open(questionInAddress());
  return () => (byId("students").hidden ? report.poll : rows).start();
}
