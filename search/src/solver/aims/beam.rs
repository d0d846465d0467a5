//! A beam for any kind of position, which is a complete search when it has room for every one.

use crate::Limit;
use crate::layers::bfs::Space;
use crate::layers::{List, Table};
use crate::problem::Played;
use crate::problem::{Bits, Holes};
use crate::random::Mix;
use crate::runtime::{Budget, Buffer, CHUNK};

/// What a position is worth to an aim. Images under the rules' symmetries must be met or hopeless
/// together, since only one of them is kept.
#[derive(Clone, Copy)]
pub(super) enum Rank {
    Met,
    /// The lower, the likelier to lead to the aim.
    Open(u32),
    /// It is proven not to lead there.
    Hopeless,
}

/// How a pass ended.
pub(super) enum Pass {
    Found(Played),
    /// It dropped some position for want of room, so it proves nothing.
    TooNarrow,
    Exhausted,
}

/// The positions that the beam has after some number of jumps.
struct Level {
    positions: List,
    /// For each, its rank with 32 bits of hash to break ties, and its parent's place in the level before.
    nodes: Buffer<[u64; 2]>,
}

impl Level {
    fn new(len: usize, space: &Space, budget: &Budget) -> Result<Level, Limit> {
        let positions = List::with_capacity(len, space.words(), budget.memory())?;
        Ok(Level { positions, nodes: Buffer::with_capacity(budget.memory(), len)? })
    }

    fn push(&mut self, pegs: Bits, node: [u64; 2]) -> Result<(), Limit> {
        self.positions.push(pegs)?;
        self.nodes.push(node)
    }

    /// The `width` best positions, in their own order, which no way of sorting can change.
    fn best(&self, width: usize, space: &Space, budget: &Budget) -> Result<Level, Limit> {
        let mut keys = budget.filled(self.nodes.len(), 0_u64)?;
        let width = width.min(self.nodes.len());
        for (key, node) in keys.iter_mut().zip(&*self.nodes) {
            *key = node[0];
        }
        let cutoff = *keys.select_nth_unstable(width - 1).1;
        let mut kept = Level::new(width, space, budget)?;
        for (place, &node) in self.nodes.iter().enumerate().filter(|(_, node)| node[0] <= cutoff) {
            kept.push(self.positions.get(place), node)?;
        }
        Ok(kept)
    }
}

/// Plays from the starts until the aim is met, keeping the `width` best positions of each level.
pub(super) fn pass(
    space: &Space,
    starts: &[Holes],
    width: usize,
    rank: &dyn Fn(Bits) -> Rank,
    budget: &Budget,
) -> Result<Pass, Limit> {
    let (mut levels, mut is_complete): (Vec<Level>, bool) = (Vec::new(), true);
    let (mut children, mut jumps) = (space.numbering.encode_all(starts), Vec::new());
    loop {
        let parents = levels.last().map_or(0, |level| level.positions.len());
        let mut seen = Table::with_room(parents, (space.words(), 0), budget)?;
        let (mut next, mut visited) = (Level::new(0, space, budget)?, 0);
        for parent in 0..parents.max(1) {
            if let Some(pegs) = levels.last().map(|level| level.positions.get(parent)) {
                space.jumps(pegs, &mut jumps);
                children.extend(jumps.iter().map(|&jump| pegs.after(jump)));
            }
            for pegs in children.drain(..) {
                visited += 1;
                if visited % CHUNK == 0 {
                    budget.spend(CHUNK)?;
                }
                let before = seen.len();
                seen.insert(space.canonical(pegs), &[], budget)?;
                match (seen.len() > before).then(|| rank(pegs)) {
                    Some(Rank::Met) => return Ok(Pass::Found(trace(space, &levels, pegs, parent))),
                    Some(Rank::Open(rank)) => {
                        let tie = (pegs.mix(space.words()) ^ width as u64).mix() >> 32;
                        next.push(pegs, [u64::from(rank) << 32 | tie, parent as u64])?;
                    }
                    _ => {}
                }
            }
        }
        drop(seen);
        budget.spend(visited % CHUNK)?;
        if next.nodes.is_empty() {
            return Ok(if is_complete { Pass::Exhausted } else { Pass::TooNarrow });
        }
        is_complete &= next.nodes.len() <= width;
        levels.push(next.best(width, space, budget)?);
    }
}

fn trace(space: &Space, levels: &[Level], end: Bits, mut parent: usize) -> Played {
    let (mut later, mut jumps) = (end, Vec::new());
    for level in levels.iter().rev() {
        let pegs = level.positions.get(parent);
        jumps.extend(
            space.children(pegs).iter().find(|child| child.1 == later).map(|child| child.0),
        );
        later = pegs;
        parent = level.nodes[parent][1] as usize;
    }
    jumps.reverse();
    Played { jumps, end: space.numbering.decode(end), limit: None }
}
