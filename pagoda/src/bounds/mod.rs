//! Lower bounds on the number of moves, chiefly from Merson regions (Bell 2008, §4.1).
//!
//! `merson` finds the regions. `packing` picks disjoint ones by dynamic programming, or on a large
//! board by `tiling`, which works on `runs`. `captures` is a separate bound, from the most that one
//! move can capture.

pub(crate) mod captures;
pub(crate) mod merson;
pub(crate) mod packing;
mod runs;
pub(crate) mod tiling;
