// The playground in Chromium, used as a person would. SKOLEM names the command to compare it with.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";

import { fragment, ROOT, startSite } from "./site.mjs";

const SKOLEM = path.resolve(ROOT, process.env.SKOLEM ?? "target/debug/skolem");
const TABS = ["Output", "Core", "Types", "Steps", "Derivation", "Dialects"];
const HELLO = 'main = putStrLn "hello"';

const site = await startSite();
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "playground-"));
after(async () => {
  await site.close();
  fs.rmSync(scratch, { recursive: true });
});

/**
 * A test in a fresh page, which must log no error.
 * @param {string} name
 * @param {(visit: import("./site.mjs").Visit, context: import("node:test").TestContext) => Promise<void>} body
 * @param {Parameters<typeof site.visit>} start
 */
function scenario(name, body, ...start) {
  test(name, async (context) => {
    site.served.length = 0;
    const visit = await site.visit(...start);
    context.after(() => visit.page.context().close());
    await body(visit, context);
    assert.deepEqual(visit.complaints, []);
  });
}

/** @param {import("./site.mjs").Visit} visit */
async function assertNextOneRuns(visit) {
  await visit.enter(HELLO);
  assert.match(await visit.text("#verdict"), /^Accepted/);
  assert.equal((await visit.run()).stdout, "hello\n");
}

/** @param {string} text */
function words(text) {
  return text.replace(/\s+/g, "");
}

scenario("the first load is at most 4 MB", async (visit, context) => {
  assert.match(await visit.text("#verdict"), /^Accepted/);
  assert.match(await visit.text("#core .content"), /ask @a/);
  const total = () => site.served.reduce((sum, { bytes }) => sum + bytes, 0);
  const first = total();
  await visit.run();
  context.diagnostic(`${first} bytes, and ${total() - first} more for the first run: ${JSON.stringify(site.served)}`);
  assert.ok(first <= 4_000_000, `${first} bytes`);
});

scenario("every example gives what the command gives", async (visit, context) => {
  const { page } = visit;
  const gallery = path.join(ROOT, "playground/gallery");
  const unseen = new Set(fs.readdirSync(gallery).map((file) => fs.readFileSync(path.join(gallery, file), "utf8")));
  for (const card of await page.locator(".card").all()) {
    await page.locator("#open-gallery").click();
    await card.click();
    await visit.settled();
    const [source, dialect, input] = [
      await visit.source(),
      await page.inputValue("#dialect"),
      await page.inputValue("#input"),
    ];
    assert.ok(unseen.delete(source), source);
    fs.writeFileSync(path.join(scratch, "Main.hs"), source);
    const command = (/** @type {string[]} */ ...args) =>
      spawnSync(SKOLEM, [...args, "--dialect", dialect, "Main.hs"], { cwd: scratch, input, encoding: "utf8" });
    await context.test(`${await card.locator("strong").textContent()}`, async () => {
      const [expected, { stdout, ending }] = [command("run"), await visit.run()];
      assert.ifError(expected.error);
      assert.equal(stdout, expected.stdout);
      assert.equal(expected.status, source.includes("This one is refused") ? 1 : 0);
      await visit.tab("Derivation");
      assert.equal((await page.locator("#derivation .failure").count()) > 0, expected.status === 1);
      // The command breaks long lines, and draws its margin again.
      const unbroken = (/** @type {string} */ text) => words(text.replace(/│|-- /g, ""));
      const derived = unbroken(command("derive").stdout);
      for (const line of await page.locator(".judgement > div > div > code").allTextContents()) {
        assert.ok(derived.includes(unbroken(line)), line);
      }
      if (expected.status === 1) return assert.equal(ending, expected.stderr.trimEnd());
      assert.match(ending, /^Exit code 0/);
      await visit.tab("Core");
      for (const [label, view] of Object.entries({ Exact: "exact", "As in a paper": "paper" })) {
        await page.getByLabel(label).check();
        await visit.settled();
        assert.equal(words(await visit.text("#core .content")), words(command("core", "--view", view).stdout));
      }
      await visit.tab("Types");
      assert.equal(words(await visit.text("#types .content")), words(command("types").stdout).replaceAll("`", ""));
      await visit.tab("Steps");
      assert.ok((await page.locator(".step .redex").count()) > 0);
      await visit.tab("Dialects");
      assert.match(await visit.text("tr:has([aria-pressed=true]) th"), /accepted/);
    });
  }
  assert.deepEqual([...unseen], []);
});

scenario("a program that loops is stopped, and the next one runs", async (visit) => {
  const { page } = visit;
  await visit.enter('main = putStrLn "before" >> print (length [1 ..])');
  await page.locator("#run").click();
  await page.locator(".stdout").waitFor();
  await page.locator(".cm-content").press("ControlOrMeta+End");
  await page.keyboard.type(" +");
  await page.locator("#verdict.bad").waitFor();
  await page.locator("#stop").click();
  await visit.settled();
  assert.equal(await visit.text("#output .content"), "before\nStopped.");
  await assertNextOneRuns(visit);
});

