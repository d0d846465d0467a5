// The best that can be made of a game that is lost: another finish, or the fewest pegs.

import { notify } from "./dom.js";
import { LIMITS } from "./hints.js";
import { Searcher } from "./searcher.js";
import { sentence } from "./words.js";

/** @import { Game } from "./game.js" */
/** @import { Solved, View } from "./types.js" */

/**
 * `end` is the game after `moves`. It is proven if no game leaves fewer pegs.
 * @typedef {{moves: string, end: View, isProven: boolean}} Ending
 */

/** A short search has something to offer at once, and a long one may then better it. */
const MILLISECONDS = [500, LIMITS.milliseconds];

export class EndingFinder {
  /** @type {Ending | undefined} The best so far, for the position on show. */
  best;
  /** @type {"idle" | "searching" | "done"} */
  state = "idle";
  #searcher = new Searcher();

  /**
   * @param {Game} game
   * @param {() => void} onFound
   */
  constructor(game, onFound) {
    this.game = game;
    this.onFound = onFound;
  }

  clear() {
    this.#searcher.cancel();
    this.best = undefined;
    this.state = "idle";
  }

  /** Starts the search, unless it has been started for this position. */
  async find() {
    if (this.state !== "idle") return;
    this.state = "searching";
    try {
      for (const milliseconds of MILLISECONDS) {
        const limits = { ...LIMITS, milliseconds };
        const fields = { game: this.game.view.game, aim: "fewest-left", limits };
        const found = await this.#searcher.run("solve", fields);
        if (!found) return;
        if (found.status === "solved") this.#keep(found);
        if (this.best?.isProven) break;
        this.onFound();
        if (this.state !== "searching") return;
      }
    } catch (error) {
      notify(sentence(error, "The best ending cannot be found"));
    }
    this.state = "done";
    this.onFound();
  }

  /** @param {Solved} found */
  #keep({ moves, pegsLeft, limit }) {
    if (this.best && this.best.end.pegs.length < pegsLeft) return;
    this.best = { moves, end: this.game.viewAfter(moves), isProven: limit === null };
  }
}
