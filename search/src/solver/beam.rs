//! One pass of a beam that favours compact positions.
//!
//! A position is scored by its *mismatches*, the holes where it differs from the aim. Each costs
//! its hole's weight, and each hole adds a cost for the pattern of mismatches in and around it.

use pegsol_core::Triple;

use super::grid::{Change, Grid, JumpId, PEG};
use crate::Limit;
use crate::problem::Holes;
use crate::random::Mix;
use crate::runtime::{Budget, Buffer};

/// The nodes between two looks at the clock.
const CHUNK: usize = 1 << 10;

/// The beam is wider for its last jumps, where positions have few jumps and most passes fail.
const END_JUMPS: usize = 32;
const END_WIDENING: usize = 4;

pub(crate) type IsLost<'a> = dyn Fn(Holes) -> bool + Sync + 'a;

/// What a pass steers by. Positions are the cells of its grid.
pub(super) struct Beam<'a> {
    pub(super) grid: &'a Grid,
    /// The position that mismatches are taken from.
    pub(super) aim: Vec<u8>,
    /// By hole, the cost of a mismatch.
    pub(super) weights: Vec<i32>,
    /// By a cell XORed with the aim's, the cost of that pattern of mismatches.
    pub(super) shapes: [i32; 256],
    /// Breaks ties.
    pub(super) seed: u64,
    /// Says of some positions that they are lost, which leaves their places to the children of others.
    pub(super) is_lost: Option<&'a IsLost<'a>>,
}

/// How a pass ended.
pub(super) enum Pass {
    Solved(Vec<Triple>),
    /// The best position of the last layer, and the jumps to it.
    Stuck(Vec<u8>, Vec<Triple>),
}

/// A position of a layer, as the jump that led to it.
#[derive(Clone, Copy)]
struct Node {
    /// The score, and then 32 bits of hash. Equal ranks are taken to be the same position; a clash
    /// only drops a position, as a beam may.
    rank: i64,
    link: Link,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    /// The place in the layer before.
    parent: u32,
    jump: JumpId,
}

