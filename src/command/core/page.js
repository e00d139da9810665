"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("program").textContent);
const STYLES = ["keyword", "declared", "constructor", "literal", "type", "coercion", "dictionary"];
const HELP = "Point at either side to light up the other. Or press Tab to reach a side, then the arrow keys.";
const switches = ["types", "coercions", "dictionaries"].map(byId);

let view, marks, lit = [];

/** Text cut into flat pieces at every boundary of a mark, so that deep terms make no deep document. */
class Pane {
  constructor(id, point) {
    this.element = byId(id);
    this.point = point;
    this.element.addEventListener("pointerover", (event) => {
      if (event.target.piece) this.select(event.target.piece);
    });
    this.element.addEventListener("keydown", (event) => this.key(event));
  }

  fill(text, cuts) {
    for (const blank of text.matchAll(/\s+/g)) cuts.push(blank.index, blank.index + blank[0].length);
    cuts = [...new Set(cuts).add(0).add(text.length)].sort((a, b) => a - b);
    const fragment = document.createDocumentFragment();
    this.text = text;
    this.current = undefined;
    this.pieces = cuts.slice(1).map((end, index) => {
      const element = fragment.appendChild(document.createElement("span"));
      element.textContent = text.slice(cuts[index], end);
      const piece = { index, start: cuts[index], end, element };
      if (element.textContent.trim()) element.piece = piece;
      return piece;
    });
    this.element.replaceChildren(fragment);
  }

  /** The index of the first piece that ends after the offset. */
  indexAt(offset) {
    let [low, high] = [0, this.pieces.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pieces[middle].end > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  between(start, end) {
    return this.pieces.slice(this.indexAt(start), this.indexAt(end));
  }

  light(start, end, name) {
    for (const { element } of this.between(start, end)) {
      element.classList.add(name);
      lit.push([element, name]);
    }
  }

  reveal(offset) {
    this.pieces[this.indexAt(offset)]?.element.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  lineStart(offset) {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  lineNumber(offset) {
    return this.text.slice(0, offset).split("\n").length;
  }

  lineAt(offset) {
    const end = this.text.indexOf("\n", offset);
    return this.text.slice(this.lineStart(offset), end < 0 ? undefined : end).trim();
  }

  select(piece) {
    clear();
    this.current = piece;
    this.point(piece);
  }

  /** The nearest piece that is not blank, from this index on in this direction. */
  seek(index, direction) {
    while (this.pieces[index] && !this.pieces[index].element.piece) index += direction;
    return this.pieces[index];
  }

  key(event) {
    if (event.key === "Escape") return clear();
    const { index, start } = this.current ?? { index: -1, start: 0 };
    const firstOfLine = (piece) => piece && this.seek(this.indexAt(this.lineStart(piece.start)), 1);
    const moves = {
      ArrowRight: () => this.seek(index + 1, 1),
      ArrowLeft: () => this.seek(index - 1, -1),
      ArrowDown: () => this.seek(index < 0 ? 0 : this.indexAt(this.text.indexOf("\n", start) + 1 || Infinity), 1),
      ArrowUp: () => firstOfLine(this.seek(this.indexAt(this.lineStart(start) - 1), -1)),
      Home: () => this.seek(0, 1),
      End: () => this.seek(this.pieces.length - 1, -1),
    };
    if (!moves[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const piece = moves[event.key]();
    if (!piece) return;
    this.select(piece);
    this.light(piece.start, piece.end, "cursor");
    this.reveal(piece.start);
  }
}

/** Plain text and code, by turns. */
function say(...parts) {
  byId("status").replaceChildren(...parts.map((part, index) =>
    index % 2 ? Object.assign(document.createElement("code"), { textContent: part }) : part));
}

function clear() {
  for (const [element, name] of lit) element.classList.remove(name);
  lit = [];
  say(HELP);
}

const shortened = (text) => text.length > 120 ? text.slice(0, 120) + "…" : text;
const textOf = (mark) => shortened(core.text.slice(mark.start, mark.end).replace(/\s+/g, " "));

/** Lights a place in the source and all the Core that came from it, and gives the first of that. */
function link({ from, to }) {
  const results = marks.filter((mark) => mark.from === from && mark.to === to);
  source.light(from, to, "linked");
  let done = 0;
  for (const { start, end } of results) {
    if (end > done) core.light(start, end, "linked");
    done = Math.max(done, end);
  }
  return results[0];
}

function showBinder(id) {
  const binder = marks.find((mark) => mark.sort === "b" && mark.value === id);
  if (!binder) return;
  for (const use of marks) if (use.sort === "u" && use.value === id) core.light(use.start, use.end, "use");
  core.light(binder.start, binder.end, "binder");
  const inSource = binder.from < binder.to;
  if (inSource) source.light(binder.from, binder.to, "binder");
  const [pane, offset, where] = inSource ? [source, binder.from, "the source"] : [core, binder.start, "the Core"];
  say("", textOf(binder), ` is bound on line ${pane.lineNumber(offset)} of ${where}: `, shortened(pane.lineAt(offset)));
  return binder;
}

function pointAtCore(piece) {
  const around = marks.filter((mark) => mark.start <= piece.start && piece.end <= mark.end).reverse();
  const origin = around.find((mark) => mark.from < mark.to);
  const variable = around.find((mark) => mark.sort === "u" || mark.sort === "b");
  const coercion = around.find((mark) => mark.sort === "c");
  if (origin) link(origin);
  const binder = variable && showBinder(variable.value);
  if (coercion && !(variable && piece.element.classList.contains("type"))) {
    core.light(coercion.start, coercion.end, "proof");
    say("", textOf(coercion), " proves ", view.equalities[coercion.value]);
  }
  const target = origin ?? binder;
  if (target?.from < target?.to) source.reveal(target.from);
}

function pointAtSource(piece) {
  const around = marks.filter((mark) => mark.from <= piece.start && piece.end <= mark.to);
  if (!around.length) return;
  const smallest = around.reduce((best, mark) => mark.to - mark.from < best.to - best.from ? mark : best);
  const result = link(smallest);
  say("This became ", textOf(result));
  const binder = around.find((mark) => mark.sort === "b" && mark.from === smallest.from && mark.to === smallest.to);
  if (binder) showBinder(binder.value);
  core.reveal(result.start);
}

const source = new Pane("source", pointAtSource);
const core = new Pane("core", pointAtCore);

function show() {
  view = data.views[switches.reduce((index, box, bit) => index + (box.checked ? 0 : 1 << bit), 0)];
  const all = view.marks.map(([start, end, sort, value, from, to]) => ({ start, end, sort, value, from, to }));
  marks = all.filter((mark) => mark.sort !== "y");
  source.fill(data.source, marks.flatMap((mark) => [mark.from, mark.to]));
  core.fill(view.text, all.flatMap((mark) => [mark.start, mark.end]));
  for (const { start, end, sort, value } of all) {
    if (sort === "y") for (const { element } of core.between(start, end)) element.className = STYLES[value];
  }
  clear();
}

document.title = `${data.title}: source and Core`;
byId("title").textContent = data.title;
switches.forEach((box, bit) => {
  box.checked = !(data.initial >> bit & 1);
  box.addEventListener("change", show);
});
show();
