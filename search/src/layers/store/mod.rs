//! The newest `layer` of a search that keeps no others: in memory, on disk or across processes.
//!
//! It uses delayed duplicate detection. Records are stored as they come, by `filling`, and those of one
//! position are merged when their `shard` is read. All of that deals in bytes, and is compiled once.
//!
//! There are two `format`s of shard. `hashed` takes any `record`, and writes it as `delta` says. `keyed`
//! takes bare keys of 32 bits, and is several times as fast. `summation` sums over every layer in turn.

mod delta;
mod filling;
mod format;
mod hashed;
mod keyed;
mod layer;
mod record;
mod shard;
mod summation;

pub(crate) use self::format::Format;
pub(crate) use self::layer::{Expand, Frontier, combined};
pub(crate) use self::record::{Plain, Record, pegs_of, put_pegs, put_words, words_of};
pub(crate) use self::summation::{Summation, Sums};