impl Beam<'_> {
    /// Plays `jumps` jumps from the starts, keeping the `width` best positions of each layer.
    pub(super) fn pass(
        &self,
        starts: &[Vec<u8>],
        is_goal: impl Fn(&[u8]) -> bool,
        (jumps, width): (usize, usize),
        budget: &Budget,
    ) -> Result<Pass, Limit> {
        let (len, memory) = (self.grid.len(), budget.memory());
        let key = |hole: usize| ((self.seed << 16 | hole as u64).mix() >> 32) as u32;
        let keys: Vec<u32> = (0..len).map(key).collect();
        let widest = END_WIDENING * width;
        let room = widest.max(starts.len());
        let mut cells: Buffer<u8> = Buffer::with_capacity(memory, room * len)?;
        let mut next: Buffer<u8> = Buffer::with_capacity(memory, room * len)?;
        let mut nodes: Buffer<Node> = Buffer::with_capacity(memory, room.max(candidates(widest)))?;
        let mut best: Buffer<Node> = Buffer::with_capacity(memory, nodes.capacity())?;
        let mut links: Buffer<Link> =
            Buffer::with_capacity(memory, width * jumps + widest * END_JUMPS)?;
        let mut firsts: Vec<usize> = Vec::with_capacity(jumps);
        for start in starts {
            cells.extend_from_slice(start)?;
            nodes.push(Node { rank: self.rank(start, &keys), link: Link::default() })?;
        }
        for left in (0..jumps).rev() {
            let width = if left < END_JUMPS { widest } else { width };
            self.choose((&nodes, &cells), &keys, width, &mut best, budget)?;
            if best.is_empty() {
                break;
            }
            firsts.push(links.len());
            next.clear();
            for (place, Node { link, .. }) in best.iter().enumerate() {
                if place % CHUNK == CHUNK - 1 {
                    budget.check()?;
                }
                links.push(*link)?;
                next.extend_from_slice(&cells[link.parent as usize * len..][..len])?;
                let (child, change) = (&mut next[place * len..], self.grid.change(link.jump));
                for (&cell, flips) in change.cells.iter().zip(change.flips) {
                    child[usize::from(cell)] ^= flips;
                }
            }
            std::mem::swap(&mut cells, &mut next);
            std::mem::swap(&mut nodes, &mut best);
        }
        let goal = cells.chunks(len).position(is_goal).filter(|_| firsts.len() == jumps);
        let (mut place, mut path) = (goal.unwrap_or(0), Vec::with_capacity(jumps));
        for first in firsts.into_iter().rev() {
            path.push(self.grid.jump(links[first + place].jump));
            place = links[first + place].parent as usize;
        }
        path.reverse();
        Ok(if goal.is_some() {
            Pass::Solved(path)
        } else {
            Pass::Stuck(cells[..len].to_vec(), path)
        })
    }

    fn rank(&self, cells: &[u8], keys: &[u32]) -> i64 {
        let (mut score, mut hash) = (0, 0);
        for (hole, (cell, aim)) in cells.iter().zip(&self.aim).enumerate() {
            score += self.shapes[usize::from(cell ^ aim)];
            if (cell ^ aim) & PEG != 0 {
                score += self.weights[hole];
                hash ^= keys[hole];
            }
        }
        i64::from(score) << 32 | i64::from(hash)
    }

    /// The rank after a jump, from the rank before.
    #[inline(always)]
    fn rank_after(&self, rank: i64, mismatches: &[u8], change: &Change, keys: &[u32]) -> i64 {
        let (mut score, mut hash) = ((rank >> 32) as i32, rank as u32);
        for (&cell, flips) in change.cells.iter().zip(change.flips) {
            let before = mismatches[usize::from(cell)];
            score += self.shapes[usize::from(before ^ flips)] - self.shapes[usize::from(before)];
        }
        for &hole in &change.cells[..3] {
            let (hole, weight) = (usize::from(hole), self.weights[usize::from(hole)]);
            score += if mismatches[hole] & PEG == 0 { weight } else { -weight };
            hash ^= keys[hole];
        }
        i64::from(score) << 32 | i64::from(hash)
    }

    /// Fills `best` with the `width` best positions one jump after a layer, in order.
    fn choose(
        &self,
        (nodes, cells): (&[Node], &[u8]),
        keys: &[u32],
        width: usize,
        best: &mut Buffer<Node>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        best.clear();
        let (mut cutoff, mut visited) = (i64::MAX, 0);
        let (mut jumps, mut mismatches) = (Vec::new(), self.aim.clone());
        for (parent, (node, cells)) in nodes.iter().zip(cells.chunks(self.grid.len())).enumerate() {
            for (mismatch, (cell, aim)) in mismatches.iter_mut().zip(cells.iter().zip(&self.aim)) {
                *mismatch = cell ^ aim;
            }
            match self.is_lost {
                Some(is_lost) if is_lost(Grid::pegs(cells)) => jumps.clear(),
                _ => self.grid.legal_jumps(cells, &mut jumps),
            }
            for &jump in &jumps {
                let rank = self.rank_after(node.rank, &mismatches, self.grid.change(jump), keys);
                if rank < cutoff {
                    best.push(Node { rank, link: Link { parent: parent as u32, jump } })?;
                    if best.len() == candidates(width) {
                        cutoff = keep_best(best, width);
                    }
                }
            }
            visited += jumps.len();
            if parent % CHUNK == CHUNK - 1 {
                budget.spend(std::mem::take(&mut visited))?;
            }
        }
        keep_best(best, width);
        budget.spend(visited)
    }
}

/// How many nodes are gathered before the best are kept.
fn candidates(width: usize) -> usize {
    4 * width + 32
}

/// Keeps the `width` best distinct nodes, and gives the rank that another has to beat.
fn keep_best(nodes: &mut Buffer<Node>, width: usize) -> i64 {
    nodes.sort_unstable_by_key(|node| node.rank);
    // Of two ways to one position, the least is kept, so the sort's order among equals is moot.
    nodes.dedup_by(|next, kept| {
        let is_same = next.rank == kept.rank;
        if is_same {
            kept.link = kept.link.min(next.link);
        }
        is_same
    });
    nodes.truncate(width);
    nodes.get(width - 1).map_or(i64::MAX, |last| last.rank)
}
