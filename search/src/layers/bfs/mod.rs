//! Breadth-first search: all the positions after 0 jumps, after 1, and so on. Bell applies it to
//! peg solitaire in "Notes on solving and playing peg solitaire on a computer" (arXiv:0903.3696).
//!
//! A *layer* holds one position for each set of symmetric ones, the least as a bitboard. Each
//! position is in just one layer, since its pegs say how many jumps have been made.
//!
//! `space` gives a position's successors, through its `kernel`. `stepper` makes the next layer, and removes duplicates by
//! `bitmap` on small boards and by `shards` on others. `reachable` searches from the start alone.
//! `bidirectional` searches from both ends, and uses `filter` to leave the `winning` positions.

mod bidirectional;
mod bitmap;
mod filter;
mod kernel;
mod reachable;
mod shards;
mod space;
mod stepper;
mod winning;

pub(crate) use self::bidirectional::Bidirectional;
pub(crate) use self::bitmap::Bitmap;
pub(crate) use self::kernel::Step;
pub(crate) use self::reachable::Reachable;
pub(crate) use self::space::Space;
pub(crate) use self::winning::{Layer, Winning, WinningIndex};
