// One instance of the compiler's WebAssembly. `src/exports.rs` is the other side.

import type { Reply, Request } from "./protocol.ts";

export interface Parts {
  module: WebAssembly.Module;
  declarations: Uint8Array;
  /** Without these it can check a program, but not evaluate one. */
  definitions?: Uint8Array;
}

/** The bytes are valid only during the call. */
export type Write = (descriptor: 1 | 2, bytes: Uint8Array) => void;

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  install(declarations: number, canSuspend: boolean): void;
  ask(): void;
  resume(level: number): void;
}

/** JavaScript Promise Integration, which not every browser has. It runs each `promising` call on a stack of its own. */
const { Suspending, promising } = WebAssembly as {
  Suspending?: new (wait: (level: number) => Promise<void>) => WebAssembly.ImportValue;
  promising?: <Args extends unknown[]>(call: (...args: Args) => void) => (...args: Args) => Promise<void>;
};

const ANSWER = 0;
const PANIC = 3;

/** WebAssembly never gives memory back, so an instance that has taken this much is not kept. */
const LARGEST_KEPT = 384 << 20;

const OUT_OF_STACK =
  "skolem ran out of stack: this program is nested more deeply than this browser allows. " +
  "The `skolem` command has no such limit.";
const OUT_OF_MEMORY = "skolem ran out of memory: the browser would give it no more.";

export class Engine {
  #exports!: Exports;
  #write: Write = () => {};
  #answer = "";
  #panic = "";
  #hasTrapped = false;

  static async start({ module, declarations, definitions }: Parts): Promise<Engine> {
    const engine = new Engine();
    const send = (channel: number, start: number, length: number) => engine.#receive(channel, start, length);
    const wait = async (level: number) => {
      // Once the caller has been suspended, no stack holds this one's frames.
      await null;
      await promising?.(engine.#exports.resume)(level);
    };
    const page = { send, milliseconds: () => performance.now(), suspend: Suspending ? new Suspending(wait) : wait };
    engine.#exports = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
    engine.#put(declarations, definitions ?? new Uint8Array());
    engine.#exports.install(declarations.length, Suspending !== undefined);
    return engine;
  }

  /** Whether the next request needs another instance. */
  get isSpent(): boolean {
    return this.#hasTrapped || this.#exports.memory.buffer.byteLength > LARGEST_KEPT;
  }

  /** One at a time. */
  async ask(request: Request, write: Write): Promise<Reply> {
    this.#write = write;
    try {
      this.#put(new TextEncoder().encode(JSON.stringify(request)));
      await (promising?.(this.#exports.ask) ?? this.#exports.ask)();
      return JSON.parse(this.#answer) as Reply;
    } catch (trap) {
      this.#hasTrapped = true;
      return { failure: this.#explain(trap) };
    }
  }

  #put(...parts: Uint8Array[]): void {
    let address = this.#exports.reserve(parts.reduce((length, part) => length + part.length, 0));
    for (const part of parts) {
      new Uint8Array(this.#exports.memory.buffer).set(part, address);
      address += part.length;
    }
  }

  #receive(channel: number, start: number, length: number): void {
    const bytes = new Uint8Array(this.#exports.memory.buffer, start, length);
    if (channel === ANSWER) this.#answer = new TextDecoder().decode(bytes);
    else if (channel === PANIC) this.#panic = new TextDecoder().decode(bytes);
    else this.#write(channel as 1 | 2, bytes);
  }

  #explain(trap: unknown): string {
    const text = this.#panic || String(trap);
    // Firefox has the second wording, and the others the first.
    if (/call stack|too much recursion/i.test(text)) return OUT_OF_STACK;
    // Rust aborts without a panic when it cannot allocate.
    const wasRefused = this.#panic ? /capacity overflow|allocat|out of memory/ : /unreachable/i;
    if (wasRefused.test(text)) return OUT_OF_MEMORY;
    return `This is a fault in skolem, not in your program. Please report it, with the program.\n${text}`;
  }
}
