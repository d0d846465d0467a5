//! Diagrams copied from a program: comments, nested lists, quotes, and cells that are words.

use super::*;

/// The symbol that `-1` and `null` are read as, so that [`Symbols`](super::Symbols) can name them.
pub(super) const PADDING: char = '-';

/// Turns each of `1.0`, `-1`, `null` and their like into one symbol, and says whether any of them
/// was padding.
pub(super) fn shorten_cells(lines: &mut [Line], is_symbol: IsSymbol<'_>) -> bool {
    let mut has_padding = false;
    for line in lines {
        let words = line.words(parts_cells);
        let cells = words.iter().map(|(range, word)| {
            let whole = word.strip_suffix(".0").or(word.strip_suffix('.'));
            let digit = whole.filter(|whole| words.len() > 2 && is_among(whole, "-1 0 1 2"));
            let word = digit.unwrap_or(word);
            let is_padding = is_symbol(PADDING) && is_among(word, "-1 −1 null none nil nan");
            (range.clone(), if is_padding { Some(PADDING) } else { word.parse().ok() })
        });
        let cells: Vec<_> = cells.collect();
        // Alone on its line, `-1` may be a gap and a peg.
        let is_row = cells.len() > 1 && cells.iter().all(|(_, symbol)| symbol.is_some());
        if is_row || has_padding || line.text().trim_end().ends_with([',', ']']) {
            for (range, symbol) in cells.into_iter().filter(|(range, _)| range.len() > 1) {
                let Some(symbol) = symbol else { continue };
                line.blank_out(range.clone());
                line.0[range.end - 1].symbol = symbol;
                has_padding |= symbol == PADDING;
            }
        }
    }
    has_padding
}

/// `//` starts a comment. So does `#`, unless it is in a row of the board with other symbols.
pub(super) fn strip_comments(lines: &mut Vec<Line>, is_symbol: IsSymbol<'_>) {
    cut(lines, "//");
    let has_drawn_hash = lines.iter().map(Line::text).any(|text| {
        let row = text.trim().trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let is_drawn = row.chars().all(|symbol| is_symbol(symbol) || parts_cells(symbol));
        text.contains("'#") || text.contains("\"#") || (is_drawn && row != "#" && row.contains('#'))
    });
    if !has_drawn_hash {
        cut(lines, "#");
    }
}

fn cut(lines: &mut Vec<Line>, marker: &str) {
    lines.retain_mut(|line| {
        let text = line.text();
        let Some((kept, rest)) = text.split_once(marker) else { return true };
        // A spreadsheet's `#N/A` is a cell.
        let is_cell = kept.ends_with(DELIMITERS) && rest.starts_with(char::is_uppercase);
        line.0.truncate(if is_cell { usize::MAX } else { kept.chars().count() });
        // A line that is all comment must not be left as a blank one.
        !line.is_blank()
    });
}

/// Gives each row of a list a line of its own. The rows are the innermost lists, or the strings
/// or else the lines of a single list. Quotes and Markdown's `>` are removed from every line.
pub(super) fn unnest(lines: Vec<Line>, is_symbol: IsSymbol<'_>) -> Vec<Line> {
    let (mut rows, mut row, mut depth) = (Vec::new(), Line::default(), 0);
    let (mut is_innermost, mut is_nested) = (false, false);
    for line in lines {
        let Some(start) = (depth > 0).then_some(0).or_else(|| list_start(&line, is_symbol)) else {
            rows.push(line);
            continue;
        };
        // A `#` that no bracket or quote follows starts a comment.
        let is_mark = |c: &char| BRACKETS.contains(c) || QUOTES.contains(c);
        let last_mark = line.0.iter().rposition(|glyph| is_mark(&glyph.symbol));
        for (index, &glyph) in line.0.iter().enumerate().skip(start) {
            match glyph.symbol {
                '[' | '{' | '(' => (is_nested, is_innermost, depth) = (depth > 0, true, depth + 1),
                ']' | '}' | ')' if depth > 0 => {
                    if is_innermost && row.chars().all(is_spacing) {
                        rows.push(Line::new((glyph.place.line, ROW_WITH_NO_HOLES)));
                    }
                    (is_innermost, depth) = (false, depth - 1);
                }
                ']' | '}' | ')' => continue,
                '#' if last_mark < Some(index) => break,
                _ => {
                    row.0.push(glyph);
                    continue;
                }
            }
            push_row(&mut rows, std::mem::take(&mut row));
            // A blank line parts this diagram from any other.
            rows.extend((depth == 0 && is_nested).then(Line::default));
            let rest = line.0[index + 1..].iter().take(LONGEST_NAME).map(|glyph| glyph.symbol);
            let rest = String::from_iter(rest.filter(|_| depth == 0));
            // Named values that are not lists may follow, such as `, dtype=int)`.
            if rest.starts_with(',') && rest.contains(['=', ':']) && !rest.contains('[') {
                break;
            }
        }
        match row.0.last() {
            Some(&last) if depth > 1 => row.0.push(Glyph { symbol: ' ', ..last }),
            _ => push_row(&mut rows, std::mem::take(&mut row)),
        }
    }
    push_row(&mut rows, row);
    for row in &mut rows {
        row.0.retain(|glyph| is_symbol(glyph.symbol) || !QUOTES.contains(&glyph.symbol));
        row.blank_out(0..usize::from(row.chars().next() == Some('>') && !is_symbol('>')));
    }
    rows
}

/// How far into a line a list may open, and how far after it other values are looked for.
const LONGEST_NAME: usize = 200;

/// Where a list opens, if the line starts with one or gives one a name.
fn list_start(line: &Line, is_symbol: IsSymbol<'_>) -> Option<usize> {
    let text = line.text();
    // No list is opened by the first bracket of `{"board": [`, `np.array([` or `b[7][7] = {`.
    let mut marks = text.char_indices().take(LONGEST_NAME);
    let (index, _) = marks.find(|&(at, symbol)| match symbol {
        '{' => !text[at + 1..].trim_start().starts_with('"') || !text.contains("\":"),
        '(' => !text[at + 1..].starts_with('['),
        _ => symbol == '[' && !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == ']'),
    })?;
    let (before, inside) = (text[..index].trim(), text[index + 1..].trim_start());
    let is_named = before.ends_with(['=', ':', '('])
        && !before.chars().all(|c| is_symbol(c) || is_spacing(c) || "=:".contains(c));
    // `[X] [X] [o]` is one row, and not three.
    let is_cells = inside.find(['[', '{', '(']) > Some(0) && !inside.starts_with(['#', '"']);
    let is_list = (before.is_empty() || is_named) && !text[index..].starts_with(is_symbol);
    (is_list && !is_cells).then(|| text[..index].chars().count())
}

/// Adds what stood between two brackets: one row, or one for each string that is more than a cell.
fn push_row(rows: &mut Vec<Line>, row: Line) {
    let parts = row.0.split(|glyph| QUOTES.contains(&glyph.symbol));
    let parts: Vec<Line> = parts.map(|part| Line(part.to_vec())).collect();
    let mut strings = parts.iter().skip(1).step_by(2);
    let has_rows = strings.any(|part| part.0.len() > 1 && part.text().trim_start() != "-");
    let found = if has_rows { parts } else { vec![row] };
    rows.extend(found.into_iter().filter(|row| !row.chars().all(is_spacing)));
}
