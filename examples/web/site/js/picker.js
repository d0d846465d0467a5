// Choosing a game: boards, sizes, patterns and seeded puzzles.

import { BOARDS, PATTERNS, familyOf, patternOf } from "./catalogue.js";
import { byId, html, notify, svg } from "./dom.js";
import { ask } from "./engine.js";
import { Searcher } from "./searcher.js";
import { dots, frame } from "./shapes.js";
import { sentence } from "./words.js";

/** @import { Game } from "./game.js" */
/** @import { Link, View } from "./types.js" */

const PUZZLE_LIMITS = { milliseconds: 60_000, mebibytes: 384 };

export class Picker {
  #searcher = new Searcher();

  /** @param {Game} game */
  constructor(game) {
    this.game = game;
    const boards = BOARDS.map(({ name, board, game: link }) => {
      if (!link) return tile(name, { board, vacate: "" }, () => this.start(board));
      const button = html("button", { type: "button" }, name);
      button.addEventListener("click", () => this.#load(link));
      return button;
    });
    const patterns = PATTERNS.map(({ name, game: link }) =>
      tile(name, link, () => this.#load(link)),
    );
    byId("more").before(...boards.filter((_, index) => BOARDS[index].game));
    byId("boards").append(...boards.filter((_, index) => !BOARDS[index].game));
    byId("patterns").append(...patterns);
    byId("sizes").addEventListener("change", () => this.#resize());
    byId("diagonals").addEventListener("change", () => {
      const change = { diagonals: byId("diagonals").checked };
      game.load(ask("edit", { game: game.viewAt(0).game, change }).game);
    });
    byId("seed").value = today();
    byId("puzzle").addEventListener("submit", (/** @type {Event} */ event) => {
      event.preventDefault();
      this.#puzzle();
    });
    byId("shuffle").addEventListener("click", () => {
      byId("seed").value = Math.floor(Math.random() * 1e6);
      byId("puzzle").requestSubmit();
    });
    game.onChange((change) => {
      if (change === "seek" || change === "plan") return;
      // Another game, or a new jump in this one, says that the game being made is not wanted.
      this.#searcher.cancel();
      byId("making").hidden = true;
      if (change !== "branch") this.#draw(boards, patterns);
    });
  }

  /**
   * Sets up a full board with one vacancy.
   * @param {string} board
   * @param {"load" | "open"} [change]
   */
  start(board, change) {
    return this.#make("start", { board }, { change });
  }

  #resize() {
    const { shape, lattice } = this.game.view;
    const family = familyOf(shape);
    const height = family === "rectangle" ? `x${byId("height").value}` : "";
    const diagonals = lattice === "diagonal" ? "+diagonals" : "";
    this.start(`${family}:${byId("side").value}${height}${diagonals}`);
  }

  #puzzle() {
    const [seed, pegs] = [byId("seed").value.trim(), byId("puzzle-pegs").valueAsNumber];
    const fields = { board: this.game.view.game.board, pegs, seed, limits: PUZZLE_LIMITS };
    this.#make("puzzle", fields, { name: `Puzzle ${seed}` });
  }

  /**
   * @param {string} kind
   * @param {object} fields
   * @param {Parameters<Game["load"]>[1]} options
   */
  async #make(kind, fields, options) {
    byId("making").hidden = false;
    try {
      const reply = await this.#searcher.run(kind, fields);
      if (reply?.game) this.#load(reply.game, { ...options, solution: reply.moves });
    } catch (error) {
      byId("making").hidden = true;
      notify(sentence(error, "There is no such game"));
    }
  }

  /**
   * @param {Link} link
   * @param {Parameters<Game["load"]>[1]} [options]
   */
  #load(link, options) {
    this.game.load(link, options);
    byId("stage").scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {HTMLElement[]} boards
   * @param {HTMLElement[]} patterns
   */
  #draw(boards, patterns) {
    const { view } = this.game;
    const own = BOARDS.find(({ board }) => familyOf(board) === familyOf(view.shape));
    const mark = (/** @type {Element} */ tile, /** @type {boolean} */ isCurrent) =>
      tile.setAttribute("aria-current", String(isCurrent));
    boards.forEach((tile, index) => mark(tile, BOARDS[index] === own));
    patterns.forEach((tile, index) => mark(tile, PATTERNS[index] === patternOf(view)));

    const [side, height] = view.shape?.split(":")[1]?.split("x").map(Number) ?? [];
    offer(byId("side"), own?.sizes, side);
    offer(byId("height"), own?.sizes, height);
    byId("side-label").textContent = height ? "Width" : "Side";
    byId("diagonals").checked = view.lattice === "diagonal";
    byId("diagonals").disabled = view.lattice === "triangular";
    byId("puzzle-pegs").max = view.holes.length;
    if (byId("puzzle-pegs").valueAsNumber >= view.holes.length) {
      byId("puzzle-pegs").value = Math.ceil(view.holes.length / 2);
    }
  }
}

/**
 * Fills a list of sizes, or hides it if the board has no such size.
 * @param {HTMLSelectElement} select
 * @param {[number, number] | undefined} sizes
 * @param {number | undefined} current
 */
function offer(select, sizes, current) {
  /** @type {HTMLElement} */ (select.parentElement).hidden = !sizes || !current;
  if (!sizes || !current) return;
  const [least, most] = [Math.min(sizes[0], current), Math.max(sizes[1], current)];
  const range = Array.from({ length: most - least + 1 }, (_, step) => String(least + step));
  select.replaceChildren(...range.map((size) => new Option(size)));
  select.value = String(current);
}

/**
 * A button with a small picture of a position.
 * @param {string} name
 * @param {Link} link
 * @param {() => void} onClick
 */
function tile(name, link, onClick) {
  /** @type {View} */
  const { holes, pegs } = ask("view", { game: link });
  const picture = svg(
    "svg",
    { viewBox: frame(holes, 0.5).viewBox, "aria-hidden": "true" },
    svg("path", { class: "sockets", d: dots(holes) }),
    svg("path", { class: "pegs", d: dots(pegs.map((peg) => holes[peg])) }),
  );
  const button = html("button", { type: "button", class: "tile" }, picture, name);
  button.addEventListener("click", onClick);
  return button;
}

/** The date as a seed, so that everyone has the same puzzle on the same day. */
function today() {
  const now = new Date();
  return now.getFullYear() * 10_000 + (now.getMonth() + 1) * 100 + now.getDate();
}
