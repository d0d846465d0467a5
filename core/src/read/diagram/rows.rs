//! Finding a diagram's rows among all that surrounds them, and splitting them into cells.

use unicode_width::UnicodeWidthChar;

use super::*;

/// One symbol of a diagram.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) symbol: char,
    pub(super) place: Place,
    /// How far from the left it is drawn.
    pub(super) offset: i64,
}

/// The lines of a diagram that are rows of the board.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) lines: Vec<Line>,
    /// Where each row starts that has a blank line between it and the row before.
    after_blanks: Vec<Place>,
    /// Whether some cell was a word for no hole, such as `-1`.
    pub(super) has_padding: bool,
    /// Whether commas, semicolons or bars part the columns, as in a spreadsheet.
    pub(super) is_delimited: bool,
    pub(super) labels: Labels,
}

impl Rows {
    /// Drops comments, brackets, borders, labels, and prose above and below the board. Any other
    /// line must be all symbols: dropping a row for a slip in it would change the board in silence.
    ///
    /// With `twos`, a grid of digits may have 2 as a symbol too.
    pub(super) fn find(mut lines: Vec<Line>, is_symbol: IsSymbol<'_>, twos: bool) -> Result<Rows> {
        code::strip_comments(&mut lines, is_symbol);
        let has_padding = code::shorten_cells(&mut lines, is_symbol);
        let mut lines = code::unnest(lines, is_symbol);
        frame::strip_borders(&mut lines, is_symbol);
        let labels = Labels::take(&mut lines, is_symbol);
        // Padding makes the rows as long as each other, which a year in a title does not.
        let cells = lines.iter().map(|line| line.text().replace(is_spacing, ""));
        let digits = cells.filter(|row| !row.is_empty() && row.chars().all(|c| "012".contains(c)));
        let twos = twos
            && matches!(digits.map(|row| row.len()).dedup_with_count().exactly_one(), Ok((2.., _)));
        let mut rows = Rows { has_padding, labels, ..Rows::default() };
        rows.take_rows(lines, &|symbol| is_symbol(symbol) || (twos && symbol == '2'))?;
        let mut texts = rows.lines.iter().map(Line::text);
        rows.is_delimited = texts.any(|row| row.trim_end_matches(is_spacing).contains(DELIMITERS));
        Ok(rows)
    }

    fn take_rows(&mut self, lines: Vec<Line>, is_symbol: IsSymbol<'_>) -> Result<()> {
        let is_drawn = |symbol: char| is_symbol(symbol) || is_spacing(symbol);
        let (mut last_prose, mut after_blank, mut empty_rows) = (None, false, 0);
        for line in lines {
            let text = line.text();
            let Some(&Glyph { place, .. }) = line.0.iter().find(|g| !is_spacing(g.symbol)) else {
                // A spreadsheet writes an empty row as its delimiters.
                let last = self.lines.last().map(Line::text).unwrap_or_default();
                let is_tabs = text.starts_with("\t\t") && last.trim().contains('\t');
                let is_row = !self.lines.is_empty() && (text.contains(DELIMITERS) || is_tabs);
                empty_rows += usize::from(is_row);
                after_blank |= !is_row;
                continue;
            };
            let (bare, is_first) = (text.trim_matches(is_spacing), self.lines.is_empty());
            let is_rule = |marks: &str| bare.chars().all(|symbol| marks.contains(symbol));
            let is_underline = is_first && last_prose == Some(place.line - 1) && is_rule("-");
            let comment = bare.strip_prefix(['#', '%']).map(|rest| rest.trim_start_matches('#'));
            let is_empty = bare == ROW_WITH_NO_HOLES && !is_symbol('~');
            if is_rule("=`") && !text.chars().all(is_drawn) {
                after_blank = true;
            } else if is_underline || comment.is_some_and(|rest| is_prose(rest, is_symbol)) {
            } else if is_prose(bare, is_symbol) {
                last_prose = Some(place.line);
            } else if let Some(line) = last_prose.take().filter(|_| !is_first) {
                let found = "text between its rows, as if there were two diagrams";
                return Err(Place { line, column: 1 }.expected("a row of the board", found));
            } else if let Some(odd) = line.0.iter().find(|g| !is_empty && !is_drawn(g.symbol)) {
                return Err(odd.place.error(ReadErrorKind::UnknownSymbol(odd.symbol)));
            } else {
                self.after_blanks.extend((after_blank && !is_first).then_some(place));
                self.lines.extend(std::iter::repeat_n(Line::default(), empty_rows));
                self.lines.push(if is_empty { Line::default() } else { line });
                (after_blank, empty_rows) = (false, 0);
            }
        }
        Ok(())
    }

