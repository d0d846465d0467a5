#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod bounds;
mod explain;
mod invariants;
mod players;
mod program;
mod proof;
mod refute;
mod second_search;
#[cfg(feature = "serde")]
mod serialize;
mod too_large;
mod weights;

pub use bounds::captures::Captures;
pub use bounds::merson::{merson_regions, merson_sets};
pub use bounds::packing::{Packing, move_lower_bound, triangle_move_bound};
pub use explain::summary::Summary;
pub use invariants::exit_count::{ExitCount, ExitCountError};
pub use invariants::pagoda::{Pagoda, PagodaError};
pub use invariants::parity::parity_counts;
pub use invariants::peg_type::PegType;
pub use invariants::region::Region;
pub use invariants::sax::{LosingJump, Sax};
pub use pegsol_core;
pub use players::{Odds, ParseOddsError, PlayError, Player};
pub use proof::{CheckError, Demand, Proof, ProofKind};
pub use refute::{refute, refute_for, refute_thoroughly, refute_within};
pub use second_search::{Effort, SecondSearch, Stopped};
pub use too_large::TooLarge;
pub use weights::{Weights, WeightsError};

/// What `pegsol-search` shares with this crate. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::invariants::conway;
}
