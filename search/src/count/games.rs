//! Counting sequences of jumps, forwards, with only the newest layer kept.
//!
//! A record has the number of sequences that lead to a position or to one of its images. To keep
//! records small and of one size, that is taken modulo a number of 127 bits. One modulus is enough
//! for any classic board. Where it is not, the search is repeated with others, and the Chinese
//! remainder theorem gives the counts.

use num_bigint::BigUint;
use pegsol_core::{Pegs, Rules};

use super::levels::Levels;
use super::number::Count;
use super::tally::Tally;
use crate::Limit;
use crate::layers::store::{self, Frontier, Hashed, Record};
use crate::persist::Coded;
use crate::problem::{Compiled, Instance};
use crate::runtime::Budget;

/// Raised with any change to what [`Ways`] means.
const MEANING: u8 = 1;

/// The sequences of some number of jumps, and those of them that end with no jump left.
type Level<T> = [T; 2];

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Ways<const N: usize> {
    pegs: Pegs<N>,
    /// Below the modulus.
    count: u128,
    /// The modulus is `2^127 - deficit`.
    deficit: u16,
}

fn modulus(deficit: u16) -> u128 {
    (1 << 127) - u128::from(deficit)
}

#[inline(always)]
fn add(one: u128, other: u128, deficit: u16) -> u128 {
    (one + other).checked_sub(modulus(deficit)).unwrap_or(one + other)
}

impl<const N: usize> Record<N> for Ways<N> {
    type Merged = Ways<N>;

    #[inline(always)]
    fn pegs(self) -> Pegs<N> {
        self.pegs
    }

    #[inline(always)]
    fn pegs_of(merged: &Ways<N>) -> Pegs<N> {
        merged.pegs
    }

    #[inline(always)]
    fn merged(self) -> Ways<N> {
        self
    }

    #[inline(always)]
    fn merge_into(self, known: &mut Ways<N>) {
        known.count = add(known.count, self.count, self.deficit);
    }

    fn split(merged: Ways<N>, mut visit: impl FnMut(Ways<N>)) {
        visit(merged);
    }

    fn put_rest(self, out: &mut Vec<u8>) {
        (self.count, self.deficit).put(out);
    }

    fn take_rest(pegs: Pegs<N>, bytes: &mut &[u8]) -> Option<Ways<N>> {
        Coded::take(bytes).map(|(count, deficit)| Ways { pegs, count, deficit })
    }
}

