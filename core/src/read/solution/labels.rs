//! What numbers or names a move, and is not part of it.

use std::io::Read;

use itertools::Itertools;

use super::kind::Kind;
use super::prose;
use super::token::Tokens;
use crate::read::error::ReadError;

impl<R: Read + ?Sized> Tokens<R> {
    /// Passes over a list's number (`1.`, `1)`, `1:`, or `1` before a whole move) or a count
    /// (`10 moves`), if the next token starts one.
    pub(super) fn skip_label(&mut self) -> Result<bool, ReadError> {
        let next = self.peek(1)?.kind.clone();
        let length = match next {
            Kind::Mark('.' | ')' | ':') => 2,
            Kind::Name(_) | Kind::Pair(..) => 1,
            Kind::Number(..) => usize::from(self.peek(2)?.kind.is_link()),
            Kind::Mark(',' | ';' | '|') => usize::from(matches!(self.peek(2)?.kind, Kind::Name(_))),
            Kind::Filler(_) => {
                let kinds: Vec<Kind> =
                    (0..4).map(|at| self.peek(at).map(|t| t.kind.clone())).try_collect()?;
                prose::count_length([0, 1, 2, 3].map(|index| kinds.get(index)))
            }
            _ => 0,
        };
        self.drop(length).map(|()| length > 0)
    }

    /// At the start of a line, passes over the `moves =` before a program's list, or the `Step 1 -`
    /// before a move that is joined in another way.
    pub(super) fn skip_lead_in(&mut self) -> Result<bool, ReadError> {
        if !matches!(self.peek(0)?.kind, Kind::Word(_) | Kind::Filler(_)) {
            return Ok(false);
        }
        let tokens: Vec<_> =
            (0..5).map(|at| self.peek(at).map(|t| (t.kind.clone(), t.spaced))).try_collect()?;
        let length = match &tokens[..] {
            [_, (Kind::Dash, _), (Kind::Mark('['), _), ..] => 2,
            [
                (Kind::Filler("step" | "move"), _),
                (Kind::Number(..), _),
                (Kind::Dash, true),
                (hole, true),
                link,
            ] if hole.is_hole() && link.0.is_link() && *link != (Kind::Dash, true) => 3,
            _ => 0,
        };
        self.drop(length).map(|()| length > 0)
    }
}
