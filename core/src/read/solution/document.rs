//! A solution in JSON: a list of moves, an object that has one, or one move as an object.

use std::collections::VecDeque;
use std::io::Read;

use super::lines::Lines;
use super::printed;
use super::record::{Part, Record, Role, role};
use crate::read::error::{Place, ReadError, ReadErrorKind};
use crate::read::json::{Event, Events, MAX_STRING};
use crate::read::text::Text;
use crate::{Board, Hole, Jump, Notation};

/// How much of a list of moves is held back in case `first_number` comes after it, in bytes.
const MAX_HELD: usize = 1 << 20;

/// The most fields in one move.
const MAX_FIELDS: usize = 256;

pub(super) type Jumps = VecDeque<Result<Jump, ReadError>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    Fields,
    Moves,
    /// In the list of moves, after a string.
    AfterString,
    /// In a string that the parser has not seen, after this jump.
    InString(Jump),
    Done,
}

pub(super) struct Document {
    events: Events,
    stage: Stage,
    notation: Notation,
    is_object: bool,
    /// Whether the object has given its list of moves.
    pub(super) has_list: bool,
    /// The object's other fields, in case it is itself a move.
    own: Record,
    vacancy: Option<(Place, String)>,
    /// Moves whose numbers wait for `first_number`, and their size. `None` once none wait.
    held: Option<(Vec<Record>, usize)>,
    /// Whether numbers have been read without waiting any longer.
    assumed_numbering: bool,
}

impl Document {
    /// Whether JSON starts here. A list of bare numbers on one line is left to the reader of text,
    /// which also knows Python's tuples.
    pub(super) fn starts<R: Read + ?Sized>(text: &mut Text<R>) -> Result<bool, ReadError> {
        let first = text.look_line(80)?.iter().find(|symbol| !symbol.is_whitespace());
        if !matches!(first, Some('[' | '{')) {
            return Ok(false);
        }
        let start: String = text.look(256)?.iter().filter(|c| !matches!(c, ' ' | '\t')).collect();
        let rest = start.trim_start_matches(['[', '\n']);
        let is_spread = start.contains("[\n[\n") && rest.starts_with(|c: char| c.is_ascii_digit());
        Ok(is_spread || rest.trim_start_matches(['{', '\n']).starts_with('"'))
    }

