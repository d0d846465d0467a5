//! JSON as a stream of events, each with its place in the text.
//!
//! The parser is handed one token at a time, so that it never reads past the end of the JSON and
//! a caller may take text from under it between two values of a list.

use std::io::Read;

use json_event_parser::{JsonEvent, LowLevelJsonParser};

use super::error::{Place, ReadError, ReadErrorKind};
use super::text::Text;

/// The most bytes in one string, which has to be held whole.
pub(super) const MAX_STRING: usize = 1 << 22;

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

    pub(super) fn next<R: Read + ?Sized>(
        &mut self,
        text: &mut Text<R>,
    ) -> Result<Event, ReadError> {
        loop {
            text.skip(char::is_whitespace)?;
            self.place = text.place();
            self.token.clear();
            let Some(first) = text.next()? else {
                return Err(self.place.expected("the rest of the JSON", "the end of the text"));
            };
            self.token.push(first);
            if first == '"' {
                self.take_string(text)?;
            } else if is_bare(first) {
                while let Some(symbol) = text.next_if(is_bare)? {
                    self.push(symbol)?;
                }
                // This tells the parser that a number is over.
                self.token.push(' ');
            }
            if let Some(event) = self.parse()? {
                return Ok(event);
            }
        }
    }

    /// The rest of a string in a list, whose comma and start the caller has taken from the text.
    pub(super) fn rest_of_string<R: Read + ?Sized>(
        &mut self,
        text: &mut Text<R>,
    ) -> Result<String, ReadError> {
        self.place = text.place();
        self.token.replace_range(.., ",\"");
        self.take_string(text)?;
        match self.parse()? {
            Some(Event::Value(rest)) => Ok(rest),
            _ => Err(self.place.expected("the end of the string", "something else")),
        }
    }

    /// Passes over the rest of the value that starts with this event.
    pub(super) fn skip<R: Read + ?Sized>(
        &mut self,
        text: &mut Text<R>,
        first: &Event,
    ) -> Result<(), ReadError> {
        let mut depth = usize::from(matches!(first, Event::List | Event::Object));
        while depth > 0 {
            match self.next(text)? {
                Event::List | Event::Object => depth += 1,
                Event::Close => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads a value, or a list of at most `most`, as holes are written.
    pub(super) fn values<R: Read + ?Sized>(
        &mut self,
        text: &mut Text<R>,
        first: Event,
        most: usize,
    ) -> Result<Vec<(Place, String)>, ReadError> {
        let is_list = first == Event::List;
        let (mut event, mut values) = (if is_list { self.next(text)? } else { first }, Vec::new());
        loop {
            match event {
                Event::Value(value) if values.len() < most => values.push((self.place, value)),
                Event::Value(_) => return Err(self.place.expected("the end of the list", "more")),
                Event::Close | Event::Null => return Ok(values),
                _ => return Err(self.place.expected("a hole", "a list or an object")),
            }
            event = if is_list { self.next(text)? } else { Event::Close };
        }
    }

    /// Whether the value of `first_number` says that holes count from 0.
    pub(super) fn is_zero_based(&self, value: &Event) -> Result<bool, ReadError> {
        match value {
            Event::Value(number) if number == "0" || number == "1" => Ok(number == "0"),
            _ => Err(self.place.expected("0 or 1", "another value")),
        }
    }

    fn take_string<R: Read + ?Sized>(&mut self, text: &mut Text<R>) -> Result<(), ReadError> {
        let mut escaped = false;
        while let Some(symbol) = text.next()? {
            self.push(symbol)?;
            if symbol == '"' && !escaped {
                return Ok(());
            }
            escaped = !escaped && symbol == '\\';
        }
        Err(text.place().expected("the end of the string", "the end of the text"))
    }

    fn push(&mut self, symbol: char) -> Result<(), ReadError> {
        self.token.push(symbol);
        let too_long = || ReadErrorKind::Json(format!("a value is over {MAX_STRING} bytes long"));
        if self.token.len() > MAX_STRING { Err(self.place.error(too_long())) } else { Ok(()) }
    }

    fn parse(&mut self) -> Result<Option<Event>, ReadError> {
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
