//! Training the network by fitted value iteration, on positions that the beam kept.
//!
//! A position needs one move more than the best of its children. So each sample's target is one
//! more than the least score among its children. Values are exact at the goal and at dead ends, and
//! repeated training propagates them back to the opening.

use std::sync::Mutex;

use super::evaluation::{Evaluator, MOVE};
use super::movegen::{Children, Moves, Wanted};
use super::network::Network;
use super::samples::{Sample, Samples};
use super::tables::Tables;
use crate::random::Random;
use crate::runtime::{Budget, Memory, chunk};
use crate::sync::lock;
use crate::{Limit, cpu};

/// The samples behind one step of the weights.
const BATCH: usize = 128;

/// The samples whose targets are computed with one copy of the weights. Targets look one move
/// ahead, so it takes a new copy to propagate a value one move further back.
const TARGET_PERIOD: usize = 8 * BATCH;

/// Training on a sample takes about as long as visiting this many positions.
const SAMPLE_COST: usize = 30;

/// The moves charged for stopping short of the goal, besides those for each hole missed. A
/// finite charge lets the evaluator learn from near misses before it has seen any solution.
const STOP: f32 = 1.0;

/// How much an error counts if the guess was too high, and if too low. A beam needs only some of
/// its positions to turn out well, so overlooking a good one is the greater fault.
const LOSS_WEIGHTS: [f32; 2] = [1.6, 0.4];

/// The first rates of [`Network::step`] and [`Network::backpropagate`]. They fall as the square root of the
/// samples trained on, in units of `DECAY_SAMPLES`.
const ADAM_RATE: f32 = 0.003;
const PATTERN_RATE: f32 = 0.2;
const DECAY_SAMPLES: f32 = 300_000.0;

/// The most samples that the replay buffer keeps.
const MAX_KEPT: usize = 1 << 20;

pub(super) struct Trainer {
    network: Network,
    evaluator: Evaluator,
    /// By moves made, what is added to every guess, and the samples that it is the mean of. It
    /// ranks nothing, but leaves the weights free for what tells a level's positions apart.
    offsets: Vec<(f32, u8)>,
    /// About a third of the samples seen, the recent ones more likely.
    kept: Samples,
    seen: u64,
    trained_on: u64,
}

impl Trainer {
    pub(super) fn new(tables: &Tables, memory: &Memory, random: &mut Random) -> Trainer {
        let network = Network::new(tables, random);
        let (evaluator, offsets) = (network.evaluator(tables), vec![(0.0, 0); tables.jumps + 1]);
        Trainer {
            network,
            evaluator,
            offsets,
            kept: Samples::new(tables.numbering.words, memory),
            seen: 0,
            trained_on: 0,
        }
    }

    pub(super) fn evaluator(&self) -> &Evaluator {
        &self.evaluator
    }

    /// Adds samples to the replay buffer, in place of others once there are enough.
    pub(super) fn remember(&mut self, memory: &Memory, samples: &Samples, random: &mut Random) {
        let room = (memory.limit() / 16 / samples.size_of_one() as u64).min(MAX_KEPT as u64);
        for sample in samples.iter() {
            self.seen += 1;
            let len = self.kept.len();
            let is_added = len as u64 <= room.min(self.seen / 3) && self.kept.push(sample).is_ok();
            if !is_added && len > 0 {
                self.kept.replace(random.below(len), sample);
            }
        }
    }

