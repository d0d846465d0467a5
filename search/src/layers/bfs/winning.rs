//! The positions that are on a solution.

use pegsol_core::{Pegs, Triple};

use super::space::Space;
use crate::Limit;
use crate::layers::store::Table;
use crate::runtime::{Budget, Buffer, CHUNK};

/// The positions that can be reached from a start and can reach a goal, by layer.
#[derive(Debug)]
pub(crate) struct Winning<const N: usize> {
    jumps: usize,
    /// The first layers. There are none if there is no solution.
    front: Vec<Buffer<Pegs<N>>>,
    /// The complements of the other layers, from the last. `None` if they are those of `front`.
    back: Option<Vec<Buffer<Pegs<N>>>>,
}

impl<const N: usize> Winning<N> {
    pub(crate) fn new(
        jumps: usize,
        mut front: Vec<Buffer<Pegs<N>>>,
        back: Option<Vec<Buffer<Pegs<N>>>>,
    ) -> Winning<N> {
        front.retain(|layer| !layer.is_empty());
        Winning { jumps, front, back }
    }

    /// Those of a problem with no solution.
    pub(crate) fn none() -> Winning<N> {
        Winning::new(0, Vec::new(), None)
    }

    /// The layers from the starts to the goals, or none if there is no solution.
    pub(crate) fn layers(&self, space: &Space<N>) -> Vec<Layer<'_, N>> {
        let back = self.back.as_ref().unwrap_or(&self.front);
        let layer = |depth: usize| match self.front.get(depth) {
            Some(entries) => Layer { entries, flip: Pegs::EMPTY },
            None => Layer { entries: &back[self.jumps - depth], flip: space.rules.holes() },
        };
        if self.front.is_empty() { Vec::new() } else { (0..=self.jumps).map(layer).collect() }
    }

    /// Makes the positions quick to look up.
    pub(crate) fn index(
        &self,
        space: &Space<N>,
        budget: &Budget,
    ) -> Result<WinningIndex<N>, Limit> {
        let layers = self.layers(space);
        let start_pegs = layers.first().map_or(0, |layer| layer.entries[0].len());
        let tables =
            budget.threads().try_map(layers, |layer| layer.table(space, |_| (), budget))?;
        Ok(WinningIndex { start_pegs, tables })
    }
}

/// Some winning positions after one number of jumps, one for each set of symmetric ones.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a, const N: usize> {
    entries: &'a [Pegs<N>],
    /// What to XOR an entry with to get its position.
    flip: Pegs<N>,
}

impl<'a, const N: usize> Layer<'a, N> {
    /// The positions, or else all their complements.
    pub(crate) fn entries(self) -> &'a [Pegs<N>] {
        self.entries
    }

    /// The positions, which need not be canonical.
    pub(crate) fn positions(self) -> impl Iterator<Item = Pegs<N>> {
        self.entries.iter().map(move |&entry| entry ^ self.flip)
    }

    pub(crate) fn chunks(self, len: usize) -> impl Iterator<Item = Layer<'a, N>> {
        self.entries.chunks(len).map(move |entries| Layer { entries, ..self })
    }

    /// For each canonical position, its place in the layer.
    pub(crate) fn places(self, space: &Space<N>, budget: &Budget) -> Result<Table<N, u32>, Limit> {
        u32::try_from(self.entries.len()).map_err(|_| Limit::Memory)?;
        self.table(space, |place| place as u32, budget)
    }

    fn table<V: Copy + Default>(
        self,
        space: &Space<N>,
        value: impl Fn(usize) -> V,
        budget: &Budget,
    ) -> Result<Table<N, V>, Limit> {
        let mut table = Table::with_room(self.entries.len(), budget)?;
        for (place, pegs) in self.positions().enumerate() {
            if place % CHUNK == 0 {
                budget.check()?;
            }
            table.insert(space.rules.canonical(pegs), value(place), budget)?;
        }
        Ok(table)
    }
}

/// The winning positions, for looking up.
#[derive(Debug)]
pub(crate) struct WinningIndex<const N: usize> {
    start_pegs: usize,
    tables: Vec<Table<N, ()>>,
}

impl<const N: usize> WinningIndex<N> {
    #[inline(always)]
    pub(crate) fn contains(&self, space: &Space<N>, pegs: Pegs<N>) -> bool {
        let depth = self.start_pegs.checked_sub(pegs.len());
        let table = depth.and_then(|depth| self.tables.get(depth));
        table.is_some_and(|table| table.get(space.rules.canonical(pegs)).is_some())
    }

    /// The jumps from a position to a winning one, with the position after each.
    pub(crate) fn winning_jumps<'a>(
        &'a self,
        space: &'a Space<N>,
        pegs: Pegs<N>,
    ) -> impl Iterator<Item = (Triple, Pegs<N>)> + 'a {
        let steps = space.rules.jumps(pegs).map(move |jump| (jump, pegs.play_unchecked(jump)));
        steps.filter(|&(_, next)| self.contains(space, next))
    }

    /// A solution from the first of these starts that is winning.
    pub(crate) fn solution(&self, space: &Space<N>, starts: &[Pegs<N>]) -> Option<Vec<Triple>> {
        let &start = starts.iter().find(|&&start| self.contains(space, start))?;
        let step = |pegs: Pegs<N>| self.winning_jumps(space, pegs).next();
        let steps = std::iter::successors(step(start), |&(_, pegs)| step(pegs));
        Some(steps.map(|(jump, _)| space.rules.decode_jump(jump)).collect())
    }
}
