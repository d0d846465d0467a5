//! Keeping the best distinct positions of a level, as threads offer them in any order.
//!
//! The positions are split into shards by hash, and each shard keeps its own best. That is nearly
//! the best overall, and each shard can be pruned within a core's cache. What a shard ends up with
//! depends only on what was offered, so it is the same on any number of threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::movegen::Choice;
use crate::Limit;
use crate::random::below;
use crate::runtime::{Budget, Buffer, chunk};
use crate::sync::lock;

/// The most positions that a shard keeps.
const MAX_SHARE: usize = 2048;

/// How a position was reached: from which of the level before, and by which move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub(super) parent: u32,
    pub(super) choice: Choice,
}

/// A position on offer.
#[derive(Clone, Copy)]
struct Candidate {
    /// The same for positions that count as one.
    key: u32,
    score: i32,
    link: Link,
    /// Which of its shard's positions it is.
    place: u32,
}

impl Candidate {
    /// The least is the best.
    fn rank(&self) -> (i32, u32) {
        (self.score, self.key)
    }
}

struct Shard {
    candidates: Buffer<Candidate>,
    positions: Buffer<u64>,
}

pub(super) struct Selection {
    /// The words in a position.
    words: usize,
    /// The positions that each shard keeps. It has room for twice as many.
    share: usize,
    shards: Vec<Mutex<Shard>>,
    /// By shard, a score that its worst position will not be above.
    cutoffs: Vec<AtomicI32>,
    /// The highest of those, now or a little earlier.
    cutoff: AtomicI32,
}

impl Selection {
    /// The bytes that a selection takes for each position that it keeps.
    pub(super) fn bytes_each(words: usize) -> usize {
        2 * (size_of::<Candidate>() + 8 * words)
    }

    /// A selection that keeps up to `width` positions, which is at least 1.
    pub(super) fn new(budget: &Budget, width: usize, words: usize) -> Result<Selection, Limit> {
        let count = width.div_ceil(MAX_SHARE);
        let (share, mut shards) = (width / count, Vec::new());
        for _ in 0..count {
            let candidates = Buffer::with_capacity(budget.memory(), 2 * share)?;
            shards.push(Mutex::new(Shard {
                candidates,
                positions: budget.filled(2 * share * words, 0)?,
            }));
        }
        let cutoffs = (0..count).map(|_| AtomicI32::new(i32::MAX)).collect();
        Ok(Selection { words, share, shards, cutoffs, cutoff: AtomicI32::new(i32::MAX) })
    }

    /// No position with a score above this will be kept.
    #[inline(always)]
    pub(super) fn cutoff(&self) -> i32 {
        self.cutoff.load(Relaxed)
    }

    /// Offers a position. The high half of its hash picks the shard, and the low half is its key.
    #[inline(always)]
    pub(super) fn offer(&self, hash: u64, pegs: &[u64], score: i32, link: Link) {
        let index = below(self.shards.len(), hash);
        if score <= self.cutoffs[index].load(Relaxed) {
            let shard = &mut *lock(&self.shards[index]);
            if shard.candidates.len() == 2 * self.share {
                self.prune(index, &mut shard.candidates);
                shard.compact(self.words);
            }
            let place = shard.candidates.len();
            copy_words(pegs, &mut shard.positions[place * self.words..]);
            let candidate = Candidate { key: hash as u32, score, link, place: place as u32 };
            shard.candidates.push(candidate).expect("a pruned shard has room");
        }
    }

    /// Empties the selection into `positions` and `links`, roughly from the best. True if it was full,
    /// so that a position may have been left out.
    pub(super) fn drain(
        &mut self,
        budget: &Budget,
        positions: &mut Buffer<u64>,
        links: &mut Buffer<Link>,
    ) -> Result<bool, Limit> {
        budget.threads().for_each(self.shards.len(), &|index| {
            let candidates = &mut lock(&self.shards[index]).candidates;
            self.prune(index, candidates);
            candidates.sort_unstable_by_key(Candidate::rank);
            budget.check()
        })?;
        let mut shards: Vec<_> = self.shards.iter().map(lock).collect();
        links.reserve(shards.iter().map(|shard| shard.candidates.len()).sum())?;
        // With the best parents first, the next level's cutoffs fall soonest.
        for first in (0..self.share).step_by(16) {
            for shard in &shards {
                for candidate in shard.candidates.iter().skip(first).take(16) {
                    positions.extend_from_slice(chunk(
                        &shard.positions,
                        self.words,
                        candidate.place as usize,
                    ))?;
                    links.push(candidate.link)?;
                }
            }
            budget.check()?;
        }
        let was_full = shards.iter().any(|shard| shard.candidates.len() == self.share);
        shards.iter_mut().for_each(|shard| shard.candidates.clear());
        for cutoff in self.cutoffs.iter_mut().chain([&mut self.cutoff]) {
            *cutoff.get_mut() = i32::MAX;
        }
        Ok(was_full)
    }

    /// Keeps the best of each key, and then the best `share` of those.
    #[inline(never)]
    fn prune(&self, index: usize, shard: &mut Buffer<Candidate>) {
        // Where each key is kept. It is too small to count against the limit.
        let mut places: FxHashMap<u32, usize> =
            FxHashMap::with_capacity_and_hasher(shard.len(), FxBuildHasher);
        let mut kept = 0;
        for next in 0..shard.len() {
            let candidate = shard[next];
            let place = *places.entry(candidate.key).or_insert(kept);
            if place == kept {
                shard[kept] = candidate;
                kept += 1;
            } else {
                let twin = &mut shard[place];
                if (candidate.score, candidate.link) < (twin.score, twin.link) {
                    *twin = candidate;
                }
            }
        }
        shard.truncate(kept);
        if kept >= self.share {
            let (_, worst, _) = shard.select_nth_unstable_by_key(self.share - 1, Candidate::rank);
            self.cutoffs[index].store(worst.score, Relaxed);
            shard.truncate(self.share);
            let cutoffs = self.cutoffs.iter().map(|cutoff| cutoff.load(Relaxed));
            self.cutoff.store(cutoffs.max().unwrap_or(i32::MAX), Relaxed);
        }
    }
}

impl Shard {
    /// Moves the candidates' positions to the front, so that the place after the last candidate is free.
    fn compact(&mut self, words: usize) {
        let mut kept: Vec<u64> = vec![0; self.candidates.len() * words];
        for (place, candidate) in self.candidates.iter_mut().enumerate() {
            copy_words(
                chunk(&self.positions, words, candidate.place as usize),
                &mut kept[place * words..],
            );
            candidate.place = place as u32;
        }
        self.positions[..kept.len()].copy_from_slice(&kept);
    }
}

/// Most positions are so short that a call of `memcpy` would cost more than the copy.
#[inline(always)]
fn copy_words(from: &[u64], to: &mut [u64]) {
    match *from {
        [only] => to[0] = only,
        [low, high] => (to[0], to[1]) = (low, high),
        _ => to[..from.len()].copy_from_slice(from),
    }
}
