//! From tokens to holes, without ever taking coordinates for the holes' numbers.

use std::io::Read;

use super::kind::Kind;
use super::token::{Token, Tokens};
use crate::read::error::{ReadError, ReadErrorKind};
use crate::{Coordinates, Hole, Jump, Notation};

impl Token {
    /// The hole of the board that this names.
    #[inline]
    pub(super) fn hole(&self, notation: &Notation) -> Result<Hole, ReadError> {
        let no_hole = || self.instead_of("a hole, such as c5 or 13");
        let point = match (&self.kind, notation.pair_order()) {
            (Kind::Name(hole), _) => *hole,
            (&Kind::Number(number, _), None) => {
                return notation.numbered(number as usize).map_err(|error| self.place.error(error));
            }
            (&Kind::Number(digits, true), Some(order)) if notation.fits_digits() => {
                order.point(digits / 10, digits % 10)
            }
            (Kind::Number(..), Some(_)) => return Err(self.instead_of("a pair of coordinates")),
            (&Kind::Pair(first, second), Some(order)) => order.point(first, second),
            (Kind::Pair(..), None) => {
                return Err(self.place.error(ReadErrorKind::UnclearCoordinates));
            }
            (Kind::Word(word), _) => match notation.spelled(word).as_deref() {
                Some(&[hole]) => hole,
                _ => return Err(no_hole()),
            },
            _ => return Err(no_hole()),
        };
        notation.board().require(point).map(|_| point).map_err(|error| self.place.error(error))
    }
}

impl<R: Read + ?Sized> Tokens<R> {
    /// The hole that a token of a move names.
    #[inline]
    pub(super) fn hole(&mut self, token: &Token) -> Result<Hole, ReadError> {
        self.may_be_digits = self.may_be_digits && self.is_digits(&token.kind);
        let hole = token.hole(&self.notation);
        hole.map_err(|error| if self.may_be_digits { unclear(token) } else { error })
    }

    /// The jump between two holes, the second of which was written as `token`.
    pub(super) fn jump(&self, from: Hole, to: Hole, token: &Token) -> Result<Jump, ReadError> {
        Jump::new(from, to).map_err(|error| {
            let digits = |hole| self.notation.number(hole).map(|n| [n as u32 / 10, n as u32 % 10]);
            let ends = digits(from).zip(digits(to)).filter(|_| self.may_be_digits);
            if ends.is_some_and(|(from, to)| is_jump_of_pairs(from, to, &self.notation)) {
                unclear(token)
            } else {
                token.place.error(error)
            }
        })
    }

    /// Whether this could be a hole as two digits, though no coordinates were given.
    fn is_digits(&self, kind: &Kind) -> bool {
        let &Kind::Number(digits, true) = kind else { return false };
        let is_hole = |order: Coordinates| {
            self.notation.board().contains(order.point(digits / 10, digits % 10))
        };
        self.notation.pair_order().is_none()
            && self.notation.fits_digits()
            && Coordinates::ALL.into_iter().any(is_hole)
    }

    /// Refuses a first move such as `4,2 -> 4,4` or `(4, 2), (4, 4)`, which makes sense as two
    /// pairs of coordinates and none as the holes' numbers.
    pub(super) fn refuse_pairs(&mut self) -> Result<(), ReadError> {
        let (mut numbers, mut distance, mut is_linked) = (Vec::new(), 0, false);
        while numbers.len() < 4 && distance < 16 && self.notation.pair_order().is_none() {
            match &self.peek(distance)?.kind {
                &Kind::Number(number, _) => numbers.push(number),
                &Kind::Pair(first, second) => numbers.extend([first, second]),
                Kind::Mark(',' | ';') => {}
                Kind::Mark('(' | ')' | '[' | ']') | Kind::Filler(_) if numbers.len() == 2 => {}
                link if link.is_link() && numbers.len() == 2 => is_linked = true,
                _ => return Ok(()),
            }
            distance += 1;
        }
        let [a, b, c, d] = numbers[..] else { return Ok(()) };
        let hole = |number: u32| self.notation.numbered(number as usize).ok();
        let jump = |from: u32, to: u32| {
            Jump::new(hole(from)?, hole(to)?)
                .ok()
                .filter(|&jump| self.notation.board().allows(jump))
        };
        let are_numbers = if is_linked {
            // In a numbered list on one line, `1 4-1 2 6-4`, another number follows.
            matches!(self.peek(distance)?.kind, Kind::Number(..))
        } else {
            let are_two_jumps = a != c && b != d && jump(a, b).and(jump(c, d)).is_some();
            are_two_jumps || jump(a, c).is_some_and(|jump| Some(jump.over()) == hole(b))
        };
        if !are_numbers && is_jump_of_pairs([a, b], [c, d], &self.notation) {
            return Err(unclear(self.peek(0)?));
        }
        Ok(())
    }

    /// After a game has gone wrong, looks a little further for a hole 0, or for two digits that
    /// are no hole's number. Either shows that the holes were written in another way.
    pub(super) fn sign_of_other_numbering(&mut self) -> Option<ReadError> {
        const FARTHEST: usize = 1 << 10;
        let mut is_linked = false;
        for _ in 0..FARTHEST {
            let token = self.next().ok()?;
            if let Kind::Number(number, _) = token.kind
                && (is_linked || self.peek(0).ok()?.kind.is_link())
                && let Err(error) = self.hole(&token)
                && (number == 0 || self.may_be_digits)
            {
                return Some(error);
            }
            is_linked = token.kind.is_link();
        }
        None
    }
}

fn unclear(token: &Token) -> ReadError {
    token.place.error(ReadErrorKind::UnclearCoordinates)
}

/// Whether two pairs are a jump on the board, in some order and from some origin.
pub(super) fn is_jump_of_pairs([a, b]: [u32; 2], [c, d]: [u32; 2], notation: &Notation) -> bool {
    let jump = |order: Coordinates| Jump::new(order.point(a, b), order.point(c, d)).ok();
    Coordinates::ALL.into_iter().filter_map(jump).any(|jump| notation.board().allows(jump))
}
