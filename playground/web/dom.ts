// Every element is made here or stands in index.html. A string only ever becomes a text node.

export type Child = Node | string | false | null | undefined;

/** `element("p.note", …)` makes a paragraph of the class `note`. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  selector: Tag | `${Tag}.${string}`,
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag as Tag);
  made.classList.add(...classes);
  for (const child of children.flat()) if (child) made.append(child);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html lacks #${id}`);
  return found;
}

export function button(selector: `button${string}`, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element(selector as "button", ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

/** A sentence of skolem's, which puts code between backticks. */
export function prose(text: string): Child[] {
  const parts = text.split("`");
  // Haskell's own backticks can leave them unpaired.
  if (parts.length % 2 === 0 || text.includes("``")) return [text];
  return parts.map((part, index) => (index % 2 === 1 ? element("code.quoted", part) : part));
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
