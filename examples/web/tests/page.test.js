// The page as a whole: its size, its fit on a phone, and its use with a screen reader.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { builtFiles, hole, openTab, press, search, shows, startSite } from "./support.js";

const site = await startSite();
after(() => site.close());

test("the download is under 750 kB compressed", (t) => {
  const bytes = [...builtFiles().values()].reduce((sum, file) => sum + gzipSync(file).length, 0);
  t.diagnostic(`${bytes} bytes with gzip`);
  assert(bytes < 750_000);
});

for (const [colorScheme, width] of [
  ["light", 320],
  ["dark", 375],
  ["light", 1280],
  ["dark", 1280],
]) {
  test(`every view fits ${width} pixels, and passes axe's checks in ${colorScheme}`, () =>
    site.visit(
      "#board=triangle:5&vacate=b3&finish=b3&moves=b5-b3",
      async (page) => {
        await page.evaluate(axe.source);
        const check = async (view) => {
          const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
          const found = violations.map(
            ({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`,
          );
          assert.deepEqual(found, [], view);
          const overflow = await page.evaluate(
            () =>
              Math.max(
                ...[...document.querySelectorAll("html, main")].map((box) => box.scrollWidth),
              ) - innerWidth,
          );
          assert(overflow <= 0, `${view} is ${overflow} pixels too wide`);
        };
        await page.getByLabel("Warn when lost").check();
        await shows(page, "#status", "no longer");
        await check("a new game");
        await search(page, "Any solution");
        await shows(page, "#result", "Impossible");
        await shows(page, "#hint", "Finish on");
        await check("a proof by weights");
        await press(page, "Why?");
        await check("a proof in full");
        await press(page, "Close");
        await page.locator("#hint").click();
        await page.getByLabel("Numbers").check();
        await shows(page, "#hint", "Play it");
        await check("a hint");
        await press(page, "This is my position");
        await press(page, "Fill");
        await hole(page, "a1").click();
        await press(page, "Set finish");
        await check("choosing a finish");
        await hole(page, "a2").click();
        await check("entering a position");
        await press(page, "Hint");
        await shows(page, "#detail", "colour");
        await check("a proof by colours");
        await openTab(page, "Edit");
        await press(page, "Holes");
        await check("the editor");
        await page.getByRole("link", { name: "Construction" }).click();
        await page.locator("#triangle").waitFor();
        await check("the construction");
      },
      { colorScheme, viewport: { width, height: 800 } },
    ));
}

test("each hole says what is in it and what it can do", () =>
  site.visit("#board=triangle:5&vacate=a1&finish=a1", async (page) => {
    const label = (name) => hole(page, name).getAttribute("aria-label");
    await page.getByLabel("Mark winning jumps").check();
    await shows(page, "#hint-note", "2 of 2 jumps still win");
    await hole(page, "a3").click();
    assert.deepEqual(await Promise.all(["a1", "a2", "a3"].map(label)), [
      "a1, empty, finish, jump here",
      "a2, peg",
      "a3, peg, can jump to a1 (wins)",
    ]);
    await page.reload();
    await shows(page, "#hint-note", "still win");
  }));
