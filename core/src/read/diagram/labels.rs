//! The labels of a grid's rows and columns, which name its holes.

use std::collections::BTreeMap;

use super::*;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
struct Label {
    is_letter: bool,
    /// From 1 for a.
    value: i32,
}

fn label_of(word: &str) -> Option<Label> {
    match word.trim_end_matches([':', '.', ')']).as_bytes() {
        &[c] if c.is_ascii_alphabetic() => Some(Label { is_letter: true, value: c as i32 & 31 }),
        text => Some(Label { is_letter: false, value: parse_digits(text)?.try_into().ok()? }),
    }
}

/// Whether labels count up from 0, 1 or a, or down to it.
fn counts(labels: &[Label]) -> bool {
    let steps = labels.windows(2).map(|two| two[1].value - two[0].value);
    matches!(steps.dedup().exactly_one(), Ok(1 | -1))
        && labels.iter().map(|label| label.is_letter).all_equal()
        && labels.iter().any(|label| label.value <= 1)
}

#[derive(Default)]
pub(super) struct Labels {
    /// The first line of the columns' labels.
    header: Line,
    columns: Vec<Label>,
    /// The label of each line of the text that has one.
    rows: BTreeMap<u64, Label>,
    /// Where each label is.
    pub(super) places: Vec<Place>,
}

impl Labels {
    /// Removes the labels. Any that disagree with the first are left, and so are refused later.
    pub(super) fn take(lines: &mut Vec<Line>, is_symbol: IsSymbol<'_>) -> Labels {
        let mut own = Labels::default();
        let twos = lines.iter().filter(|line| line.text().contains('2')).count() > 3;
        lines.retain(|line| {
            let mut words = line.words(is_spacing);
            let count = words.len();
            if let Some((range, word)) = words.pop_if(|(_, word)| word.len() > 3 && count == 1) {
                words.extend(range.zip(word.chars()).map(|(at, c)| (at..at + 1, c.into())));
            }
            let labels: Vec<Label> = words.iter().map_while(|(_, word)| label_of(word)).collect();
            // `0 1` is a row, and so is `0 1 2` among other rows with a 2.
            let is_row = line.chars().all(|c| is_spacing(c) || is_symbol(c) || (c == '2' && twos));
            let agrees = own.columns.is_empty() || own.columns == labels;
            let is_header = !is_row && labels.len() == words.len() && counts(&labels) && agrees;
            if is_header {
                own.places.extend(words.iter().map(|(range, _)| line.0[range.start].place));
                (own.header, own.columns) = (line.clone(), labels);
            }
            !is_header
        });
        // On the right first, so that a row labelled at both ends is then drawn but for its first word.
        own.take_rows(lines, true, is_symbol);
        own.take_rows(lines, false, is_symbol);
        own
    }

    /// Removes the first or the last word of every row, if those count.
    fn take_rows(&mut self, lines: &mut [Line], at_end: bool, is_symbol: IsSymbol<'_>) {
        let (mut found, mut labels) = (Vec::new(), Vec::new());
        // Where each row follows its label at once, a longer label has pushed the row to the right.
        let (mut is_flush, mut is_doubtful, mut are_symbols) = (!at_end, false, true);
        let is_drawn = |word: &str| word.chars().all(|symbol| is_symbol(symbol) || symbol == '2');
        for line in lines {
            let mut cells = line.words(is_spacing);
            let Some(last) = cells.len().checked_sub(1) else { continue };
            let (range, word) = cells.remove(if at_end { last } else { 0 });
            let label = label_of(&word);
            let is_twin = at_end && label.is_some() && last > 0 && label_of(&cells[0].1) == label;
            if !cells.iter().skip(is_twin.into()).all(|(_, cell)| is_drawn(cell)) {
                continue;
            } else if label.is_none() && is_drawn(&word) {
                return;
            } else if let Some(label) = label {
                is_doubtful |= cells.iter().any(|(_, cell)| cell.contains(['0', '1', '2']));
                are_symbols &= word.chars().all(is_symbol);
                is_flush &= range.start == 0 && last > 0 && cells[0].0.start == range.end + 1;
                found.push((line, range, last == 0));
                labels.push(label);
            }
        }
        // A short column of symbols may be part of the grid.
        let is_sure = !self.columns.is_empty() || !(is_doubtful || are_symbols) || labels.len() > 3;
        let is_one = labels.len() == 1 && labels[0].value == 1 && !self.columns.is_empty();
        if !is_sure || !(counts(&labels) || is_one) || found.iter().all(|row| row.2) {
            return;
        }
        for ((line, range, is_alone), label) in found.into_iter().zip(labels) {
            let place = line.0[range.start].place;
            self.places.push(place);
            self.rows.insert(place.line, label);
            line.blank_out(range.clone());
            if is_alone {
                *line = Line::new((place.line, ROW_WITH_NO_HOLES));
            } else if is_flush {
                line.0.drain(range.start + 1..range.end);
            }
        }
    }

