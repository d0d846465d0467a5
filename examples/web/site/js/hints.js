// Which jumps still win, and whether the game is lost. Each verdict is shown as it comes.

import { byId, notify } from "./dom.js";
import { setText } from "./message.js";
import { Searcher } from "./searcher.js";
import { counted, sentence } from "./words.js";

/** @import { Game } from "./game.js" */
/** @import { Advice, Jump, Progress, Status, Verdict } from "./types.js" */
/** @typedef {"one-win" | "every-jump"} Wanted */

/** Hints are searched for after every jump, so each search is kept short and small. */
export const LIMITS = { milliseconds: 30_000, mebibytes: 384 };

export class Hints {
  onAdvice = () => {};
  /** @type {Status | undefined} Of the position on show, once that is known or given up. */
  status;
  /** @type {Map<string, Status>} By the text of a legal jump, in the order that they came. */
  #verdicts = new Map();
  /** @type {Wanted | undefined} What has been asked about the position on show. */
  #asked;
  #searcher = new Searcher({ remembers: true });
  #isSearching = false;
  #isPaused = false;
  #isWinWanted = false;

  /** @param {Game} game */
  constructor(game) {
    this.game = game;
    game.onChange((change) => {
      // A plan leaves the position as it is, so it matters only if it is a win.
      if (change === "plan" && !game.knownWin) return;
      if (change !== "plan") this.#forget();
      this.#search();
    });
    for (const id of ["mark", "warn"]) {
      byId(id).addEventListener("change", () => {
        this.#update();
        this.onAdvice();
      });
    }
    byId("rescue").addEventListener("click", () => this.#rescue());
  }

  /** Whether the game is lost, and the player has asked to be told. */
  get isLost() {
    return this.status === "impossible" && this.#wanted !== undefined;
  }

  /** @returns {Jump | undefined} The next jump of a known line, or else the first found to win. */
  get winner() {
    const found = [...this.#verdicts].find(([, status]) => status === "solved")?.[0];
    const text = this.game.knownWin ?? found;
    return this.game.view.jumps.find((jump) => jump.text === text);
  }

  /** @param {boolean} isPaused */
  pause(isPaused) {
    this.#isPaused = isPaused;
    this.#update();
  }

  /** @param {boolean} isWanted Whether a win is looked for, whatever the switches say. */
  wantWin(isWanted) {
    this.#isWinWanted = isWanted;
    this.#update();
  }

  /** Takes the word of another search that the position on show is lost. */
  setLost() {
    // Searching again would cancel an undo that is under way.
    if (this.status === "impossible") return;
    this.status = "impossible";
    for (const { text } of this.game.view.jumps) this.#verdicts.set(text, "impossible");
    this.#search();
  }

  /**
   * Whether a legal jump still wins, if that is known and is to be shown.
   * @param {Jump} jump
   */
  markOf(jump) {
    return byId("mark").checked ? this.#verdicts.get(jump.text) : undefined;
  }

  /** @returns {Wanted | undefined} */
  get #wanted() {
    if (this.#isPaused || this.game.view.status === "won") return undefined;
    if (byId("mark").checked) return "every-jump";
    return byId("warn").checked || this.#isWinWanted ? "one-win" : undefined;
  }

  #forget() {
    this.status = undefined;
    this.#verdicts.clear();
  }

  #update() {
    if (this.#wanted !== this.#asked) this.#search();
  }

  async #search() {
    this.#searcher.cancel();
    byId("rescue").classList.remove("working");
    const wanted = (this.#asked = this.#wanted);
    const { view, knownWin } = this.game;
    if (knownWin) this.#record({ jump: knownWin, status: "solved" });
    if (this.status === "undecided") this.status = undefined;
    const isKnown = this.status === "impossible" || (wanted === "one-win" && this.status);
    this.#isSearching = wanted !== undefined && !isKnown;
    this.#drawNote();
    if (!wanted || isKnown) return;
    const advice = await this.#ask(this.game.place, wanted, (report) => {
      if (!("jump" in report)) return;
      this.#record(report);
      this.#drawNote();
      this.onAdvice();
    });
    if (!advice) return;
    this.#isSearching = false;
    this.status ??= advice.status;
    advice.jumps.forEach((status, index) => {
      const jump = view.jumps[index].text;
      // A search for one win has not tried the other jumps, so it has not failed to decide them.
      const isUntried = wanted === "one-win" || this.#verdicts.has(jump);
      if (status !== "undecided" || !isUntried) this.#record({ jump, status });
    });
    this.#drawNote();
    this.onAdvice();
  }

  /** @param {Verdict} verdict */
  #record({ jump, status }) {
    this.#verdicts.set(jump, status);
    if (status === "solved") this.status = status;
  }

  /** Undoes jumps until the game is no longer known to be lost. */
  async #rescue() {
    let place = this.game.place;
    byId("rescue").classList.add("working");
    while (place > 0) {
      const advice = await this.#ask((place -= 1), "one-win");
      if (!advice) return;
      if (advice.status !== "impossible") break;
    }
    this.game.seek(place);
  }

  /**
   * @param {number} place
   * @param {Wanted} wanted
   * @param {(report: Progress | Verdict) => void} [onReport]
   * @returns {Promise<Advice | null>} Null if it is no longer wanted.
   */
  async #ask(place, wanted, onReport) {
    const { game } = this.game.viewAt(place);
    const fields = { game, wanted, known: this.game.knownLines, limits: LIMITS };
    try {
      return await this.#searcher.run("hints", fields, onReport);
    } catch (error) {
      notify(sentence(error, "There are no hints"));
      return { status: "undecided", jumps: [] };
    }
  }

  #drawNote() {
    const isSwitchedOn = byId("mark").checked || byId("warn").checked;
    setText("hint-note", isSwitchedOn && this.#asked ? this.#summary() : "");
  }

  #summary() {
    if (this.status === undefined) return "Searching…";
    if (this.status === "undecided") return "The search could not tell whether this can be won.";
    if (this.status === "impossible") return "No jump from here wins.";
    if (this.#asked === "one-win") return "This game can still be won.";
    if (this.#isSearching) return "This game can be won. Trying the other jumps…";
    const verdicts = [...this.#verdicts.values()];
    const wins = verdicts.filter((status) => status === "solved").length;
    const open = verdicts.filter((status) => status === "undecided").length;
    const jumps = counted(this.game.view.jumps.length, "jump");
    const known = `${wins} of ${jumps} still ${wins === 1 ? "wins" : "win"}`;
    return open ? `${known}, and ${open} could not be decided.` : `${known}.`;
  }
}
