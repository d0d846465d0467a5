// The person with a real board and a phone: entering a position, and following Hint.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { askNative } from "./native.js";
import { clickMoves, hash, hole, pegs, press, search, shows, startSite, text } from "./support.js";

const site = await startSite();
after(() => site.close());

const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

/** Nine of its jumps are soon shown to win, and another takes very long to decide. */
const SLOW = "#board=wiegleb&vacate=c5,b6,c6,d6,e7,f7,d9&finish=e5";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const hinted = (page) => page.locator(".arrow.next").getAttribute("data-jump");

/** Touches the screen where something is. Unlike `locator.tap`, this cannot scroll to it. */
async function touch(page, target) {
  const { x, y, width, height } = await target.boundingBox();
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  await assertOnScreen(page);
}

async function assertOnScreen(page) {
  assert.deepEqual(await page.evaluate(() => [scrollX, scrollY]), [0, 0]);
  for (const id of ["#board", "#standing", "#enter", "#hint"]) {
    const { x, y, width, height } = await page.locator(id).boundingBox();
    assert(x >= 0 && y >= 0 && x + width <= 375 && y + height <= 667, `${id} is off the screen`);
  }
}

/** Taps "Play it" until the game is over, and gives each jump with the words for it. */
async function followHints(page) {
  const steps = [];
  for (;;) {
    await shows(page, "#status", /^Jump the|^Solved|^No more|cannot/);
    const words = await text(page, "#status");
    if (!words.startsWith("Jump")) return steps;
    steps.push({ jump: await hinted(page), words, detail: await text(page, "#detail") });
    await touch(page, button(page, "Play it"));
  }
}

/** The way that a jump goes, worked out from the names of its holes. */
function wayOf(jump, isTriangle) {
  const [from, to] = jump.split("-");
  const down = Math.sign(to[1] - from[1]);
  const right = Math.sign(
    2 * (to.charCodeAt(0) - from.charCodeAt(0)) - (isTriangle ? 2 * down : 0),
  );
  const ways = [["up", "", "down"][down + 1], ["left", "", "right"][right + 1]];
  return ways.filter(Boolean).join(" and to the ");
}

/** Lets no worker start, so that a hint can come only from what the page knows. */
const withoutWorkers = (page) => page.evaluate(() => (window.Worker = class {}));

for (const [name, board, entered] of [
  ["Triangle", "triangle:5", "a1,b2,a3,a4,b4,c4,d4,a5,b5,c5,d5,e5"],
  // It can be won, but not on d4, where the English board's usual game ends.
  ["English", "english", "d1,d2,c3,d3,e3,f3,b4,c4,e4,c5,d5,e5,c6,d6"],
]) {
  test(`${name}: three taps give a hint, and hints lead to one peg, with no scrolling`, () =>
    site.visit(
      "",
      async (page) => {
        await touch(page, button(page, name));
        await touch(page, button(page, "This is my position"));
        for (const peg of entered.split(",")) await touch(page, hole(page, peg));
        assert.equal((await pegs(page)).join(), entered);
        await touch(page, button(page, "Hint"));

        const steps = await followHints(page);
        const game = { board, pegs: entered, moves: steps.map(({ jump }) => jump).join() };
        const [end] = askNative([["view", { game }]]);
        assert.deepEqual([end.status, (await pegs(page)).length], ["won", 1]);
        assert.notDeepEqual([board, await pegs(page)], ["english", ["d4"]]);
        for (const { jump, words } of steps) {
          const way = wayOf(jump, name === "Triangle");
          assert.match(words, new RegExp(`^Jump the (marked|same) peg ${way}\\.$`), jump);
        }
      },
      PHONE,
    ));
}

test("the same is done by keys alone", () =>
  site.visit("", async (page) => {
    const focused = () =>
      page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    const choose = async (label, key = "Tab") => {
      for (let tabs = 0; !(await focused()).startsWith(label); tabs++) {
        assert(tabs < 12, `${key} does not reach ${label}`);
        await page.keyboard.press(key);
      }
      await page.keyboard.press("Enter");
    };
    await choose("Triangle");
    await choose("This is my position");
    await choose("a1, empty", "Shift+Tab");
    await choose("a2, empty", "ArrowDown");
    await page.keyboard.press("ArrowDown");
    await choose("b3, empty", "ArrowRight");
    await choose("Hint");
    for (let left = 3; left > 1; left--) {
      await shows(page, "#hint", "Play it");
      await page.keyboard.press("Enter");
    }
    assert.match(await text(page, "#status"), /^Solved/);
  }));

test("an entered position drops the old finish, and keeps one that is chosen", () =>
  site.visit("#board=english&vacate=d4&finish=d4&moves=d2-d4", async (page) => {
    await press(page, "This is my position");
    assert.equal(await hash(page), "#board=english&vacate=d2,d3", "a game under way is kept");
    await press(page, "Set finish");
    await hole(page, "d1").click();
    await hole(page, "c1").click();
    assert.equal(await hash(page), "#board=english&vacate=c1,d2,d3&finish=d1");
    await press(page, "Set finish");
    await press(page, "Finish anywhere");
    assert.equal(await text(page, "#goal"), "Leave one peg anywhere");
    await press(page, "Clear");
    assert.equal(await button(page, "Hint").getAttribute("aria-disabled"), "true");
  }));

