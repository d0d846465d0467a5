//! What every search runs on. There is no peg solitaire here.
//!
//! `limits` is what the caller and the `machine` allow, and `budget` is one run spending it, with
//! its `memory` and its `threads`. It reports its `progress`.
//! `meter` lends a budget to the `pegsol` crate.

mod budget;
mod limits;
mod machine;
mod memory;
mod meter;
mod progress;
mod threads;

pub(crate) use self::budget::{Budget, CHUNK};
pub use self::limits::{Cancel, Limits};
pub(crate) use self::memory::{Buffer, Memory, Reservation};
pub use self::meter::Meter;
pub use self::progress::{LayerReport, Progress};
pub(crate) use self::threads::chunk;
