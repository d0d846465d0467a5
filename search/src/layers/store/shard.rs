//! A part of a layer that is merged in one go, and what it takes to merge one.

use crate::Limit;
use crate::persist::{LayerFile, Place};
use crate::runtime::{Buffer, Memory};

/// The records in a block. Blocks are all one size, so that any can replace any other.
pub(super) const BLOCK: usize = 512;

/// Entries expanded between looks at the clock.
pub(super) const BATCH: usize = 1024;

/// Some records in memory, and some in the layer's file.
pub(crate) struct Shard<R> {
    /// All full but the last.
    pub(super) blocks: Vec<Buffer<R>>,
    /// Its last segment in the file.
    pub(super) last: Option<Place>,
    /// The records in its segments.
    pub(super) written: usize,
}

impl<R> Default for Shard<R> {
    fn default() -> Shard<R> {
        Shard { blocks: Vec::new(), last: None, written: 0 }
    }
}

impl<R> Shard<R> {
    pub(super) fn len(&self) -> usize {
        self.written + self.blocks.iter().map(|block| block.len()).sum::<usize>()
    }

    /// Visits the segments. They are refused unless they have as many records as were written.
    pub(super) fn read(
        &self,
        file: Option<&LayerFile>,
        buffer: &mut Buffer<u8>,
        visit: &mut Decode,
    ) -> Result<(), Limit> {
        let Some(file) = file else { return Ok(()) };
        let mut records: usize = 0;
        file.read(self.last, buffer, &mut |bytes| {
            records += visit(bytes)?.ok_or_else(|| file.damaged())?;
            Ok(())
        })?;
        if records == self.written { Ok(()) } else { Err(file.damaged()) }
    }
}

/// Is shown a segment, and gives its number of records, or `Ok(None)` if it makes no sense.
type Decode<'a> = dyn FnMut(&[u8]) -> Result<Option<usize>, Limit> + 'a;

/// Is shown a batch of entries.
pub(crate) type Visit<'a, Entry> = dyn FnMut(&[Entry]) -> Result<(), Limit> + 'a;

/// One thread's means to merge and to write one kind of record.
pub(crate) trait Merger {
    type Record: Copy + Send + Sync;

    /// All the records of one position.
    type Entry;

    /// The bytes that it takes however little room it is given.
    const LEAST_ROOM: usize;

    /// It should keep to about `room` bytes.
    fn new(memory: &Memory, room: usize) -> Self;

    /// The shards of a layer for which `wanted`, a power of two, would be best.
    fn shard_count(wanted: usize) -> usize;

    fn shard_of(record: Self::Record, shards: usize) -> usize;

    /// The process that has all the records of this one's position.
    fn owner_of(record: Self::Record, processes: usize) -> usize;

    /// Visits each of a shard's entries once, in batches.
    fn merge(
        &mut self,
        index: usize,
        shard: &Shard<Self::Record>,
        file: Option<&LayerFile>,
        visit: &mut Visit<Self::Entry>,
    ) -> Result<(), Limit>;

    /// Writes records of one shard as a segment, and gives how many are left once they are merged.
    fn write_segment(
        &mut self,
        blocks: &[Buffer<Self::Record>],
        out: &mut Vec<u8>,
    ) -> Result<usize, Limit>;

    /// Writes a record for another process.
    fn put(record: Self::Record, out: &mut Vec<u8>);

    /// Reads what [`put`](Merger::put) wrote.
    fn take(bytes: &mut &[u8]) -> Option<Self::Record>;
}