scenario("a flood of output ends", async (visit) => {
  await visit.enter("main = mapM_ print [1 ..]");
  const { stdout, ending } = await visit.run();
  assert.match(ending, /has written 1 MiB/);
  assert.equal(
    stdout,
    Array.from({ length: 200_000 }, (_, index) => `${index + 1}\n`)
      .join("")
      .slice(0, 2 ** 20),
  );
  await assertNextOneRuns(visit);
});

scenario("running out of memory ends in a message, and the next one runs", async (visit, context) => {
  const array = (/** @type {string} */ last) =>
    `import Data.Array\nmain = print (listArray (0, ${last} :: Int) "ab" ! 0)`;
  const programs = {
    "a recursion without end": "main = print (let f n = 1 + f (n + 1) in f 0)",
    "a growing heap": "main = let xs = [1 ..] :: [Int] in print (length xs + sum xs)",
    "an array of 2^32 - 1 items": array("2 ^ 32 - 2"),
    "an array of 2^40 items": array("2 ^ 40"),
    "a huge integer": "import Data.Bits\nmain = print (bit (2 ^ 36) > (0 :: Integer))",
  };
  for (const [name, source] of Object.entries(programs)) {
    await context.test(name, async () => {
      await visit.enter(source);
      assert.match((await visit.run()).ending, /ran out of memory/);
      await assertNextOneRuns(visit);
    });
  }
  await context.test("deep recursion is no fault", async () => {
    await visit.enter("main = print (foldr (+) 0 [1 .. 1000000])");
    assert.equal((await visit.run()).stdout, "500000500000\n");
  });
});

const NESTED = `main = print ${"(succ ".repeat(900)}0${")".repeat(900)}`;
const longBlock = (/** @type {number} */ count) => `main = do\n${'  putStr "x"\n'.repeat(count)}`;

scenario("deep programs run on as many stacks as they need", async (visit) => {
  await visit.enter(longBlock(3000));
  assert.equal((await visit.run()).stdout, "x".repeat(3000));
  await visit.enter(NESTED);
  assert.equal((await visit.run()).stdout, "900\n");
});

