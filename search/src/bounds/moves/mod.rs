//! Lower bounds on the moves that a position still needs. Each file has its bound's argument.
//!
//! `cover` counts the full Merson `regions` (§4.1 of the paper), and is the estimate that the search
//! goes by. The others are filters, which only drop positions:
//!
//! - `colours` counts the captures that pegs of one colour call for.
//! - `reach` plays a relaxed game, when there is no move to spare. When there is at most one, `movers` plays it
//!   with each of the `mover_sets` that could move. `order` asks whether their moves could be made one after
//!   another, and `deadlocks` asks that of many sets quickly. All play many games at once, `sliced` by hole.
//! - `linear` weighs the pegs, as a pagoda function does but with an allowance for each move. A linear
//!   `program` finds `candidates` for the weights from a `learner`, and `learnt` keeps the best.
//!
//! The last two are this crate's own, and are described in `docs/fewest-moves.md`.

mod candidates;
mod colours;
mod cover;
mod deadlocks;
mod learner;
mod learnt;
mod linear;
mod mover_sets;
mod movers;
mod order;
mod program;
mod reach;
mod regions;
mod sliced;

pub(crate) use self::colours::Colour;
pub(crate) use self::cover::{Cover, Needed};
pub(crate) use self::learner::Learner;
pub(crate) use self::learnt::Learnt;
pub(crate) use self::linear::{Probe, STOPPED};
pub(crate) use self::movers::{Depth, movers_pay, test_movers};
pub(crate) use self::reach::{Query, Reach};
pub(crate) use self::regions::Regions;

/// The most holes that the bounds take.
pub(crate) const MAX_HOLES: usize = 128;
