//! A complete search that takes turns with beams, so that neither costs much more than the other.

use crate::Limit;
use crate::layers::bfs::{Bidirectional, Space, Winning, WinningIndex};
use crate::runtime::Budget;

/// About how many jumps a position has, for guessing what a layer will cost.
const BRANCHING: u64 = 8;

/// What a turn of the beams is worth, in positions, however few they visit.
const TURN: u64 = 1 << 12;

/// How much the complete search may do, in positions visited.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    /// Before the first beam.
    pub(crate) head_start: u64,
    /// For each position that a beam visits, on a board that fits one word. There, 4 gives the two
    /// about the same time.
    pub(crate) rate: u64,
}

/// Turns are measured in positions and not by the clock, so a problem always gets one answer.
pub(crate) struct Interleaved {
    /// `None` once it has run out of memory, which leaves that memory to the beams, or has finished.
    complete: Option<Bidirectional>,
    /// What it found, once it has finished.
    winning: Option<Winning>,
    /// The positions that the run had visited at the last turn.
    seen: u64,
    /// How many positions the complete search may yet visit.
    credit: u64,
    rate: u64,
}

impl Interleaved {
    pub(crate) fn new(complete: Bidirectional, share: Share, budget: &Budget) -> Interleaved {
        Interleaved {
            complete: Some(complete),
            winning: None,
            seen: budget.positions(),
            credit: share.head_start,
            rate: share.rate,
        }
    }

    /// Goes on in another run, after a limit.
    pub(crate) fn resume(&mut self, budget: &Budget) {
        self.seen = budget.positions();
    }

    /// A number that changes with each step of the complete search that is finished.
    pub(crate) fn steps_made(&self) -> usize {
        self.complete.as_ref().map_or(0, Bidirectional::steps_made)
    }

    /// Lets the complete search catch up with the beams. False if it has only to finish.
    pub(crate) fn is_beams_turn(&mut self, space: &Space, budget: &Budget) -> Result<bool, Limit> {
        // On more words than one, layers are slower, and less likely ever to meet.
        let earned = self.rate * (budget.positions() - self.seen) + TURN;
        self.credit += earned / space.words().pow(2) as u64;
        while let Some(complete) = &mut self.complete {
            let Some(len) = complete.pending() else { return Ok(false) };
            if self.credit < len as u64 * BRANCHING {
                break;
            }
            let before = budget.positions();
            match complete.advance(space, budget) {
                Err(Limit::Memory) => self.complete = None,
                advanced => advanced?,
            }
            self.credit = self.credit.saturating_sub(budget.positions() - before);
        }
        self.seen = budget.positions();
        Ok(self.winning.is_none())
    }

    pub(crate) fn is_out_of_memory(&self) -> bool {
        self.complete.is_none() && self.winning.is_none()
    }

    /// Runs the complete search to its end.
    pub(crate) fn finish(&mut self, space: &Space, budget: &Budget) -> Result<WinningIndex, Limit> {
        if let Some(complete) = &mut self.complete {
            self.winning = Some(complete.finish(space, budget)?);
            self.complete = None;
        }
        self.winning.as_ref().ok_or(Limit::Memory)?.index(space, budget)
    }
}
