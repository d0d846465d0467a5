//! When a search by layers gives way to the blocks. This decides how soon a count comes, not what it is.

use std::time::Duration;

use super::layout::{Layout, Part};
use super::set::Blocks;
use crate::Limit;
use crate::problem::{Bits, Ends, Instance};
use crate::runtime::Budget;

/// Layers that will stay shorter than this are not worth a look at the blocks.
const LEAST_FORECAST: usize = 1 << 17;

/// The steps that layers are trusted to go on growing for.
const HORIZON: usize = 3;

/// Several times what a part of a block takes.
const TIME_A_PART: Duration = Duration::from_micros(2);

/// The length that layers are likely to reach within some steps, from the lengths of the last two.
pub(crate) fn forecast([before, last]: [usize; 2], steps: usize) -> usize {
    (0..steps.min(HORIZON)).fold(last, |len, _| len.saturating_mul(last) / before.max(1))
}

pub(crate) struct Switch<'a> {
    /// `None` once the layout has been looked for.
    instance: Option<&'a Instance>,
    has_goals: bool,
    layout: Option<(Layout, Ends)>,
}

impl<'a> Switch<'a> {
    /// For the positions that can be reached, and if it `has_goals`, that can reach a goal.
    pub(crate) fn new(instance: &'a Instance, has_goals: bool) -> Switch<'a> {
        Switch { instance: Some(instance), has_goals, layout: None }
    }

    /// All the positions, if layers of the length that is forecast would take longer.
    ///
    /// Layers have something to show at a limit, and blocks nothing. So these are not begun unless
    /// every limit has room for them.
    pub(crate) fn try_at(
        &mut self,
        forecast: usize,
        budget: &Budget,
    ) -> Result<Option<Blocks>, Limit> {
        if let Some(instance) = self.instance.take_if(|_| forecast >= LEAST_FORECAST) {
            self.layout = Layout::of(instance, self.has_goals);
        }
        let is_due = |(layout, _): &mut (Layout, Ends)| {
            forecast >= blocks(layout) + blocks(layout) * layout.len / 2
        };
        let Some((layout, ends)) = self.layout.take_if(is_due) else { return Ok(None) };
        let parts = (blocks(&layout) * layout.len) as u64;
        let bytes = (4 << layout.outer.bits()) + parts * size_of::<Part>() as u64;
        if bytes > budget.memory().available() as u64
            || budget.time_left().is_some_and(|left| left < TIME_A_PART.mul_f64(parts as f64))
            || budget.positions_left().is_some_and(|left| left < 8 * bytes)
        {
            return Ok(None);
        }
        match all(layout, &ends.starts, self.has_goals.then_some(&ends.goals), budget) {
            Err(Limit::Memory) => Ok(None),
            found => found.map(Some),
        }
    }
}

/// About how many blocks there are.
fn blocks(layout: &Layout) -> usize {
    (1 << layout.outer.bits()) / layout.inverses.len()
}

pub(super) fn all(
    layout: Layout,
    starts: &[Bits],
    goals: Option<&[Bits]>,
    budget: &Budget,
) -> Result<Blocks, Limit> {
    let mut blocks = Blocks::reached(layout, starts, budget)?;
    goals.map_or(Ok(()), |goals| blocks.keep_winning(goals, budget)).map(|()| blocks)
}
