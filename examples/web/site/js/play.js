// Playing on the board: choosing a peg and a hole, and saying how the game stands.

import { allowDragging } from "./drag.js";
import { showMessage } from "./message.js";
import { captionOf, nameOf, renamed } from "./naming.js";
import { counted } from "./words.js";

/** @import { Board, Look } from "./board.js" */
/** @import { Change, Game } from "./game.js" */
/** @import { Guide } from "./guide.js" */
/** @import { Hints } from "./hints.js" */
/** @import { Message } from "./message.js" */
/** @import { Jump, View } from "./types.js" */

const VERDICTS = { solved: "wins", impossible: "loses", undecided: "undecided" };
const WELCOME = "Jump one peg over another.";

export class Play {
  /** False while the board is the editor's. */
  isActive = true;
  /** @type {number | undefined} */
  #selected;
  #isDropping = false;

  /**
   * @param {Game} game
   * @param {Board} board
   * @param {Hints} hints
   * @param {Guide} guide
   */
  constructor(game, board, hints, guide) {
    this.game = game;
    this.board = board;
    this.hints = hints;
    this.guide = guide;
    game.onChange((change, before) => this.#follow(change, before));
    guide.onChange = () => this.draw();
    board.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.#select());
    allowDragging(board, {
      canLift: (from) => this.isActive && this.#jumpsFrom(from).length > 0,
      lift: (from) => this.#select(from),
      drop: (to) => {
        const jump = this.#jumpsFrom(this.#selected).find((jump) => jump.to === to);
        this.#isDropping = true;
        if (jump) this.#play(jump);
        this.#isDropping = false;
      },
    });
  }

  /** @param {number} hole */
  press(hole) {
    const { jumps, pegs, status } = this.game.view;
    if (status !== "playing") return;
    const name = nameOf(this.game.view, hole);
    if (pegs.includes(hole)) {
      const canJump = this.#jumpsFrom(hole).length > 0;
      return canJump ? this.#select(hole) : this.#select(undefined, `${name} has no jump.`);
    }
    const hinted = this.guide.jump;
    if (this.#selected === undefined && hinted?.to === hole) return this.#play(hinted);
    // With no peg chosen, a hole that only one peg can reach says enough.
    const chosen = this.#selected === undefined ? jumps : this.#jumpsFrom(this.#selected);
    const arrivals = chosen.filter((jump) => jump.to === hole);
    if (arrivals.length === 1) this.#play(arrivals[0]);
    else if (this.#selected !== undefined)
      this.#select(undefined, `That peg cannot reach ${name}.`);
    else this.#select(undefined, "Pick a peg first.");
  }

  /** @param {string} [remark] What to say in place of the usual prompt. */
  draw(remark) {
    if (!this.isActive) return;
    const { view, next, isPlanned } = this.game;
    this.board.draw(view, false, (hole) => this.#look(hole));
    const shown = this.#selected === undefined ? view.jumps : this.#jumpsFrom(this.#selected);
    const arrows = shown.flatMap((jump) => {
      const mark = this.hints.markOf(jump);
      return mark ? [{ jump, kind: VERDICTS[mark] }] : [];
    });
    arrows.sort((a, b) => Number(a.kind === "wins") - Number(b.kind === "wins"));
    const suggested = this.guide.isOn ? this.guide.jump : isPlanned && next;
    if (suggested) arrows.push({ jump: suggested, kind: "next" });
    this.board.drawArrows(arrows);
    this.board.drawRegions(this.guide.proof?.regions ?? []);

    const hint = this.guide.message;
    showMessage(hint ? { ...hint, detail: remark ?? hint.detail } : this.#message(remark));
  }

  /**
   * @param {Change} change
   * @param {View} before
   */
  #follow(change, before) {
    this.#selected = undefined;
    this.draw();
    const [now, then] = [this.game.view.played, before.played];
    if (!this.isActive || this.#isDropping || (change !== "seek" && change !== "branch")) return;
    if (now.length === then.length + 1) this.board.animate(now[then.length], false);
    if (now.length === then.length - 1) this.board.animate(then[now.length], true);
  }

  /** @param {Jump} jump */
  #play(jump) {
    this.game.play(jump);
    // The peg stays in hand, since more jumps with it are part of the same move.
    const canGoOn = this.game.view.status === "playing" && this.#jumpsFrom(jump.to).length > 0;
    if (canGoOn && !this.guide.isOn) this.#select(jump.to);
  }

  /**
   * @param {number} [hole]
   * @param {string} [remark]
   */
  #select(hole, remark) {
    this.#selected = hole;
    this.draw(remark);
  }

  /** @param {number | undefined} hole */
  #jumpsFrom(hole) {
    return this.game.view.jumps.filter((jump) => jump.from === hole);
  }

  /** @param {Jump[]} jumps */
  #landings(jumps) {
    const named = jumps.map((jump) => {
      const mark = this.hints.markOf(jump);
      return nameOf(this.game.view, jump.to) + (mark ? ` (${VERDICTS[mark]})` : "");
    });
    return named.join(" or ");
  }

  /**
   * @param {number} hole
   * @returns {Look}
   */
  #look(hole) {
    const { view } = this.game;
    const { proof, jump: hinted } = this.guide;
    const jumps = this.#jumpsFrom(hole);
    const aimed =
      this.#selected === undefined && hinted ? [hinted] : this.#jumpsFrom(this.#selected);
    const [mark, colour] = [proof?.labels[hole], proof?.colours[hole]];
    const classes = {
      full: view.pegs.includes(hole),
      finish: view.finish.includes(hole),
      movable: jumps.length > 0,
      selected: hole === this.#selected,
      marked: hole === hinted?.from,
      target: aimed.some((jump) => jump.to === hole),
      offered: hole === this.guide.otherFinish,
      proved: Boolean(mark),
      [`colour-${colour}`]: typeof colour === "number",
    };
    const facts = [
      nameOf(view, hole),
      classes.full ? "peg" : "empty",
      classes.finish && "finish",
      classes.marked && "marked",
      mark && `${colour === null ? "weight" : "colour"} ${mark}`,
      classes.movable && `can jump to ${this.#landings(jumps)}`,
      classes.target && "jump here",
    ];
    const [label, caption] = [facts.filter(Boolean).join(", "), mark ?? captionOf(view, hole)];
    return { classes, label, caption, isPressed: classes.selected };
  }

