//! Reading a solution as a stream of jumps.
//!
//! The rule: text that could be a jump is either played or reported, and never passed over.
//!
//! | file | reads |
//! |---|---|
//! | `token`, `kind`, `words`, `holes` | words and marks, and the holes that they name |
//! | `moves` | one move |
//! | `lines` | what stands between moves, such as `labels`; `prose` says what of that cannot be a jump |
//! | `table`, `document` | tables and JSON, whose moves are each a `record` of named fields |
//! | `printed` | our own form, quickly |

mod document;
mod holes;
mod kind;
mod labels;
mod lines;
mod moves;
mod printed;
mod prose;
mod record;
mod table;
mod token;
mod words;

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

use self::document::{Document, Jumps};
use self::lines::{Item, LONGEST_ROW, Lines};
use self::moves::Written;
use self::prose::Context;
use self::table::Table;
use super::error::{Place, ReadError, ReadErrorKind, describe};
use super::text::Text;
use crate::{Hole, Jump, Notation, Problem, Replay, Solution, VerifyError};

/// Reading solutions, in every form that [`SolutionReader`] lists.
impl Notation {
    /// Reads a solution from a file or any other source, one jump at a time.
    pub fn read_solution<R: Read>(&self, source: R) -> SolutionReader<R> {
        SolutionReader(Reader {
            lines: Lines::new(Text::new(source), self.clone()),
            table: None,
            document: None,
            waiting: Jumps::new(),
            line_start: true,
            ended: false,
        })
    }

    /// Reads a whole solution. It is not replayed.
    ///
    /// # Errors
    ///
    /// The first thing that cannot be read, with its line and column.
    pub fn parse_solution(&self, text: &str) -> Result<Solution, ReadError> {
        self.read_solution(text.as_bytes()).collect()
    }
}

/// The jumps of a solution as people write it, read in constant memory. It ends after an error.
///
/// Text that could be a jump is either played or reported as an error.
///
/// | what | forms |
/// |---|---|
/// | a jump | `a3-a1`, `A3–A1`, `a3->a1`, `4-1`, `4 to 1`, `(4, 1)`, `d2 down` |
/// | with the jumped hole | `4-2-1`, `4 2 1`, `4 over 2`, `from 4 to 1 over 2`, `4 jumped over 2 and landed on 1` |
/// | with [coordinates](Notation::coordinates) | `(4, 2) -> (4, 4)`, `42-44` |
/// | in Wolstenholme's letters | `ex`, on the English and French boards |
/// | a chain | `a1-a3-c3-a1` |
/// | between moves | commas, semicolons, `/`, spaces or lines; list numbers or bullets; drawn boards |
/// | around them | titles, `Vacate a1:`, `(10 moves)`, closing words, comments after `#`, `%` or `//` |
/// | a table | CSV, tabs or Markdown, with a header that names `from` and `to`, or `move` |
/// | JSON | a list of moves, or an object with one as `moves`; a move may have `from` and `to` |
///
/// The text may be UTF-8, UTF-16 or Windows-1252, with any line ends. A word may have 256
/// characters.
///
/// ```
/// use pegsol_core::{Board, Notation};
///
/// let notation = Notation::new(&Board::triangle(5)?);
/// let solution = notation.parse_solution("My game\n1. 4 to 1\n2. 6 over 5")?;
/// assert_eq!(solution.to_string(), "a3-a1, c3-a3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SolutionReader<R>(Reader<R>);

/// The state of a [`SolutionReader`], whose source can be borrowed as `dyn Read`.
struct Reader<R: ?Sized> {
    /// The table whose header came last.
    table: Option<Table>,
    /// The JSON that is being read.
    document: Option<Box<Document>>,
    /// What has been read and not yet given out.
    waiting: Jumps,
    line_start: bool,
    ended: bool,
    lines: Lines<R>,
}

impl<R: Read> SolutionReader<R> {
    /// The starting vacancy, if the text read so far states one.
    pub fn vacancy(&self) -> Option<Hole> {
        self.0.lines.vacancy
    }

    /// Replays the solution against a problem on the notation's board, as it is read. The inner
    /// result is that of [`Problem::verify`]; two holes that are not a jump apart, and a stated
    /// vacancy that is not the start's, also make a solution invalid.
    ///
    /// # Errors
    ///
    /// If the text cannot be read as far as the verdict, or turns out to be for another board or
    /// another numbering of the holes.
    pub fn verify(mut self, problem: &Problem) -> Result<Result<Replay, VerifyError>, ReadError> {
        let (mut failure, mut first): (Option<ReadError>, Option<Jump>) = (None, None);
        let jumps =
            self.by_ref().map_while(|item| item.map_err(|error| failure = Some(error)).ok());
        let verdict = problem.verify(jumps.inspect(|&jump| first = first.or(Some(jump))));
        match failure {
            // A hole that is off the board is better explained by a later `board`.
            Some(error)
                if matches!(error.kind(), ReadErrorKind::Hole(_)) && self.0.document.is_some() =>
            {
                let is_board =
                    |other: &ReadError| matches!(other.kind(), ReadErrorKind::OtherBoard(_));
                return Err(Reader::check_rest(&mut self.0)
                    .err()
                    .filter(is_board)
                    .unwrap_or(error));
            }
            Some(error) if !matches!(error.kind(), ReadErrorKind::NotAJump(_)) => {
                return Err(error);
            }
            Some(error) => {
                return Reader::check_rest(&mut self.0).map(|()| Err(VerifyError::NotAJump(error)));
            }
            None if matches!(verdict, Err(VerifyError::Illegal(_))) => {
                Reader::check_rest(&mut self.0)?
            }
            None => {}
        }
        let actual =
            if problem.start().is_some() { problem.vacancy() } else { first.map(Jump::to) };
        match self.vacancy() {
            Some(stated) if actual != Some(stated) && (first.is_some() || actual.is_some()) => {
                Ok(Err(VerifyError::OtherVacancy(stated)))
            }
            _ => Ok(verdict),
        }
    }

