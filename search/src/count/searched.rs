//! A problem that has been searched to the end.

use pegsol_core::Pegs;

use crate::Limit;
use crate::layers::bfs::{Bidirectional, Space, Winning};
use crate::layers::blocks::{Blocks, Switch, forecast};
use crate::problem::{Ends, Instance};
use crate::runtime::{Budget, Buffer, cpu};
use crate::solver::LateProof;

/// A problem's winning positions, up to its symmetries.
pub(super) struct Searched<const N: usize> {
    pub(super) space: Space<N>,
    pub(super) starts: Vec<Pegs<N>>,
    pub(super) winning: Winning<N>,
}

impl<const N: usize> Searched<N> {
    pub(super) fn new(instance: &Instance, budget: &Budget) -> Result<Searched<N>, Limit> {
        let space = Space::<N>::new(instance);
        let winning =
            search(instance, &space, budget, Ok, |blocks| listed(blocks, instance, budget))?;
        Ok(Searched { starts: Ends::feasible(&space.rules, instance).starts, space, winning })
    }
}

/// Finds the winning positions as layers or as blocks, whichever is faster, and makes something of them.
pub(super) fn search<const N: usize, T>(
    instance: &Instance,
    space: &Space<N>,
    budget: &Budget,
    of_layers: impl FnOnce(Winning<N>) -> Result<T, Limit>,
    of_blocks: impl Fn(&Blocks) -> Result<T, Limit>,
) -> Result<T, Limit> {
    if instance.is_refuted() {
        return of_layers(Winning::none());
    }
    let mut layers = Bidirectional::pruned(space, &Ends::feasible(&space.rules, instance), budget)?;
    let (mut switch, mut late_proof) = (Switch::new(instance, true), LateProof::new(instance));
    while layers.pending().is_some() {
        if late_proof.is_found(budget) {
            return of_layers(Winning::none());
        }
        let (lens, steps) = layers.trend();
        let blocks = if N == 1 { switch.try_at(forecast(lens, steps), budget)? } else { None };
        match blocks.map(|blocks| of_blocks(&blocks)) {
            None | Some(Err(Limit::Memory)) => layers.advance(space, budget)?,
            Some(made) => return made,
        }
    }
    let winning = layers.finish(space, budget)?;
    drop(layers);
    of_layers(winning)
}

/// The positions of some blocks, by layer.
fn listed<const N: usize>(
    blocks: &Blocks,
    instance: &Instance,
    budget: &Budget,
) -> Result<Winning<N>, Limit> {
    let (start, sizes) = (instance.start_peg_count(), blocks.sizes(|_| true, budget)?);
    let layers = sizes[..=start].iter().rev().map(|size| size.positions as usize);
    let mut layers: Vec<Buffer<Pegs<N>>> =
        layers.map(|len| Buffer::with_capacity(budget.memory(), len)).collect::<Result<_, _>>()?;
    for job in blocks.jobs() {
        let mut pushed = budget.check();
        cpu::dispatch(
            #[inline(always)]
            |_| {
                blocks.for_each(
                    job,
                    #[inline(always)]
                    |pegs, _| {
                        let words =
                            std::array::from_fn(|word| if word == 0 { pegs.bits() } else { 0 });
                        pushed =
                            pushed.and(layers[start - pegs.len()].push(Pegs::from_words(words)));
                    },
                )
            },
        );
        pushed?;
    }
    Ok(Winning::new(instance.jump_count().unwrap_or(0), layers, None))
}
