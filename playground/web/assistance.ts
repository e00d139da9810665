// Hover and completion, which the language server's analysis answers.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";

import type { Compiler } from "./compiler.ts";
import { element, prose } from "./dom.ts";
import { Positions } from "./positions.ts";
import type { Program } from "./protocol.ts";

export function assistance(compiler: Compiler, program: () => Program): Extension {
  async function hover(_: EditorView, index: number, side: -1 | 1): Promise<Tooltip | null> {
    const positions = new Positions(program().source);
    const byte = positions.toByte(side < 0 ? index - 1 : index);
    const reply = await compiler.ask(program(), { kind: "hover", byte });
    if (!("answer" in reply) || !reply.answer) return null;
    const { start, end, signature, notes } = reply.answer;
    const lines = notes.map((note) => element("div.quiet", prose(note)));
    const dom = element("div.hover", element("pre", signature), lines);
    return { pos: positions.ofByte(start), end: positions.ofByte(end), above: true, create: () => ({ dom }) };
  }

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/\p{L}[\p{L}\p{N}_'.]+/u)) return null;
    const [positions, controller] = [new Positions(program().source), new AbortController()];
    context.addEventListener("abort", () => controller.abort());
    const question = { kind: "complete", byte: positions.toByte(context.pos) } as const;
    const reply = await compiler.ask(program(), question, { signal: controller.signal }).catch(() => null);
    if (!reply || !("answer" in reply)) return null;
    const options = reply.answer.items.map(({ label, detail }) => ({ label, detail: detail ?? "" }));
    return { from: positions.ofByte(reply.answer.start), options, filter: false };
  }

  const showType = (view: EditorView) => {
    activateHover(view, view.state.selection.main.head, 1, { until: (it) => it.docChanged || !!it.selection });
    return true;
  };
  return [
    hoverTooltip(hover, { hideOnChange: true }),
    keymap.of([{ key: "Mod-i", run: showType }]),
    // Nothing is chosen until an arrow key is pressed, so Enter after a whole word still ends the line.
    autocompletion({ override: [complete], icons: false, selectOnOpen: false }),
  ];
}
