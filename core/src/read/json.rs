//! JSON as a stream of events, each with its place in the text.
//!
//! The parser is handed one token at a time, so that it never reads past the end of the JSON and
//! a caller may take text from under it between two values of a list.

use json_event_parser::{JsonEvent, LowLevelJsonParser};

use super::*;

/// The most bytes in one string, which has to be held whole.
const MAX_STRING: usize = 1 << 22;

/// The deepest nesting, which bounds the recursion of those who walk the events.
const MAX_DEPTH: usize = 64;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Event {
    /// A string, a number, `true` or `false`.
    Value(String),
    Null,
    Key(String),
    List,
    Object,
    /// The end of a list or an object.
    Close,
}

/// A string or a number. Its name is all the keys that lead to it, so that `row` in `from` is
/// `from row`, and the values of a list share one name.
pub(super) struct Field {
    pub(super) name: String,
    pub(super) value: String,
    pub(super) place: Place,
}

impl Field {
    pub(super) fn board(&self) -> Result<Board> {
        self.value.parse().map_err(|error| self.place.error(ReadErrorKind::Board(error)))
    }

    /// Whether the value of `first_number` says that holes count from 0.
    pub(super) fn is_zero(&self) -> Result<bool> {
        let is_zero = ["0", "1"].contains(&&*self.value).then(|| self.value == "0");
        is_zero.ok_or_else(|| self.place.expected("0 or 1", "another value"))
    }
}

pub(super) struct Events {
    parser: LowLevelJsonParser,
    token: String,
    /// Where the last event starts.
    pub(super) place: Place,
}

impl Events {
    pub(super) fn new() -> Events {
        let parser = LowLevelJsonParser::new().with_max_stack_size(MAX_DEPTH);
        Events { parser, token: String::new(), place: Place::START }
    }

    pub(super) fn next(&mut self, text: &mut AnyText<'_>) -> Result<Event> {
        loop {
            text.skip(char::is_whitespace)?;
            self.place = text.place;
            self.token.clear();
            let Some(first) = text.next()? else {
                return Err(self.place.expected("the rest of the JSON", "the end of the text"));
            };
            self.token.push(first);
            if first == '"' {
                self.take_rest(text)?;
            } else if is_bare(first) {
                self.take_rest(text)?;
                // Python writes these for numbers that JSON does not have.
                if ["NaN", "Infinity", "-Infinity"].contains(&&*self.token) {
                    self.token = format!("{:?}", self.token);
                }
                // This tells the parser that a number is over.
                self.token.push(' ');
            }
            let Some(event) = self.parse()? else { continue };
            return Ok(event);
        }
    }

    /// The rest of a string in a list, whose comma and start the caller has taken from the text.
    pub(super) fn rest_of_string(&mut self, text: &mut AnyText<'_>) -> Result<String> {
        self.place = text.place;
        self.token.replace_range(.., ",\"");
        self.take_rest(text)?;
        Ok(if let Some(Event::Value(rest)) = self.parse()? { rest } else { String::new() })
    }

    /// Reads the rest of the value that starts with `first`, and adds a field for each string,
    /// number and empty list in it, until there are `most`.
    pub(super) fn flatten(
        &mut self,
        text: &mut AnyText<'_>,
        name: &str,
        first: Event,
        fields: &mut Vec<Field>,
        most: usize,
    ) -> Result<()> {
        let (place, before) = (self.place, fields.len());
        let is_nested = matches!(first, Event::List | Event::Object);
        while let Some(event) = is_nested.then(|| self.next(text)) {
            match event? {
                Event::Close => break,
                Event::Key(key) => {
                    let value = self.next(text)?;
                    self.flatten(text, &excerpt(&format!("{name} {key}")), value, fields, most)?;
                }
                item => self.flatten(text, name, item, fields, most)?,
            }
        }
        if first != Event::Null && fields.len() == before && before < most {
            let value = if let Event::Value(value) = first { value } else { String::new() };
            fields.push(Field { name: excerpt(name), value, place });
        }
        Ok(())
    }

    /// Makes sure that nothing follows but the fence of a Markdown block.
    pub(super) fn finish(&self, text: &mut AnyText<'_>) -> Result<()> {
        let next = text.skip(|symbol| symbol.is_whitespace() || symbol == '`')?;
        next.map_or(Ok(()), |c| Err(text.place.expected("nothing after the JSON", describe(c))))
    }

    /// Takes the rest of the string or the bare value that the token has begun.
    fn take_rest(&mut self, text: &mut AnyText<'_>) -> Result<()> {
        let (is_string, mut escaped) = (self.token.ends_with('"'), false);
        while let Some(symbol) = text.next_if(|symbol| is_string || is_bare(symbol))? {
            self.token.push(symbol);
            if self.token.len() > MAX_STRING {
                let cause = format!("a value is over {MAX_STRING} bytes long");
                return Err(self.place.error(ReadErrorKind::Json(cause)));
            } else if symbol == '"' && !escaped {
                return Ok(());
            }
            escaped = !escaped && symbol == '\\';
        }
        if is_string { Err(text.place.expected("a closing quote", "the end")) } else { Ok(()) }
    }

    fn parse(&mut self) -> Result<Option<Event>> {
        let parsed = self.parser.parse_next(self.token.as_bytes(), false);
        let invalid = |cause: &str| self.place.error(ReadErrorKind::Json(cause.to_lowercase()));
        let event = match parsed.event {
            // Python and JavaScript allow a comma here, and it can mean nothing else.
            Some(Err(error)) if error.message().starts_with("Trailing commas") => {
                self.parser.parse_next(b"", false).event.and_then(Result::ok)
            }
            Some(Err(error)) => return Err(invalid(error.message())),
            _ if parsed.consumed_bytes < self.token.trim_end().len() => {
                return Err(invalid("a malformed value"));
            }
            event => event.and_then(Result::ok),
        };
        Ok(event.map(|event| match event {
            JsonEvent::String(value) | JsonEvent::Number(value) => Event::Value(value.into()),
            JsonEvent::Boolean(value) => Event::Value(value.to_string()),
            JsonEvent::Null => Event::Null,
            JsonEvent::ObjectKey(key) => Event::Key(key.into()),
            JsonEvent::StartArray => Event::List,
            JsonEvent::StartObject => Event::Object,
            JsonEvent::EndArray | JsonEvent::EndObject => Event::Close,
        }))
    }
}

/// Whether this may be part of a number, `true`, `false` or `null`.
fn is_bare(symbol: char) -> bool {
    symbol.is_alphanumeric() || matches!(symbol, '-' | '+' | '.')
}
