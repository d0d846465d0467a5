// The Hint button: one winning jump at a time, or why there is none and what to play for instead.

import { byId, notify } from "./dom.js";
import { EndingFinder } from "./ending.js";
import { nameOf } from "./naming.js";
import { openProof, wordingOf } from "./proof.js";
import { Searcher } from "./searcher.js";
import { counted, direction, sentence } from "./words.js";

/** @import { Ending } from "./ending.js" */
/** @import { Game } from "./game.js" */
/** @import { Hints } from "./hints.js" */
/** @import { Message } from "./message.js" */
/** @import { Jump, Proof, View } from "./types.js" */

/** The milliseconds that a search for a win has, before a lesser ending is offered meanwhile. */
const PATIENCE = 2000;

export class Guide {
  onChange = () => {};
  /** Whether hints are on show. They stay so from one jump to the next. */
  isOn = false;
  /** @type {Proof | null | undefined} Null if only a search shows that the game is lost. */
  #proof;
  #isProofAsked = false;
  #prover = new Searcher({ remembers: true });
  /** @type {{line: View, from: number} | undefined} A lesser ending that the player has taken. */
  #taken;
  /** @type {number | undefined} */
  #timer;

  /**
   * @param {Game} game
   * @param {Hints} hints
   */
  constructor(game, hints) {
    this.game = game;
    this.hints = hints;
    this.endings = new EndingFinder(game, () => this.#followEnding());
    hints.onAdvice = () => this.#advance();
    game.onChange((change) => {
      if (change === "load" || change === "open") this.isOn = false;
      if (change !== "plan") this.#clear();
      this.#advance();
    });
    byId("hide-hints").addEventListener("click", () => this.turn(false));
    byId("why").addEventListener("click", () => this.proof && openProof(this.proof, game.view));
  }

  /** @returns {Jump | undefined} The jump to show. */
  get jump() {
    if (!this.isOn) return undefined;
    return this.#isSettling ? this.game.next : this.hints.winner;
  }

  /** @returns {Proof | undefined} The proof to show. */
  get proof() {
    return (this.isOn && !this.#isSettling && this.#proof) || undefined;
  }

  /** @returns {Message | undefined} What to say, if there is a hint or a proof to show. */
  get message() {
    if (!this.isOn || (this.game.view.status !== "playing" && !this.proof)) return undefined;
    if (this.jump) return this.#aboutJump(this.jump);
    return this.hints.isLost ? this.#aboutLoss() : this.#aboutSearch();
  }

  /** @returns {number | undefined} The hole of another finish that is on offer. */
  get otherFinish() {
    const pegs = this.endings.best?.end.pegs;
    return pegs?.length === 1 ? pegs[0] : undefined;
  }

  /** Does what the main button says. */
  act() {
    if (this.game.view.status !== "playing") return;
    if (!this.isOn) this.turn(true);
    else if (this.jump) this.game.play(this.jump);
    else if (this.endings.best) this.#take(this.endings.best);
  }

  /** @param {boolean} isOn */
  turn(isOn) {
    this.isOn = isOn;
    if (!isOn) this.#clear();
    this.#advance();
  }

  /** @param {Proof} proof Another search's proof that the position on show is lost. */
  showLoss(proof) {
    this.#prover.cancel();
    this.#isProofAsked = true;
    this.#proof = proof;
    this.#taken = undefined;
    this.hints.setLost();
    this.turn(true);
  }

  /** Whether the player is following a lesser ending. */
  get #isSettling() {
    return this.#taken?.line === this.game.line && this.game.place >= this.#taken.from;
  }

  #clear() {
    clearTimeout(this.#timer);
    this.#prover.cancel();
    this.endings.clear();
    this.#timer = this.#proof = undefined;
    this.#isProofAsked = false;
  }

  /** Starts the searches that are now needed, and ends the others. */
  #advance() {
    this.hints.wantWin(this.isOn && !this.#isSettling);
    if (!this.isOn || this.jump || this.game.view.status !== "playing") {
      clearTimeout(this.#timer);
      this.endings.clear();
    } else if (this.hints.status === undefined) {
      this.#timer ??= setTimeout(() => this.endings.find(), PATIENCE);
    } else {
      this.endings.find();
      if (this.hints.isLost) this.#findProof();
    }
    this.onChange();
  }

  async #findProof() {
    if (this.#isProofAsked) return;
    this.#isProofAsked = true;
    try {
      const reply = await this.#prover.run("why", { game: this.game.view.game });
      if (!reply) return;
      this.#proof = reply.proof;
      this.onChange();
    } catch (error) {
      notify(sentence(error, "There is no proof"));
    }
  }

  /** The search for an ending may settle the game before the hints do. */
  #followEnding() {
    const { best } = this.endings;
    if (best?.end.status === "won") return this.game.plan(best.moves);
    // If every game leaves more pegs than the goal has, none reaches it.
    const goalPegs = Math.max(this.game.view.finish.length, 1);
    if (best?.isProven && best.end.pegs.length > goalPegs) this.hints.setLost();
    this.#advance();
  }

  /** @param {Ending} ending */
  #take({ moves, end }) {
    const { game } = this;
    if (this.otherFinish !== undefined) {
      const finish = end.holes[this.otherFinish].name ?? undefined;
      game.load({ ...game.view.game, finish }, { name: game.name, solution: end.game.moves });
    } else {
      game.plan(moves);
      this.#taken = { line: game.line, from: game.place };
    }
    this.turn(true);
  }

