//! Boards as sets of holes.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::iterators::{Holes, Jumps};
use crate::game::movegen::JumpTable;
use crate::lists::sort_by;
use crate::{BoardError, Hole, HoleError, Jump, Lattice, Run, Shape, Symmetry};

/// A set of holes on a lattice. Its jumps, symmetries and position classes follow from the holes.
///
/// A board costs memory by the row, not by the hole, and clones share it. It is written by its
/// [`Shape`], or else as its lattice and its runs: `square:c1-e1,a2-g2`. With diagonal jumps,
/// those are `english+diagonals` and `diagonal:c1-e1,a2-g2`.
///
/// ```
/// use pegsol_core::{Board, Hole, Lattice};
///
/// let english: Board = "english".parse()?;
/// assert_eq!((english.hole_count(), english.jumps().count()), (33, 76));
///
/// // Any other shape: here, a 5 by 5 square with no centre.
/// let holes = (0..25).filter(|&i| i != 12).map(|i| Hole::new(i % 5, i / 5));
/// assert_eq!(Board::from_holes(Lattice::Square, holes)?.symmetries().len(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Board(Arc<Geometry>);

struct Geometry {
    lattice: Lattice,
    /// In reading order, and never touching.
    runs: Vec<Run>,
    /// The index of each run's first hole, and then the number of holes.
    starts: Vec<u32>,
    /// The first run of every row from 0, for finding a hole with no search.
    rows: Vec<Row>,
    /// On the diagonal lattice, the shape that has these holes on the square lattice.
    shape: Option<Shape>,
    symmetries: Vec<Symmetry>,
    jump_table: JumpTable,
}

#[derive(Clone, Copy, Default)]
struct Row {
    first_x: u16,
    len: u16,
    start: u32,
}

impl Row {
    #[inline]
    fn index_of(self, hole: Hole) -> Option<usize> {
        let along = hole.x().wrapping_sub(i32::from(self.first_x)) as u32;
        (along < u32::from(self.len)).then(|| (self.start + along) as usize)
    }
}

impl Board {
    /// The longest side of a named shape.
    pub const MAX_SIDE: u32 = 32_768;

    /// The largest `x` or `y` of a hole on a board.
    pub const MAX_COORDINATE: i32 = 65_534;

    /// The board with these holes, in any order. It may have gaps, and may be in pieces.
    ///
    /// # Errors
    ///
    /// If there are no holes, or a coordinate is negative or above [`Board::MAX_COORDINATE`].
    pub fn from_holes(
        lattice: Lattice,
        holes: impl IntoIterator<Item = Hole>,
    ) -> Result<Board, BoardError> {
        Board::from_runs(lattice, holes.into_iter().map(Run::from))
    }

    /// The board with the holes of these runs, which may overlap and come in any order.
    ///
    /// # Errors
    ///
    /// As for [`Board::from_holes`].
    pub fn from_runs(
        lattice: Lattice,
        runs: impl IntoIterator<Item = Run>,
    ) -> Result<Board, BoardError> {
        Board::build(lattice, &mut runs.into_iter())
    }

    fn build(lattice: Lattice, given: &mut dyn Iterator<Item = Run>) -> Result<Board, BoardError> {
        let range = 0..=Board::MAX_COORDINATE;
        let mut runs: Vec<Run> = Vec::new();
        for run in given {
            for end in [run.first(), run.last()] {
                if !range.contains(&end.x()) || !range.contains(&end.y()) {
                    return Err(BoardError::OutOfRange(end));
                }
            }
            runs.push(run);
        }
        sort_by(&mut runs, Run::cmp);
        runs.dedup_by(|next, run| {
            let touches = next.first() <= run.last().offset(1, 0);
            if touches {
                *run = Run::new(run.first().y(), run.first().x(), run.last().max(next.last()).x());
            }
            touches
        });
        runs.shrink_to_fit();
        // The rest is worked out through the board's own look-ups, before anything shares it.
        let mut board = Board(Arc::new(Geometry::new(lattice, runs)?));
        let derived = (super::symmetry_group::symmetries(&board), JumpTable::new(&board));
        let geometry = Arc::get_mut(&mut board.0).expect("a new board has no clones");
        (geometry.symmetries, geometry.jump_table) = derived;
        Ok(board)
    }

