// The Solve tab: searches from the position on show, and what they find.

import { byId, html } from "./dom.js";
import { Searcher } from "./searcher.js";
import { capitalized, counted, sentence } from "./words.js";

/** @import { Game } from "./game.js" */
/** @import { Guide } from "./guide.js" */
/** @import { Line } from "./line.js" */
/** @import { Outcome, Progress, Solved } from "./types.js" */

/** A phone ends a tab that takes much memory, with no chance to say "undecided". */
const LIMITS = { mebibytes: matchMedia("(pointer: coarse)").matches ? 384 : 1024 };

/**
 * @param {Game} game
 * @param {Line} line
 * @param {Guide} guide
 * @param {() => void} onSearch Called before each search.
 */
export function setUpSolver(game, line, guide, onSearch) {
  const searcher = new Searcher();
  /** Whether the result is about the whole line, and so stays while that is stepped through. */
  let isSolution = false;

  for (const button of byId("aims").querySelectorAll("button")) {
    button.addEventListener("click", () => search(button));
  }
  byId("stop").addEventListener("click", () => {
    byId("progress").textContent = "Stopping…";
    searcher.stop();
  });
  byId("watch-solution").addEventListener("click", () => {
    byId("stage").scrollIntoView({ block: "nearest" });
    if (!game.next) game.seek(Number(byId("watch-solution").dataset.start));
    line.watch();
  });
  game.onChange((change) => {
    if (change !== "plan" && !(change === "seek" && isSolution)) clear();
  });

  function clear() {
    searcher.cancel();
    isSolution = false;
    byId("searching").hidden = byId("watch-solution").hidden = true;
    byId("result").replaceChildren();
  }

  /** @param {HTMLButtonElement} button */
  async function search(button) {
    onSearch();
    line.pause();
    clear();
    const { aim } = button.dataset;
    const fields = { game: game.view.game, limits: LIMITS };
    showProgress({ positions: 0, lowerBound: null, upperBound: null });
    byId("searching").hidden = false;
    byId("searching").scrollIntoView({ block: "nearest" });
    try {
      const outcome = await (aim === "count"
        ? searcher.run("count", fields, showProgress)
        : searcher.run("solve", { ...fields, aim }, showProgress));
      if (!outcome) return;
      show(outcome, aim);
    } catch (error) {
      say("lost", "There is no answer", sentence(error));
    }
    if (document.activeElement === byId("stop")) button.focus();
    byId("searching").hidden = true;
  }

  /**
   * @param {Outcome} outcome
   * @param {string | undefined} aim
   */
  function show(outcome, aim) {
    if (outcome.status === "solved") {
      isSolution = true;
      byId("watch-solution").hidden = outcome.moveCount === 0;
      byId("watch-solution").dataset.start = game.place;
      game.plan(outcome.moves);
      const [headline, detail] = describe(outcome, aim);
      const past = game.view.moves.length;
      say("won", headline, past ? `${detail} This counts from the end of move ${past}.` : detail);
    } else if (outcome.status === "impossible") {
      say("lost", "Impossible", "No game from here reaches the goal. The board shows why.");
      guide.showLoss(outcome.proof);
      byId("stage").scrollIntoView({ block: "nearest" });
    } else if (outcome.status === "counted") {
      const note = "Each sequence of jumps from here to the goal counts once.";
      say(outcome.count === "0" ? "lost" : "won", counted(BigInt(outcome.count), "solution"), note);
    } else {
      const { limit, lowerBound } = outcome;
      const bound = lowerBound ? ` Any solution has at least ${counted(lowerBound, "move")}.` : "";
      say("plain", "Undecided", sentence(limit) + bound);
    }
  }
}

/**
 * @param {Solved} solved
 * @param {string | undefined} aim
 * @returns {[headline: string, detail: string]}
 */
function describe({ moveCount, pegsLeft, lowerBound, limit }, aim) {
  const [moves, left] = [counted(moveCount, "move"), `${counted(pegsLeft, "peg")} left`];
  const why = limit && `${capitalized(limit)}.`;
  if (aim === "fewest-left") {
    if (why) return [`${left}, the best found`, `${why} Some game may leave fewer.`];
    return [`${left}, proven fewest`, "No game from here leaves fewer, wherever it ends."];
  }
  if (moveCount === 0) return ["Already solved", "This position is the goal."];
  if (aim === "any") return [`A solution in ${moves}`, "Step through it, or watch it play."];
  if (lowerBound === moveCount) return [`${moves}, proven fewest`, "No solution has fewer."];
  return [`${moves}, the best found`, `${why ?? ""} Any solution has at least ${lowerBound}.`];
}

/**
 * @param {string} tone
 * @param {string} headline
 * @param {string} detail
 */
function say(tone, headline, detail) {
  const box = html("div", { class: "verdict", "data-tone": tone });
  box.append(html("h3", {}, headline), html("p", {}, detail));
  byId("result").replaceChildren(box);
}

/** @param {Progress} progress */
function showProgress({ positions, lowerBound, upperBound }) {
  byId("progress").textContent = positions ? counted(positions, "position") : "Searching…";
  byId("bounds").hidden = lowerBound === null;
  byId("lower-bound").textContent = lowerBound;
  byId("upper-bound").textContent = upperBound ?? "none";
}
