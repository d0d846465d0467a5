//! Beam search by moves, ranked by a neural network: short solutions where the exact search cannot
//! go. It is described in `docs/fewest-moves.md`.
//!
//! A `pass` makes every move from each position of a level (`movegen`), and keeps the best scored
//! results as the next level (`selection`). A score (`evaluation`) guesses the moves still needed,
//! from local `patterns`, a `packing` of Merson regions, and a `network` with one hidden layer.
//!
//! The network is trained on the problem at hand, by fitted value iteration (`training`). `rounds`
//! alternates narrow, noisy passes that *explore* for training samples with ever wider passes that
//! *search* for a shorter solution, and restarts with a new network on Luby's schedule. `filter` drops
//! lost positions. `tables` has the compiled problem, and `tuning` the constants that depend on the board's size.

mod evaluation;
mod filter;
mod movegen;
mod network;
mod packing;
mod pass;
mod patterns;
mod rounds;
mod selection;
mod tables;
#[cfg(test)]
mod tests;
mod training;
mod tuning;

pub(super) use self::rounds::Beam;
use self::rounds::Rounds;
use self::tables::Tables;
use crate::problem::{Instance, with_words};

/// The beam for a problem of at most [`MAX_HOLES`](crate::problem::MAX_HOLES), unless it has no jump
/// to make.
pub(crate) fn beam(instance: &Instance) -> Option<Box<dyn Beam>> {
    let jumps = instance.jump_count().filter(|&jumps| jumps > 0)?;
    Some(
        with_words!(instance, N => Box::new(Rounds::new(instance, Tables::<N>::new(instance, jumps)))),
    )
}
