//! A problem that has been searched to the end.

use crate::Limit;
use crate::layers::List;
use crate::layers::bfs::{Bidirectional, Space, Winning};
use crate::layers::blocks::{Blocks, Switch, forecast};
use crate::problem::{Bits, Ends, Instance};
use crate::runtime::Budget;
use crate::solver::LateProof;

/// A problem's winning positions, up to its symmetries.
pub(super) struct Searched {
    pub(super) space: Space,
    pub(super) starts: Vec<Bits>,
    pub(super) winning: Winning,
}

impl Searched {
    pub(super) fn new(instance: &Instance, budget: &Budget) -> Result<Searched, Limit> {
        let space = Space::new(instance);
        let winning = match search(instance, &space, true, budget)? {
            Found::Layers(winning) => winning,
            // Their list may not fit beside them.
            Found::Blocks(blocks) => match listed(*blocks, instance, budget) {
                Err(Limit::Memory) => match search(instance, &space, false, budget)? {
                    Found::Layers(winning) => winning,
                    Found::Blocks(_) => return Err(Limit::Bug),
                },
                listed => listed?,
            },
        };
        Ok(Searched { starts: Ends::feasible(&space.numbering, instance).starts, space, winning })
    }
}

/// The winning positions, in one form or the other.
pub(super) enum Found {
    Layers(Winning),
    Blocks(Box<Blocks>),
}

/// Finds the winning positions as layers, or as blocks if it `may_switch` and that is faster.
pub(super) fn search(
    instance: &Instance,
    space: &Space,
    may_switch: bool,
    budget: &Budget,
) -> Result<Found, Limit> {
    if instance.is_refuted() {
        return Ok(Found::Layers(Winning::none()));
    }
    let mut layers =
        Bidirectional::pruned(space, &Ends::feasible(&space.numbering, instance), budget)?;
    let mut switch = Switch::new(instance, true);
    let mut late_proof = LateProof::new(instance);
    while layers.pending().is_some() {
        if late_proof.is_found(budget) {
            return Ok(Found::Layers(Winning::none()));
        }
        let (lens, steps) = layers.trend();
        if may_switch && let Some(blocks) = switch.try_at(forecast(lens, steps), budget)? {
            return Ok(Found::Blocks(Box::new(blocks)));
        }
        layers.advance(space, budget)?;
    }
    layers.finish(space, budget).map(Found::Layers)
}

/// The positions of some blocks, by layer.
fn listed(blocks: Blocks, instance: &Instance, budget: &Budget) -> Result<Winning, Limit> {
    let (start, sizes) = (instance.start_peg_count(), blocks.sizes(false, budget)?);
    let mut layers: Vec<List> = Vec::new();
    for size in sizes[..=start].iter().rev() {
        layers.push(List::with_capacity(size.positions as usize, 1, budget.memory())?);
    }
    for job in 0..blocks.job_count() {
        let mut pushed = budget.check();
        blocks.for_each(job, |pegs, _| {
            pushed = pushed.and(layers[start - pegs.len()].words.push(pegs.bits()));
        });
        pushed?;
    }
    Ok(Winning::new(instance.jump_count().unwrap_or(0), layers, None))
}
