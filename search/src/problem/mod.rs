//! A problem as the engines take it, whether it came from a lattice or from bare rules.
//!
//! `geometry` is the board as holes numbered from 0, with its jumps as triples. `instance` adds the start
//! and the goal, and `played` is a game. `numbering` compiles an instance for a kernel, whose positions are
//! `bits`. `span` numbers the positions that a small board's jumps can lead to.

mod bits;
mod geometry;
mod instance;
mod numbering;
mod played;
mod span;

pub(crate) use self::bits::{Bits, positions, resized};
pub(crate) use self::geometry::{Holes, MAX_HOLES, Neighbours, numbered};
pub(crate) use self::instance::{Instance, holes_of, move_count};
pub(crate) use self::numbering::{Ends, Numbering, compile, compile_packed};
pub(crate) use self::numbering::{connected, distinct, with_words};
pub(crate) use self::played::Played;
pub(crate) use self::span::{Span, sums};
