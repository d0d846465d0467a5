//! Making the boards that have names.

use crate::{Board, BoardError, Shape};

impl Board {
    /// The board of a named shape.
    ///
    /// # Errors
    ///
    /// If a side is 0 or above [`Board::MAX_SIDE`].
    pub fn new(shape: Shape) -> Result<Board, BoardError> {
        Board::from_runs(shape.lattice(), shape.runs()?)
    }

    /// The paper's board T<sub>n</sub>, with `side` holes on a side.
    ///
    /// ```
    /// use pegsol_core::Board;
    ///
    /// assert_eq!(Board::triangle(5)?.hole_count(), 15);
    /// assert_eq!(Board::triangle(5)?, "T5".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Board::new`].
    pub fn triangle(side: u32) -> Result<Board, BoardError> {
        Board::new(Shape::Triangle(side))
    }

    /// A rhombus on the triangular lattice.
    ///
    /// # Errors
    ///
    /// As for [`Board::new`].
    pub fn rhombus(side: u32) -> Result<Board, BoardError> {
        Board::new(Shape::Rhombus(side))
    }

    /// A regular hexagon on the triangular lattice.
    ///
    /// # Errors
    ///
    /// As for [`Board::new`].
    pub fn hexagon(side: u32) -> Result<Board, BoardError> {
        Board::new(Shape::Hexagon(side))
    }

    /// A rectangle on the square lattice.
    ///
    /// ```
    /// use pegsol_core::Board;
    ///
    /// assert_eq!(Board::rectangle(6, 4)?.hole_count(), 24);
    /// assert_eq!(Board::rectangle(6, 6)?, "square:6".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Board::new`].
    pub fn rectangle(width: u32, height: u32) -> Result<Board, BoardError> {
        Board::new(Shape::Rectangle { width, height })
    }

    /// A diamond on the square lattice.
    ///
    /// # Errors
    ///
    /// As for [`Board::new`].
    pub fn diamond(side: u32) -> Result<Board, BoardError> {
        Board::new(Shape::Diamond(side))
    }

    /// The 33-hole cross.
    pub fn english() -> Board {
        Board::classic(Shape::English)
    }

    /// The 37-hole board.
    pub fn french() -> Board {
        Board::classic(Shape::French)
    }

    /// Wiegleb's 45-hole cross.
    pub fn wiegleb() -> Board {
        Board::classic(Shape::Wiegleb)
    }

    fn classic(shape: Shape) -> Board {
        Board::new(shape).expect("a shape with no size is within the limits")
    }
}
