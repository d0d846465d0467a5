// What the holes are called: by their names, or on a triangle by the numbers that its players use.

import { familyOf } from "./catalogue.js";
import { byId } from "./dom.js";

/** @import { View } from "./types.js" */

/** @param {View} view */
export function canNumber(view) {
  return familyOf(view.shape) === "triangle";
}

/** @param {View} view */
export function isNumbered(view) {
  return canNumber(view) && byId("numbers").checked;
}

/**
 * @param {View} view
 * @param {number} hole
 */
export function nameOf(view, hole) {
  return isNumbered(view) ? String(hole + 1) : (view.holes[hole].name ?? "");
}

/**
 * What is written on a hole, if anything is.
 * @param {View} view
 * @param {number} hole
 */
export function captionOf(view, hole) {
  return isNumbered(view) || byId("names").checked ? nameOf(view, hole) : "";
}

/**
 * A text of the engine's, such as a move, with its holes called as the player has chosen.
 * @param {View} view
 * @param {string} text
 */
export function renamed(view, text) {
  return text.replace(/\b[a-z]+\d+\b/g, (name) => {
    const hole = view.holes.findIndex((each) => each.name === name);
    return hole < 0 ? name : nameOf(view, hole);
  });
}
