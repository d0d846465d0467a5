//! Laying out sentences and diagrams.

use std::fmt;

use pegsol_core::__private::join;
use pegsol_core::Board;

/// The columns that text is kept within.
const WIDTH: usize = 76;

/// The margin before a diagram, and the gap between two.
const GAP: &str = "    ";

/// The largest board that is drawn as text. A larger one would not fit a screen.
const MAX_DRAWN_HOLES: usize = 1024;
const MAX_DRAWN_SPAN: i32 = 128;

pub(crate) fn can_draw(board: &Board) -> bool {
    let runs = board.runs();
    let rows = runs[runs.len() - 1].first().y() - runs[0].first().y();
    let left = runs.iter().fold(i32::MAX, |left, run| left.min(run.first().x()));
    board.hole_count() <= MAX_DRAWN_HOLES
        && rows < MAX_DRAWN_SPAN
        && runs.iter().all(|run| run.last().x() - left < MAX_DRAWN_SPAN)
}

/// Whether a diagram stays within the width of the text.
pub(crate) fn fits(diagram: &dyn fmt::Display) -> bool {
    diagram.to_string().lines().all(|line| GAP.len() + line.len() <= WIDTH)
}

/// Diagrams of one board under their titles, side by side as far as they fit.
pub(crate) fn panels(panels: &[(&str, &dyn fmt::Display)]) -> String {
    // A band is the lines of some panels that stand side by side.
    let mut bands: Vec<Vec<String>> = Vec::new();
    for &(title, diagram) in panels {
        let lines = panel(title, diagram);
        match bands.last_mut() {
            Some(band) if band[0].len() + lines[0].len() <= WIDTH => {
                band.truncate(lines.len());
                band.iter_mut().zip(&lines).for_each(|(left, right)| *left += right);
            }
            _ => bands.push(lines),
        }
    }
    join(bands.iter().map(|band| join(band.iter().map(|line| line.trim_end()), "\n")), "\n\n")
}

/// The title and the rows of a diagram, centred in lines of one width.
fn panel(title: &str, diagram: &dyn fmt::Display) -> Vec<String> {
    let diagram = diagram.to_string();
    // The line that marks a diagonal board is for reading a diagram back, and would only repeat.
    let rows = diagram.strip_suffix("\n+diagonals").unwrap_or(&diagram).lines();
    let own = rows.clone().map(str::len).max().unwrap_or(0);
    let full = own.max(title.len());
    let mut lines: Vec<String> = vec![format!("{GAP}{title:^full$}")];
    for row in rows {
        lines.push(format!("{GAP}{:^full$}", format!("{row:own$}")));
    }
    lines
}

/// One paragraph, broken into lines.
pub(crate) fn wrap(text: &str) -> String {
    fill(text, WIDTH, "\n")
}

/// One item of a list, broken into lines.
pub(crate) fn bullet(text: &str) -> String {
    format!("- {}", fill(text, WIDTH - 2, "\n  "))
}

fn fill(text: &str, width: usize, line_break: &str) -> String {
    let mut filled = String::new();
    let mut column: usize = 0;
    for word in text.split_whitespace() {
        if column > 0 && column + word.len() < width {
            filled += " ";
            column += 1;
        } else if column > 0 {
            filled += line_break;
            column = 0;
        }
        filled += word;
        column += word.len();
    }
    filled
}

/// `a, b or c`, where `or` is the conjunction.
pub(crate) fn list<T: fmt::Display>(items: &[T], conjunction: &str) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => {
            format!("{} {conjunction} {last}", join(most, ", "))
        }
        few => join(few, ""),
    }
}

/// `1 move` or `2 moves`
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
