//! Sums over all the solutions, worked back from the goal through the winning positions.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use num_bigint::BigUint;
use pegsol_pagoda::Odds;
use rustc_hash::FxHashMap;

use super::big_numbers::{BigNumbers, add_product};
use super::searched::Searched;
use crate::Limit;
use crate::layers::bfs::{Layer, Step, WinningIndex};
use crate::problem::Bits;
use crate::runtime::{Budget, CHUNK};

/// The positions whose children are looked up together.
const PARENTS: usize = 256;

pub(super) fn solutions(
    searched: &Searched,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<BigUint, Limit> {
    let mut count = sum(searched, budget, &mut |_| Ok(None))?;
    let symmetries = searched.space.numbering.symmetry_count();
    if is_up_to_symmetry && symmetries > 1 {
        // Burnside's lemma: the orbits are the mean of the numbers that each symmetry fixes.
        let index = searched.winning.index(&searched.space, budget)?;
        for symmetry in 1..symmetries {
            count += fixed_solutions(searched, &index, symmetry, budget)?;
        }
        count /= symmetries;
    }
    Ok(count)
}

/// The solutions that a symmetry maps to themselves: those whose every position it keeps.
fn fixed_solutions(
    searched: &Searched,
    index: &WinningIndex,
    symmetry: usize,
    budget: &Budget,
) -> Result<BigUint, Limit> {
    let space = &searched.space;
    let is_fixed = |pegs: Bits| space.image(symmetry, pegs) == pegs;
    let starts =
        searched.starts.iter().filter(|&&pegs| is_fixed(pegs) && index.contains(space, pegs));
    let mut layer: FxHashMap<Bits, BigUint> = starts.map(|&pegs| (pegs, 1_u8.into())).collect();
    for _ in 1..searched.winning.layers(space).len() {
        let mut next: FxHashMap<Bits, BigUint> = FxHashMap::default();
        // Room for both layers' entries and digits, and for the table's growth.
        let mut held = Vec::new();
        for (&pegs, ways) in &layer {
            budget.check()?;
            if next.len() >= (held.len() + 1) * CHUNK {
                held.push(budget.memory().reserve(CHUNK * (6 * size_of::<Bits>() + 256))?);
            }
            for (_, after) in
                index.winning_jumps(space, pegs).into_iter().filter(|&(_, at)| is_fixed(at))
            {
                *next.entry(after).or_default() += ways;
            }
        }
        layer = next;
    }
    Ok(layer.values().sum())
}

pub(super) fn random_odds(searched: &Searched, budget: &Budget) -> Result<Odds, Limit> {
    // A position's chance is the mean of the chances after its jumps. To stay in whole numbers,
    // each layer is scaled by a common multiple of its positions' numbers of jumps.
    let mut out_of = BigUint::from(1_u8);
    let wins = sum(searched, budget, &mut |layer| {
        let choices = jump_counts(searched, layer, budget)?;
        let mut multiple = BigUint::from(1_u8);
        for &count in &choices {
            let is_multiple = |by: &usize| (&multiple * *by) % count == BigUint::ZERO;
            multiple *= (1..count).find(is_multiple).unwrap_or(count);
        }
        out_of *= &multiple;
        let most = choices.last().copied().unwrap_or(0);
        Ok(Some((0..=most).map(|count| &multiple / count.max(1)).collect()))
    })?;
    // This fails only if the fraction has more digits than `Odds` holds, which is thousands.
    format!("{wins}/{out_of}").parse().map_err(|_| Limit::Memory)
}

type Weigh<'a> = dyn FnMut(Layer<'_>) -> Result<Option<Vec<BigUint>>, Limit> + 'a;

