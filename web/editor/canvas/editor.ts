import type { Doc } from "../model/document";
import type { Store } from "../model/store";
import { Camera } from "./camera";
import { Finder } from "./controls/finder";
import type { Gesture } from "./gestures/gesture";
import { Lens } from "./lens";
import { boxAt, contains, type Point } from "./scene/geometry";
import { endsOf, type Grip, type Hit, handleOf } from "./scene/hit";
import { layOut } from "./scene/layout";
import { withPositions } from "./scene/places";
import { boundsOf, type Node, type Route, type Scene } from "./scene/scene";
import type { Typesetter } from "./scene/typeset";
import { NOTHING, type Selection, sizeOf, within } from "./selection";

export interface CanvasOptions {
  /** Receives the one line of hints whenever it changes. */
  readonly onHint?: (text: string) => void;
  /** Receives the states being pointed at: one, or none. */
  readonly onPoint?: (states: string[]) => void;
  /** Receives the selected states, in the order in which they were picked, whenever they change. */
  readonly onSelect?: (states: string[]) => void;
  /** Asks about two states. Without it there is no Compare button. */
  readonly onCompare?: (states: string[]) => void;
  /** A partition that the selection's bar can change, while it is on. */
  readonly grouping?: {
    isOn(): boolean;
    isOneClass(states: string[]): boolean;
    toggle(states: string[]): void;
  };
  /** Lays the drawing out afresh. Without it there is no Tidy button. */
  readonly onTidy?: () => void;
  /** Returns a document with the arrows that its letter SILENT stands for. Without it ε is only refused. */
  readonly removeSilent?: (doc: Doc) => Promise<Doc>;
  /** The alphabet, if one is given. Its letters are never taken for weights. */
  readonly letters?: readonly string[];
  /** While it returns true, a clicker's keys are left to the page unless the drawing is being worked by keyboard. */
  readonly presenting?: () => boolean;
  /** The drawing can be looked at and its states picked, but not changed. */
  readonly readOnly?: boolean;
  /** Receives a state that was clicked, tapped or entered in a read-only drawing. */
  readonly onPick?: (state: string) => void;
}

export type Device = "mouse" | "touch" | "keyboard";

/** With more states and arrows than this, a draft keeps the earlier layout so as to be ready in a frame. */
const MAX_LIVE_LAYOUT = 150;
/** A small drawing is fitted at this scale, for a root font size of 16 pixels. */
const FIT_SCALE = 1.25;
/** A canvas that is out of sight catches up once changes have paused for this long, and so delays no answer. */
const HIDDEN_DELAY = 250;

/** What the user is doing with the drawing: the selection, the view and the gesture under way. */
export class Editor {
  readonly camera = new Camera(() => this.lens.large);
  readonly lens: Lens;
  readonly finder: Finder;
  /** What was used last, which decides the wording of hints. */
  device: Device = matchMedia("(pointer: coarse)").matches ? "touch" : "mouse";
  hover: (Hit & { readonly at: Point }) | undefined;
  /** Where the mouse is in the drawing, while it is over the canvas. */
  mouse: Point | undefined;
  /** What stays selected while the keyboard moves on. */
  pinned = NOTHING;
  /** The one state or arrow that has the keyboard's focus, or nothing. */
  cursor = NOTHING;
  /** The label typed last, which is offered for the next arrow. */
  lastLabel: string | undefined;
  /** The view is as fit left it, and so is fitted again when the canvas changes size. */
  fitted = true;

  #doc: Doc;
  #settled: Scene | undefined;
  #drafted: Scene | undefined;
  #selection = NOTHING;
  #selectionBeforeGesture = NOTHING;
  #gesture: Gesture | undefined;
  #committing = false;
  #scheduled = false;
  #hiddenTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #views: (() => void)[] = [];

