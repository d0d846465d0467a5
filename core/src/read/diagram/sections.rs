//! A start and a goal in one text, one above the other or side by side.

use super::*;

const START: &str = "start starting initial begin beginning before from source input";
const GOAL: &str = "goal target finish finishing final end ending after to output";
const NEUTRAL: &str = "the position state board configuration config layout pattern grid setup";

/// The lines of the start and those of the goal.
pub(super) fn split(mut lines: Vec<Line>, is_symbol: IsSymbol, used: &mut Used) -> [Vec<Line>; 2] {
    let headings = lines.iter_mut().map(|line| take_headings(line, is_symbol, used)).collect_vec();
    let beside = headings.iter().find(|own| own.len() == 2 && own[0] != own[1]);
    let (mut sections, mut current) = ([Vec::new(), Vec::new()], 0);
    for (line, own) in lines.into_iter().zip(&headings) {
        match beside {
            Some(order) if !is_prose(&line.text(), is_symbol) => {
                order.iter().zip(halves(line)).for_each(|(&to, half)| sections[to].push(half));
            }
            _ => {
                current = own.first().copied().unwrap_or(current);
                sections[current].push(line);
            }
        }
    }
    sections
}

/// Removes the headings from a line that has no other words. Each is 0 for a start or 1 for a goal.
fn take_headings(line: &mut Line, is_symbol: IsSymbol<'_>, used: &mut Used) -> Vec<usize> {
    // A heading may have a note in brackets.
    let text = line.text();
    let text = text.split_once(" (").filter(|_| !text.contains('=')).map_or(&*text, |(own, _)| own);
    let mut words = Line::new((0, text)).words(|symbol| !symbol.is_alphabetic());
    let section = |word: &str| [START, GOAL].iter().position(|list| is_among(word, list));
    words.retain(|(_, word)| !word.chars().all(is_symbol));
    let others =
        words.extract_if(.., |(_, w)| section(w).is_none() && !is_among(w, NEUTRAL)).count();
    let found: Vec<usize> = words.iter().filter_map(|(_, word)| section(word)).collect();
    if found.is_empty() || (others > 0 && !(text.contains('=') && text.contains('['))) {
        return Vec::new();
    }
    for (range, _) in words {
        let sign = line.chars().skip(range.end).take_while(|c| " :=\"_".contains(*c)).count();
        used.extend(line.0[range.start..range.end + sign].iter().map(|glyph| glyph.place));
        line.blank_out(range.start..range.end + sign);
    }
    // A row or a list may follow its heading on the same line.
    let has_row =
        line.chars().take(text.len()).any(|c| c == '[' || (is_symbol(c) && !"#*-_".contains(c)));
    line.0.retain(|_| has_row);
    found
}

/// Two drawings of one board have as many marks in each line, besides an arrow or a bar between.
fn halves(mut left: Line) -> [Line; 2] {
    for (range, word) in left.words(char::is_whitespace) {
        if word.ends_with(['>', '→', '⇒']) {
            left.blank_out(range);
        }
    }
    let marks = left.chars().positions(|symbol| !is_spacing(symbol)).collect_vec();
    let (mut right, half) = (left.clone(), marks.len() / 2);
    let has_bar = marks.len() % 2 == 1 && BARS.contains(&left.0[marks[half]].symbol);
    marks[..half + usize::from(has_bar)].iter().for_each(|&at| right.blank_out(at..at + 1));
    left.0.truncate(marks.get(half).copied().unwrap_or(left.0.len()));
    [left, right]
}