pub(super) fn games<const N: usize>(
    instance: &Instance,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Levels {
    let instance = &instance.with_goal(None);
    if let Err(limit) = budget.open(&|| store::problem("games", instance), "a count") {
        let refusal = budget.storage().refusal();
        return Levels { by_jump: Vec::new(), total: Err(limit), refusal };
    }
    let rules = Compiled::<N>::new(instance);
    let basis = &(MEANING, store::numbering(&rules)).encoded();
    let starts: Vec<Pegs<N>> = instance.starts().into_iter().map(|at| rules.encode(at)).collect();
    let (mut levels, mut ended) = exact(&rules, &starts, rules.holes(), basis, budget);
    if is_up_to_symmetry {
        // Burnside's lemma: the orbits are the mean of the numbers that each symmetry fixes. It
        // fixes a sequence if it keeps the start and every hole of every jump.
        let unmerged =
            Rules::clone(&rules).with_symmetries([[0; 0]; 0]).expect("there is none to check");
        for symmetry in 1..rules.symmetry_count() {
            let is_fixed = |pegs: &Pegs<N>| rules.image(symmetry, *pegs) == *pegs;
            let holes = rules.holes().iter().map(Pegs::single).filter(is_fixed);
            let holes = holes.fold(Pegs::EMPTY, |all, one| all | one);
            let starts: Vec<Pegs<N>> = starts.iter().copied().filter(is_fixed).collect();
            let (fixed, fixed_ended) = exact(&unmerged, &starts, holes, basis, budget);
            if fixed_ended.is_err() {
                levels.truncate(fixed.len());
            }
            ended = ended.and(fixed_ended);
            let pairs = levels.as_flattened_mut().iter_mut().zip(fixed.as_flattened());
            pairs.for_each(|(sum, fixed)| *sum += fixed);
        }
        levels.as_flattened_mut().iter_mut().for_each(|sum| *sum /= rules.symmetry_count());
    }
    let total = ended.map(|()| Count(levels.iter().map(|[_, games]| games).sum()));
    let by_jump = levels.into_iter().map(|[sequences, _]| Count(sequences)).collect();
    Levels { by_jump, total, refusal: budget.storage().refusal() }
}

/// The levels of the sequences whose jumps stay within `holes`: all, or those before a limit.
fn exact<const N: usize>(
    rules: &Rules<N>,
    starts: &[Pegs<N>],
    holes: Pegs<N>,
    basis: &impl Coded,
    budget: &Budget,
) -> (Vec<Level<BigUint>>, Result<(), Limit>) {
    let (mut levels, mut product) = (Vec::<Level<BigUint>>::new(), BigUint::from(1_u8));
    let mut known: Vec<Level<BigUint>> = Vec::new();
    for deficit in 1..=u16::MAX {
        // A modulus that shares a factor with the earlier ones has no inverse, and is skipped.
        let modulus = BigUint::from(modulus(deficit));
        let Some(inverse) = product.modinv(&modulus) else { continue };
        let which = (rules.symmetry_count(), starts.to_vec(), holes, deficit);
        let mut tally = Tally::new(&which, basis, budget);
        let ended = modular(rules, starts, holes, deficit, &mut tally, budget);
        let (ended, residues) = (budget.storage().agree(ended), tally.levels);
        levels.resize(residues.len(), Level::default());
        for (count, &residue) in levels.as_flattened_mut().iter_mut().zip(residues.as_flattened()) {
            let gap = &modulus + residue - &*count % &modulus;
            *count += &product * (gap * &inverse % &modulus);
        }
        product *= modulus;
        // A level has at most the sequences of the one before, times the board's jumps. If the one
        // before is exact and that is below the product of the moduli, so is this one.
        let overflows =
            |[sequences, _]: &Level<BigUint>| sequences * rules.triples().len() >= product;
        let sure = levels.iter().position(overflows).map_or(levels.len(), |last| last + 1);
        if sure > known.len() {
            known = levels[..sure].to_vec();
        }
        if ended.is_err() || sure == levels.len() {
            return (known, ended);
        }
    }
    unreachable!("a count has at most 15 bits for each of 512 jumps, which 61 moduli cover")
}

/// Adds each level, modulo `2^127 - deficit`, to the tally.
fn modular<const N: usize>(
    rules: &Rules<N>,
    starts: &[Pegs<N>],
    holes: Pegs<N>,
    deficit: u16,
    tally: &mut Tally,
    budget: &Budget,
) -> Result<(), Limit> {
    let start = |&pegs: &Pegs<N>| Ways { pegs: rules.canonical(pegs), count: 1, deficit };
    let layer: Frontier<Hashed<N, Ways<N>>> =
        tally.recall()?.map_or_else(|| Frontier::new(budget, starts, start), Ok)?;
    tally.finish(layer, &|one, other| add(one, other, deficit), &|_, batch: &[Ways<N>], out| {
        let mut level: Level<u128> = [0; 2];
        for &ways @ Ways { pegs, count, .. } in batch {
            let mut is_dead_end = true;
            for after in rules.jumps(pegs).map(|jump| pegs.play_unchecked(jump)) {
                is_dead_end = false;
                if ((after ^ pegs) & !holes).is_empty() {
                    out.push(Ways { pegs: rules.canonical(after), ..ways });
                }
            }
            level[0] = add(level[0], count, deficit);
            level[1] = add(level[1], if is_dead_end { count } else { 0 }, deficit);
        }
        level
    })
}
