//! Removing duplicates on any board, with hash tables that threads fill without locks.
//!
//! The threads first sort a batch of new positions into shards, and then each takes whole shards.

use pegsol_core::Pegs;

use super::space::{Space, Step};
use crate::Limit;
use crate::layers::store::Table;
use crate::runtime::{Budget, Buffer, CHUNK, Mix, below, cpu};

/// The most shards, and the most chunks in a batch.
const MAX_SHARDS: usize = 64;

/// How many insertions ahead a slot is prefetched.
const LOOKAHEAD: usize = 12;

/// A set of positions, split by hash into tables.
pub(super) struct Shards<const N: usize> {
    tables: Vec<Table<N, ()>>,
}

/// A position's shard, from the high bits of its hash.
#[inline(always)]
fn shard_of<const N: usize>(pegs: Pegs<N>, shards: usize) -> usize {
    below(shards, pegs.mix())
}

impl<const N: usize> Shards<N> {
    /// The positions one step from `layer`.
    pub(super) fn of_steps(
        space: &Space<N>,
        layer: &[Pegs<N>],
        step: Step,
        budget: &Budget,
    ) -> Result<Shards<N>, Limit> {
        let shards = layer.len().div_ceil(CHUNK).next_power_of_two().min(MAX_SHARDS);
        let mut tables: Vec<Table<N, ()>> = (0..shards)
            .map(|_| Table::with_room(layer.len() / shards, budget))
            .collect::<Result<_, _>>()?;
        // Wide boards have more jumps as well as larger positions, so they take fewer at a time.
        let chunk = CHUNK / N / N;
        let mut bins: Vec<Vec<Buffer<Pegs<N>>>> = (0..shards.min(2 * budget.threads().count()))
            .map(|_| (0..shards).map(|_| Buffer::new(budget.memory())).collect())
            .collect();
        for batch in layer.chunks(chunk * bins.len()) {
            let jobs = batch.chunks(chunk).zip(&mut bins);
            let sort = |(parents, bins): (&[Pegs<N>], &mut Vec<_>)| {
                scatter(space, parents, step, bins).and_then(|found| budget.spend(found))
            };
            let filled = budget.threads().try_map(jobs, sort)?.len();
            budget.threads().try_map(tables.iter_mut().enumerate(), |(shard, table)| {
                bins[..filled].iter().try_for_each(|bins| gather(table, &bins[shard], budget))
            })?;
        }
        Ok(Shards { tables })
    }

    #[inline(always)]
    pub(super) fn contains(&self, pegs: Pegs<N>) -> bool {
        self.tables[shard_of(pegs, self.tables.len())].get(pegs).is_some()
    }

    pub(super) fn into_layer(self, budget: &Budget) -> Result<Buffer<Pegs<N>>, Limit> {
        let len = self.tables.iter().map(Table::len).sum();
        let mut layer = Buffer::with_capacity(budget.memory(), len)?;
        for table in self.tables {
            budget.check()?;
            table.entries().try_for_each(|(pegs, ())| layer.push(pegs))?;
        }
        Ok(layer)
    }
}

/// Fills each shard's bin with its positions one step from `parents`, and gives their number.
fn scatter<const N: usize>(
    space: &Space<N>,
    parents: &[Pegs<N>],
    step: Step,
    bins: &mut [Buffer<Pegs<N>>],
) -> Result<usize, Limit> {
    bins.iter_mut().for_each(Buffer::clear);
    cpu::dispatch(
        #[inline(always)]
        |_| {
            let mut found = Vec::new();
            for &stored in parents {
                space.steps(stored, step, &mut found);
                for &pegs in &found {
                    bins[shard_of(pegs, bins.len())].push(pegs)?;
                }
            }
            Ok(bins.iter().map(|bin| bin.len()).sum())
        },
    )
}

fn gather<const N: usize>(
    table: &mut Table<N, ()>,
    bin: &[Pegs<N>],
    budget: &Budget,
) -> Result<(), Limit> {
    bin.iter().take(LOOKAHEAD).for_each(|&pegs| table.prefetch(pegs));
    for (index, &pegs) in bin.iter().enumerate() {
        if let Some(&later) = bin.get(index + LOOKAHEAD) {
            table.prefetch(later);
        }
        table.insert(pegs, (), budget)?;
    }
    Ok(())
}
