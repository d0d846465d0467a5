//! Holes and their names.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::Direction;
use crate::lists::sort_by_key;
use crate::text::excerpt::excerpt;

/// A point of a lattice: column `x` of row `y`, both counted from 0.
///
/// Its name is the column's letters (a…z, aa, ab…) and `y + 1`. On the triangular lattice these
/// are skew coordinates. A point with a negative coordinate is on no board and has no such name;
/// it is written `(-1,3)`. Holes sort in reading order.
///
/// ```
/// use pegsol_core::Hole;
///
/// assert_eq!("g10".parse(), Ok(Hole::new(6, 9)));
/// assert_eq!(Hole::new(26, 29).to_string(), "aa30");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hole {
    x: i32,
    y: i32,
}

impl Hole {
    /// The hole in column `x` of row `y`.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Hole {
        Hole { x, y }
    }

    /// The column, counted from 0.
    #[inline]
    pub const fn x(self) -> i32 {
        self.x
    }

    /// The row, counted from 0.
    #[inline]
    pub const fn y(self) -> i32 {
        self.y
    }

    /// The point `dx` columns and `dy` rows away. Coordinates wrap at the ends of `i32`, far from
    /// any board.
    #[inline]
    #[must_use]
    pub const fn offset(self, dx: i32, dy: i32) -> Hole {
        Hole::new(self.x.wrapping_add(dx), self.y.wrapping_add(dy))
    }

    /// The neighbouring point in `direction`.
    #[inline]
    #[must_use]
    pub const fn step(self, direction: Direction) -> Hole {
        let (dx, dy) = direction.offset();
        self.offset(dx, dy)
    }

    /// Appends the name to `text`, with none of the overhead of `fmt`.
    pub(crate) fn push_name(self, text: &mut String) {
        let (Ok(x), Ok(y)) = (u32::try_from(self.x), u32::try_from(self.y)) else {
            return text.push_str(&format!("({},{})", self.x, self.y));
        };
        push_letters(x, text);
        push_digits(u64::from(y) + 1, text);
    }

    /// Reads a name such as `c5`.
    pub(crate) fn from_name(name: &[u8]) -> Option<Hole> {
        let split = name.iter().position(|byte| !byte.is_ascii_alphabetic())?;
        let (letters, digits) = name.split_at(split);
        let column = letters.iter().try_fold(0_u32, |sum, letter| {
            sum.checked_mul(26)?.checked_add(u32::from(letter.to_ascii_lowercase() - b'a') + 1)
        })?;
        let from_zero = |count: u32| i32::try_from(count.checked_sub(1)?).ok();
        Some(Hole::new(from_zero(column)?, from_zero(parse_digits(digits)?)?))
    }

    fn from_coordinates(text: &str) -> Option<Hole> {
        let (x, y) = text.strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
        Some(Hole::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
    }
}

/// Column letters count in base 26 with no zero: z is followed by aa.
fn push_letters(column: u32, text: &mut String) {
    if column >= 26 {
        push_letters(column / 26 - 1, text);
    }
    text.push(char::from(b'a' + (column % 26) as u8));
}

pub(crate) fn push_digits(number: u64, text: &mut String) {
    if number >= 10 {
        push_digits(number / 10, text);
    }
    text.push(char::from(b'0' + (number % 10) as u8));
}

/// Reads one or more decimal digits, with no sign.
pub(crate) fn parse_digits(digits: &[u8]) -> Option<u32> {
    let add =
        |sum: u32, &digit: &u8| sum.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?);
    if digits.is_empty() { None } else { digits.iter().try_fold(0, add) }
}

impl Ord for Hole {
    fn cmp(&self, other: &Hole) -> Ordering {
        (self.y, self.x).cmp(&(other.y, other.x))
    }
}

impl PartialOrd for Hole {
    fn partial_cmp(&self, other: &Hole) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Hole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut name = String::new();
        self.push_name(&mut name);
        f.pad(&name)
    }
}

debug_as_display!(Hole);

impl FromStr for Hole {
    type Err = HoleError;

    fn from_str(text: &str) -> Result<Hole, HoleError> {
        let text = text.trim();
        Hole::from_name(text.as_bytes())
            .or_else(|| Hole::from_coordinates(text))
            .ok_or_else(|| HoleError::Malformed(excerpt(text)))
    }
}

/// Why a text or a point does not name a hole.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HoleError {
    /// The text, quoted here in part, is not a hole's name.
    #[error("{0:?} is not a hole: expected a column's letters and a row from 1, such as c5")]
    Malformed(String),
    /// The board has no such hole.
    #[error("{0} is not on the board")]
    OffBoard(Hole),
    /// The board has no hole of that number.
    #[error("there is no hole {number}: the holes are numbered from {first} to {last}")]
    #[non_exhaustive]
    NoSuchNumber {
        /// The number that was given.
        number: usize,
        /// The number of the first hole.
        first: usize,
        /// The number of the last hole.
        last: usize,
    },
    /// A list names the same hole twice.
    #[error("{0} is listed twice")]
    Repeated(Hole),
}

impl HoleError {
    /// Refuses a list that names a hole twice, which is likely a slip for another hole.
    #[doc(hidden)]
    pub fn check_distinct(holes: &[Hole]) -> Result<(), HoleError> {
        let mut places: Vec<usize> = (0..holes.len()).collect();
        sort_by_key(&mut places, |&place| holes[place]);
        let repeats = places.windows(2).filter(|pair| holes[pair[0]] == holes[pair[1]]);
        match repeats.map(|pair| pair[1]).min() {
            Some(place) => Err(HoleError::Repeated(holes[place])),
            None => Ok(()),
        }
    }
}
