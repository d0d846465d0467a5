//! Shards by the top bits of a position's hash, merged in a hash table.

use super::delta::Reader;
use super::format::Format;
use super::layer::Frontier;
use super::record::{Kind, hash, probe};
use super::shard::{BATCH, PAGE, Scratch, Shard, Visit};
use crate::Limit;
use crate::persist::LayerFile;
use crate::problem::Bits;
use crate::random::{Mix, below};
use crate::runtime::{Budget, Buffer};
use crate::sync::lock;

/// A shard of this many records is merged whole, however little room there is.
const LEAST_MERGED: usize = 2 * PAGE;

/// The slots of the table for each record. It is so sparse that a probe seldom takes a second step, whose
/// branch would be mispredicted.
const SLOTS_EACH: usize = 4;

/// The bytes for each record that is merged. A buffer may have twice the capacity that it needs.
fn bytes_each(kind: &Kind) -> usize {
    2 * (SLOTS_EACH * size_of::<u32>() + 2 * kind.entry)
}

pub(super) fn least_room(kind: &Kind) -> usize {
    LEAST_MERGED * bytes_each(kind)
}

/// A shard that is too large for the scratch space is merged in this many parts.
fn parts(kind: &Kind, shard: &Shard, scratch: &Scratch) -> usize {
    let most = (scratch.room / bytes_each(kind)).clamp(LEAST_MERGED, 1 << 28);
    shard.len(kind.record).div_ceil(most)
}

/// Merges one of a shard's [`parts`] into the scratch space, and gives the number of its entries.
fn load(
    kind: &Kind,
    (shard, part): (&Shard, usize),
    file: Option<&LayerFile>,
    scratch: &mut Scratch,
) -> Result<usize, Limit> {
    let parts = parts(kind, shard, scratch);
    let Scratch { slots, entries, segment, .. } = scratch;
    slots.refill(SLOTS_EACH * shard.len(kind.record).div_ceil(parts) + 4, 0)?;
    let (mut len, mut own): (usize, Vec<u8>) = (0, Vec::new());
    for_each_page(kind, shard, file, segment, &mut |page| {
        let mut page: &[u8] = page;
        if parts > 1 {
            own.clear();
            for record in page.chunks_exact(kind.record) {
                if below(parts, hash(&record[..kind.position]).mix().mix()) == part {
                    own.extend_from_slice(record);
                }
            }
            page = &own;
        }
        let most = len + page.len() / kind.record;
        // The hash makes the parts so even that none comes near filling the table.
        if most >= slots.len() {
            return Err(Limit::Memory);
        }
        entries.extend_to(most * kind.entry, 0)?;
        len = (kind.merge_all)(page, slots, entries, len);
        Ok(())
    })?;
    Ok(len)
}

fn for_each_page(
    kind: &Kind,
    shard: &Shard,
    file: Option<&LayerFile>,
    segment: &mut Buffer<u8>,
    visit: &mut Visit,
) -> Result<(), Limit> {
    for page in &shard.pages {
        visit(page)?;
    }
    let mut page: Vec<u8> = Vec::new();
    shard.read(file, segment, &mut |segment| {
        let Some(mut reader) = Reader::new(kind, segment) else { return Ok(None) };
        let mut records: usize = 0;
        while reader.read(PAGE, &mut page).is_some() {
            if page.is_empty() {
                return Ok(Some(records));
            }
            records += page.len() / kind.record;
            visit(&page)?;
        }
        Ok(None)
    })
}

pub(super) fn merge(
    kind: &Kind,
    shard: &Shard,
    file: Option<&LayerFile>,
    scratch: &mut Scratch,
    visit: &mut Visit,
) -> Result<(), Limit> {
    for part in 0..parts(kind, shard, scratch) {
        let len = load(kind, (shard, part), file, scratch)?;
        for batch in scratch.entries[..len * kind.entry].chunks(BATCH * kind.entry) {
            visit(batch)?;
        }
    }
    Ok(())
}

