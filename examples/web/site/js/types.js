// The shapes of the engine's requests and replies. Holes are places in `View.holes`.

/**
 * A game, as the fields of the address. It has one of `vacate` and `pegs`.
 * @typedef {{board: string, vacate?: string, pegs?: string, finish?: string, moves?: string}} Link
 */

/**
 * A point of the lattice: `at` in the lattice's coordinates, and `x` and `y` on the page, where the
 * holes of a row are one unit apart. A point off the board has no name.
 * @typedef {{name: string | null, at: [number, number], x: number, y: number}} Point
 */

/** @typedef {{text: string, from: number, over: number, to: number}} Jump */

/**
 * @typedef {object} View
 * @property {Link} game
 * @property {"triangular" | "square" | "diagonal"} lattice
 * @property {string | null} shape The name of the outline, such as `triangle:5`.
 * @property {Point[]} holes
 * @property {Point[]} rim The points beside the board.
 * @property {[number, number][]} lines The pairs of neighbouring holes.
 * @property {number[]} pegs
 * @property {number[]} finish
 * @property {string} goal
 * @property {Jump[]} jumps The legal jumps.
 * @property {Jump[]} played
 * @property {{text: string, jumpCount: number}[]} moves The jumps played, as moves.
 * @property {"playing" | "won" | "stuck"} status
 * @property {string} diagram
 */

/** @typedef {"solved" | "impossible" | "undecided"} Status */

/**
 * Whether a position can be won, and whether it can after each of `View.jumps`.
 * @typedef {{status: Status, jumps: Status[]}} Advice
 */

/** @typedef {{jump: string, status: Status}} Verdict One jump's, as soon as it is known. */

/**
 * @typedef {object} Proof
 * @property {string} kind
 * @property {(string | null)[]} labels For each hole, its colour's letter or its weight.
 * @property {(number | null)[]} colours For each hole, 0, 1 or 2.
 * @property {number[][]} regions
 * @property {{sentence: string, text: string}} byName In brief and in full.
 * @property {{sentence: string, text: string}} byNumber The same, with the holes' numbers.
 */

/** @typedef {{positions: number, lowerBound: number | null, upperBound: number | null}} Progress */

/**
 * @typedef {{status: "solved", moves: string, moveCount: number, pegsLeft: number,
 *   lowerBound: number | null, limit: string | null}} Solved
 * @typedef {{status: "impossible", proof: Proof}} Impossible
 * @typedef {{status: "undecided", limit: string, lowerBound: number | null}} Undecided
 * @typedef {{status: "counted", count: string}} Counted
 * @typedef {Solved | Impossible | Undecided | Counted} Outcome
 */

/**
 * @typedef {object} Plan
 * @property {Point[]} holes
 * @property {number} vacancy
 * @property {number} finish
 * @property {{kind: "base" | "moving" | "purge", holes: number[]}[]} regions
 * @property {[number, number, number][]} jumps From, over and to.
 * @property {number} moveCount
 */

export {};
