/** What is being looked at: the tab of results, and whatever keys its panel defines. */
export type View = Readonly<Record<string, string>>;

/** The view as it changes. It is no part of the document, so it is not undone. */
export class ViewState {
  private readonly listeners: (() => void)[] = [];

  constructor(private keys: View) {}

  get current(): View {
    return this.keys;
  }

  set(changes: View): void {
    this.replace({ ...this.keys, ...changes });
  }

  /** Sets the keys of a URL query, and removes those that it leaves empty. */
  follow(query: string): void {
    const changes = [...new URLSearchParams(query)];
    const keys = new Map([...Object.entries(this.keys), ...changes]);
    for (const [key, value] of changes) if (value === "") keys.delete(key);
    this.replace(Object.fromEntries(keys));
  }

  replace(view: View): void {
    this.keys = view;
    for (const listener of this.listeners) listener();
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }
}
