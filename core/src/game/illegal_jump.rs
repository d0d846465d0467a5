//! Why a jump cannot be made.

use crate::Hole;

/// Why a jump cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IllegalJump {
    /// The jump is diagonal, and the board is on the square lattice.
    #[error("the square lattice has no diagonal jumps")]
    Diagonal,
    /// One of the jump's holes is not on the board.
    #[error("{0} is not on the board")]
    OffBoard(Hole),
    /// The starting hole is empty.
    #[error("no peg on {0} to move")]
    NoPegToMove(Hole),
    /// The middle hole is empty.
    #[error("no peg on {0} to jump over")]
    NoPegToJump(Hole),
    /// A hole that must be empty has a peg.
    #[error("{0} is not empty")]
    Occupied(Hole),
    /// The jump goes north-east or south-west, and the board is on the triangular lattice.
    #[error("the holes are not in a line on the triangular lattice")]
    NotInLine,
    /// The position is not on the board that the jump was to be judged on.
    #[error("the position is on another board")]
    OtherBoard,
}
