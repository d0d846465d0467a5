//! The positions that are on a solution.

use pegsol_core::Triple;

use super::space::Space;
use crate::Limit;
use crate::layers::{List, Table};
use crate::problem::Bits;
use crate::runtime::{Budget, CHUNK};

/// The positions that can be reached from a start and can reach a goal, by layer.
#[derive(Debug)]
pub(crate) struct Winning {
    jumps: usize,
    /// The first layers. There are none if there is no solution.
    front: Vec<List>,
    /// The complements of the other layers, from the last. `None` if they are those of `front`.
    back: Option<Vec<List>>,
}

impl Winning {
    pub(crate) fn new(jumps: usize, mut front: Vec<List>, back: Option<Vec<List>>) -> Winning {
        front.retain(|layer| !layer.is_empty());
        Winning { jumps, front, back }
    }

    /// Those of a problem with no solution.
    pub(crate) fn none() -> Winning {
        Winning::new(0, Vec::new(), None)
    }

    /// The layers from the starts to the goals, or none if there is no solution.
    pub(crate) fn layers(&self, space: &Space) -> Vec<Layer<'_>> {
        let back = self.back.as_ref().unwrap_or(&self.front);
        let layer = |depth: usize| match self.front.get(depth) {
            Some(entries) => Layer { entries, flip: Bits::EMPTY },
            None => Layer { entries: &back[self.jumps - depth], flip: space.numbering.holes },
        };
        if self.front.is_empty() { Vec::new() } else { (0..=self.jumps).map(layer).collect() }
    }

    /// Makes the positions quick to look up.
    pub(crate) fn index(&self, space: &Space, budget: &Budget) -> Result<WinningIndex, Limit> {
        let (layers, mut tables) = (self.layers(space), Vec::new());
        for _ in &layers {
            tables.push(Table::with_room(0, (space.words(), 0), budget)?);
        }
        budget.threads().for_each_chunk(&mut tables, 1, &|depth, table| {
            layers[depth].table(space, false, budget).map(|filled| table[0] = filled)
        })?;
        let start_pegs = layers.first().map_or(0, |layer| layer.get(0).len());
        Ok(WinningIndex { start_pegs, tables })
    }
}

/// Some winning positions after one number of jumps, one for each set of symmetric ones.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    /// The positions, or else all their complements.
    pub(crate) entries: &'a List,
    /// What to XOR an entry with to get its position.
    pub(crate) flip: Bits,
}

impl Layer<'_> {
    /// A position, which need not be canonical.
    pub(crate) fn get(self, place: usize) -> Bits {
        self.entries.get(place) ^ self.flip
    }

    /// The canonical positions, and if it `has_places`, each with its place in the layer.
    pub(crate) fn table(
        self,
        space: &Space,
        has_places: bool,
        budget: &Budget,
    ) -> Result<Table, Limit> {
        let mut table =
            Table::with_room(self.entries.len(), (space.words(), has_places.into()), budget)?;
        for number in 0..self.entries.part_count(CHUNK) {
            budget.check()?;
            let first = has_places.then_some((number * CHUNK) as u64);
            space.number_all(
                (self.entries.part(CHUNK, number), self.flip),
                first,
                &mut table,
                budget,
            )?;
        }
        Ok(table)
    }
}

/// The winning positions, for looking up.
#[derive(Debug)]
pub(crate) struct WinningIndex {
    start_pegs: usize,
    tables: Vec<Table>,
}

impl WinningIndex {
    pub(crate) fn contains(&self, space: &Space, pegs: Bits) -> bool {
        let depth = self.start_pegs.checked_sub(pegs.len());
        let table = depth.and_then(|depth| self.tables.get(depth));
        table.is_some_and(|table| table.get(space.canonical(pegs)).is_some())
    }

    /// The jumps from a position to a winning one, with the position after each.
    pub(crate) fn winning_jumps(&self, space: &Space, pegs: Bits) -> Vec<(Triple, Bits)> {
        let mut children = space.children(pegs);
        children.retain(|&(_, next)| self.contains(space, next));
        children
    }

    /// A solution from the first of these starts that is winning.
    pub(crate) fn solution(&self, space: &Space, starts: &[Bits]) -> Option<Vec<Triple>> {
        let mut pegs = *starts.iter().find(|&&start| self.contains(space, start))?;
        let mut jumps: Vec<Triple> = Vec::new();
        while let Some(&(jump, next)) = self.winning_jumps(space, pegs).first() {
            jumps.push(jump);
            pegs = next;
        }
        Some(jumps)
    }
}
