//! From where a diagram's symbols are drawn to holes on a lattice.

use super::*;

/// The holes of a diagram, as drawn.
pub(super) struct Layout {
    /// Each hole's row, from 0, and its cell, in reading order. There is at least one.
    holes: Vec<(i64, Cell)>,
    /// The distance between neighbours in a row.
    pitch: i64,
    /// The distance between neighbours in a row, counting the symbols for gaps too.
    grid_pitch: i64,
    peg: char,
}

impl Layout {
    pub(super) fn new(rows: &[Vec<Cell>], symbols: Symbols) -> Result<Layout> {
        let cells = (0_i64..).zip(rows).flat_map(|(y, row)| row.iter().map(move |&cell| (y, cell)));
        let cells: Vec<(i64, Cell)> = cells.collect();
        let mut pairs = cells.iter().tuple_windows();
        if let Some((_, second)) = pairs.find(|(a, b)| a.0 == b.0 && a.1.offset == b.1.offset) {
            return Err(second.1.place.expected("one symbol in each cell", "a second"));
        }
        let mut holes = cells.clone();
        holes.retain(|(_, cell)| Some(cell.symbol) != symbols.gap);
        let top = holes.first().ok_or_else(|| Place::START.error(BoardError::Empty))?.0;
        holes.iter_mut().for_each(|(y, _)| *y -= top);
        let (pitch, grid_pitch) = (spacings(&holes).min(), spacings(&cells).min());
        let (pitch, grid_pitch) = (pitch.unwrap_or(2).max(1), grid_pitch.unwrap_or(1).max(1));
        Ok(Layout { holes, pitch, grid_pitch, peg: symbols.peg })
    }

    /// The position, on the `given` lattice or else on the only sensible one.
    pub(super) fn position(&self, given: Option<Lattice>) -> Result<Position> {
        // Diagonal jumps are added later, to whichever square board this is.
        let board = if given == Some(Lattice::Diagonal) {
            let inferred = self.board(None).ok().filter(|board| board.lattice() == Lattice::Square);
            inferred.map_or_else(|| self.board(Some(Lattice::Square)), Ok)?
        } else {
            self.board(given)?
        };
        // Every reading keeps the holes in their order.
        let mut symbols = self.holes.iter().map(|(_, cell)| cell.symbol);
        Ok(Position::from_fn(&board, |_| symbols.next() == Some(self.peg)))
    }

    fn board(&self, given: Option<Lattice>) -> Result<Board> {
        let refuse = |kind: ReadErrorKind| Err(self.holes[0].1.place.error(kind));
        let lengths = self.unbroken_lengths();
        let drawn = self.as_drawn(given);
        let named = lengths.as_deref().and_then(board_with_rows);
        let named = named.filter(|(_, board)| given.is_none_or(|own| own == board.lattice()));
        if let Some((shape, board)) = named {
            // A triangle or a hexagon in upright columns has lost its stagger, and rows that are
            // flush left have lost their indents. Their lengths still say which board this is.
            let upright =
                board.lattice() == Lattice::Triangular && self.upright(board.lattice()).is_ok();
            // On the square lattice, a flush-left diamond is a fair shape of its own.
            let unindented = self.is_flush_left()
                && given != Some(Lattice::Square)
                && !matches!(shape, Shape::Diamond(_));
            if upright || unindented || drawn.as_ref() == Ok(&board) {
                return Ok(board);
            } else if given.is_none() {
                return refuse(ReadErrorKind::OutOfLine(shape));
            }
        }
        let drawn = drawn?;
        let steps = lengths.iter().flat_map(|own| own.windows(2).map(|w| w[0].abs_diff(w[1])));
        let tapers = matches!(steps.dedup_with_count().exactly_one(), Ok((2.., 1)));
        let is_square = drawn.lattice() == Lattice::Square;
        let is_alternate = self.holes.iter().all(|(y, _)| y % 2 == 0);
        match (given, lengths) {
            (Some(Lattice::Triangular), Some(lengths)) if tapers && self.is_flush_left() => {
                let rows = lengths.iter().flat_map(|&n| (0..n).map(move |x| i64::from(2 * x - n)));
                let skewed = rows.zip(&self.holes).map(|(at, (y, _))| at + y).collect_vec();
                self.place(Lattice::Triangular, &skewed, 2)
            }
            // With every other row missing, staggered rows stand in upright columns too.
            (None, None) if !is_square && is_alternate => refuse(ReadErrorKind::UnclearLattice),
            (None, _) if is_square => {
                let skew = self.upright(Lattice::Triangular)?;
                let more_regular = skew.symmetries().len() > drawn.symmetries().len();
                let unclear = drawn.shape().is_none() && (tapers || more_regular);
                if unclear { refuse(ReadErrorKind::UnclearLattice) } else { Ok(drawn) }
            }
            _ => Ok(drawn),
        }
    }

