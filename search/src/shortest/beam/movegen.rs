//! Making and scoring every move from a position.

use pegsol_core::{Pegs, Triple};

use super::evaluation::{Evaluator, Stage, Units};
use super::masks::{Masks, position};
use super::patterns::Change;
use super::tables::{Tables, WAYS};
use crate::cpu;
use crate::problem::MAX_HOLES;
use crate::random::Mix;

/// The most moves that are tried with one peg. A long move can be made in exponentially many ways.
const MAX_MOVES: u32 = 128;

/// As [`MAX_MOVES`], for a peg that might reach the goal in one move.
const MAX_LAST_MOVES: u32 = 2048;

/// The shortest move that can end as another by the same peg does: round a loop, the other way.
const SHORTEST_LOOP: usize = 3;

const SEEN_BITS: u32 = 10;

/// Names one of a position's moves: the peg, and how many of its moves come before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice(u32);

/// The position after a move.
#[derive(Clone, Copy)]
pub(super) struct Child {
    /// Where its words start among the [`positions`](Children::positions).
    pub(super) start: u32,
    pub(super) score: i32,
    /// Whether it has no more pegs than the goal, so that play ends here.
    pub(super) is_last: bool,
    pub(super) choice: Choice,
}

/// The positions after some of one position's moves.
#[derive(Default)]
pub(super) struct Children {
    pub(super) list: Vec<Child>,
    pub(super) positions: Vec<u64>,
}

/// Which children to list. One that ends the game is listed whatever its score.
#[derive(Clone, Copy)]
pub(super) struct Wanted<'a> {
    pub(super) stage: &'a Stage,
    /// The most moves that a child may still need.
    pub(super) spare: u32,
    /// The highest score.
    pub(super) cutoff: i32,
    /// The move to stop at.
    pub(super) until: Option<Choice>,
}

/// A [`MoveGenerator`] of any width.
pub(super) trait Moves {
    /// Replaces `out` with a position's children. If it stops at a move, it gives that move's number of jumps.
    fn list(&mut self, pegs: &[u64], wanted: Wanted, out: &mut Children) -> Option<usize>;

    /// The jumps of one of a position's moves.
    fn jumps_of(&mut self, pegs: &[u64], choice: Choice) -> Vec<Triple>;

    /// The positions made since this was last asked.
    fn take_visited(&mut self) -> usize;
}

/// Where the moving peg stands after some jumps.
#[derive(Clone, Copy)]
struct Frame<const N: usize> {
    pegs: Pegs<N>,
    /// The sum of the patterns' weights.
    sum: i32,
    hole: u16,
    /// The directions still to try from here, a bit for each.
    ways: u32,
    /// The direction being tried.
    way: u8,
}

/// One thread's position, with everything about it that is kept up to date.
pub(super) struct MoveGenerator<'a, const N: usize> {
    tables: &'a Tables,
    masks: &'a Masks<N>,
    evaluator: &'a Evaluator,
    pegs: Pegs<N>,
    /// By window.
    patterns: Box<[u32; MAX_HOLES]>,
    inputs: Units,
    /// By jumps made in the move.
    frames: Vec<Frame<N>>,
    /// By jumps made in the move, the network's inputs without the moving peg.
    lifted: Vec<Units>,
    /// Hashes of where the moving peg's longer moves have led, each with its `turn`.
    seen: Box<[(u64, u64); 1 << SEEN_BITS]>,
    turn: u64,
    /// The positions made so far.
    visited: usize,
}

impl<const N: usize> Moves for MoveGenerator<'_, N> {
    #[inline(never)]
    fn list(&mut self, pegs: &[u64], wanted: Wanted, out: &mut Children) -> Option<usize> {
        out.list.clear();
        out.positions.clear();
        cpu::dispatch(
            #[inline(always)]
            |_| self.list_moves(position(pegs), wanted, out),
        )
    }

    fn jumps_of(&mut self, pegs: &[u64], choice: Choice) -> Vec<Triple> {
        let stage = self.evaluator.after(0);
        let wanted = Wanted { stage, spare: u32::MAX, cutoff: i32::MIN, until: Some(choice) };
        let len =
            self.list(pegs, wanted, &mut Children::default()).expect("the move was made before");
        let mut jumps: Vec<Triple> = Vec::new();
        for frame in &self.frames[..len] {
            let effect = self.masks.effect(frame.hole, frame.way);
            jumps.push([frame.hole, effect.over, effect.to].map(usize::from).into());
        }
        jumps
    }

    fn take_visited(&mut self) -> usize {
        std::mem::take(&mut self.visited)
    }
}

