//! A game that brings a peg to a hole, as in Conway's soldiers.

use pegsol_core::Pegs;
use pegsol_pagoda::__private::conway::{self, Metric};

use super::beam::{Pass, Rank, pass};
use crate::Limit;
use crate::layers::bfs::Space;
use crate::problem::{Bits, Instance};
use crate::runtime::Budget;

/// The target's weight is the last Fibonacci number that 512 holes can sum in 64 bits.
const RADIUS: usize = 77;

/// Beams for one target, which rank a position by Conway's weights.
pub(super) struct Reach {
    instance: Instance,
    space: Space,
    target: usize,
    /// By index, a pagoda function with no negative weight.
    weights: Vec<u64>,
}

impl Reach {
    pub(super) fn new(instance: &Instance, target: usize) -> Reach {
        // With the target for a goal, the rules have only the symmetries that keep it.
        let instance = instance.with_goal(Some(Pegs::single(target)));
        let space = Space::new(&instance);
        let target =
            space.numbering.encode(Pegs::single(target)).iter().next().expect("it is a hole");
        let triples = &space.numbering.triples;
        let distances =
            conway::distances(space.numbering.capacity(), triples, target, Metric::Jumps);
        let weights = distances.iter().map(|far| conway::weight(far.unwrap_or(RADIUS), RADIUS));
        Reach { instance, space, target, weights: weights.collect() }
    }

    /// Ever wider beams from `width`, up to `widest`.
    pub(super) fn search(
        &self,
        [mut width, widest]: [usize; 2],
        budget: &Budget,
    ) -> Result<Pass, Limit> {
        loop {
            match pass(&self.space, &self.instance.starts(), width, &|at| self.rank(at), budget)? {
                Pass::TooNarrow if width < widest => width = width.saturating_mul(4),
                ended => return Ok(ended),
            }
        }
    }

    fn rank(&self, pegs: Bits) -> Rank {
        let weights = || pegs.iter().map(|peg| self.weights[peg]);
        let needed = self.weights[self.target];
        if pegs.contains(self.target) {
            return Rank::Met;
        } else if weights().sum::<u64>() < needed {
            return Rank::Hopeless;
        }
        // Jumps towards the target keep the total, so of two with one total, it is the position
        // with its weight in fewer pegs that has come further.
        let share = |weight: u64| weight / (needed >> 20);
        let score =
            weights().map(share).map(|share| 8 * share + ((share * share) >> 20)).sum::<u64>();
        Rank::Open(u32::MAX - u32::try_from(score).unwrap_or(u32::MAX))
    }
}
