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
    /// The hole whose jumps are being listed, and the directions that it has yet to try.
    from: Hole,
    directions: slice::Iter<'static, Direction>,
}

impl<'a> Jumps<'a> {
    pub(super) fn new(board: &'a Board) -> Jumps<'a> {
        let holes = Holes::new(board.runs());
        Jumps { board, holes, from: Hole::new(0, 0), directions: [].iter() }
    }
}

impl Iterator for Jumps<'_> {
    type Item = Jump;

    fn next(&mut self) -> Option<Jump> {
        loop {
            for &direction in &mut self.directions {
                let jump = Jump::along(self.from, direction);
                if self.board.contains(jump.to()) && self.board.contains(jump.over()) {
                    return Some(jump);
                }
            }
            self.from = self.holes.next()?;
            self.directions = self.board.lattice().directions().iter();
        }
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
