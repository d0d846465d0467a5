//! Every position that can be reached, a layer at a time.

use super::kernel::Test;
use super::space::Space;
use super::stepper::Stepper;
use crate::Limit;
use crate::layers::List;
use crate::problem::{Ends, Instance};
use crate::runtime::Budget;

/// The positions after some number of jumps, up to the symmetries of the start. The goal plays no
/// part, and earlier layers are not kept. After an error it must be dropped.
pub(crate) struct Reachable {
    space: Space,
    stepper: Stepper,
    layer: List,
    depth: usize,
}

impl Reachable {
    pub(crate) fn new(instance: &Instance, budget: &Budget) -> Result<Reachable, Limit> {
        let space = Space::new(&instance.with_goal(None));
        let ends = Ends::open(&space.numbering, instance);
        let stepper = Stepper::new(&space, &ends);
        let layer = space.layer(&ends.starts, budget)?;
        Ok(Reachable { space, stepper, layer, depth: 0 })
    }

    pub(crate) fn space(&self) -> &Space {
        &self.space
    }

    /// The present layer, which is never empty.
    pub(crate) fn layer(&self) -> &List {
        &self.layer
    }

    /// The positions of the present layer that have no jump.
    pub(crate) fn dead_ends(&self, budget: &Budget) -> Result<List, Limit> {
        self.space.passing(&self.layer, Test::HasNoJump, budget)
    }

    /// The jumps that lead to the present layer.
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// Moves on by one jump, or if there is none, stays and gives false.
    pub(crate) fn advance(&mut self, budget: &Budget) -> Result<bool, Limit> {
        budget.note(|progress| progress.depth = self.depth + 1);
        let next = self.stepper.next(&self.space, &self.layer, None, budget)?;
        let is_any = !next.is_empty();
        if is_any {
            self.layer = next;
            self.depth += 1;
        }
        Ok(is_any)
    }
}
