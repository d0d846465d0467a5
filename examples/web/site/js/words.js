// Numbers and messages as the page words them.

/**
 * @param {number | bigint} count
 * @param {string} noun In the singular.
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

/**
 * The way from one point of the page to another, such as "down" or "up and to the left".
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 */
export function direction(from, to) {
  const across = ["left", "", "right"][Math.sign(Math.round(to.x - from.x)) + 1];
  const along = ["up", "", "down"][Math.sign(Math.round(to.y - from.y)) + 1];
  return across && along ? `${along} and to the ${across}` : across || along;
}

/** @param {string} text */
export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * An error's message as a sentence.
 * @param {unknown} error
 * @param {string} [opening] Words that lead up to it.
 */
export function sentence(error, opening) {
  const message = error instanceof Error ? error.message : String(error);
  const text = opening ? `${opening}: ${message}` : capitalized(message);
  return text.endsWith(".") ? text : `${text}.`;
}
