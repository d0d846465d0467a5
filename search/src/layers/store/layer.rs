//! The positions with one number of pegs that one side of the search has reached.
//!
//! They are stored as they arrive, duplicates and all, in shards that each fit a core's cache. A
//! shard is merged only when its turn comes to be expanded, and its pages then go to the next
//! frontier. So a step takes little more memory than the larger of its two frontiers.
//!
//! In a cluster each process has the records of its own positions, and all make the same calls.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::filling::{Filling, room};
use super::format::Format;
use super::shard::{Scratch, Shard};
use crate::Limit;
use crate::persist::{Coded, LayerFile, SavedLayer, SavedShard};
use crate::runtime::Budget;
use crate::sync::lock;

/// Adds the records that are one jump on from some entries, and gives the jumps that it tried.
pub(crate) type Expand<'a> = dyn Fn(&[u8], &mut Vec<u8>) -> usize + Sync + 'a;

/// Records, in shards. Their order within a shard depends on the threads, but the entries that they
/// merge into do not.
pub(crate) struct Frontier {
    pub(super) format: Format,
    /// A power of two of them.
    pub(super) shards: Vec<Shard>,
    pub(super) file: Option<Arc<LayerFile>>,
    len: u64,
    /// The length of the frontier that it came from, or 0.
    before: u64,
}

impl Frontier {
    /// The frontier of `len` records. `add` gives those with the numbers in a range. Every process is given
    /// them all.
    pub(crate) fn new(
        format: Format,
        len: usize,
        add: &(dyn Fn(std::ops::Range<usize>, &mut Vec<u8>) + Sync),
        budget: &Budget,
    ) -> Result<Frontier, Limit> {
        let ((own, processes), size) = (budget.storage().place(), format.record_size());
        let next = Filling::new(budget, format, len as u64);
        let each = (next.batch_size() / size).max(1024);
        budget.threads().with_workers(len.div_ceil(each), &|queue| {
            let (mut outbox, mut records) = (next.outbox(), Vec::new());
            while let Some(job) = queue.next() {
                add(job * each..len.min((job + 1) * each), &mut records);
                if processes == 1 {
                    std::mem::swap(&mut records, &mut outbox.unsorted);
                }
                for record in records.chunks_exact(size) {
                    if format.owner_of(record, processes) == own {
                        outbox.unsorted.extend_from_slice(record);
                    }
                }
                records.clear();
                next.store(&mut outbox)?;
            }
            Ok(())
        })?;
        let (shards, file) = next.finish();
        Ok(Frontier { format, shards, file, len: len as u64, before: 0 })
    }

