//! Reading a position from a diagram.
//!
//! The rule: strip what surrounds the grid, split it into cells, then decide what the cells mean,
//! and refuse if two meanings are sensible. A legend or a label is followed, or the diagram is
//! refused, and whatever else is stripped is named in the [`Reading`].
//!
//! | step | files |
//! |---|---|
//! | strip | `legend`, `sections` for a goal, `code`, `frame` and `labels`; each edits a `line` |
//! | split | `rows` |
//! | decide | `grid`, with `symbols` for pegs, `layout` for the board and `doubt` for a second meaning |
//!
//! `stored` reads the forms that programs write, which leave nothing to decide.

mod code;
mod doubt;
mod frame;
mod grid;
mod labels;
mod layout;
mod legend;
mod line;
mod rows;
mod sections;
mod stored;
mod symbols;

use std::io::Read;
use std::str::FromStr;

pub use self::doubt::{Doubt, Reading};
pub use self::symbols::{Symbols, SymbolsError};
use self::{code::*, grid::*, labels::*, layout::*, legend::*, line::*, rows::*};
use super::*;

/// Reads a board and its pegs from a diagram of any shape. `str::parse::<Position>` is the same,
/// with nothing given.
///
/// The symbols and the lattice are inferred where only one meaning is sensible, and otherwise must
/// be given. Show users the position that was read.
///
/// Staggered rows are on the triangular lattice, and upright columns mostly on the square one.
/// Legends and labels are followed, and titles, comments, borders and brackets are passed over.
/// `docs/formats.md` in the `pegsol` crate has the symbols and the rules.
///
/// ```
/// use pegsol_core::{Board, DiagramReader, Position};
///
/// let position: Position = "0\n11\n111".parse()?;
/// assert_eq!(position.board(), &Board::triangle(3)?);
///
/// let reader = DiagramReader::new().symbols("pe".parse()?);
/// assert_eq!(reader.read("  e\n p p\np p p".as_bytes())?, position);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DiagramReader {
    symbols: Option<Symbols>,
    lattice: Option<Lattice>,
}

impl DiagramReader {
    /// The longest diagram, in characters. Reading stops as soon as it is passed.
    pub const MAX_CHARACTERS: usize = 1 << 20;

    /// A reader that infers the symbols and the lattice.
    pub fn new() -> DiagramReader {
        DiagramReader::default()
    }

    /// Says what the characters stand for.
    #[must_use]
    pub fn symbols(self, symbols: Symbols) -> DiagramReader {
        DiagramReader { symbols: Some(symbols), ..self }
    }

    /// Says which lattice the board is on. On the triangular lattice, upright columns are skew
    /// coordinates, except that flush-left rows that each differ by one hole are centred. The
    /// diagonal lattice adds diagonal jumps to any square board, as a line `+diagonals` does.
    #[must_use]
    pub fn lattice(self, lattice: Lattice) -> DiagramReader {
        DiagramReader { lattice: Some(lattice), ..self }
    }

    /// Reads a diagram.
    ///
    /// # Errors
    ///
    /// If it is malformed, too long, or open to more than one reading.
    pub fn read(&self, source: impl Read) -> Result<Position, ReadError> {
        let start = self.read_problem(source)?.problem.start().cloned();
        start.ok_or_else(|| Place::START.expected("a position", "a board with no start"))
    }

    /// Reads a diagram along with any doubts about it, or a whole problem: two diagrams headed
    /// "start" and "goal", or what the `pegsol` program shows or writes in JSON.
    ///
    /// ```
    /// use pegsol_core::{DiagramReader, Doubt};
    ///
    /// let reading = DiagramReader::new().read_problem("X X X\nX   X\nX X X".as_bytes())?;
    /// assert_eq!(reading.doubts(), [Doubt::Blank("b2".parse()?)]);
    ///
    /// let json = r#"{"board": "english", "vacate": ["d4"], "finish": ["d1"]}"#;
    /// let reading = DiagramReader::new().read_problem(json.as_bytes())?;
    /// assert_eq!(reading.problem().finish(), Some("d1".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`DiagramReader::read`].
    pub fn read_problem(&self, source: impl Read) -> Result<Reading, ReadError> {
        let reading = self.read_any_form(&mut Text::new(source))?;
        if self.lattice == Some(Lattice::Diagonal) { reading.with_diagonals() } else { Ok(reading) }
    }

    fn read_any_form(&self, characters: &mut AnyText<'_>) -> Result<Reading, ReadError> {
        let start = characters.look(DiagramReader::MAX_CHARACTERS + 1)?;
        if stored::is_json(start) {
            return stored::json(characters).map(Reading::from);
        } else if start.len() > DiagramReader::MAX_CHARACTERS {
            (0..=DiagramReader::MAX_CHARACTERS).try_for_each(|_| characters.next().map(drop))?;
            return Err(characters.place.error(ReadErrorKind::DiagramTooLarge));
        }
        let text = String::from_iter(start);
        stored::shown(&text).map_or_else(|| self.clone().read_text(&text), |own| Ok(own?.into()))
    }
}

/// Reads a diagram, as [`DiagramReader`] does.
impl FromStr for Position {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Position, ReadError> {
        DiagramReader::new().read(text.as_bytes())
    }
}
