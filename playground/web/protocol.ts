// What the page asks and what the compiler answers. `src/lib.rs` and `src/views.rs` have the same shapes.

export interface Program {
  source: string;
  dialect: string;
}

export type Question =
  | { kind: "dialects" }
  | { kind: "check" }
  | { kind: "hover"; byte: number }
  | { kind: "complete"; byte: number }
  | { kind: "run"; input: string }
  | { kind: "core"; exact: boolean; width: number }
  | { kind: "types" }
  | { kind: "steps"; expression: string; input: string; types: boolean; coercions: boolean; width: number }
  | { kind: "derivation"; patterns: boolean }
  | { kind: "compare" };

export interface Request extends Program {
  question: Question;
}

export type Reply<Answer = unknown> =
  | { answer: Answer }
  /** The diagnostics that stand in the way of an answer, as the command draws them. */
  | { refusal: string }
  /** The compiler itself could not go on. */
  | { failure: string }
  | { stopped: true };

export interface Answers {
  dialects: { name: string; summary: string }[];
  check: Problem[];
  hover: { start: number; end: number; signature: string; notes: string[] } | null;
  complete: { start: number; items: { label: string; detail: string | null }[] };
  run: { how: "exit"; code: number } | { how: "cut" } | { how: "error"; message: string; notes: string[] };
  core: Marked;
  types: { heading: string; place: Place | null; rows: { name: string; text: string; place: Place | null }[] }[];
  steps: Step[];
  derivation: Judgement[];
  compare: Comparison;
}

/** Counted from 1, with tab stops. The end is after the last character. */
export type Place = [line: number, column: number, endLine: number, endColumn: number];

export interface Problem {
  place: Place;
  severity: "error" | "warning";
  code: string;
  message: string;
  labels: { place: Place; message: string }[];
  notes: string[];
  help: string | null;
  /** Together they carry out the help. */
  edits: { place: Place; text: string }[];
}

/** Some of a running program's output. */
export interface Piece {
  descriptor: 1 | 2;
  text: string;
}

export interface Marked {
  text: string;
  /** Nested ranges of the text's bytes, each before those inside it. */
  marks: [start: number, end: number, mark: { style: string } | { place: Place } | { proves: string }][];
}

export interface Step {
  term: Marked;
  /** Why the next term follows, or after the last one how it ended. */
  reason: string;
  place: Place | null;
  output: string;
}

/** A derivation is a list of these, each before its premises. */
export interface Judgement {
  depth: number;
  rule: string;
  text: string;
  notes: string[];
  /** Whether it is the premise that failed, or rests on that. */
  fails: boolean;
  failure: string | null;
  place: Place | null;
}

export interface Comparison {
  /** The dialects that agree. */
  groups: {
    verdict: string;
    dialects: { name: string; isReconstructed: boolean }[];
    error: { message: string; place: Place } | null;
    rules: string[];
    /** Those in which this group differs from another that accepts the program. */
    types: string[];
    /** Where the derivation of one of these dialects leaves that of a dialect which accepts the program. */
    parting: {
      definition: string;
      place: Place;
      sides: { dialect: string; rule: string; text: string; fails: boolean }[];
    } | null;
  }[];
}
