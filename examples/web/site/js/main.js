// Joins the parts of the page, and keeps it and its address in step.

import { checkFields, readAddress, toHash, writeAddress } from "./address.js";
import { Board } from "./board.js";
import { CENTRAL_GAME, boardName, patternOf } from "./catalogue.js";
import { Construction } from "./construction.js";
import { byId, notify, prefersStillness } from "./dom.js";
import { Editor } from "./editor.js";
import { loadEngine } from "./engine.js";
import { Game } from "./game.js";
import { Guide } from "./guide.js";
import { Hints } from "./hints.js";
import { Line } from "./line.js";
import { canNumber, renamed } from "./naming.js";
import { Picker } from "./picker.js";
import { Play } from "./play.js";
import { rememberSwitches } from "./settings.js";
import { setUpSolver } from "./solver.js";
import { setUpTabs } from "./tabs.js";
import { sentence } from "./words.js";

/** @import { Link } from "./types.js" */

try {
  await loadEngine();
} catch (error) {
  byId("loading").textContent = sentence(error, "The game could not be loaded");
  throw error;
}

rememberSwitches(["mark", "warn", "names", "numbers"]);
const game = new Game(CENTRAL_GAME);
const board = new Board(byId("board"));
// The hints hear of a change first, so that no position is drawn with another's advice.
const hints = new Hints(game);
const guide = new Guide(game, hints);
const play = new Play(game, board, hints, guide);
const editor = new Editor(game, board);
const line = new Line(game);
const picker = new Picker(game);
const construction = new Construction();
setUpSolver(game, line, guide, () => editor.use(undefined));
setUpTabs(byId("tabs"));

board.onPress = (/** @type {number} */ index) => (editor.isActive ? editor : play).press(index);
editor.onToggle = () => {
  play.isActive = !editor.isActive;
  line.pause();
  hints.pause(editor.isActive);
  guide.turn(false);
};
byId("hint").addEventListener("click", () => {
  if (byId("hint").ariaDisabled === "true") return;
  editor.use(undefined);
  guide.act();
});
byId("more").addEventListener("click", () => {
  byId("tabs").querySelector('[aria-selected="true"]').focus({ preventScroll: true });
  byId("rest").scrollIntoView({ behavior: prefersStillness() ? "instant" : "smooth" });
});
for (const id of ["names", "numbers"]) {
  byId(id).addEventListener("change", () => {
    drawHeading();
    editor.draw();
    play.draw();
  });
}
byId("dismiss").addEventListener("click", () => notify());
byId("share").addEventListener("click", share);

game.onChange((change) => {
  drawHeading();
  byId("play-link").href = gameHash();
  showPage("play");
  if (change === "open") return;
  notify();
  writeAddress(gameHash(), { isNew: change === "load", name: game.name });
});

addEventListener("hashchange", openAddress);
game.load(CENTRAL_GAME, { change: "open" });
byId("loading").hidden = true;
openAddress();

function drawHeading() {
  const { view, name } = game;
  const diagonals = view.lattice === "diagonal" ? ", with diagonal jumps" : "";
  byId("title").textContent = name ?? patternOf(view)?.name ?? boardName(view);
  byId("goal").textContent = `Leave ${renamed(view, view.goal)}${diagonals}`;
  byId("numbering").hidden = !canNumber(view);
}

function gameHash() {
  const { board, vacate, pegs, finish, moves } = game.view.game;
  return toHash({ board, vacate, pegs, finish, moves });
}

/** Shows what the address holds. If that is nothing sensible, the page stays as it is. */
function openAddress() {
  notify();
  try {
    const fields = readAddress();
    if (fields.has("construct")) openConstruction(fields);
    else openGame(fields);
  } catch (error) {
    notify(sentence(error, "This link cannot be opened"));
  }
}

/** @param {Map<string, string>} fields */
function openGame(fields) {
  checkFields(fields, ["board", "vacate", "pegs", "finish", "moves"]);
  const name = fields.get("board");
  // Coming back from the construction keeps the jumps that can be redone.
  if (location.hash === gameHash()) showPage("play");
  else if (fields.size === 0) game.load(CENTRAL_GAME, { change: "open" });
  else if (name === undefined) throw new Error("it names no board");
  else if (fields.size === 1) picker.start(name, "open");
  else {
    const link = /** @type {Link} */ (Object.fromEntries(fields));
    game.load(link, { name: history.state ?? undefined, change: "open" });
  }
}

/** @param {Map<string, string>} fields */
function openConstruction(fields) {
  checkFields(fields, ["construct", "vacate"]);
  const side = fields.get("construct") ?? "";
  if (!/^\d{1,9}$/.test(side)) throw new Error('"construct" is the side of a triangle, such as 20');
  construction.show(Number(side), fields.get("vacate"));
  showPage("construction");
}

/** @param {"play" | "construction"} shown */
function showPage(shown) {
  for (const page of ["play", "construction"]) {
    byId(`${page}-page`).hidden = page !== shown;
    byId(`${page}-link`).setAttribute("aria-current", page === shown ? "page" : "false");
  }
  (shown === "play" ? construction : line).pause();
  byId("construction-link").href = construction.hash;
  const title = shown === "play" ? byId("title").textContent : "The construction";
  document.title = `${title} · Peg solitaire`;
}

async function share() {
  const hash = byId("play-page").hidden ? construction.hash : gameHash();
  const link = new URL(hash, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    showCopied(true);
    setTimeout(() => showCopied(false), 2000);
  } catch {
    notify(`The browser did not allow copying. The link is ${link}`);
  }
}

/** @param {boolean} isCopied */
function showCopied(isCopied) {
  byId("share-label").textContent = isCopied ? "Copied" : "Copy link";
  byId("share-icon").setAttribute("href", isCopied ? "#i-tick" : "#i-link");
}
