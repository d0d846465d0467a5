//! Every reachable or winning position of a small board, hundreds at a time.
//!
//! A third of the positions of a class can be reached on the classic boards, so a bit for each is less
//! than a list of them takes. The holes are split into a `rim` and an interior. A *block* has a bit for
//! each way to fill the rim round one interior, and a jump moves all its bits at once: see `layout`.
//! Every jump is within the rim or makes the interior lighter, so one `scan` over the `set` of blocks,
//! from the heaviest, finds the positions after every number of jumps. One scan back leaves those that win.
//!
//! The cost does not depend on how many positions there are. So a count begins in `bfs`, and `switch`
//! says when the layers are growing fast enough to repay it.

mod layout;
mod rim;
mod scan;
mod set;
mod switch;
#[cfg(test)]
mod tests;

pub(crate) use self::set::Blocks;
pub(crate) use self::switch::{Switch, forecast};
