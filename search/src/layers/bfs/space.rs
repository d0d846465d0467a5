//! A board's positions, up to a group of symmetries.

use std::ops::Deref;

use pegsol_core::Triple;

use super::kernel::{Compiled, Kernel, Step};
use crate::Limit;
use crate::layers::List;
use crate::problem::{Bits, Instance, Numbering, compile, with_words};
use crate::random::{Mix, below};
use crate::runtime::Budget;

/// An instance's symmetries and jumps, at the width that its board needs. It has the kernel's functions.
pub(crate) struct Space {
    pub(crate) numbering: Numbering,
    kernel: Box<dyn Kernel>,
}

impl Space {
    pub(crate) fn new(instance: &Instance) -> Space {
        with_words!(instance, N => {
            let (rules, numbering) = compile::<N>(instance);
            Space { numbering, kernel: Box::new(Compiled::new(rules)) }
        })
    }

    /// The words in a position.
    pub(crate) fn words(&self) -> usize {
        self.numbering.words
    }

    /// Each legal jump of the instance, with the position after it.
    pub(crate) fn children(&self, pegs: Bits) -> Vec<(Triple, Bits)> {
        let mut jumps: Vec<Triple> = Vec::new();
        self.jumps(pegs, &mut jumps);
        let child = |jump: Triple| (self.numbering.decode_jump(jump), pegs.after(jump));
        jumps.into_iter().map(child).collect()
    }

    /// Up to `len` positions of the next layer, from all over this one and in no order.
    pub(super) fn sample_children(&self, layer: &List, len: usize) -> Vec<Bits> {
        let (mut sample, mut found, width) = (Vec::new(), Vec::new(), layer.width);
        for seed in 1..=len as u64 {
            let parent = layer.part(1, below(layer.len(), seed.mix()));
            found.clear();
            self.steps(parent, (Step::Forward, Bits::EMPTY), &mut found, &mut Vec::new());
            let child = found.chunks(width).nth(below(found.len() / width, seed.mix().mix()));
            sample.extend(child.map(Bits::from_words));
        }
        sample
    }

    /// The layer that stands for these positions, in order.
    pub(crate) fn layer(&self, positions: &[Bits], budget: &Budget) -> Result<List, Limit> {
        let least = positions.iter().map(|&pegs| self.canonical(pegs)).collect();
        List::of(&crate::problem::distinct(least), self.words(), budget.memory())
    }
}

impl Deref for Space {
    type Target = dyn Kernel;

    fn deref(&self) -> &(dyn Kernel + 'static) {
        &*self.kernel
    }
}
