//! Finding a diagram's rows among all that surrounds them, and splitting them into cells.

use itertools::Itertools;
use unicode_width::UnicodeWidthChar;

use super::line::{Glyph, IsSymbol, Line, is_delimiter, is_quote, is_spacing};
use super::{code, frame};
use crate::read::error::{Place, ReadError, ReadErrorKind};
use crate::text::diagram::ROW_WITH_NO_HOLES;

/// One symbol of a diagram.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) symbol: char,
    pub(super) place: Place,
    /// How far from the left it is drawn.
    pub(super) offset: i64,
}

/// The lines of a diagram that are rows of the board.
pub(super) struct Rows {
    rows: Vec<Line>,
    /// Where each row starts that has a blank line between it and the row before.
    after_blanks: Vec<Place>,
    /// Whether some cell was a word for no hole, such as `-1`.
    pub(super) has_padding: bool,
    /// Whether there were labels that are not our names for the rows and columns.
    pub(super) has_other_labels: bool,
}

impl Rows {
    /// Drops comments, brackets, borders, labels, and prose above and below the board. Any other
    /// line must be all symbols: dropping a row for a slip in it would change the board in silence.
    ///
    /// With `twos`, a grid of digits may have 2 as a symbol too.
    pub(super) fn find(
        mut lines: Vec<Line>,
        is_symbol: IsSymbol<'_>,
        twos: bool,
    ) -> Result<Rows, ReadError> {
        lines.iter_mut().for_each(code::drop_points);
        let has_padding = is_symbol(code::PADDING) && code::shorten_padding(&mut lines);
        strip_comments(&mut lines, is_symbol);
        let mut lines = code::unnest(lines, is_symbol);
        lines.iter_mut().for_each(|line| code::unquote(line, is_symbol));
        frame::strip_borders(&mut lines, is_symbol);
        let has_other_labels = frame::strip_labels(&mut lines, is_symbol);

        let is_digits = |line: &&Line| line.chars().all(|c| is_spacing(c) || "012".contains(c));
        let digits = lines.iter().filter(is_digits).filter(|line| !line.is_blank()).collect_vec();
        // Padding makes the rows as long as each other, which a year in a title does not.
        let is_grid = digits.len() > 1 && digits.iter().map(|line| line.cell_count()).all_equal();
        let twos = twos && is_grid && digits.iter().any(|line| line.text().contains('2'));
        let mut rows =
            Rows { rows: Vec::new(), after_blanks: Vec::new(), has_padding, has_other_labels };
        rows.take_rows(lines, &|symbol| is_symbol(symbol) || (twos && symbol == '2'))?;
        Ok(rows)
    }

    fn take_rows(&mut self, lines: Vec<Line>, is_symbol: IsSymbol<'_>) -> Result<(), ReadError> {
        let is_drawn = |symbol: char| is_symbol(symbol) || is_spacing(symbol);
        let mut last_prose: Option<u64> = None;
        let (mut after_blank, mut empty_rows) = (false, 0);
        for line in lines {
            let text = line.text();
            let trimmed = text.trim_matches(is_spacing);
            let is_rule = |marks: &str| trimmed.chars().all(|c| marks.contains(c));
            let is_comment = trimmed
                .strip_prefix(['#', '%'])
                .is_some_and(|rest| is_prose(rest.trim_start_matches('#'), is_symbol));
            let Some(first) = line.0.iter().find(|glyph| !is_spacing(glyph.symbol)) else {
                // A spreadsheet writes an empty row as its delimiters.
                let is_tabs =
                    |last: &Line| text.starts_with("\t\t") && last.text().trim().contains('\t');
                let is_row = self
                    .rows
                    .last()
                    .is_some_and(|last| text.contains(is_delimiter) || is_tabs(last));
                empty_rows += usize::from(is_row);
                after_blank |= !is_row;
                continue;
            };
            let (place, is_first) = (first.place, self.rows.is_empty());
            if is_rule("=`") && !text.chars().all(is_drawn) {
                after_blank = true;
                continue;
            } else if is_comment || (last_prose == Some(place.line - 1) && is_first && is_rule("-"))
            {
                continue;
            } else if is_prose(trimmed, is_symbol) {
                last_prose = Some(place.line);
                continue;
            }
            let is_empty = trimmed == ROW_WITH_NO_HOLES && !is_symbol('~');
            if let Some(line) = last_prose.take().filter(|_| !is_first) {
                let found = "text between its rows, as if there were two diagrams";
                return Err(Place { line, column: 1 }.expected("a row of the board", found));
            } else if let Some(odd) = line.0.iter().find(|g| !is_empty && !is_drawn(g.symbol)) {
                return Err(odd.place.error(ReadErrorKind::UnknownSymbol(odd.symbol)));
            }
            self.after_blanks
                .extend((std::mem::take(&mut after_blank) && !is_first).then_some(place));
            self.rows.extend(std::iter::repeat_n(Line::default(), std::mem::take(&mut empty_rows)));
            self.rows.push(if is_empty { Line::default() } else { line });
        }
        Ok(())
    }

