/**
 * Makes the children of `live` like those of `wanted`, keeping the nodes that correspond. That is what keeps
 * the focus, the caret, scroll positions and open disclosures while results are replaced under the user.
 */
export function morph(live: Element, wanted: ParentNode): void {
  const focused = document.activeElement;
  morphChildren(live, wanted);
  if (focused && !focused.isConnected) refocus(live, focused);
}

/** Nodes correspond when they come in the same order and have the same key. */
function keyOf(node: Node): string {
  if (!(node instanceof Element)) return node.nodeName;
  // Within a figure or a formula nothing has the focus, or any other state to keep.
  if (!(node instanceof HTMLElement)) return node.nodeName;
  const marks = ["id", "name", "data-figure", "data-step", "data-export"].map((name) =>
    node.getAttribute(name),
  );
  return [node.nodeName, ...marks, marks.some(Boolean) ? "" : node.classList[0]].join("\n");
}

function morphChildren(live: Element, wanted: ParentNode): void {
  const unused = new Map<string, ChildNode[]>();
  for (const child of [...live.childNodes].reverse()) {
    const key = keyOf(child);
    const alike = unused.get(key);
    if (alike) alike.push(child);
    else unused.set(key, [child]);
  }
  let next = live.firstChild;
  for (const child of [...wanted.childNodes]) {
    const candidates = unused.get(keyOf(child)) ?? [];
    while (candidates.length > 0 && candidates.at(-1)?.parentNode !== live) candidates.pop();
    const match = candidates.at(-1);
    // Text is not worth dropping the elements before it for.
    if (!match || (match !== next && !(match instanceof Element))) {
      live.insertBefore(child, next);
      continue;
    }
    candidates.pop();
    while (next && next !== match) next = removed(next);
    next = match.nextSibling;
    update(match, child);
  }
  while (next) next = removed(next);
}

/** Removes a node and returns the one after it. */
function removed(node: ChildNode): ChildNode | null {
  const after = node.nextSibling;
  node.remove();
  return after;
}

function update(live: ChildNode, wanted: ChildNode): void {
  if (!(live instanceof Element && wanted instanceof Element)) {
    if (live.nodeValue !== wanted.nodeValue) live.nodeValue = wanted.nodeValue;
    return;
  }
  // Figures and formulas are most of the nodes, and have no state that their markup does not show.
  if (!(live instanceof HTMLElement) && live.isEqualNode(wanted)) return;
  if (live instanceof HTMLDetailsElement && live.id) wanted.toggleAttribute("open", live.open);
  const value = isField(wanted) ? wanted.value : "";
  const typed = isField(live) ? live.value : "";
  copyAttributes(live, wanted);
  // The last picture stands in for one that is still being laid out.
  if (wanted.hasAttribute("data-pending") && live.querySelector("svg")) live.classList.add("waiting");
  else morphChildren(live, wanted);
  if (isField(live)) {
    const typing = live === document.activeElement && !(live instanceof HTMLSelectElement);
    const text = typing ? typed : value;
    if (live.value !== text) live.value = text;
    if (live instanceof HTMLInputElement) live.checked = wanted.hasAttribute("checked");
  }
}

function copyAttributes(live: Element, wanted: Element): void {
  for (const name of live.getAttributeNames()) if (!wanted.hasAttribute(name)) live.removeAttribute(name);
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name) ?? "";
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
}

export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export function isField(node: unknown): node is Field {
  return (
    node instanceof HTMLInputElement ||
    node instanceof HTMLTextAreaElement ||
    node instanceof HTMLSelectElement
  );
}

/** Passes the focus of a control that is gone to its successor, or else to the container. */
function refocus(container: Element, gone: Element): void {
  const key = keyOf(gone);
  const controls = [...container.querySelectorAll<HTMLElement>("[id], [name], [data-step]")];
  const heir = controls.find((control) => keyOf(control) === key) ?? container;
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
  if (!isField(heir) || !isField(gone)) return;
  heir.value = gone.value;
  if ("selectionStart" in heir && "selectionStart" in gone && gone.selectionStart !== null) {
    heir.setSelectionRange(gone.selectionStart, gone.selectionEnd);
  }
}
