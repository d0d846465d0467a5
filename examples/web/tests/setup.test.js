// Setting up a game: boards, patterns, puzzles, the editor, pasted diagrams and links.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { askNative } from "./native.js";
import {
  clickMoves,
  hash,
  hole,
  openTab,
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

async function assertSolvable(page) {
  await search(page, "Any solution");
  await page.locator(".verdict").waitFor();
  await stepToEnd(page);
  assert.match(await text(page, "#status"), /^Solved/, await hash(page));
  await openTab(page, "New game");
}

async function paste(page, diagram) {
  await page.getByLabel("Or paste a diagram").fill(diagram);
  await press(page, "Read it");
  await shows(page, "#paste-note", /./);
  return text(page, "#paste-note");
}

test("every board on offer starts from a position that can be won", () =>
  site.visit("#board=triangle:4&vacate=a2", async (page) => {
    const boards = {
      English: 33,
      Triangle: 15,
      French: 37,
      Wiegleb: 45,
      Hexagon: 37,
      Rhombus: 36,
      Rectangle: 36,
      Diamond: 41,
    };
    for (const [name, holes] of Object.entries(boards)) {
      await page.locator("#usual-boards, #boards").getByText(name).click();
      await shows(page, "#title", new RegExp(name, "i"));
      assert.equal((await pegs(page)).length, holes - 1);
      await assertSolvable(page);
    }
  }));

test("every classic pattern has its pegs, and can be won in the centre", () =>
  site.visit("", async (page) => {
    const patterns = { Cross: 6, Plus: 9, Fireplace: 11, Pyramid: 16, Arrow: 17, Diamond: 24 };
    for (const [name, count] of Object.entries(patterns)) {
      await page.locator("#patterns").getByText(name).click();
      assert.deepEqual([await text(page, "#title"), (await pegs(page)).length], [name, count]);
      await assertSolvable(page);
      assert.deepEqual(await pegs(page), ["d4"]);
    }
  }));

test("a board has sizes, and a square one has diagonal jumps", () =>
  site.visit("#board=rectangle:4x4&vacate=c3", async (page) => {
    await clickMoves(page, "a1-c3");
    assert.equal(await text(page, "#move-count"), "0");
    await page.getByLabel("Diagonal jumps").check();
    await clickMoves(page, "a1-c3");
    assert.equal(await hash(page), "#board=rectangle:4x4+diagonals&vacate=c3&moves=a1-c3");
    await page.getByLabel("Height").selectOption("6");
    await shows(page, "#title", "4 × 6 rectangle");
    assert.match(await hash(page), /diagonals/);
    await press(page, "Triangle");
    await shows(page, "#title", "15-hole");
    assert(await page.getByLabel("Diagonal jumps").isDisabled());
    await page.locator("#side").selectOption("7");
    await shows(page, "#title", "28-hole");
    await assertSolvable(page);
  }));

test("a seeded puzzle is the native one, and a bad seed is refused", () =>
  site.visit("", async (page) => {
    await page.getByLabel("Seed").fill("1e3");
    await press(page, "Make");
    await shows(page, "#notice", "a seed is a whole number");
    await page.getByLabel("Seed").fill("2008");
    await press(page, "Make");
    await shows(page, "#title", "Puzzle 2008");
    const [{ game }] = askNative([
      ["puzzle", { board: "english", pegs: 12, seed: "2008", limits: {} }],
    ]);
    assert.equal((await pegs(page)).join(), game.pegs);
    await assertSolvable(page);
  }));

test("holes, pegs and the finish are edited, and Back undoes an edit", () =>
  site.visit("#board=rectangle:2x1&pegs=a1", async (page) => {
    await openTab(page, "Edit");
    await press(page, "Pegs");
    await hole(page, "b1").click();
    await press(page, "Holes");
    await press(page, "no hole, column 0, row 1");
    assert.equal(await hash(page), "#board=rectangle:3x1&vacate=a1");
    await page.keyboard.press("Enter");
    assert.equal(
      await hash(page),
      "#board=rectangle:2x1&vacate=",
      "the focus stays on the new hole",
    );
    await page.goBack();
    await shows(page, "#title", "3 × 1");
    await press(page, "Finish");
    await hole(page, "a1").click();
    await press(page, "Invert");
    assert.equal(await hash(page), "#board=rectangle:3x1&pegs=a1&finish=a1");
    await press(page, "Invert");
    await press(page, "Done");
    await clickMoves(page, "c1-a1");
    assert.equal(await text(page, "#status"), "Solved in 1 move!");
  }));

test("the last hole cannot be removed", () =>
  site.visit("#board=rectangle:1x1&pegs=", async (page) => {
    await openTab(page, "Edit");
    await press(page, "Holes");
    await hole(page, "a1").click();
    assert.match(await text(page, "#notice"), /cannot be changed.*hole/);
  }));

test("a diagram is read, with its doubts, and with symbols of its own", () =>
  site.visit("", async (page) => {
    await openTab(page, "Edit");
    await paste(page, "    o\n   X X\n  X X X\n X X X X\nX X X X X");
    assert.equal(await hash(page), "#board=triangle:5&vacate=a1");
    await paste(page, "X X X\nX   X\nX X X");
    assert.match(await text(page, "#notice"), /the blank at b2 was read as no hole/);
    assert.match(await paste(page, "p p e\np p p"), /line 1/i);
    await page.getByLabel("Symbols").fill("pe");
    await paste(page, "p p e\np p p");
    assert.equal(await hash(page), "#board=rectangle:3x2&vacate=c1");
  }));

test("a bad paste gets a message, and stays text", () =>
  site.visit("#board=triangle:5&vacate=a1", async (page) => {
    await openTab(page, "Edit");
    assert.match(await paste(page, '{"board": "<b id=bold>T5</b>"}'), /<b id=bold>/);
    assert.equal(await page.locator("#bold").count(), 0);
    assert.match(await paste(page, "just some words"), /line 1/i);
    assert.match(await paste(page, `o${"X".repeat(29)}\n`.repeat(30)), /900 holes.*at most 512/);
    assert.match(await paste(page, '{"board": "square:32768", "vacate": ["a1"]}'), /at most 512/);
    assert.equal(await hash(page), "#board=triangle:5&vacate=a1");
  }));

test("a copied link reopens the game, moves and all", async () => {
  let link, position;
  await site.visit(
    "",
    async (page) => {
      await page.getByLabel("Diagonal jumps").check();
      await clickMoves(page, "d2-d4,f5-d3");
      await press(page, "Copy link");
      await shows(page, "#share", "Copied");
      [link, position] = [
        await page.evaluate(() => navigator.clipboard.readText()),
        await pegs(page),
      ];
    },
    { permissions: ["clipboard-read", "clipboard-write"] },
  );
  assert.equal(link, `${site.url}#board=english+diagonals&vacate=d4&finish=d4&moves=d2-d4,f5-d3`);
  await site.visit(new URL(link).hash, async (page) => {
    assert.deepEqual(await pegs(page), position);
    assert(await page.getByLabel("Diagonal jumps").isChecked());
    await press(page, "Restart");
    assert.equal((await pegs(page)).length, 32);
  });
});

test("the links of earlier releases open as they were written", async () => {
  for (const [link, pegCount, goal] of [
    ["#board=english&vacate=d4&finish=d4&moves=d2-d4,f3-d3", 30, "one peg on d4"],
    ["#board=english+diagonals&pegs=d2,c3,d3,e3,d4,d5", 6, "anywhere, with diagonal jumps"],
    ["#board=triangle:5&vacate=a1&finish=a1,c5&moves=a3-a1", 13, "a1 and c5"],
    ["#board=square:a1-c1,b2&pegs=a1,b1", 2, "one peg anywhere"],
  ]) {
    await site.visit(link, async (page) => {
      assert.deepEqual([await hash(page), (await pegs(page)).length], [link, pegCount]);
      assert((await text(page, "#goal")).endsWith(goal), await text(page, "#goal"));
    });
  }
});

test("a link with only a board opens its usual start", () =>
  site.visit("#board=T6", async (page) => {
    await shows(page, "#title", "21-hole triangle");
    assert.equal((await pegs(page)).length, 20);
  }));

test("a bad link gets a message, and the page still plays", () =>
  site.visit("#board=<b%20id=bold>&vacate=a1", async (page) => {
    assert.match(await text(page, "#notice"), /This link cannot be opened/);
    const links = {
      "board=%3Cb%20id%3Dbold%3E&vacate=a1": '"<b id=bold>"',
      "board=english&vacate=a1": "a1 is not",
      "board=english&vacate=d4&pegs=d3": "not both",
      "board=english&finish=d4": "needs one of",
      "board=english&vacate=d4&moves=d2-d4,d2-d4": "move 2",
      "board=english&vacate=d4&moves=d2": "move 1",
      "board=english&vacate=d4&vacate=d3": "twice",
      "board=english&vacate=d4&fnish=d4": '"fnish" is not one of',
      "board=T5+diagonals&vacate=a1": "diagonal",
      "board=T32768&vacate=a1": "at most 512",
      "board=T99999999999&vacate=a1": "32768",
      "board=square:a1,a60000&pegs=": "too wide",
      "board=%E0%A4": "stands for no character",
      "vacate=d4": "names no board",
      "construct=61": "from 4 to 60",
      "construct=2e1": "such as 20",
      "construct=20&vacate=z1": "z1",
    };
    for (const [link, message] of Object.entries(links)) {
      await page.evaluate(
        (link) =>
          new Promise((opened) => {
            addEventListener("hashchange", () => opened(), { once: true });
            location.hash = link;
          }),
        link,
      );
      const notice = await text(page, "#notice-text");
      assert(notice.includes(message), `${link}: ${notice}`);
      assert.equal(await page.locator("#bold").count(), 0);
    }
    await clickMoves(page, "d2-d4");
    assert.equal(await hash(page), "#board=english&vacate=d4&finish=d4&moves=d2-d4");
    assert(await page.locator("#notice").isHidden());
  }));
