//! The boards that have names.

use std::fmt;
use std::str::FromStr;

use crate::text::excerpt::excerpt;
use crate::{Board, BoardError, Lattice, Run};

/// A board that has a name, such as `triangle:5` or `english`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// `triangle:N` or `TN`: the holes x ≤ y < N of the triangular lattice. T5 is also
    /// `cracker-barrel` and `15`.
    Triangle(u32),
    /// `rhombus:N`: the holes x, y < N of the triangular lattice.
    Rhombus(u32),
    /// `hexagon:N`: the holes x, y < 2N − 1 with |x − y| < N of the triangular lattice.
    Hexagon(u32),
    /// `rectangle:WxH` or `WxH`, and `square:N` if its sides are equal, on the square lattice.
    Rectangle {
        /// Holes in a row.
        width: u32,
        /// Holes in a column.
        height: u32,
    },
    /// `diamond:N`: the holes of the square lattice fewer than N steps from the centre.
    /// `diamond:5` is also `41`.
    Diamond(u32),
    /// `english`, `hi-q` or `33`: the 33-hole cross, with centre d4.
    English,
    /// `french`, `european` or `37`: the 37-hole board, with centre d4.
    French,
    /// `wiegleb` or `45`: the 45-hole cross, with centre e5.
    Wiegleb,
}

impl Shape {
    /// The lattice that the shape is cut from.
    pub const fn lattice(self) -> Lattice {
        match self {
            Shape::Triangle(_) | Shape::Rhombus(_) | Shape::Hexagon(_) => Lattice::Triangular,
            _ => Lattice::Square,
        }
    }

    /// The shape's rows, from the top.
    pub(crate) fn runs(self) -> Result<impl Iterator<Item = Run>, BoardError> {
        let (width, side) = match self {
            Shape::Triangle(n) | Shape::Rhombus(n) | Shape::Hexagon(n) | Shape::Diamond(n) => {
                (n, n)
            }
            Shape::Rectangle { width, height } => (width, height),
            Shape::English | Shape::French => (4, 4),
            Shape::Wiegleb => (5, 5),
        };
        if width.min(side) == 0 {
            return Err(BoardError::ZeroSide);
        }
        if width.max(side) > Board::MAX_SIDE {
            return Err(BoardError::SideTooLarge(width.max(side).to_string()));
        }
        let (width, last) = (width as i32, side as i32 - 1);
        let last_row = match self {
            Shape::Triangle(_) | Shape::Rhombus(_) | Shape::Rectangle { .. } => last,
            _ => 2 * last,
        };
        Ok((0..=last_row).map(move |y| {
            let from_middle = (y - last).abs();
            let centred = |reach: i32| Run::new(y, last - reach, last + reach);
            match self {
                Shape::Triangle(_) => Run::new(y, 0, y),
                Shape::Rhombus(_) | Shape::Rectangle { .. } => Run::new(y, 0, width - 1),
                Shape::Hexagon(_) => Run::new(y, (y - last).max(0), (y + last).min(2 * last)),
                Shape::Diamond(_) => centred(last - from_middle),
                Shape::French => centred((4 - from_middle).min(3)),
                Shape::English | Shape::Wiegleb => centred(if from_middle > 1 { 1 } else { last }),
            }
        }))
    }

    /// The shape that has exactly these runs, of which there is at least one.
    pub(crate) fn recognize(lattice: Lattice, runs: &[Run]) -> Option<Shape> {
        let rows = u32::try_from(runs.len()).ok()?;
        let candidates = [
            Shape::Triangle(rows),
            Shape::Rhombus(rows),
            Shape::Hexagon(rows.div_ceil(2)),
            Shape::Rectangle { width: runs[0].len() as u32, height: rows },
            Shape::Diamond(rows.div_ceil(2)),
            Shape::English,
            Shape::French,
            Shape::Wiegleb,
        ];
        candidates.into_iter().find(|shape| {
            shape.lattice() == lattice && shape.runs().is_ok_and(|own| own.eq(runs.iter().copied()))
        })
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Shape::Triangle(n) => format!("triangle:{n}"),
            Shape::Rhombus(n) => format!("rhombus:{n}"),
            Shape::Hexagon(n) => format!("hexagon:{n}"),
            Shape::Rectangle { width, height } => format!("rectangle:{width}x{height}"),
            Shape::Diamond(n) => format!("diamond:{n}"),
            Shape::English => "english".to_owned(),
            Shape::French => "french".to_owned(),
            Shape::Wiegleb => "wiegleb".to_owned(),
        })
    }
}

impl FromStr for Shape {
    type Err = BoardError;

    fn from_str(text: &str) -> Result<Shape, BoardError> {
        let name = text.trim().to_ascii_lowercase();
        let side = |digits: &str, example: &'static str| {
            let digits = digits.trim();
            if !is_number(digits) {
                return Err(BoardError::BadSize { text: excerpt(text), example });
            }
            digits.parse().map_err(|_| BoardError::SideTooLarge(excerpt(digits)))
        };
        let (family, size) = name.split_once(':').unwrap_or((&name, ""));
        let rectangle = |size: &str| {
            let (width, height) = size.split_once(['x', '×']).unwrap_or((size, ""));
            let example = "rectangle:6x4";
            Ok(Shape::Rectangle { width: side(width, example)?, height: side(height, example)? })
        };
        let is_size = |text: &str| {
            text.split_once(['x', '×']).is_some_and(|(width, _)| is_number(width.trim()))
        };
        match (family, name.strip_prefix('t')) {
            ("triangle", _) => side(size, "triangle:5").map(Shape::Triangle),
            ("rhombus", _) => side(size, "rhombus:6").map(Shape::Rhombus),
            ("hexagon", _) => side(size, "hexagon:4").map(Shape::Hexagon),
            ("diamond", _) => side(size, "diamond:5").map(Shape::Diamond),
            ("rectangle", _) => rectangle(size),
            ("square", _) if is_size(size) => rectangle(size),
            ("square", _) => {
                side(size, "square:6").map(|n| Shape::Rectangle { width: n, height: n })
            }
            _ if is_size(&name) => rectangle(&name),
            (_, Some(digits)) if is_number(digits) => side(digits, "T5").map(Shape::Triangle),
            _ => match name.as_str() {
                "cracker-barrel" | "15" => Ok(Shape::Triangle(5)),
                "english" | "hi-q" | "33" => Ok(Shape::English),
                "french" | "european" | "37" => Ok(Shape::French),
                "41" => Ok(Shape::Diamond(5)),
                "wiegleb" | "45" => Ok(Shape::Wiegleb),
                _ => Err(BoardError::Unknown(excerpt(text))),
            },
        }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
