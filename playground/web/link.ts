// Links that carry the program, in their fragment, which a browser does not send to the server.

export interface Shared {
  source: string;
  dialect: string;
  input: string;
  tab: string;
}

const PREFIX = "#program=";

/** In characters of the fragment, and in bytes of what it stands for. */
const LONGEST_LINK = 100_000;
const LARGEST_CONTENT = 500_000;

const DAMAGED = "This link is damaged: perhaps only a part of it was copied.";
const TOO_LARGE = "This link holds more than the playground opens: at most 500 kB, in 100,000 characters.";

export async function toFragment(shared: Shared): Promise<string> {
  const content = new Blob([JSON.stringify(shared)]);
  const bytes = await new Response(content.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (content.size > LARGEST_CONTENT || fragment.length > LONGEST_LINK) {
    throw new Error("This program is too large for a link.");
  }
  return fragment;
}

/** Throws an error whose message is for the user. */
export async function fromFragment(fragment: string): Promise<Shared> {
  if (fragment.length > LONGEST_LINK) throw new Error(TOO_LARGE);
  let shared: Shared | undefined;
  try {
    if (fragment.startsWith(PREFIX)) shared = parse(await inflate(fragment.slice(PREFIX.length)));
  } catch (error) {
    if (error instanceof Error && error.message === TOO_LARGE) throw error;
  }
  if (!shared) throw new Error(DAMAGED);
  return shared;
}

/** The format has a checksum, so a changed character is noticed. */
async function inflate(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((size += chunk.length) > LARGEST_CONTENT) throw new Error(TOO_LARGE);
      next.enqueue(chunk);
    },
  });
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(limit)
    .getReader();
  const chunks: BlobPart[] = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) chunks.push(read.value.slice());
  return new Blob(chunks).text();
}

export function parse(json: string): Shared | undefined {
  const { source, dialect, input = "", tab = "" } = (JSON.parse(json) ?? {}) as Record<string, unknown>;
  const shared = { source, dialect, input, tab };
  return Object.values(shared).every((field) => typeof field === "string") ? (shared as Shared) : undefined;
}
