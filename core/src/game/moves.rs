//! Moves, and the grouping of jumps into them.

use std::fmt;
use std::iter::{FusedIterator, Peekable};
use std::str::FromStr;

use smallvec::{SmallVec, smallvec};

use crate::text::excerpt::excerpt;
use crate::{Hole, HoleError, Jump, NotAJump};

/// One or more jumps in a row by the same peg, written `a1-a3-c3-a1`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Move {
    /// Never empty, and each starts where the one before ends.
    jumps: SmallVec<[Jump; 2]>,
}

impl Move {
    /// The jumps, in order. There is at least one.
    pub fn jumps(&self) -> &[Jump] {
        &self.jumps
    }

    /// The hole that the peg starts in.
    pub fn from(&self) -> Hole {
        self.jumps[0].from()
    }

    /// The hole that the peg ends in.
    pub fn to(&self) -> Hole {
        self.jumps[self.jumps.len() - 1].to()
    }

    /// The holes that the peg stands in, from first to last.
    pub fn path(&self) -> impl Iterator<Item = Hole> + Clone + '_ {
        std::iter::once(self.from()).chain(self.jumps.iter().map(|jump| jump.to()))
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&itertools::join(self.path(), "-"))
    }
}

debug_as_display!(Move);

impl FromStr for Move {
    type Err = MoveError;

    fn from_str(text: &str) -> Result<Move, MoveError> {
        let path: Vec<Hole> = split_holes(text, '-').map(str::parse).collect::<Result<_, _>>()?;
        if path.len() < 2 {
            return Err(MoveError::NoJump(excerpt(text.trim())));
        }
        let jumps = path.windows(2).map(|ends| Jump::new(ends[0], ends[1]));
        Ok(Move { jumps: jumps.collect::<Result<_, _>>()? })
    }
}

/// Splits at `separator`, but not inside a point written as `(-1,3)`.
pub(crate) fn split_holes(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut bracketed = false;
    text.split(move |symbol: char| {
        bracketed = symbol == '(' || (bracketed && symbol != ')');
        symbol == separator && !bracketed
    })
}

/// Why a text is not a jump or a move.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MoveError {
    /// One of its parts is not a hole.
    #[error(transparent)]
    Hole(#[from] HoleError),
    /// Two holes in a row are not a jump apart.
    #[error(transparent)]
    NotAJump(#[from] NotAJump),
    /// The text names a single hole.
    #[error("{0:?} is not a move: expected two or more holes, such as a3-a1")]
    NoJump(String),
    /// One jump was expected, and the text has this many.
    #[error("expected one jump, found a move of {0}")]
    SeveralJumps(usize),
}

/// Groups a stream of jumps into [`Move`]s, holding one move at a time.
#[derive(Clone, Debug)]
pub struct Moves<I: Iterator<Item = Jump>> {
    jumps: Peekable<I>,
}

impl<I: Iterator<Item = Jump>> Moves<I> {
    /// The moves that `jumps` make.
    pub fn new(jumps: impl IntoIterator<Item = Jump, IntoIter = I>) -> Moves<I> {
        Moves { jumps: jumps.into_iter().peekable() }
    }
}

impl<I: Iterator<Item = Jump>> Iterator for Moves<I> {
    type Item = Move;

    fn next(&mut self) -> Option<Move> {
        let mut current = Move { jumps: smallvec![self.jumps.next()?] };
        while let Some(jump) = self.jumps.next_if(|jump| jump.from() == current.to()) {
            current.jumps.push(jump);
        }
        Some(current)
    }
}

impl<I: FusedIterator<Item = Jump>> FusedIterator for Moves<I> {}
