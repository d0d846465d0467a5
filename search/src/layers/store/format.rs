//! The two ways to keep a layer's records.

use super::record::{Kernel, Kind, Record, hash};
use super::shard::{Scratch, Shard, Visit};
use super::{delta, hashed, keyed};
use crate::Limit;
use crate::persist::LayerFile;
use crate::random::{Mix, below};
use crate::runtime::{Buffer, Memory};

#[derive(Clone, Copy)]
pub(crate) enum Format {
    /// Keys of 32 bits, lowest byte first. A key is its own entry.
    Keyed,
    Hashed(&'static Kind),
}

impl Format {
    pub(crate) fn hashed<R: Record>() -> Format {
        Format::Hashed(Kernel::<R>::KIND)
    }

    /// The bytes in a record.
    pub(super) fn record_size(self) -> usize {
        if let Format::Hashed(kind) = self { kind.record } else { keyed::SIZE }
    }

    pub(crate) fn entry_size(self) -> usize {
        if let Format::Hashed(kind) = self { kind.entry } else { keyed::SIZE }
    }

    /// The bytes that a thread's scratch space takes, however little room it is given.
    pub(super) fn least_room(self) -> usize {
        if let Format::Hashed(kind) = self { hashed::least_room(kind) } else { keyed::ROOM }
    }

    /// The shards of a layer for which `wanted`, a power of two, would be best.
    pub(super) fn shard_count(self, wanted: usize) -> usize {
        if let Format::Hashed(_) = self { wanted } else { keyed::SHARDS }
    }

    /// See [`counting_sort`](super::record::counting_sort).
    pub(super) fn sort_by_shard(self, records: &[u8], sorted: &mut [u8], bounds: &mut [usize]) {
        match self {
            Format::Keyed => keyed::sort_by_shard(records, sorted, bounds),
            Format::Hashed(kind) => (kind.sort_by_shard)(records, sorted, bounds),
        }
    }

    /// The process that has all the records of this one's position.
    pub(super) fn owner_of(self, record: &[u8], processes: usize) -> usize {
        let hash = match self {
            Format::Keyed => u64::from(keyed::key(record) >> 10),
            Format::Hashed(kind) => hash(&record[..kind.position]),
        };
        below(processes, hash.mix())
    }

    /// Visits each of a shard's entries once, in batches.
    pub(super) fn merge(
        self,
        (number, shard): (usize, &Shard),
        file: Option<&LayerFile>,
        scratch: &mut Scratch,
        visit: &mut Visit,
    ) -> Result<(), Limit> {
        match self {
            Format::Keyed => keyed::merge(number, shard, file, scratch, visit),
            Format::Hashed(kind) => hashed::merge(kind, shard, file, scratch, visit),
        }
    }

    /// Writes records of one shard as a segment, and gives how many are left once they are merged.
    pub(super) fn write_segment(
        self,
        pages: &[Buffer<u8>],
        (scratch, memory): (&mut Scratch, &Memory),
        out: &mut Vec<u8>,
    ) -> Result<usize, Limit> {
        match self {
            Format::Keyed => keyed::write_segment(pages, scratch, out),
            Format::Hashed(kind) => delta::write(kind, pages, memory, out),
        }
    }
}