    /// Where a second diagram would start, if blank lines part the rows other than by spacing them
    /// all out.
    pub(super) fn second_block(&self) -> Option<Place> {
        let is_spaced_out =
            self.after_blanks.len() > 1 && self.after_blanks.len() + 1 == self.rows.len();
        self.after_blanks.first().copied().filter(|_| !is_spaced_out)
    }

    /// Whether a tab moves some symbol.
    pub(super) fn has_tabs(&self) -> bool {
        self.rows.iter().any(|line| line.text().trim_end().contains('\t'))
    }

    /// The symbols of each row, with tab stops `tab` apart. If there are commas or semicolons,
    /// those alone part the columns, as in a spreadsheet. So does any space, in a full grid whose
    /// cells were words.
    pub(super) fn cells(&self, tab: i64) -> Vec<Vec<Cell>> {
        let delimited = self
            .rows
            .iter()
            .any(|line| line.text().trim_end_matches(is_spacing).contains(is_delimiter));
        let counted = self.has_padding && self.rows.iter().map(Line::cell_count).all_equal();
        let row = |line: &Line| {
            let mut cells: Vec<Cell> = Vec::new();
            let mut offset: i64 = 0;
            for &Glyph { symbol, place } in &line.0 {
                if !is_spacing(symbol) {
                    cells.push(Cell { symbol, place, offset });
                }
                offset += match symbol {
                    _ if delimited => i64::from(is_delimiter(symbol)),
                    _ if counted => i64::from(!is_spacing(symbol)),
                    '\t' => tab - offset % tab,
                    _ => symbol.width().unwrap_or(1).max(1) as i64,
                };
            }
            cells
        };
        self.rows.iter().map(row).collect()
    }
}

/// `//` starts a comment. So does `#`, unless it is in a row of the board with other symbols.
fn strip_comments(lines: &mut Vec<Line>, is_symbol: IsSymbol<'_>) {
    // A line that is all comment must not be left as a blank one.
    let cut = |lines: &mut Vec<Line>, marker: &str| {
        lines.retain_mut(|line| {
            let text = line.text();
            let Some((before, after)) = text.split_once(marker) else { return true };
            // A spreadsheet's `#N/A` is a cell.
            if before.ends_with(is_delimiter) && after.starts_with(char::is_uppercase) {
                return true;
            }
            line.0.truncate(before.chars().count());
            !line.is_blank()
        });
    };
    cut(lines, "//");
    let is_drawn = |c: char| {
        is_symbol(c) || is_spacing(c) || is_quote(c) || code::is_bracket(c) || frame::is_bar(c)
    };
    let has_drawn_hash = |line: &Line| {
        let text = line.text();
        let row = text.trim().trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let is_quoted = text.contains("'#") || text.contains("\"#");
        is_quoted || (row.contains('#') && text.trim() != "#" && row.chars().all(is_drawn))
    };
    if !lines.iter().any(has_drawn_hash) {
        cut(lines, "#");
    }
}

/// Whether a line is words, rather than a row of symbols with a slip or two in it.
fn is_prose(line: &str, is_symbol: IsSymbol<'_>) -> bool {
    let foreign = || line.chars().filter(|&c| c.is_alphanumeric() && !is_symbol(c));
    let is_drawn = |word: &str| word.chars().all(is_symbol);
    let words = line.split(is_spacing).filter(|word| !word.is_empty()).collect_vec();
    let starts_as_row = line.split_whitespace().next().is_some_and(is_drawn);
    // A row is no less one for a label or a cell that was not understood.
    let drawn = words.iter().filter(|word| is_drawn(word)).count();
    let is_mostly_cells = drawn > 1 && 2 * drawn > words.len();
    let has_word =
        line.chars().tuple_windows().any(|(a, b)| a.is_alphanumeric() && b.is_alphanumeric());
    let mostly_foreign = 3 * foreign().count()
        >= line.chars().filter(|c| c.is_alphanumeric() || is_symbol(*c)).count();
    has_word && mostly_foreign && !foreign().all_equal() && !starts_as_row && !is_mostly_cells
}
