//! The positions with one number of pegs that one side of the search has reached.
//!
//! They are stored as they arrive, duplicates and all, in shards that each fit a core's cache. A
//! shard is merged only when its turn comes to be expanded, and its blocks then go to the next
//! frontier. So a step takes little more memory than the larger of its two frontiers.
//!
//! In a cluster each process has the records of its own positions, and all make the same calls.

use std::sync::Arc;

use super::filling::{Filling, room};
use super::shard::{Merger, Shard};
use crate::Limit;
use crate::persist::{LayerFile, Place};
use crate::runtime::Budget;

/// Adds the records that are one jump on from some entries, and gives the jumps that it tried.
pub(crate) type Expand<'a, M> =
    dyn Fn(&[<M as Merger>::Entry], &mut Vec<<M as Merger>::Record>) -> usize + Sync + 'a;

/// A frontier in a checkpoint: its records and those of the one before, its number of shards, the
/// place of its file among its note's, and each shard's number, last segment and records.
pub(crate) type SavedFrontier = ([u64; 2], usize, Option<usize>, Vec<(usize, Place, usize)>);

/// Records, in shards. Their order within a shard depends on the threads, but the entries that they
/// merge into do not.
pub(crate) struct Frontier<M: Merger> {
    /// A power of two of them.
    pub(super) shards: Vec<Shard<M::Record>>,
    pub(super) file: Option<Arc<LayerFile>>,
    len: u64,
    /// The length of the frontier that it came from, or 0.
    before: u64,
}

impl<M: Merger> Frontier<M> {
    /// A frontier with no records, to stand in for one that is being advanced.
    pub(crate) fn empty() -> Frontier<M> {
        Frontier { shards: vec![Shard::default()], file: None, len: 0, before: 0 }
    }

    /// The frontier of the records that some items stand for. Every process is given them all.
    pub(crate) fn new<T: Sync>(
        budget: &Budget,
        items: &[T],
        record: impl Fn(&T) -> M::Record + Sync,
    ) -> Result<Frontier<M>, Limit> {
        let ((own, processes), len) = (budget.storage().place(), items.len() as u64);
        let next = Filling::<M>::new(budget, len);
        let chunks = items.chunks(next.batch_len().max(1024));
        budget.threads().try_map_with(
            chunks,
            || next.outbox(),
            |outbox, items| {
                let is_own = |&record: &M::Record| M::owner_of(record, processes) == own;
                outbox.unsorted.extend(items.iter().map(&record).filter(is_own));
                next.store(outbox)
            },
        )?;
        let (shards, file) = next.finish();
        Ok(Frontier { shards, file, len, before: 0 })
    }

    /// The records that were made for it, by all processes. Merging some early does not change it,
    /// so it is the same wherever they are kept.
    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    /// The length of the next frontier, if it grows as this one did, or 0 for a first one.
    pub(crate) fn forecast(&self) -> u64 {
        let square = u128::from(self.len).pow(2);
        let next = if self.before == 0 { 0 } else { square.div_ceil(self.before.into()) };
        next.try_into().unwrap_or(u64::MAX)
    }

