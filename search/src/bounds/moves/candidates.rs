//! Finding `linear` bounds that cut a sample of positions, and choosing among them.

use pegsol_core::Pegs;

use super::learner::Learner;
use super::linear::{BLOCK, Block, Linear, Probe};
use super::program::{Mixture, Program};
use crate::Limit;
use crate::runtime::Budget;

/// The probes that bounds are found for, between two looks at how much they gain.
const BATCH: usize = 8;

/// The most batches for one sample. Each takes 4 bytes for each probe.
const MAX_BATCHES: usize = 48;

/// The share of the mean probe in each objective. Of the many weights that serve some probes, it picks those
/// that serve others too.
const MEAN_SHARE: f64 = 0.1;

/// The bounds to choose from, and what they cut of a sample.
pub(super) struct Candidates<'a> {
    sample: &'a [Probe],
    /// The places of the probes that are not cut, in order.
    open: Vec<usize>,
    /// [`BLOCK`] for each block, which need not be full.
    bounds: Vec<Option<Linear>>,
    /// By block and probe, a bit for each bound that cuts it.
    cuts: Vec<Vec<u32>>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(sample: &'a [Probe]) -> Candidates<'a> {
        let open = (0..sample.len()).collect();
        Candidates { sample, open, bounds: Vec::new(), cuts: Vec::new() }
    }

    pub(super) fn add(&mut self, block: &Block, bounds: &[Linear]) {
        let cuts: Vec<u32> = self.sample.iter().map(|probe| block.cutting(probe)).collect();
        self.open.retain(|&at| cuts[at] == 0);
        self.cuts.push(cuts);
        self.bounds.extend((0..BLOCK).map(|place| bounds.get(place).cloned()));
    }

    /// Adds bounds for as long as the last few cut enough to pay for themselves. The sample stands for
    /// positions that will take `work` jumps if none is cut.
    pub(super) fn find(
        &mut self,
        learner: &Learner,
        work: u64,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut solver = Solver {
            program: Program::new(learner),
            mean: Mixture::new().with(&self.probes(&self.open), MEAN_SHARE),
            budget,
            work: 2 * BATCH as u64 * Learner::cost(learner.numbering),
        };
        let each = work / self.sample.len().max(1) as u64;
        // The work saved less the work spent, in which old gains fade. At first it guesses that a
        // sixteenth of the work can be saved.
        let mut credit = each * self.open.len() as u64 / 16;
        let mut untried: usize = 0;
        for _ in 0..MAX_BATCHES {
            let next = &self.open[self.open.partition_point(|&at| at < untried)..];
            let picked: Vec<usize> = next[..next.len().min(BATCH)].to_vec();
            let Some(last) = picked.last().filter(|_| credit >= solver.work) else { break };
            untried = last + 1;
            solver.work = self.sample.len() as u64;
            budget.spend(self.sample.len())?;
            let gained = self.add_batch(learner, &picked, &mut solver)?;
            credit = credit.saturating_sub(solver.work) / 2 + each * gained as u64;
        }
        Ok(())
    }

    /// Adds a bound for each of some probes. Then for each bound that cuts any, it adds one for the probes that
    /// come nearest to being cut by it, which tends to cut more. Gives how many other probes are newly cut.
    fn add_batch(
        &mut self,
        learner: &Learner,
        picked: &[usize],
        solver: &mut Solver,
    ) -> Result<usize, Limit> {
        let mut found: Vec<Linear> = Vec::new();
        for &at in picked {
            found.extend(solver.best_for(&self.sample[at..=at])?);
        }
        let block = Block::new(learner, &found);
        let excesses: Vec<[i16; BLOCK]> =
            self.open.iter().map(|&at| block.excesses(&self.sample[at])).collect();
        drop(block);
        for bound in 0..found.len() {
            let own: Vec<i16> = excesses.iter().map(|all| all[bound]).collect();
            if let Some(nearest) = self.nearest(&own) {
                found.extend(solver.best_for(&nearest)?);
            }
        }
        let before = self.open.len();
        self.add(&Block::new(learner, &found), &found);
        let own = picked.iter().filter(|at| self.open.binary_search(at).is_err()).count();
        Ok(before - self.open.len() - own)
    }

    /// The open probes with the highest excesses: those that are cut, and three times as many more. `None` if
    /// none is cut.
    fn nearest(&self, excesses: &[i16]) -> Option<Vec<Probe>> {
        let cut = excesses.iter().filter(|&&excess| excess > 0).count();
        if cut == 0 {
            return None;
        }
        // Each key has the excess, highest first, and then the place.
        let mut keys: Vec<u64> = Vec::with_capacity(excesses.len());
        for (&excess, &at) in excesses.iter().zip(&self.open) {
            keys.push(u64::from(i16::MAX.abs_diff(excess)) << 32 | at as u64);
        }
        keys.sort_unstable();
        Some(keys.iter().take(4 * cut + 4).map(|&key| self.sample[key as u32 as usize]).collect())
    }

    fn probes(&self, places: &[usize]) -> Vec<Probe> {
        places.iter().map(|&at| self.sample[at]).collect()
    }

    /// Takes the bound that cuts most of what is left, again and again. Gives those, and the share of the
    /// sample that they cut.
    pub(super) fn best(mut self, most: usize) -> (Vec<Linear>, f64) {
        let mut open: Vec<usize> = (0..self.sample.len()).collect();
        let mut counts: Vec<isize> = vec![0; self.bounds.len()];
        open.iter().for_each(|&at| count(&self.cuts, at, 1, &mut counts));
        let mut chosen: Vec<Linear> = Vec::new();
        while chosen.len() < most {
            let Some(best) = (0..counts.len()).rev().max_by_key(|&at| counts[at]) else { break };
            // A block costs the same however full it is.
            if counts[best] == 0 || (counts[best] == 1 && chosen.len().is_multiple_of(BLOCK)) {
                break;
            }
            chosen.extend(self.bounds[best].take());
            let cuts = &self.cuts[best / BLOCK];
            for at in open.extract_if(.., |at| cuts[*at] >> (best % BLOCK) & 1 == 1) {
                count(&self.cuts, at, -1, &mut counts);
            }
        }
        (chosen, 1.0 - open.len() as f64 / self.sample.len().max(1) as f64)
    }
}

/// Adds `change` to the count of each bound that cuts a probe.
fn count(cuts: &[Vec<u32>], probe: usize, change: isize, counts: &mut [isize]) {
    for (cuts, counts) in cuts.iter().zip(counts.chunks_mut(BLOCK)) {
        for bound in Pegs::from_bits(cuts[probe].into()).iter() {
            counts[bound] += change;
        }
    }
}

/// A program that is solved within a budget.
struct Solver<'a> {
    program: Program<'a>,
    mean: Mixture,
    budget: &'a Budget,
    /// The work of the latest batch, in jumps.
    work: u64,
}

impl Solver<'_> {
    fn best_for(&mut self, probes: &[Probe]) -> Result<Option<Linear>, Limit> {
        let bound = self.program.best_for(&self.mean.clone().with(probes, 1.0 - MEAN_SHARE));
        let work = self.program.take_work();
        self.work += work as u64;
        self.budget.spend(work).map(|()| bound)
    }
}
