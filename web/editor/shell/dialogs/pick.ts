import type { Doc } from "../../model/document";
import { around, byId, element, markInvalid, onClick, showText } from "../dom";
import { chooseFiles, stem } from "../files";
import { dismissMessage, say } from "../messages";
import { check, explain, Failure } from "../server";
import { listDrafts } from "../session/drafts";
import { accountOf, isNews, questionOf, readExample, readSource } from "../session/importing";
import { gather, type Source } from "../session/source";
import type { Account } from "../session/strip";
import { ago } from "../wording";
import { dialog } from "./dialog";
import { draftButton } from "./open";

/** What an automaton is wanted for. */
export interface Wish {
  /** The heading of the dialog. */
  readonly title: string;
  /** Takes the automaton, with the expression that it came from, if any. A rejection is shown. */
  use(doc: Doc, expression?: string): Promise<void>;
}

/** What a picker needs of its page. */
export interface Host {
  /** What the page calls the automaton that is chosen, as in "The second automaton". */
  readonly role: string;
  /** The drawing, over whose semiring an expression is read. */
  drawing(): Doc;
  /** The draft that holds the drawing, which is not listed again. */
  draftId(): string | undefined;
  /** Says how a file was read. */
  tell(account: Account): void;
}

/** The choice of an automaton: the drawing, a file, an expression, a draft or an example. */
export class Picker {
  private wish: Wish | undefined;
  private readonly field = byId("pick-expression", HTMLInputElement);

  constructor(private readonly host: Host) {
    document
      .getElementById("pick-current")
      ?.addEventListener("click", () => void this.give(this.wish, host.drawing()));
    onClick("pick-file", () => {
      const { wish } = this;
      chooseFiles((files) => void gather(files).then((source) => this.giveFile(wish, source), refuse));
    });
    dialog("pick").addEventListener("click", (event) => {
      const name = around(event, "[data-example]")?.dataset.example;
      if (name === undefined) return;
      const example = readExample(name).then(({ document }) => document);
      void this.give(this.wish, example);
    });
    byId("pick-expression-form").addEventListener("submit", (event) => {
      event.preventDefault();
      void this.giveExpression();
    });
    this.field.addEventListener("input", () => this.blame(undefined));
  }

  ask(wish: Wish): void {
    this.wish = wish;
    const rows = listDrafts()
      .filter((draft) => draft.id !== this.host.draftId())
      .map((draft) => draftButton(draft, ago(draft.saved), () => void this.give(wish, draft.document)));
    byId("pick-heading").textContent = wish.title;
    byId("pick-drafts").replaceChildren(...rows.map((row) => element("li", {}, row)));
    byId("pick-drafts-section").hidden = rows.length === 0;
    this.blame(undefined);
    dialog("pick").showModal();
  }

  private async give(wish: Wish | undefined, chosen: Doc | Promise<Doc>, expression?: string): Promise<void> {
    dialog("pick").close();
    dismissMessage("pick");
    try {
      await wish?.use(await chosen, expression);
    } catch (error) {
      refuse(error);
    }
  }

  private async giveFile(wish: Wish | undefined, source: Source): Promise<void> {
    const again = (other: Source) => void this.giveFile(wish, other);
    dialog("pick").close();
    try {
      const opened = await readSource(source);
      if (!opened) throw new Error("it is too large for the workbench; the API takes automata of any size");
      await this.give(wish, { ...opened.document, title: opened.document.title ?? stem(source.file.name) });
      const account = accountOf(source, opened, again);
      if (isNews(account, opened.reading))
        this.host.tell({ ...account, text: `${this.host.role}. ${account.text}` });
    } catch (error) {
      const question = questionOf(source, error, again);
      if (question) this.host.tell(question);
      else refuse(error);
    }
  }

  /** The expression is read over the drawing's semiring. While it has a mistake, the dialog stays open. */
  private async giveExpression(): Promise<void> {
    const { wish, field } = this;
    const text = field.value;
    const stillWanted = () => this.wish === wish && field.value === text && dialog("pick").open;
    try {
      const doc = await readExpression(text, this.host.drawing());
      if (stillWanted()) await this.give(wish, { ...doc, title: text.trim() }, text);
    } catch (error) {
      if (!stillWanted()) return;
      this.blame(explain(error));
      field.focus();
      const column = error instanceof Failure ? error.fault.column : undefined;
      const at = column ? [...text].slice(0, column - 1).join("").length : undefined;
      if (at !== undefined) field.setSelectionRange(at, at + 1);
    }
  }

  private blame(problem: string | undefined): void {
    showText(byId("pick-expression-problem"), problem);
    markInvalid(this.field, problem !== undefined);
  }
}

async function readExpression(text: string, drawing: Doc): Promise<Doc> {
  return (await check<{ document: Doc }>("/ui/expression/read", { text, drawing })).document;
}

function refuse(error: unknown): void {
  dialog("pick").close();
  say("pick", { kind: "problem", text: `Could not use that automaton. ${explain(error)}` });
}
