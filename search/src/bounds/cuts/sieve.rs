//! The few cuts that drop the most of a layer, summed by table.

use pegsol_core::Pegs;

use super::bank::{Bank, Slacks, add, any_negative};
use super::separator::{Cut, Separator};
use crate::Limit;
use crate::problem::{Bits, Numbering};
use crate::runtime::Budget;

/// Their slacks fill two vector registers.
const CUTS: usize = 32;

/// The most positions of a sample, a bit each, that new cuts are judged on.
type Dropped = Pegs<8>;

pub(crate) struct Sieve {
    separator: Separator,
    cuts: Vec<Cut>,
    /// By byte of a position and its value, the weight of those pegs in each cut. The first byte's
    /// sums start from the slacks of the empty board.
    sums: Vec<[Slacks<CUTS>; 256]>,
}

impl Sieve {
    /// The most positions that [`learn`](Sieve::learn) looks at.
    pub(crate) const SAMPLE: usize = Dropped::CAPACITY;

    /// `None` if the board is too large.
    pub(crate) fn new(numbering: &Numbering, goals: &[Bits]) -> Option<Sieve> {
        // The costs of exits do not add up byte by byte, so there are no regions.
        Some(Sieve {
            separator: Separator::new(numbering, goals, 0)?,
            cuts: Vec::new(),
            sums: vec![[[0; CUTS]; 256]; 8 * numbering.words],
        })
    }

    /// Looks for cuts against up to `tries` positions of a sample. Of the old and the new, it keeps
    /// those that drop the most of the sample, and gives whether they drop enough to pay.
    pub(crate) fn learn(
        &mut self,
        sample: &[Bits],
        tries: usize,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let sample = &sample[..sample.len().min(Self::SAMPLE)];
        let mut known = std::mem::take(&mut self.cuts);
        let mut dropped: Vec<Dropped> =
            known.chunks(CUTS).flat_map(|cuts| drops(cuts, sample)).collect();
        let covered = dropped.iter().fold(Dropped::EMPTY, |all, &one| all | one);
        for place in (0..sample.len()).filter(|&place| !covered.contains(place)).take(tries) {
            budget.check()?;
            known.extend(self.separator.find(sample[place].pegs()));
        }
        dropped.extend(known[dropped.len()..].chunks(CUTS).flat_map(|cuts| drops(cuts, sample)));
        let mut covered = Dropped::EMPTY;
        while self.cuts.len() < CUTS {
            let gains = dropped.iter().map(|&own| (own & !covered).len()).zip(0..);
            let Some((1.., best)) = gains.max() else { break };
            covered |= dropped.swap_remove(best);
            self.cuts.push(known.swap_remove(best));
        }
        self.tabulate();
        Ok(16 * covered.len() > sample.len())
    }

    fn tabulate(&mut self) {
        let bank = bank(&self.cuts);
        let empty = bank.slacks(Pegs::<2>::EMPTY);
        self.sums[0][0] = empty;
        for (byte, sums) in self.sums.iter_mut().enumerate() {
            for bit in 0..8 {
                let alone = bank.slacks(Pegs::<2>::single(8 * byte + bit));
                let weights = std::array::from_fn(|place| alone[place] - empty[place]);
                sums.copy_within(..1 << bit, 1 << bit);
                sums[1 << bit..2 << bit].iter_mut().for_each(|sums| add(sums, 1, &weights));
            }
        }
    }

    /// Whether the position may reach a goal. It follows a call of [`learn`](Sieve::learn).
    #[inline(always)]
    pub(crate) fn keeps(&self, words: &[u64]) -> bool {
        let mut slacks = [0; CUTS];
        for (tables, word) in self.sums[..8 * words.len()].chunks_exact(8).zip(words) {
            for (sums, byte) in tables.iter().zip(word.to_le_bytes()) {
                add(&mut slacks, 1, &sums[usize::from(byte)]);
            }
        }
        !any_negative(&slacks)
    }
}

fn bank(cuts: &[Cut]) -> Bank<2, CUTS> {
    let mut bank = Bank::new(&[]);
    cuts.iter().enumerate().for_each(|(place, cut)| bank.set(place, cut));
    bank
}

/// For each of up to [`CUTS`] cuts, the places in the sample that it drops.
fn drops(cuts: &[Cut], sample: &[Bits]) -> Vec<Dropped> {
    let (bank, mut words) = (bank(cuts), vec![Dropped::EMPTY.words(); cuts.len()]);
    for (place, &pegs) in sample.iter().enumerate() {
        for (words, slack) in words.iter_mut().zip(bank.slacks(pegs.pegs())) {
            words[place / 64] |= u64::from(slack < 0) << (place % 64);
        }
    }
    words.into_iter().map(Dropped::from_words).collect()
}
