// The Solve tab, and the construction.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  clickMoves,
  hash,
  pegs,
  press,
  search,
  shows,
  startSite,
  stepToEnd,
  text,
} from "./support.js";

const site = await startSite();
after(() => site.close());

/** No machine settles its fewest moves. */
const LONG = "#board=rectangle:9x9&vacate=e5&finish=e5";

test("the English central game is proven to take 18 moves, which win", () =>
  site.visit("", async (page) => {
    await search(page, "Fewest moves");
    await page.locator(".verdict").waitFor();
    assert.equal(await text(page, ".verdict h3"), "18 moves, proven fewest");
    await press(page, "Step");
    assert.equal(await text(page, "#peg-count"), "31");
    await stepToEnd(page);
    assert.equal(await text(page, "#status"), "Solved in 18 moves!");
    assert.deepEqual(await pegs(page), ["d4"]);
  }));

test("a solution from the middle of a game plays by itself", () =>
  site.visit("#board=english&pegs=d2,c3,d3,e3,d4,d5&finish=d4&moves=d3-b3", async (page) => {
    await search(page, "Any solution");
    await press(page, "Watch it play");
    await shows(page, "#status", "Solved");
    assert.deepEqual(await pegs(page), ["d4"]);
    assert.match(await hash(page), /moves=d3-b3/);
  }));

test("an impossible position has its weights on the board, and its proof behind Why?", () =>
  site.visit("#board=triangle:5&vacate=b3&finish=b3", async (page) => {
    await search(page, "Any solution");
    await shows(page, "#result", "Impossible");
    assert.match(await text(page, "#detail"), /^The numbers under the pegs add up to 5[^.]*\.$/);
    const weights = await page.locator(".proved .name").allTextContents();
    assert.equal(weights.join(" "), "-1 1 1 0 2 0 1 1 1 1 -1 1 0 1 -1");
    assert.equal(await page.locator(".tray .region").count(), 2);
    assert(await page.locator("#proof").isHidden());
    await press(page, "Why?");
    assert.match(await text(page, "#proof"), /Therefore no game leads from a vacancy at b3/);
    assert.match(await text(page, "#proof pre"), /-1 +1 +0 +1 +-1/);
    await page.keyboard.press("Escape");
    await press(page, "Hide hints");
    assert.equal(await page.locator(".proved, .tray .region, #why:visible").count(), 0);
  }));

test("the fewest pegs left, and the ways to win", async () => {
  await site.visit("#board=french&vacate=d4", async (page) => {
    await search(page, "Fewest pegs left");
    await shows(page, "#result", "2 pegs left, proven fewest");
    await stepToEnd(page);
    assert.equal(await text(page, "#status"), "No more jumps, with 2 pegs left.");
  });
  await site.visit("#board=triangle:5&vacate=a1", async (page) => {
    await search(page, "Ways to win");
    await page.locator(".verdict").waitFor();
    assert.equal(await text(page, ".verdict h3"), "29,760 solutions");
  });
});

test("a long search improves its bounds, and when stopped gives its best so far", () =>
  site.visit(LONG, async (page) => {
    await search(page, "Fewest moves");
    await shows(page, "#upper-bound", /\d/);
    const first = Number(await text(page, "#upper-bound"));
    await page.locator("#upper-bound", { hasNotText: String(first) }).waitFor();
    await press(page, "Stop");
    await page.locator(".verdict").waitFor();
    const verdict = await text(page, ".verdict");
    assert.match(verdict, /^\d+ moves, the best found.*cancelled.*at least \d+/);
    assert(parseInt(verdict) < first);
    await stepToEnd(page);
    assert.equal(await text(page, "#status"), `Solved in ${parseInt(verdict)} moves!`);
  }));

test("the board plays during a search, which ends it", () =>
  site.visit(LONG, async (page) => {
    await search(page, "Fewest moves");
    await shows(page, "#progress", "positions");
    const ended = page.workers()[0].waitForEvent("close");
    await clickMoves(page, "e3-e5");
    await ended;
    assert.equal(await text(page, "#peg-count"), "79");
    assert(await page.locator("#searching").isHidden());
    assert.equal(await text(page, "#result"), "");
  }));

test("a search stops even in a browser whose workers cannot see the signal", () =>
  site.visit(LONG, async (page) => {
    await page.evaluate(() => {
      const create = URL.createObjectURL;
      URL.createObjectURL = (blob) => `${create(blob)}-unknown`;
    });
    await search(page, "Fewest moves");
    await shows(page, "#upper-bound", /\d/);
    await press(page, "Stop");
    await page.locator(".verdict").waitFor();
    assert.equal(await text(page, ".verdict"), "UndecidedThe search was cancelled.");
  }));

test("the construction clears a triangle of side 60, with its purges coloured", () =>
  site.visit("", async (page) => {
    await page.getByRole("link", { name: "Construction" }).click();
    await page.locator("#triangle-side").fill("60");
    assert.match(await hash(page), /^#construct=60&vacate=/);
    assert.equal(await text(page, "#triangle-pegs"), "1829");
    const colours = await page
      .locator(".patch")
      .evaluateAll((patches) => patches.map((patch) => getComputedStyle(patch).stroke));
    const [, purges] = (await text(page, "#triangle-goal")).match(/(\d+) purges/);
    assert.equal(colours.length, Number(purges) + 1, "a patch for each purge, and the base board");
    assert(new Set(colours).size >= 3);
    await page.getByLabel("Jumps played").fill("1750");
    await page.getByLabel("Speed").fill("8");
    await press(page, "Watch");
    await shows(page, "#triangle-pegs", /^1$/);
    assert.equal((await page.locator("#triangle .pegs").getAttribute("d")).match(/M/g).length, 1);
    assert.equal(await page.locator(".patch:not(.cleared)").count(), 1);
  }));

test("the construction takes another vacancy, and refuses one that has no solution", () =>
  site.visit("#construct=10&vacate=a2", async (page) => {
    const vacate = async (name) => {
      await page.locator("#vacancy").fill(name);
      await press(page, "Set");
    };
    await vacate("a1");
    assert.match(await text(page, "#notice"), /No game from that vacancy/);
    assert.equal(await hash(page), "#construct=10&vacate=a2");
    await vacate("b2");
    assert.equal(await hash(page), "#construct=10&vacate=b2");
    assert(await page.locator("#notice").isHidden());
  }));