    /// The frontier of some records.
    pub(crate) fn of(format: Format, records: &[u8], budget: &Budget) -> Result<Frontier, Limit> {
        let size = format.record_size();
        let add = |range: std::ops::Range<usize>, out: &mut Vec<u8>| {
            out.extend_from_slice(&records[size * range.start..size * range.end]);
        };
        Frontier::new(format, records.len() / size, &add, budget)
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

    pub(super) fn scratch(budget: &Budget) -> Scratch {
        Scratch::new(budget.memory(), room(budget))
    }

    /// Becomes the frontier one jump on, made of the records that `expand` gives for each batch. Gives the
    /// distinct positions that it had. After an error it must be dropped.
    pub(crate) fn advance(&mut self, budget: &Budget, expand: &Expand) -> Result<u64, Limit> {
        self.note_progress(budget);
        let (storage, format) = (budget.storage(), self.format);
        let (own, processes) = storage.place();
        let _packets = budget.memory().reserve(storage.packet_memory())?;
        let next = Filling::new(budget, format, self.len / processes as u64);
        let (room, file) = (room(budget), self.file.take());
        let mut filled: Vec<usize> = (0..self.shards.len()).collect();
        filled.retain(|&number| self.shards[number].len(format.record_size()) > 0);
        let shards: Vec<Mutex<Shard>> = self.shards.drain(..).map(Mutex::new).collect();
        let (positions, jumps) = (AtomicU64::new(0), AtomicU64::new(0));
        budget.threads().with_workers(filled.len(), &|queue| {
            let (mut scratch, mut outbox) = (Scratch::new(budget.memory(), room), next.outbox());
            while let Some(number) = queue.next().map(|job| filled[job]) {
                let shard = std::mem::take(&mut *lock(&shards[number]));
                format.merge((number, &shard), file.as_deref(), &mut scratch, &mut |batch| {
                    let tried = expand(batch, &mut outbox.unsorted);
                    positions.fetch_add((batch.len() / format.entry_size()) as u64, Relaxed);
                    jumps.fetch_add(tried as u64, Relaxed);
                    budget.spend(tried)?;
                    let is_due = outbox.unsorted.len() >= next.batch_size();
                    if is_due { next.post(&mut outbox) } else { Ok(()) }
                })?;
                next.recycle(shard.pages);
                next.post(&mut outbox)?;
            }
            Ok(())
        })?;

        let mut outbox = next.outbox();
        let counts = [positions.into_inner(), jumps.into_inner(), next.made()];
        let all: Vec<[u64; 3]> =
            storage.gather_after(counts, &mut |bytes| next.receive(bytes, &mut outbox))?;
        drop(outbox);
        let [positions, jumps, len] =
            [0, 1, 2].map(|at| all.iter().map(|one| one[at]).sum::<u64>());
        budget.add(jumps - all[own][1]);
        if next.is_crowding() {
            next.write_all()?;
        }
        (self.shards, self.file) = next.finish();
        self.before = std::mem::replace(&mut self.len, len);
        Ok(positions)
    }

    fn note_progress(&self, budget: &Budget) {
        let size = self.file.as_ref().map_or(0, |file| file.len()) as f64;
        let next_size = (size * self.forecast() as f64 / self.len.max(1) as f64) as u64;
        budget.note(|progress| {
            (progress.layer_size, progress.next_layer_size) = (self.len, self.forecast());
            progress.next_disk = budget.storage().disk_used().saturating_add(next_size);
        });
    }

    /// Moves all of it to its file. After an error it must be dropped.
    pub(crate) fn state(&mut self, budget: &Budget) -> Result<SavedLayer, Limit> {
        let (shards, file) = (std::mem::take(&mut self.shards), self.file.take());
        let all = Filling::of_shards(budget, self.format, shards, file);
        all.write_all()?;
        (self.shards, self.file) = all.finish();
        let mut shards: Vec<SavedShard> = Vec::new();
        for (number, shard) in self.shards.iter().enumerate() {
            shards.extend(shard.last.map(|last| SavedShard {
                number,
                last,
                records: shard.written,
            }));
        }
        let Frontier { len, before, .. } = *self;
        Ok(SavedLayer {
            len,
            before,
            shard_count: self.shards.len(),
            file: self.file.clone(),
            shards,
        })
    }

    pub(crate) fn resumed(format: Format, saved: SavedLayer) -> Frontier {
        let mut shards: Vec<Shard> = (0..saved.shard_count).map(|_| Shard::default()).collect();
        for SavedShard { number, last, records } in saved.shards {
            shards[number] = Shard { pages: Vec::new(), last: Some(last), written: records };
        }
        Frontier { format, shards, file: saved.file, len: saved.len, before: saved.before }
    }
}

/// A value that was worked out from the entries of a layer, joined with those from any parts of the layer that
/// are kept elsewhere.
pub(crate) fn combined<T: Coded>(
    value: T,
    join: impl Fn(T, T) -> T,
    budget: &Budget,
) -> Result<T, Limit> {
    budget.storage().gather(value)?.into_iter().reduce(join).ok_or(Limit::Peer)
}

#[cfg(test)]
mod tests {
    use pegsol_core::{Board, Problem};

    use super::super::Plain;
    use super::*;
    use crate::problem::Instance;
    use crate::{Limits, StorageError};

    /// Whether a saved layer is refused, once its first shard is said to have `extra` more records.
    fn is_refused(format: Format, extra: isize) -> bool {
        let folder = tempfile::tempdir().unwrap();
        let budget = Budget::new(&Limits::new().work_dir(folder.path()));
        budget.open("", &Instance::new(&Problem::any_vacancy(&Board::english())), "").unwrap();
        let records =
            (0..100_u64).flat_map(|key| key.to_le_bytes().into_iter().take(format.record_size()));
        let mut layer = Frontier::of(format, &Vec::from_iter(records), &budget).unwrap();
        let mut saved = layer.state(&budget).unwrap();
        saved.shards[0].records = saved.shards[0].records.saturating_add_signed(extra);
        let advanced = Frontier::resumed(format, saved).advance(&budget, &|_, _| 0);
        let is_refused = matches!(budget.refusal(), Err(StorageError::Damaged(_)));
        assert_eq!(advanced, if is_refused { Err(Limit::Storage) } else { Ok(100) });
        is_refused
    }

    #[test]
    fn a_shard_with_more_or_fewer_records_than_were_written_is_refused() {
        for format in [Format::Keyed, Format::hashed::<Plain<1>>()] {
            assert_eq!([-1, 0, 1].map(|extra| is_refused(format, extra)), [true, false, true]);
        }
    }
}
