//! Searching from both ends until the layers meet.
//!
//! The search back from the goals is a search forward in the time reversal, so its layers hold
//! complements. A problem that is its own reversal needs only one of the two.

use super::kernel::Step;
use super::space::Space;
use super::stepper::Stepper;
use super::winning::Winning;
use crate::Limit;
use crate::bounds::cuts::Sieve;
use crate::layers::List;
use crate::problem::{Bits, Ends};
use crate::runtime::Budget;

/// A shorter layer is not worth the search for cuts.
const LEAST_TO_PRUNE: usize = 1 << 14;

/// A cut is looked for once for so many positions of a layer, which take ten times as long.
const POSITIONS_A_TRY: usize = 1 << 13;

/// A complete search that can be advanced a layer at a time. A step that fails can be made again.
pub(crate) struct Bidirectional {
    stepper: Stepper,
    /// The jumps in a solution.
    jumps: usize,
    /// By the jumps made from a start.
    front: Vec<List>,
    /// By the jumps left to a goal. `None` if they are the same as `front`.
    back: Option<Vec<List>>,
    /// For the front and the back, what drops positions that cannot reach the other end.
    sieves: [Option<Sieve>; 2],
    /// The layers that have been reduced to their winning positions.
    reduced: usize,
}

impl Bidirectional {
    /// The images of the starts and the goals under the space's symmetries are ends too.
    pub(crate) fn new(space: &Space, ends: &Ends, budget: &Budget) -> Result<Bidirectional, Limit> {
        let jumps = ends.jump_count();
        let mut starts = space.layer(&ends.starts, budget)?;
        let goals = space.layer(&ends.reversed(&space.numbering).starts, budget)?;
        if jumps.is_none_or(|jumps| jumps == 0) {
            let goals = space.numbering.canonical(&ends.goals);
            let met: Vec<Bits> = starts.iter().filter(|start| goals.contains(start)).collect();
            starts = space.layer(&met, budget)?;
        }
        let jumps = jumps.unwrap_or(0);
        let back = (jumps > 0 && *starts.words != *goals.words).then(|| vec![goals]);
        let (stepper, front) = (Stepper::new(space, ends), vec![starts]);
        Ok(Bidirectional { stepper, jumps, front, back, sieves: [None, None], reduced: 0 })
    }

    /// The same, but dropping positions by pagoda functions that it learns from each long layer.
    /// It finds the same winning positions, and visits fewer.
    pub(crate) fn pruned(
        space: &Space,
        ends: &Ends,
        budget: &Budget,
    ) -> Result<Bidirectional, Limit> {
        let numbering = &space.numbering;
        // A layer's position stands for its images, so a cut must allow for those of each goal.
        let sieves = [&ends.goals, &ends.reversed(numbering).goals]
            .map(|goals| Sieve::new(numbering, &numbering.images(goals)));
        Ok(Bidirectional { sieves, ..Bidirectional::new(space, ends, budget)? })
    }

    /// A number that rises with each step that is finished.
    pub(crate) fn steps_made(&self) -> usize {
        self.front.len() + self.back.as_ref().map_or(0, Vec::len) + self.reduced
    }

    fn last_layers(&self) -> [&List; 2] {
        let sides = [&self.front, self.back.as_ref().unwrap_or(&self.front)];
        sides.map(|layers| &layers[layers.len() - 1])
    }

    /// The number of positions that [`advance`](Bidirectional::advance) would step from, or `None` if the
    /// layers have met or have died out.
    pub(crate) fn pending(&self) -> Option<usize> {
        let layers = self.front.len() + self.back.as_ref().unwrap_or(&self.front).len();
        let [front, back] = self.last_layers().map(List::len);
        Some(front.min(back)).filter(|&len| len > 0 && layers <= self.jumps)
    }

    /// The lengths of the last two layers on the shorter side, and the steps that it has still to make.
    pub(crate) fn trend(&self) -> ([usize; 2], usize) {
        let sides = [&self.front, self.back.as_ref().unwrap_or(&self.front)];
        let [front, back] =
            sides.map(|side| [2, 1].map(|ago| side[side.len().saturating_sub(ago)].len()));
        let steps = (self.jumps + 1).saturating_sub(sides[0].len() + sides[1].len());
        (if back[1] < front[1] { back } else { front }, steps / 2)
    }

    /// Adds a layer on the side where that is cheaper.
    pub(crate) fn advance(&mut self, space: &Space, budget: &Budget) -> Result<(), Limit> {
        let [front, back] = self.last_layers().map(List::len);
        let (side, sieve) = match self.back.as_mut().filter(|_| back < front) {
            Some(back) => (back, &mut self.sieves[1]),
            None => (&mut self.front, &mut self.sieves[0]),
        };
        budget.note(|progress| progress.depth = side.len());
        let layer = &side[side.len() - 1];
        let mut pays = false;
        if let Some(sieve) = sieve.as_mut().filter(|_| layer.len() >= LEAST_TO_PRUNE) {
            let sample = space.sample_children(layer, Sieve::SAMPLE);
            pays = sieve.learn(&sample, 16 + layer.len() / POSITIONS_A_TRY, budget)?;
        }
        let next = self.stepper.next(space, layer, sieve.as_ref().filter(|_| pays), budget)?;
        side.push(next);
        Ok(())
    }

    /// Searches to the end, and hands over the positions that are on a solution. After that it must
    /// be dropped.
    pub(crate) fn finish(&mut self, space: &Space, budget: &Budget) -> Result<Winning, Limit> {
        while self.pending().is_some() {
            self.advance(space, budget)?;
        }
        if self.last_layers().iter().any(|layer| layer.is_empty()) {
            return Ok(Winning::none());
        }
        let Bidirectional { stepper, jumps, front, back, reduced, .. } = self;
        let mut sides: Vec<&mut Vec<_>> =
            std::iter::once(&mut *front).chain(back.as_mut()).collect();
        // The last layers of the two sides are one jump apart. A position in one is on a solution
        // if that jump can join it to the other, and an earlier one if it has a jump to one that is.
        let lens: Vec<usize> = sides.iter().map(|side| side.len()).collect();
        let layers =
            (0..lens.len()).flat_map(|side| (0..lens[side]).rev().map(move |at| (side, at)));
        for (side, depth) in layers.skip(*reduced).filter(|_| *jumps > 0) {
            budget.note(|progress| progress.depth = depth);
            let from = match sides[side].get(depth + 1) {
                Some(later) => (later, Step::Back),
                None => (&sides[sides.len() - 1 - side][*jumps - 1 - depth], Step::Across),
            };
            sides[side][depth] = stepper.select(space, from, &sides[side][depth], budget)?;
            *reduced += 1;
        }
        Ok(Winning::new(*jumps, std::mem::take(front), back.take()))
    }
}
