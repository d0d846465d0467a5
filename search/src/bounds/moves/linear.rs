//! A lower bound on moves from weights on the holes: a pagoda function with an allowance for each move.
//!
//! Give each hole any *weight*. A game loses the weight of its position less that of its goal, and
//! each move loses at most the *allowance* of the hole that it starts from. Call the largest
//! allowance the *unit*, and a hole's *price* the unit less its allowance. With `m` moves to begin,
//!
//! ```text
//! weight of the position − weight of the goal ≤ m × unit − the prices of the starting holes
//! ```
//!
//! plus the allowance of a peg that is in mid-move. The starting holes cover the full Merson regions,
//! so their prices are at least those of the cheapest cover. A position that breaks the inequality
//! with that cover is lost. With no weights this is the bound of `cover`, and with no allowances it
//! is a pagoda function's.
//!
//! The allowances are worked out here, in integers, from the weights and a *potential* for each jump,
//! which is not negative. One jump may follow another unless both are over the same hole. Say that its
//! *excess* there is its loss of weight plus its potential, less the potential of the jump before.
//! Along a move the potentials cancel, so it loses at most the loss and potential of its first jump,
//! plus the excesses of the others. It stays on one colour and captures no hole twice. So those are
//! at most the sum, over the other holes, of that colour's largest positive excess over the hole.
//!
//! The bound is therefore sound whatever the weights and potentials are. The linear program only
//! chooses them well, and nothing rests on its floating point.

use pegsol_core::{Pegs, Triple};

use super::cover::Cover;
use super::learner::Learner;
use super::regions::{RegionSet, Regions};
use crate::problem::{resized, sums};

/// The mover of a position in which no move is in progress. It is no hole of a board that has one.
pub(crate) const STOPPED: u8 = u8::MAX;

/// The bounds that are evaluated side by side, in one line of the cache.
pub(super) const BLOCK: usize = 32;

/// A position with a jump still to come, as the bounds see it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe<const N: usize = 2> {
    pub(crate) pegs: Pegs<N>,
    /// The regions that are full with the mover lifted.
    pub(crate) full: RegionSet,
    /// The peg that can jump on at no cost, or [`STOPPED`].
    pub(crate) mover: u8,
    /// The most moves that may still begin, at most 128.
    pub(crate) moves: u8,
}

impl<const N: usize> Probe<N> {
    #[inline(always)]
    pub(crate) fn new(cover: &Cover<N>, pegs: Pegs<N>, mover: u8, moves: u8) -> Probe<N> {
        Probe { pegs, full: cover.full(pegs & !Pegs::single(mover.into())), mover, moves }
    }

    /// The same, at the width that bounds are learnt at.
    pub(crate) fn widened(self) -> Probe {
        Probe { pegs: resized(self.pegs), full: self.full, mover: self.mover, moves: self.moves }
    }

    #[inline(always)]
    pub(crate) fn moving(&self) -> Pegs<N> {
        Pegs::single(self.mover.into())
    }
}

/// The weights and the potentials of a bound, from which it can be made again.
pub(crate) type Weights = (Vec<i16>, Vec<u16>);

/// One bound, in numbers that are small enough to be summed in 16 bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Linear {
    /// By index.
    weights: Vec<i16>,
    potentials: Vec<u16>,
    allowances: Vec<i16>,
    unit: i16,
    /// The weight of the heaviest goal.
    goal: i16,
}

impl Linear {
    /// The bound with these weights by index, and potentials in the order of the rules' triples. It is sound
    /// whatever they are. `None` if they are too few or too many, or its sums could overflow.
    pub(super) fn new(learner: &Learner, (narrow_weights, potentials): Weights) -> Option<Linear> {
        let Learner { numbering, colours, goals, .. } = learner;
        let triples = &numbering.triples[..];
        let weights: Vec<i32> = narrow_weights.iter().map(|&weight| weight.into()).collect();
        if weights.len() != numbering.capacity() || potentials.len() != triples.len() {
            return None;
        }
        let onward = |at: usize| {
            weights[triples[at].from] + weights[triples[at].over] - weights[triples[at].to]
                + i32::from(potentials[at])
        };
        // A peg in mid-move may stop, and so lose nothing.
        let mut allowances: Vec<i32> = vec![0; weights.len()];
        for colour in colours {
            let jumps = || (0..triples.len()).filter(|&at| colour.contains(triples[at].from));
            let mut excesses: Vec<i32> = vec![0; weights.len()];
            for (before, next) in
                jumps().flat_map(|at| followers(triples, at).map(move |next| (at, next)))
            {
                let excess = &mut excesses[triples[next].over];
                *excess = (onward(next) - i32::from(potentials[before])).max(*excess);
            }
            let total: i32 = excesses.iter().sum();
            for first in jumps() {
                let allowance = &mut allowances[triples[first].from];
                *allowance =
                    (onward(first) + total - excesses[triples[first].over]).max(*allowance);
            }
        }
        let unit = allowances.iter().copied().max()?;
        let goal: i32 = goals.iter().map(|goal| goal.iter().map(|peg| weights[peg]).sum()).max()?;
        // A cover has at most 64 holes, and there are at most 128 moves and a mover.
        let extreme =
            weights.iter().map(|weight| weight.abs()).sum::<i32>() + goal.abs() + 129 * unit;
        i16::try_from(extreme).ok().map(|_| Linear {
            weights: narrow_weights,
            potentials,
            allowances: allowances.iter().map(|&allowance| allowance as i16).collect(),
            unit: unit as i16,
            goal: goal as i16,
        })
    }

