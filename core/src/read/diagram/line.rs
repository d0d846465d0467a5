//! A line of a diagram, whose characters keep their places while what surrounds them is removed.

use std::ops::Range;
use unicode_width::UnicodeWidthChar;

use super::*;

#[derive(Clone, Copy, Debug)]
pub(super) struct Glyph {
    pub(super) symbol: char,
    pub(super) place: Place,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line(pub(super) Vec<Glyph>);

/// Whether a character may be a peg, an empty hole or a gap.
pub(super) type IsSymbol<'a> = &'a dyn Fn(char) -> bool;

impl Line {
    pub(super) fn new((line, text): (u64, &str)) -> Line {
        let glyph = |(column, symbol)| Glyph { symbol, place: Place { line, column } };
        Line((1..).zip(text.chars()).map(glyph).collect())
    }

    pub(super) fn chars(&self) -> impl DoubleEndedIterator<Item = char> + Clone + '_ {
        self.0.iter().map(|glyph| glyph.symbol)
    }

    pub(super) fn text(&self) -> String {
        self.chars().collect()
    }

    pub(super) fn places(&self) -> impl Iterator<Item = Place> + '_ {
        self.0.iter().map(|glyph| glyph.place)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.chars().all(char::is_whitespace)
    }

    /// Each stretch that has no character which `parts` words, and where it is.
    pub(super) fn words(&self, parts: impl Fn(char) -> bool) -> Vec<(Range<usize>, String)> {
        let (mut words, mut start) = (Vec::new(), 0);
        for word in self.0.split(|glyph| parts(glyph.symbol)) {
            let text = word.iter().map(|glyph| glyph.symbol).collect();
            words.extend((!word.is_empty()).then_some((start..start + word.len(), text)));
            start += word.len() + 1;
        }
        words
    }

    /// Puts spaces of the same width in the place of these characters.
    pub(super) fn blank_out(&mut self, range: Range<usize>) {
        for glyph in &mut self.0[range] {
            glyph.symbol = if glyph.symbol.width() == Some(2) { WIDE_SPACE } else { ' ' };
        }
    }
}

pub(super) const WIDE_SPACE: char = '\u{3000}';
pub(super) const DELIMITERS: [char; 2] = [',', ';'];
pub(super) const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
pub(super) const BARS: [char; 5] = ['|', '│', '┃', '║', '¦'];
pub(super) const BRACKETS: [char; 6] = ['[', '{', '(', ']', '}', ')'];

pub(super) fn is_spacing(symbol: char) -> bool {
    symbol.is_whitespace() || DELIMITERS.contains(&symbol)
}

pub(super) fn parts_cells(c: char) -> bool {
    is_spacing(c) || BRACKETS.contains(&c) || QUOTES.contains(&c) || BARS.contains(&c)
}

/// Whether a word is in a list of words that are parted by spaces.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|each| each.eq_ignore_ascii_case(word))
}
