//! Counting the positions that can be reached, or the dead ends among them.
//!
//! The fastest way is `blocks`, where they fit, and the next is `bfs`, while a layer and the next do.
//! With a work folder only `bfs` is used, since blocks have no checkpoint. Each of its layers is also
//! written to the `store`, which takes over when they no longer fit.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pegsol_core::Pegs;

use super::List;
use super::bfs::{Bitmap, Reachable, Space, Step};
use super::blocks::{Blocks, Switch, forecast};
use super::store::{Format, Frontier, Plain, Summation, Sums, put_words, words_of};
use crate::Limit;
use crate::cpu;
use crate::persist::{Coded, CountName, layout};
use crate::problem::{Bits, Ends, Instance, with_words};
use crate::runtime::{Budget, CHUNK};

/// What is counted.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub(crate) only_dead_ends: bool,
    pub(crate) is_up_to_symmetry: bool,
}

/// The count for each layer that was finished, and how the search ended.
pub(crate) fn count(
    instance: &Instance,
    wanted: Wanted,
    budget: &Budget,
) -> (Vec<u64>, Result<(), Limit>) {
    let instance = &instance.with_goal(None);
    let counted = if wanted.only_dead_ends { "dead ends" } else { "reachable" };
    let search =
        format!("{counted}{}", if wanted.is_up_to_symmetry { " up to symmetry" } else { "" });
    if let Err(limit) = budget.open(&search, instance, "a count") {
        return (Vec::new(), Err(limit));
    }
    let storage = budget.storage();
    let is_stored = storage.has_folder() || storage.place().1 > 1;
    let records = is_stored.then(|| Records::new(instance, wanted));
    let expand = |depth: usize, batch: &[u8], out: &mut Vec<u8>| {
        records.as_ref().map_or([0; 2], |records| records.expand(depth, batch, out))
    };
    let basis = records.as_ref().map_or(Vec::new(), Records::basis);
    let format = records.as_ref().map_or(Format::Keyed, |records| records.format);
    let name = CountName { which: 0_u8.encoded(), basis };
    let summation = Summation::new(name, (format, u128::MAX), &expand, budget);
    let mut census = Census { instance, wanted, summation, budget };
    let ended = match &records {
        Some(records) => census.stored(records),
        None => census.in_memory(None),
    };
    (census.summation.levels.iter().map(|&[count, _]| count as u64).collect(), storage.agree(ended))
}

/// The positions that a layer stands for.
pub(crate) fn size(
    space: &Space,
    layer: &List,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<u64, Limit> {
    if is_up_to_symmetry {
        return Ok(layer.len() as u64);
    }
    let size = AtomicU64::new(0);
    budget.threads().for_each(layer.part_count(4 * CHUNK), &|number| {
        size.fetch_add(space.image_count(layer.part(4 * CHUNK, number)), Relaxed);
        budget.check()
    })?;
    Ok(size.into_inner())
}

struct Census<'a> {
    instance: &'a Instance,
    wanted: Wanted,
    summation: Summation<'a>,
    budget: &'a Budget,
}

