//! Two sums over each layer in turn, from the starts until no position is left.

use std::sync::Mutex;

use super::format::Format;
use super::layer::{Frontier, combined};
use crate::persist::{CountName, SavedCount, Stepwise};
use crate::runtime::Budget;
use crate::sync::lock;
use crate::{LayerReport, Limit};

/// The two sums that a count may take over a layer.
pub(crate) type Sums = [u128; 2];

/// Adds the records one jump on from some entries of the layer at a depth, and gives the entries' sums.
type Summed<'a> = dyn Fn(usize, &[u8], &mut Vec<u8>) -> Sums + Sync + 'a;

pub(crate) struct Summation<'a> {
    name: CountName,
    format: Format,
    /// The sums are taken modulo this.
    modulus: u128,
    expand: &'a Summed<'a>,
    budget: &'a Budget,
    /// The sums of the layers that are finished.
    pub(crate) levels: Vec<Sums>,
    /// The first layer that is still to be summed.
    layer: Option<Frontier>,
    /// The layers that have been reported. One is made twice if memory runs out as it is saved.
    reported: usize,
}

impl<'a> Summation<'a> {
    pub(crate) fn new(
        name: CountName,
        (format, modulus): (Format, u128),
        expand: &'a Summed<'a>,
        budget: &'a Budget,
    ) -> Summation<'a> {
        Summation {
            name,
            format,
            modulus,
            expand,
            budget,
            levels: Vec::new(),
            layer: None,
            reported: 0,
        }
    }

    /// Goes back to the checkpoint, and gives whether there is one. With none, it has no levels.
    pub(crate) fn go_back(&mut self) -> Result<bool, Limit> {
        self.levels.clear();
        self.layer = None;
        let storage = self.budget.storage();
        storage.agree(storage.resume(self)).map(|()| self.layer.is_some())
    }

    /// Saves the layer after the levels so far, which were summed in some faster way.
    pub(crate) fn save(&mut self, layer: Frontier) -> Result<(), Limit> {
        self.layer = Some(layer);
        let saved = self.budget.storage().save(self);
        self.layer = None;
        saved
    }

    /// Sums every layer that is left. With no checkpoint, the first is these records.
    pub(crate) fn finish(&mut self, starts: &[u8]) -> Result<(), Limit> {
        let storage = self.budget.storage();
        self.levels.clear();
        self.layer = Some(storage.agree(Frontier::of(self.format, starts, self.budget))?);
        storage.run(self)
    }

    pub(crate) fn report(&mut self, depth: usize, positions: u64) {
        if depth >= std::mem::replace(&mut self.reported, depth + 1) {
            let report = LayerReport { max_moves: None, is_backward: false, depth, positions };
            self.budget.report_layer(report);
        }
    }
}

impl Stepwise for Summation<'_> {
    type State = SavedCount;
    type Plan = ();
    /// A layer's sums, and its distinct positions.
    type Done = (Sums, u64);

    fn name(&self) -> &CountName {
        &self.name
    }

    fn resume(&mut self, state: SavedCount) -> Result<(), Limit> {
        self.levels = state.levels;
        self.layer = Some(Frontier::resumed(self.format, state.layer));
        Ok(())
    }

    fn goes_on(&mut self) -> Result<bool, Limit> {
        Ok(self.layer.as_ref().is_some_and(|layer| layer.len() > 0))
    }

    fn plan(&mut self) -> Result<(), Limit> {
        Ok(())
    }

    fn step(&mut self, (): ()) -> Result<(Sums, u64), Limit> {
        let Summation { format, modulus, expand, budget, .. } = *self;
        let add = |one: Sums, other: Sums| [0, 1].map(|part| (one[part] + other[part]) % modulus);
        let (depth, total) = (self.levels.len(), Mutex::new([0; 2]));
        budget.note(|progress| progress.depth = depth + 1);
        let positions = self.layer.as_mut().ok_or(Limit::Bug)?.advance(budget, &|batch, out| {
            let before = out.len();
            let sums = expand(depth, batch, out);
            let mut total = lock(&total);
            *total = add(*total, sums);
            (out.len() - before) / format.record_size()
        })?;
        let total = *lock(&total);
        Ok((combined(total, add, budget)?, positions))
    }

    fn conclude(&mut self, (sums, positions): (Sums, u64)) -> Result<(), Limit> {
        self.report(self.levels.len(), positions);
        self.levels.push(sums);
        Ok(())
    }

    fn recover(&mut self, limit: Limit) -> Result<(), Limit> {
        self.layer = None;
        Err(limit)
    }

    fn state(&mut self) -> Result<SavedCount, Limit> {
        let layer = self.layer.as_mut().ok_or(Limit::Bug)?.state(self.budget)?;
        Ok(SavedCount { levels: self.levels.clone(), layer })
    }
}