  /**
   * @param {string} [remark]
   * @returns {Message}
   */
  #message(remark) {
    const [tone, text] = this.#standing(remark);
    const { view, place } = this.game;
    const buttons = this.hints.isLost && place > 0 ? /** @type {["rescue"]} */ (["rescue"]) : [];
    const detail = text === WELCOME ? "On a real board? Tap “This is my position”." : undefined;
    return { tone, text: renamed(view, text), detail, buttons, isIdle: view.status !== "playing" };
  }

  /**
   * @param {string} [remark]
   * @returns {[tone: Message["tone"], text: string]}
   */
  #standing(remark) {
    const { status, pegs, moves, played, holes, goal } = this.game.view;
    const left = `${counted(pegs.length, "peg")} left`;
    if (status === "won") return ["won", `Solved in ${counted(moves.length, "move")}!`];
    if (status === "stuck" && pegs.length === 1) return ["lost", `So close: the goal is ${goal}.`];
    if (status === "stuck") return ["lost", `No more jumps, with ${left}.`];
    if (this.hints.isLost) return ["lost", "This game can no longer be won."];
    if (remark) return ["plain", remark];
    if (this.#selected !== undefined) {
      const landings = this.#landings(this.#jumpsFrom(this.#selected));
      return ["plain", `Jump from ${holes[this.#selected].name} to ${landings}.`];
    }
    const last = played.at(-1);
    return ["plain", last ? `${last.text}, ${left}.` : WELCOME];
  }
}
