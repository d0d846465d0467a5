//! One search, from both ends, for the solutions of at most some number of moves.

use std::sync::Mutex;

use pegsol_core::Pegs;

use super::entry::{Arrival, format, read_entry};
use super::filters::{Filters, Played};
use super::tables::Tables;
use crate::bounds::moves::{Learner, Learnt};
use crate::layers::store::{Expand, Frontier, combined};
use crate::persist::Coded;
use crate::random::mix_words;
use crate::runtime::Budget;
use crate::sync::lock;
use crate::{LayerReport, Limit};

/// About how many jumps are tried for each record of a frontier, duplicates and all.
const JUMPS_EACH: f64 = 8.0;

/// The most that layers are expected to go on growing by.
const MAX_GROWTH: f64 = 2.0;

/// The most positions that bounds are learnt from.
const MAX_SAMPLE: usize = 1 << 14;

/// A search in progress. Every solution of at most `max_moves`, or one as short in its place,
/// passes through both frontiers.
pub(super) struct Pass {
    pub(super) max_moves: u8,
    /// The jumps between the frontiers.
    pub(super) gap: usize,
    pub(super) forward: Side,
    pub(super) backward: Side,
    /// The least estimate in the forward frontier.
    pub(super) floor: u8,
    pub(super) filters: Filters,
}

pub(super) struct Side {
    pub(super) frontier: Frontier,
    /// The jumps from this side's end of the game.
    pub(super) depth: usize,
    /// The size of the next frontier, if it grows as the last one did.
    pub(super) forecast: u64,
}

/// Where a shortest solution crosses from one side to the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Meeting {
    /// The moves of the whole solution. It comes first, so that the least meeting is the best.
    pub(super) moves: u8,
    pub(super) pegs: Pegs<2>,
    /// The peg that makes both the jump before and the jump after, if one does.
    pub(super) link: Pegs<2>,
    /// The moves begun from the start, and from the goal. Both count a link's move.
    pub(super) begun: [u8; 2],
    /// The jumps from the pass's first frontier.
    pub(super) depth: usize,
}

impl Coded for Meeting {
    fn put(&self, out: &mut Vec<u8>) {
        (self.moves, self.pegs, self.link, self.begun, self.depth).put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Meeting> {
        let (moves, pegs, link, begun, depth) = Coded::take(bytes)?;
        Some(Meeting { moves, pegs, link, begun, depth })
    }
}

/// What a step came to. After any but the first, the pass is over.
pub(super) enum Step {
    Advanced(LayerReport),
    NoSolution,
    Met(Meeting),
}

/// Is shown each batch of the forward side's entries, from any thread.
pub(super) type Observer<'a> = dyn Fn(&[u8]) + Sync + 'a;

impl Pass {
    /// A search between two sets of entries that are `gap` jumps apart.
    pub(super) fn new(
        tables: &Tables,
        budget: &Budget,
        [first, last]: [&[Arrival]; 2],
        gap: usize,
        max_moves: u8,
    ) -> Result<Pass, Limit> {
        let floor =
            first.iter().map(|&entry| tables.kernel.estimate(entry.entry())).min().unwrap_or(0);
        Ok(Pass {
            max_moves,
            gap,
            forward: Side::new(first, tables, budget)?,
            backward: Side::new(last, tables, budget)?,
            floor,
            filters: Filters::default(),
        })
    }

    /// A step back saves only the last step forward, and the forward side often dies out before that.
    /// So the backward side waits until the gap is narrow. But a side that has not moved has a
    /// forecast of 0, so each makes one of the first two steps.
    fn is_forward_next(&self) -> bool {
        self.forward.forecast <= self.backward.forecast.saturating_mul(self.gap.div_ceil(2) as u64)
    }

    /// Lends the bounds that it has learnt to another pass over the same problem, or takes them back.
    pub(super) fn swap_learnt(&mut self, learnt: &mut Learnt) {
        std::mem::swap(&mut self.filters.learnt, learnt);
    }

    /// The same pass, with no step back.
    pub(super) fn forward_only(mut self) -> Pass {
        self.backward.forecast = u64::MAX;
        self
    }

    /// Starts the backward side again from fewer goals. The forward side has every solution that
    /// ends at one of them.
    pub(super) fn narrow(&mut self, tables: &Tables, budget: &Budget) -> Result<(), Limit> {
        self.gap += self.backward.depth;
        self.backward = Side::new(&tables.goals, tables, budget)?;
        Ok(())
    }

