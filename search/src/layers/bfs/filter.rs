//! Filtering a layer on all threads.

use pegsol_core::Pegs;

use crate::Limit;
use crate::runtime::{Budget, Buffer, CHUNK};

/// The positions that pass a test, in order.
pub(super) fn filter<const N: usize>(
    positions: &[Pegs<N>],
    budget: &Budget,
    test: impl Fn(Pegs<N>) -> bool + Sync,
) -> Result<Buffer<Pegs<N>>, Limit> {
    // The verdicts come first, a bit each, so that the result can have its exact size.
    let mut verdicts = budget.filled(positions.len().div_ceil(64), || 0_u64)?;
    let jobs = positions.chunks(CHUNK).zip(verdicts.chunks_mut(CHUNK / 64));
    let counts = budget.threads().try_map(jobs, |(positions, verdicts)| {
        for (positions, verdict) in positions.chunks(64).zip(&mut *verdicts) {
            for (place, &pegs) in positions.iter().enumerate() {
                *verdict |= u64::from(test(pegs)) << place;
            }
        }
        budget
            .check()
            .map(|()| verdicts.iter().map(|word| word.count_ones() as usize).sum::<usize>())
    })?;
    let mut passed = Buffer::with_capacity(budget.memory(), counts.iter().sum())?;
    for (positions, verdicts) in positions.chunks(CHUNK).zip(verdicts.chunks(CHUNK / 64)) {
        budget.check()?;
        for (positions, verdict) in positions.chunks(64).zip(verdicts) {
            Pegs::from_bits(*verdict).iter().try_for_each(|place| passed.push(positions[place]))?;
        }
    }
    Ok(passed)
}
