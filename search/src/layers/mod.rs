//! Sets of positions that are made a jump at a time. A *layer* is the positions after one number of jumps.
//!
//! `bfs` keeps its layers in memory, each a `list`. `store` keeps only the newest, in memory, on disk or
//! across processes. `blocks` has all the layers of a small board at once, as bit tables. `census` counts the
//! reachable positions with whichever of the three suits. `table` is a hash table.

pub(crate) mod bfs;
pub(crate) mod blocks;
pub(crate) mod census;
mod list;
pub(crate) mod store;
mod table;

pub(crate) use self::list::List;
pub(crate) use self::table::Table;
