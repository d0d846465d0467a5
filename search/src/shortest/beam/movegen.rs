//! Making and scoring every move from a position.

use pegsol_core::{Pegs, Triple};

use super::evaluation::{Evaluator, Stage, Units};
use super::patterns::Change;
use super::tables::{Tables, WAYS};
use crate::problem::MAX_HOLES;
use crate::runtime::Mix;

/// The most moves that are tried with one peg. A long sweep can be made in exponentially many ways.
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
pub(super) struct Child<const N: usize> {
    pub(super) pegs: Pegs<N>,
    pub(super) score: i32,
    /// The moves that its full regions call for.
    pub(super) bound: u32,
    /// Whether it has no more pegs than the goal, so that play ends here.
    pub(super) is_last: bool,
    pub(super) choice: Choice,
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
    tables: &'a Tables<N>,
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
    pub(super) visited: usize,
}

impl<'a, const N: usize> MoveGenerator<'a, N> {
    pub(super) fn new(tables: &'a Tables<N>, evaluator: &'a Evaluator) -> MoveGenerator<'a, N> {
        let depth = tables.hole_count() + 1;
        MoveGenerator {
            tables,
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

    /// Calls `visit` with the position after each move, until it returns true, and then gives the
    /// number of jumps in that move. It skips a peg if its moves are sure to need over `spare` more.
    #[inline(always)]
    pub(super) fn for_each_move(
        &mut self,
        pegs: Pegs<N>,
        stage: &Stage,
        spare: u32,
        mut visit: impl FnMut(Child<N>) -> bool,
    ) -> Option<usize> {
        let Tables { regions, rules, capturable, .. } = self.tables;
        self.go_to(pegs);
        let mut sum = 0;
        for &pattern in &self.patterns[..self.tables.hole_count()] {
            sum += i32::from(stage.patterns[pattern as usize]);
        }
        let full = regions.full(rules.holes() ^ pegs);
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
                if let Some(jumps) = self.sweep(stage, rest, bound, most_moves, &mut visit) {
                    return Some(jumps);
                }
            }
        }
        None
    }

    /// Makes one of a position's moves, and gives its jumps.
    pub(super) fn replay(&mut self, pegs: &mut Pegs<N>, choice: Choice) -> Vec<Triple> {
        let is_chosen = |child: Child<N>| child.choice == choice;
        let jumps = self.for_each_move(*pegs, self.evaluator.after(0), u32::MAX, is_chosen);
        let frames = &self.frames[..jumps.expect("the move was made before")];
        let jump = |frame: &Frame<N>| {
            let effect = self.tables.effect(frame.hole, frame.way);
            *pegs ^= effect.flips;
            [frame.hole, effect.over, effect.to].map(usize::from).into()
        };
        frames.iter().map(jump).collect()
    }

    /// Follows the peg of the first frame, depth first.
    #[inline(always)]
    fn sweep(
        &mut self,
        stage: &Stage,
        full: Pegs<N>,
        packed: u32,
        most_moves: u32,
        visit: &mut impl FnMut(Child<N>) -> bool,
    ) -> Option<usize> {
        let (tables, rows) = (self.tables, &self.evaluator.rows[..]);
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
                self.flip(&tables.effect(hole, way).change);
                continue;
            }
            frame.way = frame.ways.trailing_zeros() as u8;
            frame.ways &= frame.ways - 1;
            let Frame { pegs, sum, hole, way, .. } = *frame;
            let effect = tables.effect(hole, way);
            let (pegs, to, jumps) = (pegs ^ effect.flips, usize::from(effect.to), depth + 1);
            if jumps >= SHORTEST_LOOP && self.has_seen(pegs) {
                continue;
            }

            let sum = sum + self.gain(&stage.patterns, &effect.change);
            let (before, after) = self.lifted.split_at_mut(jumps);
            after[0].set_difference(&before[depth], &rows[usize::from(effect.over)]);
            let network = after[0].score_with(&rows[to], &stage.outputs);
            let filled = tables.regions.filled(pegs, to);
            let bound = if filled.is_empty() { packed } else { tables.regions.pack(full | filled) };
            let score = sum + network + stage.region * bound as i32;
            let choice = Choice(u32::from(peg) * MAX_LAST_MOVES + made);
            let is_last = jumps == most_jumps;
            made += 1;
            if visit(Child { pegs, score, bound, is_last, choice }) {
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
                let effect = self.tables.effect(hole as u16, way);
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
