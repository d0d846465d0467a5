//! What went wrong in a text, and where.

use std::io;

use super::*;
use crate::{NotAJump, ProblemError};

pub(super) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// A place in a text. Lines and characters count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place {
    pub(super) line: u64,
    pub(super) column: u64,
}

impl Place {
    pub(super) const START: Place = Place { line: 1, column: 1 };

    #[cold]
    pub(super) fn error(self, kind: impl Into<ReadErrorKind>) -> ReadError {
        ReadError(Box::new((self, kind.into())))
    }

    #[cold]
    pub(super) fn expected(self, expected: &'static str, found: impl Into<String>) -> ReadError {
        self.error(ReadErrorKind::Unexpected { expected, found: found.into() })
    }
}

/// Why a solution or a diagram cannot be read, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {}, column {}: {}", self.line(), self.column(), self.kind())]
pub struct ReadError(Box<(Place, ReadErrorKind)>);

impl ReadError {
    /// The line, from 1.
    pub fn line(&self) -> u64 {
        self.0.0.line
    }

    /// The character within the line, from 1.
    pub fn column(&self) -> u64 {
        self.0.0.column
    }

    /// What is wrong there.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.0.1
    }

    pub(super) fn place(&self) -> Place {
        self.0.0
    }
}

/// The longest word or number in a solution, in characters.
pub(super) const MAX_TOKEN: usize = 256;

/// The cause of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The source failed.
    #[error("{message}")]
    #[non_exhaustive]
    Io {
        /// The kind of failure.
        kind: io::ErrorKind,
        /// Its description.
        message: String,
    },
    /// Something stands where it cannot.
    #[error("expected {expected}, found {found}")]
    #[non_exhaustive]
    Unexpected {
        /// What could stand there.
        expected: &'static str,
        /// What does.
        found: String,
    },
    /// A word or a number is longer than 256 characters.
    #[error("a word or number is longer than the limit of {MAX_TOKEN} characters")]
    TokenTooLong,
    /// A hole is malformed, or is not on the board.
    #[error(transparent)]
    Hole(#[from] HoleError),
    /// Two holes in a move are not a jump apart.
    #[error(transparent)]
    NotAJump(#[from] NotAJump),
    /// There is text, but no move in it.
    #[error("found no moves, such as a3-a1")]
    NoMoves,
    /// The text has no row of symbols.
    #[error("found no diagram: expected rows of symbols, such as X for a peg and o for a hole")]
    NoDiagram,
    /// A diagram is longer than [`DiagramReader::MAX_CHARACTERS`].
    #[error("the diagram is longer than the limit of {} characters", DiagramReader::MAX_CHARACTERS)]
    DiagramTooLarge,
    /// A diagram has no holes, or too many in a line.
    #[error(transparent)]
    Board(#[from] BoardError),
    /// A character in a diagram is not a known symbol. [`DiagramReader::symbols`] settles it.
    #[error("{} is not a symbol for a peg, an empty hole or a gap", describe(*.0))]
    UnknownSymbol(char),
    /// A diagram's symbols, listed here, can be read in more than one way.
    /// [`DiagramReader::symbols`] settles it.
    #[error("cannot tell which of the symbols {0:?} is a peg and which an empty hole")]
    UnclearSymbols(String),
    /// A diagram could be on either lattice. [`DiagramReader::lattice`] settles it.
    #[error("cannot tell whether the diagram is on the triangular or the square lattice")]
    UnclearLattice,
    /// A diagram has the rows of a named board, but out of line. With
    /// [`DiagramReader::lattice`] it is read as drawn.
    #[error("the rows are those of {0}, but they are out of line")]
    OutOfLine(Shape),
    /// A diagram's holes are not evenly spaced on its lattice.
    #[error("this hole is out of line: space the holes evenly, in columns or in staggered rows")]
    Uneven,
    /// A diagram's shape depends on the width of a tab.
    #[error("the board's shape depends on the width of a tab: use spaces")]
    UnclearTabs,
    /// Holes are written as pairs or as two digits, whose order and origin are open.
    /// [`Notation::coordinates`](crate::Notation::coordinates) settles them.
    #[error("these look like coordinates, whose order and origin are not known")]
    UnclearCoordinates,
    /// A word is made of Wolstenholme's letters, but they are not a jump apart.
    /// [`Notation::letters`](crate::Notation::letters) makes it a move all the same.
    #[error("these may be Wolstenholme's letters, but as those they are not a jump apart")]
    UnclearLetters,
    /// Words that could be a jump, but cannot be read as one.
    #[error("this could be a jump, but cannot be read as one: if it is a remark, put # before it")]
    UnclearJump,
    /// The text says that it is for this board, which is not the one that it is read on.
    #[error("the text is for another board: {}", excerpt(&.0.to_string()))]
    OtherBoard(Board),
    /// JSON is malformed, for this reason.
    #[error("not JSON: {0}")]
    Json(String),
    /// A second diagram starts here, or seems to.
    #[error("there seem to be two diagrams: keep one, or if they are one, close the gap")]
    TwoDiagrams,
    /// This symbol fills a diagram's corners, and may stand for no hole as well as for an empty
    /// one. [`DiagramReader::symbols`] makes every one an empty hole.
    #[error("cannot tell whether {0:?} in the corners is an empty hole or is off the board")]
    UnclearCorners(char),
    /// A stored start and goal do not make a problem.
    #[error(transparent)]
    Problem(ProblemError),
    /// This number or hole is no part of a move, and nothing says what else it is.
    #[error("cannot tell what {0} stands for: if it is in a remark, put # before that")]
    NoRole(String),
    /// A solution says something of its game that is not so, as this explains.
    #[error("{0}")]
    Untrue(String),
    /// A solution can be read as either of two legal games, which these describe.
    #[error("this can be read as two games, {0} or {1}: write each move with dashes, as in a3-a1")]
    TwoReadings(String, String),
}

/// A character as an error names it.
pub(super) fn describe(symbol: char) -> String {
    match symbol {
        '\u{FFFD}' => "a byte that is not UTF-8, UTF-16 or Windows-1252".to_owned(),
        '\n' => "the end of the line".to_owned(),
        _ => format!("{symbol:?}"),
    }
}
