//! Removing duplicates on small boards, with one bit for every position that a layer could hold.
//!
//! The positions of a layer share a position class and the parity of their pegs, so some of their
//! bits follow from the others. The rest are a position's *key*: 28 bits on the English board.
//! Taking a key is linear, so the keys of all the images of a position after a jump come from one
//! vector XOR, and the least of them from a few more instructions.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pegsol_core::Pegs;

use super::filter::filter;
use super::space::{Space, Step};
use crate::Limit;
use crate::bounds::cuts::Sieve;
use crate::problem::{Ends, Span, sums};
use crate::runtime::{Budget, Buffer, CHUNK, cpu};

/// The keys of a position's images, repeated to fill a vector register.
type Keys = [u32; 8];

/// The words of the bitmap in one job of a thread.
const BLOCK: usize = 1 << 15;

/// The most jumps that a board may have: a lattice has fewer than 8 for each of 64 holes.
const MAX_JUMPS: usize = 8 * 64;

/// The keys that are prefetched before any is marked.
const BATCH: usize = 128;

pub(super) struct Bitmap<const N: usize> {
    /// By byte of a bitboard and its value, the keys of its images.
    keys: Vec<[Keys; 256]>,
    /// By lane and starting bit, the keys of the images of the jump's three bits.
    flips: Vec<[Keys; 64]>,
    /// The differences between two positions of a layer.
    span: Span<N>,
    /// The bits of some jump. Any position of a layer, XORed with them, fits the next layer.
    some_jump: Pegs<N>,
    /// Allocated when first worthwhile, and all clear between uses.
    words: Option<Buffer<AtomicU64>>,
}

impl<const N: usize> Bitmap<N> {
    /// `None` if keys would have over 32 bits, or images would not fit a register.
    pub(super) fn new(space: &Space<N>, ends: &Ends<N>) -> Option<Bitmap<N>> {
        let Space { rules, .. } = space;
        if N > 1
            || rules.triples().len() > MAX_JUMPS
            || rules.symmetry_count() > size_of::<Keys>() / size_of::<u32>()
        {
            return None;
        }
        // Two positions of a layer differ by an even number of jumps and a difference between
        // ends. Adding a jump to the ends with an odd number of pegs lets starts meet goals.
        let some_jump = *space.flips.first()?;
        let evened = |end: Pegs<N>| if end.len() % 2 == 1 { end ^ some_jump } else { end };
        let origin = evened(*ends.starts.first()?);
        let between_ends = ends.starts.iter().chain(&ends.goals).flat_map(|&end| rules.images(end));
        let between_jumps = space.flips.iter().map(|&flips| flips ^ some_jump);
        let differences = between_ends.map(|end| evened(end) ^ origin).chain(between_jumps);
        let [span, _] = Span::split(differences, rules.holes());
        let pivots = (span.bits() <= 32).then_some(span.pivots())?;
        let keys_of = |bits: Pegs<N>| -> Keys {
            let image = |index| rules.image(index % rules.symmetry_count(), bits).words()[0];
            cpu::dispatch(|cpu| {
                std::array::from_fn(|index| cpu.extract(image(index), pivots) as u32)
            })
        };
        let by_hole: Vec<Keys> = (0..64).map(|bit| keys_of(Pegs::single(bit))).collect();
        let flips = rules.lanes().iter().map(|lane| {
            std::array::from_fn(|from| {
                let jump = lane.jump(from);
                let [from, over, to] = [jump.from, jump.over, jump.to].map(|bit| by_hole[bit]);
                xor(from, xor(over, to))
            })
        });
        Some(Bitmap {
            keys: by_hole.chunks(8).map(|byte| sums(byte, [0; 8], xor)).collect(),
            flips: flips.collect(),
            span,
            some_jump,
            words: None,
        })
    }

