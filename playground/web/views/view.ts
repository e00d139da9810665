// What the tabs have in common.

import type { Compiler, Listeners } from "../compiler.ts";
import { type Child, element, prose } from "../dom.ts";
import { Positions } from "../positions.ts";
import type { Answers, Marked, Place, Program, Question, Reply } from "../protocol.ts";
import { linked, scrollPanelTo } from "../sourceLinks.ts";

/** Ties an element to a place in the program that was asked about. */
export type Link = <E extends HTMLElement>(element: E, place: Place | null | undefined) => E;

/** More elements than this make the page slow. */
const MOST_MARKS = 40_000;
const MOST_ROWS = 3000;

export class Panel {
  readonly content: HTMLElement;

  constructor(id: string) {
    this.content = document.querySelector(`#${id} .content`)!;
  }

  /** How many characters fit on a line. */
  get columns(): number {
    const probe = this.content.appendChild(element("pre.probe", "0".repeat(100)));
    const columns = Math.floor((100 * (this.content.clientWidth - 48)) / probe.offsetWidth);
    probe.remove();
    return Math.min(Math.max(columns || 0, 30), 120);
  }

  /** Until the answer is there, what was shown stays. */
  async show<Q extends Question>(
    compiler: Compiler,
    program: Program,
    question: Q,
    listeners: Listeners,
    draw: (answer: Answers[Q["kind"]], link: Link) => Child | Child[],
  ): Promise<void> {
    this.content.setAttribute("aria-busy", "true");
    listeners.signal?.addEventListener("abort", () => this.content.setAttribute("aria-busy", "false"));
    const reply = await compiler.ask(program, question, listeners);
    const positions = new Positions(program.source);
    const link: Link = (made, place) => linked(made, place ? positions.ofPlace(place) : undefined);
    const children = "answer" in reply ? draw(reply.answer, link) : noAnswer(reply);
    this.content.replaceChildren(element("div", children));
    this.content.setAttribute("aria-busy", "false");
  }
}

export function noAnswer(reply: Exclude<Reply, { answer: unknown }>): HTMLElement {
  if ("refusal" in reply) return element("pre.refusal", reply.refusal.trimEnd());
  return "failure" in reply ? element("p.ending.bad", prose(reply.failure)) : element("p.ending", "Stopped.");
}

export function markedText({ text, marks }: Marked, link: Link): HTMLElement {
  const [root, positions] = [element("pre"), new Positions(text)];
  const open: { node: HTMLElement; end: number }[] = [];
  let done = 0;
  const write = (end: number) => {
    if (end > done) (open.at(-1)?.node ?? root).append(text.slice(done, (done = end)));
  };
  const advance = (index: number) => {
    for (; open.length > 0 && open.at(-1)!.end <= index; open.pop()) write(open.at(-1)!.end);
    write(index);
  };
  for (const [start, end, mark] of marks.slice(0, MOST_MARKS)) {
    const { from, to } = positions.ofBytes(start, end);
    advance(from);
    const node = (open.at(-1)?.node ?? root).appendChild(element("span"));
    if ("style" in mark) node.className = mark.style;
    else if ("place" in mark) link(node, mark.place);
    else node.title = mark.proves;
    open.push({ node, end: to });
  }
  advance(text.length);
  return root;
}

/** A list with one tab stop. The arrow keys move in it, and Enter is a click. */
export function rowList<Item>(items: Item[], draw: (item: Item, index: number) => HTMLElement): HTMLElement {
  const rows = items.slice(0, MOST_ROWS).map(draw);
  const list = element("div.rows", rows);
  let current = rows[0];
  for (const row of rows) {
    row.classList.add("row");
    row.tabIndex = row === current ? 0 : -1;
    row.addEventListener("focus", () => {
      current!.tabIndex = -1;
      (current = row).tabIndex = 0;
    });
  }
  list.addEventListener("keydown", (event) => {
    if (event.target !== current || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") current.click();
    const shown = rows.filter((row) => !row.hidden);
    const index = shown.indexOf(current);
    const next = shown[{ ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: shown.length - 1 }[event.key] ?? -1];
    if (!next) return;
    event.preventDefault();
    next.focus({ preventScroll: true });
    scrollPanelTo(next);
  });
  if (items.length === rows.length) return list;
  return element("div", list, element("p.ending", `These are the first ${MOST_ROWS} of ${items.length} rows.`));
}

export function position(place: Place | null | undefined): HTMLElement {
  return element("span.position", place && `${place[0]}:${place[1]}`);
}
