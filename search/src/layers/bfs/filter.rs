//! Filtering a layer on all threads.

use pegsol_core::Pegs;

use crate::Limit;
use crate::layers::List;
use crate::runtime::{Budget, CHUNK};

/// Sets a bit for each position of a batch that passes a test.
pub(super) type Verdicts<'a> = dyn Fn(&[u64], &mut [u64]) + Sync + 'a;

/// The positions that pass a test, in order.
pub(super) fn filter(positions: &List, budget: &Budget, test: &Verdicts) -> Result<List, Limit> {
    // The verdicts come first, a bit each, so that the result can have its exact size.
    let mut verdicts = budget.filled(positions.len().div_ceil(64), 0_u64)?;
    budget.threads().for_each_chunk(&mut verdicts, CHUNK / 64, &|number, verdicts| {
        test(positions.part(CHUNK, number), verdicts);
        budget.check()
    })?;
    let len = verdicts.iter().map(|word| word.count_ones() as usize).sum();
    let width = positions.width;
    let mut passed = List::with_capacity(len, width, budget.memory())?;
    for (number, &verdict) in verdicts.iter().enumerate() {
        if number % CHUNK == 0 {
            budget.check()?;
        }
        for place in Pegs::from_bits(verdict).iter() {
            for &word in &positions.words[(64 * number + place) * width..][..width] {
                passed.words.push(word)?;
            }
        }
    }
    Ok(passed)
}