impl Census<'_> {
    fn stored(&mut self, records: &Records) -> Result<(), Limit> {
        if self.budget.storage().place().1 == 1 && !self.summation.go_back()? {
            match self.in_memory(Some(records)) {
                Err(Limit::Memory) => cpu::trim_heap(),
                ended => return ended,
            }
        }
        let mut starts: Vec<u8> = Vec::new();
        for &start in &records.starts {
            records
                .put(&records.space.canonical(start).words()[..records.space.words()], &mut starts);
        }
        self.summation.finish(&starts)
    }

    /// With `records`, each layer is saved before it is counted.
    fn in_memory(&mut self, records: Option<&Records>) -> Result<(), Limit> {
        let Census { instance, wanted, budget, .. } = *self;
        let (mut reachable, mut before) = (Reachable::new(instance, budget)?, 1);
        let mut switch = records.is_none().then(|| Switch::new(instance, false));
        loop {
            let (space, layer, depth) = (reachable.space(), reachable.layer(), reachable.depth());
            let lens = [std::mem::replace(&mut before, layer.len()), layer.len()];
            if let Some(switch) = &mut switch
                && let Some(blocks) = switch.try_at(forecast(lens, usize::MAX), budget)?
            {
                return self.finish_in(&blocks);
            }
            self.save(records, &layer.words)?;
            let dead_ends =
                wanted.only_dead_ends.then(|| reachable.dead_ends(budget)).transpose()?;
            let count =
                size(space, dead_ends.as_ref().unwrap_or(layer), wanted.is_up_to_symmetry, budget)?;
            drop(dead_ends);
            self.summation.levels.push([count.into(), 0]);
            let positions = layer.len() as u64;
            budget.note(|progress| progress.layer_size = positions);
            let is_any = reachable.advance(budget)?;
            self.summation.report(depth, positions);
            if !is_any {
                return self.save(records, &[]);
            }
        }
    }

    fn save(&mut self, records: Option<&Records>, layer: &[u64]) -> Result<(), Limit> {
        let Some(records) = records else { return Ok(()) };
        let width = records.space.words();
        let add = |range: Range<usize>, out: &mut Vec<u8>| {
            records.put(&layer[width * range.start..width * range.end], out);
        };
        self.summation.save(Frontier::new(records.format, layer.len() / width, &add, self.budget)?)
    }

    /// Counts the layers that are not yet counted.
    fn finish_in(&mut self, blocks: &Blocks) -> Result<(), Limit> {
        let sizes = blocks.sizes(self.wanted.only_dead_ends, self.budget)?;
        for depth in self.summation.levels.len()..=self.instance.start_peg_count() {
            let size = sizes[self.instance.start_peg_count() - depth];
            if size.positions == 0 {
                break;
            }
            self.summation.levels.push([size.counted(self.wanted.is_up_to_symmetry).into(), 0]);
            self.summation.report(depth, size.positions);
        }
        Ok(())
    }
}

/// Positions as the records of the `store`: on a small board the keys of its bitmap, and otherwise whole.
struct Records {
    space: Space,
    wanted: Wanted,
    starts: Vec<Bits>,
    format: Format,
    /// With the position whose key is 0, after an even number of jumps and after an odd one.
    keys: Option<(Bitmap, [Pegs; 2])>,
}

impl Records {
    fn new(instance: &Instance, wanted: Wanted) -> Records {
        let space = Space::new(instance);
        let ends = Ends::open(&space.numbering, instance);
        let keys = Bitmap::new(&space, &ends).map(|bitmap| {
            let origins = bitmap.origins(ends.starts[0].pegs());
            (bitmap, origins)
        });
        let whole = with_words!(instance, N => Format::hashed::<Plain<N>>());
        let format = if keys.is_some() { Format::Keyed } else { whole };
        Records { space, wanted, starts: ends.starts, format, keys }
    }

    fn basis(&self) -> Vec<u8> {
        (layout(&self.space.numbering), self.keys.as_ref().map(|(bitmap, _)| bitmap.pivots()))
            .encoded()
    }

    /// Adds the records of some positions.
    fn put(&self, positions: &[u64], out: &mut Vec<u8>) {
        let Some((bitmap, _)) = &self.keys else { return put_words(positions, out) };
        for &pegs in positions {
            out.extend_from_slice(&bitmap.key(Pegs::from_bits(pegs)).to_le_bytes());
        }
    }

    fn expand(&self, depth: usize, batch: &[u8], out: &mut Vec<u8>) -> Sums {
        // The positions that are counted.
        let (mut counted, only_dead_ends) = (Vec::new(), self.wanted.only_dead_ends);
        if let Some((bitmap, origins)) = &self.keys {
            cpu::dispatch(
                #[inline(always)]
                |_| {
                    for &key in batch.as_chunks().0 {
                        let pegs = origins[depth % 2] ^ bitmap.difference(u32::from_le_bytes(key));
                        let before = out.len();
                        bitmap.children(pegs, out);
                        counted.extend(
                            (!only_dead_ends || out.len() == before).then_some(pegs.bits()),
                        );
                    }
                },
            );
        } else {
            let (positions, mut found, mut counts) = (words_of(batch), Vec::new(), Vec::new());
            self.space.steps(&positions, (Step::Forward, Bits::EMPTY), &mut found, &mut counts);
            put_words(&found, out);
            for (position, jumps) in positions.chunks(self.space.words()).zip(counts) {
                counted.extend(position.iter().filter(|_| !only_dead_ends || jumps == 0));
            }
        }
        let count = match self.wanted.is_up_to_symmetry {
            true => (counted.len() / self.space.words()) as u64,
            false => self.space.image_count(&counted),
        };
        [count.into(), 0]
    }
}
