//! Counting sequences of jumps, forwards, with only the newest layer kept.
//!
//! A record has the number of sequences that lead to a position or to one of its images. To keep
//! records small and of one size, that is taken modulo a number of 127 bits. One modulus is enough
//! for any classic board. Where it is not, the search is repeated with others, and the Chinese
//! remainder theorem gives the counts.

use num_bigint::BigUint;
use pegsol_core::Triple;

use super::levels::Levels;
use super::number::Count;
use crate::Limit;
use crate::layers::bfs::{Space, Step};
use crate::layers::store::{Format, Record, Summation, Sums, put_words, words_of};
use crate::persist::{Coded, CountName, layout, put_positions};
use crate::problem::{Bits, Instance, with_words};
use crate::runtime::Budget;

/// Raised with any change to what [`Ways`] means.
const MEANING: u8 = 1;

/// The sequences of some number of jumps, and those of them that end with no jump left.
type Level<T> = [T; 2];

/// The sequences that lead to a position.
#[derive(Clone, Copy)]
struct Ways {
    /// Below the modulus.
    count: u128,
    /// The modulus is `2^127 - deficit`.
    deficit: u16,
}

impl Ways {
    const SIZE: usize = 18;

    #[inline]
    fn read(bytes: &[u8]) -> Ways {
        let count = u128::from_le_bytes(bytes.as_chunks().0[0]);
        Ways { count, deficit: u16::from_le_bytes([bytes[16], bytes[17]]) }
    }

    fn bytes(self) -> [u8; Ways::SIZE] {
        let mut bytes = [0; Ways::SIZE];
        bytes[..16].copy_from_slice(&self.count.to_le_bytes());
        bytes[16..].copy_from_slice(&self.deficit.to_le_bytes());
        bytes
    }

    /// The count plus another, which is also below the modulus.
    #[inline]
    fn plus(self, other: u128) -> u128 {
        (self.count + other).checked_sub(modulus(self.deficit)).unwrap_or(self.count + other)
    }
}

fn modulus(deficit: u16) -> u128 {
    (1 << 127) - u128::from(deficit)
}

/// The records of a position of `N` words with its [`Ways`].
struct WaysTo<const N: usize>;

impl<const N: usize> Record for WaysTo<N> {
    const WORDS: usize = N;
    const RECORD: usize = Ways::SIZE;
    const ENTRY: usize = Ways::SIZE;

    fn begin(record: &[u8], entry: &mut [u8]) {
        entry.copy_from_slice(record);
    }

    fn merge(record: &[u8], entry: &mut [u8]) {
        let sum = Ways::read(entry).plus(Ways::read(record).count);
        entry[..16].copy_from_slice(&sum.to_le_bytes());
    }

    fn put(record: &[u8], out: &mut Vec<u8>) {
        let Ways { count, deficit } = Ways::read(record);
        (count, deficit).put(out);
    }

    fn take(bytes: &mut &[u8], out: &mut Vec<u8>) -> Option<()> {
        let (count, deficit) = Coded::take(bytes)?;
        out.extend_from_slice(&Ways { count, deficit }.bytes());
        Some(())
    }
}

pub(super) fn games(instance: &Instance, is_up_to_symmetry: bool, budget: &Budget) -> Levels {
    let instance = &instance.with_goal(None);
    if let Err(limit) = budget.open("games", instance, "a count") {
        return Levels { by_jump: Vec::new(), total: Err(limit), refusal: budget.refusal() };
    }
    let space = &Space::new(instance);
    let format = with_words!(instance, N => Format::hashed::<WaysTo<N>>());
    let numbering = &space.numbering;
    let starts = numbering.encode_all(&instance.starts());
    let all = Sequences { space, format, starts, within: None, budget };
    let (mut levels, mut ended) = all.exact();
    if is_up_to_symmetry {
        // Burnside's lemma: the orbits are the mean of the numbers that each symmetry fixes. It
        // fixes a sequence if it keeps the start and every hole of every jump.
        for symmetry in 1..numbering.symmetry_count() {
            let is_fixed = |pegs: Bits| space.image(symmetry, pegs) == pegs;
            let holes = numbering.holes.iter().filter(|&bit| is_fixed(Bits::single(bit))).collect();
            let starts = all.starts.iter().copied().filter(|&start| is_fixed(start)).collect();
            let (fixed, fixed_ended) = Sequences { starts, within: Some(holes), ..all }.exact();
            if fixed_ended.is_err() {
                levels.truncate(fixed.len());
            }
            ended = ended.and(fixed_ended);
            let pairs = levels.as_flattened_mut().iter_mut().zip(fixed.as_flattened());
            pairs.for_each(|(sum, fixed)| *sum += fixed);
        }
        levels.as_flattened_mut().iter_mut().for_each(|sum| *sum /= numbering.symmetry_count());
    }
    let total = ended.map(|()| Count(levels.iter().map(|[_, games]| games).sum()));
    let by_jump = levels.into_iter().map(|[sequences, _]| Count(sequences)).collect();
    Levels { by_jump, total, refusal: budget.refusal() }
}

