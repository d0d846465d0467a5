//! Peg solitaire on any board: solutions, fewest moves, counts, and proofs that a person can read.
//!
//! ```
//! use pegsol::{Board, Outcome, Problem};
//!
//! let board = Board::english();
//! let centre = board.hole("d4")?;
//! let problem = Problem::vacate(&board, centre)?.finish_at(centre)?;
//! match pegsol::solve(&problem)? {
//!     Outcome::Solved(answer) => println!("{answer}"),
//!     Outcome::Impossible(proof) => println!("{proof}"),
//!     Outcome::Undecided(limit) => println!("{limit}"),
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A *jump* removes one peg. A *move* is one or more jumps in a row by the same peg.
//!
//! | to | use |
//! |---|---|
//! | state a problem | [`Board`], [`Position`], [`Problem`] |
//! | solve it, on a board of any size | [`solve`], or [`Solver`] with [`Limits`] |
//! | solve it in the fewest moves | [`shortest`], or [`Shortest`] with [`Limits`] |
//! | leave the fewest pegs or the most, or reach a hole | [`Solver::run_for`] with an [`Aim`] |
//! | check a solution | [`Problem::verify`] |
//! | confirm a lower bound or an "impossible" | [`check`], or [`Checker`] with [`Limits`] |
//! | read what people write | [`Notation`], [`DiagramReader`] |
//! | draw | [`Diagram`], [`Picture`], [`Storyboard`] |
//! | make a puzzle | [`Puzzle`] |
//! | count solutions and positions, or give hints | [`search::Counter`], [`search::Hints`] |
//! | say why a problem is impossible | [`pagoda`] |
//! | write a solver of your own, or play on a graph | [`Rules`], [`Pegs`], [`search::Search`] |
//! | construct solutions for a shape of your own | [`construct`], [`purge`] |
//!
//! Each of those four modules is a crate that can be used alone, and so is `pegsol-core`, whose
//! items are at the root here.
//!
//! # Features
//!
//! - `parallel` (default): searches use every core.
//! - `cluster`: several processes can share a search, by timely dataflow.
//! - `serde`: values travel in notation, and are validated on the way in.
#![forbid(unsafe_code)]

mod answer;
mod best;
mod check;
mod error;
mod final_check;
mod puzzle;
#[cfg(feature = "serde")]
mod serialize;
mod short_construction;
mod shortest;
mod solver;

pub use pegsol_construct as construct;
pub use pegsol_core::*;
pub use pegsol_pagoda as pagoda;
pub use pegsol_purge as purge;
pub use pegsol_search as search;

pub use pegsol_pagoda::{Proof, ProofKind};
#[cfg(feature = "cluster")]
pub use pegsol_search::Cluster;
pub use pegsol_search::{
    Cancel, Ending, LayerReport, Limit, Limits, Outcome, Progress, Status, StorageError, Undecided,
};

use pegsol_search::limit_setters;

pub use answer::Answer;
pub use best::Best;
pub use check::{Checker, Claim, Verdict, check};
pub use error::SolveError;
pub use puzzle::{Puzzle, PuzzleError, PuzzleMaker};
pub use shortest::{Shortest, shortest};
pub use solver::{Solver, solve};

// The manual links to pages that rustdoc does not have, so its examples are tested but not shown.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/construction.md")]
#[doc = include_str!("../docs/counting.md")]
#[doc = include_str!("../docs/long-sweep.md")]
#[doc = include_str!("../docs/own-solver.md")]
struct Manual;
