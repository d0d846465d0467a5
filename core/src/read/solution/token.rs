//! Characters to the words, numbers and marks of a solution.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(super) enum Kind {
    /// `c5`
    Name(Hole),
    Number(u32),
    /// `(4, 2)`, in a notation with coordinates.
    Pair(u32, u32),
    Word,
    /// A dash or an arrow.
    Dash,
    Mark,
    /// The end of a line or of the text, or the place where `printed` may take over.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) classes: Class,
    pub(super) place: Place,
    /// Whether there is space before it.
    pub(super) spaced: bool,
}

impl Token {
    /// Takes the next token that is not in a comment.
    pub(super) fn read(text: &mut AnyText<'_>, notation: &Notation) -> Result<Token> {
        let mut spaced = false;
        // Endless space gives empty marks, so that the moves before it are not kept waiting.
        for _ in 0..MAX_TOKEN {
            let place = text.place;
            match text.look(MAX_TOKEN + 1)? {
                ['#', '0'..='9', ..] => text.advance(1),
                ['#' | '%', ..] | ['/', '/', ..] => drop(text.skip(|symbol| symbol != '\n')?),
                // TeX's `~` before a word is a space.
                ['~', 'a'..='z', 'a'..='z', ..] => text.advance(1),
                &[symbol, ..] if symbol.is_whitespace() && symbol != '\n' => text.advance(1),
                ahead => {
                    let (kind, own, length) = scan(ahead, notation);
                    if length > MAX_TOKEN && kind != Kind::Dash {
                        return Err(place.error(ReadErrorKind::TokenTooLong));
                    }
                    (0..length).try_for_each(|_| text.next().map(drop))?;
                    let classes = if kind >= Kind::Word { classes(&own) } else { 0 };
                    if kind != Kind::Mark || !own.starts_with('\\') {
                        return Ok(Token { kind, text: own, classes, place, spaced });
                    }
                }
            }
            spaced = true;
        }
        let (place, classes) = (text.place, FILLER);
        Ok(Token { kind: Kind::Mark, text: String::new(), classes, place, spaced })
    }

    pub(super) fn is(&self, classes: Class) -> bool {
        self.classes & classes != 0
    }

    /// Whether this has the form of a hole.
    pub(super) fn is_value(&self) -> bool {
        matches!(self.kind, Kind::Name(_) | Kind::Number(_) | Kind::Pair(..))
    }

    /// Whether this is a word that the grammar has no use for.
    pub(super) fn is_prose(&self) -> bool {
        self.kind == Kind::Word && self.classes & !(REFERENCE | DENIAL | PART | SECTION) == 0
    }

    /// If this spells a move in Wolstenholme's letters or nearly does, whether it is all jumps.
    pub(super) fn spells(&self, notation: &Notation) -> Option<bool> {
        self.is_prose().then(|| spells_jumps(&self.text, notation)).flatten()
    }

    pub(super) fn is_tight_dash(&self) -> bool {
        self.kind == Kind::Dash && !self.spaced
    }

    /// The hole of the board that this names.
    pub(super) fn hole(&self, notation: &Notation) -> Result<Hole> {
        let (place, is_two) = (self.place, self.text.len() == 2);
        let point = match (self.kind, notation.pair_order()) {
            (Kind::Name(hole), _) => hole,
            (Kind::Number(n), None) => notation.numbered(n as usize).map_err(|e| place.error(e))?,
            (Kind::Number(digits), Some(order)) if is_two && notation.fits_digits() => {
                order.point(digits / 10, digits % 10)
            }
            (Kind::Number(_), Some(_)) => return Err(self.instead_of("a pair of coordinates")),
            (Kind::Pair(first, second), Some(order)) => order.point(first, second),
            _ => return Err(self.instead_of("a hole, such as c5 or 13")),
        };
        notation.board().require(point).map(|_| point).map_err(|error| self.place.error(error))
    }

