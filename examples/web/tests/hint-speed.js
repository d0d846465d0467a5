// Prints how long the page takes to show a winning jump, along seeded winnable games.
// It is no test, since a time depends on the machine. Run it after `.ci/web`.
// Its argument is the number of games on each board.

import assert from "node:assert/strict";
import { loadavg } from "node:os";
import { winnableGame } from "./games.js";
import { hash, jumpsOf, startSite } from "./support.js";

const GAMES = Number(process.argv[2] ?? 10);
const STARTS = [
  { board: "english", vacate: "d4", finish: "d4" },
  { board: "french", vacate: "d3" },
  { board: "wiegleb", vacate: "e5", finish: "e5" },
];

/** What the solver may search to keep a random jump, in even games and in odd ones. */
const EFFORTS = [100_000, 3_000_000];

/** Of so many positions, one is also asked about on a fresh page, which remembers nothing. */
const FRESH_EVERY = 5;

/** In the page: clicks, and gives the milliseconds from the last click to the frame with a hint. */
async function timeHint(selectors) {
  let start;
  for (const selector of selectors) {
    start = performance.now();
    document.querySelector(selector).click();
  }
  do {
    await new Promise(requestAnimationFrame);
    const status = document.querySelector("#status").textContent;
    if (/cannot|could not/.test(status)) throw new Error(`${location.hash}: ${status}`);
  } while (!document.querySelector(".arrow.next"));
  return performance.now() - start;
}

/** The processor time of the pages and their workers, in milliseconds. */
async function processorTime(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  return 1000 * renderers.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** Opens a game, taps Hint, and plays some jumps. It gives the times of each hint. */
async function timeGame(game, jumps) {
  const link = `#${Object.entries(game)
    .map((field) => field.join("="))
    .join("&")}`;
  const holesOf = (jump) => jump.split("-").map((name) => `[data-hole="${name}"]`);
  const times = [];
  await site.visit(link, async (page) => {
    const session = await page.context().browser().newBrowserCDPSession();
    for (const clicks of [["#hint"], ...jumps.map(holesOf)]) {
      const before = await processorTime(session);
      const wall = await page.evaluate(timeHint, clicks);
      times.push({ wall, processor: (await processorTime(session)) - before });
    }
    const moves = new URLSearchParams((await hash(page)).slice(1)).get("moves") ?? "";
    assert.deepEqual(jumpsOf(moves), jumpsOf([game.moves, ...jumps].join()));
    await session.detach();
  });
  return times;
}

function report(name, times) {
  const figures = (kind) => {
    const sorted = times.map((time) => Math.round(time[kind])).sort((a, b) => a - b);
    return `median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms`;
  };
  console.log(
    `${name}, ${times.length} hints: ${figures("wall")}; processor ${figures("processor")}`,
  );
}

const site = await startSite();
for (const start of STARTS) {
  const [along, fresh] = [[], []];
  for (let seed = 0; seed < GAMES; seed++) {
    const jumps = winnableGame(start, seed, EFFORTS[seed % 2]);
    along.push(...(await timeGame(start, jumps.slice(0, -1))));
    for (let played = seed % FRESH_EVERY; played < jumps.length; played += FRESH_EVERY) {
      fresh.push(...(await timeGame({ ...start, moves: jumps.slice(0, played).join() }, [])));
    }
  }
  report(`${start.board}, along a game`, along);
  report(`${start.board}, on a fresh page`, fresh);
}
console.log(`load average ${loadavg()[1].toFixed(1)}`);
await site.close();
