//! A sequence of jumps, held in memory.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::game::moves::split_holes;
use crate::{Hole, Jump, Move, MoveError, Moves, Symmetry};

/// A sequence of jumps, written as moves: `a3-a1, c3-a3, a1-a3-c3-a1`.
///
/// It does not know its board; [`Problem::verify`](crate::Problem::verify) says whether it solves
/// a problem. Jumps in a row by one peg are one move, however they were written.
///
/// ```
/// use pegsol_core::Solution;
///
/// let solution: Solution = "a4-a2, a1-a3, c4-a4, a4-a2".parse()?;
/// assert_eq!(solution.to_string(), "a4-a2, a1-a3, c4-a4-a2");
/// assert_eq!((solution.jumps().len(), solution.move_count()), (4, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Solution {
    jumps: Vec<Jump>,
}

impl Solution {
    /// The solution with no jumps.
    pub const fn new() -> Solution {
        Solution { jumps: Vec::new() }
    }

    /// Adds a jump at the end.
    pub fn push(&mut self, jump: Jump) {
        self.jumps.push(jump);
    }

    /// The jumps, in order.
    pub fn jumps(&self) -> &[Jump] {
        &self.jumps
    }

    /// The moves, in order.
    ///
    /// ```
    /// use pegsol_core::Solution;
    ///
    /// let solution: Solution = "a1-a3, c4-a4, a4-a2".parse()?;
    /// let lengths: Vec<usize> = solution.moves().map(|each| each.jumps().len()).collect();
    /// assert_eq!(lengths, [1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn moves(&self) -> impl Iterator<Item = Move> + Clone + '_ {
        Moves::new(self)
    }

    /// The number of moves.
    pub fn move_count(&self) -> usize {
        self.jumps.chunk_by(|jump, next| jump.to() == next.from()).count()
    }

    /// Where the first jump lands: the vacancy, if play starts with only one.
    pub fn vacancy(&self) -> Option<Hole> {
        self.jumps.first().map(|jump| jump.to())
    }

    /// Where the last jump lands: the finish, if play ends with one peg.
    pub fn finish(&self) -> Option<Hole> {
        self.jumps.last().map(|jump| jump.to())
    }

    /// The time reversal: the same jumps in the opposite order. If this solution leads from A to
    /// B, that one leads from the complement of B to the complement of A.
    ///
    /// ```
    /// use pegsol_core::Solution;
    ///
    /// let solution: Solution = "d1-b1, a1-c1".parse()?;
    /// assert_eq!(solution.reversed().to_string(), "a1-c1, d1-b1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn reversed(&self) -> Solution {
        self.jumps.iter().rev().copied().collect()
    }

    /// The solution's image, or `None` if the symmetry is of another lattice and sends a jump off
    /// the lattice's lines.
    pub fn transformed(&self, symmetry: Symmetry) -> Option<Solution> {
        self.jumps.iter().map(|&jump| symmetry.apply_jump(jump)).collect()
    }
}

impl From<Vec<Jump>> for Solution {
    fn from(jumps: Vec<Jump>) -> Solution {
        Solution { jumps }
    }
}

impl FromIterator<Jump> for Solution {
    fn from_iter<I: IntoIterator<Item = Jump>>(jumps: I) -> Solution {
        Solution { jumps: jumps.into_iter().collect() }
    }
}

impl Extend<Jump> for Solution {
    fn extend<I: IntoIterator<Item = Jump>>(&mut self, jumps: I) {
        self.jumps.extend(jumps);
    }
}

impl IntoIterator for Solution {
    type Item = Jump;
    type IntoIter = std::vec::IntoIter<Jump>;

    fn into_iter(self) -> Self::IntoIter {
        self.jumps.into_iter()
    }
}

impl<'a> IntoIterator for &'a Solution {
    type Item = Jump;
    type IntoIter = std::iter::Copied<std::slice::Iter<'a, Jump>>;

    fn into_iter(self) -> Self::IntoIter {
        self.jumps.iter().copied()
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.moves().format(", "))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}

/// Reads what `Display` prints: moves separated by commas.
impl FromStr for Solution {
    type Err = ParseSolutionError;

    fn from_str(text: &str) -> Result<Solution, ParseSolutionError> {
        let mut solution = Solution::new();
        if text.trim().is_empty() {
            return Ok(solution);
        }
        for (index, part) in split_holes(text, ',').enumerate() {
            let parsed: Move =
                part.parse().map_err(|cause| ParseSolutionError { number: index + 1, cause })?;
            solution.jumps.extend_from_slice(parsed.jumps());
        }
        Ok(solution)
    }
}

/// Why a text is not a solution in the paper's notation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("move {number}: {cause}")]
pub struct ParseSolutionError {
    number: usize,
    cause: MoveError,
}

impl ParseSolutionError {
    /// Which move is at fault, counting from 1.
    pub fn move_number(&self) -> usize {
        self.number
    }

    /// What is wrong with it.
    pub fn cause(&self) -> &MoveError {
        &self.cause
    }
}
