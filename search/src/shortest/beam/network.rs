//! The neural network's weights in floating point, and the gradient descent that trains them.
//!
//! Only the four operations and square roots are used, in a fixed order, so the weights come out
//! the same on every machine.

use super::evaluation::{Evaluator, INPUT_ONE, MOVE, Stage, UNITS, Units};
use super::patterns::Traits;
use super::samples::Sample;
use super::tables::Tables;
use crate::problem::{Bits, MAX_HOLES};
use crate::random::Random;

/// The most stages, and the most patterns that they may have in all.
const MAX_STAGES: usize = 12;
const MAX_PATTERNS: usize = 1 << 19;

/// The share of each running mean that a step replaces.
const MOMENT_DECAYS: [f32; 2] = [0.1, 0.005];

/// How fast each of the [parts](Weights::parts) moves, as a multiple of the rate.
const RATE_SCALES: [f32; 4] = [1.0, 3.0, 0.5, 1.0];

type Row = [f32; UNITS];

/// The weights that [`Network::step`] moves, or a number for each of them.
#[derive(Clone)]
struct Weights {
    /// By kind of pattern.
    kinds: Vec<f32>,
    /// By hole, what a peg adds to the units' inputs. The last is the inputs with every hole half
    /// full, since steps taken about that point disturb one another least.
    rows: Vec<Row>,
    /// By stage, the units' weights. The last is added to every stage's.
    outputs: Vec<Row>,
    /// By stage, the weight of a region. The last is added to every stage's.
    regions: Vec<f32>,
}

impl Weights {
    fn parts(&mut self) -> [&mut [f32]; 4] {
        let Weights { kinds, rows, outputs, regions } = self;
        [kinds, rows.as_flattened_mut(), outputs.as_flattened_mut(), regions]
    }
}

pub(super) struct Network {
    weights: Weights,
    gradient: Weights,
    /// Running means of the gradient and of its square.
    moments: [Weights; 2],
    /// The share of the mean square that is still its starting value, 0.
    unseen: f32,
    /// By stage and pattern, what it adds to the weight of its kind.
    patterns: Vec<Vec<f32>>,
    /// The units' inputs on the empty board.
    empty: Row,
    /// The moves in a stage.
    stride: usize,
}

impl Network {
    /// Starts from a rule of thumb: a fifth of a move for each peg, as much again if it is on the
    /// border and if it has no neighbour, and three fifths for each region. The board's
    /// tuning may add to that.
    pub(super) fn new(tables: &Tables, random: &mut Random) -> Network {
        let (holes, patterns) = (tables.hole_count(), tables.windows.kinds.len());
        // A fair solution has five jumps to two moves. The last stage takes any moves beyond.
        let moves = tables.jumps * 2 / 5 + 1;
        let stride = moves.div_ceil((MAX_PATTERNS / patterns).clamp(1, MAX_STAGES));
        let stages = moves.div_ceil(stride);
        let zero = Weights {
            kinds: vec![0.0; tables.windows.traits.len()],
            rows: vec![[0.0; UNITS]; holes + 1],
            outputs: vec![[0.0; UNITS]; stages + 1],
            regions: vec![0.0; stages + 1],
        };
        let mut weights = zero.clone();
        for (weight, traits) in weights.kinds.iter_mut().zip(&tables.windows.traits) {
            let Traits { has_peg, is_on_border, is_alone, gaps } = *traits;
            let faults = u8::from(has_peg) * (1 + u8::from(is_on_border) + u8::from(is_alone));
            *weight =
                0.2 * f32::from(faults) + tables.tuning.gap * f32::from(u8::from(has_peg) * gaps);
        }
        weights.regions[stages] = 0.6;
        let reachable = 2.0 / (holes as f32).sqrt();
        for weight in weights.rows.as_flattened_mut() {
            *weight = reachable * (random.below(2001) as f32 / 1000.0 - 1.0);
        }
        let mut network = Network {
            weights,
            gradient: zero.clone(),
            moments: [zero.clone(), zero],
            unseen: 1.0,
            patterns: vec![vec![0.0; patterns]; stages],
            empty: [0.0; UNITS],
            stride,
        };
        network.find_empty();
        network
    }

    /// About how many bytes it takes, with two of its evaluators.
    pub(super) fn size(tables: &Tables) -> usize {
        let patterns = (MAX_STAGES * tables.windows.kinds.len()).min(MAX_PATTERNS);
        10 * patterns + 5 * tables.hole_count() * size_of::<Row>()
    }

    fn find_empty(&mut self) {
        let (middle, rows) = self.weights.rows.split_last().expect("there is a last row");
        self.empty = *middle;
        rows.iter().for_each(|row| add(&mut self.empty, row, -0.5));
    }

    fn outputs(&self, stage: usize) -> Row {
        let mut outputs = self.weights.outputs[self.patterns.len()];
        add(&mut outputs, &self.weights.outputs[stage], 1.0);
        outputs
    }

    fn region(&self, stage: usize) -> f32 {
        self.weights.regions[self.patterns.len()] + self.weights.regions[stage]
    }

