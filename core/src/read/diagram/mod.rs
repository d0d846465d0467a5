//! Reading a position from a diagram.
//!
//! The rule: strip what surrounds the grid, split it into cells, then decide what the cells mean,
//! and refuse if two meanings are sensible.
//!
//! | step | files |
//! |---|---|
//! | strip | `legend`, `code` for lists and quotes, `frame` for borders and labels; each edits a `line` |
//! | split | `rows` |
//! | decide | `symbols` for pegs and holes, `layout` for the board, `doubt` for a second meaning |
//!
//! `stored` reads the forms that programs write, which leave nothing to decide.

mod code;
mod doubt;
mod frame;
mod layout;
mod legend;
mod line;
mod rows;
mod stored;
mod symbols;

use std::io::Read;
use std::str::FromStr;

use itertools::Itertools;

pub use self::doubt::{Doubt, Reading};
use self::layout::Layout;
use self::legend::Legend;
use self::line::Line;
use self::rows::{Cell, Rows};
use self::symbols::Readings;
pub use self::symbols::{Symbols, SymbolsError};
use super::error::{Place, ReadError, ReadErrorKind};
use super::text::Text;
use crate::lists::sort_by;
use crate::text::diagram::DIAGONALS;
use crate::{Lattice, Position, Problem, Shape};

