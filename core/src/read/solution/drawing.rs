//! Boards drawn in a solution: positions, and keys to the holes' names or numbers.

use super::*;

/// How many of the first lines are a key, which has each row's holes in order.
pub(super) fn key(ahead: &[char], notation: &Notation) -> Option<usize> {
    let lines = ahead.split(|&symbol| symbol == '\n').enumerate();
    let mut rows = lines.filter(|(at, line)| *at == 0 || line.iter().any(|c| c.is_alphanumeric()));
    let mut count = 0;
    for (_, holes) in &notation.board().holes().chunk_by(|hole| hole.y()) {
        let (index, line) = rows.next()?;
        let words = line.split(|&symbol| is_spacing(symbol) || "()[]-".contains(symbol));
        let words = words.filter(|word| !matches!(word, [] | ['X' | '.']));
        let named = words.map(|word| notation.hole(&String::from_iter(word)).ok());
        count = named.eq(holes.map(Some)).then_some(index + 1)?;
    }
    (count > 1).then_some(count)
}

/// How many of the first lines are drawn, and the symbol in each hole if they are the board.
/// Rows that are not the board are passed over, up to the first with a digit, which needs a role.
pub(super) fn position(ahead: &[char], notation: &Notation) -> (usize, Option<Vec<char>>) {
    let board = notation.board();
    let (mut rows, mut passed) = (Vec::<Vec<char>>::new(), 0);
    let [top, bottom] = [0, board.runs().len() - 1].map(|run| board.runs()[run].first().y());
    for (index, line) in ahead.split(|&symbol| symbol == '\n').enumerate() {
        let Some(row) = row(line, rows.len(), notation) else { break };
        passed += usize::from(passed == index && !line.iter().any(char::is_ascii_digit));
        rows.extend((!row.is_empty() || line.contains(&'~')).then_some(row));
        if rows.len() as i32 > bottom - top {
            // The corners may be padded.
            let padded = board.holes().map(|at| rows[(at.y() - top) as usize].get(at.x() as usize));
            let is_padded = rows.iter().map(Vec::len).all_equal();
            let cells = Some(rows.concat()).filter(|cells| cells.len() == board.hole_count());
            let cells =
                cells.or_else(|| padded.map(|c| c.copied().filter(|_| is_padded)).collect());
            return (if cells.is_some() { index + 1 } else { passed }, cells);
        }
    }
    (passed, None)
}

/// The symbols of a line, if it can be a drawn row with this many `above` it.
fn row(line: &[char], above: usize, notation: &Notation) -> Option<Vec<char>> {
    let is_drawn = |&c: &char| is_spacing(c) || c.is_ascii_digit() || Symbols::is_customary(c);
    let text = || String::from_iter(line);
    if !line.iter().all(is_drawn) || text().trim_matches(['-', ' ']).is_empty() {
        let is_rule = line.iter().all(|&symbol| is_spacing(symbol) || "+-=".contains(symbol));
        return (is_rule || [ROW_WITH_NO_HOLES, DIAGONALS].contains(&text().trim())).then(Vec::new);
    }
    let text = text();
    let mut cells = text.split(is_spacing).filter(|cell| !cell.is_empty()).collect_vec();
    let has_digit = |cell: &&str| cell.contains(|symbol: char| symbol.is_ascii_digit());
    if cells.len() > 1 && cells[0].parse() == Ok(above + 1) && !cells[1..].iter().any(has_digit) {
        cells.remove(0);
    }
    // Digits must stand alone or all together, so that `11 1` is never a row.
    let is_cells = cells.iter().all(|cell| {
        let is_apart = cell.len() == 1 || (cells.len() == 1 && !cell.contains(['-', '.']));
        (is_apart || !has_digit(cell))
            && cell.chars().all(Symbols::is_customary)
            && words::spells_jumps(&cell.replace(['-', '.'], ""), notation) != Some(true)
    });
    is_cells.then(|| cells.concat().chars().collect())
}

fn is_spacing(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, ',' | '|')
}