test("where the finish is impossible, another is offered", () =>
  site.visit(
    "#board=triangle:5&vacate=b3&finish=b3",
    async (page) => {
      await touch(page, button(page, "Hint"));
      await shows(page, "#status", "This game cannot end on b3. It can end on c5.");
      assert.equal(await page.locator(".offered").getAttribute("data-hole"), "c5");
      await touch(page, button(page, "Finish on c5"));
      await followHints(page);
      assert.match(await text(page, "#status"), /^Solved/);
      assert.deepEqual(await pegs(page), ["c5"]);
    },
    PHONE,
  ));

test("a lost game shows its colours, says how few pegs can be left, and offers that game", () =>
  site.visit(
    "#board=french&vacate=d4",
    async (page) => {
      await touch(page, button(page, "Hint"));
      await shows(page, "#status", "This game cannot be won. At best, 2 pegs will be left.");
      await shows(page, "#detail", /^[^.]*12, 12 and 12 stay all even or all odd[^.]*\.$/);
      await assertOnScreen(page);
      for (const [colour, letter] of ["A", "B", "C"].entries()) {
        const letters = await page.locator(`.full.colour-${colour}`).allTextContents();
        assert.equal(letters.join(""), letter.repeat(12));
      }
      await touch(page, button(page, "Play for 2 pegs"));
      assert.equal(await page.locator(".proved").count(), 0);
      assert.equal((await followHints(page)).length, 34);
      assert.equal(await text(page, "#status"), "No more jumps, with 2 pegs left.");
    },
    PHONE,
  ));

test("hints follow the player's own jumps, and a mistake can be undone", () =>
  site.visit("#board=triangle:5&vacate=a1", async (page) => {
    await press(page, "Hint");
    await clickMoves(page, "a3-a1,c3-a3,c5-c3");
    await shows(page, "#status", "This game cannot be won.");
    await press(page, "Undo the mistake");
    const jump = await hinted(page);
    await hole(page, jump.split("-")[1]).click();
    assert((await hash(page)).endsWith(jump.split("-")[1]), "a tap on the arrow's hole plays it");
    await shows(page, "#hint", "Play it");
    await press(page, "Hide hints");
    assert.equal(await page.locator(".arrow").count(), 0);
    assert.equal(await text(page, "#hint"), "Hint");
  }));

test("the triangle shows the numbers 1 to 15, and its moves and proofs use them", () =>
  site.visit("#board=triangle:5&vacate=a1&finish=a1&moves=a3-a1", async (page) => {
    await page.getByLabel("Numbers").check();
    const numbers = Array.from({ length: 15 }, (_, index) => String(index + 1));
    assert.deepEqual(await page.locator(".hole").allTextContents(), numbers);
    assert.equal(await text(page, "#moves"), "4-1");
    assert.equal(await text(page, "#status"), "4-1, 13 pegs left.");
    assert.equal(await text(page, "#goal"), "Leave one peg on 1");
    await press(page, "Hint");
    await shows(page, "#detail", /^From \d+ over \d+ to \d+\.$/);
    assert.match(await hash(page), /moves=a3-a1$/, "a link has names");

    await page.goto(`${site.url}#board=triangle:5&vacate=a1&finish=a2`);
    await page.reload();
    await press(page, "Hint");
    await press(page, "Why?");
    assert.match(await text(page, "#proof"), /from\sa\svacancy\sat\s1\sto\sone\speg\son\s2\./);
    await press(page, "Close");
    await press(page, "English");
    assert(await page.getByLabel("Numbers").isHidden());
    assert.equal(await text(page, "#goal"), "Leave one peg on d4");
  }));

test("wins are marked, and Hint has one, while other jumps are still being tried", () =>
  site.visit(SLOW, async (page) => {
    await page.getByLabel("Mark winning jumps").check();
    await page.locator(".arrow.wins").nth(8).waitFor({ state: "attached" });
    await press(page, "Hint");
    assert.equal(await text(page, "#hint"), "Play it");
    assert.match(await text(page, "#hint-note"), /Trying the other jumps/);
  }));

test("if the hints have no verdict, the search for an ending gives one", async () => {
  for (const [link, status] of [
    ["#board=french&vacate=d4", "This game cannot be won. At best, 2 pegs will be left."],
    ["#board=english&vacate=d4", "Jump the marked peg"],
    ["#board=triangle:5&vacate=b3&finish=b3", "Looking for a win…"],
  ]) {
    await site.visit(link, async (page) => {
      await page.evaluate(() => {
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
          if (!message.request.startsWith('{"hints"')) post.call(this, message);
        };
      });
      await press(page, "Hint");
      await shows(page, "#hint", /Play for 2 pegs|Play it|Finish on c5/);
      await shows(page, "#status", status);
    });
  }
});

test("a line from Solve or from a puzzle gives hints with no search", async () => {
  const assertWinsByHints = async (page) => {
    await withoutWorkers(page);
    await press(page, "Hint");
    while ((await text(page, "#hint")) === "Play it") await press(page, "Play it");
    assert.match(await text(page, "#status"), /^Solved/);
  };
  await site.visit(SLOW, async (page) => {
    await search(page, "Any solution");
    await shows(page, "#result", "A solution");
    await assertWinsByHints(page);
  });
  await site.visit("", async (page) => {
    await press(page, "Make");
    await shows(page, "#title", "Puzzle");
    assert.equal(
      await page.locator(".arrow, #moves li").count(),
      0,
      "the solution is not given away",
    );
    await assertWinsByHints(page);
  });
});
