#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arm;
mod error;
mod families;
mod family;
mod head;
mod induction;
mod jumps;
mod outline;
mod part;
mod picture;
mod plan;
mod short;
mod strip;
mod table;

pub use error::{ConstructError, Gap};
pub use families::construct;
pub use family::Family;
pub use jumps::Jumps;
pub use pegsol_core;
pub use pegsol_purge;
pub use plan::Plan;
pub use short::{LongSweep, SweepJumps, reorder};
pub use strip::Strip;
pub use table::{BaseTable, TableError};