    /// Whether the labels are other than letters from the left and numbers from 1 at the top.
    pub(super) fn are_other(&self) -> bool {
        let differs = |first: &Label, is_letter: bool| *first != Label { is_letter, value: 1 };
        self.columns.first().is_some_and(|first| differs(first, true))
            || self.rows.values().next().is_some_and(|first| differs(first, false))
    }
}

impl Rows {
    /// Moves each hole of a position drawn like these rows to where its name is the one that their
    /// labels give.
    pub(super) fn follow_labels(&self, drawn: Position, gap: Option<char>) -> Result<Position> {
        let Labels { header, columns, rows, places } = &self.labels;
        let Some(place) = places.first() else { return Ok(drawn) };
        let error = place.expected("labels that can name the holes, such as a and 1", "others");
        let (board, mut cells) = (drawn.board(), self.cells(8).concat());
        cells.retain(|cell| Some(cell.symbol) != gap);
        // Labels may stand over columns that have no holes.
        let width = board.holes().map(|hole| hole.x() as usize + 1).max().unwrap_or(0);
        let left = cells.iter().map(|cell| cell.offset).min();
        let header = self.cells_of(std::slice::from_ref(header), 8).concat();
        let skipped = header.iter().position(|label| Some(label.offset) == left);
        let skipped = if columns.len() > width { skipped.ok_or(error.clone())? } else { 0 };
        let axes = [columns.clone(), rows.values().copied().collect()];
        let letters = axes.each_ref().map(|own| own.iter().any(|label| label.is_letter));
        // Numbers from 0 are coordinates, unless letters make names of them.
        let zeros = axes.each_ref().map(|own| own.iter().any(|label| label.value == 0));
        let [x0, y0] = zeros.map(|has_zero| i32::from(!has_zero || letters.contains(&true)));
        let mut moved: BTreeMap<Hole, bool> = BTreeMap::new();
        for (hole, cell) in board.holes().zip(&cells) {
            let x = columns.get(hole.x() as usize + skipped).map_or(hole.x(), |own| own.value - x0);
            let y = rows.get(&cell.place.line).map_or(hole.y(), |own| own.value - y0);
            let named = if letters[1] { Hole::new(y, x) } else { Hole::new(x, y) };
            moved.insert(named, drawn.has_peg(hole));
        }
        // The triangular lattice has other lines when it is turned over in skew coordinates.
        let is_plain = columns.len() <= width && axes.iter().all(|own| own.is_sorted());
        let is_sound = (is_plain || board.lattice() != Lattice::Triangular)
            && (moved.len() == cells.len() && letters != [true; 2])
            && !(1..width + skipped).contains(&columns.len());
        let named = Board::from_holes(board.lattice(), moved.keys().copied()).ok();
        Ok(Position::from_fn(&named.filter(|_| is_sound).ok_or(error)?, |hole| moved[&hole]))
    }
}
