//! Stored solutions on a family's smallest boards.

use std::fmt;
use std::str::FromStr;

use pegsol_core::{Board, Hole, Jump, Lattice, Problem, Solution, Symmetry};
use rustc_hash::FxHashMap;

use crate::head::Kit;
use crate::outline::Outline;

/// A family's base cases: solutions from one vacancy to one peg, on its smallest boards.
///
/// An entry also serves its rotations, its reflections and their time reversals. As text, a line
/// names a board and the lines after it are solutions on that board; `#` begins a comment. Every
/// solution is replayed as it is read.
///
/// ```
/// use pegsol_construct::BaseTable;
///
/// let table: BaseTable = "triangle:4\n  a4-a2, a1-a3, c4-a4-a2, c3-a3-a1-c3, d4-b2".parse()?;
/// assert_eq!(table.entries().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct BaseTable {
    entries: Vec<(Board, Solution)>,
    /// Each problem's entry, and the translation from the problem's key to it.
    index: FxHashMap<Key, (usize, Symmetry)>,
    most_holes: usize,
}

/// A problem up to translation: the sides, the vacancy and the finish, from the first hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(Lattice, [u32; 6], Hole, Hole);

impl Key {
    /// The key, and the translation that leads to it.
    fn new(lattice: Lattice, outline: &Outline, vacancy: Hole, finish: Hole) -> (Key, Symmetry) {
        let shift = Symmetry::IDENTITY.sending(outline.first_hole(), Hole::new(0, 0));
        (Key(lattice, outline.sides(), shift.apply(vacancy), shift.apply(finish)), shift)
    }

    /// The keys of a problem's images, each with the way there and whether time is reversed.
    pub(crate) fn images(
        lattice: Lattice,
        outline: Outline,
        [vacancy, finish]: [Hole; 2],
    ) -> impl Iterator<Item = (Key, Symmetry, bool)> {
        Kit::of(lattice).turns.iter().flat_map(move |&(turn, _)| {
            let (key, shift) =
                Key::new(lattice, &outline.placed(turn), turn.apply(vacancy), turn.apply(finish));
            let (reversed, way) = (Key(key.0, key.1, key.3, key.2), turn.then(shift));
            [(key, way, false), (reversed, way, true)]
        })
    }
}

impl BaseTable {
    /// The table with no entries.
    pub fn new() -> BaseTable {
        BaseTable::default()
    }

    /// Adds a solution. Its vacancy is where its first jump lands.
    ///
    /// # Errors
    ///
    /// If the board is not convex, or the solution does not play it down to one peg.
    pub fn insert(&mut self, board: &Board, solution: Solution) -> Result<(), TableError> {
        let refuse = TableError::because::<&str>;
        let outline = Outline::of(board).ok_or_else(|| refuse("the board is not convex"))?;
        let ends = solution.vacancy().zip(solution.finish());
        let (vacancy, finish) = ends.ok_or_else(|| refuse("the solution has no jumps"))?;
        let (found, needed) = (solution.jumps().len(), board.hole_count().saturating_sub(2));
        if found != needed {
            return Err(TableError::because(format!(
                "found {found} jumps, and {needed} are needed"
            )));
        }
        Problem::any_vacancy(board).verify(&solution).map_err(TableError::because)?;
        let (key, shift) = Key::new(board.lattice(), &outline, vacancy, finish);
        self.index.insert(key, (self.entries.len(), shift.inverse()));
        self.entries.push((board.clone(), solution));
        self.most_holes = self.most_holes.max(board.hole_count());
        Ok(())
    }

    /// Each solution with its board, in the order that they were added.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&Board, &Solution)> {
        self.entries.iter().map(|(board, solution)| (board, solution))
    }

    /// The jumps of a problem, if an entry serves it.
    pub(crate) fn find(
        &self,
        lattice: Lattice,
        outline: &Outline,
        vacancy: Hole,
        finish: Hole,
    ) -> Option<Vec<Jump>> {
        if outline.hole_count() > self.most_holes {
            return None;
        }
        Key::images(lattice, *outline, [vacancy, finish]).find_map(|(key, way, reversed)| {
            let &(entry, shift) = self.index.get(&key)?;
            let solution = self.entries[entry].1.transformed(way.then(shift).inverse())?;
            let jumps = solution.into_iter();
            Some(if reversed { jumps.rev().collect() } else { jumps.collect() })
        })
    }
}

impl PartialEq for BaseTable {
    fn eq(&self, other: &BaseTable) -> bool {
        self.entries == other.entries
    }
}

impl Eq for BaseTable {}

impl fmt::Display for BaseTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.chunk_by(|entry, next| entry.0 == next.0).try_for_each(|entries| {
            writeln!(f, "{}", entries[0].0)?;
            entries.iter().try_for_each(|(_, solution)| writeln!(f, "  {solution}"))
        })
    }
}

impl FromStr for BaseTable {
    type Err = TableError;

    fn from_str(text: &str) -> Result<BaseTable, TableError> {
        let (mut table, mut board) = (BaseTable::new(), None);
        for (number, line) in (1..).zip(text.lines()) {
            let refuse =
                |why: &dyn fmt::Display| TableError { line: Some(number), reason: why.to_string() };
            let line = line.split('#').next().unwrap_or(line).trim();
            if line.contains('-') && !line.contains(':') {
                let board =
                    board.as_ref().ok_or_else(|| refuse(&"name a board before its solutions"))?;
                let solution = line.parse().map_err(|why| refuse(&why))?;
                table.insert(board, solution).map_err(|why| refuse(&why))?;
            } else if !line.is_empty() {
                board = Some(line.parse().map_err(|why| refuse(&why))?);
            }
        }
        Ok(table)
    }
}

// A table travels as its text, and is replayed on the way in.
#[cfg(feature = "serde")]
pegsol_core::serde_as_form!(BaseTable);

/// Why a solution or a text does not belong in a [`BaseTable`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{reason}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct TableError {
    line: Option<usize>,
    reason: String,
}

impl TableError {
    pub(crate) fn because<T: fmt::Display>(reason: T) -> TableError {
        TableError { line: None, reason: reason.to_string() }
    }

    /// The line at fault, counting from 1, if a text was being read.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}
