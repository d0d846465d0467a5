//! A problem as the engines take it, whether it came from a lattice or from bare rules.
//!
//! `geometry` is the board as holes numbered from 0, with its jumps as triples. `instance` adds the
//! start and the goal. `compiled` puts it on the public kit, at the width that the board needs.
//! `span` numbers the positions that a small board's jumps can lead to.

mod compiled;
mod geometry;
mod instance;
mod span;

pub(crate) use self::compiled::{Compiled, Ends, connected, with_words};
pub(crate) use self::geometry::{Holes, MAX_HOLES, Neighbours, numbered};
pub(crate) use self::instance::{Instance, holes_of, move_count};
pub(crate) use self::span::{Span, sums};
