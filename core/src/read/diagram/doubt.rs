//! Second meanings that a diagram may have, once it has been read.

use std::fmt;

use itertools::Itertools;

use super::rows::Cell;
use crate::read::error::{Place, ReadError};
use crate::{Board, Goal, Hole, Position, Problem, Run, Shape};

/// What [`DiagramReader::read_problem`](crate::DiagramReader::read_problem) found in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(super) problem: Problem,
    pub(super) doubts: Vec<Doubt>,
}

impl Reading {
    /// The problem. That of a plain diagram is to leave one peg anywhere.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// What the author may have meant instead. Show these to users.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// The same start and goal, on the board with diagonal jumps.
    pub(super) fn with_diagonals(self) -> Result<Reading, ReadError> {
        let board = self.problem.board().with_diagonals().map_err(|e| Place::START.error(e))?;
        let moved = |old: &Position| Position::from_fn(&board, |hole| old.has_peg(hole));
        let start = self.problem.start().map(moved);
        let problem = start.map_or_else(|| Problem::any_vacancy(&board), Problem::from);
        let goal = self.problem.goal().position().map(moved).map_or(Goal::OnePeg, Goal::from);
        let problem = problem.with_goal(goal).expect("the numbers of pegs are as they were");
        Ok(Reading { problem, ..self })
    }
}

impl From<Problem> for Reading {
    fn from(problem: Problem) -> Reading {
        Reading { problem, doubts: Vec::new() }
    }
}

/// A way in which a diagram that was read may not be what its author meant. It prints as advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// No hole is empty, and this blank between two holes was taken to be off the board.
    Blank(Hole),
    /// The empty holes in the corners may be padding round a smaller board, such as a cross.
    EmptyCorners,
    /// The board is two like pieces side by side, which may be two diagrams.
    TwoPieces,
    /// The diagram's labels name the holes otherwise than this crate does.
    OtherLabels,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Doubt::Blank(hole) => write!(
                f,
                "the blank at {hole} was read as no hole; if it is a vacancy, mark it with the \
                 symbol for an empty hole, such as . or o"
            ),
            Doubt::EmptyCorners => f.write_str(
                "the dots in the corners were read as empty holes; if they are padding round a \
                 cross or another shape, put spaces there",
            ),
            Doubt::TwoPieces => f.write_str(
                "this was read as one board in two pieces; if it is two diagrams, keep only one",
            ),
            Doubt::OtherLabels => f.write_str(
                "the labels were not used: columns are named a, b, c from the left, and rows 1, 2, \
                 3 from the top",
            ),
        }
    }
}

/// The first blank between two holes of a row, if no hole is empty.
pub(super) fn blank(position: &Position) -> Option<Hole> {
    let board = position.board();
    let mut pairs = board.runs().iter().tuple_windows();
    let (before, _): (&Run, &Run) = pairs.find(|(a, b)| a.last().y() == b.first().y())?;
    (position.peg_count() == board.hole_count()).then(|| before.last().offset(1, 0))
}

/// Whether a rectangle's empty corners look like padding: its pegs are all on a cross of its size,
/// or they nearly fill what is left when the corners are cut off.
pub(super) fn has_padded_corners(position: &Position) -> bool {
    let Some(Shape::Rectangle { width, height }) = position.board().shape() else { return false };
    let (pegs, [right, bottom]) =
        (position.peg_count(), [width, height].map(|side| side as i32 - 1));
    let holds_pegs = |shape: Shape| {
        let board = Board::new(shape).ok().filter(|b| b.runs().len() == height as usize)?;
        (width == height && position.pegs().all(|peg| board.contains(peg)))
            .then(|| board.hole_count())
    };
    let nearly_fills = |holes: usize| width.min(height) > 3 && 4 * pegs >= 3 * holes;
    let between_pegs = |row: &[Hole]| (row[row.len() - 1].x() - row[0].x() + 1) as usize;
    let corners = [(0, 0), (right, 0), (0, bottom), (right, bottom)];
    let is_cut = corners.iter().all(|&(x, y)| !position.has_peg(Hole::new(x, y)));
    let holes: Vec<Hole> = position.pegs().collect();
    let rows = holes.chunk_by(|peg, next| peg.y() == next.y());
    let is_spanned =
        rows.clone().count() == height as usize && 2 * pegs >= (width * height) as usize * 3 / 4;
    (pegs > 0
        && [Shape::French, Shape::Wiegleb].into_iter().any(|cross| holds_pegs(cross).is_some()))
        || holds_pegs(Shape::Triangle(height)).is_some_and(nearly_fills)
        || (is_cut && is_spanned && nearly_fills(rows.map(between_pegs).sum()))
}

/// The first cell of the right half, if the cells are the same shape twice with a gap between.
pub(super) fn right_twin(rows: &[Vec<Cell>]) -> Option<Cell> {
    let halves = || rows.iter().map(|row| row.split_at(row.len() / 2));
    let pairs = || halves().flat_map(|(left, right)| left.iter().zip(right));
    let shift = pairs().map(|(left, right)| right.offset - left.offset).all_equal_value().ok()?;
    let (least, most) = pairs().map(|(left, _)| left.offset).minmax().into_option()?;
    let spacings =
        halves().flat_map(|(left, _)| left.windows(2).map(|two| two[1].offset - two[0].offset));
    let is_apart = shift - (most - least) > spacings.min()?;
    let is_twice = rows.len() > 1 && rows.iter().all(|row| row.len() % 2 == 0);
    pairs().next().map(|(_, right)| *right).filter(|_| is_apart && is_twice)
}
