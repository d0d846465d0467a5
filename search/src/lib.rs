#![doc = include_str!("../README.md")]

mod bounds;
mod count;
mod cpu;
mod error;
mod final_check;
mod hints;
mod layers;
mod on_rules;
mod outcome;
mod persist;
mod problem;
mod random;
mod runtime;
mod shortest;
mod solver;
mod sync;

pub use pegsol_core;
pub use pegsol_pagoda;

pub use count::{Census, Count, CountError, Counter, ParseCountError};
pub use count::{Counted, Levels, SolutionGroup, Solutions, WinningPositions};
pub use error::SearchError;
pub use hints::{Advice, Hint, Hints};
pub use on_rules::{Game, Search};
pub use outcome::{Limit, Outcome, Status, Undecided};
#[cfg(feature = "cluster")]
pub use persist::Cluster;
pub use persist::StorageError;
#[doc(hidden)]
pub use runtime::Meter;
pub use runtime::{Cancel, LayerReport, Limits, Progress};
pub use shortest::{Best, Shortest, shortest};
pub use solver::aims::Ending;
pub use solver::{Solver, solve};
