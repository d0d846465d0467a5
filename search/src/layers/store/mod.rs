//! Where positions are kept.
//!
//! `table` is the one hash table: open addressing with linear probing. The rest hold the newest
//! `layer` of a search that keeps no others, in memory, on disk or across processes, with delayed
//! duplicate detection. Records are stored as they come, by `filling`, and those of one position
//! are merged when their `shard` is read.
//!
//! There are two kinds of shard. `hashed` takes any `record`, and writes it as `delta` says. `keyed`
//! takes bare keys of 32 bits, and is several times as fast. `identity` says what a stored layer
//! depends on.

mod delta;
mod filling;
mod hashed;
mod identity;
mod keyed;
mod layer;
mod record;
mod shard;
mod table;

pub(crate) use self::hashed::Hashed;
pub(crate) use self::identity::{numbering, problem};
pub(crate) use self::keyed::Keyed;
pub(crate) use self::layer::{Expand, Frontier, SavedFrontier};
pub(crate) use self::record::Record;
pub(crate) use self::shard::Merger;
pub(crate) use self::table::Table;
