// Which panes are on view, and what pointing at one does to the others. `page.html` gives `contents` and `unpack`.

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [views, switches] = ["views", "parts"].map((id) => [...byId(id).querySelectorAll("input")]);
const source = new Pane("source", "Source");
const others = [
  new Pane("paper", "System FC, as on paper", "This became "),
  new Pane("core", "System FC, exactly", "This became "),
  new Pane("derivation", "Typing derivations", "This is typed by "),
  new Pane("steps", "Evaluation", "This is first used to reduce "),
];
const onView = () => others.filter((pane) => !pane.section.hidden);

/** @type {Promise<any[]>[]} */
const opened = [];
/** @type {Piece | undefined} */
let selected;
/** @type {Stretch | undefined} What was last linked in the source, which a new view turns to. */
let subject;

/** @param {number[]} address @returns {Promise<Content>} */
async function load([pack, index]) {
  const content = (await (opened[pack] ??= unpack(pack + 1)))[index];
  for (const table of content.isDecoded ? [] : ["styles", "places", "binders", "uses", "remarks"]) {
    /** @type {number[][]} */
    const [gaps, lengths, values, extents] = content[table];
    let start = 0, from = 0;
    content[table] = gaps.map((gap, row) =>
      ({ start: (start += gap), end: start + lengths[row], from: (from += values[row]), to: from + extents[row] }));
  }
  content.isDecoded = true;
  return content;
}

/** Where a line of the source's pane is. The line with a file's name has the number 0. @param {number} line */
function placeOfLine(line) {
  const [file, first] = contents.files.findLast(([, first]) => first <= line + 1) ?? ["", 0];
  return { file, number: line + 1 - first };
}

/** Words and code, by turns. @param {string[]} parts */
function say(...parts) {
  byId("status").replaceChildren();
  parts.forEach((textContent, index) => add(byId("status"), index % 2 ? "code" : "span", { textContent }));
}

function clear() {
  for (const pane of [source, ...others]) pane.clear();
  selected = undefined;
  say("Point at any part to light up what belongs to it. Or press Tab to reach a pane, then the arrow keys.");
}

/** @type {(pane: Pane, stretch: Stretch) => string} */
const quote = (pane, { start, end }) =>
  pane.content.text.slice(start, end).trim().replace(/\s+/g, " ").replace(/^(.{120}).+/u, "$1…");

/** @type {(mark: Mark) => Stretch} */
const original = ({ from, to }) => ({ start: from, end: to });

/** @type {(pane: Pane, test: (mark: Mark) => boolean) => Mark[]} The marks that came from the source. */
const sourced = ({ content }, test) =>
  [content.places, content.binders].flatMap((table) => table.filter((mark) => mark.from < mark.to && test(mark)));

/** @type {(marks: Mark[], measure: (mark: Mark) => Stretch) => Mark | undefined} */
const smallest = (marks, measure) =>
  marks.sort((one, other) => measure(one).end - measure(one).start - (measure(other).end - measure(other).start))[0];

/**
 * In each pane, lights all that came from the smallest part of the source around a stretch of it.
 * @param {Stretch} stretch @param {Pane} [still] The pane under the pointer, which must not scroll.
 */
function link(stretch, still) {
  subject = stretch;
  return onView().flatMap((pane) => {
    const around = sourced(pane, (mark) => mark.from <= stretch.start && stretch.end <= mark.to);
    const first = smallest(around, original);
    if (!first) return [];
    for (const mark of around) if (mark.from === first.from && mark.to === first.to) pane.light(mark, "linked");
    if (pane !== still) pane.reveal(first);
    return [{ pane, first }];
  });
}

/** @param {Pane} pane @param {number} row */
function showBinder(pane, row) {
  const binder = pane.content.binders[row], isInSource = binder.from < binder.to;
  for (const use of pane.content.uses) if (use.from === row) pane.light(use, "use");
  pane.light(binder, "binder");
  if (isInSource) source.light(original(binder), "binder");
  const home = isInSource ? source : pane, line = home.lineOf(isInSource ? binder.from : binder.start);
  const { file, number } = isInSource ? placeOfLine(line) : { file: "the Core", number: line + 1 };
  const text = quote(home, { start: home.lines[line], end: home.lines[line + 1] });
  say("", quote(pane, binder), ` is bound on line ${number} of ${file}: `, text);
}

/** @param {Piece} piece */
function pointAtSource(piece) {
  const results = link(piece), nearest = smallest(results.map(({ first }) => first), original);
  if (nearest) source.light(original(nearest), "linked");
  for (const { pane, first } of results.reverse()) {
    const { binders } = pane.content, row = binders.findIndex(({ from, to }) => from === first.from && to === first.to);
    if (row >= 0) showBinder(pane, row);
    else say(pane.lead, quote(pane, first));
  }
}

/** @param {Pane} pane @param {Piece} piece */
function pointAtResult(pane, piece) {
  /** @type {(mark: Mark) => boolean} */
  const isAround = (mark) => mark.start <= piece.start && piece.end <= mark.end;
  const { binders, uses, remarks, notes } = pane.content;
  const place = smallest(sourced(pane, isAround).reverse(), (mark) => mark), remark = remarks.findLast(isAround);
  const row = uses.find(isAround)?.from ?? binders.findIndex(isAround), target = place ?? binders[row];
  if (place) {
    link(original(place), pane);
    source.light(original(place), "linked");
  }
  if (row >= 0) showBinder(pane, row);
  if (remark && !(row >= 0 && piece.element.matches(".type"))) {
    pane.light(remark, "proof");
    say("", quote(pane, remark), ...notes[remark.from]);
  }
  if (target?.from < target?.to) source.reveal(original(target));
}

/** @param {Pane} pane @param {Piece} piece */
function select(pane, piece) {
  if (piece === selected) return;
  clear();
  pane.current = selected = piece;
  if (pane === source) pointAtSource(piece);
  else pointAtResult(pane, piece);
}

let latestRequest = 0;

async function show() {
  const request = ++latestRequest, main = byId("main"), ids = views.find((view) => view.checked)?.value.split(" ") ?? [];
  const panes = [source, ...others.filter((pane) => ids.includes(pane.element.id))];
  const choices = panes.map((pane) => contents.panes[pane.element.id]);
  const hidden = switches.reduce((bits, box, bit) => bits + (box.checked ? 0 : 1 << bit), 0);
  main.ariaBusy = "true";
  const loaded = await Promise.all(choices.map((addresses) => load(addresses[hidden] ?? addresses[0])));
  if (request < latestRequest) return;
  clear();
  main.className = ids[1] ? "both" : "";
  byId("parts").toggleAttribute("disabled", !choices[1][1]);
  for (const pane of others) pane.section.hidden = !panes.includes(pane);
  panes.forEach((pane, index) => pane.fill(loaded[index]));
  if (subject) source.light(original(link(subject)[0]?.first ?? { from: 0, to: 0 }), "linked");
  main.ariaBusy = "false";
}

byId("title").textContent = contents.files.at(-1)?.[0] ?? "";
document.title = `${byId("title").textContent}: source and Core`;
switches.forEach((box, bit) => (box.checked = !(contents.hidden >> bit & 1)));
for (const view of views) {
  view.checked = view.value === (contents.view ?? (innerWidth < 800 ? "core" : "paper core"));
  if (!view.value.split(" ").every((id) => contents.panes[id])) view.parentElement?.remove();
}
document.onchange = show;
show();
