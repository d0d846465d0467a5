// Moving along the line of jumps: undo, redo, watching it play, and the list of moves.

import { byId, html, setAvailable } from "./dom.js";
import { renamed } from "./naming.js";

/** @import { Game } from "./game.js" */

/** Milliseconds between two jumps of one move, and between two moves. */
const [JUMP_PAUSE, MOVE_PAUSE] = [380, 750];

export class Line {
  /** @type {number | undefined} Set while the line plays by itself. */
  #timer;
  #isStepping = false;

  /** @param {Game} game */
  constructor(game) {
    this.game = game;
    const actions = {
      restart: () => game.seek(0),
      undo: () => game.seek(game.place - 1),
      redo: () => game.seek(game.place + 1),
      watch: () => (this.#timer === undefined ? this.watch() : this.pause()),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    document.addEventListener("keydown", (event) => {
      const isTyping = event.target instanceof Element && event.target.matches("textarea, .typed");
      const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
      const key = event.key.toLowerCase();
      if (isTyping || !isCommand || byId("play-page").hidden || (key !== "z" && key !== "y"))
        return;
      event.preventDefault();
      actions[key === "y" || event.shiftKey ? "redo" : "undo"]();
    });
    byId("numbers").addEventListener("change", () => {
      this.#list();
      this.#draw();
    });
    game.onChange((change) => {
      if (!this.#isStepping) this.pause();
      if (change !== "seek") this.#list();
      this.#draw();
    });
  }

  watch() {
    this.pause();
    this.#step();
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#draw();
  }

  #step() {
    const played = this.game.next;
    this.#isStepping = true;
    this.game.seek(this.game.place + 1);
    this.#isStepping = false;
    const { next } = this.game;
    if (!played || !next) return this.pause();
    this.#timer = setTimeout(() => this.#step(), next.from === played.to ? JUMP_PAUSE : MOVE_PAUSE);
    this.#draw();
  }

  #list() {
    let place = 0;
    const items = this.game.line.moves.map(({ text, jumpCount }) => {
      const [start, end] = [place, (place += jumpCount)];
      const name = renamed(this.game.view, text);
      const button = html("button", { type: "button", "data-start": start }, name);
      button.addEventListener("click", () => this.game.seek(end));
      return html("li", {}, button);
    });
    byId("moves").replaceChildren(...items);
    byId("moves-card").hidden = items.length === 0;
  }

  #draw() {
    const { place, next, view } = this.game;
    byId("peg-count").textContent = view.pegs.length;
    byId("move-count").textContent = view.moves.length;
    for (const id of ["restart", "undo"]) setAvailable(byId(id), place > 0);
    for (const id of ["redo", "watch"]) setAvailable(byId(id), next !== undefined);
    const isWatching = this.#timer !== undefined;
    byId("watch").classList.toggle("running", isWatching);
    byId("watch-label").textContent = isWatching ? "Pause" : "Watch";
    byId("redo-label").textContent = this.game.isPlanned ? "Step" : "Redo";
    /** @type {HTMLElement[]} */
    const buttons = [...byId("moves").querySelectorAll("button")];
    buttons.forEach((button, index) => {
      button.classList.toggle("ahead", Number(button.dataset.start) >= place);
      button.setAttribute("aria-current", index === view.moves.length - 1 ? "step" : "false");
    });
  }
}
