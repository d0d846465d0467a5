//! Notation and printing. The readers of other people's text are in `read`.
//!
//! `notation` names holes, and `diagram` draws a board. `board` prints and parses a board's name,
//! `describe` puts a problem into words, and `excerpt` shortens the input that an error quotes.

mod board;
mod describe;
pub(crate) mod diagram;
pub(crate) mod excerpt;
mod notation;

pub use diagram::Diagram;
pub use notation::Notation;
