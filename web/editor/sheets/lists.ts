/** The lecturer's pages after publishing: one sheet's links, and the list of all. */

import { byId, element } from "../shell/dom";
import { Failure, request } from "../shell/server";
import { count } from "../shell/wording";
import { mountLinks } from "./links";
import { listShelf, type Shelved, shelve, shelved, unshelve } from "./shelf";
import { takeFragment } from "./stored";

export function mountPublished(): void {
  const page = byId("published");
  const kept = shelved(page.dataset.id ?? "")?.secret;
  // The composer passes the secret in the address only where it could not store it.
  const passed = /^[\w-]+$/.exec(takeFragment())?.[0];
  const secret = kept ?? passed;
  mountLinks(page);
  byId(secret ? "secret" : "no-secret").hidden = false;
  if (!secret) return;
  byId("secret-kept").hidden = !kept;
  byId("secret-unkept").hidden = Boolean(kept);
  byId("open-results", HTMLAnchorElement).href = `/r/${secret}`;
  byId("results-link", HTMLInputElement).value = `${location.origin}/r/${secret}`;
}

export function mountShelf(): void {
  const sheets = listShelf();
  byId("shelf-empty").hidden = sheets.length > 0;
  byId("shelf-list").replaceChildren(...sheets.map(rowOf));
}

function rowOf(sheet: Shelved): HTMLElement {
  const title = sheet.title || "Untitled";
  const date = new Date(sheet.published).toLocaleDateString("en-GB", { dateStyle: "long" });
  const detail = element("span", { class: "entry-detail" }, date);
  const link = (label: string, href: string) =>
    element("a", { class: "button", href, "aria-label": `${label}: ${title}` }, label);
  const links = element(
    "span",
    { class: "row" },
    link("Results", `/r/${sheet.secret}`),
    link("Links", `/sheets/${sheet.id}`),
    link("Copy", `/sheets/new#copy=${sheet.secret}`),
  );
  const toggle = element("button", { type: "button", class: "quiet" });
  const name = element("span", {}, element("span", { class: "entry-title" }, title), detail);
  const row = element("li", {}, name, links, toggle);
  const label = (forgotten: boolean) => {
    row.classList.toggle("forgotten", forgotten);
    toggle.textContent = forgotten ? "Restore" : "Forget";
    toggle.setAttribute("aria-label", `${toggle.textContent}: ${title}`);
  };
  toggle.addEventListener("click", () => {
    const forgotten = row.classList.contains("forgotten");
    if (forgotten) shelve(sheet);
    else unshelve(sheet.id);
    label(!forgotten);
  });
  label(false);
  describe(sheet.id).then(
    (facts) => detail.append(` · ${facts}`),
    (error) => {
      if (!(error instanceof Failure) || error.fault.code !== "not_found") return;
      detail.append(" · deleted from the server");
      links.hidden = true;
    },
  );
  return row;
}

async function describe(id: string): Promise<string> {
  const { questions, collect, anonymous, closed } = JSON.parse((await request(`/api/v1/sheets/${id}`)).text);
  const collected = anonymous ? "answers without names" : "names and answers";
  const facts = [count(questions, "question"), collect ? collected : "nothing collected"];
  return [...facts, ...(closed ? ["closed"] : [])].join(" · ");
}
