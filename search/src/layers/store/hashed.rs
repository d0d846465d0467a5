//! Shards by the top bits of a position's hash, merged in a hash table.

use pegsol_core::Pegs;

use super::delta::{self, Reader};
use super::layer::Frontier;
use super::record::Record;
use super::shard::{BATCH, BLOCK, Merger, Shard, Visit};
use super::table::Table;
use crate::Limit;
use crate::persist::LayerFile;
use crate::runtime::{Budget, Buffer, Memory, Mix, below};

/// A shard of this many records is merged whole, however little room there is.
const LEAST_MERGED: usize = 2 * BLOCK;

/// The merged records of one shard at a time, or of one part of a shard that is too large.
pub(crate) struct Hashed<const N: usize, R: Record<N>> {
    /// By position, its index in `entries`.
    places: Table<N, u32>,
    entries: Buffer<R::Merged>,
    /// The most records that are merged at once.
    most: usize,
    bytes: Buffer<u8>,
    sorted: Buffer<R>,
}

impl<const N: usize, R: Record<N>> Hashed<N, R> {
    /// For each record that is merged. A buffer may have twice the capacity that it needs.
    const BYTES_EACH: usize = 2 * (3 * size_of::<(Pegs<N>, u32)>() + size_of::<R::Merged>());

    fn parts(&self, shard: &Shard<R>) -> usize {
        shard.len().div_ceil(self.most)
    }

    /// Replaces the entries with those of one of a shard's [`parts`](Hashed::parts).
    fn load(
        &mut self,
        shard: &Shard<R>,
        file: Option<&LayerFile>,
        part: usize,
    ) -> Result<(), Limit> {
        let parts = self.parts(shard);
        let len = shard.len().div_ceil(parts);
        let Hashed { places, entries, bytes, .. } = self;
        places.reset(len)?;
        entries.clear();
        for_each_block(shard, file, bytes, &mut |block| {
            // The hash makes the parts so even that none comes near filling the table.
            if entries.len() + block.len() > 3 * len {
                return Err(Limit::Memory);
            }
            for &record in block {
                if parts == 1 || below(parts, record.pegs().mix().mix().mix()) == part {
                    let place = places.get_or_insert(record.pegs(), entries.len() as u32);
                    match entries.get_mut(place as usize) {
                        Some(known) => record.merge_into(known),
                        None => entries.push(record.merged())?,
                    }
                }
            }
            Ok(())
        })
    }
}

fn for_each_block<const N: usize, R: Record<N>>(
    shard: &Shard<R>,
    file: Option<&LayerFile>,
    bytes: &mut Buffer<u8>,
    visit: &mut Visit<R>,
) -> Result<(), Limit> {
    shard.blocks.iter().try_for_each(|block| visit(block))?;
    let mut block = Vec::new();
    shard.read(file, bytes, &mut |segment| {
        let Some(mut reader) = Reader::new(segment) else { return Ok(None) };
        let mut records: usize = 0;
        while reader.read(BLOCK, &mut block).is_some() {
            if block.is_empty() {
                return Ok(Some(records));
            }
            records += block.len();
            visit(&block)?;
        }
        Ok(None)
    })
}

impl<const N: usize, R: Record<N>> Merger for Hashed<N, R> {
    type Record = R;
    type Entry = R::Merged;

    const LEAST_ROOM: usize = LEAST_MERGED * Self::BYTES_EACH;

    fn new(memory: &Memory, room: usize) -> Hashed<N, R> {
        Hashed {
            places: Table::new(memory),
            entries: Buffer::new(memory),
            most: (room / Self::BYTES_EACH).clamp(LEAST_MERGED, 1 << 30),
            bytes: Buffer::new(memory),
            sorted: Buffer::new(memory),
        }
    }

    fn shard_count(wanted: usize) -> usize {
        wanted
    }

    #[inline(always)]
    fn shard_of(record: R, shards: usize) -> usize {
        below(shards, record.pegs().mix())
    }

    #[inline(always)]
    fn owner_of(record: R, processes: usize) -> usize {
        below(processes, record.pegs().mix().mix())
    }

    fn merge(
        &mut self,
        _index: usize,
        shard: &Shard<R>,
        file: Option<&LayerFile>,
        visit: &mut Visit<R::Merged>,
    ) -> Result<(), Limit> {
        (0..self.parts(shard)).try_for_each(|part| {
            self.load(shard, file, part)?;
            self.entries.chunks(BATCH).try_for_each(&mut *visit)
        })
    }

