//! Second meanings that a diagram may have, once it has been read.

use std::collections::HashSet;
use std::fmt;

use super::*;

/// What [`DiagramReader::read_problem`](crate::DiagramReader::read_problem) found in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(super) problem: Problem,
    pub(super) doubts: Vec<Doubt>,
    pub(super) passed_over: Vec<String>,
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

    /// What was not used, such as titles and borders, as `line 1, column 1: "My board"`. Only the
    /// first of several that are alike is given. Show these to users.
    pub fn passed_over(&self) -> &[String] {
        &self.passed_over
    }

    /// The same start and goal, on the board with diagonal jumps.
    pub(super) fn with_diagonals(self) -> Result<Reading> {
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
        Reading { problem, doubts: Vec::new(), passed_over: Vec::new() }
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
    /// The labels are not letters from the left and numbers from 1 at the top. The holes have the
    /// names that the labels give, so the board may be turned over from the way it was drawn.
    OtherLabels,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BLANK: &str = "was read as no hole; if it is a vacancy, mark it with the symbol for \
            an empty hole, such as . or o";
        const CORNERS: &str = "the dots in the corners were read as empty holes; if they are \
            padding round a cross or another shape, put spaces there";
        const PIECES: &str = "this was read as one board in two pieces; if it is two diagrams, \
            keep only one";
        const LABELS: &str = "the board was laid out in the order of its labels, with column a on \
            the left and row 1 at the top; directions and the holes' numbers are as it now stands";
        match self {
            Doubt::Blank(hole) => write!(f, "the blank at {hole} {BLANK}"),
            Doubt::EmptyCorners => f.write_str(CORNERS),
            Doubt::TwoPieces => f.write_str(PIECES),
            Doubt::OtherLabels => f.write_str(LABELS),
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
    let pegs: Vec<Hole> = position.pegs().collect();
    let holds_pegs = |shape: Shape| {
        let board = Board::new(shape).ok().filter(|own| own.runs().len() == height as usize)?;
        (width == height && pegs.iter().all(|&peg| board.contains(peg))).then(|| board.hole_count())
    };
    let nearly_fills = |holes: usize| width.min(height) > 3 && 4 * pegs.len() >= 3 * holes;
    let mut corners = [0, width as i32 - 1].into_iter().cartesian_product([0, height as i32 - 1]);
    let is_cut = corners.all(|(x, y)| !position.has_peg(Hole::new(x, y)));
    let rows = pegs.chunk_by(|peg, next| peg.y() == next.y());
    let spans = rows.map(|row| (row[row.len() - 1].x() - row[0].x() + 1) as usize).collect_vec();
    let is_full =
        spans.len() == height as usize && 2 * pegs.len() >= (width * height) as usize * 3 / 4;
    (!pegs.is_empty() && holds_pegs(Shape::French).or(holds_pegs(Shape::Wiegleb)).is_some())
        || holds_pegs(Shape::Triangle(height)).is_some_and(nearly_fills)
        || (is_cut && is_full && nearly_fills(spans.iter().sum()))
}

/// The first cell of the right half, if the cells are the same shape twice with a gap between.
pub(super) fn right_twin(rows: &[Vec<Cell>]) -> Option<Cell> {
    let halves = || rows.iter().map(|row| row.split_at(row.len() / 2));
    let pairs = || halves().flat_map(|(left, right)| left.iter().zip(right));
    let shift = pairs().map(|(left, right)| right.offset - left.offset).all_equal_value().ok()?;
    let (least, most) = pairs().map(|(left, _)| left.offset).minmax().into_option()?;
    let spacings = halves().flat_map(|half| half.0.windows(2).map(|w| w[1].offset - w[0].offset));
    let is_apart = shift - (most - least) > spacings.min()?;
    let is_twice = rows.len() > 1 && rows.iter().all(|row| row.len() % 2 == 0);
    pairs().next().map(|(_, right)| *right).filter(|_| is_apart && is_twice)
}

/// What is left of a text without the characters that were `used`, or the rest of their words.
pub(super) fn passed_over(lines: Vec<Line>, used: HashSet<Place>) -> Vec<String> {
    let (mut left, mut seen) = (Vec::new(), HashSet::new());
    for mut line in lines {
        let words = line.words(|symbol| !symbol.is_alphanumeric() && !"-−.".contains(symbol));
        let singles = (0..line.0.len()).map(|index| index..index + 1);
        for range in words.into_iter().map(|(range, _)| range).chain(singles) {
            if line.0[range.clone()].iter().any(|glyph| used.contains(&glyph.place)) {
                line.blank_out(range);
            }
        }
        line.0.dedup_by(|next, last| next.symbol.is_whitespace() && last.symbol.is_whitespace());
        let marks = line.0.iter().filter(|glyph| !glyph.symbol.is_whitespace()).collect_vec();
        if !marks.is_empty() && seen.insert(marks.iter().map(|own| own.symbol).dedup().join("")) {
            let (Place { line: row, column }, text) = (marks[0].place, excerpt(line.text().trim()));
            left.push(format!("line {row}, column {column}: {text:?}"));
        }
    }
    left
}
