//! The loops over positions that are compiled for each width. A batch of positions is their words.

use std::any::Any;

use pegsol_core::{Lane, Pegs, Rules, Triple};

use crate::Limit;
use crate::bounds::cuts::Sieve;
use crate::cpu;
use crate::layers::Table;
use crate::problem::{Bits, positions};
use crate::random::{below, mix_words};
use crate::runtime::{Budget, Buffer};

/// How many insertions ahead a slot is prefetched.
const LOOKAHEAD: usize = 12;

/// Which positions are one step from a stored one.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// Those after a jump.
    Forward,
    /// Those before a jump.
    Back,
    /// Those before a jump that leads to its complement. This joins the layers of a problem to
    /// the layers of its time reversal.
    Across,
}

impl Step {
    /// The position that the step leaves from, and the one whose legal jumps are the steps.
    #[inline(always)]
    pub(super) fn orient<const N: usize>(
        self,
        stored: Pegs<N>,
        all: Pegs<N>,
    ) -> (Pegs<N>, Pegs<N>) {
        match self {
            Step::Forward => (stored, stored),
            Step::Back => (stored, stored ^ all),
            Step::Across => (stored ^ all, stored),
        }
    }
}

/// What a position of a batch is tested for.
#[derive(Clone, Copy)]
pub(crate) enum Test<'a> {
    HasNoJump,
    /// It is in the table of its shard.
    IsIn(&'a [Table]),
    IsKeptBy(&'a Sieve),
}

pub(crate) trait Kernel: Send + Sync {
    /// The lanes, if a position is one word.
    fn narrow_lanes(&self) -> Option<&[Lane]>;

    fn canonical(&self, pegs: Bits) -> Bits;

    fn image(&self, symmetry: usize, pegs: Bits) -> Bits;

    /// Replaces `jumps` with the legal ones, as triples of bits.
    fn jumps(&self, pegs: Bits, jumps: &mut Vec<Triple>);

    fn jump_count(&self, pegs: Bits) -> usize;

    /// The positions that a batch stands for, with all their images.
    fn image_count(&self, batch: &[u64]) -> u64;

    /// Adds to `found` the canonical position after each step from a batch, with each position first XORed
    /// with `flip`. Adds to `counts` the number of steps from each.
    fn steps(&self, batch: &[u64], how: (Step, Bits), found: &mut Vec<u64>, counts: &mut Vec<u32>);

    /// Adds each position to the bin of its shard.
    fn scatter(&self, batch: &[u64], bins: &mut [Buffer<u64>]) -> Result<(), Limit>;

    fn insert_all(&self, batch: &[u64], set: &mut Table, budget: &Budget) -> Result<(), Limit>;

    /// Gives each position's canonical image, after XORing with `flip`, its number from `first` on.
    fn number_all(
        &self,
        batch: (&[u64], Bits),
        first: Option<u64>,
        table: &mut Table,
        budget: &Budget,
    ) -> Result<(), Limit>;

    /// Replaces `values` with the first word of each position's value, or with `u64::MAX`.
    fn look_up(&self, batch: &[u64], table: &Table, values: &mut Vec<u64>);

    /// Sets a bit in `verdicts` for each position that passes.
    fn test(&self, batch: &[u64], test: Test, verdicts: &mut [u64]);
}

pub(super) struct Compiled<const N: usize> {
    rules: Rules<N>,
    /// For each jump, the bits that it flips in each image of a position.
    flips: Vec<Pegs<N>>,
    /// By lane and starting bit, where the jump's entries in `flips` begin.
    offsets: Vec<u32>,
}

impl<const N: usize> Compiled<N> {
    pub(super) fn new(rules: Rules<N>) -> Compiled<N> {
        let mut flips: Vec<Pegs<N>> = Vec::new();
        let mut offsets: Vec<u32> = vec![0; rules.lanes().len() * Pegs::<N>::CAPACITY];
        for (number, lane) in rules.lanes().iter().enumerate() {
            for from in lane.starts().iter() {
                offsets[number * Pegs::<N>::CAPACITY + from] = flips.len() as u32;
                for symmetry in 0..rules.symmetry_count() {
                    flips.push(image(
                        &rules,
                        symmetry,
                        Pegs::EMPTY.play_unchecked(lane.jump(from)),
                    ));
                }
            }
        }
        Compiled { rules, flips, offsets }
    }
}

/// A table look-up for each byte is a good deal of code, so only the hottest loop has its own copy.
#[inline(never)]
fn image<const N: usize>(rules: &Rules<N>, symmetry: usize, pegs: Pegs<N>) -> Pegs<N> {
    rules.image(symmetry, pegs)
}

#[inline(never)]
fn canonical<const N: usize>(rules: &Rules<N>, pegs: Pegs<N>) -> Pegs<N> {
    rules.canonical(pegs)
}

impl<const N: usize> Kernel for Compiled<N> {
    fn narrow_lanes(&self) -> Option<&[Lane]> {
        (&self.rules as &dyn Any).downcast_ref::<Rules<1>>().map(Rules::lanes)
    }

    fn canonical(&self, pegs: Bits) -> Bits {
        Bits::of(canonical(&self.rules, pegs.pegs()))
    }

    fn image(&self, symmetry: usize, pegs: Bits) -> Bits {
        Bits::of(image(&self.rules, symmetry, pegs.pegs()))
    }

    fn jumps(&self, pegs: Bits, jumps: &mut Vec<Triple>) {
        jumps.clear();
        for jump in self.rules.jumps(pegs.pegs()) {
            jumps.push(jump);
        }
    }

    fn jump_count(&self, pegs: Bits) -> usize {
        self.rules.jumps(pegs.pegs()).count()
    }

    fn image_count(&self, batch: &[u64]) -> u64 {
        let mut count: u64 = 0;
        for &words in positions(batch) {
            count += self.rules.orbit_len(Pegs::from_words(words)) as u64;
        }
        count
    }

    fn steps(
        &self,
        batch: &[u64],
        (step, flip): (Step, Bits),
        found: &mut Vec<u64>,
        counts: &mut Vec<u32>,
    ) {
        let (rules, flip) = (&self.rules, flip.pegs::<N>());
        let mut images: Vec<Pegs<N>> = vec![Pegs::EMPTY; rules.symmetry_count()];
        cpu::dispatch_narrow::<N, _>(
            #[inline(always)]
            |_| {
                for &words in positions(batch) {
                    let (pegs, movers) = step.orient(Pegs::from_words(words) ^ flip, rules.holes());
                    let before = found.len();
                    for (symmetry, image) in images.iter_mut().enumerate() {
                        *image = rules.image(symmetry, pegs);
                    }
                    for (number, lane) in rules.lanes().iter().enumerate() {
                        for from in lane.jumpers(movers).iter() {
                            let offset = self.offsets[number * Pegs::<N>::CAPACITY + from];
                            let flips = &self.flips[offset as usize..][..images.len()];
                            let mut least = images[0] ^ flips[0];
                            for symmetry in 1..images.len() {
                                let image = images[symmetry] ^ flips[symmetry];
                                least = if image < least { image } else { least };
                            }
                            found.extend_from_slice(&least.words());
                        }
                    }
                    counts.push(((found.len() - before) / N) as u32);
                }
            },
        );
    }

    fn scatter(&self, batch: &[u64], bins: &mut [Buffer<u64>]) -> Result<(), Limit> {
        for words in positions::<N>(batch) {
            bins[below(bins.len(), mix_words(words))].extend_from_slice(words)?;
        }
        Ok(())
    }

    fn insert_all(&self, batch: &[u64], set: &mut Table, budget: &Budget) -> Result<(), Limit> {
        let batch = positions::<N>(batch);
        for next in 0..batch.len() + LOOKAHEAD {
            if let Some(later) = batch.get(next) {
                set.prefetch(later);
            }
            if let Some(place) = next.checked_sub(LOOKAHEAD) {
                set.set(&batch[place], &[], budget)?;
            }
        }
        Ok(())
    }

    fn number_all(
        &self,
        (batch, flip): (&[u64], Bits),
        mut first: Option<u64>,
        table: &mut Table,
        budget: &Budget,
    ) -> Result<(), Limit> {
        for &words in positions(batch) {
            let key = canonical(&self.rules, Pegs::from_words(words) ^ flip.pegs());
            table.set(&key.words(), first.as_slice(), budget)?;
            first = first.map(|number| number + 1);
        }
        Ok(())
    }

    fn look_up(&self, batch: &[u64], table: &Table, values: &mut Vec<u64>) {
        let batch = positions::<N>(batch);
        values.clear();
        for (place, key) in batch.iter().enumerate() {
            if let Some(later) = batch.get(place + LOOKAHEAD) {
                table.prefetch(later);
            }
            values.push(table.value(key).map_or(u64::MAX, |value| value[0]));
        }
    }

    fn test(&self, batch: &[u64], test: Test, verdicts: &mut [u64]) {
        for (place, words) in positions::<N>(batch).iter().enumerate() {
            let passes = match test {
                Test::HasNoJump => self.rules.jumps(Pegs::from_words(*words)).next().is_none(),
                Test::IsIn(tables) => tables[below(tables.len(), mix_words(words))].has_key(words),
                Test::IsKeptBy(sieve) => (const { N > 2 }) || sieve.keeps(words),
            };
            verdicts[place / 64] |= u64::from(passes) << (place % 64);
        }
    }
}