    pub(super) fn new(notation: &Notation, place: Place) -> Document {
        Document {
            events: Events::new(),
            stage: Stage::Start,
            notation: notation.clone(),
            is_object: false,
            has_list: false,
            own: Record { place, fields: Vec::new() },
            vacancy: None,
            held: Some((Vec::new(), 0)),
            assumed_numbering: false,
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    /// The stated vacancy, once it is known how to read it.
    pub(super) fn vacancy(&self) -> Result<Option<Hole>, ReadError> {
        let stated =
            self.vacancy.as_ref().filter(|(_, name)| self.held.is_none() || !has_number(name));
        let hole =
            |(place, name): &(Place, String)| self.notation.hole(name).map_err(|e| place.error(e));
        stated.map(hole).transpose()
    }

    /// Takes the next jump, if it is written just as it is printed. More strings leave the parser
    /// of a list as it was, so it need not see them.
    #[inline]
    pub(super) fn printed_jump<R: Read + ?Sized>(&mut self, text: &mut Text<R>) -> Option<Jump> {
        let (ready, notation) = (text.ready(), &self.notation);
        let numbered = self.assumed_numbering;
        let (jump, length) = match self.stage {
            Stage::InString(last) => {
                printed::next_jump(ready, ['"', ',', '"'], Some(last.to()), notation, numbered)?
            }
            Stage::AfterString => printed::next_jump(ready, [',', '"'], None, notation, numbered)?,
            _ => return None,
        };
        text.advance(length);
        self.stage = Stage::InString(jump);
        Some(jump)
    }

    /// Reads one more field or move, and adds whatever jumps are now known.
    pub(super) fn advance<R: Read + ?Sized>(
        &mut self,
        text: &mut Text<R>,
        jumps: &mut Jumps,
    ) -> Result<(), ReadError> {
        text.look(printed::LONGEST)?;
        if let Some(jump) = self.printed_jump(text) {
            jumps.push_back(Ok(jump));
            return Ok(());
        }
        match self.stage {
            Stage::Start => {
                self.is_object = self.events.next(text)? == Event::Object;
                self.stage = if self.is_object { Stage::Fields } else { Stage::Moves };
                self.held.take_if(|_| !self.is_object);
            }
            Stage::Fields => match self.events.next(text)? {
                Event::Key(key) => self.read_field(&key, text, jumps)?,
                _ => self.close(jumps)?,
            },
            Stage::InString(last) => {
                let rest = self.events.rest_of_string(text)?;
                if has_number(&rest) {
                    self.release(jumps);
                    self.assumed_numbering = true;
                }
                jumps.extend(Lines::piece(&rest, self.events.place, &self.notation, Some(last)));
                self.stage = Stage::AfterString;
            }
            Stage::Moves | Stage::AfterString => match self.events.next(text)? {
                Event::Close if self.is_object => self.stage = Stage::Fields,
                Event::Close => self.stage = Stage::Done,
                first => {
                    let is_string = matches!(first, Event::Value(_));
                    self.read_move(first, text, jumps)?;
                    let is_ready = self.held.as_ref().is_none_or(|(held, _)| held.is_empty());
                    self.stage =
                        if is_string && is_ready { Stage::AfterString } else { Stage::Moves };
                }
            },
            Stage::Done => {}
        }
        Ok(())
    }

    fn read_field<R: Read + ?Sized>(
        &mut self,
        key: &str,
        text: &mut Text<R>,
        jumps: &mut Jumps,
    ) -> Result<(), ReadError> {
        let value = self.events.next(text)?;
        let place = self.events.place;
        match (key, &value) {
            // `"moves": 10` is a count.
            ("moves" | "solution", Event::Value(count)) if count.parse::<u64>().is_ok() => {}
            ("moves" | "solution", _) if std::mem::replace(&mut self.has_list, true) => {
                return Err(place.expected("one list of moves", "two"));
            }
            ("moves" | "solution", Event::List) => self.stage = Stage::Moves,
            ("moves" | "solution", _) => self.read_move(value, text, jumps)?,
            ("board", Event::Value(name)) => {
                let board: Board =
                    name.parse().map_err(|error| place.error(ReadErrorKind::Board(error)))?;
                if board != *self.notation.board() {
                    return Err(place.error(ReadErrorKind::OtherBoard(board)));
                }
            }
            ("vacate", _) if self.vacancy.is_some() => {
                return Err(place.expected("a single vacancy", "two"));
            }
            ("vacate", _) => self.vacancy = self.events.values(text, value, 1)?.pop(),
            ("first_number", _) => {
                let notation = self.notation.with_numbers(self.events.is_zero_based(&value)?);
                if self.assumed_numbering && notation != self.notation {
                    return Err(
                        place.expected("\"first_number\" once, before a long list", "it later")
                    );
                }
                self.notation = notation;
                self.release(jumps);
                self.assumed_numbering = true;
            }
            _ if role(key).is_some_and(|(part, _)| part != Part::Move) && !self.has_list => {
                let fields = read_fields(&mut self.events, text, key, value);
                // The start of a problem has the name of the start of a jump, and may be long.
                self.own
                    .fields
                    .extend(fields?.into_iter().take(MAX_FIELDS - self.own.fields.len()));
            }
            _ => self.events.skip(text, &value)?,
        }
        Ok(())
    }

    fn read_move<R: Read + ?Sized>(
        &mut self,
        first: Event,
        text: &mut Text<R>,
        jumps: &mut Jumps,
    ) -> Result<(), ReadError> {
        let place = self.events.place;
        let fields = match first {
            Event::Object => read_fields(&mut self.events, text, "", first)?,
            Event::Null => return Err(place.expected("a move", "null")),
            _ => vec![(Some((Part::Move, None)), as_text(&mut self.events, text, first)?)],
        };
        let record = Record { place, fields };
        let must_wait =
            |(held, _): &&mut (Vec<Record>, usize)| !held.is_empty() || has_numbers(&record);
        let Some((held, size)) = self.held.as_mut().filter(must_wait) else {
            self.play(&record, jumps);
            return Ok(());
        };
        let field_size = |(_, text): &(Option<Role>, String)| size_of::<Record>() + text.len();
        *size += size_of::<Record>() + record.fields.iter().map(field_size).sum::<usize>();
        held.push(record);
        if *size > MAX_HELD {
            self.release(jumps);
        }
        Ok(())
    }

    fn play(&mut self, record: &Record, jumps: &mut Jumps) {
        self.assumed_numbering |= has_numbers(record);
        jumps.extend(record.jumps(&self.notation));
    }

    fn release(&mut self, jumps: &mut Jumps) {
        for record in self.held.take().unwrap_or_default().0 {
            self.play(&record, jumps);
        }
    }

    fn close(&mut self, jumps: &mut Jumps) -> Result<(), ReadError> {
        self.stage = Stage::Done;
        self.release(jumps);
        match (self.has_list, self.own.fields.is_empty()) {
            (false, true) => return Err(Place::START.error(ReadErrorKind::NoMoves)),
            (false, false) => jumps.extend(self.own.jumps(&self.notation)),
            (true, _) => {}
        }
        Ok(())
    }
}

fn has_numbers(record: &Record) -> bool {
    record.fields.iter().any(|(role, text)| role.is_some() && has_number(text))
}

fn has_number(text: &str) -> bool {
    let mut words = text.split(|symbol: char| !symbol.is_alphanumeric());
    words.any(|word| word.starts_with(|symbol: char| symbol.is_ascii_digit()))
}

/// The fields in the value of `key`. Those of an object within it have both names, so that `row`
/// in `from` is the field `from row`.
fn read_fields<R: Read + ?Sized>(
    events: &mut Events,
    text: &mut Text<R>,
    key: &str,
    value: Event,
) -> Result<Vec<(Option<Role>, String)>, ReadError> {
    if value == Event::List && role(key).is_none() {
        return events.skip(text, &value).map(|()| Vec::new());
    } else if value != Event::Object {
        return Ok(vec![(role(key), as_text(events, text, value)?)]);
    }
    let mut fields = Vec::new();
    while let Event::Key(inner) = events.next(text)? {
        let value = events.next(text)?;
        fields.extend(read_fields(events, text, &format!("{key} {inner}"), value)?);
        if fields.len() > MAX_FIELDS {
            return Err(events.place.expected("a move", "an object with too many fields"));
        }
    }
    Ok(fields)
}

/// A value as the text of a move or a hole: `[4,1]` or `[a3,a1]` for a list.
fn as_text<R: Read + ?Sized>(
    events: &mut Events,
    text: &mut Text<R>,
    value: Event,
) -> Result<String, ReadError> {
    match value {
        Event::Value(value) => Ok(value),
        Event::List => {
            let mut list = String::from("[");
            while list.len() <= MAX_STRING {
                match events.next(text)? {
                    Event::Close => return Ok(list + "]"),
                    item => {
                        list.extend((list.len() > 1).then_some(','));
                        list += &as_text(events, text, item)?;
                    }
                }
            }
            Err(events.place.expected("a move", "a list that is too long"))
        }
        Event::Null => Ok(String::new()),
        _ => Err(events.place.expected("a hole", "an object")),
    }
}
