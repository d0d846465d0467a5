#![doc = include_str!("../README.md")]

mod aims;
mod bfs;
mod blocks;
mod count;
mod error;
mod final_check;
mod hints;
mod instance;
mod on_rules;
mod outcome;
mod prune;
mod runtime;
mod shortest;
mod solver;
mod store;

pub use pegsol_core;
pub use pegsol_pagoda;

pub use aims::Ending;
pub use count::{Census, Count, CountError, Counter, ParseCountError};
pub use count::{Counted, Levels, SolutionGroup, Solutions, WinningPositions};
pub use error::SearchError;
pub use hints::{Advice, Hint, Hints};
pub use on_rules::{Game, Search};
pub use outcome::{Limit, Outcome, Status, Undecided};
#[cfg(feature = "cluster")]
pub use runtime::Cluster;
#[doc(hidden)]
pub use runtime::Meter;
pub use runtime::{Cancel, LayerReport, Limits, Progress, StorageError};
pub use shortest::{Best, Shortest, shortest};
pub use solver::{Solver, solve};
