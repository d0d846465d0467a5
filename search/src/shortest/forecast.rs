//! Which pass the exact search makes next, and what it is likely to cost.
//!
//! These are guesses. They decide how soon an answer comes, never whether it is right.

use std::time::Duration;

use crate::persist::SavedTurns;

/// The most that a pass is expected to cost, as a multiple of the one before. The first passes are
/// so small that their ratios say little.
const MAX_GROWTH: u64 = 32;

/// Passes that grow by less than this are no longer cut short by the count of moves.
const SLOW_GROWTH: u64 = 3;

/// Growth is taken to fall by at most this factor from one pass to the next.
const SLOWING: u64 = 3;

/// The positions that some work visited, and the time that it took.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub(super) positions: u64,
    pub(super) time: Duration,
}

/// The costs of the passes so far.
#[derive(Clone, Default)]
pub(super) struct Forecast {
    /// Of the pass in progress, if one is.
    current: Option<Cost>,
    /// Of the last pass to finish.
    last: Cost,
    /// The next pass's likely positions, as a multiple of the last one's.
    growth: u64,
    /// Whether a pass that skipped ahead ran out of memory.
    skips_no_more: bool,
}

impl Forecast {
    /// The state has no times, since the search may go on from it on another machine.
    pub(super) fn resumed(turns: &SavedTurns) -> Forecast {
        let cost = |positions| Cost { positions, time: Duration::ZERO };
        let SavedTurns { current, last, growth, skips_no_more, .. } = *turns;
        Forecast { current: current.map(cost), last: cost(last), growth, skips_no_more }
    }

    pub(super) fn state(&self, to_beat: usize, by_beam: u64, credit: f64) -> SavedTurns {
        let Forecast { current, last, growth, skips_no_more } = *self;
        let (current, last) = (current.map(|cost| cost.positions), last.positions);
        SavedTurns { to_beat, by_beam, credit, current, last, growth, skips_no_more }
    }

    pub(super) fn record(&mut self, cost: Cost) {
        let current = self.current.get_or_insert_default();
        current.positions += cost.positions;
        current.time += cost.time;
    }

    pub(super) fn finish_pass(&mut self) {
        let cost = self.current.take().unwrap_or_default();
        let growth = cost.positions.div_ceil(self.last.positions.max(1)).min(MAX_GROWTH);
        // The first pass that learns bounds may be no larger than the one before, though the next will be.
        self.growth = growth.max(self.growth / SLOWING);
        self.last = cost;
    }

    /// The moves that the next pass allows, when `fewest..=most` are still in doubt.
    ///
    /// Each pass settles the fewest, which raises the lower bound soonest and costs little beside
    /// the next. But once a move more adds little to a pass, one pass settles them all.
    pub(super) fn target(&self, fewest: usize, most: usize) -> usize {
        let is_slow = self.last.positions > 1000 && self.growth < SLOW_GROWTH;
        if is_slow && !self.skips_no_more { most } else { fewest }
    }

    /// Drops the pass in progress, and from now on settles one number of moves at a time.
    pub(super) fn stop_skipping(&mut self) {
        (self.current, self.skips_no_more) = (None, true);
    }

    /// The positions that the next pass, or the one in progress, is likely to visit.
    pub(super) fn positions(&self) -> u64 {
        self.last.positions.saturating_mul(self.growth)
    }

    /// The positions that the pass in progress has visited.
    pub(super) fn spent(&self) -> u64 {
        self.current.map_or(0, |cost| cost.positions)
    }

    /// The least time that the next pass is likely to take, or 0 if one is in progress. Growth
    /// slows from pass to pass, but seldom by half.
    pub(super) fn least_seconds(&self) -> f64 {
        let growth = if self.current.is_some() { 0.0 } else { self.growth as f64 / 2.0 };
        self.last.time.as_secs_f64() * growth
    }
}