/// Keeps the `len` entries with the least hashes, in that order.
fn keep_least(kind: &Kind, entries: &mut Vec<u8>, len: usize) {
    let mut order: Vec<(u64, Bits, usize)> = Vec::new();
    for (place, entry) in entries.chunks_exact(kind.entry).enumerate() {
        let position = &entry[..kind.position];
        order.push((hash(position), bits_of(position), place));
    }
    order.sort_unstable();
    let mut least: Vec<u8> = Vec::new();
    for &(.., place) in order.iter().take(len) {
        least.extend_from_slice(&entries[place * kind.entry..][..kind.entry]);
    }
    *entries = least;
}

pub(super) fn bits_of(position: &[u8]) -> Bits {
    let mut words: [u64; 8] = [0; 8];
    for (word, &bytes) in words.iter_mut().zip(position.as_chunks().0) {
        *word = u64::from_le_bytes(bytes);
    }
    Bits::from_words(&words)
}

/// Is shown two entries of one position, the forward side's first.
type Pairs<'a> = dyn FnMut(&[u8], &[u8]) + Send + 'a;

impl Frontier {
    fn kind(&self) -> &'static Kind {
        let Format::Hashed(kind) = self.format else { unreachable!("only counts have keys") };
        kind
    }

    /// The entries of the `len` positions with the least hashes in the whole layer, in that order, or of all
    /// if there are fewer.
    pub(crate) fn sample(&self, len: usize, budget: &Budget) -> Result<Vec<u8>, Limit> {
        let kind = self.kind();
        let mut scratch = Frontier::scratch(budget);
        let mut sample = Vec::new();
        for shard in &self.shards {
            if sample.len() < len * kind.entry {
                merge(kind, shard, self.file.as_deref(), &mut scratch, &mut |batch| {
                    sample.extend_from_slice(batch);
                    if sample.len() > 2 * len * kind.entry {
                        keep_least(kind, &mut sample, len);
                    }
                    Ok(())
                })?;
            }
        }
        keep_least(kind, &mut sample, len);
        let mut sample = budget.storage().gather(sample)?.concat();
        keep_least(kind, &mut sample, len);
        Ok(sample)
    }

    /// Visits each way to a position of this process's share that is in both frontiers.
    pub(crate) fn for_each_shared(
        &self,
        other: &Frontier,
        budget: &Budget,
        visit: &mut Pairs,
    ) -> Result<(), Limit> {
        if self.shards.len() > other.shards.len() {
            return other.for_each_shared(self, budget, &mut |theirs, ours| visit(ours, theirs));
        }
        let (kind, visit) = (self.kind(), std::sync::Mutex::new(visit));
        let each = other.shards.len() / self.shards.len();
        budget.threads().with_workers(self.shards.len(), &|queue| {
            let (mut scratch, mut theirs) = (Frontier::scratch(budget), vec![0; kind.entry]);
            while let Some(number) = queue.next() {
                for part in 0..parts(kind, &self.shards[number], &scratch) {
                    load(kind, (&self.shards[number], part), self.file.as_deref(), &mut scratch)?;
                    let Scratch { slots, entries, segment, .. } = &mut scratch;
                    let mut compare = |page: &[u8]| {
                        for record in page.chunks_exact(kind.record) {
                            let (position, rest) = record.split_at(kind.position);
                            let slot = slots[probe(slots, entries, kind.entry, position)];
                            let Some(place) = slot.checked_sub(1) else { continue };
                            theirs[..kind.position].copy_from_slice(position);
                            (kind.begin)(rest, &mut theirs[kind.position..]);
                            let ours = &entries[place as usize * kind.entry..][..kind.entry];
                            lock(&visit)(ours, &theirs);
                        }
                        budget.check()
                    };
                    for shard in &other.shards[number * each..][..each] {
                        for_each_page(kind, shard, other.file.as_deref(), segment, &mut compare)?;
                    }
                }
            }
            Ok(())
        })
    }
}
