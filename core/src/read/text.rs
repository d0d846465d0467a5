//! Bytes to characters: the one place that knows about encodings and line ends.

use std::io::{self, Read};

use super::*;

/// How two bytes make a unit of UTF-16.
type ByteOrder = fn([u8; 2]) -> u16;

/// UTF-16 shows itself by a byte-order mark, by a line end, by the zero bytes of its ASCII
/// characters, or by being nothing but geometric shapes. The first of these signs decides.
fn detect_utf16(bytes: &[u8]) -> Option<ByteOrder> {
    let start = &bytes[..bytes.len().min(512)];
    let orders: [ByteOrder; 2] = [u16::from_le_bytes, u16::from_be_bytes];
    let signs = orders.map(|order| {
        let units = || start.as_chunks::<2>().0.iter().copied().map(order);
        let are_shapes = units().all(|unit| matches!(unit, 0x20 | 0x25A0..0x2700));
        [
            units().next() == Some(0xFEFF),
            units().any(|unit| matches!(unit, 0x0A | 0x0D)),
            2 * units().filter(|&unit| unit < 0x80).count() > units().len(),
            units().len() > 1 && are_shapes && str::from_utf8(start).is_err(),
        ]
    });
    (0..4).find_map(|sign| signs.iter().position(|signs| signs[sign])).map(|index| orders[index])
}

const CHUNK: u64 = 1 << 14;

/// The character that a byte stands for in Windows-1252, which is Latin-1 but for 32 of them.
fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{FFFD}‚ƒ„…†‡ˆ‰Š‹Œ\u{FFFD}Ž\u{FFFD}\u{FFFD}‘’“”•–—˜™š›œ\u{FFFD}žŸ";
    let own = byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into()));
    own.unwrap_or(char::from(byte))
}

/// A stream of characters, in constant memory. Every line end is `\n`, invisible marks are gone,
/// and a byte that is not UTF-8 is taken for Windows-1252.
///
/// The source is the last field, here and in each reader that holds a text. So any of them can be
/// borrowed as one that reads from `dyn Read`, and their code is compiled for that source alone.
pub(super) struct Text<R: ?Sized> {
    /// Known once some bytes have been read.
    utf16: Option<Option<ByteOrder>>,
    /// Read, but not yet decoded.
    bytes: Vec<u8>,
    characters: Vec<char>,
    next: usize,
    after_return: bool,
    ended: bool,
    /// Where the next character is.
    pub(super) place: Place,
    source: R,
}

pub(super) type AnyText<'a> = Text<dyn Read + 'a>;

impl<R> Text<R> {
    pub(super) fn new(source: R) -> Text<R> {
        let (utf16, bytes, characters, place) = (None, Vec::new(), Vec::new(), Place::START);
        let (next, after_return, ended) = (0, false, false);
        Text { utf16, bytes, characters, next, after_return, ended, place, source }
    }
}

/// A text that is already in memory, and starts at this place.
pub(super) fn in_memory(text: &str, place: Place) -> Text<io::Empty> {
    let characters = text.chars().collect();
    let mut whole = Text { characters, ended: true, place, ..Text::new(io::empty()) };
    AnyText::tidy(&mut whole, 0);
    whole
}

impl AnyText<'_> {
    /// Takes the next character, if it is `wanted`.
    pub(super) fn next_if(&mut self, wanted: impl FnOnce(char) -> bool) -> Result<Option<char>> {
        let taken = self.look(1)?.first().copied().filter(|&symbol| wanted(symbol));
        match taken {
            Some('\n') => self.place = Place { line: self.place.line + 1, column: 1 },
            Some(_) => self.place.column += 1,
            None => return Ok(None),
        }
        self.next += 1;
        Ok(taken)
    }

    pub(super) fn next(&mut self) -> Result<Option<char>> {
        self.next_if(|_| true)
    }

    /// Passes over characters while they are `unwanted`, and gives the next one.
    pub(super) fn skip(&mut self, unwanted: impl Fn(char) -> bool) -> Result<Option<char>> {
        while self.next_if(&unwanted)?.is_some() {}
        Ok(self.ready().first().copied())
    }

    /// The next characters, as far as they have been decoded.
    #[inline]
    pub(super) fn ready(&self) -> &[char] {
        &self.characters[self.next..]
    }

    /// The next `count` characters, or as many as there are.
    pub(super) fn look(&mut self, count: usize) -> Result<&[char]> {
        while self.ready().len() < count && !self.ended {
            self.refill()?;
        }
        Ok(&self.ready()[..count.min(self.ready().len())])
    }

    /// Passes over some of the [ready](Text::ready) characters, none of which ends a line.
    #[inline]
    pub(super) fn advance(&mut self, count: usize) {
        self.next += count;
        self.place.column += count as u64;
    }

    #[cold]
    fn refill(&mut self) -> Result<()> {
        self.characters.drain(..std::mem::take(&mut self.next));
        let read = (&mut self.source).take(CHUNK).read_to_end(&mut self.bytes);
        let failure = |e: io::Error| ReadErrorKind::Io { kind: e.kind(), message: e.to_string() };
        let count = read.map_err(|error| self.place.error(failure(error)))?;
        let old = self.characters.len();
        self.ended = (count as u64) < CHUNK;
        self.decode();
        self.tidy(old);
        Ok(())
    }

    /// Decodes all but a character that the chunk's end has cut in two.
    fn decode(&mut self) {
        let mut kept: usize = 0;
        match *self.utf16.get_or_insert_with(|| detect_utf16(&self.bytes)) {
            None if self.bytes.is_ascii() => {
                self.characters.extend(self.bytes.iter().map(|&byte| char::from(byte)));
            }
            None => {
                let mut invalid: &[u8] = &[];
                for chunk in self.bytes.utf8_chunks() {
                    self.characters.extend(invalid.iter().copied().map(windows_1252));
                    self.characters.extend(chunk.valid().chars());
                    invalid = chunk.invalid();
                }
                kept = if self.ended { 0 } else { invalid.len() };
                self.characters.extend(invalid[kept..].iter().copied().map(windows_1252));
            }
            Some(unit) => {
                let (pairs, odd) = self.bytes.as_chunks::<2>();
                let is_cut = pairs.last().is_some_and(|&two| matches!(unit(two), 0xD800..0xDC00));
                let units = pairs[..pairs.len() - usize::from(is_cut)].iter().copied().map(unit);
                let decoded = char::decode_utf16(units).map(|each| each.unwrap_or('\u{FFFD}'));
                self.characters.extend(decoded);
                kept = odd.len() + 2 * usize::from(is_cut);
            }
        }
        self.bytes.drain(..self.bytes.len() - kept);
        self.characters.extend((self.ended && kept > 0).then_some(char::REPLACEMENT_CHARACTER));
    }

    /// Tidies the characters from `start` on.
    fn tidy(&mut self, start: usize) {
        let is_plain = |&symbol: &char| symbol == '\n' || (' '..='~').contains(&symbol);
        if !self.after_return && self.characters[start..].iter().all(is_plain) {
            return;
        }
        for symbol in self.characters.split_off(start) {
            let after_return = std::mem::replace(&mut self.after_return, symbol == '\r');
            match symbol {
                '\n' if after_return => {}
                '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => self.characters.push('\n'),
                // A byte-order mark, a zero-width space, the end-of-file mark of DOS, and the
                // selectors that make a shape an emoji or not.
                '\u{FEFF}' | '\u{200B}' | '\u{1A}' | '\u{FE0E}' | '\u{FE0F}' => {}
                _ => self.characters.push(symbol),
            }
        }
    }
}