/// Reads a board and its pegs from a diagram of any shape. `str::parse::<Position>` is the same,
/// with nothing given.
///
/// The symbols and the lattice are inferred where only one meaning is sensible, and otherwise must
/// be given. Show users the position that was read.
///
/// - **Symbols** for a peg and an empty hole: `X` and `o`, `X` and `.`, `O` and `.`, `1` and `0`,
///   `#` and `0`, `●` and `○`, and their like; `*`, `O` and `.` with `.` off the board.
/// - **Staggered rows** are on the triangular lattice, and so is a triangle or a hexagon however
///   it is aligned. **Upright columns** are otherwise on the square lattice.
/// - **Around the grid**, titles, captions, comments after `#` or `//`, labels, borders, quotes and
///   the brackets of nested lists are passed over, and a legend is followed. `-1` and `null` are off
///   the board.
/// - The text may be UTF-8, UTF-16 or Windows-1252, with any line ends.
///
/// The top row is row 1, and the leftmost column is column a. A line with only `~` is a row with
/// no holes.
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

    /// Reads a diagram along with any doubts about it, or a whole problem as the `pegsol` program
    /// shows it or writes it in JSON.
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

    fn read_any_form(&self, characters: &mut Text<dyn Read + '_>) -> Result<Reading, ReadError> {
        let start = characters.look(DiagramReader::MAX_CHARACTERS + 1)?;
        if stored::is_json(start) {
            return stored::json(characters).map(Reading::from);
        } else if start.len() > DiagramReader::MAX_CHARACTERS {
            (0..=DiagramReader::MAX_CHARACTERS).try_for_each(|_| characters.next().map(drop))?;
            return Err(characters.place().error(ReadErrorKind::DiagramTooLarge));
        }
        let text = String::from_iter(start);
        match stored::shown(&text) {
            Some(problem) => problem.map(Reading::from),
            None if text.lines().any(is_diagonals) && self.lattice != Some(Lattice::Triangular) => {
                self.clone().lattice(Lattice::Square).read_text(&text)?.with_diagonals()
            }
            None if text.lines().any(is_diagonals) => {
                Err(Place::START.expected("a triangular board", "one with diagonal jumps"))
            }
            None => self.read_text(&text),
        }
    }

    fn read_text(&self, text: &str) -> Result<Reading, ReadError> {
        let (mut lines, mut ids) = (Vec::new(), Vec::new());
        for (line, text) in (1..).zip(text.lines()) {
            let place = Place { line, column: 1 };
            match stored::pegs_id(text, place) {
                Some(position) => ids.push((place, position?)),
                None if is_diagonals(text) => {}
                None => lines.push(Line::new(line, text)),
            }
        }
        let legend = Legend::take(&mut lines);
        let is_symbol = |symbol: char| match self.symbols {
            Some(given) => given.contains(symbol),
            None => Symbols::is_customary(symbol) || legend.contains(symbol),
        };
        let rows = Rows::find(lines, &is_symbol, self.symbols.is_none())?;
        let cells = rows.cells(8);
        let first = match (cells.iter().flatten().next(), &ids[..]) {
            (Some(first), []) => first.place,
            (None, []) => return Err(Place::START.error(ReadErrorKind::NoDiagram)),
            (None, [(_, position)]) => return Ok(Problem::from(position.clone()).into()),
            (_, [.., (place, _)]) => return Err(place.error(ReadErrorKind::TwoDiagrams)),
        };
        let decided = self.decide(&rows, &cells, &legend, first);
        // Only a named board that is not a rectangle shows that a blank line is a stray one.
        let shape = decided.as_ref().ok().and_then(|(position, _)| position.board().shape());
        let is_whole = !matches!(shape, None | Some(Shape::Rectangle { .. } | Shape::Rhombus(_)));
        if let Some(place) = rows.second_block().filter(|_| !is_whole) {
            return Err(place.error(ReadErrorKind::TwoDiagrams));
        }
        let (position, symbols) = decided?;

        // What we print has one meaning, so a second one is only remarked on.
        let printed = position.to_string();
        let own = text.lines().skip(first.line as usize - 1).map(str::trim_end);
        let is_printed = own.zip(printed.lines()).all(|(own, printed)| own == printed);
        let mut doubts: Vec<Doubt> = Vec::new();
        if self.symbols.is_none() && symbols.gap.is_none() && doubt::has_padded_corners(&position) {
            if !is_printed {
                return Err(first.error(ReadErrorKind::UnclearCorners(symbols.empty)));
            }
            doubts.push(Doubt::EmptyCorners);
        }
        if let Some(twin) = doubt::right_twin(&cells) {
            if !is_printed {
                return Err(twin.place.error(ReadErrorKind::TwoDiagrams));
            }
            doubts.push(Doubt::TwoPieces);
        } else if symbols.gap.is_none() {
            doubts.extend(doubt::blank(&position).map(Doubt::Blank));
        }
        doubts.extend(rows.has_other_labels.then_some(Doubt::OtherLabels));
        Ok(Reading { problem: position.into(), doubts })
    }

    /// The position, and the symbols that it was read with.
    fn decide(
        &self,
        rows: &Rows,
        cells: &[Vec<Cell>],
        legend: &Legend,
        first: Place,
    ) -> Result<(Position, Symbols), ReadError> {
        let read = |symbols: Symbols| Ok((self.read_rows(rows, symbols, first)?, symbols));
        let named =
            |symbols: Symbols| read(symbols).ok().filter(|(position, _)| is_named(position));
        let used = count_symbols(cells);
        let stated = self.symbols.or_else(|| legend.symbols(&used));
        let found = match stated
            .map_or_else(|| Symbols::readings(&used, rows.has_padding), Readings::One)
        {
            Readings::One(symbols) => Some(read(symbols)?),
            Readings::Either(one, other) => named(one).xor(named(other)),
            Readings::Unless(usual, rival) => {
                named(rival).is_none().then(|| read(usual)).transpose()?
            }
            Readings::Padded(symbols) => {
                let ends = [cells.first(), cells.last()].into_iter().flatten();
                let mut corners = ends.flat_map(|row| [row.first(), row.last()]).flatten();
                let is_outside = corners.any(|cell| Some(cell.symbol) == symbols.gap);
                let rival = Symbols {
                    empty: symbols.gap.unwrap_or(' '),
                    gap: Some(symbols.empty),
                    ..symbols
                };
                let has_rival =
                    used.iter().any(|&(own, _)| own == symbols.empty) && named(rival).is_some();
                let (position, symbols) = read(symbols)?;
                // With no other empty hole, a lone mark in a corner may be the vacancy.
                let is_sure =
                    is_named(&position) || position.peg_count() < position.board().hole_count();
                (is_outside && is_sure && !has_rival).then_some((position, symbols))
            }
            Readings::Unclear => None,
        };
        let listed = || used.iter().map(|&(symbol, _)| symbol).collect();
        let is_sound = |(_, symbols): &(Position, Symbols)| {
            used.iter().all(|&(symbol, _)| symbols.contains(symbol))
                && (self.symbols.is_some() || !legend.contradicts(*symbols))
        };
        found.filter(is_sound).ok_or_else(|| first.error(ReadErrorKind::UnclearSymbols(listed())))
    }

    /// A tab may stand for one space or reach a tab stop. That must make no difference, or else
    /// only one way may give a named board.
    fn read_rows(
        &self,
        rows: &Rows,
        symbols: Symbols,
        first: Place,
    ) -> Result<Position, ReadError> {
        let read = |tab: i64| Layout::new(&rows.cells(tab), symbols)?.position(self.lattice);
        if !rows.has_tabs() {
            return read(1);
        }
        let mut found: Vec<Position> = Vec::new();
        for tab in [8, 4, 2, 1] {
            found.extend(read(tab).ok().filter(|position| !found.contains(position)));
        }
        if found.is_empty() {
            return read(8);
        } else if found.len() > 1 {
            found.retain(is_named);
        }
        found.into_iter().exactly_one().map_err(|_| first.error(ReadErrorKind::UnclearTabs))
    }
}

fn is_diagonals(line: &str) -> bool {
    line.trim().eq_ignore_ascii_case(DIAGONALS)
}

fn is_named(position: &Position) -> bool {
    position.board().shape().is_some()
}

fn count_symbols(rows: &[Vec<Cell>]) -> Vec<(char, usize)> {
    let mut symbols: Vec<char> = Vec::new();
    for row in rows {
        symbols.extend(row.iter().map(|cell| cell.symbol));
    }
    sort_by(&mut symbols, char::cmp);
    symbols.chunk_by(char::eq).map(|alike| (alike[0], alike.len())).collect()
}

/// Reads a diagram, as [`DiagramReader`] does.
impl FromStr for Position {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Position, ReadError> {
        DiagramReader::new().read(text.as_bytes())
    }
}
