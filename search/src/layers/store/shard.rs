//! A part of a layer that is merged in one go, and the space that it takes to merge one.

use crate::Limit;
use crate::persist::{LayerFile, Place};
use crate::runtime::{Buffer, Memory};

/// The records in a page. A layer's pages are all one size, so that any can replace any other.
pub(super) const PAGE: usize = 512;

/// Entries expanded between looks at the clock.
pub(super) const BATCH: usize = 1024;

/// Some records in memory, and some in the layer's file.
#[derive(Default)]
pub(super) struct Shard {
    /// All full but the last.
    pub(super) pages: Vec<Buffer<u8>>,
    /// Its last segment in the file.
    pub(super) last: Option<Place>,
    /// The records in its segments.
    pub(super) written: usize,
}

impl Shard {
    /// Its records, each of `size` bytes.
    pub(super) fn len(&self, size: usize) -> usize {
        self.written + self.pages.iter().map(|page| page.len() / size).sum::<usize>()
    }

    /// Visits the segments. They are refused unless they have as many records as were written.
    pub(super) fn read(
        &self,
        file: Option<&LayerFile>,
        buffer: &mut Buffer<u8>,
        visit: &mut Decode,
    ) -> Result<(), Limit> {
        let Some(file) = file else { return Ok(()) };
        let (mut last, mut records): (Option<Place>, usize) = (self.last, 0);
        while let Some(place) = last {
            buffer.refill(place.1, 0)?;
            let (earlier, segment) = file.read(place, buffer)?;
            records += visit(segment)?.ok_or_else(|| file.damaged())?;
            last = earlier;
        }
        if records == self.written { Ok(()) } else { Err(file.damaged()) }
    }
}

/// Is shown a segment, and gives its number of records, or `Ok(None)` if it makes no sense.
type Decode<'a> = dyn FnMut(&[u8]) -> Result<Option<usize>, Limit> + 'a;

/// Is shown a batch of records or of entries.
pub(super) type Visit<'a> = dyn FnMut(&[u8]) -> Result<(), Limit> + 'a;

/// One thread's space to merge shards and to write them.
pub(super) struct Scratch {
    /// It should keep to about this many bytes.
    pub(super) room: usize,
    /// A hash table. Each slot has the place of an entry plus one, or 0.
    pub(super) slots: Buffer<u32>,
    pub(super) entries: Buffer<u8>,
    /// A bit for each key of one shard, all clear between uses.
    pub(super) marks: Buffer<u64>,
    pub(super) segment: Buffer<u8>,
}

impl Scratch {
    pub(super) fn new(memory: &Memory, room: usize) -> Scratch {
        Scratch {
            room,
            slots: Buffer::new(memory),
            entries: Buffer::new(memory),
            marks: Buffer::new(memory),
            segment: Buffer::new(memory),
        }
    }
}
