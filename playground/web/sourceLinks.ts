// Ties elements of the tabs to parts of the source, in both directions.

import type { Editor } from "./editor.ts";
import type { Range } from "./positions.ts";

const ranges = new WeakMap<Element, Range>();

export function linked<E extends HTMLElement>(element: E, range: Range | undefined): E {
  if (range) {
    ranges.set(element, range);
    element.classList.add("linked");
  }
  return element;
}

export class SourceLinks {
  #lit: Element[] = [];

  constructor(
    private readonly root: HTMLElement,
    private readonly editor: Editor,
  ) {
    const target = (event: Event) => (event.target as Element).closest(".linked");
    const point = (element: Element | null) => {
      this.#light(element ? [element] : []);
      editor.spotlight(element ? ranges.get(element) : undefined);
    };
    root.addEventListener("pointerover", (event) => point(target(event)));
    root.addEventListener("focusin", (event) => point(target(event)));
    root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));
    root.addEventListener("click", (event) => {
      const element = target(event);
      // A click that ends a selection is for copying.
      if (element && getSelection()?.type !== "Range") editor.reveal(ranges.get(element)!);
    });
  }

  /** Lights what came from the smallest part of the source round the cursor. */
  followCursor(): void {
    const { cursor } = this.editor;
    let [best, smallest]: [Element[], number] = [[], Infinity];
    for (const element of this.root.querySelectorAll("[role=tabpanel]:not([hidden]) .linked")) {
      const { from, to } = ranges.get(element)!;
      if (from > cursor || cursor > to || to - from > smallest || element.getClientRects().length === 0) continue;
      if (to - from < smallest) [best, smallest] = [[], to - from];
      best.push(element);
    }
    this.#light(best);
    this.editor.spotlight(undefined);
    if (best[0]) scrollPanelTo(best[0]);
  }

  #light(elements: Element[]): void {
    for (const element of this.#lit) element.classList.remove("lit");
    for (const element of (this.#lit = elements)) element.classList.add("lit");
  }
}

/** `scrollIntoView` would move the page too, and on a phone take the editor out of sight. */
export function scrollPanelTo(element: Element): void {
  const panel = element.closest(".content");
  if (!panel) return;
  const [inner, outer] = [element.getBoundingClientRect(), panel.getBoundingClientRect()];
  if (inner.top < outer.top || inner.top > outer.bottom - 24)
    panel.scrollTop += inner.top - outer.top - outer.height / 3;
}
