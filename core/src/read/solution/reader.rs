//! A text's facts, one at a time. Each line is JSON, a table's, part of a drawing, or plain text.

use std::io::Read;

use super::*;

/// The most characters in a row of a table or of a drawn board.
const LONGEST_ROW: usize = 1 << 12;

pub(super) struct Reader<R: ?Sized> {
    pub(super) parser: Parser,
    /// The table whose header came last.
    table: Option<Table>,
    pub(super) document: Option<Document>,
    /// The last jump, while `printed` may read on from it.
    printed: Option<Jump>,
    /// How many moves the jumps given out so far were written as.
    pub(super) written_moves: usize,
    /// What ended the reading, to be given out after the facts before it.
    pub(super) error: Option<ReadError>,
    pub(super) ended: bool,
    pub(super) text: Text<R>,
}

pub(super) type AnyReader<'a> = Reader<dyn Read + 'a>;

impl<R> Reader<R> {
    pub(super) fn new(text: Text<R>, notation: &Notation, choices: Choices) -> Reader<R> {
        let (parser, written_moves) = (Parser::new(notation, choices), 0);
        let (table, document, printed, error) = (None, None, None, None);
        Reader { parser, table, document, printed, written_moves, error, ended: false, text }
    }
}

impl AnyReader<'_> {
    /// Takes the next fact, if it is a jump.
    #[inline]
    pub(super) fn next_jump(&mut self) -> Option<Jump> {
        self.printed_jump().or_else(|| self.unprinted_jump())
    }

    /// Takes the next fact, which is not a jump.
    pub(super) fn next_fact(&mut self) -> Result<Option<Fact>> {
        let fact = self.parser.facts.ready.pop_front();
        self.error.take_if(|_| fact.is_none()).map_or(Ok(fact), Err)
    }

    /// Takes the next jump, if it is written just as it is printed. More strings leave the parser
    /// of a JSON list as it was, so it need not see them.
    #[inline]
    fn printed_jump(&mut self) -> Option<Jump> {
        let landing = Some(self.printed?.to());
        let (ready, notation) = (self.text.ready(), &self.parser.notation);
        let (jump, length) = match &mut self.document {
            None => printed::next_jump(ready, [',', ' '], landing, notation)?,
            Some(Document { stage: Stage::InString, .. }) => {
                printed::next_jump(ready, ['"', ',', '"'], landing, notation)?
            }
            Some(Document { stage, .. }) => printed::next_jump(ready, [',', '"'], None, notation)
                .inspect(|_| *stage = Stage::InString)?,
        };
        self.written_moves += usize::from(ready[0] != '-');
        self.text.advance(length);
        self.printed = Some(jump);
        Some(jump)
    }

    #[cold]
    fn unprinted_jump(&mut self) -> Option<Jump> {
        while self.parser.facts.ready.is_empty() && !self.ended {
            let is_between = match &self.document {
                Some(document) => document.stage >= Stage::AfterString,
                None => self.parser.line.is_open && self.parser.tokens.is_empty(),
            };
            let last = self.parser.last.as_ref().map(|last| last.jump);
            let is_free = is_between && self.parser.facts.held.is_empty();
            self.printed = self.printed.or(last.filter(|_| is_free));
            self.error = self.text.look(printed::LONGEST).err();
            self.ended = self.error.is_some();
            if let Some(jump) = self.printed_jump() {
                return Some(jump);
            } else if let Some(jump) = self.printed.take().filter(|&jump| Some(jump) != last) {
                self.parser.last = Some(Move::printed(jump));
            }
            self.step();
        }
        let &Fact::Jump(jump, is_first) = self.parser.facts.ready.front()? else { return None };
        self.parser.facts.ready.pop_front();
        self.written_moves += usize::from(is_first);
        Some(jump)
    }

    /// Reads a little more of the text.
    pub(super) fn step(&mut self) {
        if let Some(Err(error)) = (!self.ended).then(|| self.try_step()) {
            (self.error, self.ended) = (Some(error), true);
        }
    }

    fn try_step(&mut self) -> Result<()> {
        let (place, jumps) = (self.text.place, self.parser.jump_count);
        if let Some(document) = &mut self.document {
            let goes_on = document.step(&mut self.text, &mut self.parser)?;
            self.document.take_if(|_| !goes_on);
        } else if place.column == 1 && self.parser.tokens.is_empty() && self.read_lines(place)? {
            self.parser.has_prose |= self.parser.last.is_none() && self.document.is_none();
        } else if !self.parser.step(&mut self.text)? {
            self.ended = true;
            if self.parser.has_prose && self.parser.last.is_none() {
                return Err(Place::START.error(ReadErrorKind::NoMoves));
            }
            self.parser.facts.end()?;
        } else if self.parser.jump_count > jumps && self.table.iter().any(|own| !own.is_in_order) {
            let place = self.parser.tokens[0].place;
            return Err(place.expected("a row with the table's columns", "another move"));
        }
        Ok(())
    }

    /// At the start of a line, takes the start of JSON, a table's header or row, or a drawing.
    fn read_lines(&mut self, place: Place) -> Result<bool> {
        let (parser, ahead) = (&mut self.parser, self.text.look(HEAD)?);
        let line = ahead.iter().take(LONGEST_ROW).take_while(|&&symbol| symbol != '\n');
        let (line, mut count) = (String::from_iter(line), 1);
        self.document = Document::at(ahead);
        if self.document.is_some() || line.len() >= LONGEST_ROW || line.trim().is_empty() {
            return Ok(self.document.is_some());
        } else if let Some(table) = Table::with_header(&line) {
            self.table = Some(table);
        } else if let Some(fields) = self.table.as_ref().and_then(|own| own.row(&line, place)) {
            parser.read_fields(&fields, place)?;
        } else if let Some(rows) = drawing::key(ahead, &parser.notation)
            && !parser.choices.ask(Choice::KeyIsMoves)
        {
            count = rows;
        } else {
            let cells;
            (count, cells) = drawing::position(ahead, &parser.notation);
            cells.map_or(Ok(()), |own| parser.facts.push(Fact::Claim(place, Claim::Board(own))))?;
        }
        for _ in 0..count {
            self.text.skip(|symbol| symbol != '\n').and_then(|_| self.text.next())?;
        }
        Ok(count > 0)
    }
}
