//! Counts that are made a jump at a time, and so have something to show at a limit.

use super::number::Count;
use crate::{Limit, StorageError};

/// What [`Counter::levels`](crate::Counter::levels) counts. The goal plays no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Counted {
    /// The positions that can be reached.
    Reachable,
    /// Those of them that have no jump left.
    DeadEnds,
    /// By jump, the sequences of so many jumps. In total, the games: the sequences that go on until
    /// no jump is left.
    Games,
}

/// A count for each number of jumps, as far as the search came.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Levels {
    pub(super) by_jump: Vec<Count>,
    pub(super) total: Result<Count, Limit>,
    /// Whether the work that is kept or shared was refused, which is then what the limit stands for.
    pub(super) refusal: Result<(), StorageError>,
}

impl Levels {
    /// The exact counts after 0 jumps, after 1, and so on. At a limit, the later ones are missing.
    pub fn by_jump(&self) -> &[Count] {
        &self.by_jump
    }

    /// The total.
    ///
    /// # Errors
    ///
    /// The limit that cut the count short.
    pub fn total(&self) -> Result<&Count, Limit> {
        self.total.as_ref().map_err(|&limit| limit)
    }

    /// Why the work that is kept or shared was refused, if that cut the count short.
    /// [`Counter::levels`](crate::Counter::levels) returns it as an error instead.
    pub fn storage_error(&self) -> Option<&StorageError> {
        self.refusal.as_ref().err()
    }
}
