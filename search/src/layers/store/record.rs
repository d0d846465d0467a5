//! What a layer holds, and the kernel that sorts and merges one kind of record.

use std::marker::PhantomData;

use pegsol_core::Pegs;

use crate::random::{Mix, below};

/// One way to a position, with what a search knows of it.
///
/// A *record* is the position's words, lowest byte first, and then [`RECORD`](Record::RECORD) more bytes.
/// An *entry* is the same words, and then what is known of all the ways to the position. These functions
/// are given only the bytes after the words.
pub(crate) trait Record: 'static {
    /// The words in a position.
    const WORDS: usize;
    const RECORD: usize;
    const ENTRY: usize;

    /// Makes the entry of this way alone.
    fn begin(record: &[u8], entry: &mut [u8]);

    /// Adds another way. The entry must not depend on their order.
    fn merge(record: &[u8], entry: &mut [u8]);

    /// Visits the fewest records that merge into an entry.
    fn split(entry: &[u8], visit: &mut dyn FnMut(&[u8])) {
        visit(entry);
    }

    /// Writes a record as a file has it.
    fn put(record: &[u8], out: &mut Vec<u8>) {
        out.extend_from_slice(record);
    }

    /// Reads what [`put`](Record::put) wrote, and adds the record to `out`.
    fn take(bytes: &mut &[u8], out: &mut Vec<u8>) -> Option<()> {
        bytes.split_off(..Self::RECORD).map(|record| out.extend_from_slice(record))
    }
}

/// A position of which nothing else is known.
pub(crate) struct Plain<const N: usize>;

impl<const N: usize> Record for Plain<N> {
    const WORDS: usize = N;
    const RECORD: usize = 0;
    const ENTRY: usize = 0;

    fn begin(_record: &[u8], _entry: &mut [u8]) {}

    fn merge(_record: &[u8], _entry: &mut [u8]) {}
}

/// The position that a record or an entry begins with.
#[inline(always)]
pub(crate) fn pegs_of<const N: usize>(bytes: &[u8]) -> Pegs<N> {
    let (mut words, bytes): ([u64; N], &[[u8; 8]]) = ([0; N], bytes[..8 * N].as_chunks().0);
    for word in 0..N {
        words[word] = u64::from_le_bytes(bytes[word]);
    }
    Pegs::from_words(words)
}

/// Writes a position at the start of some bytes.
#[inline(always)]
pub(crate) fn put_pegs<const N: usize>(pegs: Pegs<N>, bytes: &mut [u8]) {
    for word in 0..N {
        bytes[8 * word..8 * word + 8].copy_from_slice(&pegs.words()[word].to_le_bytes());
    }
}

/// The hash of a position's bytes. It is that of its pegs.
#[inline(always)]
pub(super) fn hash(position: &[u8]) -> u64 {
    let mut hash: u64 = 0;
    for &word in position.as_chunks().0 {
        hash = (hash.rotate_left(29) ^ u64::from_le_bytes(word)).mix();
    }
    hash
}

/// One kind of [`Record`], for code that is compiled once.
pub(crate) struct Kind {
    /// The bytes of a position, of a whole record and of a whole entry.
    pub(super) position: usize,
    pub(super) record: usize,
    pub(super) entry: usize,
    pub(super) begin: fn(&[u8], &mut [u8]),
    pub(super) merge: fn(&[u8], &mut [u8]),
    pub(super) split: Split,
    pub(super) put: fn(&[u8], &mut Vec<u8>),
    pub(super) take: fn(&mut &[u8], &mut Vec<u8>) -> Option<()>,
    pub(super) sort_by_shard: fn(&[u8], &mut [u8], &mut [usize]),
    pub(super) merge_all: fn(&[u8], &mut [u32], &mut [u8], usize) -> usize,
}

type Split = fn(&[u8], &mut dyn FnMut(&[u8]));

/// The loops that are compiled for each kind of record.
pub(super) struct Kernel<R>(PhantomData<R>);

impl<R: Record> Kernel<R> {
    const POSITION: usize = 8 * R::WORDS;
    const RECORD: usize = Self::POSITION + R::RECORD;
    const ENTRY: usize = Self::POSITION + R::ENTRY;

    pub(super) const KIND: &'static Kind = &Kind {
        position: Self::POSITION,
        record: Self::RECORD,
        entry: Self::ENTRY,
        begin: R::begin,
        merge: R::merge,
        split: R::split,
        put: R::put,
        take: R::take,
        sort_by_shard: Self::sort_by_shard,
        merge_all: Self::merge_all,
    };

    fn sort_by_shard(records: &[u8], sorted: &mut [u8], bounds: &mut [usize]) {
        let shards = bounds.len() - 1;
        counting_sort(records, Self::RECORD, sorted, bounds, |record| {
            below(shards, hash(&record[..Self::POSITION]))
        });
    }

    /// Merges records into the first `len` entries, and gives their new number. There is room for all.
    fn merge_all(records: &[u8], slots: &mut [u32], entries: &mut [u8], mut len: usize) -> usize {
        for record in records.chunks_exact(Self::RECORD) {
            let (position, rest) = record.split_at(Self::POSITION);
            let slot = probe(slots, entries, Self::ENTRY, position);
            if let Some(place) = slots[slot].checked_sub(1) {
                let entry = &mut entries[place as usize * Self::ENTRY..][..Self::ENTRY];
                R::merge(rest, &mut entry[Self::POSITION..]);
            } else {
                let entry = &mut entries[len * Self::ENTRY..][..Self::ENTRY];
                entry[..Self::POSITION].copy_from_slice(position);
                R::begin(rest, &mut entry[Self::POSITION..]);
                len += 1;
                slots[slot] = len as u32;
            }
        }
        len
    }
}

/// The slot that has a position's entry, or else the free one where it belongs. A probe starts from the
/// hash's middle bits, since the high ones pick the shard.
#[inline(always)]
pub(super) fn probe(slots: &[u32], entries: &[u8], size: usize, position: &[u8]) -> usize {
    let mut slot = below(slots.len(), hash(position).rotate_left(20));
    while let Some(place) = slots[slot].checked_sub(1)
        && entries[place as usize * size..][..position.len()] != *position
    {
        slot = if slot + 1 == slots.len() { 0 } else { slot + 1 };
    }
    slot
}

/// Copies records into `sorted` by their shards. `bounds` is all 0, and is left with the first record of each
/// shard and then the number of all.
#[inline(always)]
pub(super) fn counting_sort(
    records: &[u8],
    size: usize,
    sorted: &mut [u8],
    bounds: &mut [usize],
    shard_of: impl Fn(&[u8]) -> usize,
) {
    for record in records.chunks_exact(size) {
        bounds[shard_of(record)] += 1;
    }
    for shard in 1..bounds.len() {
        bounds[shard] += bounds[shard - 1];
    }
    for record in records.chunks_exact(size) {
        let bound = &mut bounds[shard_of(record)];
        *bound -= 1;
        sorted[*bound * size..][..size].copy_from_slice(record);
    }
}

/// Adds some positions' words, as the bytes of a record.
pub(crate) fn put_words(words: &[u64], out: &mut Vec<u8>) {
    for word in words {
        out.extend_from_slice(&word.to_le_bytes());
    }
}

/// It undoes [`put_words`].
pub(crate) fn words_of(bytes: &[u8]) -> Vec<u64> {
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect()
}
