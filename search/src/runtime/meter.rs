//! The limits of a run, for work that is done outside this crate.

use std::fmt;

use super::budget::Budget;
use crate::{Limit, Limits};

/// Keeps the clock and the count of positions, and reports progress. It is exported for the `pegsol`
/// crate alone, and is no part of the API.
#[doc(hidden)]
pub struct Meter(Budget);

impl Meter {
    /// Starts the clock.
    pub fn start(limits: &Limits) -> Meter {
        Meter(Budget::new(limits))
    }

    /// Records positions visited, and the present depth and memory.
    ///
    /// # Errors
    ///
    /// The limit that the work must stop at.
    pub fn spend(&self, positions: u64, depth: usize, memory: u64) -> Result<(), Limit> {
        // The work keeps to the memory limit itself. This only shows its memory in the report.
        let _shown = self.0.memory().reserve(usize::try_from(memory).unwrap_or(usize::MAX));
        self.0.note(|progress| progress.depth = depth);
        self.0.spend(positions as usize)
    }

    /// The threads that the work may use.
    pub fn threads(&self) -> usize {
        self.0.threads().count()
    }

    /// The limits for a search that is a small part of the work, of at most so many positions. It
    /// reports nothing, and has no work folder and no cluster.
    pub fn part(&self, positions: u64) -> Limits {
        let most = self.0.positions_left().map_or(positions, |left| left.min(positions));
        let mut left = self.0.left().position_limit(most);
        (left.progress, left.layers) = (None, None);
        left.storage = crate::persist::Options::NONE;
        left
    }
}

impl fmt::Debug for Meter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meter").finish_non_exhaustive()
    }
}