    /// The board with each hole just where it is drawn.
    fn as_drawn(&self, given: Option<Lattice>) -> Result<Board> {
        // One missing space would otherwise turn every other space into a gap in the board.
        let closest = spacings(&self.holes).filter(|&spacing| spacing == self.pitch).count();
        if given.is_none() && 2 * closest < spacings(&self.holes).count() {
            let mut pairs = self.holes.iter().tuple_windows();
            let odd = pairs.find(|(a, b)| a.0 == b.0 && b.1.offset - a.1.offset == self.pitch);
            return Err(odd.map_or(Place::START, |(_, b)| b.1.place).error(ReadErrorKind::Uneven));
        }
        let upright = || self.upright(given.unwrap_or(Lattice::Square));
        let has_rows = self.holes[self.holes.len() - 1].0 > 0;
        if given == Some(Lattice::Square) || self.pitch % 2 == 1 || !has_rows {
            return upright();
        }
        // Each staggered row starts half a hole left of the one above.
        let skewed = self.holes.iter().map(|(y, cell)| cell.offset + y * self.pitch / 2);
        self.place(Lattice::Triangular, &skewed.collect_vec(), self.pitch).or_else(|staggered| {
            // Of two failures, the one that got further is the layout that was meant.
            upright().map_err(|other| std::cmp::max_by_key(other, staggered, ReadError::line))
        })
    }

    fn upright(&self, lattice: Lattice) -> Result<Board> {
        self.place(
            lattice,
            &self.holes.iter().map(|own| own.1.offset).collect_vec(),
            self.grid_pitch,
        )
    }

    /// The board whose holes are these distances from the left, with columns `pitch` apart.
    fn place(&self, lattice: Lattice, distances: &[i64], pitch: i64) -> Result<Board> {
        let (first, least) = (distances[0], distances.iter().min().unwrap_or(&0));
        let mut holes: Vec<Hole> = Vec::new();
        for (distance, (y, cell)) in distances.iter().zip(&self.holes) {
            // A diagram is far too short for a coordinate to overflow.
            let hole = Hole::new(((distance - least) / pitch) as i32, *y as i32);
            if (distance - first) % pitch != 0 || holes.last() == Some(&hole) {
                return Err(cell.place.error(ReadErrorKind::Uneven));
            }
            holes.push(hole);
        }
        Board::from_holes(lattice, holes).map_err(|error| self.holes[0].1.place.error(error))
    }

    /// The rows' lengths, if there is no gap in a row or between rows.
    fn unbroken_lengths(&self) -> Option<Vec<i32>> {
        let lengths: Vec<i32> = self.rows().map(|row| row.len() as i32).collect();
        let unbroken = spacings(&self.holes).all(|spacing| spacing == self.pitch);
        (unbroken && lengths.len() as i64 == self.holes.last()?.0 + 1).then_some(lengths)
    }

    fn is_flush_left(&self) -> bool {
        self.rows().map(|row| row[0].1.offset).all_equal()
    }

    fn rows(&self) -> impl Iterator<Item = &[(i64, Cell)]> {
        self.holes.chunk_by(|a, b| a.0 == b.0)
    }
}

/// The distances between cells that follow one another in a row.
fn spacings(cells: &[(i64, Cell)]) -> impl Iterator<Item = i64> + '_ {
    let pairs = cells.iter().tuple_windows().filter(|(a, b)| a.0 == b.0);
    pairs.map(|(a, b)| b.1.offset - a.1.offset)
}

/// The named board, other than a rectangle or a rhombus, with rows of these lengths.
fn board_with_rows(lengths: &[i32]) -> Option<(Shape, Board)> {
    let rows = u32::try_from(lengths.len()).ok().filter(|&rows| rows > 1)?;
    let half = rows.div_ceil(2);
    let sized = [Shape::Triangle(rows), Shape::Hexagon(half), Shape::Diamond(half)];
    sized.into_iter().chain([Shape::English, Shape::French, Shape::Wiegleb]).find_map(|shape| {
        let board = Board::new(shape).ok()?;
        let fits = board.runs().iter().map(|run| run.len() as i32).eq(lengths.iter().copied());
        fits.then_some((shape, board))
    })
}
