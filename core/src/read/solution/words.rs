//! The vocabulary of solutions: the words for a jump's parts, directions, and holes as letters.

use itertools::Itertools;

use super::kind::Kind;
use crate::{Jump, Notation};

const TO: &str = "to into onto land lands landed landing";
const OVER: &str = "over via across takes took taking captures captured capturing removes removing";
/// None of these may change who jumps whom, as `by` and `not` would.
const FILLERS: &str = "jump jumps jumped jumping move moves moved moving hop hops hopped leap \
    leaps leaped leapt go goes went step steps peg pegs marble marbles hole holes position then \
    take and the it on in at";

pub(super) fn kind(word: &str) -> Kind {
    let find = |list: &'static str| list.split(' ').find(|each| each.eq_ignore_ascii_case(word));
    if find("from").is_some() {
        Kind::From
    } else if find(TO).is_some() {
        Kind::To
    } else if find(OVER).is_some() {
        Kind::Over
    } else if find("vacate").is_some() {
        Kind::Vacate
    } else {
        find(FILLERS).map_or_else(|| Kind::Word(word.into()), Kind::Filler)
    }
}

/// The way across the page that a word or an arrow points, as steps right and down.
pub(super) fn way(kind: &Kind) -> Option<(i32, i32)> {
    let straight = |word: &str| match word {
        "up" | "upward" | "upwards" | "north" | "u" | "n" => Some((0, -1)),
        "down" | "downward" | "downwards" | "south" | "d" | "s" => Some((0, 1)),
        "left" | "west" | "l" | "w" => Some((-1, 0)),
        "right" | "east" | "r" | "e" => Some((1, 0)),
        _ => None,
    };
    let word = match kind {
        Kind::Word(word) => word.to_ascii_lowercase(),
        Kind::Mark(arrow) => {
            let index = "↖↑↗← →↙↓↘".chars().position(|each| each == *arrow)? as i32;
            return Some((index % 3 - 1, index / 3 - 1));
        }
        _ => return None,
    };
    let diagonal = |cut: usize| {
        let (first, second) = word.split_at_checked(cut)?;
        // "up" and "l" do not make a word, nor do "d" and "e".
        let is_alike = cut > 1 && second.len() > 1 || "ne nw se sw ul ur dl dr".contains(&word);
        match (straight(first)?, straight(second)?) {
            ((0, down), (right, 0)) if is_alike => Some((right, down)),
            _ => None,
        }
    };
    straight(&word).or_else(|| (1..=5).find_map(diagonal))
}

/// Whether a word spells a move, every step of which is a jump.
pub(super) fn spells_jumps(word: &str, notation: &Notation) -> bool {
    steps(word, notation).is_some_and(|are_jumps| !are_jumps.contains(&false))
}

/// Whether a word spells a move, or one with a slip in it.
pub(super) fn spells_move(word: &str, notation: &Notation) -> bool {
    steps(word, notation).is_some_and(|are_jumps| are_jumps.len() == 1 || are_jumps.contains(&true))
}

/// For each two letters in a row, whether they are a jump.
fn steps(word: &str, notation: &Notation) -> Option<Vec<bool>> {
    let holes = notation.spelled(word).filter(|holes| holes.len() > 1)?;
    let is_jump = |(from, to)| Jump::new(from, to).is_ok_and(|jump| notation.board().allows(jump));
    Some(holes.into_iter().tuple_windows().map(is_jump).collect())
}
