// Errors and warnings: underlined in the editor, and listed below it.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";

import type { Compiler } from "./compiler.ts";
import { button, byId, type Child, element, plural, prose } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { Positions } from "./positions.ts";
import type { Problem, Program } from "./protocol.ts";
import { position } from "./views/view.ts";

const MOST_LISTED = 50;

export class Problems {
  readonly #status = byId("verdict", HTMLElement);
  readonly #list = byId("problems", HTMLElement);

  constructor(private readonly editor: Editor) {}

  async check(compiler: Compiler, program: Program, signal: AbortSignal): Promise<void> {
    this.#status.ariaBusy = "true";
    const reply = await compiler.ask(program, { kind: "check" }, { signal });
    // After an edit another check is on its way.
    if (this.editor.source !== program.source) return;
    const problems = "answer" in reply ? reply.answer : [];
    if ("answer" in reply) this.#announce(...summary(problems, program.dialect));
    else if ("stopped" in reply) this.#announce("", "Stopped. The next edit checks the program again.");
    else this.#announce("bad", "failure" in reply ? reply.failure : reply.refusal);
    const [positions, { view }] = [new Positions(program.source), this.editor];
    const diagnostics = problems.map((problem) => this.#underline(problem, positions));
    view.dispatch(setDiagnostics(view.state, diagnostics));
    this.#list.replaceChildren(...problems.slice(0, MOST_LISTED).map((problem) => this.#item(problem, positions)));
  }

  #announce(mood: string, text: string): void {
    [this.#status.className, this.#status.ariaBusy] = [mood, "false"];
    this.#status.replaceChildren(element("span", prose(text)));
  }

  #fix({ edits }: Problem, positions: Positions): void {
    // The places are of the text that was checked.
    if (this.editor.source !== positions.text) return;
    const changes = edits.map(({ place, text }) => ({ ...positions.ofPlace(place), insert: text }));
    this.editor.view.dispatch({ changes, scrollIntoView: true });
    this.editor.view.focus();
  }

  #underline(problem: Problem, positions: Positions): Diagnostic {
    const { place, severity, message, labels, edits } = problem;
    const said = labels.filter((label) => String(label.place) === String(place));
    const lines = [...said.map((label) => element("div", prose(label.message))), ...remarks(problem)];
    return {
      ...positions.ofPlace(place),
      severity,
      message,
      renderMessage: () => element("div", element("strong", prose(message)), lines),
      actions: edits.length > 0 ? [{ name: "Fix", apply: () => this.#fix(problem, positions) }] : [],
    };
  }

  #item(problem: Problem, positions: Positions): HTMLElement {
    const line = ({ place, message }: Problem["labels"][number], ...more: Child[]) => {
      const reveal = () => {
        this.editor.reveal(positions.ofPlace(place));
        this.editor.view.focus();
      };
      return button("button.cause", reveal, position(place), element("span", prose(message), more));
    };
    return element(
      `li.${problem.severity}`,
      line(problem, " ", element("span.chip", problem.code)),
      problem.labels.map((label) => line(label)),
      remarks(problem),
      problem.edits.length > 0 && button("button.fix", () => this.#fix(problem, positions), "Fix"),
    );
  }
}

function remarks({ notes, help }: Problem): HTMLElement[] {
  return [...notes, ...(help ? [`help: ${help}`] : [])].map((note) => element("div.quiet", prose(note)));
}

function summary(problems: Problem[], dialect: string): [mood: string, text: string] {
  const errors = problems.filter((problem) => problem.severity === "error").length;
  const warnings = errors < problems.length ? `, with ${plural(problems.length - errors, "warning")}` : "";
  if (errors === 0) return ["good", `Accepted under ${dialect}${warnings}`];
  return ["bad", `${plural(errors, "error")} under ${dialect}${warnings}`];
}
