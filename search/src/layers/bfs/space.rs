//! A board's positions up to symmetry, and the steps between them.

use pegsol_core::Pegs;

use crate::Limit;
use crate::problem::{Compiled, Instance};
use crate::runtime::{Budget, Buffer, Mix, below};

/// A board's positions, up to a group of symmetries.
#[derive(Debug)]
pub(crate) struct Space<const N: usize> {
    pub(crate) rules: Compiled<N>,

    /// For each jump, the bits that it flips in each image of a position.
    pub(super) flips: Vec<Pegs<N>>,
    /// By lane and starting bit, where the jump's entries in `flips` begin.
    offsets: Vec<u32>,
}

impl<const N: usize> Space<N> {
    pub(crate) fn new(instance: &Instance) -> Space<N> {
        let rules = Compiled::<N>::new(instance);
        let mut flips: Vec<Pegs<N>> = Vec::new();
        let mut offsets = vec![0; rules.lanes().len() * Pegs::<N>::CAPACITY];
        for (lane, offsets) in rules.lanes().iter().zip(offsets.chunks_mut(Pegs::<N>::CAPACITY)) {
            for from in lane.starts().iter() {
                offsets[from] = flips.len() as u32;
                let bits = Pegs::EMPTY.play_unchecked(lane.jump(from));
                flips.extend(rules.images(bits));
            }
        }
        Space { rules, flips, offsets }
    }

    /// The bits that a lane's jump flips in each image of a position.
    #[inline(always)]
    fn flips(&self, lane: usize, from: usize) -> &[Pegs<N>] {
        let offset = self.offsets[lane * Pegs::<N>::CAPACITY + from];
        &self.flips[offset as usize..][..self.rules.symmetry_count()]
    }

    /// Replaces `found` with the canonical positions one step from `stored`, one for each step.
    #[inline(always)]
    pub(super) fn steps(&self, stored: Pegs<N>, step: Step, found: &mut Vec<Pegs<N>>) {
        found.clear();
        let (pegs, movers) = step.orient(stored, self.rules.holes());
        let symmetries = self.rules.symmetry_count();
        // No lattice has more symmetries than fit on the stack.
        let (mut few, mut many) = ([Pegs::EMPTY; 12], Vec::new());
        let images = few.get_mut(..symmetries).unwrap_or_else(|| {
            many.resize(symmetries, Pegs::EMPTY);
            &mut many
        });
        for (index, image) in images.iter_mut().enumerate() {
            *image = self.rules.image(index, pegs);
        }
        for (index, lane) in self.rules.lanes().iter().enumerate() {
            for from in lane.jumpers(movers).iter() {
                let flips = self.flips(index, from);
                let mut least = images[0] ^ flips[0];
                for (&image, &flips) in images.iter().zip(flips).skip(1) {
                    least = if image ^ flips < least { image ^ flips } else { least };
                }
                found.push(least);
            }
        }
    }

    /// Replaces `found` with the canonical position after each legal jump.
    #[inline(always)]
    pub(crate) fn children(&self, pegs: Pegs<N>, found: &mut Vec<Pegs<N>>) {
        self.steps(pegs, Step::Forward, found);
    }

    /// Up to `len` positions of the next layer, from all over this one and in no order.
    pub(super) fn sample_children(&self, layer: &[Pegs<N>], len: usize) -> Vec<Pegs<N>> {
        let mut children = Vec::new();
        let child = |seed: u64| {
            self.children(layer[below(layer.len(), seed.mix())], &mut children);
            children.get(below(children.len(), seed.mix().mix())).copied()
        };
        (1..=len as u64).filter_map(child).collect()
    }

    /// The layer that stands for these positions, in order.
    pub(crate) fn layer(
        &self,
        positions: &[Pegs<N>],
        budget: &Budget,
    ) -> Result<Buffer<Pegs<N>>, Limit> {
        let mut layer = Buffer::new(budget.memory());
        positions.iter().try_for_each(|&pegs| layer.push(self.rules.canonical(pegs)))?;
        layer.sort_unstable();
        layer.dedup_by(|next, kept| next == kept);
        Ok(layer)
    }
}

/// Which positions are one step from a stored one.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// Those after a jump.
    Forward,
    /// Those before a jump.
    Back,
    /// Those before a jump that leads to its complement. This joins the layers of a problem to
    /// the layers of its time reversal.
    Across,
}

impl Step {
    /// The position that the step leaves from, and the one whose legal jumps are the steps.
    #[inline(always)]
    pub(super) fn orient<const N: usize>(
        self,
        stored: Pegs<N>,
        all: Pegs<N>,
    ) -> (Pegs<N>, Pegs<N>) {
        match self {
            Step::Forward => (stored, stored),
            Step::Back => (stored, stored ^ all),
            Step::Across => (stored ^ all, stored),
        }
    }
}
