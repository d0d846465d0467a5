// Entering a position: changing its pegs, holes and finish, or reading a pasted diagram.

import { byId, notify } from "./dom.js";
import { ask } from "./engine.js";
import { showMessage } from "./message.js";
import { captionOf, nameOf } from "./naming.js";
import { Searcher } from "./searcher.js";
import { sentence } from "./words.js";

/** @import { Board, Look } from "./board.js" */
/** @import { Game } from "./game.js" */
/** @import { Link } from "./types.js" */
/** @typedef {keyof typeof PROMPTS} Tool */

const PROMPTS = {
  "toggle-peg": ["Tap each hole that has a peg.", "Tap again to take it out. Then tap Hint."],
  "toggle-hole": ["Tap a hole to remove it, or a + to add one.", ""],
  "toggle-finish": ["Tap the hole for the last peg.", ""],
};

export class Editor {
  /** Called when the board becomes the editor's, and when it is given back. */
  onToggle = () => {};
  /** @type {Tool | undefined} */
  #tool;
  /** @type {string | undefined} The finish, if the player chose it for this position. */
  #chosenFinish;
  #isChanging = false;
  #searcher = new Searcher();

  /**
   * @param {Game} game
   * @param {Board} board
   */
  constructor(game, board) {
    this.game = game;
    this.board = board;
    game.onChange((change) => {
      this.#searcher.cancel();
      byId("diagram").placeholder = game.view.diagram;
      if (change === "load" && !this.#isChanging) this.#chosenFinish = undefined;
      // Back undoes an edit. Any other change from outside is a game to play.
      if (this.#isChanging || change === "open") this.draw();
      else this.use(undefined);
    });
    byId("enter").addEventListener("click", () => {
      if (this.isActive) this.use(undefined);
      else this.#enterPosition();
    });
    for (const button of byId("play-page").querySelectorAll("[data-tool]")) {
      button.addEventListener("click", () => {
        this.use(button.dataset.tool);
        byId("stage").scrollIntoView({ block: "nearest" });
        board.focus(0);
      });
    }
    for (const button of byId("play-page").querySelectorAll("[data-change]")) {
      button.addEventListener("click", () => this.#apply(button.dataset.change));
    }
    byId("paste").addEventListener("submit", (/** @type {Event} */ event) => {
      event.preventDefault();
      this.#paste();
    });
  }

  get isActive() {
    return this.#tool !== undefined;
  }

  /** @param {Tool | undefined} tool What a tap on the board changes, or none to play again. */
  use(tool) {
    const wasActive = this.isActive;
    this.#tool = tool;
    byId("enter").textContent = tool ? "Done" : "This is my position";
    byId("transport").hidden = this.isActive;
    byId("peg-changes").hidden = !tool || tool === "toggle-finish";
    byId("finish-changes").hidden = tool !== "toggle-finish";
    if (this.isActive !== wasActive) this.onToggle();
    this.draw();
  }

  /** @param {number} index */
  press(index) {
    const { at } = this.board.points[index];
    const [dx, dy] = this.#apply({ [String(this.#tool)]: at }) ?? [0, 0];
    // A new outline has new buttons, and the focus goes to the one in the same place.
    const same = this.board.points.findIndex(
      ({ at: [x, y] }) => x === at[0] + dx && y === at[1] + dy,
    );
    this.board.focus(Math.max(same, 0));
  }

  draw() {
    if (!this.#tool) return;
    const { view } = this.game;
    this.board.draw(view, this.#tool === "toggle-hole", (index) => this.#look(index));
    this.board.drawArrows([]);
    this.board.drawRegions([]);
    const [text, detail] = PROMPTS[this.#tool];
    showMessage({ tone: "plain", text, detail, isIdle: view.pegs.length === 0 });
  }

  /**
   * @param {number} index
   * @returns {Look}
   */
  #look(index) {
    const { view } = this.game;
    const { name, at } = this.board.points[index];
    const classes = {
      editable: true,
      rim: name === null,
      full: view.pegs.includes(index),
      finish: view.finish.includes(index),
    };
    if (classes.rim) return { classes, label: `no hole, column ${at[0] + 1}, row ${at[1] + 1}` };
    const facts = [nameOf(view, index), classes.full ? "peg" : "empty", classes.finish && "finish"];
    return { classes, label: facts.filter(Boolean).join(", "), caption: captionOf(view, index) };
  }

  /** A board's usual start is cleared for the player's pegs. Any other is kept, to be corrected. */
  #enterPosition() {
    const { pegs, holes, finish } = this.game.view;
    this.use("toggle-peg");
    if (pegs.length === holes.length - 1) this.#apply("clear");
    else if (finish.length && !this.#hasChosenFinish) this.#apply("finish-anywhere");
  }

  get #hasChosenFinish() {
    return this.game.view.game.finish === this.#chosenFinish;
  }

  /**
   * Changes the game. Its old finish goes, unless the player chose it: another position may well be
   * winnable, but not there.
   * @param {object | string} change
   * @returns {[number, number] | undefined} How far the holes' coordinates moved.
   */
  #apply(change) {
    try {
      /** @type {Link} */
      const old = this.game.view.game;
      const finish = this.#hasChosenFinish ? old.finish : undefined;
      const { game, shift } = ask("edit", { game: { ...old, finish }, change });
      this.#chosenFinish = game.finish;
      this.#isChanging = true;
      this.game.load(game);
      if (this.#tool === "toggle-finish") this.#leaveFinish();
      return shift;
    } catch (error) {
      notify(sentence(error, "That cannot be changed"));
    } finally {
      this.#isChanging = false;
    }
  }

  /** There is one finish to choose, so the next tap is on a peg again. */
  #leaveFinish() {
    const hadFocus = byId("finish-changes").contains(document.activeElement);
    this.use("toggle-peg");
    if (hadFocus) byId("hint").focus({ preventScroll: true });
  }

  async #paste() {
    const note = byId("paste-note");
    note.textContent = "";
    const fields = {
      text: byId("diagram").value,
      symbols: byId("symbols").value.trim() || undefined,
      lattice: byId("lattice").value || undefined,
    };
    try {
      const reply = await this.#searcher.run("paste", fields);
      if (!reply) return;
      this.game.load(reply.game);
      byId("stage").scrollIntoView({ block: "nearest" });
      note.dataset.tone = "won";
      note.textContent = "The board now shows what was read.";
      if (reply.doubts.length) notify(sentence(reply.doubts.join("; "), "Check the board"));
    } catch (error) {
      note.dataset.tone = "lost";
      note.textContent = sentence(error);
    }
  }
}
