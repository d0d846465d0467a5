//! Sums over all the solutions, worked back from the goal through the winning positions.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use pegsol_core::Pegs;
use pegsol_pagoda::Odds;
use rustc_hash::FxHashMap;

use super::big_numbers::{BigNumbers, add_product};
use super::searched::Searched;
use crate::Limit;
use crate::layers::bfs::{Layer, WinningIndex};
use crate::runtime::{Budget, CHUNK, cpu};

pub(super) fn solutions<const N: usize>(
    searched: &Searched<N>,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<BigUint, Limit> {
    let mut count = sum(searched, budget, |_| Ok(None))?;
    let symmetries = searched.space.rules.symmetry_count();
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
fn fixed_solutions<const N: usize>(
    searched: &Searched<N>,
    index: &WinningIndex<N>,
    symmetry: usize,
    budget: &Budget,
) -> Result<BigUint, Limit> {
    let space = &searched.space;
    let is_fixed = |pegs: Pegs<N>| space.rules.image(symmetry, pegs) == pegs;
    let starts =
        searched.starts.iter().filter(|&&pegs| is_fixed(pegs) && index.contains(space, pegs));
    let mut layer: FxHashMap<Pegs<N>, BigUint> = starts.map(|&pegs| (pegs, 1_u8.into())).collect();
    for _ in 1..searched.winning.layers(space).len() {
        let mut next: FxHashMap<Pegs<N>, BigUint> = FxHashMap::default();
        // Room for both layers' entries and digits, and for the table's growth.
        let mut held = Vec::new();
        for (&pegs, ways) in &layer {
            budget.check()?;
            if next.len() >= (held.len() + 1) * CHUNK {
                held.push(budget.memory().reserve(CHUNK * (6 * size_of::<Pegs<N>>() + 256))?);
            }
            for (_, after) in index.winning_jumps(space, pegs).filter(|&(_, at)| is_fixed(at)) {
                *next.entry(after).or_default() += ways;
            }
        }
        layer = next;
    }
    Ok(layer.values().sum())
}

pub(super) fn random_odds<const N: usize>(
    searched: &Searched<N>,
    budget: &Budget,
) -> Result<Odds, Limit> {
    // A position's chance is the mean of the chances after its jumps. To stay in whole numbers,
    // each layer is scaled by a common multiple of its positions' numbers of jumps.
    let mut out_of = BigUint::from(1_u8);
    let wins = sum(searched, budget, |layer| {
        let found = budget.threads().try_map(layer.chunks(CHUNK), |part| {
            let choices = part.positions().map(|pegs| searched.space.rules.jumps(pegs).count());
            budget.check().map(|()| BTreeSet::from_iter(choices))
        })?;
        let choices: BTreeSet<usize> = found.into_iter().flatten().collect();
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

/// The sum, over the solutions, of the product of the weights of their positions but the last.
///
/// `weigh` gives a layer's weights by the number of legal jumps, or `None` if they are all 1.
fn sum<const N: usize>(
    searched: &Searched<N>,
    budget: &Budget,
    mut weigh: impl FnMut(Layer<'_, N>) -> Result<Option<Vec<BigUint>>, Limit>,
) -> Result<BigUint, Limit> {
    let layers = searched.winning.layers(&searched.space);
    let (Some(starts), Some(goals)) = (layers.first(), layers.last()) else {
        return Ok(BigUint::ZERO);
    };
    let mut sums = BigNumbers::ones(goals.entries().len(), budget)?;
    for depth in (0..layers.len() - 1).rev() {
        let (layer, next) = (layers[depth], layers[depth + 1]);
        budget.note(|progress| progress.depth = depth);
        sums = step_back(searched, [layer, next], &sums, weigh(layer)?.as_deref(), budget)?;
    }
    let starts = starts.positions().enumerate();
    Ok(starts.map(|(place, pegs)| sums.to_big(place) * searched.space.rules.orbit_len(pegs)).sum())
}

/// The sums from the positions of one layer, given those from the next.
fn step_back<const N: usize>(
    Searched { space, .. }: &Searched<N>,
    [layer, next]: [Layer<'_, N>; 2],
    onward: &BigNumbers,
    weights: Option<&[BigUint]>,
    budget: &Budget,
) -> Result<BigNumbers, Limit> {
    let weight_bits = weights.into_iter().flatten().map(BigUint::bits).max().unwrap_or(0);
    let weights: Option<Vec<Vec<u64>>> =
        weights.map(|weights| weights.iter().map(BigUint::to_u64_digits).collect());
    // A sum has a term for each legal jump.
    let branch_bits = u64::from(space.rules.triples().len().next_power_of_two().ilog2());
    let places = next.places(space, budget)?;
    let mut sums = onward.wider(layer.entries().len(), branch_bits + weight_bits, budget)?;
    let width = sums.width;
    let jobs = layer.chunks(CHUNK).zip(sums.words.chunks_mut(CHUNK * width));
    budget.threads().try_map(jobs, |(part, sums)| {
        let (mut children, mut unweighted, mut visited) = (Vec::new(), vec![0; width], 0);
        cpu::dispatch(
            #[inline(always)]
            |_| {
                for (pegs, sum) in part.positions().zip(sums.chunks_mut(width)) {
                    space.children(pegs, &mut children);
                    children.iter().for_each(|&child| places.prefetch(child));
                    for place in children.iter().filter_map(|&child| places.get(child)) {
                        add_product(sum, onward.get(place as usize), 1);
                    }
                    if let Some(weights) = &weights {
                        unweighted.copy_from_slice(sum);
                        sum.fill(0);
                        for (shift, &factor) in weights[children.len()].iter().enumerate() {
                            add_product(&mut sum[shift..], &unweighted, factor);
                        }
                    }
                    visited += children.len();
                }
            },
        );
        budget.spend(visited)
    })?;
    Ok(sums)
}
