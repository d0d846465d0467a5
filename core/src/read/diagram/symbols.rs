//! What the characters of a diagram stand for.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::code::PADDING;
use crate::text::excerpt::excerpt;

/// Solid marks, which are pegs beside anything fainter.
const SOLID: &str = "Xx*#1@●•⬤◉⚫🔴🟠🟡🟢🔵🟣🟤";
/// Rings, which are empty holes beside a solid mark, and pegs beside a dot.
const RINGS: &str = "Oo0○◯◦⚪⭕";
/// Faint marks, which are empty holes, or gaps if there is a third symbol.
const FAINT: &str = "._-·⬛⬜";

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

    /// What the symbols of a diagram may mean, given how often each is `used`, and whether `-`
    /// was a word for padding.
    pub(super) fn readings(used: &[(char, usize)], has_padding: bool) -> Readings {
        let is_used = |wanted: char| used.iter().any(|&(symbol, _)| symbol == wanted);
        let padding = is_used('2').then_some('2').or(has_padding.then_some(PADDING));
        if let Some(gap) = padding {
            let others = used.iter().copied().filter(|&(symbol, _)| symbol != gap).collect_vec();
            return match Symbols::readings(&others, false) {
                Readings::One(symbols @ Symbols { gap: None, .. }) => {
                    Readings::Padded(Symbols { gap: Some(gap), ..symbols })
                }
                _ => Readings::Unclear,
            };
        }
        let group = |group: &str| {
            used.iter().copied().filter(|&(symbol, _)| group.contains(symbol)).at_most_one().ok()
        };
        let (Some(solid), Some(ring), Some(faint)) = (group(SOLID), group(RINGS), group(FAINT))
        else {
            return Readings::Unclear;
        };
        let read = |peg: char, empty: char, gap: Option<char>| Symbols { peg, empty, gap };
        match (solid, ring, faint) {
            (Some(('*', _)), Some((ring, _)), Some((faint, _))) => {
                Readings::One(read('*', ring, Some(faint)))
            }
            // The solid mark may be a wall around a board of rings and dots.
            (Some((solid, _)), Some((ring, _)), Some((faint, _))) => {
                Readings::Either(read(solid, ring, Some(faint)), read(ring, faint, Some(solid)))
            }
            // Nobody starts with one peg. A lone mark among rings, or a few rings among more dots,
            // are as likely to be the vacancies.
            (Some((solid, 1)), Some((_, 2..)), None) if !"1●⚫🔴🟠🟡🟢🔵🟣🟤".contains(solid) => {
                Readings::Unclear
            }
            (None, Some((_, 1)), Some((_, 2..))) => Readings::Unclear,
            (None, Some((_, rings)), Some(('.', dots))) if rings < dots => Readings::Unclear,
            // A square is as likely to be padding as an empty hole.
            (Some((peg, _)), None, Some((faint @ ('⬛' | '⬜'), _))) => {
                Readings::Unless(read(peg, faint, None), read(peg, 'O', Some(faint)))
            }
            (Some(('*', _)), None, Some((faint, _))) => {
                Readings::Unless(read('*', faint, None), read('*', 'O', Some(faint)))
            }
            (Some((peg, _)), Some((empty, _)), None) | (Some((peg, _)), None, Some((empty, _))) => {
                Readings::One(read(peg, empty, None))
            }
            (None, Some((peg @ ('O' | 'o'), _)), Some((empty @ ('.' | '_' | '-'), _))) => {
                Readings::One(read(peg, empty, None))
            }
            (Some((peg, _)), None, None) => Readings::One(read(peg, '.', None)),
            (None, None, Some((empty, _))) | (None, Some((empty @ ('0' | '○'), _)), None) => {
                Readings::One(read('X', empty, None))
            }
            _ => Readings::Unclear,
        }
    }
}

/// The sensible meanings of a diagram's symbols.
pub(super) enum Readings {
    One(Symbols),
    /// Whichever alone gives a named board.
    Either(Symbols, Symbols),
    /// The first, unless the second gives a named board and so is sensible too.
    Unless(Symbols, Symbols),
    /// These, if the gap is where padding would be.
    Padded(Symbols),
    Unclear,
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
        let is_reserved = |symbol: &char| symbol.is_whitespace() || ",;".contains(*symbol);
        match symbols[..] {
            [peg, empty] | [peg, empty, _]
                if peg != empty
                    && !symbols[2..].iter().any(|&gap| gap == peg || gap == empty)
                    && !symbols.iter().any(is_reserved) =>
            {
                Ok(Symbols { peg, empty, gap: symbols.get(2).copied() })
            }
            _ => Err(SymbolsError(excerpt(text))),
        }
    }
}

/// A text that does not give [`Symbols`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{0:?} does not give the symbols: expected different characters for a peg, an empty hole and \
     optionally a gap, such as Xo or *O. (no spaces, commas or semicolons)"
)]
pub struct SymbolsError(String);
