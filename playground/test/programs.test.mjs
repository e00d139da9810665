// The project's test programs through the WebAssembly, against the same snapshots as the command: a 32-bit machine
// must agree with a 64-bit one. A program that needs files, other modules or options is skipped.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { ROOT, SITE } from "./site.mjs";

const FOLDERS = ["examples", "tests/library", "tests/programs/run", "tests/programs/accept", "tests/programs/reject"];

/** Why the playground cannot print what the command does. @type {Record<string, string>} */
const KNOWN_DIFFERENCES = {
  "library/handles": "it opens a file",
  "library/numbers": "the last digit of `exp 1` differs",
  "run/foreign-call": "the page words the error itself",
};

const entryPoints = [path.join(ROOT, "playground/web/engine.ts")];
const [bundle] = buildSync({ entryPoints, bundle: true, format: "esm", write: false }).outputFiles;
/** @type {typeof import("../web/engine.ts")} */
const { Engine } = await import(`data:text/javascript,${encodeURIComponent(bundle?.text ?? "")}`);

/** @param {string} name */
function part(name) {
  return gunzipSync(fs.readFileSync(path.join(SITE, fs.readdirSync(SITE).find((it) => it.startsWith(name)) ?? name)));
}

/** @param {string} file */
function read(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
}

const module = new WebAssembly.Module(part("compiler"));
const parts = { module, declarations: part("declarations"), definitions: part("definitions") };
let engine = await Engine.start(parts);

/**
 * In the form of the snapshots.
 * @param {import("../web/protocol.ts").Request} request
 */
async function transcript(request) {
  if (engine.isSpent) engine = await Engine.start(parts);
  /** @type {Record<1 | 2, Buffer[]>} */
  const written = { 1: [], 2: [] };
  const reply = await engine.ask(request, (descriptor, bytes) => written[descriptor].push(Buffer.from(bytes)));
  if ("refusal" in reply) return reply.refusal;
  assert.ok("answer" in reply, JSON.stringify(reply));
  if (request.question.kind !== "run") return "";
  const ending = /** @type {import("../web/protocol.ts").Answers["run"]} */ (reply.answer);
  const errors = written[2].length > 0 ? `--- standard error\n${Buffer.concat(written[2])}` : "";
  const exit = ending.how !== "exit" ? JSON.stringify(ending) : ending.code ? `--- exit code ${ending.code}\n` : "";
  return Buffer.concat(written[1]) + errors + exit;
}

for (const folder of FOLDERS) {
  const group = path.basename(folder);
  for (const file of fs.readdirSync(path.join(ROOT, folder)).filter((it) => it.endsWith(".hs"))) {
    const [name, stem] = [path.basename(file, ".hs"), path.join(ROOT, folder, path.basename(file, ".hs"))];
    const source = read(`${stem}.hs`) ?? "";
    const flags = source.match(/^-- skolem:(.*)/m)?.[1]?.trim() ?? "--dialect ghc9.10";
    const dialect = flags.match(/^--dialect[ =](\S+)$/)?.[1] ?? "";
    const skip = dialect ? KNOWN_DIFFERENCES[`${group}/${name}`] : "it has options";
    test(`${group}/${name}`, { skip }, async () => {
      if (group === "accept") {
        return assert.equal(
          await transcript({ source, dialect, question: { kind: "core", exact: true, width: 100 } }),
          "",
        );
      }
      const snapshot = read(path.join(ROOT, "tests/snapshots", group, `${name}.snap`))?.replace(
        /^---\n[^]*?\n---\n/,
        "",
      );
      const expected = (read(`${stem}.stdout`) ?? snapshot ?? "").replaceAll(file, "Main.hs");
      /** @type {import("../web/protocol.ts").Question} */
      const question = group === "reject" ? { kind: "types" } : { kind: "run", input: read(`${stem}.stdin`) ?? "" };
      const wanted = group === "reject" ? expected.replace(/--- exit code \d\n$/, "") : expected;
      assert.equal((await transcript({ source, dialect, question })).trim(), wanted.trim());
    });
  }
}
