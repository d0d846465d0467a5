//! Boards drawn as text.

use std::fmt;

use crate::{Board, Hole, Lattice};

/// Stands for a row with no holes, since a blank line means nothing in a diagram.
pub(crate) const ROW_WITH_NO_HOLES: &str = "~";

/// The line under a board on the square lattice that has diagonal jumps too.
pub(crate) const DIAGONALS: &str = "+diagonals";

/// A board drawn as text, with any label in each hole. Rows of the triangular lattice are
/// staggered, and a row with no holes is `~`. A board with diagonal jumps has the line
/// `+diagonals` under it. There is no newline at the end.
///
/// ```
/// use pegsol_core::{Board, Diagram};
///
/// let board = Board::triangle(3)?;
/// assert_eq!(Diagram::new(&board, |hole| hole).to_string(), "    a1\n  a2  b2\na3  b3  c3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Diagram<'a, F> {
    board: &'a Board,
    label: F,
}

impl<'a, F: Fn(Hole) -> T, T: fmt::Display> Diagram<'a, F> {
    /// The diagram with `label(hole)` in each hole.
    pub fn new(board: &'a Board, label: F) -> Diagram<'a, F> {
        Diagram { board, label }
    }
}

impl<F: Fn(Hole) -> T, T: fmt::Display> fmt::Display for Diagram<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        draw(self.board, &|hole| (self.label)(hole).to_string(), f)
    }
}

impl<F: Fn(Hole) -> T, T: fmt::Display> fmt::Debug for Diagram<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn draw(board: &Board, label: &dyn Fn(Hole) -> String, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let width = board.holes().map(|hole| label(hole).chars().count()).max().unwrap_or(0).max(1);
    // Each triangular row starts half a cell left of the one above, so cells have an even width.
    let (pitch, stagger) = match board.lattice() {
        Lattice::Triangular => (2 * (width / 2 + 1), width / 2 + 1),
        Lattice::Square | Lattice::Diagonal => (width + 1, 0),
    };
    let column =
        |hole: Hole| pitch as i64 * i64::from(hole.x()) - stagger as i64 * i64::from(hole.y());
    let margin = board.runs().iter().map(|run| column(run.first())).min().unwrap_or(0);
    let (mut row, mut written) = (board.runs()[0].first().y(), 0);
    for hole in board.holes() {
        while row < hole.y() {
            (row, written) = (row + 1, 0);
            write!(f, "\n{}", if row < hole.y() { ROW_WITH_NO_HOLES } else { "" })?;
        }
        let text = label(hole);
        let end = (column(hole) - margin) as usize + width;
        (written + text.chars().count()..end).try_for_each(|_| f.write_str(" "))?;
        f.write_str(&text)?;
        written = end;
    }
    if board.lattice() == Lattice::Diagonal {
        write!(f, "\n{DIAGONALS}")?;
    }
    Ok(())
}
