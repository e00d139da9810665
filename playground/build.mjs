// Builds the playground into a folder of static files. docs/playground.md says what it needs.
//
//   node playground/build.mjs [--quick] [--out FOLDER]
//
// --quick does not optimise the WebAssembly, which is then large and slow.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";

const HERE = path.dirname(fileURLToPath(import.meta.url));
const TARGET = "wasm32-unknown-unknown";

/** It keeps every address positive in JavaScript, and every sum of two from overflowing. */
const MOST_MEMORY = 2 ** 31;

/** By this file a folder is known to be an earlier build, and so safe to replace. */
const NOTICES = "playground-licences.txt";

/**
 * Gives what the program wrote to standard output.
 * @param {string} program
 * @param {string[]} args
 */
function run(program, args) {
  const shell = process.platform === "win32" && program === "npm";
  const result = spawnSync(program, args, {
    cwd: HERE,
    shell,
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 2 ** 28,
  });
  if (result.status !== 0) throw new Error(`\`${program} ${args[0]}\` failed. ${result.error?.message ?? ""}`);
  return result.stdout.toString();
}

/**
 * Gives the paths of the WebAssembly and of the library's two parts.
 * @param {boolean} isQuick
 */
function buildCompiler(isQuick) {
  if (!fs.existsSync(run("rustc", ["--print", "target-libdir", "--target", TARGET]).trim())) {
    throw new Error(`Rust's library for WebAssembly is missing. Run \`rustup target add ${TARGET}\`.`);
  }
  const settings = isQuick ? ["opt-level=0", "lto=false", "codegen-units=256", "incremental=true"] : [];
  const output = run("cargo", [
    ...["rustc", "--locked", "--target", TARGET, "--profile", "playground", "--crate-type", "cdylib"],
    ...settings.flatMap((setting) => ["--config", `profile.playground.${setting}`]),
    ...["--message-format", "json-render-diagnostics", "--", `-Clink-arg=--max-memory=${MOST_MEMORY}`],
  ]);
  /** @type {{ package_id?: string, out_dir?: string, filenames?: string[] }[]} */
  const messages = output.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
  const compiler = messages.flatMap((it) => it.filenames ?? []).find((file) => file.endsWith(".wasm"));
  const library = messages.find((it) => it.out_dir && it.package_id?.includes("skolem-driver"))?.out_dir;
  if (!compiler || !library) throw new Error("Cargo did not say where it put its results.");
  const part = (/** @type {string} */ name) => path.join(library, `library.${name}`);
  return { compiler, declarations: part("declarations"), definitions: part("definitions") };
}

function installPackages() {
  const age = (/** @type {string} */ file) =>
    fs.statSync(path.join(HERE, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (age("node_modules/.package-lock.json") < age("package-lock.json")) {
    run("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"]);
  }
}

/**
 * The licences of skolem and of the packages that these files of a bundle belong to.
 * @param {string[]} inputs
 */
function notices(inputs) {
  const packages = new Set(inputs.flatMap((file) => file.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const read = (/** @type {string} */ file) => fs.readFileSync(path.join(HERE, file), "utf8");
  const others = [...packages].sort().map((it) => `${it.replace("node_modules/", "")}\n\n${read(`${it}/LICENSE`)}`);
  return [`skolem\n\n${read("../LICENSE-MIT")}`, ...others].join("\n\n");
}

/**
 * The contents of the site's files, by name.
 * @param {ReturnType<typeof buildCompiler>} built
 */
async function site(built) {
  const esbuild = await import("esbuild");
  /** @type {Map<string, string | Uint8Array>} */
  const files = new Map();
  /** @type {string[]} */
  const inputs = [];
  // A name follows from the contents, so that no cache can mix two builds.
  const add = (/** @type {string} */ name, /** @type {Uint8Array} */ contents) => {
    const unique = name.replace(".", `-${createHash("sha256").update(contents).digest("hex").slice(0, 10)}.`);
    files.set(unique, contents);
    return unique;
  };
  // Some servers would take `.gz` as a reason to unpack the file on its way.
  const compress = (/** @type {keyof typeof built} */ part) =>
    add(`${part}.gzip`, gzipSync(fs.readFileSync(built[part]), { level: 9 }));
  const bundle = (/** @type {string} */ entry, /** @type {Record<string, string>} */ define = {}) => {
    const { outputFiles, metafile } = esbuild.buildSync({
      ...{ absWorkingDir: HERE, entryPoints: [`web/${entry}`], bundle: true, minify: true, target: "es2022", define },
      loader: { ".hs": "text" },
      write: false,
      metafile: true,
    });
    inputs.push(...Object.keys(metafile.inputs));
    return add(entry.replace(".ts", ".js"), outputFiles[0]?.contents ?? new Uint8Array());
  };
  const names = {
    compiler: compress("compiler"),
    declarations: compress("declarations"),
    definitions: compress("definitions"),
    worker: bundle("worker.ts"),
  };
  const page = fs.readFileSync(path.join(HERE, "web/index.html"), "utf8");
  const [script, style] = [bundle("main.ts", { FILES: JSON.stringify(names) }), bundle("style.css")];
  files.set("index.html", page.replace('"main.ts"', `"${script}"`).replace('"style.css"', `"${style}"`));
  files.set("icon.svg", fs.readFileSync(path.join(HERE, "web/icon.svg")));
  return files.set(NOTICES, notices(inputs));
}

try {
  const { values } = parseArgs({ options: { quick: { type: "boolean" }, out: { type: "string" } } });
  const folder = path.resolve(values.out ?? path.join(HERE, "dist"));
  if (fs.existsSync(folder) && fs.readdirSync(folder).length > 0 && !fs.existsSync(path.join(folder, NOTICES))) {
    throw new Error(`${folder} holds something other than a playground. Name a new or empty folder.`);
  }
  const built = buildCompiler(values.quick ?? false);
  installPackages();
  const files = await site(built);
  const draft = `${folder}.${process.pid}.tmp`;
  fs.mkdirSync(draft, { recursive: true });
  for (const [name, contents] of files) fs.writeFileSync(path.join(draft, name), contents);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.renameSync(draft, folder);
  console.log(`Built ${folder}. To try it: python3 -m http.server --bind 127.0.0.1 --directory ${folder}`);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
