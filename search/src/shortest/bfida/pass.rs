//! One search, from both ends, for the solutions of at most some number of moves.

use std::sync::Mutex;

use pegsol_core::Pegs;

use super::entry::{Arrival, Entry};
use super::expand::{Expander, Filters, Played};
use crate::bounds::moves::{Learner, Learnt, Probe};
use crate::layers::store::{Expand, Frontier, Hashed, Record};
use crate::persist::Coded;
use crate::runtime::{Budget, Mix, cpu, lock};
use crate::{LayerReport, Limit};

/// About how many jumps are tried for each record of a frontier, duplicates and all.
const JUMPS_EACH: f64 = 8.0;

/// The most that layers are expected to go on growing by.
const MAX_GROWTH: f64 = 2.0;

/// A search in progress. Every solution of at most `max_moves`, or one as short in its place,
/// passes through both frontiers.
pub(super) struct Pass<const N: usize> {
    pub(super) max_moves: u8,
    /// The jumps between the frontiers.
    pub(super) gap: usize,
    pub(super) forward: Side<N>,
    pub(super) backward: Side<N>,
    /// The least estimate in the forward frontier.
    pub(super) floor: u8,
    pub(super) filters: Filters,
}

pub(super) struct Side<const N: usize> {
    pub(super) frontier: Frontier<Hashed<N, Arrival<N>>>,
    /// The jumps from this side's end of the game.
    pub(super) depth: usize,
    /// The size of the next frontier, if it grows as the last one did.
    pub(super) forecast: u64,
}

/// Where a shortest solution crosses from one side to the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Meeting<const N: usize> {
    /// The moves of the whole solution. It comes first, so that the least meeting is the best.
    pub(super) moves: u8,
    pub(super) pegs: Pegs<N>,
    /// The peg that makes both the jump before and the jump after, if one does.
    pub(super) link: Pegs<N>,
    /// The moves begun from the start, and from the goal. Both count a link's move.
    pub(super) begun: [u8; 2],
    /// The jumps from the pass's first frontier.
    pub(super) depth: usize,
}

impl<const N: usize> Coded for Meeting<N> {
    fn put(&self, out: &mut Vec<u8>) {
        (self.moves, self.pegs, self.link, self.begun, self.depth).put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Meeting<N>> {
        let (moves, pegs, link, begun, depth) = Coded::take(bytes)?;
        Some(Meeting { moves, pegs, link, begun, depth })
    }
}

/// What a step came to. After any but the first, the pass is over.
pub(super) enum Step<const N: usize> {
    Advanced(LayerReport),
    NoSolution,
    Met(Meeting<N>),
}

/// Is shown each batch of the forward side's entries, from any thread.
pub(super) type Observer<'a, const N: usize> = dyn Fn(&[Entry<N>]) + Sync + 'a;

impl<const N: usize> Pass<N> {
    /// A search between two sets of entries that are `gap` jumps apart.
    pub(super) fn new(
        expander: &Expander<N>,
        budget: &Budget,
        [first, last]: [&[Arrival<N>]; 2],
        gap: usize,
        max_moves: u8,
    ) -> Result<Pass<N>, Limit> {
        let floor = first.iter().map(|&entry| expander.estimate(entry)).min().unwrap_or(0);
        Ok(Pass {
            max_moves,
            gap,
            forward: Side::new(first, budget)?,
            backward: Side::new(last, budget)?,
            floor,
            filters: Filters::default(),
        })
    }

    /// A step back saves only the last step forward, and the forward side often dies out before that.
    /// So the backward side hangs back until the gap is narrow. But a side that has not moved has a
    /// forecast of 0, so each makes one of the first two steps.
    fn is_forward_next(&self) -> bool {
        self.forward.forecast <= self.backward.forecast.saturating_mul(self.gap.div_ceil(2) as u64)
    }

    /// Lends the bounds that it has learnt to another pass over the same problem, or takes them back.
    pub(super) fn swap_learnt(&mut self, learnt: &mut Learnt) {
        std::mem::swap(&mut self.filters.learnt, learnt);
    }

    /// The same pass, with no step back.
    pub(super) fn forward_only(mut self) -> Pass<N> {
        self.backward.forecast = u64::MAX;
        self
    }

    /// Starts the backward side again from fewer goals. The forward side has every solution that
    /// ends at one of them.
    pub(super) fn narrow(&mut self, goals: &[Arrival<N>], budget: &Budget) -> Result<(), Limit> {
        self.gap += self.backward.depth;
        self.backward = Side::new(goals, budget)?;
        Ok(())
    }