    /// Itself, if a layer this long repays sweeping the whole bitmap, and there is room for it.
    pub(super) fn if_worthwhile(&mut self, len: usize, budget: &Budget) -> Option<&Bitmap<N>> {
        let words = 1 << self.span.bits().saturating_sub(6);
        if len <= words / 128 {
            return None;
        }
        if self.words.is_none() && 8 * words <= budget.memory().available() / 2 {
            self.words = budget.filled(words, AtomicU64::default).ok();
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
    fn keys(&self, pegs: Pegs<N>) -> Keys {
        let mut keys = [0; 8];
        for (table, byte) in self.keys[..8].iter().zip(pegs.words()[0].to_le_bytes()) {
            keys = xor(keys, table[usize::from(byte)]);
        }
        keys
    }

    pub(super) fn pivots(&self) -> u64 {
        self.span.pivots()
    }

    pub(super) fn key(&self, pegs: Pegs<N>) -> u32 {
        self.keys(pegs)[0]
    }

    /// The positions with the key 0 in the layer of `sample`, and in the next.
    pub(super) fn origins(&self, sample: Pegs<N>) -> [Pegs<N>; 2] {
        [sample, sample ^ self.some_jump].map(|pegs| pegs ^ self.difference(self.key(pegs)))
    }

    /// Adds the key of the canonical position after each legal jump.
    #[inline(always)]
    pub(super) fn children(&self, space: &Space<N>, pegs: Pegs<N>, out: &mut Vec<u32>) {
        let keys = self.keys(pegs);
        for (lane, flips) in space.rules.lanes().iter().zip(&self.flips) {
            for from in lane.jumpers(pegs).iter() {
                out.push(least(xor(keys, flips[from % 64])));
            }
        }
    }

    /// The layer one jump after `layer`, which is not empty. After an error the bitmap is spoiled.
    pub(super) fn next(
        &self,
        space: &Space<N>,
        layer: &[Pegs<N>],
        sieve: Option<&Sieve<N>>,
        budget: &Budget,
    ) -> Result<Buffer<Pegs<N>>, Limit> {
        self.mark(space, layer, Step::Forward, budget)?;
        let [_, origin] = self.origins(layer[0]);
        let blocks = self.words().chunks(BLOCK).enumerate();
        let counts = budget.threads().try_map(blocks, |(block, words)| {
            if let Some(sieve) = sieve {
                self.unmark_lost(origin, block, words, sieve);
            }
            let count = |word: &AtomicU64| word.load(Relaxed).count_ones() as usize;
            budget.check().map(|()| cpu::dispatch(|_| words.iter().map(count).sum::<usize>()))
        })?;
        let mut next = budget.filled(counts.iter().sum(), || Pegs::EMPTY)?;
        let mut rest = &mut next[..];
        let parts = counts.iter().filter_map(|&count| rest.split_off_mut(..count));
        let jobs = parts.zip(self.words().chunks(BLOCK)).enumerate();
        budget.threads().try_map(jobs.filter(|(_, (part, _))| !part.is_empty()), |job| {
            let (block, (part, words)) = job;
            let mut slots = part.iter_mut();
            for (index, word) in words.iter().enumerate() {
                let marks = word.load(Relaxed);
                if marks != 0 {
                    word.store(0, Relaxed);
                    let first = origin ^ self.difference(64 * (block * BLOCK + index) as u32);
                    for (low, slot) in Pegs::from_bits(marks).iter().zip(&mut slots) {
                        *slot = first ^ self.difference(low as u32);
                    }
                }
            }
            budget.check()
        })?;
        Ok(next)
    }

    /// Clears the bits of one block whose positions the sieve drops. `origin` has the key 0.
    fn unmark_lost(&self, origin: Pegs<N>, block: usize, words: &[AtomicU64], sieve: &Sieve<N>) {
        cpu::dispatch(
            #[inline(always)]
            |_| {
                for (index, word) in words.iter().enumerate() {
                    let mut marks = word.load(Relaxed);
                    if marks != 0 {
                        let first = origin ^ self.difference(64 * (block * BLOCK + index) as u32);
                        for low in Pegs::from_bits(marks).iter() {
                            let pegs = first ^ self.span.least()[low];
                            marks ^= u64::from(!sieve.keeps(pegs)) << low;
                        }
                        word.store(marks, Relaxed);
                    }
                }
            },
        );
    }

    #[inline(always)]
    pub(super) fn difference(&self, key: u32) -> Pegs<N> {
        self.span.difference(key)
    }

    /// The candidates that are one step from `layer`. After an error the bitmap is spoiled.
    pub(super) fn select(
        &self,
        space: &Space<N>,
        (layer, step): (&[Pegs<N>], Step),
        candidates: &[Pegs<N>],
        budget: &Budget,
    ) -> Result<Buffer<Pegs<N>>, Limit> {
        self.mark(space, layer, step, budget)?;
        let words = self.words();
        let selected = filter(candidates, budget, |pegs| {
            let key = self.keys(pegs)[0];
            is_set(words, key)
        })?;
        budget.threads().try_map(words.chunks(BLOCK), |words| {
            words.iter().for_each(|word| word.store(0, Relaxed));
            budget.check()
        })?;
        Ok(selected)
    }

    /// Sets the bit of each position one step from `layer`.
    fn mark(
        &self,
        space: &Space<N>,
        layer: &[Pegs<N>],
        step: Step,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let is_shared = layer.len() > CHUNK && budget.threads().count() > 1;
        let (words, rules) = (self.words(), &space.rules);
        let job = |parents: &[Pegs<N>]| {
            cpu::dispatch(
                #[inline(always)]
                |_| {
                    let mut batch = [0; BATCH + MAX_JUMPS];
                    let (mut len, mut found) = (0, 0);
                    for &stored in parents {
                        let (pegs, movers) = step.orient(stored, rules.holes());
                        let keys = self.keys(pegs);
                        for (lane, flips) in rules.lanes().iter().zip(&self.flips) {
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
        };
        budget.threads().try_map(layer.chunks(CHUNK), job).map(drop)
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
