// One pane of text. It is cut into blocks of lines, and a block gets its elements only when it comes into view.
"use strict";

/**
 * @typedef {{ start: number, end: number }} Stretch
 * @typedef {Stretch & { from: number, to: number }} Mark `document.rs` says what each table's numbers mean.
 * @typedef {Record<"styles" | "places" | "binders" | "uses" | "remarks", Mark[]>} Tables
 * @typedef {Tables & { text: string, notes: string[][] }} Content
 * @typedef {Stretch & { element: HTMLElement }} Piece
 * @typedef {Piece & { line: number, pieces?: Piece[] }} Block
 */

const STYLES = "keyword declared constructor literal type coercion dictionary comment heading rule redex".split(" ");
const BLOCK_LINES = 40;

/** @type {(parent: Element, tag: string, properties?: object) => HTMLElement} */
const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

/** @type {(one: Stretch, other: Stretch) => boolean} */
const overlap = (one, other) => one.start < other.end && other.start < one.end;

class Pane {
  /** @type {Content} */
  content = { text: "", styles: [], places: [], binders: [], uses: [], remarks: [], notes: [] };
  /** @type {number[]} Where each line starts. */
  lines = [];
  /** @type {Block[]} */
  blocks = [];
  /** @type {(Stretch & { name: string })[]} */
  lights = [];
  /** @type {Stretch} Where the keys go on from. */
  current = { start: 0, end: 0 };

  /** @param {string} id @param {string} title @param {string} lead Says what its text is to the source. */
  constructor(id, title, lead = "") {
    this.lead = lead;
    this.section = add(byId("main"), "section");
    add(this.section, "h2", { textContent: title });
    this.element = add(this.section, "pre", { id, tabIndex: 0, role: "region", ariaLabel: title });
    this.element.onkeydown = (event) => this.key(event);
    this.watcher = new IntersectionObserver((entries) => {
      const seen = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
      for (const block of this.blocks) if (seen.includes(block.element)) this.build(block);
    }, { root: this.element, rootMargin: "50%" });
  }

  /** @param {Content} content */
  fill(content) {
    if (content === this.content) return;
    const { text } = (this.content = content);
    this.lines = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
    this.blocks = [];
    this.current = { start: 0, end: 0 };
    this.watcher.disconnect();
    this.element.replaceChildren();
    for (let line = 0; line < this.lines.length; line += BLOCK_LINES) {
      const start = this.lines[line], end = this.lines[line + BLOCK_LINES] ?? text.length;
      const element = add(this.element, "div", { textContent: text.slice(start, end) });
      element.style.containIntrinsicHeight = `auto ${BLOCK_LINES}lh`;
      this.blocks.push({ start, end, line, element });
      this.watcher.observe(element);
    }
  }

  /** Cuts a block into flat pieces, so that deep terms make no deep document. @param {Block} block */
  build(block) {
    if (block.pieces) return block.pieces;
    const { text } = this.content, styles = this.content.styles.filter((style) => overlap(style, block));
    const words = text.slice(block.start, block.end).matchAll(/[\p{L}\p{M}\p{N}_']+|[ \t]+|[-!#$%&*+./<=>?^|~:]+|[^]/gu);
    const cuts = [...words].map((word) => block.start + word.index).concat(styles.flatMap((it) => [it.start, it.end]));
    /** @type {Piece[]} */
    const pieces = (block.pieces = []);
    let { start, line, element: row } = block;
    row.replaceChildren();
    for (const end of [block.end, ...cuts].sort((one, other) => one - other)) {
      if (end <= start || end > block.end) continue;
      const textContent = text.slice(start, end), isFirst = start === this.lines[line];
      const isIndent = isFirst && /^[ \t]+$/.test(textContent);
      if (isFirst) {
        row = add(block.element, "p");
        row.dataset.line = `${placeOfLine(line++).number || ""}`;
        row.style.setProperty("--indent", `${isIndent ? textContent.replace(/ {0,7}\t| {8}/g, "12345678").length : 0}`);
      }
      const piece = { start, end, element: add(row, "span", { textContent, className: isIndent ? "indent" : "" }) };
      // Scrolling under a resting pointer is no move, and so does not take the selection from the keyboard.
      if (textContent.trim()) piece.element.onpointermove = piece.element.onpointerdown = () => select(this, piece);
      pieces.push(piece);
      start = end;
    }
    for (const style of styles) this.paint(block, style, STYLES[style.from]);
    for (const light of this.lights) this.paint(block, light, light.name);
    return pieces;
  }

  /** @param {Block} block @param {Stretch} stretch @param {string} name */
  paint(block, stretch, name, isOn = true) {
    if (!block.pieces || !overlap(block, stretch)) return;
    for (const piece of block.pieces) if (overlap(piece, stretch)) piece.element.classList.toggle(name, isOn);
  }

  /** @param {Stretch} stretch @param {string} name */
  light({ start, end }, name) {
    this.lights.push({ start, end, name });
    for (const block of this.blocks) this.paint(block, { start, end }, name);
    // Many lines in the full colour would drown the smaller marks.
    if (name === "linked" && /(\n.*){3}/.test(this.content.text.slice(start, end))) this.light({ start, end }, "wide");
  }

  clear() {
    for (const light of this.lights.splice(0)) {
      for (const block of this.blocks) this.paint(block, light, light.name, false);
    }
  }

  /** Counted from 0. @param {number} offset */
  lineOf(offset) {
    return this.lines.findLastIndex((start) => start <= offset);
  }

  /** The nearest piece that is not blank, from here on in this direction. @param {number} offset */
  seek(offset, direction = 1) {
    while (this.content.text[offset]?.trim() === "") offset += direction;
    const block = this.blocks.find((block) => block.start <= offset && offset < block.end);
    return block && this.build(block).find((piece) => offset < piece.end);
  }

  /** Scrolls to show as much of it as fits, and at least its start. @param {Stretch} stretch */
  reveal({ start, end }) {
    for (const piece of [this.seek(end - 1, -1), this.seek(start)]) piece?.element.scrollIntoView({ block: "nearest" });
    this.current = { start, end: start };
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    if (event.key === "Escape") return clear();
    const { start, end } = this.current, line = this.lineOf(start);
    /** @type {Record<string, () => Piece | undefined>} */
    const moves = {
      ArrowRight: () => this.seek(end),
      ArrowLeft: () => this.seek(start - 1, -1),
      ArrowDown: () => this.seek(start < end ? this.lines[line + 1] : start),
      ArrowUp: () => this.seek(this.lines[this.lineOf(this.seek(this.lines[line] - 1, -1)?.start ?? 0)]),
      Home: () => this.seek(0),
      End: () => this.seek(this.content.text.length - 1, -1),
    };
    if (!moves[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const piece = moves[event.key]();
    if (!piece) return;
    this.reveal(piece);
    select(this, piece);
    this.light(piece, "cursor");
  }
}