    /// Makes a merger for each thread.
    pub(super) fn mergers<'a>(&self, budget: &'a Budget) -> impl Fn() -> M + Sync + use<'a, M> {
        let room = room(budget);
        move || M::new(budget.memory(), room)
    }

    /// The frontier one jump on, made of the records that `expand` gives for each batch, and the
    /// number of this one's distinct positions.
    pub(crate) fn advance(
        self,
        budget: &Budget,
        expand: &Expand<M>,
    ) -> Result<(Frontier<M>, u64), Limit> {
        self.note_progress(budget);
        let storage = budget.storage();
        let ((own, processes), _packets) =
            (storage.place(), budget.memory().reserve(storage.packet_memory())?);
        let next = Filling::<M>::new(budget, self.len / processes as u64);
        let (mergers, file) = (self.mergers(budget), self.file.as_deref());
        let jobs = self.shards.into_iter().enumerate().filter(|(_, shard)| shard.len() > 0);
        let scratch = || (mergers(), next.outbox());
        let done = budget.threads().try_map_with(jobs, scratch, |scratch, (index, shard)| {
            let ((merger, outbox), mut positions, mut jumps) = (scratch, 0, 0);
            merger.merge(index, &shard, file, &mut |batch| {
                let tried = expand(batch, &mut outbox.unsorted);
                (positions, jumps) = (positions + batch.len() as u64, jumps + tried as u64);
                budget.spend(tried)?;
                if outbox.unsorted.len() >= next.batch_len() { next.post(outbox) } else { Ok(()) }
            })?;
            next.recycle(shard.blocks);
            next.post(outbox).map(|()| [positions, jumps])
        })?;

        let [positions, jumps] = [0, 1].map(|at| done.iter().map(|done| done[at]).sum());
        let mut outbox = next.outbox();
        let all: Vec<[u64; 3]> = storage
            .gather_after([positions, jumps, next.made()], &mut |bytes| {
                next.receive(bytes, &mut outbox)
            })?;
        drop(outbox);
        let [positions, jumps, len] =
            [0, 1, 2].map(|at| all.iter().map(|one| one[at]).sum::<u64>());
        budget.add(jumps - all[own][1]);
        if next.is_crowding() {
            next.write_all()?;
        }
        let (shards, file) = next.finish();
        Ok((Frontier { shards, file, len, before: self.len }, positions))
    }

    fn note_progress(&self, budget: &Budget) {
        let size = self.file.as_ref().map_or(0, |file| file.len()) as f64;
        let next_size = (size * self.forecast() as f64 / self.len.max(1) as f64) as u64;
        budget.note(|progress| {
            (progress.layer_size, progress.next_layer_size) = (self.len, self.forecast());
            progress.next_disk = budget.storage().disk_used().saturating_add(next_size);
        });
    }

    /// Moves all of it to its file, which it adds to `files`. After an error it must be dropped.
    pub(crate) fn save(
        &mut self,
        files: &mut Vec<Arc<LayerFile>>,
        budget: &Budget,
    ) -> Result<SavedFrontier, Limit> {
        let all =
            Filling::<M>::of_shards(budget, std::mem::take(&mut self.shards), self.file.take());
        all.write_all()?;
        (self.shards, self.file) = all.finish();
        let place = self.file.is_some().then_some(files.len());
        files.extend(self.file.clone());
        let shards = self.shards.iter().enumerate();
        let shards = shards.filter_map(|(index, shard)| Some((index, shard.last?, shard.written)));
        Ok(([self.len, self.before], self.shards.len(), place, shards.collect()))
    }

    /// The frontier that was saved, if that makes sense.
    pub(crate) fn restore(saved: SavedFrontier, files: &[Arc<LayerFile>]) -> Option<Frontier<M>> {
        let ([len, before], count, place, filled) = saved;
        let file = place.and_then(|place| files.get(place)).cloned();
        if !count.is_power_of_two() || count > 1 << 16 || (file.is_none() && !filled.is_empty()) {
            return None;
        }
        let mut shards: Vec<Shard<M::Record>> = (0..count).map(|_| Shard::default()).collect();
        for (index, last, written) in filled {
            // A shard with no records is never read, so its segments would go uncounted.
            (written > 0).then_some(())?;
            *shards.get_mut(index)? = Shard { blocks: Vec::new(), last: Some(last), written };
        }
        Some(Frontier { shards, file, len, before })
    }
}

#[cfg(test)]
mod tests {
    use pegsol_core::Pegs;

    use super::*;
    use crate::layers::store::{Hashed, Keyed};
    use crate::{Limits, StorageError};

    /// Whether a saved layer is refused, once its first shard is said to have `extra` more records.
    fn is_refused<M: Merger>(record: fn(&u32) -> M::Record, extra: isize) -> bool {
        let folder = tempfile::tempdir().unwrap();
        let budget = Budget::new(&Limits::new().work_dir(folder.path()));
        budget.open(&Vec::new, "").unwrap();
        let (keys, mut files) = (Vec::from_iter(0..100), Vec::new());
        let mut layer = Frontier::<M>::new(&budget, &keys, record).unwrap();
        let mut saved = layer.save(&mut files, &budget).unwrap();
        saved.3[0].2 = saved.3[0].2.saturating_add_signed(extra);
        let advanced = Frontier::<M>::restore(saved, &files).unwrap().advance(&budget, &|_, _| 0);
        let is_refused = matches!(budget.storage().refusal(), Err(StorageError::Damaged(_)));
        let expected = if is_refused { Err(Limit::Storage) } else { Ok(100) };
        assert_eq!(advanced.map(|(_, positions)| positions), expected);
        is_refused
    }

    #[test]
    fn a_shard_with_more_or_fewer_records_than_were_written_is_refused() {
        for extra in [-1, 0, 1] {
            assert_eq!(is_refused::<Keyed>(|&key| key, extra), extra != 0);
            let pegs = |&key: &u32| Pegs::from_bits(key.into());
            assert_eq!(is_refused::<Hashed<1, Pegs>>(pegs, extra), extra != 0);
        }
    }
}
