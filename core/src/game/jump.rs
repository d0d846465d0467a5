//! One peg over another.

use std::fmt;
use std::str::FromStr;

use crate::{Direction, Hole, Lattice, Move, MoveError};

/// One peg jumping over its neighbour into the hole beyond, written `a3-a1`.
///
/// A jump is always two steps along a line. Whether it is legal depends on a
/// [`Position`](crate::Position).
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Jump {
    from: Hole,
    to: Hole,
}

impl Jump {
    /// The jump between two holes.
    ///
    /// ```
    /// use pegsol_core::Jump;
    ///
    /// let jump = Jump::new("a3".parse()?, "a1".parse()?)?;
    /// assert_eq!(jump.over().to_string(), "a2");
    /// assert!(Jump::new("a3".parse()?, "a2".parse()?).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the holes are not two steps apart along a row, a column or a diagonal.
    #[inline]
    pub const fn new(from: Hole, to: Hole) -> Result<Jump, NotAJump> {
        let jump = Jump { from, to };
        match jump.span() {
            (-2 | 2, 0) | (0, -2 | 2) | (-2 | 2, -2 | 2) => Ok(jump),
            _ => Err(NotAJump { from, to }),
        }
    }

    /// The jump from a hole in a direction.
    ///
    /// ```
    /// use pegsol_core::{Direction, Jump};
    ///
    /// assert_eq!(Jump::along("d2".parse()?, Direction::South).to_string(), "d2-d4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub const fn along(from: Hole, direction: Direction) -> Jump {
        Jump { from, to: from.step(direction).step(direction) }
    }

    /// The hole that the peg leaves.
    #[inline]
    pub const fn from(self) -> Hole {
        self.from
    }

    /// The hole whose peg is removed.
    #[inline]
    pub const fn over(self) -> Hole {
        let (dx, dy) = self.span();
        self.from.offset(dx >> 1, dy >> 1)
    }

    /// The hole that the peg lands in.
    #[inline]
    pub const fn to(self) -> Hole {
        self.to
    }

    /// The three holes: from, over and to.
    #[inline]
    pub const fn holes(self) -> [Hole; 3] {
        [self.from, self.over(), self.to]
    }

    /// The way that the peg travels.
    #[inline]
    pub const fn direction(self) -> Direction {
        match self.span() {
            (2, 0) => Direction::East,
            (-2, 0) => Direction::West,
            (0, 2) => Direction::South,
            (0, -2) => Direction::North,
            (2, 2) => Direction::SouthEast,
            (2, -2) => Direction::NorthEast,
            (-2, 2) => Direction::SouthWest,
            _ => Direction::NorthWest,
        }
    }

    /// The jump over the same hole the other way.
    #[inline]
    #[must_use]
    pub const fn opposite(self) -> Jump {
        Jump { from: self.to, to: self.from }
    }

    /// The same jump, `dx` columns and `dy` rows away.
    #[inline]
    #[must_use]
    pub const fn offset(self, dx: i32, dy: i32) -> Jump {
        Jump { from: self.from.offset(dx, dy), to: self.to.offset(dx, dy) }
    }

    /// Whether the jump is along one of the lines of `lattice`.
    #[inline]
    pub const fn is_on(self, lattice: Lattice) -> bool {
        // The product is 0 along a row or a column, 4 along the triangular lattice's diagonal, and
        // −4 along the other. Testing its bits takes no branch in the loops that play jumps.
        let (dx, dy) = self.span();
        let forbidden = match lattice {
            Lattice::Triangular => i32::MIN,
            Lattice::Square => -1,
            Lattice::Diagonal => 0,
        };
        dx.wrapping_mul(dy) & forbidden == 0
    }

    #[inline]
    const fn span(self) -> (i32, i32) {
        (self.to.x().wrapping_sub(self.from.x()), self.to.y().wrapping_sub(self.from.y()))
    }
}

impl fmt::Display for Jump {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}-{}", self.from, self.to))
    }
}

debug_as_display!(Jump);

impl FromStr for Jump {
    type Err = MoveError;

    fn from_str(text: &str) -> Result<Jump, MoveError> {
        match *text.parse::<Move>()?.jumps() {
            [jump] => Ok(jump),
            ref jumps => Err(MoveError::SeveralJumps(jumps.len())),
        }
    }
}

/// Two holes that no jump connects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{from}-{to} is not a jump: the holes are not two steps apart in a line")]
pub struct NotAJump {
    from: Hole,
    to: Hole,
}
