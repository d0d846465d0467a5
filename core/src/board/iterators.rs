//! The iterators over a board's holes and jumps.
//!
//! Nearly every function that looks at a board uses one of them. With `flat_map` in their place,
//! each of those functions would compile its own copy of the nested loops.

use std::ops::Range;
use std::slice;

use crate::{Board, Direction, Hole, Jump, Run};

/// See [`Board::holes`].
#[derive(Clone)]
pub(super) struct Holes<'a> {
    /// The runs that neither end has begun.
    runs: slice::Iter<'a, Run>,
    front: Stretch,
    back: Stretch,
}

/// What is left of a run.
#[derive(Clone, Default)]
struct Stretch {
    columns: Range<i32>,
    row: i32,
}

impl Stretch {
    #[inline]
    fn of(run: &Run) -> Stretch {
        Stretch { columns: run.first().x()..run.last().x() + 1, row: run.first().y() }
    }
}

impl<'a> Holes<'a> {
    #[inline]
    pub(super) fn new(runs: &'a [Run]) -> Holes<'a> {
        Holes { runs: runs.iter(), front: Stretch::default(), back: Stretch::default() }
    }
}

impl Iterator for Holes<'_> {
    type Item = Hole;

    #[inline]
    fn next(&mut self) -> Option<Hole> {
        if self.front.columns.is_empty() {
            let Some(run) = self.runs.next() else {
                return Some(Hole::new(self.back.columns.next()?, self.back.row));
            };
            self.front = Stretch::of(run);
        }
        self.front.columns.start += 1;
        Some(Hole::new(self.front.columns.start - 1, self.front.row))
    }

    /// Counts only the runs that have been begun, as `flat_map` does. `rand` draws by the size
    /// hint, so a better one would change seeded results.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let begun = self.front.columns.len() + self.back.columns.len();
        (begun, (self.runs.len() == 0).then_some(begun))
    }
}

impl DoubleEndedIterator for Holes<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Hole> {
        if self.back.columns.is_empty() {
            let Some(run) = self.runs.next_back() else {
                return Some(Hole::new(self.front.columns.next_back()?, self.front.row));
            };
            self.back = Stretch::of(run);
        }
        Some(Hole::new(self.back.columns.next_back()?, self.back.row))
    }
}

/// See [`Board::jumps`].
#[derive(Clone)]
pub(super) struct Jumps<'a> {
    board: &'a Board,
    holes: Holes<'a>,
    directions: &'static [Direction],
    /// The hole whose jumps are being listed, and a bit for each direction that it has left.
    from: Hole,
    ways: u32,
}

impl<'a> Jumps<'a> {
    pub(super) fn new(board: &'a Board) -> Jumps<'a> {
        let holes = Holes::new(board.runs());
        let directions = board.lattice().directions();
        Jumps { board, holes, directions, from: Hole::new(0, 0), ways: 0 }
    }

    /// Moves on to the next hole that has a jump.
    fn advance(&mut self) -> Option<()> {
        while self.ways == 0 {
            let from = self.holes.next()?;
            let mut ways: u32 = 0;
            for (way, &direction) in self.directions.iter().enumerate() {
                let over = from.step(direction);
                if self.board.contains(over) && self.board.contains(over.step(direction)) {
                    ways |= 1 << way;
                }
            }
            self.from = from;
            self.ways = ways;
        }
        Some(())
    }
}

impl Iterator for Jumps<'_> {
    type Item = Jump;

    #[inline]
    fn next(&mut self) -> Option<Jump> {
        if self.ways == 0 {
            self.advance()?;
        }
        let way = self.ways.trailing_zeros() as usize;
        self.ways &= self.ways - 1;
        Some(Jump::along(self.from, self.directions[way]))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::Board;

    proptest! {
        #[test]
        fn holes_come_from_either_end_as_from_a_flat_map(from_front: [bool; 16]) {
            let board: Board = "square:a1-c1,e1,b3-e3,a4-b4".parse().unwrap();
            let mut holes = board.holes();
            let mut expected = board.runs().iter().flat_map(|run| run.holes());
            for is_front in from_front {
                prop_assert_eq!(holes.size_hint(), expected.size_hint());
                match is_front {
                    true => prop_assert_eq!(holes.next(), expected.next()),
                    false => prop_assert_eq!(holes.next_back(), expected.next_back()),
                }
            }
        }
    }
}
