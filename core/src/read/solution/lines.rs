//! What stands between moves: separators, list numbers, words and drawn boards.

use std::io::{self, Read};

use itertools::Itertools;

use super::kind::Kind;
use super::moves::Written;
use super::prose::{self, Context};
use super::token::{Token, Tokens};
use super::words;
use crate::read::error::{Place, ReadError, ReadErrorKind};
use crate::read::text::Text;
use crate::{Hole, Jump, Notation};

/// The most tokens in a title or a remark. A longer one is an error, so nothing large is skipped.
const LONGEST_PROSE: usize = 200;

/// The most characters in a row of a table or of a drawn board.
pub(super) const LONGEST_ROW: usize = 1 << 12;

const A_MOVE: &str = "a move, such as a3-a1";

pub(super) enum Item {
    Jump(Jump),
    /// A line is about to start, so the caller may take it as something other than text.
    Line,
    End,
}

/// The jumps of plain text.
pub(super) struct Lines<R: ?Sized> {
    /// The last jump, while its move may go on.
    pub(super) last: Option<Written>,
    pub(super) vacancy: Option<Hole>,
    pub(super) context: Context,
    /// Whether words have been passed over.
    pub(super) has_prose: bool,
    /// Whether nothing of this line has been taken.
    line_start: bool,
    /// Where the line was found to hold what could be a jump, until one is read from it.
    owed: Option<Place>,
    /// A word or two after a move. They may close the solution, but between moves they are more
    /// likely a move mistyped.
    stray: Option<Token>,
    /// The first row of a drawing whose symbols also name holes, and the drawing's symbols so far.
    drawing: (Option<Place>, usize),
    pub(super) tokens: Tokens<R>,
}

impl Lines<io::Empty> {
    /// The jumps of a piece of text from a table or from JSON, which may go on from the `last`
    /// jump. Any error is put at `place`.
    pub(super) fn piece(
        text: &str,
        place: Place,
        notation: &Notation,
        last: Option<Jump>,
    ) -> Vec<Result<Jump, ReadError>> {
        let lines: &mut Lines<dyn Read> = &mut Lines::new(Text::of(text), notation.clone());
        lines.last = last.map(Written::printed);
        let mut jumps = Vec::new();
        loop {
            match lines.next() {
                Ok(Item::Jump(jump)) => jumps.push(Ok(jump)),
                Ok(Item::Line) => {}
                Ok(Item::End) if jumps.is_empty() && last.is_none() && lines.has_prose => {
                    let found = format!("{:?}", crate::text::excerpt::excerpt(text));
                    return vec![Err(place.expected(A_MOVE, found))];
                }
                Ok(Item::End) if lines.vacancy.is_some() => {
                    return vec![Err(place.expected(A_MOVE, "\"vacate\""))];
                }
                Ok(Item::End) => return jumps,
                Err(error) => {
                    jumps.push(Err(place.error(error.kind().clone())));
                    return jumps;
                }
            }
        }
    }

    /// Whether a piece of text that is not played could be a jump.
    pub(super) fn could_be_jump(text: &str, notation: &Notation) -> bool {
        text.lines().any(|line| {
            let lines: &mut Lines<dyn Read> = &mut Lines::new(Text::of(line), notation.clone());
            let words = lines.look_until(|_| false);
            let could = |words: Vec<Token>| prose::could_be_jump(&words, notation, Context::Remark);
            words.ok().flatten().is_none_or(could)
        })
    }
}

impl<R: Read> Lines<R> {
    pub(super) fn new(text: Text<R>, notation: Notation) -> Lines<R> {
        Lines {
            tokens: Tokens::new(text, notation),
            last: None,
            vacancy: None,
            context: Context::Title,
            has_prose: false,
            line_start: true,
            owed: None,
            stray: None,
            drawing: (None, 0),
        }
    }
}

impl<R: Read + ?Sized> Lines<R> {
    pub(super) fn next(&mut self) -> Result<Item, ReadError> {
        if let Some(last) = self.last.take() {
            self.last = self.tokens.continue_move(last)?;
        } else if self.line_start && self.skip_drawn_row()? {
            return self.end_line();
        }
        while self.last.is_none() {
            if self.tokens.peek(0)?.kind.ends_line() {
                return self.end_line();
            } else if self.starts_move()? {
                self.begin_move()?;
                self.last = Some(self.tokens.start_move()?);
            }
            self.line_start = false;
        }
        Ok(self.last.map_or(Item::End, |last| Item::Jump(last.jump)))
    }