    /// Trains on half as many new samples as are given, mixed with twice as many old ones. Those of
    /// one descent are so alike that alone they would make it forget the rest of the game.
    pub(super) fn train(
        &mut self,
        tables: &Tables,
        budget: &Budget,
        samples: &Samples,
        random: &mut Random,
    ) -> Result<(), Limit> {
        self.remember(budget.memory(), samples, random);
        for _ in 0..(samples.len() * 3 / 2).div_ceil(TARGET_PERIOD) {
            let mut positions: Vec<([u64; 8], usize)> = Vec::new();
            for index in 0..TARGET_PERIOD.min(2 * samples.len()) {
                let is_new = index % 3 == 0 || self.kept.len() == 0;
                let source = if is_new { samples } else { &self.kept };
                let Sample { pegs, moves } = source.get(random.below(source.len()));
                let mut words: [u64; 8] = [0; 8];
                words[..pegs.len()].copy_from_slice(pegs);
                positions.push((words, moves));
            }
            let words = tables.numbering.words;
            let drawn: Vec<Sample> = positions
                .iter()
                .map(|(pegs, moves)| Sample { pegs: &pegs[..words], moves: *moves })
                .collect();
            let targets = self.targets(tables, budget, &drawn)?;
            cpu::dispatch(
                #[inline(always)]
                |_| {
                    for (batch, targets) in drawn.chunks(BATCH).zip(targets.chunks(BATCH)) {
                        self.train_batch(tables, batch, targets);
                    }
                },
            );
            // A level that no sample has reached goes by the one before.
            for moves in 1..self.offsets.len() {
                if self.offsets[moves].1 == 0 {
                    self.offsets[moves].0 = self.offsets[moves - 1].0;
                }
            }
            self.evaluator = self.network.evaluator(tables);
        }
        Ok(())
    }

    fn targets(
        &self,
        tables: &Tables,
        budget: &Budget,
        samples: &[Sample],
    ) -> Result<Vec<f32>, Limit> {
        let mut targets: Vec<f32> = vec![0.0; samples.len()];
        let parts: Vec<Mutex<&mut [f32]>> = targets.chunks_mut(32).map(Mutex::new).collect();
        budget.threads().with_workers(parts.len(), &|queue| {
            let (mut movegen, mut children) = (tables.moves(&self.evaluator), Children::default());
            while let Some(job) = queue.next() {
                let samples = chunk(samples, 32, job);
                for (target, &sample) in lock(&parts[job]).iter_mut().zip(samples) {
                    *target = self.target(tables, &mut *movegen, &mut children, sample);
                }
                budget.spend(movegen.take_visited() + SAMPLE_COST * samples.len())?;
            }
            Ok(())
        })?;
        Ok(targets)
    }

    /// The moves that a sample needs, looking one move ahead.
    fn target(
        &self,
        tables: &Tables,
        movegen: &mut dyn Moves,
        children: &mut Children,
        sample: Sample,
    ) -> f32 {
        let next = sample.moves + 1;
        let wanted = Wanted {
            stage: self.evaluator.after(next),
            spare: u32::MAX,
            cutoff: i32::MAX,
            until: None,
        };
        movegen.list(sample.pegs, wanted, children);
        let (mut least, mut fewest) = (i32::MAX, u32::MAX);
        for child in &children.list {
            let pegs = || &children.positions[child.start as usize..][..sample.pegs.len()];
            if child.is_last {
                fewest = fewest.min(tables.misses(pegs()));
            } else if child.score < least && !tables.filter.cuts(pegs(), next, usize::MAX) {
                least = child.score;
            }
        }
        let charge =
            |misses: u32| if misses == 0 { 0.0 } else { STOP + tables.tuning.miss * misses as f32 };
        let onward = (least as f32 / MOVE as f32 + self.offsets[next].0).max(1.0);
        charge(tables.misses(sample.pegs)).min(1.0 + onward.min(charge(fewest)))
    }

    #[inline(always)]
    fn train_batch(&mut self, tables: &Tables, batch: &[Sample], targets: &[f32]) {
        let decay = 1.0 / (1.0 + self.trained_on as f32 / DECAY_SAMPLES).sqrt();
        for (&sample, target) in batch.iter().zip(targets) {
            let (offset, count) = &mut self.offsets[sample.moves];
            *count = (*count + 1).min(64);
            self.network.backpropagate(
                tables,
                sample,
                PATTERN_RATE * decay,
                #[inline(always)]
                |guess| {
                    let error = guess + *offset - target;
                    let error = error * LOSS_WEIGHTS[usize::from(error < 0.0)];
                    *offset -= error / f32::from(*count);
                    error.clamp(-2.0, 2.0)
                },
            );
        }
        self.network.step(ADAM_RATE * decay);
        self.trained_on += batch.len() as u64;
    }
}
