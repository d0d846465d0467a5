//! Every shortest solution, from one pass that keeps all its layers.
//!
//! The layers have each position of each shortest solution, with its fewest moves. A pass drops the
//! dearer ways to a position, but the cheapest way can make the same next jump for no more. So going
//! back from the goal, a jump is on a shortest solution exactly when the moves to the position before
//! it and the moves from there add up to the fewest. The walk never meets a dead end.

use std::sync::Mutex;

use num_bigint::BigUint;
use pegsol_core::{Pegs, Triple};
use rustc_hash::FxHashMap;

use super::entry::{format, read_entry};
use super::pass::{Pass, Step};
use super::tables::Tables;
use crate::Limit;
use crate::layers::Table;
use crate::problem::Instance;
use crate::runtime::{Budget, CHUNK};
use crate::sync::lock;

/// The end of a solution.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tail {
    pegs: Pegs<2>,
    /// Its first jump's peg, if it has a jump.
    jumper: Option<usize>,
    moves: u8,
}

/// The solutions in the fewest moves, in an order that is always the same.
pub(crate) struct AllShortest {
    tables: Tables,
    moves: u8,
    /// By the jumps left less one, each canonical position's fewest moves and then its movers.
    layers: Vec<Table>,
    /// The tails still to extend, each with its number of jumps and the first of them.
    open: Vec<(Tail, usize, Option<Triple>)>,
    /// The present tail's jumps, the last first.
    jumps: Vec<Triple>,
}

impl AllShortest {
    /// `moves` is the fewest that solve the problem, which has a jump and at most 128 holes.
    pub(crate) fn new(
        instance: &Instance,
        moves: usize,
        budget: &Budget,
    ) -> Result<AllShortest, Limit> {
        let tables = Tables::new(instance);
        let jumps = instance.jump_count().unwrap_or(0);
        let moves = moves as u8;
        let words = tables.numbering.words;
        let mut pass = Pass::new(&tables, budget, [&tables.starts, &tables.goals], jumps, moves)?
            .forward_only();
        let mut layers: Vec<Table> = Vec::new();
        for _ in 0..jumps {
            let layer = Mutex::new(Table::with_room(0, (words, 1 + words), budget));
            let keep = |batch: &[u8]| {
                let mut layer = lock(&layer);
                if let Ok(table) = &mut *layer
                    && let Err(limit) = insert_all(table, batch, words, budget)
                {
                    *layer = Err(limit);
                }
            };
            pass.learn(&tables, budget)?;
            let Step::Advanced(_) = pass.step(&tables, &keep, budget)? else {
                return Err(Limit::Bug);
            };
            layers.insert(0, std::mem::replace(&mut *lock(&layer), Err(Limit::Bug))?);
        }
        let open = goals(&tables).map(|goal| (goal, 0, None)).collect();
        Ok(AllShortest { tables, moves, layers, open, jumps: Vec::new() })
    }

    /// The tails of shortest solutions that are one jump longer than one of `len` jumps.
    fn longer(&self, tail: Tail, len: usize) -> impl Iterator<Item = (Tail, Triple)> {
        let Tables { kernel, numbering, .. } = &self.tables;
        kernel.jumps(tail.pegs ^ numbering.holes.pegs()).into_iter().filter_map(move |jump| {
            let pegs = tail.pegs.undo_unchecked(jump);
            let moves = tail.moves + u8::from(tail.jumper != Some(jump.to));
            let canonical = kernel.canonical(pegs);
            let (&begun, movers) =
                self.layers[len].value(&canonical.words()[..numbering.words])?.split_first()?;
            // In a symmetric position, each mover stands for its images too.
            let jumpers = kernel.images(Pegs::single(jump.from), pegs, canonical);
            let is_moving = jumpers.words().iter().zip(movers).any(|(one, other)| one & other != 0);
            (begun as u8 + moves - u8::from(is_moving) <= self.moves)
                .then_some((Tail { pegs, jumper: Some(jump.from), moves }, jump))
        })
    }
}

fn insert_all(table: &mut Table, batch: &[u8], words: usize, budget: &Budget) -> Result<(), Limit> {
    for entry in batch.chunks_exact(format(words).entry_size()).map(read_entry) {
        let [low, high] = entry.movers.words();
        table.set(
            &entry.pegs.words()[..words],
            &[entry.moves.into(), low, high][..=words],
            budget,
        )?;
    }
    Ok(())
}

fn goals(tables: &Tables) -> impl Iterator<Item = Tail> {
    tables.every_goal.iter().map(|goal| Tail { pegs: goal.pegs(), jumper: None, moves: 0 })
}

impl Iterator for AllShortest {
    type Item = Vec<Triple>;

    fn next(&mut self) -> Option<Vec<Triple>> {
        loop {
            let (tail, len, first) = self.open.pop()?;
            self.jumps.truncate(len.saturating_sub(1));
            self.jumps.extend(first);
            if len == self.layers.len() {
                return Some(
                    self.jumps
                        .iter()
                        .rev()
                        .map(|&jump| self.tables.numbering.decode_jump(jump))
                        .collect(),
                );
            }
            let longer: Vec<_> =
                self.longer(tail, len).map(|(tail, jump)| (tail, len + 1, Some(jump))).collect();
            self.open.extend(longer);
        }
    }
}

impl AllShortest {
    /// How many there are in all.
    pub(crate) fn total(&self, budget: &Budget) -> Result<BigUint, Limit> {
        let mut ways: FxHashMap<Tail, BigUint> =
            goals(&self.tables).map(|goal| (goal, 1_u8.into())).collect();
        for len in 0..self.layers.len() {
            let (mut next, mut held) = (FxHashMap::<Tail, BigUint>::default(), Vec::new());
            for (&tail, ways) in &ways {
                if next.len() >= held.len() * CHUNK {
                    budget.spend(CHUNK)?;
                    // Room for both layers' entries and digits, and for the table's growth.
                    held.push(budget.memory().reserve(CHUNK * 6 * size_of::<(Tail, BigUint)>())?);
                }
                self.longer(tail, len)
                    .for_each(|(longer, _)| *next.entry(longer).or_default() += ways);
            }
            ways = next;
        }
        Ok(ways.values().sum())
    }
}