/// The sum, over the solutions, of the product of the weights of their positions but the last.
///
/// `weigh` gives a layer's weights by the number of legal jumps, or `None` if they are all 1.
fn sum(searched: &Searched, budget: &Budget, weigh: &mut Weigh) -> Result<BigUint, Limit> {
    let layers = searched.winning.layers(&searched.space);
    let (Some(starts), Some(goals)) = (layers.first(), layers.last()) else {
        return Ok(BigUint::ZERO);
    };
    let mut sums = BigNumbers::ones(goals.entries.len(), budget)?;
    for depth in (0..layers.len() - 1).rev() {
        let (layer, next) = (layers[depth], layers[depth + 1]);
        budget.note(|progress| progress.depth = depth);
        sums = step_back(searched, [layer, next], &sums, weigh(layer)?.as_deref(), budget)?;
    }
    let images = |place: usize| searched.space.image_count(starts.entries.part(1, place));
    Ok((0..starts.entries.len()).map(|place| sums.to_big(place) * images(place)).sum())
}

/// The distinct numbers of legal jumps that a layer's positions have, in order.
fn jump_counts(
    Searched { space, .. }: &Searched,
    layer: Layer<'_>,
    budget: &Budget,
) -> Result<Vec<usize>, Limit> {
    let mut is_found: Vec<AtomicBool> = Vec::new();
    is_found.resize_with(space.numbering.triples.len() + 1, AtomicBool::default);
    budget.threads().for_each(layer.entries.part_count(CHUNK), &|number| {
        for place in number * CHUNK..layer.entries.len().min((number + 1) * CHUNK) {
            let is_found = &is_found[space.jump_count(layer.get(place))];
            // Writing only once keeps the threads from taking the line of the cache from each other.
            if !is_found.load(Relaxed) {
                is_found.store(true, Relaxed);
            }
        }
        budget.check()
    })?;
    Ok((0..is_found.len()).filter(|&count| is_found[count].load(Relaxed)).collect())
}

/// The sums from the positions of one layer, given those from the next.
fn step_back(
    Searched { space, .. }: &Searched,
    [layer, next]: [Layer<'_>; 2],
    onward: &BigNumbers,
    weights: Option<&[BigUint]>,
    budget: &Budget,
) -> Result<BigNumbers, Limit> {
    let weight_bits = weights.into_iter().flatten().map(BigUint::bits).max().unwrap_or(0);
    let weights: Option<Vec<Vec<u64>>> =
        weights.map(|weights| weights.iter().map(BigUint::to_u64_digits).collect());
    // A sum has a term for each legal jump.
    let branch_bits = u64::from(space.numbering.triples.len().next_power_of_two().ilog2());
    let places = next.table(space, true, budget)?;
    let mut sums = onward.wider(layer.entries.len(), branch_bits + weight_bits, budget)?;
    let width = sums.width;
    budget.threads().for_each_chunk(&mut sums.words, CHUNK * width, &|number, sums| {
        let (mut children, mut counts, mut found) = (Vec::new(), Vec::new(), Vec::new());
        let (mut unweighted, mut sums) = (vec![0; width], sums.chunks_mut(width));
        for parents in layer.entries.part(CHUNK, number).chunks(PARENTS * space.words()) {
            children.clear();
            counts.clear();
            space.steps(parents, (Step::Forward, layer.flip), &mut children, &mut counts);
            space.look_up(&children, &places, &mut found);
            let mut found = &found[..];
            for (&count, sum) in counts.iter().zip(&mut sums) {
                let own = found.split_off(..count as usize).unwrap_or_default();
                for &place in own.iter().filter(|&&place| place != u64::MAX) {
                    add_product(sum, onward.get(place as usize), 1);
                }
                if let Some(weights) = &weights {
                    unweighted.copy_from_slice(sum);
                    sum.fill(0);
                    for (shift, &factor) in weights[own.len()].iter().enumerate() {
                        add_product(&mut sum[shift..], &unweighted, factor);
                    }
                }
            }
            budget.add((children.len() / space.words()) as u64);
        }
        budget.check()
    })?;
    Ok(sums)
}
