//! Characters to the words and marks of a solution.

use std::collections::VecDeque;
use std::io::Read;

use super::kind::Kind;
use super::words;
use crate::board::hole::parse_digits;
use crate::read::error::{MAX_TOKEN, Place, ReadError, ReadErrorKind, describe};
use crate::read::text::Text;
use crate::text::excerpt::excerpt;
use crate::{Hole, Notation};

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) place: Place,
    /// Whether there is space before it.
    pub(super) spaced: bool,
}

impl Token {
    /// The error for finding this where something else was `expected`.
    pub(super) fn instead_of(&self, expected: &'static str) -> ReadError {
        let found = match &self.kind {
            Kind::Name(hole) => hole.to_string(),
            Kind::Number(number, _) => number.to_string(),
            Kind::Pair(first, second) => format!("({first}, {second})"),
            Kind::Dash => "a dash".to_owned(),
            Kind::From => "\"from\"".to_owned(),
            Kind::To => "\"to\"".to_owned(),
            Kind::Over => "\"over\"".to_owned(),
            Kind::Vacate => "\"vacate\"".to_owned(),
            Kind::Filler(word) => format!("{word:?}"),
            Kind::Word(word) => format!("{:?}", excerpt(word)),
            Kind::Mark(symbol) => describe(*symbol),
            Kind::End => "the end of the text".to_owned(),
        };
        self.place.expected(expected, found)
    }
}

/// A stream of tokens, without comments, that can be looked into as far as the end of the line.
pub(super) struct Tokens<R: ?Sized> {
    pub(super) notation: Notation,
    /// Whether every hole so far could have been written as two digits.
    pub(super) may_be_digits: bool,
    ahead: VecDeque<Token>,
    word: String,
    pub(super) text: Text<R>,
}

impl<R: Read> Tokens<R> {
    pub(super) fn new(text: Text<R>, notation: Notation) -> Tokens<R> {
        Tokens { text, notation, may_be_digits: true, ahead: VecDeque::new(), word: String::new() }
    }
}

impl<R: Read + ?Sized> Tokens<R> {
    #[inline]
    pub(super) fn next(&mut self) -> Result<Token, ReadError> {
        self.ahead.pop_front().map_or_else(|| self.scan(), Ok)
    }

    /// The token `distance` after the next one, or the end of the line if that comes first.
    #[inline]
    pub(super) fn peek(&mut self, distance: usize) -> Result<&Token, ReadError> {
        while self.ahead.len() <= distance {
            if self.ahead.back().is_some_and(|last| last.kind.ends_line()) {
                return Ok(&self.ahead[self.ahead.len() - 1]);
            }
            let token = self.scan()?;
            self.ahead.push_back(token);
        }
        Ok(&self.ahead[distance])
    }

    /// The distance of the first token from `start` on that is not `passed`, looking only so far.
    pub(super) fn past(
        &mut self,
        start: usize,
        passed: impl Fn(&Kind) -> bool,
    ) -> Result<usize, ReadError> {
        const FARTHEST: usize = 12;
        let mut distance = start;
        while distance < start + FARTHEST && passed(&self.peek(distance)?.kind) {
            distance += 1;
        }
        Ok(distance)
    }

    pub(super) fn drop(&mut self, count: usize) -> Result<(), ReadError> {
        (0..count).try_for_each(|_| self.next().map(drop))
    }

    /// Puts these in the place of the next token.
    pub(super) fn expand(&mut self, kinds: Vec<Kind>) -> Result<(), ReadError> {
        let Token { place, spaced, .. } = self.next()?;
        for kind in kinds.into_iter().rev() {
            self.ahead.push_front(Token { kind, place, spaced });
        }
        Ok(())
    }

    /// Whether none of the text has become tokens that are still to be taken.
    #[inline]
    pub(super) fn is_drained(&self) -> bool {
        self.ahead.is_empty()
    }

    /// Takes the next token, if it is of this kind.
    pub(super) fn accept(&mut self, kind: &Kind) -> Result<bool, ReadError> {
        Ok(self.peek(0)?.kind == *kind && self.ahead.pop_front().is_some())
    }

