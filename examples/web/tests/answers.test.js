// The libraries under WebAssembly: known answers, and the very replies that they give natively.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { askNative } from "./native.js";
import { ROOT, startSite } from "./support.js";

const site = await startSite();
after(() => site.close());

const CENTRAL = { board: "english", vacate: "d4", finish: "d4" };
const solve = (game, aim, limits = {}) => ["solve", { game, aim, limits }];
const count = (game) => ["count", { game, limits: {} }];

async function askBrowser(requests) {
  let replies;
  await site.visit("", async (page) => {
    replies = await page.evaluate(async (requests) => {
      const { Searcher } = await import("./js/searcher.js");
      const [searcher, replies] = [new Searcher({ remembers: true }), []];
      for (const [kind, fields] of requests) replies.push(await searcher.run(kind, fields));
      return replies;
    }, requests);
  });
  return replies;
}

/** The browser's replies, once they are found equal to the native ones and their moves replayed. */
async function askBoth(requests) {
  const [replies, native] = [await askBrowser(requests), askNative(requests)];
  requests.forEach((request, i) =>
    assert.deepEqual(replies[i], native[i], JSON.stringify(request)),
  );
  for (const [i, [, { game, aim }]] of requests.entries()) {
    const { moves, game: made, pegsLeft, moveCount } = replies[i];
    if (moves === undefined) continue;
    const [end] = askNative([["view", { game: { ...(game ?? made), moves } }]]);
    assert.equal(end.status, aim === "fewest-left" && pegsLeft > 1 ? "stuck" : "won", moves);
    if (game) assert.deepEqual([end.pegs.length, end.moves.length], [pegsLeft, moveCount]);
  }
  return replies;
}

test("the fewest moves and the counts of solutions on T5 and T6 are the known ones", async () => {
  const table = readFileSync(join(ROOT, "../../search/tests/all/triangles.tsv"), "utf8");
  const rows = table
    .split("\n")
    .filter((row) => row.startsWith("triangle"))
    .map((row) => row.split("\t"));
  assert(rows.length > 40);
  const games = rows.map(([board, vacate, finish]) => ({ board, vacate, finish }));
  const replies = await askBoth(
    games.flatMap((game) => [solve(game, "fewest-moves"), count(game)]),
  );
  rows.forEach(([, , , moves, solutions], i) => {
    const [best, counted] = replies.slice(2 * i);
    assert.deepEqual([best.moveCount, best.lowerBound, counted.count], [+moves, +moves, solutions]);
  });
});

test("the English central game takes 18 moves, and has more solutions than 32 bits hold", async () => {
  const [best, counted] = await askBoth([solve(CENTRAL, "fewest-moves"), count(CENTRAL)]);
  assert.deepEqual([best.moveCount, best.lowerBound], [18, 18]);
  assert.equal(counted.count, "40861647040079968");
});

test("boards of every size of bitboard and every lattice are solved alike", async () => {
  const replies = await askBoth([
    solve(CENTRAL, "any"),
    solve({ board: "french", vacate: "d3" }, "any"),
    solve({ board: "wiegleb", vacate: "e5", finish: "e5" }, "any"),
    solve({ board: "english+diagonals", vacate: "d4", finish: "c3" }, "any"),
    solve({ board: "hexagon:6", vacate: "a1,b1,c1,d1,e1" }, "any"),
    solve({ board: "rectangle:12x12", vacate: "a1,b1,c1,d1" }, "any"),
    solve({ board: "rectangle:18x15", vacate: "a1,b1,c1,d1" }, "any"),
    solve({ board: "triangle:30", vacate: "a1" }, "any"),
  ]);
  assert.deepEqual(new Set(replies.map(({ status }) => status)), new Set(["solved"]));
});

test("searches that a limit on positions cuts short have come equally far", async () => {
  const limits = { positions: 2_000_000 };
  const replies = await askBoth([
    solve({ board: "rectangle:9x9", vacate: "e5", finish: "e5" }, "fewest-moves", limits),
    solve({ board: "triangle:17", vacate: "a1" }, "fewest-moves", limits),
  ]);
  for (const { limit } of replies) assert.equal(limit, "the limit on positions was reached");
});

test("the French board cannot leave fewer than two pegs from its centre", async () => {
  const [ending] = await askBoth([solve({ board: "french", vacate: "d4" }, "fewest-left")]);
  assert.deepEqual([ending.pegsLeft, ending.limit], [2, null]);
});

test("proofs have the same words and marks", async () => {
  const replies = await askBoth([
    solve({ board: "french", vacate: "d4" }, "any"),
    solve({ board: "triangle:5", vacate: "b3", finish: "b3" }, "any"),
    solve({ board: "english", pegs: "c1,d1,d4,f4,g4" }, "any"),
    solve({ board: "english", pegs: "" }, "any"),
  ]);
  const kinds = replies.map(({ proof }) => proof.kind);
  assert.deepEqual(kinds, ["position-class", "exit-count", "cases", "peg-count"]);
});

test("a seed gives the same puzzle", async () => {
  const sizes = [
    ["english", 6],
    ["english", 16],
    ["english", 29],
    ["french+diagonals", 20],
    ["triangle:5", 14],
    ["hexagon:5", 45],
    ["rectangle:20x20", 200],
  ];
  const seeds = ["2008", "0", "4294967296", "18446744073709551615"];
  const puzzles = await askBoth(
    sizes.flatMap(([board, pegs]) =>
      seeds.map((seed) => ["puzzle", { board, pegs, seed, limits: {} }]),
    ),
  );
  assert.equal(puzzles[0].moves, "c6-c4, b4-d4, d1-d3, d4-d2, c2-e2");
  assert.notDeepEqual(puzzles[5], puzzles[6], "the high half of a seed counts");
});

test("hints and constructions are the same", async () => {
  // The fourth of these jumps loses the central game.
  const hints = (moves) => [
    "hints",
    { game: { ...CENTRAL, moves }, wanted: "every-jump", limits: {} },
  ];
  const [before, lost, ...plans] = await askBoth([
    hints("d2-d4,d5-d3,b4-d4"),
    hints("d2-d4,d5-d3,b4-d4,d3-d5"),
    ...[4, 20, 60].map((side) => ["construct", { side }]),
  ]);
  assert.equal(before.status, "solved");
  assert.equal(lost.status, "impossible");
  assert.deepEqual(
    plans.map(({ jumps }) => jumps.length),
    [8, 208, 1828],
  );
});

test("the limits on time and memory end a search as undecided", async () => {
  const game = { board: "wiegleb", vacate: "e5", finish: "e5" };
  const replies = await askBrowser([
    ["count", { game, limits: { milliseconds: 1 } }],
    ["count", { game, limits: { mebibytes: 4 } }],
    solve({ board: "triangle:5", vacate: "a1", finish: "b3" }, "any", { mebibytes: 8192 }),
    ["count", { game: { board: "triangle:5", vacate: "a1" }, limits: { mebibytes: 4096 } }],
  ]);
  assert.deepEqual(
    replies.map(({ limit, status, count }) => limit ?? count ?? status),
    ["the time limit was reached", "the memory limit was reached", "impossible", "29760"],
  );
});
