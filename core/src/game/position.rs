//! Pegs on a board.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::bits::Bits;
use crate::board::class::Tally;
use crate::{Board, Diagram, Hole, HoleError, PositionClass, Symmetry};

/// A board with pegs in some of its holes, at one bit a hole. On up to 128 holes, cloning it and
/// listing its jumps do not allocate.
///
/// It prints as a diagram, with `X` for a peg and `.` for an empty hole.
///
/// ```
/// use pegsol_core::{Board, Position};
///
/// let board = Board::triangle(3)?;
/// let mut position = Position::with_vacancies(&board, [board.hole("a1")?])?;
/// position.play("a3-a1".parse()?)?;
/// assert_eq!(position.to_string(), "  X\n . X\n. X X");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Position {
    pub(crate) pegs: Bits,
}

impl Position {
    /// The board with no pegs.
    pub fn empty(board: &Board) -> Position {
        Position { pegs: Bits::clear(board) }
    }

    /// The board with a peg in every hole.
    pub fn full(board: &Board) -> Position {
        Position::empty(board).inverted()
    }

    /// The board with pegs in these holes only.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(2)?;
    /// assert_eq!(Position::with_pegs(&board, [board.hole("a1")?])?.to_string(), " X\n. .");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a hole is not on the board.
    pub fn with_pegs(
        board: &Board,
        pegs: impl IntoIterator<Item = Hole>,
    ) -> Result<Position, HoleError> {
        let mut position = Position::empty(board);
        pegs.into_iter().try_for_each(|hole| position.set(hole, true))?;
        Ok(position)
    }

    /// The board with pegs in all but these holes.
    ///
    /// # Errors
    ///
    /// If a hole is not on the board.
    pub fn with_vacancies(
        board: &Board,
        vacancies: impl IntoIterator<Item = Hole>,
    ) -> Result<Position, HoleError> {
        Position::with_pegs(board, vacancies).map(Position::inverted)
    }

    /// The board with a peg in each hole for which `has_peg` is true, asked in reading order.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let top_rows = Position::from_fn(&Board::english(), |hole| hole.y() < 2);
    /// assert_eq!(top_rows.peg_count(), 6);
    /// ```
    pub fn from_fn(board: &Board, has_peg: impl FnMut(Hole) -> bool) -> Position {
        Position { pegs: Bits::from_fn(board, has_peg) }
    }

    /// The board.
    #[inline]
    pub fn board(&self) -> &Board {
        self.pegs.board()
    }

    /// The number of pegs.
    #[inline]
    pub fn peg_count(&self) -> usize {
        self.pegs.count()
    }

    /// Whether there is a peg in `hole`. There is none off the board.
    #[inline]
    pub fn has_peg(&self, hole: Hole) -> bool {
        self.board().index_of(hole).is_some_and(|index| self.pegs.get(index))
    }

    /// Puts a peg in a hole, or empties it.
    ///
    /// # Errors
    ///
    /// If the hole is not on the board.
    pub fn set(&mut self, hole: Hole, peg: bool) -> Result<(), HoleError> {
        let index = self.board().require(hole)?;
        self.pegs.set(index, peg);
        Ok(())
    }

    /// The holes with pegs, in reading order.
    #[inline]
    pub fn pegs(&self) -> impl Iterator<Item = Hole> + '_ {
        self.pegs.holes_with(true)
    }

    /// The empty holes, in reading order.
    #[inline]
    pub fn vacancies(&self) -> impl Iterator<Item = Hole> + '_ {
        self.pegs.holes_with(false)
    }

    /// The hole of the only peg, if there is exactly one.
    pub fn sole_peg(&self) -> Option<Hole> {
        if self.peg_count() == 1 { self.pegs().next() } else { None }
    }

    /// The only empty hole, if there is exactly one.
    pub fn sole_vacancy(&self) -> Option<Hole> {
        if self.peg_count() + 1 == self.board().hole_count() {
            self.vacancies().next()
        } else {
            None
        }
    }

    /// The position with pegs and empty holes exchanged.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(5)?;
    /// let position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// assert_eq!(position.complement().sole_peg(), position.sole_vacancy());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Position {
        self.clone().inverted()
    }

    fn inverted(mut self) -> Position {
        self.pegs.invert();
        self
    }

    /// The position's image, or `None` if that is not one of [`Board::symmetries`].
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(5)?;
    /// let position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// let images = board.symmetries().iter().filter_map(|&turn| position.transformed(turn));
    /// // The least image stands for all three corners.
    /// assert_eq!(images.min().and_then(|least| least.sole_vacancy()), Some(board.hole("e5")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn transformed(&self, symmetry: Symmetry) -> Option<Position> {
        self.board().symmetries().contains(&symmetry).then_some(())?;
        let (pegs_are_fewer, holes) = self.minority();
        let image =
            Position::with_pegs(self.board(), holes.map(|hole| symmetry.apply(hole))).ok()?;
        Some(if pegs_are_fewer { image } else { image.inverted() })
    }

    /// The symmetries of the board that leave this position as it is, the identity first.
    pub fn symmetries(&self) -> Vec<Symmetry> {
        let fixes = |symmetry: &Symmetry| {
            let (pegs_are_fewer, mut holes) = self.minority();
            holes.all(|hole| self.has_peg(symmetry.apply(hole)) == pegs_are_fewer)
        };
        self.board().symmetries().iter().copied().filter(fixes).collect()
    }

    /// The pegs (`true`) or the vacancies (`false`), whichever are fewer.
    pub(crate) fn minority(&self) -> (bool, impl Iterator<Item = Hole> + '_) {
        let pegs_are_fewer = self.peg_count() <= self.board().hole_count() / 2;
        (pegs_are_fewer, self.pegs.holes_with(pegs_are_fewer))
    }

    /// The position class, which no jump changes.
    pub fn class(&self) -> PositionClass {
        self.tally().class()
    }

    pub(crate) fn tally(&self) -> Tally {
        match self.minority() {
            (true, pegs) => Tally::of_holes(self.board().lattice(), pegs),
            (false, vacancies) => Tally::of_board(self.board()).without(vacancies),
        }
    }

    /// The holes where the position class allows a last peg. Play may not reach them all.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(5)?;
    /// let position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// let finishes: Vec<_> = position.feasible_finishes().collect();
    /// assert_eq!(format!("{finishes:?}"), "[a1, b3, a4, d4, c5]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn feasible_finishes(&self) -> impl Iterator<Item = Hole> + '_ {
        self.board().holes_of_class(self.class())
    }
}

impl Hash for Position {
    /// Hashes the pegs alone, since the keys of one table nearly always share a board.
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.pegs.as_u128() {
            Some(pegs) if pegs >> 64 == 0 => state.write_u64(pegs as u64),
            Some(pegs) => state.write_u128(pegs),
            None => self.pegs.words().hash(state),
        }
    }
}

/// Positions sort by their board, and then as binary numbers in which hole `i` is worth
/// 2<sup>i</sup>.
impl Ord for Position {
    fn cmp(&self, other: &Position) -> Ordering {
        self.board().compare(other.board()).then_with(|| self.pegs.compare(&other.pegs))
    }
}

impl PartialOrd for Position {
    fn partial_cmp(&self, other: &Position) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Diagram::new(self.board(), |hole| if self.has_peg(hole) { 'X' } else { '.' }).fmt(f)
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LARGEST_DRAWN: usize = 4_096;
        if self.board().hole_count() > LARGEST_DRAWN {
            return write!(f, "{} pegs on {} holes", self.peg_count(), self.board().hole_count());
        }
        write!(f, "\n{self}\n")
    }
}