    /// The error for finding this where something else was `expected`.
    pub(super) fn instead_of(&self, expected: &'static str) -> ReadError {
        let found = match (self.kind, self.text.chars().next()) {
            (_, None) => "the end of the text".to_owned(),
            (Kind::Mark | Kind::End, Some(symbol)) => describe(symbol),
            _ if self.is_value() => self.text.clone(),
            _ => format!("{:?}", excerpt(&self.text)),
        };
        self.place.expected(expected, found)
    }
}

/// The kind and the text of the token that starts here, and how many characters it takes.
fn scan(ahead: &[char], notation: &Notation) -> (Kind, String, usize) {
    let first = run(&ahead[..ahead.len().min(1)], |_| true).pop();
    let Some(first) = first else { return (Kind::End, String::new(), 0) };
    if let Some((kind, length)) = notation.pair_order().and_then(|_| pair(ahead, notation)) {
        return (kind, String::from_iter(&ahead[..length]), length);
    }
    let (kind, text) = match first {
        '\n' => (Kind::End, first.into()),
        // A TeX command is passed over, unless it is an arrow.
        '\\' => match format!("\\{}", run(&ahead[1..], char::is_alphabetic)) {
            name if name.ends_with("to") || name.ends_with("ightarrow") => (Kind::Dash, name),
            name => (Kind::Mark, name),
        },
        _ if is_dash(first) => (Kind::Dash, run(ahead, is_dash)),
        _ if first.is_alphanumeric() => (Kind::Word, run(ahead, char::is_alphanumeric)),
        _ => (Kind::Mark, first.into()),
    };
    let (text, length) = match ahead {
        // TeX writes a1 as `a_1` or `a_{1}`.
        ['a'..='z', '_', '0'..='9', ..] | ['a'..='z', '_', '{', '0'..='9', ..] => {
            let start = 2 + usize::from(ahead[2] == '{');
            let row = run(&ahead[start..], |symbol| symbol.is_ascii_digit());
            (text + &row, start + row.len())
        }
        _ => (text.clone(), text.chars().count()),
    };
    // `T5` names a board, and `A120422` a sequence.
    let is_other_name = first == 'T' || length > 4;
    let name = Hole::from_name(text.as_bytes());
    let name = name.filter(|&hole| !is_other_name || notation.board().contains(hole));
    let number = parse_digits(text.as_bytes()).map(Kind::Number);
    (name.map(Kind::Name).or(number).unwrap_or(kind), text, length)
}

/// The characters that belong to one token, with ASCII for those of full width.
pub(super) fn run(ahead: &[char], belongs: fn(char) -> bool) -> String {
    let narrow = ahead.iter().map(|&symbol| match symbol {
        '！'..='～' => char::from((symbol as u32 - '！' as u32) as u8 + b'!'),
        _ => symbol,
    });
    narrow.take_while(|&symbol| belongs(symbol)).collect()
}

/// Two coordinates, with or without brackets, and how many characters they take.
fn pair(ahead: &[char], notation: &Notation) -> Option<(Kind, usize)> {
    let is_bracketed = matches!(ahead[0], '(' | '[');
    let (mut numbers, mut end) = ([0; 2], usize::from(is_bracketed));
    for number in &mut numbers {
        end += run(&ahead[end..], |symbol| " \t,;".contains(symbol)).len().min(4 * end);
        let digits = run(&ahead[end..], char::is_alphanumeric);
        let is_hole = digits.len() == 2 && notation.fits_digits();
        *number = parse_digits(digits.as_bytes()).filter(|_| !is_hole)?;
        end += digits.len();
    }
    if is_bracketed {
        end += run(&ahead[end..], |symbol| symbol == ' ').len() + 1;
        ahead.get(end - 1).filter(|close| matches!(close, ')' | ']'))?;
    }
    Some((Kind::Pair(numbers[0], numbers[1]), end))
}

/// Hyphens, dashes, the minus sign, and the parts of arrows.
fn is_dash(symbol: char) -> bool {
    matches!(symbol, '-' | '>' | '=' | '\u{2010}'..='\u{2015}') || "−→⇒⟶➔➜➡»".contains(symbol)
}
