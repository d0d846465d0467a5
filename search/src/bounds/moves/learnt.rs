//! The `linear` bounds that a search has learnt from samples of its own positions.
//!
//! A linear program takes as long as expanding tens of thousands of positions, but its bound is then
//! tried in a nanosecond, and one that cuts a sampled position cuts many like it. Which bounds are
//! learnt decides how fast the search is, never whether it is right. It depends only on the sample.

use super::linear::{BLOCK, Block, Linear, Probe, Weights};
use super::program::{Mixture, best_for};
use super::regions::Regions;
use crate::Limit;
use crate::problem::{Bits, Numbering};
use crate::runtime::{Budget, Reservation, chunk};

/// The programs that are solved between two looks at how much they gain.
const BATCH: usize = 8;

/// A search learns nothing until the work ahead of it would pay for this many programs.
const LEAST_PROGRAMS: u64 = 256;

/// The most blocks of bounds that are kept. More cut little more.
const MAX_BLOCKS: usize = 4;

/// What a problem's bounds are learnt from.
pub(crate) struct Learner<'a> {
    pub(super) numbering: &'a Numbering,
    pub(super) regions: &'a Regions,
    pub(super) colours: Vec<Bits>,
    /// Every goal, not only one of each set of images.
    pub(super) goals: &'a [Bits],
}

impl<'a> Learner<'a> {
    pub(crate) fn new(
        numbering: &'a Numbering,
        regions: &'a Regions,
        goals: &'a [Bits],
    ) -> Learner<'a> {
        Learner { numbering, regions, colours: numbering.colours(), goals }
    }

    /// Whether a search of `work` jumps can afford to learn.
    pub(crate) fn is_worthwhile(numbering: &Numbering, work: u64) -> bool {
        work >= LEAST_PROGRAMS * Learner::cost(numbering)
    }

    /// About how many jumps a search tries in the time of one program.
    fn cost(numbering: &Numbering) -> u64 {
        15 * (numbering.triples.len() as u64).pow(2) + 1
    }

    /// The best bound for each of some probes, in order. The processes solve a share each.
    fn solve(
        &self,
        probes: &[Probe],
        mean: &Mixture,
        budget: &Budget,
    ) -> Result<Vec<Linear>, Limit> {
        let ((own, processes), cost) = (budget.storage().place(), Learner::cost(self.numbering));
        let share = probes.len().div_ceil(processes).max(1);
        let ours = probes.chunks(share).nth(own).unwrap_or_default();
        budget.add((probes.len() - ours.len()) as u64 * cost);
        let mut found: Vec<Option<Weights>> = vec![None; ours.len()];
        budget.threads().for_each_chunk(&mut found, 1, &|number, found| {
            budget.spend(cost as usize)?;
            found[0] = best_for(self, &ours[number], mean).map(|bound| bound.weights());
            Ok(())
        })?;
        let found: Vec<Weights> = found.into_iter().flatten().collect();
        Ok(self.bounds_of(budget.storage().gather(found)?.concat()))
    }

    fn bounds_of(&self, weights: Vec<Weights>) -> Vec<Linear> {
        weights.into_iter().filter_map(|weights| Linear::from_weights(self, weights)).collect()
    }

    /// The blocks that there is room for. It goes by the limit, and not by what is free, so that the
    /// same bounds are kept wherever the layers are.
    fn most_blocks(&self, budget: &Budget) -> Result<usize, Limit> {
        let fitting = budget.memory().limit() / 2 / Block::size(self.regions) as u64;
        let all = budget.storage().gather(fitting)?;
        Ok(all.into_iter().fold(MAX_BLOCKS as u64, u64::min) as usize)
    }
}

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
        weights.truncate(learner.most_blocks(budget)? * BLOCK);
        let mut learnt = Learnt { bounds: learner.bounds_of(weights), blocks: Vec::new() };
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
    /// It solves programs for as long as the last few cut enough of the sample to pay for themselves,
    /// and then keeps the bounds, old or new, that between them cut most of it. It gives the share
    /// that they cut.
    pub(crate) fn learn(
        &mut self,
        learner: &Learner,
        sample: &[Probe],
        work: u64,
        budget: &Budget,
    ) -> Result<f64, Limit> {
        let mean = Mixture::of(sample);
        // Each bound, with the probes that it cuts.
        let mut known: Vec<(Linear, Vec<usize>)> = Vec::new();
        let mut is_open: Vec<bool> = vec![true; sample.len()];
        let mut try_on_sample = |block: &Block, bounds: Vec<Linear>, is_open: &mut [bool]| {
            let mut cut: Vec<(Linear, Vec<usize>)> =
                bounds.into_iter().map(|bound| (bound, Vec::new())).collect();
            for (index, probe) in sample.iter().enumerate() {
                for ((_, cut), _) in
                    cut.iter_mut().zip(block.excesses(probe)).filter(|&(_, excess)| excess > 0)
                {
                    cut.push(index);
                    is_open[index] = false;
                }
            }
            known.append(&mut cut);
        };
        let Learnt { bounds, blocks } = std::mem::take(self);
        for ((block, _), bounds) in blocks.into_iter().zip(bounds.chunks(BLOCK)) {
            try_on_sample(&block, bounds.to_vec(), &mut is_open);
        }
        let open = |is_open: &[bool]| is_open.iter().filter(|&&is_open| is_open).count() as u64;
        let (mut tried, cost) = (0, BATCH as u64 * Learner::cost(learner.numbering));
        // The work saved less the work spent, in which old gains fade. At first it guesses that a
        // sixteenth of the work can be saved.
        let mut credit = (work / sample.len().max(1) as u64 * open(&is_open)) / 16;

        while credit >= cost && tried < sample.len() {
            let picked: Vec<usize> =
                (tried..sample.len()).filter(|&index| is_open[index]).take(BATCH).collect();
            tried = picked.last().map_or(sample.len(), |last| last + 1);
            let probes: Vec<Probe> = picked.into_iter().map(|index| sample[index]).collect();
            let (found, before) = (learner.solve(&probes, &mean, budget)?, open(&is_open));
            try_on_sample(&Block::new(learner, &found), found, &mut is_open);
            // The probes that the programs were solved for say nothing of the other positions.
            let gained = (before - open(&is_open)).saturating_sub(BATCH as u64 / 2);
            credit = (credit - cost) / 2 + work / sample.len() as u64 * gained;
        }

        is_open.fill(true);
        let most_blocks = learner.most_blocks(budget)?;
        while self.bounds.len() < most_blocks * BLOCK {
            known.iter_mut().for_each(|(_, cut)| cut.retain(|&index| is_open[index]));
            let Some(best) = (0..known.len()).rev().max_by_key(|&at| known[at].1.len()) else {
                break;
            };
            let (bound, cut) = known.remove(best);
            // A block costs the same however full it is.
            if cut.len() < 2 && (self.bounds.len().is_multiple_of(BLOCK)) {
                break;
            }
            cut.into_iter().for_each(|index| is_open[index] = false);
            self.bounds.push(bound);
        }
        self.tabulate(learner, budget)?;
        Ok(1.0 - open(&is_open) as f64 / sample.len().max(1) as f64)
    }
}