    /// Notes that a move is about to be read, here or by the caller.
    pub(super) fn begin_move(&mut self) -> Result<(), ReadError> {
        self.owed = None;
        if self.context == Context::Title {
            self.context = Context::Remark;
        }
        self.end_drawing()?;
        self.stray.take().map_or(Ok(()), |word| Err(word.instead_of(A_MOVE)))
    }

    fn end_line(&mut self) -> Result<Item, ReadError> {
        if let Some(place) = self.owed {
            return Err(place.error(ReadErrorKind::UnclearJump));
        }
        self.line_start = true;
        match self.tokens.next()?.kind {
            Kind::End => self.end_drawing().map(|()| Item::End),
            _ => Ok(Item::Line),
        }
    }

    /// Says whether a move starts here, and otherwise passes over something that is not one.
    fn starts_move(&mut self) -> Result<bool, ReadError> {
        let is_plain_move = self.tokens.peek(0)?.kind.is_hole()
            && self.tokens.peek(1)?.kind.is_link()
            && self.tokens.peek(2)?.kind.is_hole();
        let is_separator = matches!(self.tokens.peek(0)?.kind, Kind::Mark(',' | ';'));
        if !is_plain_move && !is_separator && self.skip_prose()? {
            return Ok(false);
        }
        if self.line_start && self.tokens.skip_lead_in()? {
            return Ok(false);
        }
        let token = self.tokens.peek(0)?.clone();
        if token.kind.is_hole() && self.context == Context::Title {
            self.tokens.refuse_pairs()?;
        }
        let notation = &self.tokens.notation;
        match &token.kind {
            Kind::Number(..) => return self.tokens.skip_label().map(|skipped| !skipped),
            &Kind::Pair(from, to) if notation.pair_order().is_none() => {
                let next = self.tokens.past(1, Kind::is_filler)?;
                let next = &self.tokens.peek(next)?.kind;
                if !next.is_link() && words::way(next).is_none() {
                    let ends =
                        [from, to].map(|number| Kind::Number(number, (10..100).contains(&number)));
                    self.tokens.expand(joined(ends))?;
                }
                return Ok(true);
            }
            Kind::Name(_) | Kind::Pair(..) | Kind::To | Kind::Over => return Ok(true),
            Kind::Word(word) => {
                let holes = notation.spelled(word);
                let is_near_move = words::spells_move(word, notation);
                if is_near_move && !notation.has_letters() && !words::spells_jumps(word, notation) {
                    return Err(token.place.error(ReadErrorKind::UnclearLetters));
                }
                let is_move =
                    is_near_move || (word.len() == 1 && self.tokens.peek(1)?.kind.is_link());
                let holes = holes.filter(|_| is_move).ok_or_else(|| token.instead_of(A_MOVE))?;
                self.tokens.expand(joined(holes.into_iter().map(Kind::Name)))?;
                self.context = Context::AfterLetters;
                return Ok(true);
            }
            Kind::From => {
                self.tokens.drop(1)?;
                return self.tokens.skip_after_keyword().map(|()| false);
            }
            Kind::Vacate if self.context == Context::Title && self.vacancy.is_none() => {
                self.tokens.drop(1)?;
                self.tokens.skip_after_keyword()?;
                self.vacancy = Some(self.tokens.next()?.hole(&self.tokens.notation)?);
                self.owed = None;
                return self.tokens.accept(&Kind::Mark(':')).map(|_| false);
            }
            Kind::Vacate => return Err(token.instead_of("only one solution")),
            Kind::Mark(',' | ';' | '/' | '|' | '.' | '!' | '(' | ')' | '[' | ']' | '{' | '}') => {}
            // A bullet. With no space after it, a dash might carry on the line before.
            Kind::Dash | Kind::Mark('*' | '•')
                if self.line_start && self.tokens.peek(1)?.spaced => {}
            other if other.is_filler() => {}
            _ => return Err(token.instead_of(A_MOVE)),
        }
        self.tokens.drop(1).map(|()| false)
    }

