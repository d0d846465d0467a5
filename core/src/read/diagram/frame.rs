//! Borders, and the rules and bars between a grid's cells.

use super::*;

/// Removes horizontal rules. Upright bars part the cells if every row has as many, and are space
/// if each two have a symbol between them. Other bars may be pegs, and are left.
pub(super) fn strip_borders(lines: &mut Vec<Line>, is_symbol: IsSymbol<'_>) {
    let is_bar = |symbol: char| BARS.contains(&symbol) && !is_symbol(symbol);
    let is_stroke = |c: char| matches!(c, '+' | '─'..='╿') && !BARS.contains(&c) && !is_symbol(c);
    let is_ruled = |symbol: char| is_bar(symbol) || is_stroke(symbol) || "-=: \t".contains(symbol);
    let is_drawn = |c: char| is_symbol(c) || is_spacing(c) || is_bar(c) || c.is_ascii_digit();
    let rows = lines.iter().filter(|row| row.chars().all(is_drawn) && !row.chars().all(is_ruled));
    let drawn: String = rows.flat_map(Line::chars).collect();
    // Dashes alone may be a row of empty holes, unless the other rows draw those another way.
    let dashes_are_rules = !drawn.contains('-') && (drawn.contains(is_bar) || drawn.contains('.'));
    let mut after_rule = false;
    lines.retain_mut(|line| {
        let (text, has_bar) = (line.text(), line.chars().any(is_bar));
        let has_stroke = text.contains(is_stroke) && text.contains(|c| !"+ ".contains(c));
        let is_boxed = has_stroke || (has_bar && text.contains(['=', ':']));
        let is_dashed = text.contains(if has_bar { "-|" } else { "---" }) || text.contains("-- |");
        let is_rule = text.chars().all(is_ruled)
            && (is_boxed || (is_dashed && (dashes_are_rules || text.contains("--|--"))));
        // One rule may be between two rows of a grid. Two, or a bare one, part two diagrams.
        let is_kept = !is_rule || after_rule || !(is_boxed || has_bar);
        after_rule = is_rule;
        line.0.retain(|_| !is_rule);
        is_kept
    });
    let bars = lines.iter().map(|line| line.chars().filter(|&symbol| is_bar(symbol)).count());
    let count = bars.filter(|&count| count > 0).all_equal_value().ok();
    let marks = lines.iter().map(|line| line.chars().filter(|symbol| !symbol.is_whitespace()));
    let touch = marks.flat_map(Itertools::tuple_windows).any(|(a, b)| is_bar(a) && is_bar(b));
    let has_pegs = drawn.contains(|symbol| is_symbol(symbol) && !".-_".contains(symbol));
    let are_borders = (has_pegs || !drawn.contains(is_bar)) && (count.is_some() || !touch);
    let glyphs = lines.iter_mut().flat_map(|line| &mut line.0);
    let bars = glyphs.filter(|glyph| are_borders && is_bar(glyph.symbol));
    bars.for_each(|bar| bar.symbol = if count > Some(2) { ',' } else { ' ' });
}
