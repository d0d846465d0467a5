//! Reading a solution as a stream of jumps.
//!
//! The rule: every number and hole name gets one role, and every role is checked. Where a text has
//! several readings, the game chooses. `docs/formats.md` has the grammar.
//!
//! | file | job |
//! |---|---|
//! | `reader` | gives each line to `document` (JSON), `record` (tables), `drawing` or `parser` |
//! | `token`, `words` | characters to words and marks, and those to classes |
//! | `parser` | a line of text, with its `moves`, its `quantities`, and the holes in its `remarks` |
//! | `fact` | what the text says, in the order of its list numbers |
//! | `replay` | checks the facts against a game |
//! | `choice` | tries each reading on the beginning of the text |
//! | `printed` | reads our own form, quickly |

mod choice;
mod document;
mod drawing;
mod fact;
mod moves;
mod parser;
mod printed;
mod quantities;
mod reader;
mod record;
mod remarks;
mod replay;
mod token;
mod words;

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

use self::choice::{Choice, Choices, HEAD};
use self::fact::{Claim, Counted, Fact, Facts, MAX_WAITING, When};
use self::moves::{Join, Link, Move, is_near};
use self::parser::{A_MOVE, Line, Parser};
use self::reader::{AnyReader, Reader};
use self::token::{Kind, Token};
use self::{document::Document, document::Stage, record::Table, record::is_part, words::*};
use super::*;

impl Notation {
    /// Reads a solution from a file or any other source, one jump at a time.
    pub fn read_solution<R: Read>(&self, source: R) -> SolutionReader<R> {
        let reader = Reader::new(Text::new(source), self, Choices::default());
        SolutionReader { reader, chosen: None }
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
/// Every number and hole name must have a role, and one that has none is an error. What the text
/// says besides its jumps is checked by [`verify`](SolutionReader::verify).
///
/// Moves may be in names, numbers, words or directions, and in lists, tables or JSON, in UTF-8,
/// UTF-16 or Windows-1252. `docs/formats.md` in the `pegsol` crate has the grammar and the limits.
///
/// ```
/// use pegsol_core::{Board, Notation};
///
/// let notation = Notation::new(&Board::triangle(5)?);
/// let solution = notation.parse_solution("My game\n1. 4 to 1\n2. 6 over 5")?;
/// assert_eq!(solution.to_string(), "a3-a1, c3-a3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SolutionReader<R> {
    reader: Reader<R>,
    /// How the text is read, once that has been chosen.
    chosen: Option<Result<Option<String>>>,
}

impl<R: Read> SolutionReader<R> {
    /// The starting vacancy, if the text read so far states one.
    pub fn vacancy(&self) -> Option<Hole> {
        self.reader.parser.vacancy
    }

    /// Lets a problem choose among the readings of the text, and says in words how it is read, if
    /// that was in question. Show those words to users.
    ///
    /// The reading that gets furthest in the first 32,768 characters is kept.
    /// [`verify`](SolutionReader::verify) chooses in the same way. Once a jump has been read, the
    /// reading has been chosen without a problem, by the board alone.
    ///
    /// ```
    /// use pegsol_core::{Notation, Problem};
    ///
    /// let problem = Problem::any_vacancy(&"T5".parse()?);
    /// let mut reader = Notation::new(problem.board()).read_solution("4 1 6 4".as_bytes());
    /// let how = reader.choose_reading(&problem)?;
    /// assert_eq!(how.as_deref(), Some("each row of holes as separate jumps"));
    /// assert_eq!(reader.count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If two readings are legal and differ, or the holes seem to be numbered in another way.
    pub fn choose_reading(&mut self, problem: &Problem) -> Result<Option<String>, ReadError> {
        self.chosen.get_or_insert_with(|| choose(&mut self.reader, Some(problem))).clone()
    }

    /// Replays the solution against a problem on the notation's board, as it is read. The inner
    /// result is that of [`Problem::verify`]; two holes that are not a jump apart, and anything
    /// untrue that the text says of the game, also make a solution invalid.
    ///
    /// # Errors
    ///
    /// If the text cannot be read as far as the verdict, has two legal readings, or turns out to
    /// be for another board or another numbering of the holes.
    pub fn verify(mut self, problem: &Problem) -> Result<Result<Replay, VerifyError>, ReadError> {
        self.choose_reading(problem)?;
        verify(&mut self.reader, problem)
    }
}

fn choose(reader: &mut AnyReader<'_>, problem: Option<&Problem>) -> Result<Option<String>> {
    let head = reader.text.look(HEAD).map(String::from_iter);
    let choices = head.and_then(|head| choice::choose(&head, &reader.parser.notation, problem));
    (reader.error, reader.ended) = (choices.as_ref().err().cloned(), choices.is_err());
    reader.parser.choices = choices?;
    Ok(reader.parser.choices.describe())
}

fn verify(reader: &mut AnyReader<'_>, problem: &Problem) -> Result<Result<Replay, VerifyError>> {
    let verdict = replay::replay(reader, problem).and_then(|game| problem.verify_end(game));
    // A later key may show that a long list of moves was misread.
    while reader.document.is_some() && !reader.ended {
        while reader.next_jump().is_some() {}
        reader.parser.facts.ready.clear();
    }
    let later = reader.error.take().filter(|error| reader.document.is_some() && !is_fault(error));
    match later.map_or(verdict, |error| Err(VerifyError::Untrue(error))) {
        Err(VerifyError::Untrue(error)) if !is_fault(&error) => Err(error),
        Err(VerifyError::Untrue(error)) if matches!(error.kind(), ReadErrorKind::NotAJump(_)) => {
            Ok(Err(VerifyError::NotAJump(error)))
        }
        verdict => Ok(verdict),
    }
}

/// Whether this makes a solution invalid, rather than unreadable.
fn is_fault(error: &ReadError) -> bool {
    matches!(error.kind(), ReadErrorKind::NotAJump(_) | ReadErrorKind::Untrue(_))
}

impl<R: Read> Iterator for SolutionReader<R> {
    type Item = Result<Jump, ReadError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let reader: &mut AnyReader<'_> = &mut self.reader;
        self.chosen.get_or_insert_with(|| choose(reader, None));
        loop {
            if let Some(jump) = reader.next_jump() {
                return Some(Ok(jump));
            } else if let Err(error) = reader.next_fact().transpose()? {
                return Some(Err(error));
            }
        }
    }
}

impl<R: Read> FusedIterator for SolutionReader<R> {}

impl<R> fmt::Debug for SolutionReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = &self.reader.parser.notation;
        f.debug_struct("SolutionReader").field("notation", notation).finish_non_exhaustive()
    }
}
