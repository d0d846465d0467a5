// What the page says under the board, and the button for the next action.

import { byId, setAvailable } from "./dom.js";

/**
 * `buttons` are the ids of those in the message that are shown. `action` is the label of the main
 * button, which has nothing to do if `isIdle`.
 * @typedef {object} Message
 * @property {"plain" | "hint" | "won" | "lost"} tone
 * @property {string} text
 * @property {string} [detail]
 * @property {("why" | "rescue" | "hide-hints")[]} [buttons]
 * @property {string} [action]
 * @property {boolean} [isIdle]
 * @property {boolean} [isWorking]
 */

/** @param {Message} message */
export function showMessage(message) {
  const { tone, text, detail = "", buttons = [], action = "Hint", isIdle, isWorking } = message;
  byId("standing").dataset.tone = byId("board").dataset.tone = tone;
  setText("status", text);
  setText("detail", detail);
  setText("hint", action);
  setAvailable(byId("hint"), !isIdle);
  byId("hint").classList.toggle("working", Boolean(isWorking));
  for (const button of byId("standing").querySelectorAll("button")) {
    const isHidden = !buttons.includes(button.id);
    if (isHidden && button === document.activeElement) byId("hint").focus({ preventScroll: true });
    button.hidden = isHidden;
  }
}

/**
 * Leaves an unchanged text alone, since a screen reader would say it again.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}
