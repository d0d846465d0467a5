//! Making one layer from another.

use pegsol_core::Pegs;

use super::bitmap::Bitmap;
use super::filter::filter;
use super::shards::Shards;
use super::space::{Space, Step};
use crate::Limit;
use crate::bounds::cuts::Sieve;
use crate::problem::Ends;
use crate::runtime::{Budget, Buffer};

/// Makes one layer from another, removing duplicates in whichever way is faster.
pub(crate) struct Stepper<const N: usize> {
    /// Present if the board is small enough for a bit for every position of a layer.
    bitmap: Option<Bitmap<N>>,
}

impl<const N: usize> Stepper<N> {
    /// For layers that come from these ends, or from their complements.
    pub(crate) fn new(space: &Space<N>, ends: &Ends<N>) -> Stepper<N> {
        Stepper { bitmap: Bitmap::new(space, ends) }
    }

    /// The layer one jump after `layer`.
    pub(crate) fn next(
        &mut self,
        space: &Space<N>,
        layer: &[Pegs<N>],
        budget: &Budget,
    ) -> Result<Buffer<Pegs<N>>, Limit> {
        self.next_kept(space, layer, None, budget)
    }

    /// The same, without the positions that a sieve drops.
    pub(super) fn next_kept(
        &mut self,
        space: &Space<N>,
        layer: &[Pegs<N>],
        sieve: Option<&Sieve<N>>,
        budget: &Budget,
    ) -> Result<Buffer<Pegs<N>>, Limit> {
        let by_bitmap = |bitmap: &Bitmap<N>| bitmap.next(space, layer, sieve, budget);
        self.with_bitmap(layer.len(), budget, by_bitmap).unwrap_or_else(|| {
            let all = Shards::of_steps(space, layer, Step::Forward, budget)?.into_layer(budget)?;
            match sieve {
                Some(sieve) => filter(&all, budget, |pegs| sieve.keeps(pegs)),
                None => Ok(all),
            }
        })
    }

    /// Makes a step by the bitmap, if that is worthwhile for a layer this long.
    fn with_bitmap(
        &mut self,
        len: usize,
        budget: &Budget,
        step: impl FnOnce(&Bitmap<N>) -> Result<Buffer<Pegs<N>>, Limit>,
    ) -> Option<Result<Buffer<Pegs<N>>, Limit>> {
        let bitmap = self.bitmap.as_mut()?;
        Some(step(bitmap.if_worthwhile(len, budget)?).inspect_err(|_| bitmap.discard_marks()))
    }

    /// The positions of `candidates` that are one step from some position of `layer`.
    pub(crate) fn select(
        &mut self,
        space: &Space<N>,
        (layer, step): (&[Pegs<N>], Step),
        candidates: &[Pegs<N>],
        budget: &Budget,
    ) -> Result<Buffer<Pegs<N>>, Limit> {
        let by_bitmap =
            |bitmap: &Bitmap<N>| bitmap.select(space, (layer, step), candidates, budget);
        self.with_bitmap(layer.len(), budget, by_bitmap).unwrap_or_else(|| {
            let shards = Shards::of_steps(space, layer, step, budget)?;
            filter(candidates, budget, |pegs| shards.contains(pegs))
        })
    }
}
