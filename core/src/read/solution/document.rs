//! A solution in JSON: a list of moves, an object that has one, or one move as an object.

use super::*;

/// The most values in one move, and the most that are checked of the object's other fields.
const MAX_VALUES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) enum Stage {
    Start,
    Fields,
    Moves,
    /// In the list of moves, after a string.
    AfterString,
    /// In a string that `printed` has begun, and the parser of JSON has not seen.
    InString,
}

pub(super) struct Document {
    events: Events,
    pub(super) stage: Stage,
    /// Whether this is an object that has given its list of moves.
    has_list: bool,
    /// The object's other fields: statements if it has a list, and otherwise the parts of a move.
    own: Vec<Field>,
}

impl Document {
    /// The JSON that starts here, if any does. A list of bare numbers on one line is left to the
    /// reader of text, which also knows Python's tuples.
    pub(super) fn at(ahead: &[char]) -> Option<Document> {
        let mut start = ahead.iter().filter(|symbol| !matches!(symbol, ' ' | '\t')).peekable();
        start.peek().filter(|first| matches!(first, '[' | '{'))?;
        let start: String = start.take(256).collect();
        let rest = start.trim_start_matches(['[', '\n']);
        let is_spread = start.contains("[\n[\n") && rest.starts_with(|c: char| c.is_ascii_digit());
        let is_json = is_spread || rest.trim_start_matches(['{', '\n']).starts_with('"');
        let (events, own) = (Events::new(), Vec::new());
        is_json.then_some(Document { events, stage: Stage::Start, has_list: false, own })
    }

    /// Reads one more field or move, and says whether the JSON goes on.
    pub(super) fn step(&mut self, text: &mut AnyText<'_>, parser: &mut Parser) -> Result<bool> {
        if self.stage == Stage::InString {
            (self.stage, parser.line.is_open) = (Stage::AfterString, true);
            let rest = self.events.rest_of_string(text)?;
            return parser.read_record(&rest, self.events.place).map(|()| true);
        } else if self.stage == Stage::Start && parser.last.is_none() {
            look_ahead(text, &mut parser.notation)?;
        }
        match (self.stage, self.events.next(text)?) {
            (Stage::Start, Event::Object) => self.stage = Stage::Fields,
            (Stage::Start, _) => self.stage = Stage::Moves,
            (Stage::Fields, Event::Key(key)) => self.read_field(&key, text, parser)?,
            (Stage::Fields, _) => return self.close(text, parser).map(|()| false),
            (_, Event::Close) if self.has_list => self.stage = Stage::Fields,
            (_, Event::Close) => return Ok(false),
            (_, first) => {
                let is_string = matches!(first, Event::Value(_));
                self.stage = if is_string { Stage::AfterString } else { Stage::Moves };
                self.read_move(first, text, parser)?;
            }
        }
        Ok(true)
    }

    fn read_field(&mut self, key: &str, text: &mut AnyText<'_>, parser: &mut Parser) -> Result<()> {
        let (value, place) = (self.events.next(text)?, self.events.place);
        let is_count = matches!(&value, Event::Value(count) if count.parse::<u64>().is_ok());
        if !matches!(key, "moves" | "solution") || is_count {
            let key = if key == "pegs" && value == Event::List { "peg list" } else { key };
            let most = MAX_VALUES
                .max(self.own.len() + usize::from(matches!(key, "board" | "first_number")));
            self.events.flatten(text, key, value, &mut self.own, most)?;
            let old = parser.notation.clone();
            follow(self.own.last(), &mut parser.notation)?;
            let late = place.expected("\"first_number\" once, before a long list", "it later");
            return if self.has_list && old != parser.notation { Err(late) } else { Ok(()) };
        } else if std::mem::replace(&mut self.has_list, true) {
            return Err(place.expected("one list of moves", "two"));
        }
        parser.read_statements(&std::mem::take(&mut self.own))?;
        self.stage = if value == Event::List { Stage::Moves } else { Stage::Fields };
        if value == Event::List { Ok(()) } else { self.read_move(value, text, parser) }
    }

    fn read_move(&mut self, first: Event, text: &mut AnyText<'_>, to: &mut Parser) -> Result<()> {
        let (place, mut fields) = (self.events.place, Vec::new());
        let name = if first == Event::Object { "" } else { "move" };
        self.events.flatten(text, name, first, &mut fields, MAX_VALUES)?;
        let too_long = || Err(place.expected("a move", "a list that is too long"));
        if fields.len() == MAX_VALUES { too_long() } else { to.read_fields(&fields, place) }
    }

    fn close(&mut self, text: &mut AnyText<'_>, parser: &mut Parser) -> Result<()> {
        match self.own.iter().find(|field| is_part(&field.name)) {
            _ if self.has_list => parser.read_statements(&self.own).and(self.events.finish(text)),
            Some(first) => parser.read_fields(&self.own, first.place),
            None => Err(Place::START.error(ReadErrorKind::NoMoves)),
        }
    }
}

/// Follows the settings in the beginning of an object, even those that come after its moves.
fn look_ahead(text: &mut AnyText<'_>, notation: &mut Notation) -> Result<()> {
    let (place, head) = (text.place, String::from_iter(text.look(HEAD)?));
    let text: &mut AnyText<'_> = &mut text::in_memory(&head, place);
    let (mut events, mut fields) = (Events::new(), Vec::new());
    // Any fault in the JSON is reported when it is read in earnest.
    let _ = events.next(text).and_then(|first| events.flatten(text, "", first, &mut fields, HEAD));
    fields.iter().try_for_each(|field| follow(Some(field), notation))
}

/// Follows a field that is `first_number`, and refuses one that names another board.
fn follow(field: Option<&Field>, notation: &mut Notation) -> Result<()> {
    match field.map(|field| (field.name.trim_start(), field)) {
        Some(("first_number", field)) => *notation = notation.with_numbers(field.is_zero()?),
        Some(("board", field)) if field.board().is_ok_and(|own| own != *notation.board()) => {
            return Err(field.place.error(ReadErrorKind::OtherBoard(field.board()?)));
        }
        _ => {}
    }
    Ok(())
}
