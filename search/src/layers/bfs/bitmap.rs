//! Removing duplicates on small boards, with one bit for every position that a layer could hold.
//!
//! The positions of a layer share a position class and the parity of their pegs, so some of their
//! bits follow from the others. The rest are a position's *key*: 28 bits on the English board.
//! Taking a key is linear, so the keys of all the images of a position after a jump come from one
//! vector XOR, and the least of them from a few more instructions.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pegsol_core::{Lane, Pegs};

use super::filter::filter;
use super::kernel::Step;
use super::space::Space;
use crate::Limit;
use crate::bounds::cuts::Sieve;
use crate::cpu;
use crate::layers::List;
use crate::problem::{Bits, Ends, Span, sums};
use crate::runtime::{Budget, Buffer, CHUNK, chunk};

/// The keys of a position's images, repeated to fill a vector register.
type Keys = [u32; 8];

/// The words of the bitmap in one job of a thread.
const BLOCK: usize = 1 << 15;

/// The most jumps that a board may have: a lattice has fewer than 8 for each of 64 holes.
const MAX_JUMPS: usize = 8 * 64;

/// The keys that are prefetched before any is marked.
const BATCH: usize = 128;

pub(crate) struct Bitmap {
    holes: Pegs,
    lanes: Vec<Lane>,
    /// By byte of a bitboard and its value, the keys of its images.
    keys: Vec<[Keys; 256]>,
    /// By lane and starting bit, the keys of the images of the jump's three bits.
    flips: Vec<[Keys; 64]>,
    /// The differences between two positions of a layer.
    span: Span,
    /// The bits of some jump. Any position of a layer, XORed with them, fits the next layer.
    some_jump: Pegs,
    /// Allocated when first worthwhile, and all clear between uses.
    words: Option<Buffer<AtomicU64>>,
}

impl Bitmap {
    /// `None` if keys would have over 32 bits, or images would not fit a register.
    pub(crate) fn new(space: &Space, ends: &Ends) -> Option<Bitmap> {
        let (numbering, lanes) = (&space.numbering, space.narrow_lanes()?.to_vec());
        let symmetries = numbering.symmetry_count();
        if numbering.triples.len() > MAX_JUMPS || symmetries > size_of::<Keys>() / size_of::<u32>()
        {
            return None;
        }
        // Two positions of a layer differ by an even number of jumps and a difference between
        // ends. Adding a jump to the ends with an odd number of pegs lets starts meet goals.
        let first_lane = lanes.first()?;
        let some_jump =
            Pegs::EMPTY.play_unchecked(first_lane.jump(first_lane.starts().iter().next()?));
        let evened = |end: Pegs| if end.len() % 2 == 1 { end ^ some_jump } else { end };
        let origin = evened(ends.starts.first()?.pegs());
        let mut differences: Vec<Pegs> = Vec::new();
        for &end in ends.starts.iter().chain(&ends.goals) {
            differences
                .extend((0..symmetries).map(|at| evened(space.image(at, end).pegs()) ^ origin));
        }
        differences.extend(numbering.triples.iter().map(|&jump| some_jump.play_unchecked(jump)));
        let holes: Pegs = numbering.holes.pegs();
        let [span, _] = Span::split(&differences, holes);
        let pivots = (span.bits() <= 32).then_some(span.pivots())?;
        let cpu = cpu::Cpu::detect();
        let keys_of = |bit: usize| -> Keys {
            let image =
                |index: usize| space.image(index % symmetries, Bits::single(bit)).words()[0];
            std::array::from_fn(|index| cpu.extract(image(index), pivots) as u32)
        };
        let by_hole: Vec<Keys> = (0..64).map(keys_of).collect();
        let flips = lanes.iter().map(|lane| {
            std::array::from_fn(|from| {
                let jump = lane.jump(from);
                let [from, over, to] = [jump.from, jump.over, jump.to].map(|bit| by_hole[bit]);
                xor(from, xor(over, to))
            })
        });
        Some(Bitmap {
            keys: by_hole.chunks(8).map(|byte| sums(byte, [0; 8], xor)).collect(),
            flips: flips.collect(),
            holes,
            lanes,
            span,
            some_jump,
            words: None,
        })
    }

