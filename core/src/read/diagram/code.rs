//! Diagrams copied from a program: nested lists, quotes, and words for a cell that is no hole.

use std::ops::Range;

use super::line::{Glyph, IsSymbol, Line, is_quote, is_spacing};
use crate::text::diagram::ROW_WITH_NO_HOLES;

/// The symbol that `-1` and `null` are read as, so that [`Symbols`](super::Symbols) can name them.
pub(super) const PADDING: char = '-';

pub(super) fn is_bracket(symbol: char) -> bool {
    "[]{}()".contains(symbol)
}

fn parts_cells(symbol: char) -> bool {
    is_spacing(symbol) || is_bracket(symbol) || is_quote(symbol) || symbol == '|'
}

/// Turns a row of `1.0` and `0.` into one of `1` and `0`.
pub(super) fn drop_points(line: &mut Line) {
    let words = line.words(parts_cells);
    let point = |word: &Range<usize>| {
        let text = line.word(word);
        let (whole, fraction) = text.split_once('.')?;
        let is_whole = ["-1", "0", "1", "2"].contains(&whole) && ["", "0"].contains(&fraction);
        is_whole.then_some(word.start + whole.len()..word.end)
    };
    let points: Option<Vec<Range<usize>>> = words.iter().map(point).collect();
    for point in points.into_iter().filter(|points| points.len() > 2).flatten() {
        line.blank_out(point);
    }
}

/// Turns `-1`, `null` and their like into one symbol, and says whether there were any.
pub(super) fn shorten_padding(lines: &mut [Line]) -> bool {
    let padding = |line: &Line| {
        let names = ["-1", "−1", "null", "none", "nil", "nan"];
        let is_name = |word: &Range<usize>| names.contains(&&*line.word(word).to_lowercase());
        let (padding, others): (Vec<_>, Vec<_>) =
            line.words(parts_cells).into_iter().partition(is_name);
        let is_row = others.iter().all(|word| word.len() == 1) || line.text().contains(['[', ']']);
        if is_row { padding } else { Vec::new() }
    };
    // Alone on its line, `-1` may be a gap and a peg.
    let is_among_cells =
        |line: &Line| line.text().trim().contains(parts_cells) && !padding(line).is_empty();
    let found = lines.iter().any(is_among_cells);
    for line in lines.iter_mut().filter(|_| found) {
        for word in padding(line) {
            line.blank_out(word.clone());
            line.0[word.end - 1].symbol = PADDING;
        }
    }
    found
}

/// Gives each row of a list a line of its own. The rows are the innermost lists, or the strings
/// or else the lines of a single list. Lines outside any list are kept as they are.
pub(super) fn unnest(lines: Vec<Line>, is_symbol: IsSymbol<'_>) -> Vec<Line> {
    let mut lists = Lists::default();
    for line in lines {
        let start = if lists.depth > 0 { Some(0) } else { list_start(&line, is_symbol) };
        match start {
            Some(start) => lists.read(&line.0[start..]),
            None => lists.rows.push(line),
        }
    }
    lists.end_row();
    lists.rows
}

/// Where a list opens, if the line starts with one or gives one a name.
fn list_start(line: &Line, is_symbol: IsSymbol<'_>) -> Option<usize> {
    let text = line.text();
    // No list is opened by the first bracket of `{"board": [`, `np.array([` or `b[7][7] = {`.
    let opens = |&(index, symbol): &(usize, char)| match symbol {
        '{' => !text[index + 1..].trim_start().starts_with('"') || !text.contains("\":"),
        '(' => !text[index + 1..].starts_with('['),
        _ => symbol == '[' && !text[..index].ends_with(|c: char| c.is_alphanumeric() || c == ']'),
    };
    let (index, _) = text.char_indices().take(LONGEST_NAME).find(opens)?;
    let (before, inside) = (text[..index].trim(), text[index + 1..].trim_start());
    let is_named = before.ends_with(['=', ':', '('])
        && !before.chars().all(|c| is_symbol(c) || is_spacing(c) || "=:".contains(c));
    // `[X] [X] [o]` is one row, and not three.
    let is_cells = inside.find(['[', '{', '(']).is_some_and(|next| next > 0)
        && !inside.starts_with(['#', '"']);
    let is_list =
        (before.is_empty() || is_named) && !is_cells && !text[index..].starts_with(is_symbol);
    is_list.then(|| text[..index].chars().count())
}

