//! The guess at the moves that a position still needs, in integers, as the search reads it.
//!
//! It is the sum of three parts: a weight for each window's pattern, a weight for each region of the
//! packing, and a network with one hidden layer, which sees the whole board. A jump changes few
//! patterns and three of the network's inputs, so all three are kept up to date cheaply.

use crate::random::Random;

/// The units in the network's hidden layer.
pub(super) const UNITS: usize = 128;

/// One move, as a score.
pub(super) const MOVE: i32 = 1 << 10;

/// One, as a unit's input.
pub(super) const INPUT_ONE: i32 = 1 << 8;

/// A number for each hidden unit.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Units(pub(super) [i16; UNITS]);

/// The weights for every stage of the game.
#[derive(Clone)]
pub(super) struct Evaluator {
    /// The units' inputs on the empty board.
    pub(super) empty: Units,
    /// By hole, what a peg there adds to them.
    pub(super) rows: Vec<Units>,
    pub(super) stages: Vec<Stage>,
    pub(super) stride: usize,
}

/// The weights for some consecutive numbers of moves made.
#[derive(Clone)]
pub(super) struct Stage {
    /// By pattern, padded to a power of two.
    pub(super) patterns: Vec<i16>,
    pub(super) outputs: Units,
    pub(super) region: i32,
}

impl Evaluator {
    /// The weights for the positions after this many moves.
    pub(super) fn after(&self, moves: usize) -> &Stage {
        &self.stages[(moves / self.stride).min(self.stages.len() - 1)]
    }

    /// A copy in which a peg on each hole weighs more or less at random, by up to `most`.
    pub(super) fn biased(&self, window_size: u32, most: i32, random: &mut Random) -> Evaluator {
        let mut biased = self.clone();
        for hole in 0..self.rows.len() {
            let bias = (random.below(2 * most as usize + 1) as i32 - most) as i16;
            for stage in &mut biased.stages {
                let patterns = &mut stage.patterns[hole << window_size..][..1 << window_size];
                for weight in patterns.iter_mut().skip(1).step_by(2) {
                    *weight = weight.saturating_add(bias);
                }
            }
        }
        biased
    }
}

// The arithmetic wraps: an overflow would only misjudge a position.
impl Units {
    pub(super) const ZERO: Units = Units([0; UNITS]);

    #[inline(always)]
    pub(super) fn add(&mut self, row: &Units, times: i16) {
        for unit in 0..UNITS {
            self.0[unit] = self.0[unit].wrapping_add(row.0[unit].wrapping_mul(times));
        }
    }

    /// Becomes `before` less `row`.
    #[inline(always)]
    pub(super) fn set_difference(&mut self, before: &Units, row: &Units) {
        for unit in 0..UNITS {
            self.0[unit] = before.0[unit].wrapping_sub(row.0[unit]);
        }
    }

    /// The network's score for these inputs with `row` added.
    #[inline(always)]
    pub(super) fn score_with(&self, row: &Units, outputs: &Units) -> i32 {
        let mut sum: i32 = 0;
        for unit in 0..UNITS {
            let active = self.0[unit].wrapping_add(row.0[unit]).max(0);
            sum = sum.wrapping_add(i32::from(active) * i32::from(outputs.0[unit]));
        }
        sum >> INPUT_ONE.ilog2()
    }
}
