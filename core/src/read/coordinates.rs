//! Holes written as two numbers.

use std::fmt;
use std::str::FromStr;

use self::Coordinates::{ColumnRow, ColumnRowFromZero, RowColumn, RowColumnFromZero};
use super::*;

/// The order and the origin of a hole written as a pair, `(4, 2)`, or as two digits, `42`.
///
/// Rows count from the top. On the triangular lattice the column is the skew coordinate, which on
/// a triangle is the place in the row.
///
/// ```
/// use pegsol_core::{Board, Coordinates, Notation};
///
/// let notation = Notation::new(&Board::english()).coordinates(Coordinates::ColumnRow);
/// assert_eq!(notation.parse_solution("(4, 2) -> (4, 4), 44-64")?.to_string(), "d2-d4-f4");
/// assert_eq!("row-column-0".parse(), Ok(Coordinates::RowColumnFromZero));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Coordinates {
    /// `column-row`: d2 is `(4, 2)`.
    ColumnRow,
    /// `row-column`: d2 is `(2, 4)`.
    RowColumn,
    /// `column-row-0`: d2 is `(3, 1)`.
    ColumnRowFromZero,
    /// `row-column-0`: d2 is `(1, 3)`.
    RowColumnFromZero,
}

impl Coordinates {
    pub(crate) const ALL: [Self; 4] = [ColumnRow, RowColumn, ColumnRowFromZero, RowColumnFromZero];

    pub(crate) fn is_row_first(self) -> bool {
        matches!(self, RowColumn | RowColumnFromZero)
    }

    /// The same order, counted from 0.
    pub(crate) fn counted_from_zero(self) -> Coordinates {
        if self.is_row_first() { RowColumnFromZero } else { ColumnRowFromZero }
    }

    /// The point that a pair names. It may be on no board.
    pub(crate) fn point(self, first: u32, second: u32) -> Hole {
        let origin = i32::from(self != self.counted_from_zero());
        let [first, second] = [first, second].map(|n| n.try_into().unwrap_or(i32::MAX) - origin);
        if self.is_row_first() { Hole::new(second, first) } else { Hole::new(first, second) }
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["column-row", "row-column", "column-row-0", "row-column-0"][*self as usize])
    }
}

impl FromStr for Coordinates {
    type Err = CoordinatesError;

    fn from_str(text: &str) -> Result<Coordinates, CoordinatesError> {
        let is_named = |each: &Coordinates| each.to_string().eq_ignore_ascii_case(text.trim());
        Coordinates::ALL.into_iter().find(is_named).ok_or_else(|| CoordinatesError(excerpt(text)))
    }
}

/// A text that does not name [`Coordinates`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "unknown coordinates {0:?}: expected column-row or row-column, which count from 1, or \
     column-row-0 or row-column-0"
)]
pub struct CoordinatesError(String);
