//! Every shortest solution, from one pass that keeps all its layers.
//!
//! The layers have each position of each shortest solution, with its fewest moves. A pass drops the
//! dearer ways to a position, but the cheapest way can make the same next jump for no more. So going
//! back from the goal, a jump is on a shortest solution exactly when the moves to the position before
//! it and the moves from there add up to the fewest. The walk never meets a dead end.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use pegsol_core::{Pegs, Triple};
use rustc_hash::FxHashMap;

use super::expand::Expander;
use super::pass::{Pass, Step};
use crate::Limit;
use crate::problem::{Compiled, Instance};
use crate::runtime::{Budget, CHUNK};

use crate::layers::store::Table;

/// The solutions in the fewest moves, in an order that is always the same.
pub(crate) trait AllShortest: Iterator<Item = Vec<Triple>> + Send + Sync {
    /// How many there are in all.
    fn total(&self, budget: &Budget) -> Result<BigUint, Limit>;
}

/// `moves` is the fewest that solve the problem, which has a jump and at most 128 holes.
pub(crate) fn all_shortest(
    instance: &Instance,
    moves: usize,
    budget: &Budget,
) -> Result<Box<dyn AllShortest>, Limit> {
    Ok(match instance.hole_count() {
        ..=64 => Box::new(Walk::<1>::new(instance, moves as u8, budget)?),
        _ => Box::new(Walk::<2>::new(instance, moves as u8, budget)?),
    })
}

/// The end of a solution.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tail<const N: usize> {
    pegs: Pegs<N>,
    /// Its first jump's peg, if it has a jump.
    jumper: Option<usize>,
    moves: u8,
}

struct Walk<const N: usize> {
    expander: Expander<N>,
    moves: u8,
    /// By the jumps left less one, each canonical position's movers and fewest moves.
    layers: Vec<Table<N, (Pegs<N>, u8)>>,
    /// The tails still to extend, each with its number of jumps and the first of them.
    open: Vec<(Tail<N>, usize, Option<Triple>)>,
    /// The present tail's jumps, the last first.
    jumps: Vec<Triple>,
}

impl<const N: usize> Walk<N> {
    fn new(instance: &Instance, moves: u8, budget: &Budget) -> Result<Walk<N>, Limit> {
        let (expander, jumps) = (
            Expander::new(instance, Compiled::<N>::new(instance)),
            instance.jump_count().unwrap_or(0),
        );
        let mut pass =
            Pass::new(&expander, budget, [&expander.starts, &expander.goals], jumps, moves)?
                .forward_only();
        let mut layers = Vec::new();
        for _ in 0..jumps {
            let layer = Mutex::new(Table::with_room(0, budget));
            pass.learn(&expander, budget)?;
            let step = pass.step(
                &expander,
                &|batch| {
                    let mut layer = layer.lock().unwrap_or_else(PoisonError::into_inner);
                    let Ok(table) = &mut *layer else { return };
                    if let Err(limit) = batch
                        .iter()
                        .try_for_each(|at| table.insert(at.pegs, (at.movers, at.moves), budget))
                    {
                        *layer = Err(limit);
                    }
                },
                budget,
            )?;
            let Step::Advanced(_) = step else { return Err(Limit::Bug) };
            layers.insert(0, layer.into_inner().unwrap_or_else(PoisonError::into_inner)?);
        }
        let open = goals(&expander).map(|goal| (goal, 0, None)).collect();
        Ok(Walk { expander, moves, layers, open, jumps: Vec::new() })
    }

    /// The tails of shortest solutions that are one jump longer than one of `len` jumps.
    fn longer(&self, tail: Tail<N>, len: usize) -> impl Iterator<Item = (Tail<N>, Triple)> {
        let rules = &self.expander.rules;
        rules.jumps(rules.complement(tail.pegs)).filter_map(move |jump| {
            let (pegs, moves) = (
                tail.pegs.undo_unchecked(jump),
                tail.moves + u8::from(tail.jumper != Some(jump.to)),
            );
            let canonical = rules.canonical(pegs);
            let (movers, begun) = self.layers[len].get(canonical)?;
            // In a symmetric position, each mover stands for its images too.
            let mut onto =
                (0..rules.symmetry_count()).filter(|&at| rules.image(at, pegs) == canonical);
            let is_moving =
                onto.any(|at| !(rules.image(at, Pegs::single(jump.from)) & movers).is_empty());
            (begun + moves - u8::from(is_moving) <= self.moves)
                .then_some((Tail { pegs, jumper: Some(jump.from), moves }, jump))
        })
    }
}

fn goals<const N: usize>(expander: &Expander<N>) -> impl Iterator<Item = Tail<N>> {
    expander.every_goal.iter().map(|&pegs| Tail { pegs, jumper: None, moves: 0 })
}

impl<const N: usize> Iterator for Walk<N> {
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
                        .map(|&jump| self.expander.rules.decode_jump(jump))
                        .collect(),
                );
            }
            let longer: Vec<_> =
                self.longer(tail, len).map(|(tail, jump)| (tail, len + 1, Some(jump))).collect();
            self.open.extend(longer);
        }
    }
}

impl<const N: usize> AllShortest for Walk<N> {
    fn total(&self, budget: &Budget) -> Result<BigUint, Limit> {
        let mut ways: FxHashMap<Tail<N>, BigUint> =
            goals(&self.expander).map(|goal| (goal, 1_u8.into())).collect();
        for len in 0..self.layers.len() {
            let (mut next, mut held) = (FxHashMap::<Tail<N>, BigUint>::default(), Vec::new());
            for (&tail, ways) in &ways {
                if next.len() >= held.len() * CHUNK {
                    budget.spend(CHUNK)?;
                    // Room for both layers' entries and digits, and for the table's growth.
                    held.push(
                        budget.memory().reserve(CHUNK * 6 * size_of::<(Tail<N>, BigUint)>())?,
                    );
                }
                self.longer(tail, len)
                    .for_each(|(longer, _)| *next.entry(longer).or_default() += ways);
            }
            ways = next;
        }
        Ok(ways.values().sum())
    }
}