    /// Takes the next jump, if it is written just as it is printed.
    #[inline]
    fn read_printed_jump(&mut self) -> Option<Jump> {
        let Lines { tokens, last, .. } = &mut self.0.lines;
        if let Some(document) = &mut self.0.document {
            return document.printed_jump(&mut tokens.text);
        }
        let landing = last.filter(|_| tokens.is_drained())?.jump.to();
        let numbered = !tokens.may_be_digits;
        let ready = tokens.text.ready();
        let (jump, length) =
            printed::next_jump(ready, [',', ' '], Some(landing), &tokens.notation, numbered)?;
        tokens.text.advance(length);
        *last = Some(Written::printed(jump));
        Some(jump)
    }
}

impl Reader<dyn Read + '_> {
    /// Before a game is called illegal, makes sure that the rest of the text does not show it to
    /// have been misread.
    fn check_rest(&mut self) -> Result<(), ReadError> {
        if self.document.is_none() {
            return self.lines.tokens.sign_of_other_numbering().map_or(Ok(()), Err);
        }
        while self.document.is_some() {
            self.read_document()?;
            self.waiting.clear();
        }
        Ok(())
    }

    #[cold]
    fn read_next(&mut self) -> Option<Result<Jump, ReadError>> {
        if self.ended {
            return None;
        } else if let Err(error) = self.read_more() {
            self.waiting = Jumps::from([Err(error)]);
        }
        let item = self.waiting.pop_front();
        self.ended = !matches!(item, Some(Ok(_)));
        item
    }

    /// Reads on until something is waiting, or the text is over.
    fn read_more(&mut self) -> Result<(), ReadError> {
        while self.waiting.is_empty() && !self.ended {
            if self.document.is_some() {
                self.read_document()?;
            } else if !(std::mem::take(&mut self.line_start) && self.read_structure()?) {
                self.read_text()?;
            }
        }
        Ok(())
    }

    fn read_text(&mut self) -> Result<(), ReadError> {
        match self.lines.next()? {
            Item::Jump(_) if self.table.as_ref().is_some_and(|table| !table.is_in_order()) => {
                let place = Place { column: 1, ..self.lines.tokens.text.place() };
                return Err(place.expected("a row with the table's columns", "another move"));
            }
            Item::Jump(jump) => self.waiting.push_back(Ok(jump)),
            Item::Line => self.line_start = true,
            Item::End if self.lines.has_prose && self.lines.context == Context::Title => {
                return Err(Place::START.error(ReadErrorKind::NoMoves));
            }
            Item::End => self.ended = true,
        }
        Ok(())
    }

    /// At the start of a line, takes the start of JSON, or a table's header or row, if it is one.
    fn read_structure(&mut self) -> Result<bool, ReadError> {
        let tokens = &mut self.lines.tokens;
        let place = tokens.text.place();
        if Document::starts(&mut tokens.text)? {
            self.document = Some(Box::new(Document::new(&tokens.notation, place)));
            return self.lines.begin_move().map(|()| true);
        }
        let line = tokens.text.look_line(LONGEST_ROW)?;
        let (length, line) = (line.len(), String::from_iter(line));
        if length == LONGEST_ROW {
            return Ok(false);
        }
        let header =
            Table::with_header(&line).filter(|_| !Lines::could_be_jump(&line, &tokens.notation));
        if header.is_some() {
            tokens.text.advance(length);
            (self.table, self.lines.has_prose) = (header, true);
        } else if let Some(record) = self.table.as_ref().and_then(|table| table.row(&line, place)) {
            tokens.text.advance(length);
            let jumps = record.jumps(&tokens.notation);
            self.lines.begin_move()?;
            self.waiting.extend(jumps);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn read_document(&mut self) -> Result<(), ReadError> {
        let Some(document) = &mut self.document else { return Ok(()) };
        let text = &mut self.lines.tokens.text;
        document.advance(text, &mut self.waiting)?;
        match (self.lines.vacancy, document.vacancy()?) {
            (Some(one), Some(other)) if one != other => {
                return Err(text.place().expected("a single vacancy", "two"));
            }
            (one, other) => self.lines.vacancy = one.or(other),
        }
        if self.document.take_if(|document| document.is_done()).is_some_and(|done| done.has_list) {
            // It may have been pasted from Markdown, in a fence.
            text.skip(|symbol| symbol.is_whitespace() || symbol == '`')?;
            if let Some(next) = text.peek()? {
                return Err(text.place().expected("nothing after the JSON", describe(next)));
            }
        }
        Ok(())
    }
}

impl<R: Read> Iterator for SolutionReader<R> {
    type Item = Result<Jump, ReadError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if !self.0.ended
            && self.0.waiting.is_empty()
            && let Some(jump) = self.read_printed_jump()
        {
            return Some(Ok(jump));
        }
        Reader::read_next(&mut self.0)
    }
}

impl<R: Read> FusedIterator for SolutionReader<R> {}

impl<R> fmt::Debug for SolutionReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = &self.0.lines.tokens.notation;
        f.debug_struct("SolutionReader").field("notation", notation).finish_non_exhaustive()
    }
}
