//! Boards: sets of holes on a lattice, and what follows from their geometry.
//!
//! A `hole` is a point of a `lattice`, one `direction` away from each neighbour. `geometry` stores a
//! board as the `run`s of its rows, `iterators` goes through its holes and jumps, and `named` makes
//! the boards that have a `shape`. `symmetry_group` finds each `symmetry` of a board, and `class`
//! has the position classes.

pub(crate) mod class;
mod direction;
mod error;
mod geometry;
pub(crate) mod hole;
mod iterators;
mod lattice;
mod named;
mod run;
mod shape;
mod symmetry;
mod symmetry_group;

pub use class::PositionClass;
pub use direction::Direction;
pub use error::BoardError;
pub use geometry::Board;
pub use hole::{Hole, HoleError};
pub use lattice::Lattice;
pub use run::Run;
pub use shape::Shape;
pub use symmetry::Symmetry;