  constructor(
    readonly store: Store,
    readonly options: CanvasOptions,
    /** Holds the surface, and the controls that float over it. */
    readonly root: HTMLElement,
    readonly surface: HTMLElement,
    readonly typesetter: Typesetter,
  ) {
    this.#doc = withPositions(store.doc);
    store.subscribe((doc) => this.#follow(doc));
    this.lens = new Lens(this);
    this.finder = new Finder(this);
  }

  /** The store's document, with a position for every state. */
  get doc(): Doc {
    return this.#doc;
  }

  /** The scene of the document. */
  get scene(): Scene {
    this.#settled ??= layOut(this.#doc, this.typesetter);
    return this.#settled;
  }

  /** The scene on the screen: that of the gesture's draft, if it has one. */
  get shown(): Scene {
    const draft = this.#gesture?.draft;
    if (!draft || draft === this.#doc) return this.scene;
    if (this.#drafted?.doc !== draft) {
      const haste = { earlier: this.#drafted ?? this.scene, carried: this.#gesture?.carried?.states };
      this.#drafted = layOut(draft, this.typesetter, this.hurried ? haste : {});
    }
    return this.#drafted;
  }

  /** Whether a draft is being shown that is too large to lay out afresh in each frame. */
  get hurried(): boolean {
    return !!this.#gesture?.draft && this.scene.nodes.size + this.scene.routes.size > MAX_LIVE_LAYOUT;
  }

  get selection(): Selection {
    return this.#selection;
  }

  get gesture(): Gesture | undefined {
    return this.#gesture;
  }

  get selectedNodes(): Node[] {
    return [...this.#selection.states].flatMap((name) => this.scene.nodes.get(name) ?? []);
  }

  get selectedRoutes(): Route[] {
    return [...this.#selection.arrows].flatMap((key) => this.scene.routes.get(key) ?? []);
  }

  /** The selected state, if nothing else is selected. */
  get soleNode(): Node | undefined {
    return sizeOf(this.#selection) === 1 ? this.selectedNodes[0] : undefined;
  }

  /** The selected arrow, if nothing else is selected. */
  get soleRoute(): Route | undefined {
    return sizeOf(this.#selection) === 1 ? this.selectedRoutes[0] : undefined;
  }

  get grips(): Grip[] {
    if (this.options.readOnly) return [];
    const { soleNode, soleRoute } = this;
    if (soleNode)
      return [handleOf(this.scene, soleNode, this.camera.scale, this.lens.swelling()(soleNode.name))];
    return soleRoute ? endsOf(soleRoute) : [];
  }

  select(selection: Selection): void {
    this.#selection = selection;
    this.cursor = sizeOf(selection) === 1 ? selection : NOTHING;
    this.pinned = NOTHING;
    this.refresh();
  }

  /** Begins a gesture, which takes over from the one under way. */
  start(gesture: Gesture): void {
    if (!this.#gesture) this.#selectionBeforeGesture = this.#selection;
    this.finish();
    this.#gesture = gesture;
    this.hover = undefined;
    gesture.enter?.();
  }

  /** Ends the gesture under way. */
  finish(): void {
    const gesture = this.#gesture;
    this.#gesture = undefined;
    this.#drafted = undefined;
    gesture?.exit?.();
    this.refresh();
  }

  /** Abandons the gesture under way, leaving no trace of it. */
  cancel(): void {
    if (!this.#gesture) return;
    this.#gesture.cancel?.();
    this.finish();
    this.select(within(this.#selectionBeforeGesture, this.#doc));
  }

  /** Ends any gesture and makes doc the document, as one undo step. */
  commit(doc: Doc, selection = this.#selection, merge?: string): void {
    this.finish();
    this.fitted = false;
    this.#committing = true;
    try {
      this.store.apply(doc, { merge });
    } finally {
      this.#committing = false;
    }
    if (selection !== this.#selection) this.select(within(selection, doc));
  }

  /** Shows the whole drawing. An empty one is shown from its origin, at its natural size. */
  fit(): void {
    const magnified = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    this.camera.magnified = magnified;
    const bounds = boundsOf(this.scene);
    if (bounds) this.camera.fit(bounds, FIT_SCALE * magnified);
    else Object.assign(this.camera, { offset: { x: 0, y: 0 }, scale: magnified });
    // A drawing too large even for the least zoom is at least not shown by a gap in it.
    const [first] = this.scene.nodes.values();
    if (first && this.#lost) this.camera.reveal(first);
    this.fitted = true;
    this.refresh();
  }

  /** Moves the view at the user's wish. */
  look(move: (camera: Camera) => void): void {
    move(this.camera);
    this.fitted = false;
    this.refresh();
  }

  /** Pans, if need be, to bring a place and its surroundings into view. */
  reveal(place: Point): void {
    const room = boxAt(place, 60);
    if (!contains(this.camera.view, room)) this.look((camera) => camera.reveal(room));
  }

  focus(): void {
    this.surface.focus({ preventScroll: true });
    this.refresh();
  }

  /** Calls update after every batch of changes. */
  watch(update: () => void): void {
    this.#views.push(update);
  }

  /** Brings the views up to date, once, when the current event has been handled. */
  refresh(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    const updateAll = () => {
      for (const update of this.#views) update();
    };
    queueMicrotask(() => {
      this.#scheduled = false;
      clearTimeout(this.#hiddenTimer);
      if (this.#hidden) this.#hiddenTimer = setTimeout(updateAll, HIDDEN_DELAY);
      else updateAll();
    });
  }

  get #hidden(): boolean {
    return this.root.closest("[hidden]") !== null;
  }

  /** Whether no state is in view. */
  get #lost(): boolean {
    const { view } = this.camera;
    return ![...this.scene.nodes.values()].some((node) => contains(view, node));
  }

  #follow(doc: Doc): void {
    const before = this.#settled && boundsOf(this.#settled);
    this.#doc = withPositions(doc);
    this.#settled = this.#drafted = this.hover = undefined;
    const kept = within(this.#selection, doc);
    if (sizeOf(kept) < sizeOf(this.#selection)) this.select(kept);
    this.refresh();
    if (this.#committing) return;
    if (!this.#gesture?.rebase?.()) this.cancel();
    // It is fitted when it comes back into sight.
    if (this.#hidden) {
      this.fitted = true;
      return;
    }
    // A change from elsewhere must not carry out of sight a drawing that was wholly in it.
    const [after, { view }] = [boundsOf(this.scene), this.camera];
    if (after && !contains(view, after) && (this.#lost || !before || contains(view, before))) this.fit();
  }
}