    /// Learns bounds for the next forward layer, if it is about to be made and is large enough.
    pub(super) fn learn(&mut self, expander: &Expander<N>, budget: &Budget) -> Result<(), Limit> {
        let Side { frontier, forecast, .. } = &self.forward;
        // A position that is cut saves its own jumps, and those of the layers that grow from it.
        let len = frontier.len() as f64;
        let growth = (*forecast as f64 / len.max(1.0)).min(MAX_GROWTH);
        let work = (JUMPS_EACH * len * (1.0 + growth * (1.0 + growth * (1.0 + growth)))) as u64;
        if self.gap > 1 && self.is_forward_next() && Learner::is_worthwhile(&expander.rules, work) {
            // The frontier lacks what the bounds have cut, so they are judged on its children.
            let parents = frontier.sample((work >> 17).clamp(1024, 8192) as usize, budget)?;
            let mut children: Vec<Arrival<N>> = Vec::new();
            expander.play(&parents, self.max_moves, &Filters::default(), &mut children);
            children.sort_unstable_by_key(|child| {
                (child.pegs().mix(), child.pegs(), child.mover, child.moves)
            });
            let children: Vec<Entry<N>> = children.into_iter().map(Record::merged).collect();
            let probes: Vec<Probe<N>> = expander
                .probes(&children, self.max_moves)
                .into_iter()
                .map(|(probe, _)| probe)
                .collect();
            self.filters.learnt.learn(&expander.learner(), &probes, work, budget)?;
        }
        Ok(())
    }

    /// Takes the cheaper side one jump on, or once the sides are level, compares them. After an error
    /// the pass must be dropped.
    pub(super) fn step(
        &mut self,
        expander: &Expander<N>,
        observer: &Observer<N>,
        budget: &Budget,
    ) -> Result<Step<N>, Limit> {
        if self.forward.frontier.len() == 0 || self.backward.frontier.len() == 0 {
            return Ok(Step::NoSolution);
        } else if self.gap == 0 {
            return Ok(self.meet(expander, budget)?.map_or(Step::NoSolution, Step::Met));
        }
        budget.note(|progress| progress.depth = self.forward.depth + self.backward.depth + 1);
        let (max_moves, floor, is_backward) = (self.max_moves, self.floor, !self.is_forward_next());
        let (depth, positions) = if is_backward {
            self.backward.advance(budget, &|batch, out| {
                cpu::dispatch(
                    #[inline(always)]
                    |_| expander.undo(batch, max_moves, floor, out),
                )
            })?
        } else {
            let all = Mutex::new(Played::NONE);
            let layer = self.forward.advance(budget, &|batch, out| {
                observer(batch);
                let played = expander.play(batch, max_moves, &self.filters, out);
                lock(&all).add(played);
                played.jumps
            })?;
            let (Played { floor, tested, cut, .. }, mut all) = (*lock(&all), Played::NONE);
            for (floor, tested, cut) in budget.storage().gather((floor, tested, cut))? {
                all.add(Played { jumps: 0, floor, tested, cut });
            }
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

    fn meet(&self, expander: &Expander<N>, budget: &Budget) -> Result<Option<Meeting<N>>, Limit> {
        let (rules, depth) = (&expander.rules, self.forward.depth);
        let join = |before: Entry<N>, after: Entry<N>| {
            // In a symmetric position, each mover stands for its images too.
            let pegs = before.pegs;
            let fixing = (0..rules.symmetry_count()).filter(|&s| rules.image(s, pegs) == pegs);
            let onward = fixing.fold(Pegs::EMPTY, |all, s| all | rules.image(s, after.movers));
            let link = (onward & before.movers).iter().next().map_or(Pegs::EMPTY, Pegs::single);
            let moves = before.moves + after.moves - u8::from(!link.is_empty());
            Meeting { moves, pegs, link, begun: [before.moves, after.moves], depth }
        };
        let best = self.forward.frontier.best_shared(&self.backward.frontier, budget, &join)?;
        let best = budget.storage().gather(best)?.into_iter().flatten().min();
        Ok(best.filter(|meeting| meeting.moves <= self.max_moves))
    }
}

impl<const N: usize> Side<N> {
    fn new(entries: &[Arrival<N>], budget: &Budget) -> Result<Side<N>, Limit> {
        Ok(Side {
            frontier: Frontier::new(budget, entries, |&entry| entry)?,
            depth: 0,
            forecast: 0,
        })
    }

    /// Gives the depth and the distinct positions of the layer that it left.
    fn advance(
        &mut self,
        budget: &Budget,
        expand: &Expand<Hashed<N, Arrival<N>>>,
    ) -> Result<(usize, u64), Limit> {
        let last = std::mem::replace(&mut self.frontier, Frontier::empty());
        let (frontier, positions) = last.advance(budget, expand)?;
        *self = Side { forecast: frontier.forecast(), frontier, depth: self.depth + 1 };
        Ok((self.depth - 1, positions))
    }
}
