//! The kit for fast search: a board's [`Rules`], compiled once, and [`Pegs`] as bits.
//!
//! `compiled` has the rules, and `from_board` and `from_triples` make them. A `lane` makes a
//! `triple`'s kind of jump for all `pegs` at once, and `jumps` goes through the lanes. `symmetries`
//! and `classes` are the tables behind canonical forms and position classes, and `group` closes the
//! caller's symmetries under products.

mod classes;
mod compiled;
mod error;
mod from_board;
mod from_triples;
mod group;
mod jumps;
mod lane;
mod pegs;
mod symmetries;
mod triple;

pub use compiled::Rules;
pub use error::RulesError;
pub use lane::Lane;
pub use pegs::Pegs;
pub use triple::Triple;
