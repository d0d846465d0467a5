//! Unbroken stretches of a row.

use std::fmt;

use crate::Hole;

/// Neighbouring holes in one row, written `c1-e1`. A board is a list of runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Run {
    first: Hole,
    last_x: i32,
}

impl Run {
    /// The holes of row `y` between two columns, both included and in either order.
    pub const fn new(y: i32, x: i32, other_x: i32) -> Run {
        let (first_x, last_x) = if x <= other_x { (x, other_x) } else { (other_x, x) };
        Run { first: Hole::new(first_x, y), last_x }
    }

    /// The leftmost hole.
    #[inline]
    pub const fn first(self) -> Hole {
        self.first
    }

    /// The rightmost hole.
    #[inline]
    pub const fn last(self) -> Hole {
        Hole::new(self.last_x, self.first.y())
    }

    /// The holes, from left to right.
    pub fn holes(self) -> impl DoubleEndedIterator<Item = Hole> + Clone {
        (self.first.x()..=self.last_x).map(move |x| Hole::new(x, self.first.y()))
    }

    /// The number of holes, for a run that is within a board's limits.
    pub(crate) const fn len(self) -> usize {
        self.last_x.abs_diff(self.first.x()) as usize + 1
    }
}

impl From<Hole> for Run {
    fn from(hole: Hole) -> Run {
        Run { first: hole, last_x: hole.x() }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last() {
            write!(f, "{}", self.first)
        } else {
            write!(f, "{}-{}", self.first, self.last())
        }
    }
}

debug_as_display!(Run);