    pub(super) fn weights(&self) -> Weights {
        (self.weights.clone(), self.potentials.clone())
    }
}

/// The places of the jumps that can follow one in a move, among triples that are in order.
pub(super) fn followers(triples: &[Triple], place: usize) -> impl Iterator<Item = usize> {
    let Triple { over, to, .. } = triples[place];
    let next = triples.partition_point(|jump| jump.from < to)
        ..triples.partition_point(|jump| jump.from <= to);
    next.filter(move |&next| triples[next].over != over)
}

/// A number for each bound of a block.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([i16; BLOCK]);

impl Row {
    #[inline(always)]
    fn with(mut self, other: &Row, join: impl Fn(i16, i16) -> i16) -> Row {
        for bound in 0..BLOCK {
            self.0[bound] = join(self.0[bound], other.0[bound]);
        }
        self
    }
}

/// Up to [`BLOCK`] bounds, as tables.
pub(super) struct Block {
    /// For each byte of the pegs that has a hole: which it is, and by its value, their weight.
    bytes: Vec<(usize, Box<[Row; 256]>)>,
    /// For each group of regions: its first bit, and by subset, the price of the cheapest cover.
    covers: Vec<(usize, Vec<Row>)>,
    /// By mover, less its allowance and the goal's weight.
    movers: Box<[Row; 256]>,
    units: Row,
}

impl Block {
    /// The bytes that a block takes.
    pub(super) fn size(regions: &Regions) -> usize {
        let rows = 256 * (regions.covering.len() / 8 + 1) + regions.subsets();
        rows * size_of::<Row>()
    }

    pub(super) fn new(learner: &Learner, bounds: &[Linear]) -> Block {
        let Learner { numbering, regions, .. } = learner;
        let row = |number: &dyn Fn(&Linear) -> i16| {
            Row(std::array::from_fn(|bound| bounds.get(bound).map_or(0, number)))
        };
        let zero = row(&|_| 0);
        let weights: Vec<Row> =
            (0..numbering.capacity()).map(|hole| row(&|bound| bound.weights[hole])).collect();
        let mut bytes: Vec<(usize, Box<[Row; 256]>)> = Vec::new();
        for (byte, weights) in weights.chunks(8).enumerate() {
            if numbering.holes.iter().any(|hole| hole / 8 == byte) {
                let table = sums(weights, zero, |sum, weight| sum.with(&weight, i16::wrapping_add));
                bytes.push((byte, Box::new(table)));
            }
        }
        let prices: Vec<Row> = (0..numbering.capacity())
            .map(|hole| row(&|bound| bound.unit - bound.allowances[hole]))
            .collect();
        let covers = regions.groups.iter().map(|group| {
            let mut cheapest: Vec<Row> = Vec::with_capacity(1 << group.len());
            cheapest.push(zero);
            // Some hole of the first full region is in the cover, and the rest cover what it leaves.
            for full in 1_usize..1 << group.len() {
                let mut least = Row([i16::MAX; BLOCK]);
                for hole in regions.holes[group.start + full.trailing_zeros() as usize].iter() {
                    let left = full & !(regions.covering[hole] >> group.start) as usize;
                    least = least
                        .with(&cheapest[left].with(&prices[hole], i16::wrapping_add), i16::min);
                }
                cheapest.push(least);
            }
            (group.start, cheapest)
        });
        let mover = |hole: usize| {
            row(&|bound| -bound.goal - bound.allowances.get(hole).copied().unwrap_or(0))
        };
        Block {
            bytes,
            covers: covers.collect(),
            movers: Box::new(std::array::from_fn(mover)),
            units: row(&|bound| bound.unit),
        }
    }

    /// By bound, how far the probe is past it.
    #[inline(always)]
    pub(super) fn excesses<const N: usize>(&self, probe: &Probe<N>) -> [i16; BLOCK] {
        let (words, moves) = (probe.pegs.words(), i16::from(probe.moves));
        let mut sum = self.movers[usize::from(probe.mover)]
            .with(&self.units, |sum, unit| sum.wrapping_sub(unit.wrapping_mul(moves)));
        for (byte, table) in &self.bytes {
            sum = sum.with(
                &table[usize::from((words[byte / 8 % N] >> (byte % 8 * 8)) as u8)],
                i16::wrapping_add,
            );
        }
        for (first, table) in &self.covers {
            sum = sum.with(
                &table[(probe.full >> first) as usize & (table.len() - 1)],
                i16::wrapping_add,
            );
        }
        sum.0
    }

    /// A bit for each bound that shows the probe to be lost.
    pub(super) fn cutting(&self, probe: &Probe) -> u32 {
        self.excesses(probe).iter().rfold(0, |bits, &excess| bits << 1 | u32::from(excess > 0))
    }

    /// Whether some bound shows that the probe is lost.
    #[inline(always)]
    pub(super) fn cuts<const N: usize>(&self, probe: &Probe<N>) -> bool {
        let mut is_cut = false;
        for excess in self.excesses(probe) {
            is_cut |= excess > 0;
        }
        is_cut
    }
}