    /// The lattice that the board is cut from.
    #[inline]
    pub fn lattice(&self) -> Lattice {
        self.0.lattice
    }

    /// The same holes, with jumps along both diagonals too.
    ///
    /// ```
    /// use pegsol_core::Board;
    ///
    /// let board = Board::english().with_diagonals()?;
    /// assert_eq!(board.to_string(), "english+diagonals");
    /// assert_eq!(board.jumps_from(board.hole("d4")?).count(), 4);
    /// assert_eq!(board.jumps_from(board.hole("c3")?).count(), 7);
    /// assert_eq!(board.without_diagonals(), Board::english());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board is on the triangular lattice.
    pub fn with_diagonals(&self) -> Result<Board, BoardError> {
        match self.lattice() {
            Lattice::Triangular => Err(BoardError::NoDiagonals),
            Lattice::Square => Board::from_runs(Lattice::Diagonal, self.runs().iter().copied()),
            Lattice::Diagonal => Ok(self.clone()),
        }
    }

    /// The same holes on the square lattice, if the board is on the diagonal one. Any other board
    /// stays as it is.
    #[must_use]
    pub fn without_diagonals(&self) -> Board {
        if self.lattice() != Lattice::Diagonal {
            return self.clone();
        }
        Board::from_runs(Lattice::Square, self.runs().iter().copied())
            .expect("the runs already make a board")
    }

    /// The named shape with exactly these holes and jumps, however the board was made. No shape has
    /// diagonal jumps: ask [`without_diagonals`](Board::without_diagonals) for its shape.
    pub fn shape(&self) -> Option<Shape> {
        self.0.shape.filter(|shape| shape.lattice() == self.lattice())
    }

    /// The named shape with exactly these holes, with or without diagonal jumps.
    pub(crate) fn outline(&self) -> Option<Shape> {
        self.0.shape
    }

    /// The number of holes, which is at least 1.
    #[inline]
    pub fn hole_count(&self) -> usize {
        self.0.starts[self.0.runs.len()] as usize
    }

    /// The longest runs that make up the board, in reading order.
    pub fn runs(&self) -> &[Run] {
        &self.0.runs
    }

