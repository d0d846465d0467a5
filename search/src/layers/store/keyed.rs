//! Shards by ranges of 32-bit keys, merged in a bitmap that fits a core's cache.
//!
//! The bitmap sorts the keys too. A jump changes few bits of a key, so the children of one range
//! fall in few others, and many duplicates meet before they are written.

use super::record::counting_sort;
use super::shard::{BATCH, Scratch, Shard, Visit};
use crate::Limit;
use crate::cpu;
use crate::persist::{Coded, LayerFile};
use crate::runtime::Buffer;

/// The bytes in a key.
pub(super) const SIZE: usize = 4;

/// The bits of a key that its shard does not give.
const LOW_BITS: u32 = 20;

pub(super) const SHARDS: usize = 1 << (u32::BITS - LOW_BITS);

/// The words of the bitmap, and their bytes.
const WORDS: usize = 1 << (LOW_BITS - 6);
pub(super) const ROOM: usize = 8 * WORDS;

#[inline(always)]
pub(super) fn key(record: &[u8]) -> u32 {
    u32::from_le_bytes(record.as_chunks().0[0])
}

pub(super) fn sort_by_shard(records: &[u8], sorted: &mut [u8], bounds: &mut [usize]) {
    counting_sort(records, SIZE, sorted, bounds, |record| (key(record) >> LOW_BITS) as usize);
}

/// Sets the bits of the keys in some pages.
fn mark<'a>(
    words: &'a mut Buffer<u64>,
    pages: &[Buffer<u8>],
) -> Result<&'a mut [u64; WORDS], Limit> {
    words.extend_to(WORDS, 0)?;
    let words = words.first_chunk_mut().ok_or(Limit::Memory)?;
    for page in pages {
        for &key in page.as_chunks().0 {
            set(words, u32::from_le_bytes(key));
        }
    }
    Ok(words)
}

#[inline(always)]
fn set(words: &mut [u64; WORDS], key: u32) {
    words[key as usize / 64 % WORDS] |= 1 << (key % 64);
}

/// Clears the bits, and visits their keys in order. The first bit's is `base`.
fn drain(words: &mut [u64; WORDS], base: u32, visit: &mut Visit) -> Result<(), Limit> {
    cpu::dispatch(
        #[inline(always)]
        |_| {
            let (mut keys, mut len) = ([[0; SIZE]; BATCH + 72], 0);
            for (group, words) in words.chunks_exact_mut(64).enumerate() {
                let mut marked: u64 = 0;
                for (place, &word) in words.iter().enumerate() {
                    marked |= u64::from(word != 0) << place;
                }
                while marked != 0 {
                    let place = marked.trailing_zeros() as usize;
                    marked &= marked - 1;
                    let mut word = std::mem::take(&mut words[place]);
                    let first = base + 64 * (64 * group + place) as u32;
                    let end = len + word.count_ones() as usize;
                    // Writing past the last key spares a branch that would be mispredicted.
                    while len < end {
                        for key in &mut keys[len..len + 8] {
                            *key = first.wrapping_add(word.trailing_zeros()).to_le_bytes();
                            word &= word.wrapping_sub(1);
                        }
                        len += 8;
                    }
                    len = end;
                    if len >= BATCH {
                        visit(keys[..std::mem::take(&mut len)].as_flattened())?;
                    }
                }
            }
            visit(keys[..len].as_flattened())
        },
    )
}

pub(super) fn merge(
    number: usize,
    shard: &Shard,
    file: Option<&LayerFile>,
    scratch: &mut Scratch,
    visit: &mut Visit,
) -> Result<(), Limit> {
    let words = mark(&mut scratch.marks, &shard.pages)?;
    shard.read(file, &mut scratch.segment, &mut |mut segment| {
        let (mut key, mut records): (u32, usize) = (0, 0);
        while !segment.is_empty() {
            let Some(step) = u32::take(&mut segment) else { return Ok(None) };
            key = key.wrapping_add(step);
            set(words, key);
            records += 1;
        }
        Ok(Some(records))
    })?;
    drain(words, (number as u32) << LOW_BITS, visit)
}

pub(super) fn write_segment(
    pages: &[Buffer<u8>],
    scratch: &mut Scratch,
    out: &mut Vec<u8>,
) -> Result<usize, Limit> {
    let (mut last, mut len): (u32, usize) = (0, 0);
    drain(mark(&mut scratch.marks, pages)?, 0, &mut |keys| {
        for key in keys.chunks_exact(SIZE).map(key) {
            (key - std::mem::replace(&mut last, key)).put(out);
        }
        len += keys.len() / SIZE;
        Ok(())
    })?;
    Ok(len)
}
