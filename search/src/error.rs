//! Why a search has no outcome.

use pegsol_core::{Board, Hole, VerifyError};

/// Why a search cannot begin, or cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// A position is not on the board that the search was set up for.
    #[error("the position is on another board than the problem")]
    OtherBoard,
    /// The board is larger than the engine takes.
    #[error("the board has {holes} holes, and this search takes at most {max}")]
    #[non_exhaustive]
    TooManyHoles {
        /// The holes of the board.
        holes: usize,
        /// The most that the engine takes.
        max: usize,
    },
    /// A solution that was handed in does not solve the problem.
    #[error("the known solution does not solve the problem: {0}")]
    NotASolution(VerifyError),
    /// A set of pegs has one at this index, which is no hole of the rules.
    #[error("there is a peg at index {0}, which is not a hole")]
    NotAHole(usize),
    /// The hole to reach is not on the board.
    #[error("{0} is not on the board")]
    OffBoard(Hole),
    /// The work folder or the cluster is refused.
    #[error(transparent)]
    Storage(#[from] crate::StorageError),
    /// The answer failed the check that every answer is given, in this way. The fault is ours.
    #[error("{0}, so there is no answer; this is a bug in pegsol, please report it")]
    Bug(String),
}

impl SearchError {
    /// Refuses a board of more than `max` holes.
    pub(crate) fn check_size(board: &Board, max: usize) -> Result<(), SearchError> {
        let holes = board.hole_count();
        if holes > max { Err(SearchError::TooManyHoles { holes, max }) } else { Ok(()) }
    }
}
