//! The grammar of one move: its holes, the words that join them, and its directions.

use std::io::Read;

use super::kind::Kind;
use super::token::{Token, Tokens};
use super::words;
use crate::read::error::{Place, ReadError};
use crate::{Direction, Hole, Jump, Lattice};

/// A jump, and what about its wording decides how the move can go on.
#[derive(Clone, Copy)]
pub(super) struct Written {
    pub(super) jump: Jump,
    style: Style,
    names_over: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// `a3-a1`, `4 over 2`
    Linked,
    /// `a3 a1`
    Spaced,
    /// `d2 down`
    Pointed,
    /// `to 1 from 4`
    Inverted,
}

impl Written {
    /// A jump written as `a3-a1`.
    #[inline]
    pub(super) fn printed(jump: Jump) -> Written {
        Written { jump, style: Style::Linked, names_over: false }
    }
}

impl<R: Read + ?Sized> Tokens<R> {
    /// Reads the first jump of a move.
    pub(super) fn start_move(&mut self) -> Result<Written, ReadError> {
        if matches!(self.peek(0)?.kind, Kind::To | Kind::Over) {
            return self.read_inverted();
        }
        let token = self.next()?;
        let from = self.hole(&token)?;
        self.read_jump_from(from)
    }

    /// Reads the next jump of the peg that has just landed, if it makes one. In `a1 a3 c3` it
    /// does, but in `a3-a1 c3-a3` the space starts a new move.
    pub(super) fn continue_move(&mut self, last: Written) -> Result<Option<Written>, ReadError> {
        if !last.names_over {
            self.read_late_over(last.jump)?;
        }
        let next = self.past(0, Kind::is_filler)?;
        let goes_on = match last.style {
            Style::Inverted => false,
            _ if self.peek(next)?.kind.is_link() => true,
            Style::Spaced => self.peek(0)?.kind.is_hole() && !self.peek(1)?.kind.is_link(),
            Style::Pointed => {
                let next = self.past(0, is_pause)?;
                words::way(&self.peek(next)?.kind).is_some()
            }
            Style::Linked => false,
        };
        goes_on.then(|| self.read_jump_from(last.jump.to())).transpose()
    }

    /// Reads the landing hole, the jumped hole, or both, or a direction. The distance of a hole
    /// from `from` tells which it is.
    fn read_jump_from(&mut self, from: Hole) -> Result<Written, ReadError> {
        let is_verb = matches!(self.peek(0)?.kind, Kind::Filler(word) if word.starts_with("jump"));
        let (link, token) = self.read_linked()?;
        let is_linked = link.as_ref().is_some_and(Kind::is_link);
        let is_letter = is_linked && token.hole(&self.notation).is_ok();
        if let Some(way) = words::way(&token.kind).filter(|_| !is_letter) {
            let jump = self.read_direction(from, way, &token)?;
            return Ok(Written { jump, style: Style::Pointed, names_over: false });
        }
        let second = self.hole(&token)?;
        let is_over = link == Some(Kind::Over);
        let beyond = step(from, second).map(|way| Jump::along(from, way));
        let jump = match beyond {
            Some(jump) if self.landing_follows(!is_linked)? => {
                let (_, third) = self.read_linked()?;
                match self.hole(&third)? {
                    landing if landing == jump.to() => jump,
                    _ if is_over => return Err(third.instead_of("the hole beyond the jumped one")),
                    _ => self.jump(from, second, &token)?,
                }
            }
            Some(jump) if is_over || (is_verb && link.is_none()) => {
                self.landing(jump, token.place)?
            }
            None if is_over => return Err(token.instead_of("a neighbour to jump over")),
            _ => self.jump(from, second, &token)?,
        };
        let style = if link.is_none() { Style::Spaced } else { Style::Linked };
        Ok(Written { jump, style, names_over: beyond.is_some() })
    }

    /// Reads a jump that does not start with its first hole: `to 1 from 4`, `over 2 from 4 to 1`.
    fn read_inverted(&mut self) -> Result<Written, ReadError> {
        let (mut over, mut to): (Option<Token>, Option<Token>) = (None, None);
        let from = loop {
            let next = self.past(0, is_pause)?;
            let role = self.peek(next)?.clone();
            match role.kind {
                Kind::From => {
                    self.drop(next + 1)?;
                    self.skip_after_keyword()?;
                    break self.next()?;
                }
                Kind::Over if over.is_none() => over = Some(self.read_linked()?.1),
                Kind::To if to.is_none() => to = Some(self.read_linked()?.1),
                _ => return Err(role.instead_of("\"from\" and the hole that the peg leaves")),
            }
        };
        if to.is_none() && self.landing_follows(false)? {
            to = Some(self.read_linked()?.1);
        }
        let start = self.hole(&from)?;
        let over = over.map(|token| self.hole(&token).map(|hole| (hole, token))).transpose()?;
        let jump = match (&to, over.as_ref().and_then(|(hole, _)| step(start, *hole))) {
            (Some(to), _) => self.hole(to).and_then(|landing| self.jump(start, landing, to))?,
            (None, Some(way)) => self.landing(Jump::along(start, way), from.place)?,
            (None, None) => return Err(from.instead_of("a neighbour of the jumped hole")),
        };
        match over {
            Some((hole, token)) if hole != jump.over() => Err(token.instead_of(BETWEEN)),
            _ => Ok(Written { jump, style: Style::Inverted, names_over: over.is_some() }),
        }
    }

