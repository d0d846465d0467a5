// Seeded games that can be won after every jump. The solver makes them, with no hints.

import assert from "node:assert/strict";
import { askNative } from "./native.js";
import { jumpsOf } from "./support.js";

/** The random jumps that a game tries, before it follows the solution that it knows. */
const TRIES = 3;

/** Park and Miller's generator, of whole numbers below a bound. */
function randomFrom(seed) {
  let state = 1 + (((seed + 1) * 2_654_435_761) % 2_147_483_646);
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
}

const after = (start, played) => ({ ...start, moves: played.join(",") });

function solution(game, positions) {
  const [{ moves }] = askNative([["solve", { game, aim: "any", limits: { positions } }]]);
  return moves === undefined ? undefined : jumpsOf(moves).map((ends) => ends.join("-"));
}

/**
 * The jumps of a game. A random jump is kept if the solver then wins within `positions`,
 * so the more of those, the harder the game's positions are.
 */
export function winnableGame(start, seed, positions) {
  const [random, played] = [randomFrom(seed), []];
  let known = solution(start);
  while (known.length) {
    const [{ jumps }] = askNative([["view", { game: after(start, played) }]]);
    for (let tries = 0; tries < TRIES && jumps.length; tries++) {
      const [{ text }] = jumps.splice(random(jumps.length), 1);
      const rest =
        text === known[0] ? known.slice(1) : solution(after(start, [...played, text]), positions);
      if (!rest) continue;
      known = [text, ...rest];
      break;
    }
    played.push(known.shift());
  }
  assert.equal(askNative([["view", { game: after(start, played) }]])[0].status, "won");
  return played;
}
