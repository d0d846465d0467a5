//! A hash table of positions that counts against the memory limit, and can be prefetched.

use crate::Limit;
use crate::cpu;
use crate::problem::Bits;
use crate::random::mix_words;
use crate::runtime::{Budget, Buffer, CHUNK};

/// Positions with a few words of value each, by open addressing.
///
/// A *key* is a position's words. The functions that take one are inlined into the kernels, where its length
/// is a constant. Other code calls those that take [`Bits`].
#[derive(Debug)]
pub(crate) struct Table {
    /// Each slot is a key and then its value. A slot with no pegs is free. At least a quarter are, so every
    /// probe ends. The position with no pegs has one more slot, after those.
    slots: Buffer<u64>,
    slot_count: usize,
    /// The words in a key, and in a slot.
    words: usize,
    stride: usize,
    has_empty: bool,
    len: usize,
}

impl Table {
    /// A table with room for `len` positions of so many words, each with so many words of value.
    pub(crate) fn with_room(
        len: usize,
        (words, value): (usize, usize),
        budget: &Budget,
    ) -> Result<Table, Limit> {
        let (slot_count, stride) = (2 * len + 4, words + value);
        let slots = budget.filled((slot_count + 1) * stride, 0)?;
        Ok(Table { slots, slot_count, words, stride, has_empty: false, len: 0 })
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The slot where a probe starts, from the hash's middle bits: the high ones pick a shard.
    #[inline(always)]
    fn home(&self, key: &[u64]) -> usize {
        ((u128::from(mix_words(key).rotate_left(20)) * self.slot_count as u128) >> 64) as usize
    }

    /// Where the slot begins that has the key, or else the free one where it belongs, and whether it has it.
    #[inline(always)]
    fn probe(&self, key: &[u64]) -> (usize, bool) {
        let end = self.slot_count * self.stride;
        if key.iter().all(|&word| word == 0) {
            return (end, self.has_empty);
        }
        let mut start = self.home(key) * self.stride;
        loop {
            let (mut differing, mut any): (u64, u64) = (0, 0);
            for (found, wanted) in self.slots[start..start + key.len()].iter().zip(key) {
                differing |= found ^ wanted;
                any |= found;
            }
            if differing == 0 || any == 0 {
                return (start, differing == 0);
            }
            start = if start + self.stride == end { 0 } else { start + self.stride };
        }
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, key: &[u64]) {
        cpu::prefetch(&self.slots[self.home(key) * self.stride]);
    }

    #[inline(always)]
    pub(crate) fn has_key(&self, key: &[u64]) -> bool {
        self.probe(key).1
    }

    #[inline(always)]
    pub(crate) fn value(&self, key: &[u64]) -> Option<&[u64]> {
        let (start, is_found) = self.probe(key);
        is_found.then(|| &self.slots[start + key.len()..start + self.stride])
    }

    /// Sets a position's value, and grows if need be.
    #[inline(always)]
    pub(crate) fn set(&mut self, key: &[u64], value: &[u64], budget: &Budget) -> Result<(), Limit> {
        let (start, is_found) = self.probe(key);
        self.len += usize::from(!is_found);
        self.has_empty |= key.iter().all(|&word| word == 0);
        for (slot, &word) in self.slots[start..start + key.len()].iter_mut().zip(key) {
            *slot = word;
        }
        for (place, &word) in value.iter().enumerate() {
            self.slots[start + key.len() + place] = word;
        }
        if 4 * self.len >= 3 * self.slot_count { self.grow(budget) } else { Ok(()) }
    }

    pub(crate) fn get(&self, pegs: Bits) -> Option<&[u64]> {
        self.value(&pegs.words()[..self.words])
    }

    pub(crate) fn insert(
        &mut self,
        pegs: Bits,
        value: &[u64],
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.set(&pegs.words()[..self.words], value, budget)
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<(), Limit> {
        let mut larger =
            Table::with_room(self.slot_count, (self.words, self.stride - self.words), budget)?;
        for (moved, slot) in self.taken().enumerate() {
            if moved % (16 * CHUNK) == 0 {
                budget.check()?;
            }
            // Most tables are sets of one word, and this lets the loop be compiled for them.
            match slot {
                &[word] => larger.set(&[word], &[], budget)?,
                _ => larger.set(&slot[..self.words], &slot[self.words..], budget)?,
            }
        }
        *self = larger;
        Ok(())
    }

    /// The slots that are in use, each a key and its value.
    pub(crate) fn taken(&self) -> impl Iterator<Item = &[u64]> {
        let slots = self.slots.chunks_exact(self.stride).enumerate();
        let taken = slots.filter(|(number, slot)| {
            slot[..self.words].iter().any(|&word| word != 0)
                || (*number == self.slot_count && self.has_empty)
        });
        taken.map(|(_, slot)| slot)
    }
}