    /// The holes, in reading order.
    pub fn holes(&self) -> impl DoubleEndedIterator<Item = Hole> + Clone + '_ {
        Holes::new(&self.0.runs)
    }

    /// Whether the board has this hole.
    #[inline]
    pub fn contains(&self, hole: Hole) -> bool {
        self.index_of(hole).is_some()
    }

    /// The hole of this board with a name such as `c5`.
    ///
    /// ```
    /// use pegsol_core::{Board, Hole};
    ///
    /// assert_eq!(Board::english().hole("d4")?, Hole::new(3, 3));
    /// assert!(Board::english().hole("a1").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the name is malformed or the hole is not on the board.
    pub fn hole(&self, name: &str) -> Result<Hole, HoleError> {
        let hole: Hole = name.parse()?;
        self.require(hole).map(|_| hole)
    }

    /// The hole's place in reading order, from 0. OEIS A120422 numbers it one higher.
    ///
    /// ```
    /// use pegsol_core::Board;
    ///
    /// let board = Board::triangle(5)?;
    /// assert_eq!(board.index_of(board.hole("c5")?), Some(12));
    /// assert_eq!(board.hole_at(12), Some(board.hole("c5")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn index_of(&self, hole: Hole) -> Option<usize> {
        let row = self.0.rows.get(hole.y() as usize)?;
        row.index_of(hole).or_else(|| self.search_index(hole))
    }

    /// [`index_of`](Board::index_of) for a tight loop. It knows only the first run of each row.
    #[inline]
    pub(crate) fn quick_index(&self) -> impl Fn(Hole) -> Option<usize> + '_ {
        let rows = self.0.rows.as_slice();
        move |hole| rows.get(hole.y() as usize)?.index_of(hole)
    }

    fn search_index(&self, hole: Hole) -> Option<usize> {
        let run = self.0.runs.partition_point(|run| run.last() < hole);
        (self.0.runs.get(run)?.first() <= hole).then(|| self.holes_before(hole))
    }

    /// How many holes of the board precede a point in reading order.
    pub(crate) fn holes_before(&self, point: Hole) -> usize {
        let run = self.0.runs.partition_point(|run| run.last() < point);
        let within = self.0.runs.get(run).filter(|run| run.first() <= point);
        let along = within.map_or(0, |run| point.x() - run.first().x());
        self.0.starts[run] as usize + along as usize
    }

    #[inline]
    pub(crate) fn require(&self, hole: Hole) -> Result<usize, HoleError> {
        self.index_of(hole).ok_or(HoleError::OffBoard(hole))
    }

    /// The hole at a place in reading order, from 0.
    #[inline]
    pub fn hole_at(&self, index: usize) -> Option<Hole> {
        self.0.jump_table.holes.get(index).copied().or_else(|| self.search_hole(index))
    }

    fn search_hole(&self, index: usize) -> Option<Hole> {
        let run = self.0.starts.partition_point(|&start| start as usize <= index) - 1;
        let along = index - self.0.starts[run] as usize;
        Some(self.0.runs.get(run)?.first().offset(along as i32, 0))
    }

    /// Whether the jump follows the lattice, and its three holes are on the board.
    #[inline]
    pub fn allows(&self, jump: Jump) -> bool {
        jump.is_on(self.lattice()) && jump.holes().into_iter().all(|hole| self.contains(hole))
    }

    /// Every jump that fits on the board, by its starting hole in reading order.
    pub fn jumps(&self) -> impl Iterator<Item = Jump> + Clone + '_ {
        Jumps::new(self)
    }

    /// The jumps that fit on the board and start at `hole`.
    pub fn jumps_from(&self, hole: Hole) -> impl Iterator<Item = Jump> + Clone + '_ {
        let directions = self.lattice().directions().iter();
        directions.map(move |&way| Jump::along(hole, way)).filter(|&jump| self.allows(jump))
    }

    /// The holes of the board that are one step from `hole`.
    pub fn neighbours(&self, hole: Hole) -> impl Iterator<Item = Hole> + Clone + '_ {
        let directions = self.lattice().directions().iter();
        directions.map(move |&way| hole.step(way)).filter(|&next| self.contains(next))
    }

    /// The rotations and reflections that map the board onto itself, the identity first. On a
    /// board that is a single line, two of them move the holes alike.
    pub fn symmetries(&self) -> &[Symmetry] {
        &self.0.symmetries
    }

    #[inline]
    pub(crate) fn jump_table(&self) -> &JumpTable {
        &self.0.jump_table
    }

    /// An order that agrees with equality.
    pub(crate) fn compare(&self, other: &Board) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        (self.lattice(), self.runs()).cmp(&(other.lattice(), other.runs()))
    }
}

impl Geometry {
    /// Indexes runs that are in range, sorted and apart. With at most 65,535 rows and columns, a
    /// row's length fits 16 bits and an index fits 32.
    fn new(lattice: Lattice, runs: Vec<Run>) -> Result<Geometry, BoardError> {
        let last_row = runs.last().ok_or(BoardError::Empty)?.last().y();
        let mut rows: Vec<Row> = vec![Row::default(); last_row as usize + 1];
        let mut starts: Vec<u32> = Vec::with_capacity(runs.len() + 1);
        let mut start: u32 = 0;
        for run in &runs {
            let row = &mut rows[run.first().y() as usize];
            if row.len == 0 {
                *row = Row { first_x: run.first().x() as u16, len: run.len() as u16, start };
            }
            starts.push(start);
            start += run.len() as u32;
        }
        starts.push(start);
        let shape = Shape::recognize(
            if lattice == Lattice::Diagonal { Lattice::Square } else { lattice },
            &runs,
        );
        let (symmetries, jump_table) = Default::default();
        Ok(Geometry { lattice, runs, starts, rows, shape, symmetries, jump_table })
    }
}

impl PartialEq for Board {
    #[inline]
    fn eq(&self, other: &Board) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.lattice() == other.lattice() && self.runs() == other.runs())
    }
}

impl Eq for Board {}

impl Hash for Board {
    /// Hashes a summary, which takes the same time on a board of any size.
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.lattice(), self.hole_count()).hash(state);
    }
}
