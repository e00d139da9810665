// The large files. They are stored compressed, so that their size does not depend on the server.

import type { Parts } from "./engine.ts";

/** Their names, which the build makes from their contents. */
declare const FILES: Record<"compiler" | "declarations" | "definitions" | "worker", string>;

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(url: string): string }): typeof rules;
}

// The page's policy lets no string become a script or markup, but for this one address.
const addresses = (window as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy("worker", {
  createScriptURL: () => FILES.worker,
});

export function newWorker(): Worker {
  return new Worker(addresses?.createScriptURL("") ?? FILES.worker);
}

async function download(file: string): Promise<Uint8Array<ArrayBuffer>> {
  if (location.protocol === "file:") {
    throw new Error("A browser runs no WebAssembly from a folder. Serve it, as with `python3 -m http.server`.");
  }
  try {
    const response = await fetch(file);
    if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
    return new Uint8Array(await new Response(response.body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`Could not download ${file} (${reason}). Try again, or reload the page.`);
  }
}

/** Keeps the result, but tries again after a failure. */
function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () =>
    (made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    }));
}

export const partsForChecking = once(async (): Promise<Parts> => {
  const compiling = download(FILES.compiler).then((bytes) => WebAssembly.compile(bytes));
  const [module, declarations] = await Promise.all([compiling, download(FILES.declarations)]);
  return { module, declarations };
});

export const partsForRunning = once(async (): Promise<Parts> => {
  const [parts, definitions] = await Promise.all([partsForChecking(), download(FILES.definitions)]);
  return { ...parts, definitions };
});
