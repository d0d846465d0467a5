//! The steps between neighbouring holes.

/// A step to a neighbouring hole, named as on a map with row 0 at the top and columns upright.
///
/// The square lattice has the first four. The triangular lattice adds one diagonal, and the
/// diagonal lattice both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Direction {
    /// (1, 0): along the row.
    East,
    /// (−1, 0).
    West,
    /// (0, 1): down the column, as from a1 to a2.
    South,
    /// (0, −1).
    North,
    /// (1, 1): down the diagonal, as from a1 to b2.
    SouthEast,
    /// (−1, −1).
    NorthWest,
    /// (1, −1): up the other diagonal, as from a2 to b1.
    NorthEast,
    /// (−1, 1).
    SouthWest,
}

impl Direction {
    /// The change in `(x, y)`.
    #[inline]
    pub const fn offset(self) -> (i32, i32) {
        match self {
            Direction::East => (1, 0),
            Direction::West => (-1, 0),
            Direction::South => (0, 1),
            Direction::North => (0, -1),
            Direction::SouthEast => (1, 1),
            Direction::NorthWest => (-1, -1),
            Direction::NorthEast => (1, -1),
            Direction::SouthWest => (-1, 1),
        }
    }

    /// The direction with this change in `(x, y)`, if there is one.
    #[inline]
    pub const fn from_offset(dx: i32, dy: i32) -> Option<Direction> {
        match (dx, dy) {
            (1, 0) => Some(Direction::East),
            (-1, 0) => Some(Direction::West),
            (0, 1) => Some(Direction::South),
            (0, -1) => Some(Direction::North),
            (1, 1) => Some(Direction::SouthEast),
            (-1, -1) => Some(Direction::NorthWest),
            (1, -1) => Some(Direction::NorthEast),
            (-1, 1) => Some(Direction::SouthWest),
            _ => None,
        }
    }

    /// The way back.
    #[inline]
    #[must_use]
    pub const fn opposite(self) -> Direction {
        match self {
            Direction::East => Direction::West,
            Direction::West => Direction::East,
            Direction::South => Direction::North,
            Direction::North => Direction::South,
            Direction::SouthEast => Direction::NorthWest,
            Direction::NorthWest => Direction::SouthEast,
            Direction::NorthEast => Direction::SouthWest,
            Direction::SouthWest => Direction::NorthEast,
        }
    }
}