/// The sequences of jumps from some starts.
struct Sequences<'a> {
    space: &'a Space,
    format: Format,
    starts: Vec<Bits>,
    /// The holes that the jumps must stay within. With these, positions are not merged with their images.
    within: Option<Bits>,
    budget: &'a Budget,
}

impl Sequences<'_> {
    /// Their levels: all, or those before a limit.
    fn exact(&self) -> (Vec<Level<BigUint>>, Result<(), Limit>) {
        let (mut levels, mut product) = (Vec::<Level<BigUint>>::new(), BigUint::from(1_u8));
        let mut known: Vec<Level<BigUint>> = Vec::new();
        for deficit in 1..=u16::MAX {
            // A modulus that shares a factor with the earlier ones has no inverse, and is skipped.
            let modulus = BigUint::from(modulus(deficit));
            let Some(inverse) = product.modinv(&modulus) else { continue };
            let (residues, ended) = self.modular(deficit);
            levels.resize(residues.len(), Level::default());
            for (count, &residue) in
                levels.as_flattened_mut().iter_mut().zip(residues.as_flattened())
            {
                let gap = &modulus + residue - &*count % &modulus;
                *count += &product * (gap * &inverse % &modulus);
            }
            product *= modulus;
            // A level has at most the sequences of the one before, times the board's jumps. If the one
            // before is exact and that is below the product of the moduli, so is this one.
            let jumps = self.space.numbering.triples.len();
            let last = levels.iter().position(|[sequences, _]| sequences * jumps >= product);
            let sure = last.map_or(levels.len(), |last| last + 1);
            if sure > known.len() {
                known = levels[..sure].to_vec();
            }
            if ended.is_err() || sure == levels.len() {
                return (known, ended);
            }
        }
        unreachable!("a count has at most 15 bits for each of 512 jumps, which 61 moduli cover")
    }

    /// Their levels modulo `2^127 - deficit`.
    fn modular(&self, deficit: u16) -> (Vec<Level<u128>>, Result<(), Limit>) {
        let mut starts: Vec<u8> = Vec::new();
        for &start in &self.starts {
            let start = if self.within.is_some() { start } else { self.space.canonical(start) };
            put_words(&start.words()[..self.space.words()], &mut starts);
            starts.extend_from_slice(&Ways { count: 1, deficit }.bytes());
        }
        let expand = |_, batch: &[u8], out: &mut Vec<u8>| self.expand(batch, out);
        let arithmetic = (self.format, modulus(deficit));
        let mut summation = Summation::new(self.name(deficit), arithmetic, &expand, self.budget);
        let ended = summation.finish(&starts);
        (summation.levels, ended)
    }

    fn name(&self, deficit: u16) -> CountName {
        let numbering = &self.space.numbering;
        let mut which = self.within.map_or(numbering.symmetry_count(), |_| 1).encoded();
        put_positions(&self.starts, numbering.words, &mut which);
        let holes = self.within.unwrap_or(numbering.holes).words();
        holes[..numbering.words].iter().for_each(|word| word.put(&mut which));
        deficit.put(&mut which);
        CountName { which, basis: (MEANING, layout(numbering)).encoded().encoded() }
    }

    fn expand(&self, batch: &[u8], out: &mut Vec<u8>) -> Sums {
        let (width, size) = (self.space.words(), 8 * self.space.words());
        let (mut parents, mut children, mut counts) = (Vec::new(), Vec::new(), Vec::new());
        for entry in batch.chunks_exact(size + Ways::SIZE) {
            parents.extend_from_slice(&entry[..size]);
        }
        let parents = words_of(&parents);
        match self.within {
            None => {
                self.space.steps(&parents, (Step::Forward, Bits::EMPTY), &mut children, &mut counts)
            }
            Some(holes) => self.steps_within(&parents, holes, &mut children, &mut counts),
        }
        let (mut level, mut children): (Level<u128>, &[u64]) = ([0; 2], &children);
        for (place, entry) in batch.chunks_exact(size + Ways::SIZE).enumerate() {
            let (ways, own) = (Ways::read(&entry[size..]), counts[place] as usize * width);
            for child in children.split_off(..own).unwrap_or_default().chunks_exact(width) {
                put_words(child, out);
                out.extend_from_slice(&ways.bytes());
            }
            level[0] = ways.plus(level[0]);
            if own == 0
                && self.space.jump_count(Bits::from_words(&parents[place * width..][..width])) == 0
            {
                level[1] = ways.plus(level[1]);
            }
        }
        level
    }

    /// As the kernel's `steps`, but only by jumps within some holes, and with no regard to symmetry.
    fn steps_within(
        &self,
        parents: &[u64],
        holes: Bits,
        found: &mut Vec<u64>,
        counts: &mut Vec<u32>,
    ) {
        let (width, mut jumps) = (self.space.words(), Vec::<Triple>::new());
        for pegs in parents.chunks_exact(width).map(Bits::from_words) {
            self.space.jumps(pegs, &mut jumps);
            jumps.retain(|jump| jump.holes().iter().all(|&bit| holes.contains(bit)));
            for &jump in &jumps {
                found.extend_from_slice(&pegs.after(jump).words()[..width]);
            }
            counts.push(jumps.len() as u32);
        }
    }
}