    /// Where a second diagram would start, if blank lines part the rows other than by spacing them
    /// all out.
    pub(super) fn second_block(&self) -> Option<Place> {
        let blanks = self.after_blanks.len();
        self.after_blanks.first().copied().filter(|_| blanks == 1 || blanks + 1 < self.lines.len())
    }

    pub(super) fn cells(&self, tab: i64) -> Vec<Vec<Cell>> {
        self.cells_of(&self.lines, tab)
    }

    /// The symbols of each of some lines, with tab stops `tab` apart. In a full grid whose cells
    /// were words, any space parts two columns.
    pub(super) fn cells_of(&self, lines: &[Line], tab: i64) -> Vec<Vec<Cell>> {
        let counts = self.lines.iter().map(|line| line.words(is_spacing).len());
        let is_counted = self.has_padding && counts.dedup().count() == 1;
        // Among wide spaces, shapes such as `●` are drawn wide too.
        let is_wide = self.lines.iter().flat_map(Line::chars).any(|symbol| symbol == WIDE_SPACE);
        let mut rows = vec![Vec::new(); lines.len()];
        for (row, line) in rows.iter_mut().zip(lines) {
            let mut offset: i64 = 0;
            for &Glyph { symbol, place } in &line.0 {
                row.extend((!is_spacing(symbol)).then_some(Cell { symbol, place, offset }));
                let width = if is_wide { symbol.width_cjk() } else { symbol.width() };
                offset += match symbol {
                    _ if self.is_delimited => i64::from(DELIMITERS.contains(&symbol)),
                    _ if is_counted => i64::from(!is_spacing(symbol)),
                    '\t' => tab - offset % tab,
                    _ => width.unwrap_or(1).max(1) as i64,
                };
            }
        }
        rows
    }

    /// The position as drawn. A tab may stand for one space or reach a tab stop. That must make no
    /// difference, or else only one way may give a named board.
    pub(super) fn position(&self, symbols: Symbols, lattice: Option<Lattice>) -> Result<Position> {
        let read = |tab| Layout::new(&self.cells(tab), symbols)?.position(lattice);
        if !self.lines.iter().any(|line| line.text().trim_end().contains('\t')) {
            return read(1);
        }
        let mut found = [8, 4, 2, 1].into_iter().flat_map(read).unique().collect_vec();
        match found.len() {
            0 => return read(8),
            count => found.retain(|position| count == 1 || position.board().shape().is_some()),
        }
        let first = self.cells(1).concat()[0].place;
        found.into_iter().exactly_one().map_err(|_| first.error(ReadErrorKind::UnclearTabs))
    }
}

/// Whether a line is words, rather than a row of symbols with a slip or two in it.
pub(super) fn is_prose(line: &str, is_symbol: IsSymbol<'_>) -> bool {
    let foreign = line.chars().filter(|&c| c.is_alphanumeric() && !is_symbol(c)).collect_vec();
    let words = line.split(is_spacing).filter(|word| !word.is_empty());
    let drawn = words.map(|word| word.chars().all(is_symbol)).collect_vec();
    // A row is no less one for a label or a cell that was not understood.
    let cells = drawn.iter().filter(|&&is_drawn| is_drawn).count();
    let is_row = drawn.first() == Some(&true) || (cells > 1 && 2 * cells > drawn.len());
    let has_word = line.chars().map(char::is_alphanumeric).tuple_windows().any(|(a, b)| a && b);
    let marks = line.chars().filter(|&symbol| symbol.is_alphanumeric() || is_symbol(symbol));
    has_word && !is_row && 3 * foreign.len() >= marks.count() && !foreign.iter().all_equal()
}
