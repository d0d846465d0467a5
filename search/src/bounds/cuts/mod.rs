//! Pagoda functions that a search learns as it goes, to drop positions that cannot reach a goal.
//!
//! A linear program proposes weights against one position, with costs for the exits from some `regions`.
//! `separator` rounds and checks them, which makes a *cut*. `bank` sums many cuts at once for a
//! depth-first search, and `sieve` picks a few for the layers of `bfs`.

mod bank;
mod regions;
mod separator;
mod sieve;
#[cfg(test)]
mod tests;

pub(crate) use self::bank::{Bank, Slacks, any_negative};
pub(crate) use self::separator::{Cut, Separator};
pub(crate) use self::sieve::Sieve;
