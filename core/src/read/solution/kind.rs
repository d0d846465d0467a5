//! The kinds of word and mark that a solution is made of.

use crate::Hole;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `c5`
    Name(Hole),
    /// `13`, and whether it has just two digits, as `03` has.
    Number(u32, bool),
    /// `(4, 2)`
    Pair(u32, u32),
    /// A dash or an arrow.
    Dash,
    /// `from`
    From,
    /// `to`, `landed`
    To,
    /// `over`, `capturing`
    Over,
    /// `vacate`
    Vacate,
    /// A word that a move means the same without, such as `peg` or `then`, in lower case.
    Filler(&'static str),
    /// Any other word.
    Word(Box<str>),
    /// Any other character, and `\n`.
    Mark(char),
    End,
}

impl Kind {
    pub(super) fn is_hole(&self) -> bool {
        matches!(self, Kind::Name(_) | Kind::Number(..) | Kind::Pair(..))
    }

    /// Whether this joins two holes of a move.
    pub(super) fn is_link(&self) -> bool {
        matches!(self, Kind::Dash | Kind::To | Kind::Over)
    }

    pub(super) fn is_filler(&self) -> bool {
        matches!(self, Kind::Filler(_) | Kind::Mark('"' | '\'' | '“' | '”' | '‘' | '’' | '`' | '*'))
    }

    pub(super) fn ends_line(&self) -> bool {
        matches!(self, Kind::Mark('\n') | Kind::End)
    }
}
