// The page's side of a worker: a queue of requests, any of which can be given up.

import { newWorker } from "./download.ts";
import type { Parts } from "./engine.ts";
import type { Answers, Piece, Program, Question, Reply, Request } from "./protocol.ts";
import type { FromWorker, ToWorker } from "./worker.ts";

/** A request that is no longer wanted has this long to end, since a new worker takes time too. */
const GRACE_MILLISECONDS = 500;

export interface Listeners {
  /** Gives the request up. Its promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** The downloads are over, and the worker has the request. */
  onStart?(): void;
  onOutput?(output: Piece[]): void;
}

interface Job extends Listeners {
  request: Request;
  settle(reply: Reply): void;
}

export class Compiler {
  #worker?: Worker;
  #current?: Job;
  #waiting: Job[] = [];

  constructor(
    private readonly parts: () => Promise<Parts>,
    private readonly onBusyChange: () => void,
  ) {}

  get isBusy(): boolean {
    return this.#current !== undefined;
  }

  ask<Q extends Question>(
    { source, dialect }: Program,
    question: Q,
    listeners: Listeners = {},
  ): Promise<Reply<Answers[Q["kind"]]>> {
    return new Promise((resolve, reject) => {
      const { signal } = listeners;
      signal?.throwIfAborted();
      const job: Job = { ...listeners, request: { source, dialect, question }, settle: resolve as Job["settle"] };
      signal?.addEventListener("abort", () => {
        reject(signal.reason);
        this.#waiting = this.#waiting.filter((other) => other !== job);
        setTimeout(() => this.#finish(job, { stopped: true }, true), GRACE_MILLISECONDS);
      });
      this.#waiting.push(job);
      void this.#next();
    });
  }

  stop(): void {
    for (const job of this.#waiting.splice(0)) job.settle({ stopped: true });
    if (this.#current) this.#finish(this.#current, { stopped: true }, true);
  }

  async #next(): Promise<void> {
    if (this.#current) return;
    const job = (this.#current = this.#waiting.shift());
    this.onBusyChange();
    if (!job) return;
    try {
      const parts = await this.parts();
      if (this.#current !== job) return;
      const worker = (this.#worker ??= this.#start(parts));
      worker.postMessage({ request: job.request } satisfies ToWorker);
      job.onStart?.();
    } catch (error) {
      this.#finish(job, { failure: error instanceof Error ? error.message : String(error) }, true);
    }
  }

  #start(parts: Parts): Worker {
    const worker = newWorker();
    const currentJob = () => (this.#worker === worker ? this.#current : undefined);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      const job = currentJob();
      if ("output" in data) job?.onOutput?.(data.output);
      else if (job) this.#finish(job, data.reply, data.isSpent);
    };
    worker.onerror = () => {
      const job = currentJob();
      if (job) this.#finish(job, { failure: "The compiler's worker failed. Try again, or reload the page." }, true);
    };
    worker.postMessage({ parts } satisfies ToWorker);
    return worker;
  }

  #finish(job: Job, reply: Reply, endsWorker: boolean): void {
    if (this.#current !== job) return;
    if (endsWorker) {
      this.#worker?.terminate();
      this.#worker = undefined;
    }
    this.#current = undefined;
    job.settle(reply);
    void this.#next();
  }
}

/** Runs a task so that each call gives up the one before. */
export function latestOnly(task: (signal: AbortSignal) => Promise<void>): () => void {
  let controller: AbortController | undefined;
  return () => {
    controller?.abort();
    const { signal } = (controller = new AbortController());
    task(signal).catch((error: unknown) => {
      if (error !== signal.reason) throw error;
    });
  };
}
