#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

/// Implements `Debug` as `Display`, for values whose notation says everything.
macro_rules! debug_as_display {
    ($name:ty) => {
        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

mod board;
mod game;
mod lists;
mod picture;
mod read;
mod rules;
#[cfg(feature = "serde")]
mod serialize;
mod text;

pub use board::{
    Board, BoardError, Direction, Hole, HoleError, Lattice, PositionClass, Run, Shape, Symmetry,
};
pub use game::{
    Aim, ClassMismatch, Goal, IllegalJump, Jump, Move, MoveError, Moves, NotAJump,
    ParseSolutionError, Position, Problem, ProblemError, Replay, ReplayError, Solution,
    VerifyError, triangle_pair_count,
};
pub use picture::{Picture, PictureError, Storyboard};
pub use read::{
    Coordinates, CoordinatesError, DiagramReader, Doubt, ReadError, ReadErrorKind, Reading,
    SolutionReader, Symbols, SymbolsError,
};
pub use rules::{Lane, Pegs, Rules, RulesError, Triple};
pub use text::{Diagram, Notation};

/// What the other `pegsol` crates share with this one. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::lists::{join, sort_by, sort_by_key, sort_holes};
}
