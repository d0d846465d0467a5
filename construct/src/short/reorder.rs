//! Putting jumps in an order that takes fewer moves.

use pegsol_core::{Hole, Jump, Solution};
use rustc_hash::FxHashMap;

/// The same jumps, in an order that merges moves. There are never more moves than before.
///
/// Jumps that share a hole keep their order, so the result is legal from exactly the positions
/// that `solution` is legal from, and ends where it ends, on any board. Time and memory are linear
/// in the jumps. The order is a good one, and not proven the best.
///
/// ```
/// use pegsol_construct::pegsol_core::Solution;
///
/// let solution: Solution = "a1-a3, e5-c5, a3-c3".parse()?;
/// assert_eq!(pegsol_construct::reorder(&solution).to_string(), "a1-a3-c3, e5-c5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub fn reorder(solution: &Solution) -> Solution {
    // A move that was merged too soon can stand in the way of two merges, so the first try takes
    // the moves apart. The second keeps them whole, and so cannot lose any.
    let apart = Schedule::new(solution.jumps().chunks(1)).run();
    let best = if apart.move_count() < solution.move_count() { &apart } else { solution };
    Schedule::new(best.jumps().chunk_by(|jump, next| jump.to() == next.from())).run()
}

/// Jumps of one peg that stay together.
struct Block<'a> {
    jumps: &'a [Jump],
    /// The chain that it is part of.
    chain: usize,
    /// The next block of the chain.
    next: Option<usize>,
    /// Where in `Schedule::waits` the blocks that it must follow begin. Those known to be played
    /// are skipped.
    first_wait: usize,
    /// Where they end.
    end_wait: usize,
    is_played: bool,
}

/// Blocks that could be one move: each takes its peg from where the one before left it, and no
/// other jump touches that hole in between.
struct Chain {
    /// The first block that is not played.
    head: Option<usize>,
    /// The first block that may still be waiting for another chain.
    stop: Option<usize>,
    is_open: bool,
}

/// What a chain is being played for.
#[derive(Clone, Copy)]
enum Aim {
    /// To finish in one move.
    Whole(usize),
    /// To free a cycle of waiting chains: it may be cut anywhere after this block.
    Reach(usize),
}

/// The last block to involve each hole. Holes are kept in tiles of 4 by 4, since play stays in one
/// neighbourhood for a while, and an entry for each hole would miss the cache every time.
#[derive(Default)]
struct LastTouch(FxHashMap<(i32, i32), [Option<usize>; 16]>);

impl LastTouch {
    fn of(&mut self, hole: Hole) -> &mut Option<usize> {
        let (x, y) = (hole.x(), hole.y());
        &mut self.0.entry((x >> 2, y >> 2)).or_default()[((y & 3) * 4 + (x & 3)) as usize]
    }
}

struct Schedule<'a> {
    blocks: Vec<Block<'a>>,
    chains: Vec<Chain>,
    waits: Vec<usize>,
    played: Solution,
}

impl<'a> Schedule<'a> {
    fn new(parts: impl Iterator<Item = &'a [Jump]>) -> Schedule<'a> {
        let (mut blocks, mut chains, mut waits) = (Vec::<Block>::new(), Vec::new(), Vec::new());
        let mut last_touch = LastTouch::default();
        for (index, jumps) in parts.enumerate() {
            let (origin, first_wait) = (jumps[0].from(), waits.len());
            let leads_here = |block: &Block| block.jumps.last().map(|j| j.to()) == Some(origin);
            let before = last_touch.of(origin).filter(|&at| leads_here(&blocks[at]));
            let chain = before.map_or(chains.len(), |before| blocks[before].chain);
            match before {
                Some(before) => blocks[before].next = Some(index),
                None => chains.push(Chain { head: Some(index), stop: Some(index), is_open: false }),
            }
            for jump in jumps {
                for hole in jump.holes() {
                    let earlier = last_touch.of(hole).replace(index);
                    if let Some(other) =
                        earlier.filter(|&other| other != index && blocks[other].chain != chain)
                    {
                        waits.push(other);
                    }
                }
            }
            let end_wait = waits.len();
            blocks.push(Block { jumps, chain, next: None, first_wait, end_wait, is_played: false });
        }
        Schedule { blocks, chains, waits, played: Solution::new() }
    }

    /// Plays each chain whole, after the chains that it waits for. Only where chains wait for one
    /// another in a cycle is one cut.
    ///
    /// A `Reach` leads only to the `Reach` of an earlier block, so it ends. Each wait is pushed at
    /// most twice, once for each kind of aim, which makes the time linear.
    fn run(mut self) -> Solution {
        let mut aims = Vec::new();
        for chain in 0..self.chains.len() {
            aims.push(Aim::Whole(chain));
            while let Some(&aim) = aims.last() {
                let (chain, enough) = match aim {
                    Aim::Whole(chain) => (chain, usize::MAX),
                    Aim::Reach(block) => (self.blocks[block].chain, block),
                };
                match self.obstacle(chain).filter(|&(stop, _)| stop <= enough) {
                    None => {
                        self.play(chain);
                        aims.pop();
                    }
                    Some((_, awaited)) => {
                        let other = self.blocks[awaited].chain;
                        self.chains[chain].is_open |= matches!(aim, Aim::Whole(_));
                        let is_free = matches!(aim, Aim::Whole(_)) && !self.chains[other].is_open;
                        aims.push(if is_free { Aim::Whole(other) } else { Aim::Reach(awaited) });
                    }
                }
            }
        }
        self.played
    }

    /// The chain's first block that cannot be played yet, and a block that it waits for.
    fn obstacle(&mut self, chain: usize) -> Option<(usize, usize)> {
        while let Some(stop) = self.chains[chain].stop {
            while self.blocks[stop].first_wait < self.blocks[stop].end_wait {
                let awaited = self.waits[self.blocks[stop].first_wait];
                if !self.blocks[awaited].is_played {
                    return Some((stop, awaited));
                }
                self.blocks[stop].first_wait += 1;
            }
            self.chains[chain].stop = self.blocks[stop].next;
        }
        None
    }

    /// Plays the chain up to its stop.
    fn play(&mut self, chain: usize) {
        let Chain { head, stop, .. } = &mut self.chains[chain];
        while let Some(index) = head.filter(|_| head != stop) {
            let block = &mut self.blocks[index];
            self.played.extend(block.jumps.iter().copied());
            (block.is_played, *head) = (true, block.next);
        }
    }
}
