//! A count that is made a layer at a time in the `store`, with a checkpoint after each.

use std::sync::Mutex;

use crate::layers::store::{Frontier, Merger, SavedFrontier};
use crate::persist::{Coded, Note};
use crate::runtime::{Budget, lock};
use crate::{LayerReport, Limit};

/// The two sums that a count may take over a layer.
pub(super) type Sums = [u128; 2];

/// Adds the records one jump on from some entries of the layer at a depth, and gives their sums.
pub(super) type Summed<'a, M> =
    dyn Fn(usize, &[<M as Merger>::Entry], &mut Vec<<M as Merger>::Record>) -> Sums + Sync + 'a;

pub(super) struct Tally<'a> {
    /// Which of a run's counts this is.
    key: Vec<u8>,
    /// What its records mean. A checkpoint with another basis is counted again.
    basis: Vec<u8>,
    /// The sums of the layers that are finished.
    pub(super) levels: Vec<Sums>,
    /// The layers that have been reported. One is made twice if memory runs out as it is kept.
    reported: usize,
    budget: &'a Budget,
}

impl<'a> Tally<'a> {
    pub(super) fn new(key: &impl Coded, basis: &impl Coded, budget: &'a Budget) -> Tally<'a> {
        let key = [b"count", &key.encoded()[..]].concat();
        Tally { key, basis: basis.encoded().encoded(), levels: Vec::new(), reported: 0, budget }
    }

    /// Goes back to the checkpoint, if there is one, and gives the first layer still to be summed.
    pub(super) fn recall<M: Merger>(&mut self) -> Result<Option<Frontier<M>>, Limit> {
        let storage = self.budget.storage();
        let Some(Note { bytes, files }) = storage.recall(&self.key) else { return Ok(None) };
        let Some(bytes) = bytes.strip_prefix(&*self.basis) else {
            storage.notice(format_args!("the saved count has other records, so it is made again"));
            return Ok(None);
        };
        let (levels, layer): (Vec<Sums>, SavedFrontier) = storage.decode(bytes)?;
        self.levels = levels;
        Frontier::restore(layer, &files).map(Some).ok_or_else(|| storage.damaged())
    }

    /// Writes a checkpoint, with the first layer still to be summed.
    pub(super) fn keep<M: Merger>(&self, layer: &mut Frontier<M>) -> Result<(), Limit> {
        let storage = self.budget.storage();
        if storage.has_folder() {
            let mut note = Note { bytes: self.basis.clone(), files: Vec::new() };
            (self.levels.clone(), layer.save(&mut note.files, self.budget)?).put(&mut note.bytes);
            storage.keep(&self.key, Some(note));
        }
        storage.commit()
    }

    pub(super) fn report(&mut self, depth: usize, positions: u64) {
        if depth >= std::mem::replace(&mut self.reported, depth + 1) {
            let report = LayerReport { max_moves: None, is_backward: false, depth, positions };
            self.budget.report_layer(report);
        }
    }

    /// Sums every layer from this one on.
    pub(super) fn finish<M: Merger>(
        &mut self,
        mut layer: Frontier<M>,
        add: &(dyn Fn(u128, u128) -> u128 + Sync),
        expand: &Summed<M>,
    ) -> Result<(), Limit> {
        let add = |one: Sums, other: Sums| [0, 1].map(|part| add(one[part], other[part]));
        while layer.len() > 0 {
            let (depth, total) = (self.levels.len(), Mutex::new([0; 2]));
            self.budget.note(|progress| progress.depth = depth + 1);
            let (next, positions) = layer.advance(self.budget, &|batch, out| {
                let before = out.len();
                let sums = expand(depth, batch, out);
                let mut total = lock(&total);
                *total = add(*total, sums);
                out.len() - before
            })?;
            let total = *lock(&total);
            self.levels.push(self.budget.storage().gather(total)?.into_iter().fold([0; 2], add));
            self.report(depth, positions);
            layer = next;
            self.keep(&mut layer)?;
        }
        Ok(())
    }
}
