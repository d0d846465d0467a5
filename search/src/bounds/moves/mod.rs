//! Lower bounds on the moves that a position still needs. Each file has its bound's argument.
//!
//! `cover` counts the full Merson `regions` (§4.1 of the paper), and is the estimate that the search
//! goes by. The others are filters, which only drop positions:
//!
//! - `colours` counts the captures that pegs of one colour call for.
//! - `reach` plays an easier game, when there is no move to spare, and `movers` plays it with each set of
//!   pegs that could move, when there is at most one.
//! - `linear` weighs the pegs, as a pagoda function does but with an allowance for each move. The
//!   weights come from a linear `program`, and `learnt` keeps those that drop most of a sample.
//!
//! The last three are this crate's own, and are described in `docs/fewest-moves.md`.

mod colours;
mod cover;
mod learnt;
mod linear;
mod movers;
mod program;
mod reach;
mod regions;

pub(crate) use self::colours::Colour;
pub(crate) use self::cover::{Cover, Needed};
pub(crate) use self::learnt::{Learner, Learnt};
pub(crate) use self::linear::{Probe, STOPPED};
pub(crate) use self::movers::{are_alive, movers_pay};
pub(crate) use self::reach::{Query, Reach};
pub(crate) use self::regions::Regions;

/// The most holes that the bounds take.
pub(crate) const MAX_HOLES: usize = 128;
