// Puts the page together.

import { assistance } from "./assistance.ts";
import { Compiler, latestOnly } from "./compiler.ts";
import { button, byId, element, prose } from "./dom.ts";
import { partsForChecking, partsForRunning } from "./download.ts";
import { Editor } from "./editor.ts";
import { FIRST_EXAMPLE, setUpGallery } from "./gallery.ts";
import { fromFragment, parse, type Shared, toFragment } from "./link.ts";
import { Problems } from "./problems.ts";
import type { Program } from "./protocol.ts";
import { SourceLinks } from "./sourceLinks.ts";
import { Tabs } from "./tabs.ts";
import { drawDerivation } from "./views/derivation.ts";
import { drawComparison } from "./views/dialects.ts";
import { Output } from "./views/output.ts";
import { drawSteps } from "./views/steps.ts";
import { drawTypes } from "./views/types.ts";
import { markedText, Panel } from "./views/view.ts";

const DRAFT = "skolem-playground";
const PAUSE_MILLISECONDS = 150;

const chooser = byId("dialect", HTMLSelectElement);
const input = byId("input", HTMLTextAreaElement);
const expression = byId("expression", HTMLInputElement);
const stop = byId("stop", HTMLButtonElement);
const isChecked = (id: string) => byId(id, HTMLInputElement).checked;

// Each has a worker, so a program that loops holds up neither its errors nor its steps.
const checker = new Compiler(partsForChecking, offerStop);
const runner = new Compiler(partsForRunning, offerStop);
const stepper = new Compiler(partsForRunning, offerStop);
const compilers = [checker, runner, stepper];

const editor = new Editor(
  byId("editor", HTMLElement),
  { onChange: changed, onCursor: () => links.followCursor() },
  assistance(checker, program),
);
const links = new SourceLinks(byId("views", HTMLElement), editor);
const problems = new Problems(editor);
const output = new Output();
const tabs = new Tabs(byId("tabs", HTMLElement), () => refreshTab());

let running = new AbortController();
let pause: ReturnType<typeof setTimeout> | undefined;
let hasDialects = false;

function program(): Program {
  return { source: editor.source, dialect: chooser.value };
}

function shared(): Shared {
  return { ...program(), input: input.value, tab: tabs.current };
}

/** Work that ends at once does not make the button blink. */
function offerStop(): void {
  const update = () => (stop.ariaDisabled = String(!compilers.some((compiler) => compiler.isBusy)));
  if (runner.isBusy || !compilers.some((compiler) => compiler.isBusy)) update();
  else setTimeout(update, 400);
}

function notify(text?: string): void {
  const dismiss = button("button", () => notify(), "Dismiss");
  byId("notice", HTMLElement).replaceChildren(...(text ? [element("span", prose(text)), dismiss] : []));
}

const check = latestOnly(async (signal) => {
  if (!hasDialects) await listDialects(signal);
  await problems.check(checker, program(), signal);
});

const refreshTab = latestOnly(async (signal) => {
  const [panel, asked, listeners] = [new Panel(tabs.current), program(), { signal }];
  switch (tabs.current) {
    case "core": {
      const question = { kind: "core", exact: isChecked("exact"), width: panel.columns } as const;
      return panel.show(checker, asked, question, listeners, markedText);
    }
    case "types":
      return panel.show(checker, asked, { kind: "types" }, listeners, drawTypes);
    case "steps": {
      const shown = {
        types: isChecked("step-types"),
        coercions: isChecked("step-coercions"),
        width: panel.columns - 4,
      };
      const question = { kind: "steps", expression: expression.value, input: input.value, ...shown } as const;
      return panel.show(stepper, asked, question, listeners, drawSteps);
    }
    case "derivation":
      return panel.show(
        checker,
        asked,
        { kind: "derivation", patterns: isChecked("patterns") },
        listeners,
        drawDerivation,
      );
    case "dialects":
      return panel.show(checker, asked, { kind: "compare" }, listeners, (answer, link) =>
        drawComparison(answer, link, asked.dialect, (dialect) => {
          chooser.value = dialect;
          chooser.focus({ preventScroll: true });
          changed();
        }),
      );
  }
});

async function listDialects(signal: AbortSignal): Promise<void> {
  const reply = await checker.ask(FIRST_EXAMPLE, { kind: "dialects" }, { signal });
  if (!("answer" in reply)) return;
  const wanted = chooser.value;
  chooser.replaceChildren(...reply.answer.map(({ name, summary }) => new Option(`${name} · ${summary}`, name)));
  hasDialects = true;
  chooseDialect(wanted);
  if (chooser.value !== wanted) refreshTab();
}

/** Until the compiler has listed the dialects, any name may be one. */
function chooseDialect(name: string): void {
  if (!hasDialects) chooser.replaceChildren(new Option(name.slice(0, 40)));
  else chooser.value = name;
  if (chooser.value !== "") return;
  chooser.value = FIRST_EXAMPLE.dialect;
  notify(`There is no dialect "${name.slice(0, 40)}", so this is ${chooser.value}.`);
}

/** Once the typing pauses. */
function changed(): void {
  clearTimeout(pause);
  byId("verdict", HTMLElement).ariaBusy = "true";
  pause = setTimeout(() => {
    // The link in the address bar no longer holds this program.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    check();
    refreshTab();
    try {
      localStorage.setItem(DRAFT, JSON.stringify(shared()));
    } catch {
      // Storage is switched off or full, and the playground works without it.
    }
  }, PAUSE_MILLISECONDS);
}

function draft(): Shared | undefined {
  try {
    return parse(localStorage.getItem(DRAFT) ?? "null");
  } catch {
    return undefined;
  }
}

function open({ source, dialect, input: text, tab }: Shared): void {
  running.abort();
  output.clear();
  chooseDialect(dialect);
  [input.value, expression.value] = [text, ""];
  editor.replace(source);
  clearTimeout(pause);
  check();
  tabs.choose(tab);
}

async function openLink(): Promise<void> {
  try {
    const linked = await fromFragment(location.hash);
    notify();
    open(linked);
  } catch (error) {
    if (!tabs.current) open(draft() ?? FIRST_EXAMPLE);
    notify((error as Error).message);
  }
}

function run(): void {
  running.abort();
  runner.stop();
  const { signal } = (running = new AbortController());
  tabs.choose("output");
  byId("views", HTMLElement).scrollIntoView({ block: "nearest" });
  output.run(runner, program(), input.value, signal).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
}

function stopAll(): void {
  for (const compiler of compilers) compiler.stop();
}

async function share(): Promise<void> {
  try {
    const fragment = await toFragment(shared());
    clearTimeout(pause);
    check();
    refreshTab();
    history.replaceState(null, "", fragment);
  } catch (error) {
    return notify((error as Error).message);
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied a link that carries this program.");
  } catch {
    notify("The address bar now has a link that carries this program.");
  }
}

byId("run", HTMLButtonElement).addEventListener("click", run);
byId("share", HTMLButtonElement).addEventListener("click", share);
stop.addEventListener("click", stopAll);
for (const field of [chooser, input, expression]) field.addEventListener("input", changed);
for (const box of document.querySelectorAll(".options label > input:not([type=text])")) {
  box.addEventListener("change", refreshTab);
}
addEventListener("keydown", (event) => {
  const action = event.ctrlKey || event.metaKey ? { Enter: run, ".": stopAll }[event.key] : undefined;
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("hashchange", () => location.hash && openLink());
setUpGallery((example) => {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  notify();
  open(example);
});

if (location.hash) void openLink();
else open(draft() ?? FIRST_EXAMPLE);
