// The game on show: a line of jumps, and how many of them have been played.

import { ask } from "./engine.js";

/** @import { Jump, Link, View } from "./types.js" */

/**
 * What changed: another game was set up or opened from the address, the player left the line, the
 * place in the line moved, or a solution became the rest of the line.
 * @typedef {"load" | "open" | "branch" | "seek" | "plan"} Change
 */

/** The winning lines that are kept for hints. */
const MAX_WINS = 8;

export class Game {
  /** @type {View} The position on show. */
  view;
  /** @type {View} The end of the line, with the jumps that can be redone. */
  line;
  /** @type {string | undefined} */
  name;
  /** Whether the line is a solution that a search found. */
  isPlanned = false;
  /** @type {View[]} The ends of the newest lines that win from this start, the newest first. */
  #wins = [];
  /** @type {((change: Change, before: View) => void)[]} */
  #listeners = [];

  /** @param {Link} link */
  constructor(link) {
    this.view = this.line = ask("view", { game: link });
  }

  /** The number of jumps played. */
  get place() {
    return this.view.played.length;
  }

  /** @returns {Jump | undefined} The jump that would be redone. */
  get next() {
    return this.line.played[this.place];
  }

  /** The moves of each line that is known to win from the start. */
  get knownLines() {
    return this.#wins.map(({ game }) => game.moves ?? "");
  }

  /** @returns {string | undefined} The next jump of such a line, if the game has kept to one. */
  get knownWin() {
    const { played } = this.view;
    const line = this.#wins.find((win) =>
      played.every(({ text }, i) => win.played[i]?.text === text),
    );
    return line?.played[this.place]?.text;
  }

  /** @param {(change: Change, before: View) => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  /**
   * @param {Link} link
   * @param {{name?: string, solution?: string, change?: "load" | "open"}} options The solution is
   *   from the start. It serves the hints, and is not shown.
   * @throws {Error} If the link is not a game, which leaves this one as it is.
   */
  load(link, { name, solution, change = "load" } = {}) {
    this.line = ask("view", { game: link });
    this.#wins = solution ? [ask("view", { game: { ...link, moves: solution } })] : [];
    this.name = name;
    this.isPlanned = false;
    this.#show(this.line, change);
  }

  /** @param {Jump} jump */
  play(jump) {
    if (jump.text === this.next?.text) return this.seek(this.place + 1);
    this.line = this.viewAfter(jump.text);
    this.isPlanned = false;
    this.#show(this.line, "branch");
  }

  /** @param {number} place A number of the line's jumps. */
  seek(place) {
    if (place < 0 || place > this.line.played.length || place === this.place) return;
    this.#show(this.viewAt(place), "seek");
  }

  /** @param {string} moves What is to follow the position on show. */
  plan(moves) {
    this.line = this.viewAfter(moves);
    this.isPlanned = true;
    this.#show(this.view, "plan");
  }

  /** @param {string} moves What is to follow the position on show. */
  viewAfter(moves) {
    return this.#after(this.view.played, moves);
  }

  /** @param {number} place */
  viewAt(place) {
    return this.#after(this.line.played.slice(0, place));
  }

  /**
   * @param {Jump[]} jumps
   * @param {string} [more]
   * @returns {View}
   */
  #after(jumps, more) {
    const moves = [...jumps.map((jump) => jump.text), more].filter(Boolean).join(",");
    return ask("view", { game: { ...this.view.game, moves } });
  }

  /**
   * @param {View} view
   * @param {Change} change
   */
  #show(view, change) {
    const before = this.view;
    this.view = view;
    if (this.line.status === "won" && !this.#wins.includes(this.line)) {
      this.#wins = [this.line, ...this.#wins].slice(0, MAX_WINS);
    }
    for (const listener of this.#listeners) listener(change, before);
  }
}
