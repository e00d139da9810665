// Answers requests one at a time. To stop one, the page ends the whole worker.

import { Engine, type Parts } from "./engine.ts";
import type { Piece, Reply, Request } from "./protocol.ts";

export type ToWorker = { parts: Parts } | { request: Request };
export type FromWorker = { output: Piece[] } | { reply: Reply; isSpent: boolean };

/** So many writes go out singly. After those they are gathered, so that a flood leaves the page time for its buttons. */
const SINGLE_WRITES = 5000;
const GATHERING_MILLISECONDS = 25;

function post(message: FromWorker): void {
  postMessage(message);
}

async function answer(engine: Engine, request: Request): Promise<void> {
  const decoders = { 1: new TextDecoder(), 2: new TextDecoder() };
  let [output, writes, sent]: [Piece[], number, number] = [[], 0, 0];
  const reply = await engine.ask(request, (descriptor, bytes) => {
    const [text, last] = [decoders[descriptor].decode(bytes, { stream: true }), output.at(-1)];
    if (last?.descriptor === descriptor) last.text += text;
    else output.push({ descriptor, text });
    if (++writes <= SINGLE_WRITES || performance.now() - sent > GATHERING_MILLISECONDS) {
      post({ output });
      [output, sent] = [[], performance.now()];
    }
  });
  if (output.length > 0) post({ output });
  post({ reply, isSpent: engine.isSpent });
}

let starting: Promise<Engine>;

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ("parts" in data) {
    starting = Engine.start(data.parts);
    return;
  }
  try {
    await answer(await starting, data.request);
  } catch (error) {
    post({ reply: { failure: `The compiler could not start in this browser: ${String(error)}` }, isSpent: true });
  }
};