    fn write_segment(&mut self, blocks: &[Buffer<R>], out: &mut Vec<u8>) -> Result<usize, Limit> {
        self.sorted.clear();
        self.sorted.reserve(blocks.len() * BLOCK)?;
        blocks.iter().try_for_each(|block| self.sorted.extend_from_slice(block))?;
        Ok(delta::write(&mut self.sorted, out))
    }

    #[inline(always)]
    fn put(record: R, out: &mut Vec<u8>) {
        record.pegs().words().iter().for_each(|word| out.extend_from_slice(&word.to_le_bytes()));
        record.put_rest(out);
    }

    #[inline(always)]
    fn take(bytes: &mut &[u8]) -> Option<R> {
        let mut words = [0; N];
        for word in &mut words {
            let (first, rest) = bytes.split_first_chunk()?;
            (*word, *bytes) = (u64::from_le_bytes(*first), rest);
        }
        R::take_rest(Pegs::from_words(words), bytes)
    }
}

impl<const N: usize, R: Record<N>> Frontier<Hashed<N, R>> {
    /// The `len` positions with the least hashes in all the processes, in that order, or all if
    /// there are fewer.
    pub(crate) fn sample(&self, len: usize, budget: &Budget) -> Result<Vec<R::Merged>, Limit> {
        let keep_least = |sample: &mut Vec<R::Merged>| {
            sample.sort_by_cached_key(|entry| (R::pegs_of(entry).mix(), R::pegs_of(entry)));
            sample.truncate(len);
        };
        let (mut merger, mut sample) = (self.mergers(budget)(), Vec::new());
        for (index, shard) in self.shards.iter().enumerate() {
            if sample.len() < len {
                merger.merge(index, shard, self.file.as_deref(), &mut |batch| {
                    sample.extend_from_slice(batch);
                    if sample.len() > 4 * len {
                        keep_least(&mut sample);
                    }
                    Ok(())
                })?;
            }
        }
        keep_least(&mut sample);
        if budget.storage().place().1 > 1 {
            let (mut records, mut bytes) = (Vec::new(), Vec::new());
            sample.drain(..).for_each(|entry| R::split(entry, |record| records.push(record)));
            delta::write(&mut records, &mut bytes);
            for bytes in budget.storage().gather(bytes)? {
                let read =
                    Reader::new(&bytes).and_then(|mut all| all.read(usize::MAX, &mut records));
                read.ok_or(Limit::Peer)?;
                for same in records.chunk_by(|one, other| one.pegs() == other.pegs()) {
                    let mut merged = same[0].merged();
                    same[1..].iter().for_each(|record| record.merge_into(&mut merged));
                    sample.push(merged);
                }
                keep_least(&mut sample);
            }
        }
        Ok(sample)
    }

    /// The least of `judge` over the ways to this process's positions that are in both frontiers.
    pub(crate) fn best_shared<T: Ord + Send>(
        &self,
        other: &Self,
        budget: &Budget,
        judge: &(dyn Fn(R::Merged, R::Merged) -> T + Sync),
    ) -> Result<Option<T>, Limit> {
        if self.shards.len() > other.shards.len() {
            return other.best_shared(self, budget, &|theirs, ours| judge(ours, theirs));
        }
        let jobs =
            self.shards.iter().zip(other.shards.chunks(other.shards.len() / self.shards.len()));
        let mergers = self.mergers(budget);
        let bests = budget.threads().try_map_with(jobs, mergers, |merger, (ours, theirs)| {
            let mut best = None;
            for part in 0..merger.parts(ours) {
                merger.load(ours, self.file.as_deref(), part)?;
                let Hashed { places, entries, bytes, .. } = merger;
                for shard in theirs {
                    for_each_block(shard, other.file.as_deref(), bytes, &mut |block| {
                        let judged = block.iter().filter_map(|theirs| {
                            let place = places.get(theirs.pegs())?;
                            Some(judge(entries[place as usize], theirs.merged()))
                        });
                        best = judged.chain(best.take()).min();
                        budget.check()
                    })?;
                }
            }
            Ok::<_, Limit>(best)
        })?;
        Ok(bests.into_iter().flatten().min())
    }
}
