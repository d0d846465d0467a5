//! The game: positions, the jumps between them, and the problems that they solve.
//!
//! A `position` keeps its pegs as `bits`. `play` lists and makes each `jump`, using `movegen` on a
//! small board. A `problem` has a start and a `goal`, or is played for an `aim`. `feasible` and
//! `mismatch` say which problems the position classes allow. A `solution` is a list of jumps, which
//! `moves` groups and `replay` checks.

mod aim;
mod bits;
mod feasible;
mod goal;
mod illegal_jump;
pub(crate) mod into_jumps;
mod jump;
pub(crate) mod mismatch;
pub(crate) mod movegen;
pub(crate) mod moves;
mod play;
mod position;
mod problem;
mod replay;
mod solution;

pub use aim::Aim;
pub use feasible::triangle_pair_count;
pub use goal::Goal;
pub use illegal_jump::IllegalJump;
pub use jump::{Jump, NotAJump};
pub use mismatch::ClassMismatch;
pub use moves::{Move, MoveError, Moves};
pub use position::Position;
pub use problem::{Problem, ProblemError, VerifyError};
pub use replay::{Replay, ReplayError};
pub use solution::{ParseSolutionError, Solution};
