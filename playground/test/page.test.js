// Uses the built page in headless Chromium, opened as a file. Set CHROMIUM if it is not on the PATH.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const PAGE = new URL("../dist/index.html", import.meta.url).href;
const LEFT_RECURSIVE = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  args: ["--disable-gpu", "--disable-quic"],
});
after(() => browser.close());

const link = (fields) => `${PAGE}#${new URLSearchParams(fields)}`;
const settled = (page) => page.waitForSelector('#results[aria-busy="false"]');
const text = async (page, selector) => (await page.textContent(selector)).replace(/\s+/g, " ").trim();
const grammarOf = async (page) => (await page.locator("#editor .cm-line").allTextContents()).join("\n");

// Opens an address. The test fails if the page throws, breaks its policy or asks for anything.
async function open(t, address, viewport = { width: 1400, height: 900 }) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (it) => it.url().startsWith(PAGE) || it.url().startsWith("blob:") || faults.push(it.url()),
  );
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  await settled(page);
  return page;
}

async function openTab(page, name) {
  await page.click(`#tab-${name}`);
  await settled(page);
}

async function paste(page, grammar) {
  await page.click("#editor .cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(grammar);
}

const rows = (page, selector) =>
  page.$$eval(`${selector} tr`, (all) =>
    all.map((row) => [...row.cells].map((it) => it.textContent.trim()).join("|")),
  );

test("a left-recursive grammar is typed, rewritten, stepped through and reopened from its link", async (t) => {
  const page = await open(t, PAGE);
  await page.fill("#options", "--token 'id=[a-z]+'");
  await page.click("#editor .cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(LEFT_RECURSIVE);
  await openTab(page, "rewritten");
  assert.equal(await text(page, ".badge"), "LL(1) after rewriting");
  // This is figure 4.17 of the Dragon Book.
  assert.deepEqual(await rows(page, "#rewritten .table .grid"), [
    "|+|*|(|)|id|$",
    "E|||1 T E'||1 T E'|",
    "E'|2 + T E'|||3 ε||3 ε",
    "T|||4 F T'||4 F T'|",
    "T'|6 ε|5 * F T'||6 ε||6 ε",
    "F|||7 ( E )||8 id|",
  ]);

  await openTab(page, "parse");
  await page.fill("#sentence", "a + b");
  await settled(page);
  const step = async (it) =>
    Promise.all(["#position", "#stack", "#input", "#cell", "#action"].map((id) => text(it, id)));
  for (let count = 0; count < 5; count++) await page.click("#next");
  assert.deepEqual(await step(page), ["Step 6 of 13", "E' $", "+ b $", "M[E', +]", "E' → + T E'"]);
  assert.equal(await text(page, "#stepper td.current"), "2 + T E'");

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.click("#share");
  await page.getByText("Copied").waitFor();
  const address = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(address, page.url());
  const reopened = await open(t, address);
  assert.equal(await grammarOf(reopened), LEFT_RECURSIVE);
  await reopened.click("#last");
  assert.deepEqual(await step(reopened), ["Step 13 of 13", "$", "$", "", "accept"]);

  // A link of the report leads to another tab, and the address still holds the grammar.
  await reopened.click(".trace a.rule");
  await settled(reopened);
  assert.equal(await text(reopened, '[aria-selected="true"]'), "Rewritten");
  assert.equal(reopened.url(), address.replace("tab=parse", "tab=rewritten"));
});

test("markup in a grammar or in a link stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const grammar = `/// ${markup}\npub s = "${markup}" | s "</script>" s;\nunused = "${markup}";`;
  const page = await open(
    t,
    link({ grammar, input: markup, options: "--lookahead", tab: markup, notation: markup }),
  );
  const staysText = async (where) => {
    assert.equal(await page.locator("img").count(), 0, where);
    // The view of Rust has only its first lines.
    assert.ok(where === "rust" || (await page.textContent("#results")).includes(markup.slice(0, 18)), where);
  };
  for (const tab of ["problems", "diagrams", "table", "rewritten", "parse", "sentences", "rust"]) {
    await openTab(page, tab);
    await staysText(tab);
  }
  for (const fields of [{ grammar: "S -> a", options: `'${markup}'` }, { grammar: `pub s = ${markup}` }]) {
    await page.evaluate(
      (address) =>
        new Promise((done) => {
          addEventListener("hashchange", done, { once: true });
          location.href = address;
        }),
      link(fields),
    );
    await settled(page);
    await staysText(fields.grammar);
  }
});

test("a diagnostic is underlined at its place, even after an emoji, and the last view stays", async (t) => {
  const page = await open(t, link({ grammar: 'pub s = "😀" t;\nt = "x";', tab: "table" }));
  await paste(page, 'pub s = "😀" typo;\nt = "x";');
  await settled(page);
  assert.equal(await text(page, ".cm-lintRange-error"), "typo");
  assert.match(await text(page, "#diagnostics"), /error E\d+ line 1: .*`typo`/);
  assert.equal(await page.locator(".stale #sets").count(), 1);
  await page.click("#summary a");
  await settled(page);
  assert.match(await text(page, "#view"), /grammar:1:13/);
});

test("options that are left from an example do not hide a pasted grammar", async (t) => {
  const page = await open(t, link({ grammar: "S -> { num }", options: "--ebnf --token num=[0-9]" }));
  await paste(page, 'pub s = "a";');
  await settled(page);
  assert.equal(await text(page, ".badge"), "LL(1) as written");
  assert.match(await text(page, "#notice"), /^Not used: `--token num/);
});

test("a sentence can be parsed, and the Rust can be saved", async (t) => {
  const page = await open(t, link({ grammar: "S -> a S b | c", tab: "sentences" }));
  const sentences = await page.locator(".sentences button").allTextContents();
  assert.ok(sentences.length > 1);
  for (const sentence of sentences) {
    const depth = sentence.split("a").length - 1;
    assert.equal(sentence, `${"a ".repeat(depth)}c${" b".repeat(depth)}`);
  }
  await page.locator(".sentences button").last().click();
  await settled(page);
  await page.click("#last");
  assert.equal(await text(page, "#action"), "accept");

  await openTab(page, "rust");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.match(readFileSync(await download.path(), "utf8"), /pub fn parse/);
});

test("every example has a verdict and fits a phone, and its input parses", async (t) => {
  const page = await open(t, PAGE, { width: 390, height: 800 });
  const titles = (await page.locator("#example option").allTextContents()).slice(1);
  for (const title of titles.reverse()) {
    await page.selectOption("#example", title);
    const isAmbiguous = /Ambiguous|dangling/.test(title);
    await openTab(page, "problems");
    assert.equal(await page.locator("#diagnostics li").count(), Number(isAmbiguous), title);
    assert.equal(await page.locator(".ambiguity svg").count(), isAmbiguous ? 2 : 0, title);
    if (isAmbiguous) await page.getByLabel("Look ahead").check();
    await openTab(page, "parse");
    await page.click("#last");
    assert.equal(await text(page, "#action"), "accept", title);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), title);
  }
});

test("Back returns from an example to the grammar before it", async (t) => {
  const page = await open(t, link({ grammar: "Mine -> a" }));
  await page.selectOption("#example", "JSON");
  await page.getByText("starts at value").waitFor();
  await page.goBack();
  await page.getByText("starts at Mine").waitFor();
  assert.equal(await grammarOf(page), "Mine -> a");
});

test("a slow grammar is given up for the next one", async (t) => {
  const page = await open(t, link({ grammar: "S -> a" }));
  const [slowWorker] = page.workers();
  const rule = (_, at) => `R${at} -> R${(at + 1) % 400} x${at % 7} | R${(at + 7) % 400} R${at} | y${at}`;
  await paste(page, Array.from({ length: 400 }, rule).join("\n"));
  await page.waitForURL(/R399/);
  const stopped = slowWorker.waitForEvent("close");
  await paste(page, "Quick -> a");
  await stopped;
  await settled(page);
  assert.match(await text(page, "#summary"), /starts at Quick/);
});
