//! Removing duplicates on any board, with hash tables that threads fill without waiting for each other.
//!
//! The threads first sort a batch of new positions into shards, and then each takes whole shards.

use super::kernel::Step;
use super::space::Space;
use crate::Limit;
use crate::layers::{List, Table};
use crate::problem::Bits;
use crate::runtime::{Budget, Buffer, CHUNK};

/// The most shards, and the most chunks in a batch.
const MAX_SHARDS: usize = 64;

/// The positions whose steps are made before those are sorted into shards.
const PARENTS: usize = 64;

/// The positions one step from `layer`, split by hash into tables.
pub(super) fn of_steps(
    space: &Space,
    layer: &List,
    step: Step,
    budget: &Budget,
) -> Result<Vec<Table>, Limit> {
    let (width, threads) = (layer.width, budget.threads());
    let shards = layer.len().div_ceil(CHUNK).next_power_of_two().min(MAX_SHARDS);
    let mut tables: Vec<Table> = Vec::new();
    for _ in 0..shards {
        tables.push(Table::with_room(layer.len() / shards, (width, 0), budget)?);
    }
    // Wide boards have more jumps as well as larger positions, so they take fewer at a time.
    let (chunk, together) = (CHUNK / width / width, shards.min(2 * threads.count()));
    let mut bins: Vec<Buffer<u64>> = Vec::new();
    bins.resize_with(together * shards, || Buffer::new(budget.memory()));
    for first in (0..layer.part_count(chunk)).step_by(together) {
        let bins = &mut bins[..together.min(layer.part_count(chunk) - first) * shards];
        threads.for_each_chunk(bins, shards, &|number, bins| {
            budget.spend(scatter(space, layer.part(chunk, first + number), step, bins)?)
        })?;
        threads.for_each_chunk(&mut tables, 1, &|shard, table| {
            let mut own = bins.iter().skip(shard).step_by(shards);
            own.try_for_each(|bin| space.insert_all(bin, &mut table[0], budget))
        })?;
    }
    Ok(tables)
}

pub(super) fn into_layer(tables: Vec<Table>, width: usize, budget: &Budget) -> Result<List, Limit> {
    let len = tables.iter().map(Table::len).sum();
    let mut layer = List::with_capacity(len, width, budget.memory())?;
    for table in tables {
        budget.check()?;
        for &word in table.taken().flatten() {
            layer.words.push(word)?;
        }
    }
    Ok(layer)
}

/// Fills each shard's bin with its positions one step from `parents`, and gives their number.
fn scatter(
    space: &Space,
    parents: &[u64],
    step: Step,
    bins: &mut [Buffer<u64>],
) -> Result<usize, Limit> {
    bins.iter_mut().for_each(Buffer::clear);
    let (mut found, mut counts) = (Vec::new(), Vec::new());
    for parents in parents.chunks(PARENTS * space.words()) {
        found.clear();
        space.steps(parents, (step, Bits::EMPTY), &mut found, &mut counts);
        space.scatter(&found, bins)?;
    }
    Ok(counts.iter().sum::<u32>() as usize)
}
