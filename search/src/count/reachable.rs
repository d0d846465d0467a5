//! Counting the positions that can be reached, or the dead ends among them.
//!
//! The fastest way is `blocks`, where they fit, and the next is `bfs`, while a layer and the next do.
//! With a work folder only `bfs` is used, since blocks have no checkpoint. Each of its layers is also
//! written to the `store`, which takes over when they no longer fit.

use pegsol_core::Pegs;

use super::census::size;
use super::tally::{Summed, Tally};
use crate::Limit;
use crate::layers::bfs::{Keys, Reachable, Space};
use crate::layers::blocks::{Blocks, Switch, forecast};
use crate::layers::store::{self, Frontier, Hashed, Keyed, Merger};
use crate::problem::Instance;
use crate::runtime::{Budget, cpu};

/// Counts the reachable positions, or only those with no jump, and adds each layer's to `by_jump`.
pub(super) fn count<const N: usize>(
    instance: &Instance,
    (only_dead_ends, is_up_to_symmetry): (bool, bool),
    by_jump: &mut Vec<u64>,
    budget: &Budget,
) -> Result<(), Limit> {
    let counted = if only_dead_ends { "dead ends" } else { "reachable" };
    let search = format!("{counted}{}", if is_up_to_symmetry { " up to symmetry" } else { "" });
    budget.open(&|| store::problem(&search, &instance.with_goal(None)), "a count")?;
    let count = Count { instance, only_dead_ends, is_up_to_symmetry, budget };
    let (tally, ended) = if budget.storage().has_folder() || budget.storage().place().1 > 1 {
        count.stored::<N>()
    } else {
        let mut tally = Tally::new(&0_u8, &0_u8, budget);
        let ended = count.in_memory::<N>(&mut tally, None);
        (tally, ended)
    };
    by_jump.extend(tally.levels.iter().map(|&[count, _]| count as u64));
    budget.storage().agree(ended)
}

struct Count<'a> {
    instance: &'a Instance,
    only_dead_ends: bool,
    is_up_to_symmetry: bool,
    budget: &'a Budget,
}

/// Is shown each layer before it is counted.
type Keep<'a, const N: usize> = dyn Fn(&Tally, &[Pegs<N>]) -> Result<(), Limit> + 'a;

impl<'a> Count<'a> {
    fn in_memory<const N: usize>(
        &self,
        tally: &mut Tally,
        keep: Option<&Keep<N>>,
    ) -> Result<(), Limit> {
        let &Count { instance, only_dead_ends, is_up_to_symmetry, budget } = self;
        let (mut reachable, open) =
            (Reachable::<N>::new(instance, budget)?, instance.with_goal(None));
        let (mut switch, mut before) = (keep.is_none().then(|| Switch::new(&open, false)), 1);
        let keep = keep.unwrap_or(&|_, _| Ok(()));
        loop {
            let (space, layer, depth) = (reachable.space(), reachable.layer(), reachable.depth());
            let lens = [std::mem::replace(&mut before, layer.len()), layer.len()];
            if let Some(switch) = &mut switch
                && let Some(blocks) = switch.try_at(forecast(lens, usize::MAX), budget)?
            {
                return self.finish_in(&blocks, tally);
            }
            keep(tally, layer)?;
            let count = match only_dead_ends {
                true => size(space, &reachable.dead_ends(budget)?, is_up_to_symmetry, budget)?,
                false => size(space, layer, is_up_to_symmetry, budget)?,
            };
            tally.levels.push([count.into(), 0]);
            let positions = layer.len() as u64;
            budget.note(|progress| progress.layer_size = positions);
            let is_any = reachable.advance(budget)?;
            tally.report(depth, positions);
            if !is_any {
                return keep(tally, &[]);
            }
        }
    }

    /// Counts the layers that are not yet counted.
    fn finish_in(&self, blocks: &Blocks, tally: &mut Tally) -> Result<(), Limit> {
        let sizes = match self.only_dead_ends {
            true => {
                blocks.sizes(|pegs| blocks.rules().jumps(pegs).next().is_none(), self.budget)?
            }
            false => blocks.sizes(|_| true, self.budget)?,
        };
        let layers = sizes[..=self.instance.start_peg_count()].iter().rev().enumerate();
        for (depth, size) in layers.skip(tally.levels.len()).take_while(|at| at.1.positions > 0) {
            tally.levels.push([size.counted(self.is_up_to_symmetry).into(), 0]);
            tally.report(depth, size.positions);
        }
        Ok(())
    }

    /// What one position adds to the count.
    #[inline(always)]
    fn weight<const N: usize>(&self, space: &Space<N>, pegs: Pegs<N>, has_jump: bool) -> u64 {
        match (self.only_dead_ends && has_jump, self.is_up_to_symmetry) {
            (true, _) => 0,
            (false, true) => 1,
            (false, false) => space.rules.orbit_len(pegs) as u64,
        }
    }

    fn stored<const N: usize>(&self) -> (Tally<'a>, Result<(), Limit>) {
        let space = &Space::<N>::new(&self.instance.with_goal(None));
        let start = |start| space.rules.canonical(space.rules.encode(start));
        let starts: Vec<Pegs<N>> = self.instance.starts().into_iter().map(start).collect();
        let keys = Keys::new(space, &starts);
        let basis = (store::numbering(&space.rules), keys.as_ref().map(Keys::bits));
        let mut tally = Tally::new(&0_u8, &basis, self.budget);
        let ended = match keys {
            Some(keys) if N == 1 => {
                let expand: &Summed<Keyed> = &|depth, batch, out| {
                    cpu::dispatch(
                        #[inline(always)]
                        |_| {
                            let mut count = 0;
                            for &key in batch {
                                let (pegs, before) = (keys.position(key, depth), out.len());
                                keys.children(space, pegs, out);
                                count += self.weight(space, pegs, out.len() > before);
                            }
                            [count.into(), 0]
                        },
                    )
                };
                self.resume::<N, Keyed>(&mut tally, &starts, |&pegs| keys.key(pegs), expand)
            }
            _ => {
                let expand: &Summed<Hashed<N, Pegs<N>>> = &|_, batch, out| {
                    let (mut count, mut children) = (0, Vec::new());
                    for &pegs in batch {
                        space.children(pegs, &mut children);
                        count += self.weight(space, pegs, !children.is_empty());
                        out.extend_from_slice(&children);
                    }
                    [count.into(), 0]
                };
                self.resume::<N, Hashed<N, Pegs<N>>>(&mut tally, &starts, |&pegs| pegs, expand)
            }
        };
        (tally, ended)
    }

    fn resume<const N: usize, M: Merger>(
        &self,
        tally: &mut Tally,
        starts: &[Pegs<N>],
        record: impl Fn(&Pegs<N>) -> M::Record + Sync + Copy,
        expand: &Summed<M>,
    ) -> Result<(), Limit> {
        let frontier = |layer: &[Pegs<N>]| Frontier::<M>::new(self.budget, layer, record);
        let mut layer = tally.recall::<M>()?;
        if layer.is_none() && self.budget.storage().place().1 == 1 {
            match self.in_memory(tally, Some(&|tally, layer| tally.keep(&mut frontier(layer)?))) {
                Err(Limit::Memory) => cpu::trim_heap(),
                ended => return ended,
            }
            tally.levels.clear();
            layer = tally.recall()?;
        }
        let layer = layer.map_or_else(|| frontier(starts), Ok)?;
        tally.finish(layer, &|one, other| one + other, expand)
    }
}
