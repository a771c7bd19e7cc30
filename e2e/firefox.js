// Opens Wabi in a Firefox that has no mathematics font. firefox_test.go gives the arguments.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import puppeteer from "puppeteer-core";

const [executablePath, base, scratch] = process.argv.slice(2);

// On Linux this leaves Firefox with the folder of Liberation alone, which has no MATH table.
const fontConfig = `${scratch}/fonts.conf`;
if (process.platform === "linux") {
  const serif = execFileSync("fc-match", ["--format=%{file}", "Liberation Serif"], { encoding: "utf8" });
  const folders = `<dir>${dirname(serif)}</dir><cachedir>${scratch}/fonts</cachedir>`;
  await writeFile(fontConfig, `<fontconfig>${folders}</fontconfig>`);
}

const patience = 60_000;
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  env: { ...process.env, FONTCONFIG_FILE: fontConfig },
  timeout: patience,
});
const page = await browser.newPage();
const errors = [];
page.setDefaultTimeout(patience);
page.on("pageerror", (error) => errors.push(String(error)));
page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

async function visit(path, selector) {
  await page.goto(base + path);
  await page.waitForSelector(selector, { visible: true });
}

function sees(selector, text) {
  return page.waitForFunction(
    (s, t) => document.querySelector(s)?.textContent.includes(t),
    {},
    selector,
    text,
  );
}

/** Measures in ems how far each subscript hangs below its base, and the space around each equals sign. */
async function measureFormulas() {
  await document.fonts.ready;
  const box = (element) => element.getBoundingClientRect();
  const em = (element) => Number.parseFloat(getComputedStyle(element).fontSize);
  const drop = (sub) => (box(sub.children[1]).bottom - box(sub.children[0]).bottom) / em(sub);
  const space = (sign) => {
    const range = new Range();
    range.selectNodeContents(sign);
    return (box(sign.parentElement).width - box(range).width) / em(sign);
  };
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
  return {
    drops: shown("msub").map(drop),
    spaces: shown("math > mo:only-child")
      .filter((sign) => sign.textContent === "=")
      .map(space),
  };
}

async function checkSubscripts(where) {
  const malformed = await page.$$eval("msub, msup, mfrac, mover, munder", (all) =>
    all.filter((e) => e.children.length !== 2).map((e) => e.outerHTML),
  );
  assert.deepEqual(malformed, [], `${where} has malformed formulas`);
  const { drops } = await page.evaluate(measureFormulas);
  assert.ok(drops.length > 0, `${where} has no subscript`);
  assert.ok(
    Math.min(...drops) > 0.12,
    `${where} has a subscript only ${Math.min(...drops)} em below its base`,
  );
}

async function openPages() {
  await visit("/", "#results [data-figure=quotient] svg");
  for (const tab of ["bisimulation", "language", "reduce", "compare", "words", "check"]) {
    await page.click(`#tab-${tab}`);
    await page.waitForSelector(`#results [data-tab=${tab}] .picture svg`);
    await checkSubscripts(tab);
  }
  const menu = await page.$eval("#semiring", (select) => select.textContent);
  if (process.platform === "linux")
    assert.match(menu, /R\+ nonnegative/, "the menu has signs that no font has");
  await visit("/guide", "main h1");
  await checkSubscripts("the guide");
  await visit("/examples", "main h1");
  await checkSubscripts("the gallery");
}

async function draw() {
  await visit("/", ".canvas-surface");
  await page.click("#new");
  await page.waitForFunction(() => !document.querySelector(".canvas .state"));
  const { x, y } = await (await page.$(".canvas-surface")).boundingBox();
  for (const across of [120, 320]) await page.mouse.click(x + across, y + 250, { count: 2 });
  await sees("[data-verdict]", "The 2 states fall into 1 class");
  const [from, to] = await Promise.all(
    (await page.$$(".canvas .state .outline")).map((e) => e.boundingBox()),
  );
  await page.mouse.move(from.x + 1, from.y + from.height / 2);
  await page.mouse.down();
  await page.mouse.move(to.x + to.width / 2, to.y + to.height / 2, { steps: 5 });
  await page.mouse.up();
  await page.waitForSelector(".canvas-field input:focus");
  await page.keyboard.type("a, 1/2\n");
  await sees("[data-verdict]", "The 2 states are not bisimilar");
  await sees("#results .figure .arrow", "a, 1/2");
  await checkSubscripts("the drawing's result");
}

async function present() {
  await visit("/?example=figure-4", "#results .picture svg");
  // Full screen would replace the projector's size with the screen's.
  await page.evaluate(() => {
    document.documentElement.requestFullscreen = undefined;
  });
  for (const id of ["teach", "present", "larger", "larger", "tab-language"]) await page.click(`#${id}`);
  await page.waitForSelector("[data-tab=language] #step-through");
  await page.click("#step-through");
  await sees(".stepper h2", "step 1");
  await page.click("#widen");
  for (let step = 1; step <= 5; step++) {
    await sees(".stepper h2", `step ${step}`);
    await page.waitForSelector(".stage svg");
    const { spaces } = await page.evaluate(measureFormulas);
    assert.ok(spaces.length > 0 && Math.min(...spaces) > 0.4, `the spaces around = are ${spaces} em`);
    const hidden = await page.$eval("#results", (pane) => pane.scrollHeight - pane.clientHeight);
    assert.equal(hidden, 0, `step ${step} overflows`);
    await page.click("#step-next");
  }
}

try {
  await page.setViewport({ width: 1024, height: 768 });
  await openPages();
  await draw();
  await present();
  assert.deepEqual(errors, []);
} finally {
  await browser.close();
}
