//! Bytes to characters: the one place that knows about encodings and line ends.

use std::io::{self, Read};

use super::error::{Place, ReadError, ReadErrorKind};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// UTF-16 shows itself by a byte-order mark, by a line end, by the zero bytes of its ASCII
    /// characters, or by being nothing but geometric shapes.
    fn detect(bytes: &[u8]) -> Encoding {
        let start = &bytes[..bytes.len().min(SNIFFED)];
        let pairs = start.as_chunks::<2>().0;
        type Sign<'a> = &'a dyn Fn(&[u16]) -> bool;
        let signs: [Sign<'_>; 4] = [
            &|units| units.first() == Some(&0xFEFF),
            &|units| units.iter().any(|unit| matches!(unit, 0x0A | 0x0D)),
            &|units| 2 * units.iter().filter(|&&unit| unit < 0x80).count() > units.len(),
            &|units| {
                let is_shape = |unit: &u16| *unit == 0x20 || (0x25A0..0x2700).contains(unit);
                units.len() > 1 && units.iter().all(is_shape) && str::from_utf8(start).is_err()
            },
        ];
        let orders: [fn([u8; 2]) -> u16; 2] = [u16::from_le_bytes, u16::from_be_bytes];
        let units = orders.map(|order| pairs.iter().copied().map(order).collect::<Vec<u16>>());
        let order = signs.iter().find_map(|sign| units.iter().position(|units| sign(units)));
        order.map_or(Encoding::Utf8, |index| Encoding::Utf16(orders[index]))
    }
}

/// How many bytes are enough to tell the encoding.
const SNIFFED: usize = 512;
const CHUNK: usize = 1 << 14;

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
    encoding: Option<Encoding>,
    /// Read, but not yet decoded.
    bytes: Vec<u8>,
    characters: Vec<char>,
    next: usize,
    after_return: bool,
    ended: bool,
    place: Place,
    source: R,
}

impl Text<io::Empty> {
    /// A text that is already in memory.
    pub(super) fn of(text: &str) -> Text<io::Empty> {
        let mut whole =
            Text { characters: text.chars().collect(), ended: true, ..Text::new(io::empty()) };
        Text::<dyn Read>::tidy(&mut whole, 0);
        whole
    }
}

impl<R: Read> Text<R> {
    pub(super) fn new(source: R) -> Text<R> {
        Text {
            source,
            encoding: None,
            bytes: Vec::new(),
            characters: Vec::new(),
            next: 0,
            after_return: false,
            ended: false,
            place: Place::START,
        }
    }
}

impl<R: Read + ?Sized> Text<R> {
    /// Where the next character is.
    pub(super) fn place(&self) -> Place {
        self.place
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<char>, ReadError> {
        if self.next == self.characters.len() {
            self.refill()?;
        }
        Ok(self.characters.get(self.next).copied())
    }

    /// Takes the next character, if it is `wanted`.
    #[inline]
    pub(super) fn next_if(
        &mut self,
        wanted: impl FnOnce(char) -> bool,
    ) -> Result<Option<char>, ReadError> {
        let taken = self.peek()?.filter(|&symbol| wanted(symbol));
        match taken {
            Some('\n') => self.place = Place { line: self.place.line + 1, column: 1 },
            Some(_) => self.place.column += 1,
            None => return Ok(None),
        }
        self.next += 1;
        Ok(taken)
    }

    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<char>, ReadError> {
        self.next_if(|_| true)
    }

    /// Passes over characters while they are `unwanted`, and says whether there were any.
    #[inline]
    pub(super) fn skip(&mut self, unwanted: impl Fn(char) -> bool) -> Result<bool, ReadError> {
        let start = self.place;
        while self.next_if(&unwanted)?.is_some() {}
        Ok(self.place != start)
    }

    /// The next characters, as far as they have been decoded.
    #[inline]
    pub(super) fn ready(&self) -> &[char] {
        &self.characters[self.next..]
    }

    /// The next `count` characters, or as many as there are.
    pub(super) fn look(&mut self, count: usize) -> Result<&[char], ReadError> {
        while self.ready().len() < count && !self.ended {
            self.refill()?;
        }
        Ok(&self.ready()[..count.min(self.ready().len())])
    }

    /// The rest of the line, or its first `most` characters.
    pub(super) fn look_line(&mut self, most: usize) -> Result<&[char], ReadError> {
        let mut length: usize = 0;
        while length < most && self.look(length + 1)?.get(length).is_some_and(|&c| c != '\n') {
            length += 1;
        }
        Ok(&self.ready()[..length])
    }

    /// Passes over some of the [ready](Text::ready) characters, none of which ends a line.
    #[inline]
    pub(super) fn advance(&mut self, count: usize) {
        self.next += count;
        self.place.column += count as u64;
    }

    /// Decodes at least one more character, unless the text is over.
    #[cold]
    fn refill(&mut self) -> Result<(), ReadError> {
        self.characters.drain(..std::mem::take(&mut self.next));
        let old = self.characters.len();
        while self.characters.len() == old && !self.ended {
            self.read_chunk().map_err(|error| {
                self.place
                    .error(ReadErrorKind::Io { kind: error.kind(), message: error.to_string() })
            })?;
            if self.encoding.is_some() || self.bytes.len() >= SNIFFED || self.ended {
                self.decode();
                self.tidy(old);
            }
        }
        Ok(())
    }

    fn read_chunk(&mut self) -> io::Result<()> {
        let mut chunk = [0; CHUNK];
        match self.source.read(&mut chunk) {
            Ok(0) => self.ended = true,
            Ok(count) => self.bytes.extend_from_slice(&chunk[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Decodes all but a character that the chunk's end has cut in two.
    fn decode(&mut self) {
        let mut kept: usize = 0;
        match *self.encoding.get_or_insert_with(|| Encoding::detect(&self.bytes)) {
            Encoding::Utf8 if self.bytes.is_ascii() => {
                self.characters.extend(self.bytes.iter().map(|&byte| char::from(byte)));
            }
            Encoding::Utf8 => {
                let mut invalid: &[u8] = &[];
                for chunk in self.bytes.utf8_chunks() {
                    self.characters.extend(invalid.iter().copied().map(windows_1252));
                    self.characters.extend(chunk.valid().chars());
                    invalid = chunk.invalid();
                }
                if self.ended {
                    self.characters.extend(invalid.iter().copied().map(windows_1252));
                } else {
                    kept = invalid.len();
                }
            }
            Encoding::Utf16(unit) => {
                let (pairs, odd) = self.bytes.as_chunks::<2>();
                let halved =
                    pairs.last().is_some_and(|&pair| (0xD800..0xDC00).contains(&unit(pair)));
                let units =
                    pairs[..pairs.len() - usize::from(halved)].iter().map(|&pair| unit(pair));
                let decoded = char::decode_utf16(units);
                self.characters
                    .extend(decoded.map(|each| each.unwrap_or(char::REPLACEMENT_CHARACTER)));
                kept = odd.len() + 2 * usize::from(halved);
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
