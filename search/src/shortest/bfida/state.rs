//! A pass as plain data, and the way back.

use super::entry::{Arrival, format};
use super::filters::{BySpare, Filters};
use super::pass::{Pass, Side};
use super::tables::Tables;
use crate::Limit;
use crate::bounds::moves::Learnt;
use crate::layers::store::Frontier;
use crate::persist::{SavedLayer, SavedPass};
use crate::problem::{Bits, distinct};
use crate::runtime::Budget;

impl Pass {
    /// After an error the pass must be dropped.
    pub(super) fn state(&mut self, tables: &Tables, budget: &Budget) -> Result<SavedPass, Limit> {
        Ok(SavedPass {
            basis: basis(tables),
            max_moves: self.max_moves,
            floor: self.floor,
            gap: self.gap,
            goals: positions(&tables.goals),
            is_sampling: [self.filters.is_sampling.none, self.filters.is_sampling.one],
            weights: self.filters.learnt.weights(),
            sides: [
                (self.forward.depth, self.forward.frontier.state(budget)?),
                (self.backward.depth, self.backward.frontier.state(budget)?),
            ],
        })
    }

    /// The pass that had this state, if it allows these moves and can be gone on with.
    pub(super) fn resumed(
        saved: SavedPass,
        max_moves: u8,
        tables: &Tables,
        budget: &Budget,
    ) -> Result<Option<Pass>, Limit> {
        let goals = positions(&tables.goals);
        if saved.basis != basis(tables) {
            budget.notice("the saved pass rests on other bounds, so it is made again");
            return Ok(None);
        } else if saved.max_moves != max_moves
            || !goals.iter().all(|goal| saved.goals.contains(goal))
        {
            return Ok(None);
        }
        let [forward, backward] = saved.sides.map(|side| resumed_side(side, tables));
        let learnt = Learnt::from_weights(&tables.learner(), saved.weights, budget)?;
        let [none, one] = saved.is_sampling;
        let filters = Filters { learnt, is_sampling: BySpare { none, one } };
        let mut pass =
            Pass { max_moves, gap: saved.gap, forward, backward, floor: saved.floor, filters };
        if goals != saved.goals {
            pass.narrow(tables, budget)?;
        }
        Ok(Some(pass))
    }
}

fn resumed_side((depth, layer): (usize, SavedLayer), tables: &Tables) -> Side {
    let frontier = Frontier::resumed(format(tables.numbering.words), layer);
    Side { forecast: frontier.forecast(), frontier, depth }
}

fn positions(ends: &[Arrival]) -> Vec<Bits> {
    ends.iter().map(|end| Bits::of(end.pegs)).collect()
}

fn basis(tables: &Tables) -> Vec<u8> {
    let regions = tables.kernel.regions().holes.iter().map(|&region| Bits::of(region));
    SavedPass::basis(&tables.numbering, &positions(&tables.starts), &distinct(regions.collect()))
}