    fn scan(&mut self) -> Result<Token, ReadError> {
        loop {
            // TeX's `~` is a space.
            let spaced = self.text.skip(|c| (c.is_whitespace() && c != '\n') || c == '~')?;
            let place = self.text.place();
            let kind = match self.text.next()? {
                None => Kind::End,
                Some(first) if first.is_alphanumeric() => self.word(first, place)?,
                Some(first) if is_dash(first) => {
                    self.text.skip(is_dash)?;
                    Kind::Dash
                }
                Some(first @ ('(' | '[')) => self.bracketed_pair()?.unwrap_or(Kind::Mark(first)),
                Some(first) if self.skip_aside(first)? => continue,
                Some(other) => Kind::Mark(other),
            };
            return Ok(Token { kind, place, spaced });
        }
    }

    /// Passes over a comment, a TeX command such as `\newline`, or the sign in `#4`, if `first`
    /// starts one.
    fn skip_aside(&mut self, first: char) -> Result<bool, ReadError> {
        match first {
            '/' if self.text.peek()? != Some('/') => Ok(false),
            '#' if self.text.peek()?.is_some_and(|next| next.is_ascii_digit()) => Ok(true),
            '#' | '%' | '/' => self.text.skip(|c| c != '\n').map(|_| true),
            '\\' => self.text.skip(|c| c.is_ascii_alphabetic()),
            _ => Ok(false),
        }
    }

    /// After an opening bracket, takes two numbers and a closing one, if they follow.
    fn bracketed_pair(&mut self) -> Result<Option<Kind>, ReadError> {
        let line = self.text.look_line(LONGEST_PAIR)?;
        // Where two digits are a hole, `(42, 44)` is two holes.
        let digits = line.iter().skip_while(|&&c| c == ' ').take_while(|c| c.is_ascii_digit());
        if digits.count() == 2
            && self.notation.pair_order().is_some()
            && self.notation.fits_digits()
        {
            return Ok(None);
        }
        let pair = number_after(line, 0).and_then(|(first, end)| {
            let (second, end) = number_after(line, end)?;
            let close = end + line[end..].iter().position(|&symbol| symbol != ' ')?;
            matches!(line[close], ')' | ']').then_some((Kind::Pair(first, second), close + 1))
        });
        self.text.advance(pair.as_ref().map_or(0, |(_, length)| *length));
        Ok(pair.map(|(kind, _)| kind))
    }

    #[inline]
    fn word(&mut self, first: char, place: Place) -> Result<Kind, ReadError> {
        self.word.clear();
        self.word.push(first);
        while let Some(symbol) = self.text.next_if(char::is_alphanumeric)? {
            if self.text.place().column - place.column > MAX_TOKEN as u64 {
                return Err(place.error(ReadErrorKind::TokenTooLong));
            }
            self.word.push(symbol);
        }
        if let Some(hole) = Hole::from_name(self.word.as_bytes()) {
            return Ok(Kind::Name(hole));
        }
        let Some(number) = parse_digits(self.word.as_bytes()) else {
            return Ok(words::kind(&self.word));
        };
        // With coordinates, a pair needs no brackets.
        let two_digits = self.word.len() == 2;
        if self.notation.pair_order().is_some()
            && !(two_digits && self.notation.fits_digits())
            && let Some((second, length)) = number_after(self.text.look_line(LONGEST_PAIR)?, 0)
        {
            self.text.advance(length);
            return Ok(Kind::Pair(number, second));
        }
        Ok(Kind::Number(number, two_digits))
    }
}

const LONGEST_PAIR: usize = 24;

/// The number that follows `start`, after spaces and commas, and where it ends.
fn number_after(line: &[char], start: usize) -> Option<(u32, usize)> {
    let start = start + line[start..].iter().position(|c| !matches!(c, ' ' | '\t' | ',' | ';'))?;
    let digits: String = line[start..].iter().take_while(|c| c.is_alphanumeric()).collect();
    Some((parse_digits(digits.as_bytes())?, start + digits.len()))
}

/// Hyphens, dashes, the minus sign, and the parts of arrows.
#[inline]
fn is_dash(symbol: char) -> bool {
    matches!(symbol, '-' | '>' | '=' | '\u{2010}'..='\u{2015}' | '−' | '→' | '⇒' | '⟶' | '➔' | '➡')
}