scenario("a browser with only one stack says when that runs out, and the next one runs", async (visit) => {
  await visit.page.context().route("**/worker-*", async (route) => {
    const body = `delete WebAssembly.Suspending; delete WebAssembly.promising; ${await (await route.fetch()).text()}`;
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  await visit.page.reload();
  await visit.enter(longBlock(150));
  assert.equal((await visit.run()).stdout, "x".repeat(150));
  await visit.enter(longBlock(20_000));
  assert.match(await visit.text("#verdict"), /ran out of stack/);
  assert.match((await visit.run()).ending, /ran out of stack/);
  await assertNextOneRuns(visit);
});

const MARKUP = "<b class=planted>bold</b><img class=planted src=x>";

scenario(
  "markup in a program or a link stays text",
  async (visit) => {
    const planted = visit.page.locator(".planted");
    assert.match(await visit.text("#notice"), /There is no dialect "<b class=planted>/);
    assert.equal((await visit.run()).stdout, `${MARKUP}\n${MARKUP}`);
    for (const tab of TABS) {
      await visit.tab(tab);
      if (tab !== "Dialects") assert.ok((await visit.text("[role=tabpanel]:not([hidden])")).includes(MARKUP), tab);
      assert.equal(await planted.count(), 0);
    }
    await visit.enter(`{-# LANGUAGE DataKinds #-}\nimport Data.Proxy\nmain = (Proxy :: Proxy "${MARKUP}") :: IO ()`);
    assert.ok((await visit.text("#problems")).includes(MARKUP));
    assert.ok((await visit.text("#dialects")).includes(MARKUP));
    await visit.page.locator(".cm-lintRange").first().hover();
    assert.ok((await visit.page.locator(".cm-tooltip-lint").innerText()).includes(MARKUP));
    assert.equal(await planted.count(), 0);
    await assert.rejects(
      visit.page.evaluate(() => (document.body.innerHTML = "<b></b>")),
      /TrustedHTML/,
    );
    visit.complaints = visit.complaints.filter((complaint) => !complaint.includes("TrustedHTML"));
  },
  fragment({
    source: `{-# LANGUAGE DataKinds #-}\nimport Data.Proxy\ntag = Proxy :: Proxy "${MARKUP}"\nmain = putStrLn "${MARKUP}" >> interact id`,
    dialect: MARKUP,
    input: MARKUP,
    tab: MARKUP,
  }),
);

scenario("a link carries the program, and a bad one is explained", async (visit) => {
  const { page } = visit;
  const source = 'shout (s :: [c]) = s ++ "λ😀"\nmain = interact shout';
  await visit.enter(source);
  await visit.tab("Output");
  await page.fill("#input", "∀");
  await page.selectOption("#dialect", "ghc6.4");
  await visit.tab("Types");
  await page.locator("#share").click();
  await page.locator("#notice span").waitFor();
  const { hash } = new URL(page.url());
  const other = await site.visit(hash);
  assert.deepEqual([await other.source(), await other.text("#verdict")], [source, "Accepted under ghc6.4"]);
  assert.match(await other.text("[role=tabpanel]:not([hidden])"), /an alias of Char/);
  assert.equal((await other.run()).stdout, "∀λ😀");
  await other.page.context().close();

  const changed = hash.slice(0, 40) + (hash[40] === "A" ? "B" : "A") + hash.slice(41);
  const shapeless = fragment({ source: /** @type {never} */ (7) });
  const huge = [" ".repeat(20_000_000), randomBytes(100_000).toString("hex")].map((source) => fragment({ source }));
  for (const link of [hash.slice(0, -9), changed, "#program=%%%", "#other", shapeless, ...huge]) {
    await page.getByRole("button", { name: "Dismiss" }).click();
    await page.evaluate((link) => (location.hash = link), link);
    assert.match(await page.locator("#notice span").innerText(), huge.includes(link) ? /at most 500 kB/ : /damaged/);
    assert.equal(await visit.source(), source);
  }
  await page.reload();
  await page.locator("#notice span").waitFor();
  assert.equal(await visit.source(), source);
});

scenario("errors show as one types, with a fix, hover and completion", async (visit) => {
  const { page } = visit;
  await visit.enter('size = "😀"\t`seq` lenght "ab"\nmain = print size');
  assert.equal(await visit.text(".cm-lintRange-error"), "lenght");
  await page.locator("#problems .fix").click();
  await visit.settled();
  assert.match(await visit.source(), /`seq` length "ab"/);
  assert.match(await visit.text("#verdict"), /^Accepted/);
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ControlOrMeta+i");
  assert.match(await page.locator(".hover pre").innerText(), /size :: Int/);
  await page.keyboard.press("End");
  await page.keyboard.type(" >> putStrL");
  await page.getByRole("option", { name: "putStrLn" }).click();
  assert.match(await visit.source(), />> putStrLn$/);
});

scenario("each tab is linked to the source, both ways", async (visit) => {
  const { page } = visit;
  await visit.enter("-- é😀\ntwice (n :: a) = n + n\nmain = print (twice 4)");
  /** @type {[string, string, RegExp][]} */
  const links = [
    ["Core", "#core .literal:text-is('4')", /^4$/],
    ["Types", ".fact", /^a$/],
    ["Steps", ".step:has(.reason:has-text('twice'))", /^twice \(n :: a\) = n \+ n$/],
    ["Derivation", ".judgement:has(.chip:text('PatSig'))", /^\(?n :: a\)?$/],
    ["Dialects", "#dialects .cause", /a/],
  ];
  for (const [tab, selector, source] of links) {
    await visit.tab(tab);
    await page.locator(selector).first().click();
    assert.match(await visit.text(".spotlight"), source, tab);
    await page.mouse.move(0, 0);
    assert.equal(await page.locator(".lit").count(), 0);
    await page.locator(".cm-content").press("ArrowRight");
    assert.ok((await page.locator(".lit").count()) > 0, tab);
  }
});

scenario("all of it works by keyboard", async (visit) => {
  const { page } = visit;
  const press = async (/** @type {string[]} */ ...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await visit.settled();
  };
  await press("Tab", "Enter", "Tab", "Tab", "Enter");
  assert.match(await visit.source(), /^-- An argument is evaluated/);
  await press("Tab", "ArrowUp");
  assert.equal(await visit.text("#verdict"), "Accepted under sml");
  await press("Tab", "Enter");
  assert.equal(await visit.text(".stdout"), "16\n");
  await press("Tab", "Tab", "Tab", "Escape", "Tab", "End", "ArrowLeft");
  assert.equal(await visit.text("[role=tab]:focus"), "Derivation");
  await press("Tab", "Tab", "ArrowLeft", "ArrowDown");
  assert.match(await visit.text(".judgement:focus"), /power/);
  assert.match(await visit.text(".spotlight"), /power/);
  await visit.enter("main = print (length [1 ..])");
  await page.keyboard.press("ControlOrMeta+Enter");
  await page.getByText("Running…").waitFor();
  await press("ControlOrMeta+.");
  assert.equal(await visit.text("#output .content"), "Stopped.");
});

scenario("a failed download is explained, and tried again", async (visit) => {
  await visit.page.route("**/definitions-*", (route) => route.fulfill({ body: "not compressed" }), { times: 1 });
  assert.match((await visit.run()).ending, /Could not download definitions/);
  await assertNextOneRuns(visit);
});

scenario("no tab makes the page scroll sideways", async (visit) => {
  for (const width of [1360, 1024, 830, 390, 340]) {
    await visit.page.setViewportSize({ width, height: 760 });
    for (const tab of TABS) {
      await visit.tab(tab);
      assert.equal(await visit.page.evaluate(() => document.documentElement.scrollWidth), width, tab);
    }
  }
});
