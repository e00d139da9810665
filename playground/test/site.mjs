// The built site, served on this machine and opened in Chromium.

import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";

import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = process.env.PLAYGROUND ?? path.join(ROOT, "playground/dist");

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

function findChromium() {
  const name = process.env.CHROMIUM ?? "chromium";
  const candidates = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.resolve(folder, name));
  const found = candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error(`${name} is not on the PATH. Install Chromium, or name a browser in CHROMIUM.`);
  return found;
}

/** @param {{ source: string, dialect?: string, input?: string, tab?: string }} shared */
export function fragment(shared) {
  return `#program=${deflateSync(JSON.stringify({ dialect: "ghc9.10", ...shared })).toString("base64url")}`;
}

/** The server compresses nothing, and keeps the site under a folder, as GitHub Pages does. */
export async function startSite() {
  /** @type {{ name: string, bytes: number }[]} */
  const served = [];
  const names = new Set(fs.readdirSync(SITE));
  const server = http.createServer((request, response) => {
    const name = (request.url ?? "").replace("/skolem/", "") || "index.html";
    if (!names.has(name)) return void response.writeHead(404).end();
    const contents = fs.readFileSync(path.join(SITE, name));
    served.push({ name, bytes: contents.length });
    response.writeHead(200, { "content-type": TYPES[path.extname(name)] ?? "application/octet-stream" }).end(contents);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const address = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/skolem/`;
  const browser = await chromium.launch({ executablePath: findChromium() });
  return {
    served,
    /**
     * A first visit, once the program has been checked.
     * @param {string} hash
     * @param {import("playwright-core").BrowserContextOptions} options
     */
    async visit(hash = "", options = {}) {
      const page = await (await browser.newContext({ viewport: { width: 1360, height: 760 }, ...options })).newPage();
      const visit = new Visit(page);
      await page.goto(address + hash);
      await visit.settled();
      return visit;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export class Visit {
  /** Uncaught errors, and what the content security policy refused. @type {string[]} */
  complaints = [];

  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => this.complaints.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.complaints.push(message.text()));
  }

  async settled() {
    await this.page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.page.locator(selector).allTextContents()).join("");
  }

  /** CodeMirror draws only the lines that are in sight, so this is for short programs. */
  async source() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  /** Pastes it over the program. @param {string} source */
  async enter(source) {
    await this.page.locator(".cm-content").focus();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.locator(".cm-content").evaluate((content, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, source);
    await this.settled();
  }

  /** @param {string} name */
  async tab(name) {
    await this.page.getByRole("tab", { name }).click();
    await this.settled();
  }

  async run() {
    await this.page.locator("#run").click();
    await this.settled();
    return { stdout: await this.text(".stdout"), ending: await this.text("#output [role=status]") };
  }
}
