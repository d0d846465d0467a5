//! The `linear` bounds that a search has learnt from samples of its own positions.
//!
//! A linear program takes as long as expanding thousands of positions, but its bound is then tried in a
//! nanosecond, and one that cuts a sampled position cuts many like it. Which bounds are learnt decides how
//! fast the search is, never whether it is right. It depends only on the sample.

use super::candidates::Candidates;
use super::learner::Learner;
use super::linear::{BLOCK, Block, Linear, Probe, Weights};
use super::program::Program;
use crate::Limit;
use crate::runtime::{Budget, Reservation, chunk};

/// The most blocks of bounds that are kept, and the most bytes of their tables. More cost what they save.
const MAX_BLOCKS: u64 = 8;
const MAX_SIZE: u64 = 10 << 20;

/// Some bounds, those that cut most first.
#[derive(Default)]
pub(crate) struct Learnt {
    bounds: Vec<Linear>,
    blocks: Vec<(Block, Reservation)>,
}

impl Learnt {
    pub(crate) fn weights(&self) -> Vec<Weights> {
        self.bounds.iter().map(Linear::weights).collect()
    }

    /// The bounds that have these [`weights`](Learnt::weights), or the first of them.
    pub(crate) fn from_weights(
        learner: &Learner,
        mut weights: Vec<Weights>,
        budget: &Budget,
    ) -> Result<Learnt, Limit> {
        weights.truncate(most_bounds(learner, budget)?);
        let bounds = weights.into_iter().filter_map(|weights| Linear::new(learner, weights));
        let mut learnt = Learnt { bounds: bounds.collect(), blocks: Vec::new() };
        learnt.tabulate(learner, budget).map(|()| learnt)
    }

    fn tabulate(&mut self, learner: &Learner, budget: &Budget) -> Result<(), Limit> {
        let mut blocks: Vec<Option<(Block, Reservation)>> =
            self.bounds.chunks(BLOCK).map(|_| None).collect();
        budget.threads().for_each_chunk(&mut blocks, 1, &|number, block| {
            let held = budget.memory().reserve(Block::size(learner.regions))?;
            block[0] = Some((Block::new(learner, chunk(&self.bounds, BLOCK, number)), held));
            Ok(())
        })?;
        self.blocks = blocks.into_iter().flatten().collect();
        Ok(())
    }

    /// Whether one of the best few bounds shows that the probe is lost.
    #[inline(always)]
    pub(crate) fn cuts_quickly<const N: usize>(&self, probe: &Probe<N>) -> bool {
        match self.blocks.first() {
            Some((block, _)) => block.cuts(probe),
            None => false,
        }
    }

    /// Whether any bound shows that the probe is lost.
    #[inline(always)]
    pub(crate) fn cuts<const N: usize>(&self, probe: &Probe<N>) -> bool {
        for (block, _) in &self.blocks {
            if block.cuts(probe) {
                return true;
            }
        }
        false
    }

    /// Drops the items whose probes are lost. A block at a time, its tables stay in the cache.
    #[inline(always)]
    pub(crate) fn retain<const N: usize, T: Copy>(&self, items: &mut Vec<(Probe<N>, T)>) {
        for (block, _) in &self.blocks {
            let mut kept = 0;
            for next in 0..items.len() {
                items[kept] = items[next];
                kept += usize::from(!block.cuts(&items[next].0));
            }
            items.truncate(kept);
        }
    }

    /// Learns from a sample of the positions to come, which will take `work` jumps if none is cut.
    ///
    /// It keeps the bounds, old or new, that between them cut most of the sample, and gives the share that
    /// they cut.
    pub(crate) fn learn(
        &mut self,
        learner: &Learner,
        sample: &[Probe],
        work: u64,
        budget: &Budget,
    ) -> Result<f64, Limit> {
        let mut candidates = Candidates::new(sample);
        let Learnt { bounds, blocks } = std::mem::take(self);
        for ((block, _), bounds) in blocks.into_iter().zip(bounds.chunks(BLOCK)) {
            candidates.add(&block, bounds);
        }
        let most = most_bounds(learner, budget)?;
        if most > 0 {
            let _program = budget.memory().reserve(Program::size(learner))?;
            candidates.find(learner, work, budget)?;
        }
        let share;
        (self.bounds, share) = candidates.best(most);
        self.tabulate(learner, budget).map(|()| share)
    }
}

/// The bounds that there is room for. It goes by the limit, and not by what is free, so that the same bounds
/// are kept wherever the layers are.
fn most_bounds(learner: &Learner, budget: &Budget) -> Result<usize, Limit> {
    let room = (budget.memory().limit() / 2).min(MAX_SIZE);
    let fits = Program::size(learner) as u64 <= room;
    let blocks = if fits { room / Block::size(learner.regions) as u64 } else { 0 };
    let all = budget.storage().gather(blocks)?;
    Ok(all.into_iter().fold(MAX_BLOCKS, u64::min) as usize * BLOCK)
}
