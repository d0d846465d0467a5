//! Beam search by moves, ranked by a neural network: short solutions where the exact search cannot
//! go. It is described in `docs/fewest-moves.md`.
//!
//! A `descent` makes every move from each position of a level (`movegen`), and keeps the best scored
//! results as the next level (`selection`). A score (`evaluation`) guesses the moves still needed,
//! from local `patterns`, a `packing` of Merson regions, and a `network` with one hidden layer.
//!
//! The network is trained on `samples` of the problem at hand, by fitted value iteration (`training`).
//! `rounds` alternates narrow, noisy descents that *explore* for samples with ever wider ones that
//! *search* for a shorter solution, and restarts with a new network on Luby's schedule. `filter` drops
//! lost positions. `tables` has the compiled problem, and `tuning` the constants that depend on the board's size.
//!
//! Only `movegen`, its `masks` and `packing` are compiled for each width. Elsewhere a position is a slice of words.

mod descent;
mod evaluation;
mod filter;
mod masks;
mod movegen;
mod network;
mod packing;
mod patterns;
mod rounds;
mod samples;
mod selection;
mod tables;
#[cfg(test)]
mod tests;
mod training;
mod tuning;

pub(super) use self::rounds::Beam;
