//! Making one layer from another.

use super::bitmap::Bitmap;
use super::filter::filter;
use super::kernel::{Step, Test};
use super::shards;
use super::space::Space;
use crate::Limit;
use crate::bounds::cuts::Sieve;
use crate::layers::List;
use crate::problem::Ends;
use crate::runtime::Budget;

/// Makes one layer from another, removing duplicates in whichever way is faster.
pub(super) struct Stepper {
    /// Present if the board is small enough for a bit for every position of a layer.
    bitmap: Option<Bitmap>,
}

impl Stepper {
    /// For layers that come from these ends, or from their complements.
    pub(super) fn new(space: &Space, ends: &Ends) -> Stepper {
        Stepper { bitmap: Bitmap::new(space, ends) }
    }

    /// The layer one jump after `layer`, without the positions that a sieve drops.
    pub(super) fn next(
        &mut self,
        space: &Space,
        layer: &List,
        sieve: Option<&Sieve>,
        budget: &Budget,
    ) -> Result<List, Limit> {
        if let Some(bitmap) = self.worthwhile_bitmap(layer, budget) {
            return bitmap
                .next(&layer.words, sieve, budget)
                .inspect_err(|_| bitmap.discard_marks());
        }
        let tables = shards::of_steps(space, layer, Step::Forward, budget)?;
        let all = shards::into_layer(tables, layer.width, budget)?;
        match sieve {
            Some(sieve) => space.passing(&all, Test::IsKeptBy(sieve), budget),
            None => Ok(all),
        }
    }

    /// The positions of `candidates` that are one step from some position of `layer`.
    pub(super) fn select(
        &mut self,
        space: &Space,
        (layer, step): (&List, Step),
        candidates: &List,
        budget: &Budget,
    ) -> Result<List, Limit> {
        if let Some(bitmap) = self.worthwhile_bitmap(layer, budget) {
            let selected = bitmap.select((&layer.words, step), candidates, budget);
            return selected.inspect_err(|_| bitmap.discard_marks());
        }
        let tables = shards::of_steps(space, layer, step, budget)?;
        space.passing(candidates, Test::IsIn(&tables), budget)
    }

    fn worthwhile_bitmap(&mut self, layer: &List, budget: &Budget) -> Option<&mut Bitmap> {
        self.bitmap.as_mut()?.if_worthwhile(layer.len(), budget)
    }
}

impl Space {
    /// The positions of a layer that pass a test, in order.
    pub(super) fn passing(&self, layer: &List, test: Test, budget: &Budget) -> Result<List, Limit> {
        filter(layer, budget, &|batch, verdicts| self.test(batch, test, verdicts))
    }
}