    /// The weights, rounded to integers.
    pub(super) fn evaluator(&self, tables: &Tables) -> Evaluator {
        let units = |row: &Row, one: i32| Units(row.map(|weight| round(weight, one)));
        let stage = |(stage, own): (usize, &Vec<f32>)| {
            let mut patterns = Vec::with_capacity(own.len().next_power_of_two());
            let shared = tables.windows.kinds.iter().map(|&kind| self.weights.kinds[kind as usize]);
            patterns.extend(shared.zip(own).map(|(shared, own)| round(shared + own, MOVE)));
            patterns.resize(own.len().next_power_of_two(), 0);
            let region = round(self.region(stage), MOVE).into();
            Stage { patterns, outputs: units(&self.outputs(stage), MOVE), region }
        };
        let rows = &self.weights.rows[..tables.hole_count()];
        Evaluator {
            empty: units(&self.empty, INPUT_ONE),
            rows: rows.iter().map(|row| units(row, INPUT_ONE)).collect(),
            stages: self.patterns.iter().enumerate().map(stage).collect(),
            stride: self.stride,
        }
    }

    /// Guesses the moves left, and adds the guess's gradient, times what `loss` makes of it, to
    /// the next step. A pattern's own weight is seldom used, so it is moved at once, at `rate`.
    #[inline(always)]
    pub(super) fn backpropagate(
        &mut self,
        tables: &Tables,
        Sample { pegs, moves }: Sample,
        rate: f32,
        loss: impl FnOnce(f32) -> f32,
    ) {
        let (holes, stages) = (tables.hole_count(), self.patterns.len());
        let stage = (moves / self.stride).min(stages - 1);
        let bound = tables.kernel.regions_needed(pegs) as f32;
        let pegs = Bits::from_words(pegs);
        let mut seen = [0_u16; MAX_HOLES];
        let mut inputs = self.empty;
        for hole in pegs.iter() {
            add(&mut inputs, &self.weights.rows[hole], 1.0);
            for (window, bit) in tables.windows.seen_from[hole] {
                seen[usize::from(window) % MAX_HOLES] |= bit;
            }
        }
        let (mut patterns, mut count) = ([0_u32; MAX_HOLES], 0);
        for (window, &bits) in (0..).zip(&seen[..holes]) {
            patterns[count % MAX_HOLES] = window << tables.windows.size | u32::from(bits);
            count += usize::from(bits != 0);
        }
        let patterns = &patterns[..count];
        let outputs = self.outputs(stage);
        let mut guess = self.region(stage) * bound;
        let (own, kinds) = (&mut self.patterns[stage][..], &tables.windows.kinds[..]);
        for &pattern in patterns {
            guess += own[pattern as usize] + self.weights.kinds[kinds[pattern as usize] as usize];
        }
        let mut lanes = [0.0; 8];
        for (inputs, outputs) in
            inputs.as_chunks_mut::<8>().0.iter_mut().zip(outputs.as_chunks::<8>().0)
        {
            for lane in 0..8 {
                inputs[lane] = if inputs[lane] > 0.0 { inputs[lane] } else { 0.0 };
                lanes[lane] += inputs[lane] * outputs[lane];
            }
        }
        let error = loss(guess + lanes.iter().sum::<f32>());

        let gradient = &mut self.gradient;
        let change = rate * error / holes as f32;
        for &pattern in patterns {
            own[pattern as usize] -= change;
            gradient.kinds[kinds[pattern as usize] as usize] += error;
        }
        gradient.regions[stage] += error * bound;
        add(&mut gradient.outputs[stage], &inputs, error);
        let mut back = [0.0; UNITS];
        for unit in 0..UNITS {
            back[unit] = if inputs[unit] > 0.0 { error * outputs[unit] } else { 0.0 };
        }
        add(&mut gradient.rows[holes], &back, 1.0);
        for hole in pegs.iter() {
            add(&mut gradient.rows[hole], &back, 1.0);
        }
    }

    /// Moves the weights against the gradient gathered since the last step, each by about `rate`
    /// at most, as in Kingma and Ba's Adam.
    #[inline(always)]
    pub(super) fn step(&mut self, rate: f32) {
        let Weights { rows, outputs, regions, .. } = &mut self.gradient;
        let (&mut middle, rows) = rows.split_last_mut().expect("there is a last row");
        for row in rows {
            add(row, &middle, -0.5);
        }
        let (shared, outputs) = outputs.split_last_mut().expect("there is a last row");
        for row in outputs {
            add(shared, row, 1.0);
        }
        regions[self.patterns.len()] = regions.iter().sum();

        self.unseen *= 1.0 - MOMENT_DECAYS[1];
        let rate = rate * (1.0 - self.unseen).sqrt();
        let [means, squares] = self.moments.each_mut().map(Weights::parts);
        let parts = self.weights.parts().into_iter().zip(self.gradient.parts());
        for (((weights, gradient), (means, squares)), scale) in
            parts.zip(means.into_iter().zip(squares)).zip(RATE_SCALES)
        {
            let rate = rate * scale;
            let moments = means.iter_mut().zip(squares);
            for ((weight, slope), (mean, square)) in weights.iter_mut().zip(gradient).zip(moments) {
                // The tiny terms keep the moments from fading into subnormal numbers, which are slow.
                *mean += MOMENT_DECAYS[0] * (*slope + 1e-20 - *mean);
                *square += MOMENT_DECAYS[1] * (*slope * *slope + 1e-8 - *square);
                *weight -= rate * *mean / square.sqrt();
                *slope = 0.0;
            }
        }
        self.find_empty();
    }
}

#[inline(always)]
fn add(sum: &mut Row, row: &Row, times: f32) {
    for unit in 0..UNITS {
        sum[unit] += row[unit] * times;
    }
}

/// The nearest whole number of units, of which `one` make 1.
#[inline(always)]
fn round(weight: f32, one: i32) -> i16 {
    (weight * one as f32 + 0.5_f32.copysign(weight)) as i16
}
