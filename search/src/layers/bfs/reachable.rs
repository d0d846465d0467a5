//! Every position that can be reached, a layer at a time.

use pegsol_core::Pegs;

use super::bitmap::Bitmap;
use super::filter::filter;
use super::space::Space;
use super::stepper::Stepper;
use crate::Limit;
use crate::problem::{Ends, Instance};
use crate::runtime::{Budget, Buffer};

/// The positions after some number of jumps, up to the symmetries of the start. The goal plays no
/// part, and earlier layers are not kept. After an error it must be dropped.
pub(crate) struct Reachable<const N: usize> {
    space: Space<N>,
    stepper: Stepper<N>,
    layer: Buffer<Pegs<N>>,
    depth: usize,
}

impl<const N: usize> Reachable<N> {
    pub(crate) fn new(instance: &Instance, budget: &Budget) -> Result<Reachable<N>, Limit> {
        let space = Space::<N>::new(&instance.with_goal(None));
        let ends = Ends::open(&space.rules, instance);
        let (stepper, layer) = (Stepper::new(&space, &ends), space.layer(&ends.starts, budget)?);
        Ok(Reachable { space, stepper, layer, depth: 0 })
    }

    pub(crate) fn space(&self) -> &Space<N> {
        &self.space
    }

    /// The present layer, which is never empty.
    pub(crate) fn layer(&self) -> &[Pegs<N>] {
        &self.layer
    }

    /// The positions of the present layer that have no jump.
    pub(crate) fn dead_ends(&self, budget: &Budget) -> Result<Buffer<Pegs<N>>, Limit> {
        filter(&self.layer, budget, |pegs| self.space.rules.jumps(pegs).next().is_none())
    }

    /// The jumps that lead to the present layer.
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// Moves on by one jump, or if there is none, stays and gives false.
    pub(crate) fn advance(&mut self, budget: &Budget) -> Result<bool, Limit> {
        budget.note(|progress| progress.depth = self.depth + 1);
        let next = self.stepper.next(&self.space, &self.layer, budget)?;
        let is_any = !next.is_empty();
        if is_any {
            (self.layer, self.depth) = (next, self.depth + 1);
        }
        Ok(is_any)
    }
}

/// The reachable positions of a small board as the keys of its `bitmap`, which take 32 bits.
pub(crate) struct Keys<const N: usize> {
    bitmap: Bitmap<N>,
    /// After an even number of jumps and after an odd one, the position whose key is 0.
    origins: [Pegs<N>; 2],
}

impl<const N: usize> Keys<N> {
    /// `None` if the board is too large.
    pub(crate) fn new(space: &Space<N>, starts: &[Pegs<N>]) -> Option<Keys<N>> {
        let bitmap = Bitmap::new(space, &Ends { starts: starts.to_vec(), goals: Vec::new() })?;
        Some(Keys { origins: bitmap.origins(*starts.first()?), bitmap })
    }

    /// The bits of a position that make its key.
    pub(crate) fn bits(&self) -> u64 {
        self.bitmap.pivots()
    }

    pub(crate) fn key(&self, pegs: Pegs<N>) -> u32 {
        self.bitmap.key(pegs)
    }

    /// The position that has this key after so many jumps.
    #[inline(always)]
    pub(crate) fn position(&self, key: u32, depth: usize) -> Pegs<N> {
        self.origins[depth % 2] ^ self.bitmap.difference(key)
    }

    /// Adds the key of the canonical position after each legal jump.
    #[inline(always)]
    pub(crate) fn children(&self, space: &Space<N>, pegs: Pegs<N>, out: &mut Vec<u32>) {
        self.bitmap.children(space, pegs, out);
    }
}
