/** Records in the browser's storage, each with the version of its format. */

/** The record under `key`, unless it is missing, damaged or from a later release. The caller checks its fields. */
export function readStored<T>(key: string, version: number): Partial<T> | undefined {
  try {
    const { version: written, ...record } = JSON.parse(localStorage.getItem(key) ?? "");
    return written <= version ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the record was kept, which it is not where storage is full or blocked. */
export function writeStored(key: string, version: number, record: object): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ version, ...record }));
    return true;
  } catch {
    return false;
  }
}

export function storedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

export function removeStored(key: string): void {
  try {
    localStorage.removeItem(key);
  } catch {
    // Where storage is blocked there is nothing to remove.
  }
}

/** Calls `listener` when another tab may have changed `key`, which it can while this one waits behind Back. */
export function onStoredElsewhere(key: string, listener: () => void): void {
  addEventListener("storage", (event) => (event.key === key || event.key === null) && listener());
  addEventListener("pageshow", (event) => event.persisted && listener());
}

/** Returns the address's fragment, and takes it out of the address bar and the tab's history. */
export function takeFragment(): string {
  const fragment = location.hash.slice(1);
  if (fragment) history.replaceState(null, "", location.pathname);
  return fragment;
}
