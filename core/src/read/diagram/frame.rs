//! What is drawn round a grid: borders, and labels on its rows and columns.

use std::ops::Range;

use itertools::Itertools;

use super::line::{IsSymbol, Line, is_spacing};
use crate::text::diagram::ROW_WITH_NO_HOLES;

pub(super) fn is_bar(symbol: char) -> bool {
    matches!(symbol, '|' | '│' | '┃' | '║' | '¦')
}

fn is_corner_or_stroke(symbol: char) -> bool {
    !is_bar(symbol) && matches!(symbol, '+' | '\u{2500}'..='\u{257F}')
}

/// Removes horizontal rules. Upright bars part the cells if every row has as many, and otherwise
/// are only space.
pub(super) fn strip_borders(lines: &mut Vec<Line>, is_symbol: IsSymbol<'_>) {
    let is_bar = |symbol: char| is_bar(symbol) && !is_symbol(symbol);
    let is_stroke = |symbol: char| is_corner_or_stroke(symbol) && !is_symbol(symbol);
    let is_ruled = |symbol: char| is_bar(symbol) || is_stroke(symbol) || "-=: \t".contains(symbol);
    let is_row = |line: &&Line| {
        line.chars().all(|c| is_symbol(c) || is_spacing(c) || is_bar(c) || c.is_ascii_digit())
            && !line.chars().all(is_ruled)
    };
    // Dashes alone may be a row of empty holes, unless the other rows draw those another way.
    let rows_have =
        |wanted: &dyn Fn(char) -> bool| lines.iter().filter(is_row).any(|l| l.chars().any(wanted));
    let dashes_are_rules = !rows_have(&|c| c == '-') && rows_have(&|c| is_bar(c) || c == '.');
    let mut after_rule = false;
    lines.retain_mut(|line| {
        let (text, has_bar) = (line.text(), line.chars().any(is_bar));
        let is_boxed = text.contains(is_stroke) || (has_bar && text.contains(['=', ':']));
        let is_dashed = text.contains(if has_bar { "-|" } else { "---" }) || text.contains("-- |");
        let is_rule = text.chars().all(is_ruled)
            && (is_boxed || (is_dashed && (dashes_are_rules || text.contains("--|--"))));
        // One rule may be between two rows of a grid. Two, or a bare one, part two diagrams.
        let is_kept = !is_rule || after_rule || !(is_boxed || has_bar);
        after_rule = is_rule;
        if is_rule {
            line.0.clear();
        }
        is_kept
    });
    let bars = lines.iter().map(|line| line.chars().filter(|&symbol| is_bar(symbol)).count());
    let parts_cells =
        bars.filter(|&count| count > 0).all_equal_value().is_ok_and(|count| count > 2);
    for glyph in lines.iter_mut().flat_map(|line| &mut line.0) {
        if is_bar(glyph.symbol) {
            glyph.symbol = if parts_cells { ',' } else { ' ' };
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Number(i32),
    /// From 1 for a.
    Letter(i32),
}

impl Label {
    fn of(word: &str) -> Option<Label> {
        match word.trim_end_matches([':', '.', ')']).as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => Some(Label::Letter(i32::from(letter & 31))),
            digits => crate::board::hole::parse_digits(digits)?.try_into().ok().map(Label::Number),
        }
    }
}

/// Whether labels count up from their first value, or down to it.
fn counts(labels: &[Label]) -> bool {
    let counts_up = |labels: Vec<Label>| {
        let follows = |pair: &[Label]| match *pair {
            [Label::Number(a), Label::Number(b)] | [Label::Letter(a), Label::Letter(b)] => {
                b - a == 1
            }
            _ => false,
        };
        matches!(labels[..], [Label::Number(0 | 1) | Label::Letter(1), _, ..])
            && labels.windows(2).all(follows)
    };
    counts_up(labels.to_vec()) || counts_up(labels.iter().rev().copied().collect())
}

/// Removes the labels of columns and of rows, and says whether they name the holes otherwise than
/// we do, which is by letters from the left and numbers from 1 at the top.
pub(super) fn strip_labels(lines: &mut Vec<Line>, is_symbol: IsSymbol<'_>) -> bool {
    let mut headers: Vec<Label> = Vec::new();
    let has_twos = lines.iter().filter(|line| line.chars().any(|symbol| symbol == '2')).count() > 3;
    lines.retain(|line| {
        let words = line.words(is_spacing);
        let labels: Option<Vec<Label>> = words.iter().map(|w| Label::of(&line.word(w))).collect();
        // `0 1` is a row, and so is `0 1 2` among other rows with a 2.
        let is_row = line.chars().all(|c| is_spacing(c) || is_symbol(c) || (c == '2' && has_twos));
        let header = labels.filter(|labels| !is_row && counts(labels));
        headers.extend(header.as_ref().map(|labels| labels[0]));
        header.is_none()
    });
    let has_header = !headers.is_empty();
    // On the right first, so that a row labelled at both ends is then drawn but for its first word.
    let rows = [true, false].map(|at_end| strip_row_labels(lines, at_end, has_header, is_symbol));
    headers.iter().any(|&first| first != Label::Letter(1))
        || rows.into_iter().flatten().any(|first| first != Label::Number(1))
}

/// Removes the first or the last word of every row, if those count. Gives the top row's.
fn strip_row_labels(
    lines: &mut [Line],
    at_end: bool,
    has_header: bool,
    is_symbol: IsSymbol<'_>,
) -> Option<Label> {
    let mut rows: Vec<(usize, Range<usize>, Label, Option<usize>)> = Vec::new();
    let mut has_digits = false;
    for (index, line) in lines.iter().enumerate() {
        let mut words = line.words(is_spacing);
        if at_end {
            words.reverse();
        }
        let Some((first, rest)) = words.split_first() else { continue };
        let label = Label::of(&line.word(first));
        let is_drawn =
            |word: &Range<usize>| line.word(word).chars().all(|c| is_symbol(c) || c == '2');
        let is_twin = |word: &&Range<usize>| {
            at_end && label.is_some() && Label::of(&line.word(word)) == label
        };
        let cells = &rest[..rest.len() - usize::from(rest.last().filter(is_twin).is_some())];
        match label {
            _ if !cells.iter().all(is_drawn) => {}
            Some(label) => {
                has_digits |= cells.iter().any(|cell| line.word(cell).contains(['0', '1', '2']));
                rows.push((index, first.clone(), label, rest.first().map(|next| next.start)));
            }
            None if is_drawn(first) => return None,
            None => {}
        }
    }
    let labels = rows.iter().map(|row| row.2).collect_vec();
    // A short column of symbols may be part of the grid.
    let are_symbols =
        rows.iter().all(|(index, label, ..)| lines[*index].word(label).chars().all(is_symbol));
    let is_sure = has_header || !(has_digits || are_symbols) || labels.len() > 3;
    if !is_sure || !counts(&labels) || rows.iter().all(|row| row.3.is_none()) {
        return None;
    }
    // Where each row follows its label at once, a longer label has pushed the row to the right.
    let is_flush = !at_end
        && rows.iter().all(|(_, label, _, next)| label.start == 0 && *next == Some(label.end + 1));
    for (index, label, _, next) in rows {
        let line = &mut lines[index];
        if next.is_none() {
            *line = Line::new(line.0[label.start].place.line, ROW_WITH_NO_HOLES);
        } else if is_flush {
            line.blank_out(label.clone());
            line.0.drain(label.start + 1..label.end);
        } else {
            line.blank_out(label);
        }
    }
    labels.first().copied()
}
