//! Sets of positions that are made a jump at a time. A *layer* is the positions after one number of jumps.
//!
//! `bfs` keeps its layers in memory, as plain lists. `store` keeps only the newest, in memory, on disk or
//! across processes. `blocks` has all the layers of a small board at once, as bits.

pub(crate) mod bfs;
pub(crate) mod blocks;
pub(crate) mod store;
