//! Bidirectional BFIDA*: the exact search for the fewest moves. It is the breadth-first
//! iterative-deepening A* of §4.2 of the paper, run from both ends as in Barker and Korf, "Solving
//! Peg Solitaire with Bidirectional BFIDA*" (AAAI 2012).
//!
//! A `pass` asks whether some number of moves is enough. It searches from the start and from the
//! goal, a jump at a time, until the two sides have the same number of pegs, and keeps only the
//! newest layer of each: a layer of the `store`, of `entry` values. `trace` then recovers the solution.
//!
//! `expand` makes the jumps that the lower [`bounds`](crate::bounds::moves) allow, with a layer's `filters`.
//! `prover` runs the passes of one problem, and `all` keeps every layer of one, to list its solutions.
//! `state` is a pass as plain data, and `tables` is the compiled problem.

mod all;
mod entry;
mod expand;
mod filters;
mod pass;
mod prover;
mod state;
#[cfg(test)]
mod symmetric_tests;
mod tables;
#[cfg(test)]
mod tests;
mod trace;

pub(super) use self::all::AllShortest;
pub(super) use self::prover::{Prover, Verdict};