    /// Reads the jumped hole of `4 to 1 over 2`. It cannot be the start of another jump, since the
    /// peg on it is gone.
    fn read_late_over(&mut self, jump: Jump) -> Result<(), ReadError> {
        let keyword = self.past(0, |kind| is_pause(kind) || *kind == Kind::Mark('('))?;
        if self.peek(keyword)?.kind != Kind::Over {
            return Ok(());
        }
        let distance = self.past(keyword + 1, follows_keyword)?;
        let (token, after) = (self.peek(distance)?.clone(), self.past(distance + 1, is_pause)?);
        if self.hole(&token)? == jump.over() {
            return self.drop(distance + 1);
        }
        let is_another_jump = matches!(self.peek(after)?.kind, Kind::Dash | Kind::To | Kind::From)
            || (0..keyword).any(|at| self.peek(at).is_ok_and(is_then));
        if is_another_jump { Ok(()) } else { Err(token.instead_of(BETWEEN)) }
    }

    /// Reads the rest of a direction whose first word points this `way`.
    fn read_direction(
        &mut self,
        from: Hole,
        (mut right, down): (i32, i32),
        token: &Token,
    ) -> Result<Jump, ReadError> {
        let lattice = self.notation.board().lattice();
        let is_joined = self.peek(0)?.kind == Kind::Dash && !self.peek(0)?.spaced;
        if let (0, Some((sideways, 0))) = (right, words::way(&self.peek(is_joined.into())?.kind)) {
            // `down right` is two jumps where there are no diagonals, and one where there is no down.
            if is_joined || lattice == Lattice::Triangular {
                right = sideways;
                self.drop(usize::from(is_joined) + 1)?;
            } else if lattice != Lattice::Square {
                return Err(token.instead_of("down-right for one jump, or down, right for two"));
            }
        }
        let step = match lattice {
            Lattice::Triangular if right == 0 => None,
            // Each row is drawn half a hole left of the one above.
            Lattice::Triangular if down != 0 => Direction::from_offset((right + down) / 2, down),
            _ => Direction::from_offset(right, down),
        };
        let step = step.filter(|step| lattice.directions().contains(step));
        let step = step.ok_or_else(|| token.instead_of("a direction along the board's lines"))?;
        self.landing(Jump::along(from, step), token.place)
    }

    /// The jump, if its landing hole, which was not written, is on the board.
    fn landing(&self, jump: Jump, place: Place) -> Result<Jump, ReadError> {
        self.notation.board().require(jump.to()).map(|_| jump).map_err(|error| place.error(error))
    }

    /// Whether a third hole follows a jumped one. In `13 over 14 over 10`, 10 is jumped next.
    fn landing_follows(&mut self, unlinked: bool) -> Result<bool, ReadError> {
        let (near, far) = (self.past(0, Kind::is_filler)?, self.past(0, is_pause)?);
        let comma = usize::from(matches!(self.peek(0)?.kind, Kind::Mark(',' | ';')));
        let is_bare = unlinked && self.peek(comma)?.kind.is_hole();
        Ok(is_bare || self.peek(near)?.kind == Kind::Dash || self.peek(far)?.kind == Kind::To)
    }

    /// Reads what joins two holes of a move, which is `None` for a space, and the token after it.
    fn read_linked(&mut self) -> Result<(Option<Kind>, Token), ReadError> {
        let mut link: Option<Kind> = None;
        loop {
            let token = self.next()?;
            let is_linked = link.as_ref().is_some_and(Kind::is_link);
            match token.kind {
                Kind::Dash if !is_linked => link = Some(token.kind),
                Kind::To | Kind::Over if !is_linked => {
                    link = Some(token.kind);
                    self.skip_after_keyword()?;
                }
                // As in `landed onto`.
                Kind::To | Kind::Over if link.as_ref() == Some(&token.kind) => {}
                Kind::Mark(',' | ';') if link.is_none() => link = Some(token.kind),
                // A long move may be wrapped after a dash.
                Kind::Mark('\n') if is_linked && self.peek(0)?.kind.is_hole() => {}
                _ if token.kind.is_filler() => {}
                _ => return Ok((link, token)),
            }
        }
    }

    pub(super) fn skip_after_keyword(&mut self) -> Result<(), ReadError> {
        let count = self.past(0, follows_keyword)?;
        self.drop(count)
    }
}

const BETWEEN: &str = "the hole between the two ends of the jump";

/// Whether this can stand between two parts of one jump.
fn is_pause(kind: &Kind) -> bool {
    kind.is_filler() || *kind == Kind::Mark(',')
}

/// Whether this can stand between a keyword and its hole: `to empty hole 1`, `to: 1`, `to=1`.
fn follows_keyword(kind: &Kind) -> bool {
    let is_empty = matches!(kind, Kind::Word(word) if ["empty", "vacant"].contains(&&**word));
    is_empty || kind.is_filler() || matches!(kind, Kind::Mark(':') | Kind::Dash)
}

fn is_then(token: &Token) -> bool {
    token.kind == Kind::Filler("then")
}

/// The direction from one hole of a board to another, if they are neighbours.
pub(super) fn step(from: Hole, to: Hole) -> Option<Direction> {
    Direction::from_offset(to.x() - from.x(), to.y() - from.y())
}
