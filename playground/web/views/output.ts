// The tab of a program's output.

import type { Compiler } from "../compiler.ts";
import { element, prose } from "../dom.ts";
import type { Answers, Piece, Program } from "../protocol.ts";
import { noAnswer, Panel } from "./view.ts";

/** A frame draws at most once, however many writes there were. */
class Transcript {
  readonly node = element("pre.transcript");
  #pending: Piece[] = [];

  constructor(private readonly scroller: HTMLElement) {}

  add(output: Piece[]): void {
    if (this.#pending.length === 0) requestAnimationFrame(() => this.flush());
    for (const piece of output) {
      const last = this.#pending.at(-1);
      if (last?.descriptor === piece.descriptor) last.text += piece.text;
      else this.#pending.push(piece);
    }
  }

  flush(ending?: HTMLElement): void {
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    for (const { descriptor, text } of this.#pending.splice(0)) {
      this.node.append(element(descriptor === 1 ? "span.stdout" : "span.stderr", text));
    }
    if (ending) this.node.after(ending);
    if (scrollTop + clientHeight >= scrollHeight - 8) this.scroller.scrollTop = this.scroller.scrollHeight;
  }
}

export class Output {
  readonly #content = new Panel("output").content;
  readonly #invitation = [...this.#content.childNodes];

  clear(): void {
    this.#content.replaceChildren(...this.#invitation);
    this.#content.setAttribute("aria-busy", "false");
  }

  async run(compiler: Compiler, program: Program, input: string, signal: AbortSignal): Promise<void> {
    const [transcript, waiting] = [new Transcript(this.#content), element("p.ending", "Fetching the library…")];
    let started = performance.now();
    this.#content.setAttribute("aria-busy", "true");
    this.#content.replaceChildren(transcript.node, waiting);
    const onStart = () => {
      started = performance.now();
      waiting.textContent = "Running…";
    };
    const onOutput = (output: Piece[]) => signal.aborted || transcript.add(output);
    const reply = await compiler.ask(program, { kind: "run", input }, { signal, onStart, onOutput });
    const seconds = (performance.now() - started) / 1000;
    waiting.remove();
    const last = "answer" in reply ? ending(reply.answer, seconds) : noAnswer(reply);
    last.setAttribute("role", "status");
    transcript.flush(last);
    this.#content.setAttribute("aria-busy", "false");
  }
}

function ending(answer: Answers["run"], seconds: number): HTMLElement {
  switch (answer.how) {
    case "exit":
      return element(
        answer.code === 0 ? "p.ending" : "p.ending.bad",
        `Exit code ${answer.code}, after ${seconds.toFixed(2)} s.`,
      );
    case "cut":
      return element("p.ending.bad", "Stopped: the program has written 1 MiB, which is all that the playground shows.");
    case "error":
      return element("p.ending.bad", prose([answer.message, ...answer.notes].map(sentence).join(" ")));
  }
}

function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}