    /// Itself, if a layer this long repays sweeping the whole bitmap, and there is room for it.
    pub(super) fn if_worthwhile(&mut self, len: usize, budget: &Budget) -> Option<&mut Bitmap> {
        let words = 1 << self.span.bits().saturating_sub(6);
        if len <= words / 128 {
            return None;
        }
        if self.words.is_none() && 8 * words <= budget.memory().available() / 2 {
            self.words = budget.filled_with(words, AtomicU64::default).ok();
        }
        self.words.is_some().then_some(self)
    }

    /// Clears what a step that failed has left.
    pub(super) fn discard_marks(&mut self) {
        self.words = None;
    }

    fn words(&self) -> &[AtomicU64] {
        self.words.as_deref().unwrap_or_default()
    }

    #[inline(always)]
    fn keys(&self, pegs: Pegs) -> Keys {
        let mut keys = [0; 8];
        for (table, byte) in self.keys[..8].iter().zip(pegs.words()[0].to_le_bytes()) {
            keys = xor(keys, table[usize::from(byte)]);
        }
        keys
    }

    /// The bits of a position that make its key.
    pub(crate) fn pivots(&self) -> u64 {
        self.span.pivots()
    }

    pub(crate) fn key(&self, pegs: Pegs) -> u32 {
        self.keys(pegs)[0]
    }

    /// The positions with the key 0 in the layer of `sample`, and in the next.
    pub(crate) fn origins(&self, sample: Pegs) -> [Pegs; 2] {
        [sample, sample ^ self.some_jump].map(|pegs| pegs ^ self.difference(self.key(pegs)))
    }

    /// Adds the key of the canonical position after each legal jump, as bytes.
    #[inline(always)]
    pub(crate) fn children(&self, pegs: Pegs, out: &mut Vec<u8>) {
        let keys = self.keys(pegs);
        for (lane, flips) in self.lanes.iter().zip(&self.flips) {
            for from in lane.jumpers(pegs).iter() {
                out.extend_from_slice(&least(xor(keys, flips[from % 64])).to_le_bytes());
            }
        }
    }

    /// The layer one jump after `layer`, which is not empty. After an error the bitmap is spoiled.
    pub(super) fn next(
        &self,
        layer: &[u64],
        sieve: Option<&Sieve>,
        budget: &Budget,
    ) -> Result<List, Limit> {
        self.mark(layer, Step::Forward, budget)?;
        let [_, origin] = self.origins(Pegs::from_bits(layer[0]));
        let mut counts: Vec<u64> = vec![0; self.words().len().div_ceil(BLOCK)];
        budget.threads().for_each_chunk(&mut counts, 1, &|block, count| {
            let words = chunk(self.words(), BLOCK, block);
            if let Some(sieve) = sieve {
                self.unmark_lost(origin, block, words, sieve);
            }
            let marks = |word: &AtomicU64| u64::from(word.load(Relaxed).count_ones());
            count[0] = cpu::dispatch(|_| words.iter().map(marks).sum());
            budget.check()
        })?;
        let mut next = budget.filled(counts.iter().sum::<u64>() as usize, 0)?;
        let (mut rest, mut parts) = (&mut next[..], Vec::new());
        for (block, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            parts.extend(rest.split_off_mut(..count as usize).map(|part| (block, part)));
        }
        budget.threads().for_each_chunk(&mut parts, 1, &|_, job| {
            self.unmark_all(origin, job[0].0, job[0].1);
            budget.check()
        })?;
        Ok(List { words: next, width: 1 })
    }

    /// Clears the bits of one block, and fills `positions` with theirs. `origin` has the key 0.
    fn unmark_all(&self, origin: Pegs, block: usize, positions: &mut [u64]) {
        let mut slots = positions.iter_mut();
        for (index, word) in chunk(self.words(), BLOCK, block).iter().enumerate() {
            let marks = word.load(Relaxed);
            if marks != 0 {
                word.store(0, Relaxed);
                let first = origin ^ self.difference(64 * (block * BLOCK + index) as u32);
                for (low, slot) in Pegs::from_bits(marks).iter().zip(&mut slots) {
                    *slot = (first ^ self.span.least()[low]).bits();
                }
            }
        }
    }

