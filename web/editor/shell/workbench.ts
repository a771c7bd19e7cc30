import { listenToBoard } from "../game/presses";
import { type Doc, emptyDoc } from "../model/document";
import { makeFinal, setSemiring } from "../model/edits";
import { mountBuildMenu } from "./build/menu";
import { Asking } from "./compare/asking";
import { SecondAutomaton } from "./compare/second";
import { mountDialogs } from "./dialogs/dialog";
import { mountExamples } from "./dialogs/examples";
import { mountExport, mountFigureExport } from "./dialogs/export";
import { type EditorLimits, LargeDialog } from "./dialogs/large";
import { mountOpening } from "./dialogs/open";
import { Picker } from "./dialogs/pick";
import { mountShare } from "./dialogs/share";
import { TablesDialog } from "./dialogs/tables";
import { byId, onClick } from "./dom";
import { type Binding, mountHelp, mountKeys } from "./keys";
import { say } from "./messages";
import { type Keyed, presentingKeys, workbenchKeys } from "./page/bindings";
import { mountHeader } from "./page/header";
import { Panes } from "./page/panes";
import { Presenter } from "./page/present";
import { spellOutMissingSigns } from "./page/signs";
import { mountLastGood } from "./results/last-good";
import { mountPanelControls } from "./results/panel-controls";
import { Results } from "./results/results";
import { explain, post, request } from "./server";
import { Importer } from "./session/importing";
import { type Opened, Session } from "./session/session";
import { sourceOf } from "./session/source";
import type { ViewState } from "./session/view";
import { Tabs } from "./tabs";
import { EditorPane } from "./views/editor-pane";

/** What the server puts in the page for the script to begin with. */
interface Start extends Opened, EditorLimits {
  /** The address named no automaton. */
  readonly resume: boolean;
  /** The address named an automaton too large for the editor, with this title, and it is not in the page. */
  readonly largeTitle?: string;
}

declare global {
  interface Window {
    /** For tests and the console. */
    wabi?: { document(): Doc };
  }
}

/** Brings the workbench page to life. */
export function mountWorkbench(): void {
  const start: Start = JSON.parse(byId("start").textContent ?? "");
  const session = new Session(start, start.resume);
  const { store, view } = session;
  window.wabi = { document: () => structuredClone(store.doc) };

  const tables = new TablesDialog(store);
  mountHeader(store, () => tables.open());
  mountDialogs(["tables", "large"]);
  spellOutMissingSigns(document.querySelectorAll<HTMLOptionElement>("select[id$=semiring] option"));

  const asking = new Asking(view);
  const editor = new EditorPane(session, asking.canvasOptions);
  const { canvas } = editor;
  const second = new SecondAutomaton(session, () => canvas.fit());
  const panes = new Panes(() => canvas.fit());
  const presenter = new Presenter(() => canvas.fit());
  const tabs = mountResultTabs(view);
  const results = new Results(store, view, { document: start.document, view: start.view ?? {} }, (marks) => {
    asking.setClasses(marks.classes);
    canvas.setClasses(marks.classes);
    canvas.setPaths(marks.paths ?? {});
    second.setPaths(marks.secondPaths ?? {});
    canvas.setBadges(new Map(Object.entries(marks.badges)));
    if (marks.wide !== undefined) panes.wish(marks.wide);
  });

  listenToBoard(byId("results"), view, (press) => results.whenSettled(press));

  // A field that has the focus keeps its text, which would speak of the automaton that is gone.
  session.onSwitch(() => byId("results").querySelector<HTMLElement>(":focus")?.blur());

  const large = new LargeDialog(start, (quotient) => void importer.openFiles([quotient]));
  const importer = new Importer(
    session,
    (source) => large.open(source),
    () => panes.showEditor(),
  );
  mountOpening(session, importer);
  mountExamples(importer);
  const picker = new Picker({
    role: "The second automaton",
    drawing: () => store.doc,
    draftId: () => session.draftId,
    tell: (account) => importer.tell(account),
  });
  mountBuildMenu(store, picker, () => canvas.fit());
  if (start.largeTitle) void openLargeLink(location.pathname, start.largeTitle, large);

  const showEditor = (name: string) => {
    panes.showEditor();
    editor.show(name, true);
  };
  mountLastGood(showEditor);
  onClick("new", () => {
    session.open({ document: setSemiring(emptyDoc(), store.doc.semiring, store.doc.table) });
    showEditor("draw");
  });

  const arranged = () => ({ document: canvas.arranged(), view: view.current });
  mountExport(arranged);
  mountShare(() => ({ document: store.doc, view: view.current }));
  const exportFigure = mountFigureExport(session, arranged);
  mountPanelControls(view, {
    pick: (key) =>
      picker.ask({
        title: "Choose a second automaton",
        use: async (doc) => view.set({ [key]: (await post("/ui/text", doc)).text }),
      }),
    exportFigure: (figure, to) => {
      // The two that are compared are edited where they are, which keeps the comparison.
      const inPlace = to === "edit" && second.compared && ["automaton", "second"].includes(figure);
      if (!inPlace) return exportFigure(figure, to);
      showEditor("draw");
      if (figure === "second") second.focus();
    },
    makeFinal: (state) => store.apply(makeFinal(store.doc, state)),
    showClass: (member) => {
      panes.showEditor();
      editor.show("draw", false);
      byId("draw-view").scrollIntoView({ block: "nearest" });
      canvas.toggleClass(member);
    },
    point: (states) => {
      canvas.light(states);
      second.light(states);
    },
  });

  const keyed: Keyed = {
    store,
    results,
    presenter,
    showEditor: (index) => {
      const name = editor.tabs.names[index] ?? "draw";
      showEditor(name);
      if (name === "text" || name === "matrices") byId(`tab-${name}`).focus();
    },
    find: () => {
      showEditor("draw");
      canvas.find();
    },
    showResults: (index) => {
      view.set({ tab: tabs.names[index] ?? "" });
      byId("results").focus();
    },
  };
  const [general, presenting] = [workbenchKeys(keyed), presentingKeys(keyed)];
  const listed = (bindings: Binding[]) => bindings.flatMap((binding) => binding.listed ?? []);
  mountKeys([...presenting, ...general]);
  mountHelp({ "On the canvas": canvas.shortcuts, Anywhere: listed(general), Presenting: listed(presenting) });
}

function mountResultTabs(view: ViewState): Tabs {
  const pane = byId("results");
  const tabs = new Tabs(byId("result-tabs"), (tab, byPointer) => {
    view.set({ tab });
    // Left on the tab, the arrow keys would change tabs when the user means to step.
    if (byPointer) pane.focus({ preventScroll: true });
  });
  const follow = () => {
    const name = tabs.names.find((name) => name === view.current.tab) ?? tabs.names[0] ?? "";
    tabs.select(name);
    pane.setAttribute("aria-labelledby", `tab-${name}`);
  };
  onClick("skip", () => pane.focus());
  view.subscribe(follow);
  follow();
  return tabs;
}

/** A self-contained link is a file in itself; a short one has its file on the server. */
async function openLargeLink(path: string, title: string, large: LargeDialog): Promise<void> {
  try {
    const text = path.startsWith("/a/") ? (await request(`${path}.json`)).text : location.origin + path;
    large.open(sourceOf(new File([text], title)));
  } catch (error) {
    say("import", { kind: "problem", text: `Could not open the link. ${explain(error)}` });
  }
}
