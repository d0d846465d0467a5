//! What the characters of a diagram stand for.

use std::fmt;
use std::str::FromStr;

use super::*;

/// Solid marks, which are pegs beside anything fainter.
const SOLID: &str = "Xx*#1@●•⬤◉⚫🔴🟠🟡🟢🔵🟣🟤";
/// Rings, which are empty holes beside a solid mark, and pegs beside a dot.
const RINGS: &str = "Oo0○〇◯◦⚪⭕";
/// Faint marks, which are empty holes, or gaps if there is a third symbol.
const FAINT: &str = "._-·・⬛⬜";

/// The characters of a diagram: for a peg, for an empty hole, and optionally for a point that is
/// off the board. They are written in that order, as `Xo` or `*O.`. In a diagram `-1` and `null`
/// are the symbol `-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbols {
    pub(super) peg: char,
    pub(super) empty: char,
    pub(super) gap: Option<char>,
}

impl Symbols {
    pub(super) fn contains(self, symbol: char) -> bool {
        [Some(self.peg), Some(self.empty), self.gap].contains(&Some(symbol))
    }

    /// Whether any convention uses this character.
    pub(in crate::read) fn is_customary(symbol: char) -> bool {
        [SOLID, RINGS, FAINT].iter().any(|group| group.contains(symbol))
    }

    /// What the symbols of these cells may mean by custom, and a rival meaning that makes them
    /// unclear if it gives a named board.
    pub(super) fn readings(cells: &str, padding: Option<char>) -> (Vec<Symbols>, Option<Symbols>) {
        let groups = [SOLID, RINGS, FAINT].map(|group| {
            group.chars().filter(|&c| Some(c) != padding && cells.contains(c)).at_most_one().ok()
        });
        let [Some(solid), Some(ring), Some(faint)] = groups else { return Default::default() };
        let counts = [solid, ring, faint].map(|own| own.map_or(0, |c| cells.matches(c).count()));
        let ([solids, rings, faints], pad) = (counts, padding);
        let of = |peg: char, empty: char, gap: Option<char>| Symbols { peg, empty, gap };
        let usual = match (solid, ring, faint) {
            (Some(_), Some(_), Some(_)) if padding.is_some() => vec![],
            (Some('*'), Some(ring), Some(_)) => vec![of('*', ring, faint)],
            // The solid mark may be a wall around a board of rings and dots.
            (Some(peg), Some(ring), Some(dot)) => vec![of(peg, ring, faint), of(ring, dot, solid)],
            // Nobody starts with one peg. A lone mark among rings, or a few rings among more dots,
            // are as likely to be the vacancies.
            (Some('X' | 'x' | '*' | '#' | '@' | '•'), ..) if solids == 1 && rings > 1 => vec![],
            (None, Some(_), Some(dot)) if rings < faints && (dot == '.' || rings == 1) => vec![],
            (Some(peg), ..) => vec![of(peg, ring.or(faint).unwrap_or('.'), pad)],
            (None, Some(peg @ ('O' | 'o')), Some(c @ ('.' | '_' | '-'))) => vec![of(peg, c, pad)],
            (None, None, Some(c)) | (None, Some(c @ ('0' | '○')), None) => vec![of('X', c, pad)],
            _ => vec![],
        };
        let rival = usual.first().and_then(|own| match (own.peg, own.empty, own.gap) {
            (peg, empty, Some(_)) => {
                pad.filter(|_| rings + faints > 0).map(|c| of(peg, c, Some(empty)))
            }
            ('#', peg @ ('o' | 'O'), _) if rings > solids => Some(of(peg, '.', solid)),
            (peg @ '*', ..) | (peg, '⬛' | '⬜', _) => faint.map(|_| of(peg, 'O', faint)),
            _ => None,
        });
        (usual, rival)
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&[self.peg, self.empty].into_iter().chain(self.gap).collect::<String>())
    }
}

impl FromStr for Symbols {
    type Err = SymbolsError;

    fn from_str(text: &str) -> Result<Symbols, SymbolsError> {
        let symbols: Vec<char> = text.chars().take(4).collect();
        let is_reserved = text.contains(is_spacing);
        if !(2..4).contains(&symbols.len()) || is_reserved || !symbols.iter().all_unique() {
            return Err(SymbolsError(excerpt(text)));
        }
        Ok(Symbols { peg: symbols[0], empty: symbols[1], gap: symbols.get(2).copied() })
    }
}

/// A text that does not give [`Symbols`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{0:?} does not give the symbols: expected different characters for a peg, an empty hole and \
     optionally a gap, such as Xo or *O. (no spaces, commas or semicolons)"
)]
pub struct SymbolsError(String);