/// How far into a line a list may open.
const LONGEST_NAME: usize = 200;

#[derive(Default)]
struct Lists {
    rows: Vec<Line>,
    depth: usize,
    /// What has been read since the last bracket.
    row: Line,
    /// Whether the last bracket was an opening one.
    is_innermost: bool,
    /// Whether the outermost list has had a list in it.
    is_nested: bool,
}

impl Lists {
    fn read(&mut self, glyphs: &[Glyph]) {
        // A `#` that no bracket or quote follows starts a comment.
        let last_mark = glyphs.iter().rposition(|g| is_bracket(g.symbol) || is_quote(g.symbol));
        for (index, &glyph) in glyphs.iter().enumerate() {
            match glyph.symbol {
                '[' | '{' | '(' => {
                    self.end_row();
                    (self.is_nested, self.is_innermost) = (self.depth > 0, true);
                    self.depth += 1;
                }
                ']' | '}' | ')' if self.depth > 0 => {
                    let is_empty = self.is_innermost && self.row.chars().all(is_spacing);
                    if is_empty {
                        self.rows.push(Line::new(glyph.place.line, ROW_WITH_NO_HOLES));
                    }
                    self.end_row();
                    (self.depth, self.is_innermost) = (self.depth - 1, false);
                    // A blank line parts this diagram from any other.
                    self.rows.extend((self.depth == 0 && self.is_nested).then(Line::default));
                    let rest = glyphs[index + 1..].iter().map(|glyph| glyph.symbol);
                    if self.depth == 0
                        && is_other_arguments(&String::from_iter(rest.take(LONGEST_NAME)))
                    {
                        return;
                    }
                }
                ']' | '}' | ')' => {}
                '#' if last_mark.is_none_or(|last| last < index) => break,
                _ => self.row.0.push(glyph),
            }
        }
        match self.row.0.last() {
            Some(&last) if self.depth > 1 => self.row.0.push(Glyph { symbol: ' ', ..last }),
            _ => self.end_row(),
        }
    }

    fn end_row(&mut self) {
        let row = std::mem::take(&mut self.row);
        let parts: Vec<&[Glyph]> = row.0.split(|glyph| is_quote(glyph.symbol)).collect();
        let is_padding =
            |part: &[Glyph]| part.iter().map(|g| g.symbol).skip_while(|&c| c == ' ').eq([PADDING]);
        let is_long = |part: &&[Glyph]| part.len() > 1 && !is_padding(part);
        if parts.iter().skip(1).step_by(2).any(is_long) {
            let is_kept = |part: &&[Glyph]| !part.iter().all(|glyph| is_spacing(glyph.symbol));
            self.rows.extend(parts.into_iter().filter(is_kept).map(|part| Line(part.to_vec())));
        } else if !row.chars().all(is_spacing) {
            self.rows.push(row);
        }
    }
}

/// Whether what follows a list is named values that are not lists, such as `, dtype=int)`.
fn is_other_arguments(rest: &str) -> bool {
    rest.starts_with(',')
        && rest.contains(['=', ':'])
        && !rest.contains('[')
        && rest.len() < LONGEST_NAME
}

/// Removes quotes from round a row or its cells, and Markdown's `>` from before it.
pub(super) fn unquote(line: &mut Line, is_symbol: IsSymbol<'_>) {
    line.0.retain(|glyph| is_symbol(glyph.symbol) || !is_quote(glyph.symbol));
    if let Some(first) = line.0.first_mut().filter(|first| first.symbol == '>' && !is_symbol('>')) {
        first.symbol = ' ';
    }
}
