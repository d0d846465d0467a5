//! The reason that a problem is infeasible.

use std::fmt;

use crate::board::class::Tally;
use crate::lists::join;
use crate::{Goal, Lattice, Position, PositionClass, Problem};

/// The proof that a problem is impossible because its start and its goal are in different
/// position classes. It prints as a few sentences.
///
/// ```
/// use pegsol_core::{Board, Problem};
///
/// let board = Board::triangle(7)?;
/// let problem = Problem::vacate(&board, board.hole("a1")?)?;
/// let mismatch = problem.class_mismatch().expect("no corner of T7 can be solved");
/// assert!(mismatch.to_string().contains("class EMPTY"));
/// assert!(mismatch.holds_for(&problem));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassMismatch {
    pub(crate) lattice: Lattice,
    pub(crate) start: End,
    pub(crate) goal: End,
}

/// One end of a problem.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct End {
    /// The classes that it can be in, sorted.
    pub(crate) classes: Vec<PositionClass>,
    /// For one fixed position, its pegs on each label of each labelling. Otherwise empty.
    pub(crate) counts: Vec<[usize; 3]>,
}

impl End {
    fn fixed(tally: Tally) -> End {
        End { classes: vec![tally.class()], counts: tally.counts().to_vec() }
    }

    fn open(lattice: Lattice, classes: impl Iterator<Item = PositionClass>) -> End {
        End { classes: PositionClass::distinct(lattice, classes), counts: Vec::new() }
    }

    fn describe(&self, f: &mut fmt::Formatter<'_>, fixed: &str, open: &str) -> fmt::Result {
        match &self.classes[..] {
            [class] if !self.counts.is_empty() => {
                let counts = self.counts.iter().map(|[a, b, c]| format!("{a}, {b} and {c}"));
                let counts = join(counts, " by the first labelling, and ");
                let second = if self.counts.len() > 1 { " by the second" } else { "" };
                write!(f, "The {fixed}'s counts are {counts}{second}: class {class}.")
            }
            [class] => write!(f, "{open} on this board is in class {class}."),
            classes => {
                write!(f, "{open} on this board is in one of {}.", join(classes, ", "))
            }
        }
    }
}

impl ClassMismatch {
    pub(crate) fn find(problem: &Problem) -> Option<ClassMismatch> {
        let board = problem.board();
        let singles = || board.hole_classes().into_iter();
        let start = match problem.start() {
            Some(start) => End::fixed(start.tally()),
            None => {
                let full = board.class();
                End::open(board.lattice(), singles().map(|vacancy| full ^ vacancy))
            }
        };
        let goal = match problem.goal() {
            Goal::Position(goal) => End::fixed(goal.tally()),
            Goal::OnePeg => End::open(board.lattice(), singles()),
        };
        Some(ClassMismatch { lattice: board.lattice(), start, goal }).filter(Self::is_mismatch)
    }

    pub(crate) fn is_mismatch(&self) -> bool {
        self.start.classes.iter().all(|class| !self.goal.classes.contains(class))
    }

    /// The start's class, or with any vacancy, every class that it can be in.
    pub fn start_classes(&self) -> &[PositionClass] {
        &self.start.classes
    }

    /// The goal's class, or with one peg anywhere, every class that it can be in.
    pub fn goal_classes(&self) -> &[PositionClass] {
        &self.goal.classes
    }

    /// The start's pegs on labels 0, 1 and 2 of each labelling, or none if it is any vacancy.
    pub fn start_counts(&self) -> &[[usize; 3]] {
        &self.start.counts
    }

    /// The goal's pegs on labels 0, 1 and 2 of each labelling, or none if it is one peg anywhere.
    pub fn goal_counts(&self) -> &[[usize; 3]] {
        &self.goal.counts
    }

    /// Whether this is a true account of `problem`. It counts again, one hole at a time, and
    /// takes none of the short cuts that found the mismatch.
    pub fn holds_for(&self, problem: &Problem) -> bool {
        let (board, lattice) = (problem.board(), problem.board().lattice());
        let recount = |position: &Position| {
            let pegs = board.holes().filter(|&hole| position.has_peg(hole));
            End::fixed(Tally::of_holes(lattice, pegs))
        };
        let one_hole_from = |base: PositionClass| {
            End::open(
                lattice,
                board.holes().map(|hole| base ^ PositionClass::of_hole(lattice, hole)),
            )
        };
        let full = || Tally::of_holes(lattice, board.holes()).class();
        let start = problem.start().map_or_else(|| one_hole_from(full()), recount);
        let goal = problem.goal().position();
        let goal = goal.map_or_else(|| one_hole_from(PositionClass::empty(lattice)), recount);
        self.is_mismatch() && *self == ClassMismatch { lattice, start, goal }
    }
}

impl fmt::Display for ClassMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "The start and the goal are in different position classes.")?;
        f.write_str("Label the hole in column x and row y, both from 0, with (x + y) mod 3")?;
        let second = self.lattice.labellings() > 1;
        writeln!(f, "{}.", if second { ", and again with (x - y) mod 3" } else { "" })?;
        writeln!(f, "Count the pegs on labels 0, 1 and 2. A jump changes each count by one, so")?;
        writeln!(
            f,
            "the count whose parity differs from the other two always will: that is class"
        )?;
        writeln!(f, "PEG0, PEG1 or PEG2. If all three agree, they always will: class EMPTY.")?;
        self.start.describe(f, "start", "A start with one vacancy")?;
        writeln!(f)?;
        self.goal.describe(f, "goal", "A single peg")?;
        f.write_str("\nThese differ, and no jump changes the class, so the goal cannot be reached.")
    }
}

impl std::error::Error for ClassMismatch {}
