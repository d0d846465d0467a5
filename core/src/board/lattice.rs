//! The grids that boards are cut from.

use std::fmt;
use std::str::FromStr;

use crate::Direction::{East, North, NorthEast, NorthWest, South, SouthEast, SouthWest, West};
use crate::text::excerpt::excerpt;
use crate::{BoardError, Direction, Hole, Symmetry};

/// The grid that a board is cut from, which decides the lines that pegs jump along.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Lattice {
    /// Six neighbours: ±(1, 0), ±(0, 1) and ±(1, 1) in skew coordinates.
    Triangular,
    /// Four neighbours: ±(1, 0) and ±(0, 1).
    Square,
    /// Eight neighbours: the square lattice with both diagonals, as in Beasley's 8-move solitaire.
    Diagonal,
}

impl Lattice {
    /// The directions that a peg can jump in. They come in pairs: one that goes forwards in
    /// reading order, and then its opposite.
    #[inline]
    pub const fn directions(self) -> &'static [Direction] {
        match self {
            Lattice::Triangular => &[East, West, South, North, SouthEast, NorthWest],
            Lattice::Square => &[East, West, South, North],
            Lattice::Diagonal => {
                &[East, West, South, North, SouthEast, NorthWest, SouthWest, NorthEast]
            }
        }
    }

    /// The rotations and reflections about (0, 0), the identity first: 12 on the triangular
    /// lattice and 8 on the others.
    pub fn symmetries(self) -> impl Iterator<Item = Symmetry> + Clone {
        // A linear map is fixed by where it sends the two axes, and is a symmetry if it sends
        // every step to a step.
        let steps = self.directions();
        let axes = steps.iter().flat_map(move |&x| steps.iter().map(move |&y| (x, y)));
        axes.filter_map(|(x, y)| Symmetry::from_axes(x, y)).filter(move |map| map.preserves(self))
    }

    /// Where a hole's centre is on the page, as `(right, down)` from that of a1, with the holes of
    /// a row one unit apart. [`Board::page_bounds`](crate::Board::page_bounds) gives a board's
    /// extent.
    ///
    /// ```
    /// use pegsol_core::{Hole, Lattice};
    ///
    /// assert_eq!(Lattice::Square.page_point(Hole::new(1, 2)), (1.0, 2.0));
    /// // On a triangle, b3 is straight below the apex.
    /// assert_eq!(Lattice::Triangular.page_point(Hole::new(1, 2)), (0.0, 3.0_f64.sqrt()));
    /// ```
    pub fn page_point(self, hole: Hole) -> (f64, f64) {
        let (x, y) = (f64::from(hole.x()), f64::from(hole.y()));
        match self {
            Lattice::Triangular => (x - y / 2.0, y * 3.0_f64.sqrt() / 2.0),
            Lattice::Square | Lattice::Diagonal => (x, y),
        }
    }

    /// How many labellings of the holes by 0, 1 and 2 give every jump one hole of each label:
    /// `x + y` mod 3 and, on the square lattice, `x − y` mod 3. Each fails along one
    /// diagonal, so the diagonal lattice has neither.
    pub(crate) const fn labellings(self) -> usize {
        match self {
            Lattice::Triangular => 1,
            Lattice::Square => 2,
            Lattice::Diagonal => 0,
        }
    }
}

impl fmt::Display for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Lattice::Triangular => "triangular",
            Lattice::Square => "square",
            Lattice::Diagonal => "diagonal",
        })
    }
}

impl FromStr for Lattice {
    type Err = BoardError;

    fn from_str(text: &str) -> Result<Lattice, BoardError> {
        match text.trim().to_ascii_lowercase().as_str() {
            "triangular" => Ok(Lattice::Triangular),
            "square" => Ok(Lattice::Square),
            "diagonal" => Ok(Lattice::Diagonal),
            _ => Err(BoardError::UnknownLattice(excerpt(text))),
        }
    }
}