impl<'a, const N: usize> MoveGenerator<'a, N> {
    pub(super) fn new(
        tables: &'a Tables,
        masks: &'a Masks<N>,
        evaluator: &'a Evaluator,
    ) -> MoveGenerator<'a, N> {
        let depth = tables.hole_count() + 1;
        MoveGenerator {
            tables,
            masks,
            evaluator,
            pegs: Pegs::EMPTY,
            patterns: Box::new(std::array::from_fn(|window| {
                (window as u32) << tables.windows.size
            })),
            inputs: evaluator.empty,
            frames: vec![Frame { pegs: Pegs::EMPTY, sum: 0, hole: 0, ways: 0, way: 0 }; depth],
            lifted: vec![Units::ZERO; depth],
            seen: Box::new([(0, 0); 1 << SEEN_BITS]),
            turn: 0,
            visited: 0,
        }
    }

    #[inline(always)]
    fn list_moves(&mut self, pegs: Pegs<N>, wanted: Wanted, out: &mut Children) -> Option<usize> {
        let Masks { regions, holes, capturable, .. } = self.masks;
        let Wanted { stage, spare, .. } = wanted;
        self.go_to(pegs);
        let mut sum = 0;
        for &pattern in &self.patterns[..self.tables.hole_count()] {
            sum += i32::from(stage.patterns[pattern as usize]);
        }
        let full = regions.full(*holes ^ pegs);
        let packed = regions.pack(full);
        for peg in pegs.iter() {
            let ways = self.ways(peg, pegs);
            if ways == 0 {
                continue;
            }
            // No jump captures a peg of a full region, so these stay full all through the move.
            let rest = full & !regions.covering(peg);
            let bound = if rest == full { packed } else { regions.pack(rest) };
            let may_finish = (pegs & !capturable[peg]).is_empty();
            if bound.max(u32::from(!may_finish)) <= spare {
                let most_moves = if may_finish { MAX_LAST_MOVES } else { MAX_MOVES };
                self.frames[0] = Frame { pegs, sum, hole: peg as u16, ways, way: 0 };
                if let Some(jumps) = self.follow_peg(wanted, rest, bound, most_moves, out) {
                    return Some(jumps);
                }
            }
        }
        None
    }

    /// Follows the peg of the first frame, depth first.
    #[inline(always)]
    fn follow_peg(
        &mut self,
        Wanted { stage, spare, cutoff, until }: Wanted,
        full: Pegs<N>,
        packed: u32,
        most_moves: u32,
        out: &mut Children,
    ) -> Option<usize> {
        let (tables, masks, rows) = (self.tables, self.masks, &self.evaluator.rows[..]);
        let Frame { pegs, hole: peg, .. } = self.frames[0];
        let most_jumps = pegs.len() - tables.goal_pegs;
        self.lifted[0].set_difference(&self.inputs, &rows[usize::from(peg)]);
        self.turn += 1;
        let (mut depth, mut made, mut chosen) = (0, 0, None);
        loop {
            let frame = &mut self.frames[depth];
            if frame.ways == 0 || made == most_moves || chosen.is_some() {
                if depth == 0 {
                    self.visited += made as usize;
                    return chosen;
                }
                depth -= 1;
                let Frame { hole, way, .. } = self.frames[depth];
                self.flip(&masks.effect(hole, way).change);
                continue;
            }
            frame.way = frame.ways.trailing_zeros() as u8;
            frame.ways &= frame.ways - 1;
            let Frame { pegs, sum, hole, way, .. } = *frame;
            let effect = masks.effect(hole, way);
            let (pegs, to, jumps) = (pegs ^ effect.flips, usize::from(effect.to), depth + 1);
            if jumps >= SHORTEST_LOOP && self.has_seen(pegs) {
                continue;
            }

            let sum = sum + self.gain(&stage.patterns, &effect.change);
            let (before, after) = self.lifted.split_at_mut(jumps);
            after[0].set_difference(&before[depth], &rows[usize::from(effect.over)]);
            let network = after[0].score_with(&rows[to], &stage.outputs);
            let filled = masks.regions.filled(pegs, to);
            let bound = if filled.is_empty() { packed } else { masks.regions.pack(full | filled) };
            let score = sum + network + stage.region * bound as i32;
            let choice = Choice(u32::from(peg) * MAX_LAST_MOVES + made);
            let is_last = jumps == most_jumps;
            made += 1;
            if is_last || (score <= cutoff && bound.max(1) <= spare) {
                out.list.push(Child { start: out.positions.len() as u32, score, is_last, choice });
                out.positions.extend_from_slice(&pegs.words());
            }
            if until == Some(choice) {
                chosen = Some(jumps);
            }

            // The patterns are still those before the jump. On a lattice it changes no hole of the
            // next, unless that goes straight back, as it cannot.
            let ways = self.ways(to, pegs) & !(u32::from(tables.is_patterned) << (way ^ 1));
            if ways != 0 && !is_last {
                self.flip(&effect.change);
                self.frames[jumps] = Frame { pegs, sum, hole: effect.to, ways, way: 0 };
                depth = jumps;
            }
        }
    }

    /// Neighbours in a beam are alike, so this changes just the holes that differ.
    #[inline(always)]
    fn go_to(&mut self, pegs: Pegs<N>) {
        let mut inputs = self.inputs;
        for hole in (self.pegs ^ pegs).iter() {
            self.flip(&self.tables.windows.seen_from[hole]);
            inputs.add(&self.evaluator.rows[hole], if pegs.contains(hole) { 1 } else { -1 });
        }
        (self.pegs, self.inputs) = (pegs, inputs);
    }

    /// The ways in which a peg on this hole could jump.
    #[inline(always)]
    fn ways(&self, hole: usize, pegs: Pegs<N>) -> u32 {
        let landings = &self.tables.landings[hole];
        if !self.tables.is_patterned {
            let is_open = |way: u8| {
                let effect = self.masks.effect(hole as u16, way);
                pegs.contains(effect.over.into()) && !pegs.contains(effect.to.into())
            };
            return (0..landings.ways.count_ones() as u8)
                .fold(0, |ways, way| ways | u32::from(is_open(way)) << way);
        }
        let mut blocked = 0;
        for way in 0..WAYS {
            blocked |= (self.patterns[usize::from(landings.to[way]) % MAX_HOLES] & 1) << way;
        }
        landings.ways & self.patterns[hole % MAX_HOLES] >> 1 & !blocked
    }

    #[inline(always)]
    fn flip<const LEN: usize>(&mut self, change: &[(u16, u16); LEN]) {
        for &(window, bits) in change {
            self.patterns[usize::from(window) % MAX_HOLES] ^= u32::from(bits);
        }
    }

    /// What a change would add to the sum of the patterns' weights.
    #[inline(always)]
    fn gain(&self, weights: &[i16], change: &Change) -> i32 {
        // Masking by the length, a power of two, spares a check of each index.
        let Some(mask) = weights.len().checked_sub(1) else { return 0 };
        let mut gain = 0;
        for &(window, bits) in change {
            let old = self.patterns[usize::from(window) % MAX_HOLES] as usize;
            let new = old ^ usize::from(bits);
            gain += i32::from(weights[new & mask]) - i32::from(weights[old & mask]);
        }
        gain
    }

    /// Whether the moving peg has led here before. It may forget, which costs only a duplicate.
    #[inline(always)]
    fn has_seen(&mut self, pegs: Pegs<N>) -> bool {
        let hash = (pegs.mix(), self.turn);
        std::mem::replace(&mut self.seen[(hash.0 >> (64 - SEEN_BITS)) as usize], hash) == hash
    }
}
