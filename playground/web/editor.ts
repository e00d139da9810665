// CodeMirror, set up for Haskell. Its colours are in style.css.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentLess, indentMore, isolateHistory } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, Prec, StateEffect, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";

import type { Range } from "./positions.ts";

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.typeName, class: "type" },
  { tag: [tags.string, tags.number, tags.integer], class: "literal" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.meta, class: "pragma" },
]);

const language = StreamLanguage.define({
  ...haskell,
  // The mode colours a list of the Prelude's names apart from others, and lacks two keywords.
  token(stream, state) {
    const style = haskell.token(stream, state);
    if (style !== "builtin" && style !== "variable" && style !== "qualifier") return style;
    return ["forall", "qualified"].includes(stream.current())
      ? "keyword"
      : /^\p{Lu}/u.test(stream.current())
        ? "type"
        : null;
  },
  languageData: { ...haskell.languageData, closeBrackets: { brackets: ["(", "[", '"'] } },
});

const setSpotlight = StateEffect.define<Range | undefined>();

/** The part of the source that something in a tab came from. */
const spotlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, transaction) {
    const effect = transaction.effects.find((it) => it.is(setSpotlight)) as StateEffect<Range | undefined> | undefined;
    if (!effect) return transaction.docChanged ? Decoration.none : shown;
    const { from = 0, to = 0 } = effect.value ?? {};
    return from < to ? Decoration.set(Decoration.mark({ class: "spotlight" }).range(from, to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export interface EditorEvents {
  onChange(): void;
  onCursor(): void;
}

export class Editor {
  readonly view: EditorView;

  constructor(parent: HTMLElement, events: EditorEvents, assistance: Extension) {
    const extensions = [
      lineNumbers(),
      EditorView.lineWrapping,
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      drawSelection(),
      bracketMatching(),
      closeBrackets(),
      language,
      syntaxHighlighting(colours),
      spotlight,
      assistance,
      EditorState.tabSize.of(8),
      EditorView.contentAttributes.of({ "aria-label": "Haskell program", "aria-describedby": "keys" }),
      // The page runs the program on this key, wherever the focus is.
      Prec.high(keymap.of([{ key: "Mod-Enter", run: () => true }])),
      // After Escape, CodeMirror leaves Tab to the browser.
      keymap.of([{ key: "Tab", run: indentMore, shift: indentLess }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) events.onChange();
        else if (update.transactions.some((it) => it.isUserEvent("select"))) events.onCursor();
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  /** Undo brings back what was there, unless that was nothing. */
  replace(source: string): void {
    const { length } = this.view.state.doc;
    this.view.dispatch({
      changes: { from: 0, to: length, insert: source },
      selection: { anchor: 0 },
      annotations: length === 0 ? Transaction.addToHistory.of(false) : isolateHistory.of("full"),
      effects: EditorView.scrollIntoView(0, { y: "nearest" }),
    });
  }

  spotlight(range: Range | undefined): void {
    this.view.dispatch({ effects: setSpotlight.of(range && this.#within(range)) });
  }

  /** Puts the cursor at the start of the range, and shows it. */
  reveal(range: Range): void {
    const { from, to } = this.#within(range);
    const effects = [setSpotlight.of({ from, to }), EditorView.scrollIntoView(from, { y: "nearest", yMargin: 40 })];
    this.view.dispatch({ selection: { anchor: from }, effects });
  }

  /** A tab may still show the text from before an edit. */
  #within({ from, to }: Range): Range {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