  /**
   * @param {Jump} jump
   * @returns {Message}
   */
  #aboutJump({ from, over, to }) {
    const { view, line } = this.game;
    const peg = view.played.at(-1)?.to === from ? "the same peg" : "the marked peg";
    const path = `${nameOf(view, from)} over ${nameOf(view, over)} to ${nameOf(view, to)}`;
    const left = this.#isSettling ? ` This game leaves ${counted(line.pegs.length, "peg")}.` : "";
    return {
      tone: "hint",
      text: `Jump ${peg} ${direction(view.holes[from], view.holes[to])}.`,
      detail: `From ${path}.${left}`,
      buttons: ["hide-hints"],
      action: "Play it",
    };
  }

  /** @returns {Message} */
  #aboutSearch() {
    const hasGivenUp = this.hints.status === "undecided";
    return {
      tone: "hint",
      text: hasGivenUp ? "The search could not tell if this can be won." : "Looking for a win…",
      detail: this.#aboutEnding(),
      buttons: ["hide-hints"],
      ...this.#offer(),
    };
  }

  /** @returns {Message} */
  #aboutLoss() {
    const { view, place } = this.game;
    const [finish, ...others] = view.finish;
    const goal = others.length ? "on those holes" : `on ${nameOf(view, finish ?? 0)}`;
    const loss =
      finish === undefined ? "This game cannot be won." : `This game cannot end ${goal}.`;
    const instead = this.#aboutEnding();
    const searched = this.#proof === null ? "A search ruled out every game from here." : undefined;
    /** @type {Message["buttons"]} */
    const buttons = ["hide-hints"];
    if (this.proof) buttons.push("why");
    if (place > 0) buttons.push("rescue");
    return {
      tone: "lost",
      text: instead ? `${loss}\n${instead}` : loss,
      detail: this.proof ? wordingOf(this.proof, view).sentence : searched,
      buttons,
      ...this.#offer(),
    };
  }

  #aboutEnding() {
    const { best } = this.endings;
    if (!best) return undefined;
    if (this.otherFinish !== undefined)
      return `It can end on ${nameOf(best.end, this.otherFinish)}.`;
    const left = counted(best.end.pegs.length, "peg");
    return best.isProven ? `At best, ${left} will be left.` : `The best game found leaves ${left}.`;
  }

  /** @returns {Pick<Message, "action" | "isIdle" | "isWorking">} */
  #offer() {
    const { best, state } = this.endings;
    if (!best) return { isIdle: true, isWorking: state === "searching" || !this.hints.status };
    const finish = this.otherFinish;
    if (finish !== undefined) return { action: `Finish on ${nameOf(best.end, finish)}` };
    return { action: `Play for ${counted(best.end.pegs.length, "peg")}` };
  }
}
