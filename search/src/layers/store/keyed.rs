//! Shards by ranges of 32-bit keys, merged in a bitmap that fits a core's cache.
//!
//! The bitmap sorts the keys too. A jump changes few bits of a key, so the children of one range
//! fall in few others, and many duplicates meet before they are written.

use super::shard::{BATCH, Merger, Shard, Visit};
use crate::Limit;
use crate::persist::{Coded, LayerFile};
use crate::runtime::{Buffer, Memory, Mix, below, cpu};

/// The bits of a key that its shard does not give.
const LOW_BITS: u32 = 20;

const WORDS: usize = 1 << (LOW_BITS - 6);

/// A bit for each key of one shard, all clear between uses.
pub(crate) struct Keyed {
    words: Buffer<u64>,
    bytes: Buffer<u8>,
}

/// Sets the bits of the keys in some blocks.
fn mark<'a>(
    words: &'a mut Buffer<u64>,
    blocks: &[Buffer<u32>],
) -> Result<&'a mut [u64; WORDS], Limit> {
    words.reserve(WORDS - words.len())?;
    words.fill_to(WORDS, || 0);
    let words = words.first_chunk_mut().ok_or(Limit::Memory)?;
    blocks.iter().for_each(|block| block.iter().for_each(|&key| set(words, key)));
    Ok(words)
}

#[inline(always)]
fn set(words: &mut [u64; WORDS], key: u32) {
    words[key as usize / 64 % WORDS] |= 1 << (key % 64);
}

/// Clears the bits, and visits their keys in order. The first bit's is `base`.
fn drain(words: &mut [u64; WORDS], base: u32, visit: &mut Visit<u32>) -> Result<(), Limit> {
    cpu::dispatch(
        #[inline(always)]
        |_| {
            let (mut keys, mut len) = ([0; BATCH + 72], 0);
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
                            *key = first.wrapping_add(word.trailing_zeros());
                            word &= word.wrapping_sub(1);
                        }
                        len += 8;
                    }
                    len = end;
                    if len >= BATCH {
                        visit(&keys[..std::mem::take(&mut len)])?;
                    }
                }
            }
            visit(&keys[..len])
        },
    )
}

impl Merger for Keyed {
    type Record = u32;
    type Entry = u32;

    const LEAST_ROOM: usize = WORDS * size_of::<u64>();

    fn new(memory: &Memory, _room: usize) -> Keyed {
        Keyed { words: Buffer::new(memory), bytes: Buffer::new(memory) }
    }

    fn shard_count(_wanted: usize) -> usize {
        1 << (u32::BITS - LOW_BITS)
    }

    #[inline(always)]
    fn shard_of(key: u32, _shards: usize) -> usize {
        (key >> LOW_BITS) as usize
    }

    #[inline(always)]
    fn owner_of(key: u32, processes: usize) -> usize {
        below(processes, u64::from(key >> 10).mix())
    }

    fn merge(
        &mut self,
        index: usize,
        shard: &Shard<u32>,
        file: Option<&LayerFile>,
        visit: &mut Visit<u32>,
    ) -> Result<(), Limit> {
        let words = mark(&mut self.words, &shard.blocks)?;
        shard.read(file, &mut self.bytes, &mut |mut segment| {
            let (mut key, mut records): (u32, usize) = (0, 0);
            while !segment.is_empty() {
                let Some(step) = u32::take(&mut segment) else { return Ok(None) };
                key = key.wrapping_add(step);
                set(words, key);
                records += 1;
            }
            Ok(Some(records))
        })?;
        drain(words, (index as u32) << LOW_BITS, visit)
    }

    fn write_segment(&mut self, blocks: &[Buffer<u32>], out: &mut Vec<u8>) -> Result<usize, Limit> {
        let (mut last, mut len) = (0, 0);
        drain(mark(&mut self.words, blocks)?, 0, &mut |keys| {
            keys.iter().for_each(|&key| (key - std::mem::replace(&mut last, key)).put(out));
            len += keys.len();
            Ok(())
        })?;
        Ok(len)
    }

    #[inline(always)]
    fn put(key: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(&key.to_le_bytes());
    }

    #[inline(always)]
    fn take(bytes: &mut &[u8]) -> Option<u32> {
        let (key, rest) = bytes.split_first_chunk()?;
        *bytes = rest;
        Some(u32::from_le_bytes(*key))
    }
}