    /// Learns bounds for the next forward layer, if it is about to be made and is large enough.
    pub(super) fn learn(&mut self, tables: &Tables, budget: &Budget) -> Result<(), Limit> {
        let Side { frontier, forecast, .. } = &self.forward;
        // A position that is cut saves its own jumps, and those of the layers that grow from it.
        let len = frontier.len() as f64;
        let growth = (*forecast as f64 / len.max(1.0)).min(MAX_GROWTH);
        let work = (JUMPS_EACH * len * (1.0 + growth * (1.0 + growth * (1.0 + growth)))) as u64;
        if self.gap > 1 && self.is_forward_next() && Learner::is_worthwhile(&tables.numbering, work)
        {
            // The frontier lacks what the bounds have cut, so they are judged on its children.
            let parents = frontier.sample((work >> 14).clamp(512, 4096) as usize, budget)?;
            let mut probes = tables.kernel.probes_after(&parents, self.max_moves);
            probes.sort_unstable_by_key(|probe| {
                let hash = mix_words(&probe.pegs.words()[..tables.numbering.words]);
                (hash, probe.pegs, probe.mover, u8::MAX - probe.moves)
            });
            probes.truncate(MAX_SAMPLE);
            self.filters.learnt.learn(&tables.learner(), &probes, work, budget)?;
        }
        Ok(())
    }

    /// Takes the cheaper side one jump on, or once the sides are level, compares them. After an error
    /// the pass must be dropped.
    pub(super) fn step(
        &mut self,
        tables: &Tables,
        observer: &Observer,
        budget: &Budget,
    ) -> Result<Step, Limit> {
        if self.forward.frontier.len() == 0 || self.backward.frontier.len() == 0 {
            return Ok(Step::NoSolution);
        } else if self.gap == 0 {
            return Ok(self.meet(tables, budget)?.map_or(Step::NoSolution, Step::Met));
        }
        budget.note(|progress| progress.depth = self.forward.depth + self.backward.depth + 1);
        let max_moves = self.max_moves;
        let floor = self.floor;
        let is_backward = !self.is_forward_next();
        let (depth, positions) = if is_backward {
            self.backward
                .advance(budget, &|batch, out| tables.kernel.undo(batch, max_moves, floor, out))?
        } else {
            let all = Mutex::new(Played::nothing());
            let layer = self.forward.advance(budget, &|batch, out| {
                observer(batch);
                let played = tables.kernel.play(batch, max_moves, &self.filters, out);
                let mut all = lock(&all);
                *all = all.joined(played);
                played.jumps
            })?;
            let all = combined(*lock(&all), Played::joined, budget)?;
            self.floor = all.floor;
            self.filters.adapt(&all);
            layer
        };
        self.gap -= 1;
        Ok(Step::Advanced(LayerReport {
            max_moves: Some(max_moves.into()),
            is_backward,
            depth,
            positions,
        }))
    }

    fn meet(&self, tables: &Tables, budget: &Budget) -> Result<Option<Meeting>, Limit> {
        let (depth, mut best) = (self.forward.depth, None);
        self.forward.frontier.for_each_shared(
            &self.backward.frontier,
            budget,
            &mut |before, after| {
                let (before, after) = (read_entry(before), read_entry(after));
                // In a symmetric position, each mover stands for its images too.
                let pegs = before.pegs;
                let onward = tables.kernel.images(after.movers, pegs, pegs);
                let link = (onward & before.movers).iter().next().map_or(Pegs::EMPTY, Pegs::single);
                let moves = before.moves + after.moves - u8::from(!link.is_empty());
                best = better(
                    best,
                    Some(Meeting { moves, pegs, link, begun: [before.moves, after.moves], depth }),
                );
            },
        )?;
        Ok(combined(best, better, budget)?.filter(|meeting| meeting.moves <= self.max_moves))
    }
}

fn better(one: Option<Meeting>, other: Option<Meeting>) -> Option<Meeting> {
    one.into_iter().chain(other).min()
}

impl Side {
    fn new(arrivals: &[Arrival], tables: &Tables, budget: &Budget) -> Result<Side, Limit> {
        let (words, mut records) = (tables.numbering.words, Vec::new());
        arrivals.iter().for_each(|arrival| arrival.put(words, &mut records));
        Ok(Side { frontier: Frontier::of(format(words), &records, budget)?, depth: 0, forecast: 0 })
    }

    /// Gives the depth and the distinct positions of the layer that it left.
    fn advance(&mut self, budget: &Budget, expand: &Expand) -> Result<(usize, u64), Limit> {
        let positions = self.frontier.advance(budget, expand)?;
        self.forecast = self.frontier.forecast();
        self.depth += 1;
        Ok((self.depth - 1, positions))
    }
}