    /// Clears the bits of one block whose positions the sieve drops. `origin` has the key 0.
    fn unmark_lost(&self, origin: Pegs, block: usize, words: &[AtomicU64], sieve: &Sieve) {
        cpu::dispatch(
            #[inline(always)]
            |_| {
                for (index, word) in words.iter().enumerate() {
                    let mut marks = word.load(Relaxed);
                    if marks != 0 {
                        let first = origin ^ self.difference(64 * (block * BLOCK + index) as u32);
                        for low in Pegs::from_bits(marks).iter() {
                            let pegs = first ^ self.span.least()[low];
                            marks ^= u64::from(!sieve.keeps(&pegs.words())) << low;
                        }
                        word.store(marks, Relaxed);
                    }
                }
            },
        );
    }

    #[inline(always)]
    pub(crate) fn difference(&self, key: u32) -> Pegs {
        self.span.difference(key)
    }

    /// The candidates that are one step from `layer`. After an error the bitmap is spoiled.
    pub(super) fn select(
        &self,
        (layer, step): (&[u64], Step),
        candidates: &List,
        budget: &Budget,
    ) -> Result<List, Limit> {
        self.mark(layer, step, budget)?;
        let words = self.words();
        let selected = filter(candidates, budget, &|batch, verdicts| {
            for (place, &pegs) in batch.iter().enumerate() {
                let key = self.key(Pegs::from_bits(pegs));
                verdicts[place / 64] |= u64::from(is_set(words, key)) << (place % 64);
            }
        })?;
        budget.threads().for_each(words.len().div_ceil(BLOCK), &|block| {
            chunk(words, BLOCK, block).iter().for_each(|word| word.store(0, Relaxed));
            budget.check()
        })?;
        Ok(selected)
    }

    /// Sets the bit of each position one step from `layer`.
    fn mark(&self, layer: &[u64], step: Step, budget: &Budget) -> Result<(), Limit> {
        let is_shared = layer.len() > CHUNK && budget.threads().count() > 1;
        let words = self.words();
        budget.threads().for_each(layer.len().div_ceil(CHUNK), &|number| {
            cpu::dispatch(
                #[inline(always)]
                |_| {
                    let mut batch = [0; BATCH + MAX_JUMPS];
                    let (mut len, mut found) = (0, 0);
                    for &stored in chunk(layer, CHUNK, number) {
                        let (pegs, movers) = step.orient(Pegs::from_bits(stored), self.holes);
                        let keys = self.keys(pegs);
                        for (lane, flips) in self.lanes.iter().zip(&self.flips) {
                            for from in lane.jumpers(movers).iter() {
                                let key = least(xor(keys, flips[from % 64]));
                                cpu::prefetch(&words[key as usize / 64]);
                                batch[len] = key;
                                len += 1;
                            }
                        }
                        if len >= BATCH {
                            set_bits(words, &mut batch[..len], is_shared);
                            found += std::mem::take(&mut len);
                        }
                    }
                    set_bits(words, &mut batch[..len], is_shared);
                    budget.spend(found + len)
                },
            )
        })
    }
}

#[inline(always)]
fn is_set(words: &[AtomicU64], key: u32) -> bool {
    words[key as usize / 64].load(Relaxed) >> (key % 64) & 1 != 0
}

#[inline(always)]
fn set_bits(words: &[AtomicU64], keys: &mut [u32], is_shared: bool) {
    if is_shared {
        // Most keys are repeats. Filtering them out, with no branch, spares them the atomic write.
        let mut fresh = 0;
        for index in 0..keys.len() {
            let key = keys[index];
            keys[fresh] = key;
            fresh += usize::from(!is_set(words, key));
        }
        for &key in &keys[..fresh] {
            words[key as usize / 64].fetch_or(1 << (key % 64), Relaxed);
        }
    } else {
        for &key in &*keys {
            let word = &words[key as usize / 64];
            word.store(word.load(Relaxed) | 1 << (key % 64), Relaxed);
        }
    }
}

#[inline(always)]
fn xor(mut keys: Keys, other: Keys) -> Keys {
    for (key, other) in keys.iter_mut().zip(other) {
        *key ^= other;
    }
    keys
}

#[inline(always)]
fn least(keys: Keys) -> u32 {
    let mut least = u32::MAX;
    for key in keys {
        least = least.min(key);
    }
    least
}
