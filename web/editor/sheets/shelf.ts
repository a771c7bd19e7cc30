/** The sheets that this browser has published, with their secrets. */

import { readStored, removeStored, storedKeys, writeStored } from "./stored";

export interface Shelved {
  readonly id: string;
  /** The last part of the link to the results. */
  readonly secret: string;
  readonly title: string;
  /** Milliseconds since 1970. */
  readonly published: number;
}

/** Each sheet has a key of its own, so that two tabs never rewrite a shared list. */
const prefix = "wabi.shelf.";

/** Raise this only together with code that still reads every earlier entry. */
const version = 1;

export function secretOf(resultsUrl: string): string {
  return resultsUrl.slice(resultsUrl.lastIndexOf("/") + 1);
}

/** Returns whether the sheet was kept. */
export function shelve({ id, ...entry }: Shelved): boolean {
  return writeStored(prefix + id, version, entry);
}

export function unshelve(id: string): void {
  removeStored(prefix + id);
}

export function shelved(id: string): Shelved | undefined {
  const { secret, title = "", published = 0 } = readStored<Shelved>(prefix + id, version) ?? {};
  return secret ? { id, secret, title, published } : undefined;
}

/** Newest first. */
export function listShelf(): Shelved[] {
  return storedKeys(prefix)
    .flatMap((key) => shelved(key.slice(prefix.length)) ?? [])
    .sort((a, b) => b.published - a.published);
}