    /// Passes over the rest of the line, a heading up to its colon or a note in brackets, if it
    /// cannot be a jump. If the line could be one, a jump must come of it.
    fn skip_prose(&mut self) -> Result<bool, ReadError> {
        let (notation, context) = (self.tokens.notation.clone(), self.context);
        let could_be_jump = |words: &[Token]| prose::could_be_jump(words, &notation, context);
        let is_prose = |words: &Vec<Token>| !words.is_empty() && prose::is_prose(words, &notation);
        if self.owed.is_none()
            && let Some(line) = self.look_until(|kind| *kind == Kind::Vacate)?
        {
            if could_be_jump(&line) {
                self.owed = Some(line[0].place);
            } else if is_prose(&line) {
                let mut unknown = line.iter().filter(|token| matches!(token.kind, Kind::Word(_)));
                if context != Context::Title && line.iter().all(|t| t.kind != Kind::Mark(':')) {
                    let is_stray = line.len() < 3 && line[0].kind != Kind::Mark('(');
                    self.stray = self.stray.take().or(unknown.next().filter(|_| is_stray).cloned());
                }
                self.has_prose |= line.iter().any(|token| !matches!(token.kind, Kind::Mark(_)));
                return self.tokens.drop(line.len()).map(|()| true);
            }
        }
        let end = if self.tokens.peek(0)?.kind == Kind::Mark('(') { ')' } else { ':' };
        let words = self.look_until(|kind| *kind == Kind::Mark(end) || *kind == Kind::Vacate)?;
        let is_label = |words: &[Token]| {
            let mut meant = words.iter().rev().filter(|token| !token.kind.is_filler());
            meant.next().is_some_and(|last| matches!(last.kind, Kind::From | Kind::To | Kind::Over))
        };
        match words.filter(|words| is_prose(words) && !could_be_jump(words) && !is_label(words)) {
            Some(words) if self.tokens.peek(words.len())?.kind == Kind::Mark(end) => {
                self.has_prose = true;
                self.tokens.drop(words.len() + 1).map(|()| true)
            }
            _ => Ok(false),
        }
    }

    /// Passes over a row of a drawn board, if this line is one.
    fn skip_drawn_row(&mut self) -> Result<bool, ReadError> {
        let Tokens { text, notation, .. } = &mut self.tokens;
        let (place, line) = (text.place(), text.look_line(LONGEST_ROW)?);
        let is_hole = |symbol: &char| {
            matches!(symbol, '0' | '1') || (*symbol == 'x' && notation.spelled("x").is_some())
        };
        let (length, has_holes) = (line.len(), line.iter().any(is_hole));
        let Some(count) = prose::drawn_symbols(line, notation).filter(|_| length < LONGEST_ROW)
        else {
            return Ok(false);
        };
        text.advance(length);
        self.has_prose = true;
        self.drawing = (self.drawing.0.or(has_holes.then_some(place)), self.drawing.1 + count);
        Ok(true)
    }

    /// Symbols that are too few to be the board may have been meant as holes.
    fn end_drawing(&mut self) -> Result<(), ReadError> {
        match std::mem::take(&mut self.drawing) {
            (Some(place), symbols) if symbols < self.tokens.notation.board().hole_count() => {
                Err(place.expected("a move or a whole board", "a few symbols"))
            }
            _ => Ok(()),
        }
    }

    /// The tokens before the end of the line or the first that `is_end`, unless they are too many.
    fn look_until(
        &mut self,
        is_end: impl Fn(&Kind) -> bool,
    ) -> Result<Option<Vec<Token>>, ReadError> {
        let mut seen: Vec<Token> = Vec::new();
        while seen.len() <= LONGEST_PROSE {
            match self.tokens.peek(seen.len())? {
                token if token.kind.ends_line() || is_end(&token.kind) => return Ok(Some(seen)),
                token => seen.push(token.clone()),
            }
        }
        Ok(None)
    }
}

/// The tokens of a move through these holes.
fn joined(holes: impl IntoIterator<Item = Kind>) -> Vec<Kind> {
    Itertools::intersperse(holes.into_iter(), Kind::Dash).collect()
}
