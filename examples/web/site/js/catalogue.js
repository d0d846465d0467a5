// The boards and the patterns that the page offers, and their names.

import { capitalized } from "./words.js";

/** @import { Link, View } from "./types.js" */

/** @type {Link} */
export const CENTRAL_GAME = { board: "english", vacate: "d4", finish: "d4" };

/**
 * A board with no `game` starts from a vacancy that the engine picks. `sizes` are the least and the
 * most on offer. The boards with a `game` are those that people own, and are always on the screen.
 * @type {{name: string, board: string, game?: Link, sizes?: [number, number]}[]}
 */
export const BOARDS = [
  { name: "English", board: "english", game: CENTRAL_GAME },
  {
    name: "Triangle",
    board: "triangle:5",
    game: { board: "triangle:5", vacate: "a1" },
    sizes: [4, 20],
  },
  { name: "French", board: "french", game: { board: "french", vacate: "d3" } },
  { name: "Wiegleb", board: "wiegleb", game: { board: "wiegleb", vacate: "e5", finish: "e5" } },
  { name: "Hexagon", board: "hexagon:4", sizes: [3, 9] },
  { name: "Rhombus", board: "rhombus:6", sizes: [4, 14] },
  { name: "Rectangle", board: "rectangle:6x6", sizes: [3, 16] },
  { name: "Diamond", board: "diamond:5", sizes: [3, 9] },
];

/** @type {{name: string, game: Link}[]} Each is written as the engine writes it. */
export const PATTERNS = [
  ["Cross", { pegs: "d2,c3,d3,e3,d4,d5" }],
  ["Plus", { pegs: "d2,d3,b4,c4,d4,e4,f4,d5,d6" }],
  ["Fireplace", { pegs: "c1,d1,e1,c2,d2,e2,c3,d3,e3,c4,e4" }],
  ["Pyramid", { pegs: "d2,c3,d3,e3,b4,c4,d4,e4,f4,a5,b5,c5,d5,e5,f5,g5" }],
  ["Arrow", { vacate: "c1,e1,a3,g3,a4,b4,c4,e4,f4,g4,a5,b5,c5,e5,f5,g5" }],
  ["Diamond", { vacate: "c1,e1,a3,g3,d4,a5,g5,c7,e7" }],
].map(([name, start]) => ({
  name: String(name),
  game: { board: "english", ...Object(start), finish: "d4" },
}));

/** @param {string | null} board Such as `triangle:5`. */
export function familyOf(board) {
  return board?.split(":")[0];
}

/** @param {View} view */
export function patternOf({ game }) {
  const fields = /** @type {const} */ (["board", "vacate", "pegs", "finish"]);
  return PATTERNS.find((pattern) => fields.every((field) => pattern.game[field] === game[field]));
}

/** @param {View} view */
export function boardName({ shape, holes }) {
  if (!shape) return `Your ${holes.length}-hole board`;
  const [family, size] = shape.split(":");
  if (family === "rectangle") return `${size.replace("x", " × ")} rectangle`;
  return size ? `${holes.length}-hole ${family}` : `${capitalized(family)} board`;
}
