//! serde support. Values travel in notation, and are validated on the way in.

use pegsol_core::{Position, Solution, serde_as_form};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Answer, Best, Limit, Puzzle, search};

/// A list of moves, as for a [`Solution`]. They are made as they are written.
impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeSeq;
        // Some formats need the length first.
        let mut list = serializer.serialize_seq(Some(self.move_count()))?;
        self.moves().try_for_each(|each| list.serialize_element(&each))?;
        list.end()
    }
}

impl<'de> Deserialize<'de> for Answer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Answer, D::Error> {
        Solution::deserialize(deserializer).map(Answer::from)
    }
}

#[derive(Serialize)]
#[serde(rename = "Best")]
struct BestForm<'a> {
    solution: &'a Answer,
    lower_bound: usize,
    limit: Option<Limit>,
}

/// The form of a [`search::Best`].
impl Serialize for Best {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (solution, lower_bound, limit) = (self.answer(), self.lower_bound(), self.limit());
        BestForm { solution, lower_bound, limit }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Best {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Best, D::Error> {
        search::Best::deserialize(deserializer).map(Best::from)
    }
}

/// `{"position": …, "solution": ["a3-a1", …]}`
#[derive(Serialize, Deserialize)]
#[serde(rename = "Puzzle", deny_unknown_fields)]
struct PuzzleForm<P, S> {
    position: P,
    solution: S,
}

// Reading a puzzle replays its solution.
serde_as_form!(Puzzle => PuzzleForm<Position, Solution>,
    |of| PuzzleForm { position: of.position(), solution: of.solution() },
    |form| Puzzle::checked(form.position, form.solution));
