//! Why a board cannot be made.

use crate::{Board, Hole};

/// Why a board cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// No board has this name.
    #[error(
        "unknown board {0:?}: expected triangle:N (or T5), rhombus:N, hexagon:N, rectangle:WxH \
         (or 9x9), square:N, diamond:N, english (or hi-q), french (or european), wiegleb, \
         cracker-barrel, or 15, 33, 37, 41 or 45 for the usual board of so many holes"
    )]
    Unknown(String),
    /// No lattice has this name.
    #[error("unknown lattice {0:?}: expected triangular, square or diagonal")]
    UnknownLattice(String),
    /// The size after a shape's name is missing or is not a whole number.
    #[error("board {text:?} needs its size in whole numbers, as in {example}")]
    #[non_exhaustive]
    BadSize {
        /// What was given.
        text: String,
        /// A board of that shape, written properly.
        example: &'static str,
    },
    /// A side is 0.
    #[error("a board's side must be at least 1, not 0")]
    ZeroSide,
    /// A side, quoted here, is above [`Board::MAX_SIDE`].
    #[error("a side of {0} is too large: the limit is {limit}", limit = Board::MAX_SIDE)]
    SideTooLarge(String),
    /// There are no holes.
    #[error("a board needs at least one hole")]
    Empty,
    /// A coordinate is negative, or above [`Board::MAX_COORDINATE`].
    #[error("hole {0} is out of range: x and y run from 0 to {limit}", limit = Board::MAX_COORDINATE)]
    OutOfRange(Hole),
    /// Part of a list of holes is neither a hole nor a stretch of one row.
    #[error("{0:?} is not a hole or a run of holes in one row, such as c1-e1")]
    BadRun(String),
    /// Diagonal jumps were asked for on the triangular lattice.
    #[error("diagonal jumps are for boards on the square lattice, and this one is triangular")]
    NoDiagonals,
}
