//! The fields of an answer that the program printed as JSON, read back in any order.

use std::fmt;
use std::io::{BufReader, BufWriter, Read, Seek, Write};

use pegsol::{Aim, Board, Jump, Notation, Problem, ReadError, Status};
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use tempfile::SpooledTempFile;

/// The most bytes of one solution that stay in memory. The rest wait in a temporary file.
const MAX_HELD: usize = 1 << 20;

/// `docs/cli.md` has the meaning of each field. Those of later releases are passed over.
#[derive(Deserialize)]
#[serde(expecting = "what solve, shortest or catalogue printed with --json")]
pub(crate) struct Printed {
    pub(crate) status: Option<Status>,
    pub(crate) problem: Option<Problem>,
    pub(crate) aim: Option<Aim>,
    pub(crate) max_moves: Option<usize>,
    pub(crate) board: Option<Board>,
    pub(crate) first_number: Option<u8>,
    pub(crate) vacate: Option<Vec<String>>,
    pub(crate) pegs: Option<Vec<String>>,
    pub(crate) finish: Option<Vec<String>>,
    pub(crate) optimal: Option<bool>,
    pub(crate) lower_bound: Option<usize>,
    pub(crate) moves: Option<Moves>,
    pub(crate) move_count: Option<usize>,
    pub(crate) jump_count: Option<usize>,
    pub(crate) proof: Option<Value>,
    pub(crate) pairs: Option<Vec<Printed>>,
}

/// Each object of a text, which may begin with a byte-order mark.
pub(crate) fn read(source: impl Read) -> impl Iterator<Item = serde_json::Result<Printed>> {
    let mut source = BufReader::new(source);
    if std::io::BufRead::fill_buf(&mut source).is_ok_and(|text| text.starts_with(b"\xef\xbb\xbf")) {
        std::io::BufRead::consume(&mut source, 3);
    }
    serde_json::Deserializer::from_reader(source).into_iter()
}

/// A list of moves as text. It cannot be read until the fields that may follow it are known.
pub(crate) struct Moves(SpooledTempFile);

impl Moves {
    pub(crate) fn jumps(
        mut self,
        notation: &Notation,
    ) -> Result<impl Iterator<Item = Result<Jump, ReadError>>, String> {
        self.0.rewind().map_err(|error| error.to_string())?;
        Ok(notation.read_solution(self.0))
    }
}

impl<'de> Deserialize<'de> for Moves {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Moves, D::Error> {
        deserializer.deserialize_seq(MovesVisitor)
    }
}

struct MovesVisitor;

impl<'de> Visitor<'de> for MovesVisitor {
    type Value = Moves;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of moves")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut list: S) -> Result<Moves, S::Error> {
        let (mut text, mut separator) = (BufWriter::new(SpooledTempFile::new(MAX_HELD)), "");
        while let Some(name) = list.next_element::<String>()? {
            // The reader of solutions would pass over other text as a remark.
            let is_hole = |hole: &str| hole.ends_with(|last: char| last.is_ascii_digit());
            let is_plain = name.bytes().all(|byte| byte == b'-' || byte.is_ascii_alphanumeric());
            if !(is_plain && name.contains('-') && name.split('-').all(is_hole)) {
                return Err(S::Error::custom(format!(
                    "expected a move, as in a3-a1, not {name:?}"
                )));
            }
            write!(text, "{separator}{name}").map_err(S::Error::custom)?;
            separator = ", ";
        }
        text.into_inner().map(Moves).map_err(|error| S::Error::custom(error.into_error()))
    }
}
