//! A problem compiled for the beam. A hole's bit is its index on the board.

use pegsol_core::Pegs;

use super::evaluation::Evaluator;
use super::filter::Filter;
use super::masks::{Kernel, Masks};
use super::movegen::Moves;
use super::packing::Packing;
use super::patterns::{Change, Windows};
use super::tuning::Tuning;
use crate::problem::{Bits, Ends, Instance, Numbering, compile_packed, with_words};
use crate::random::Mix;

/// The most directions of a lattice whose jumps are read off its patterns.
pub(super) const WAYS: usize = 6;

/// Elsewhere, the most jumps from one hole that are tried.
const MAX_WAYS: usize = u32::BITS as usize;

/// A hash of each image of some pegs, under as many symmetries as a lattice has. With more, some
/// images are told apart, which only wastes width.
pub(super) type Hashes = [u64; 12];

/// One problem's tables.
pub(super) struct Tables {
    pub(super) numbering: Numbering,
    pub(super) kernel: Box<dyn Kernel>,
    /// By hole, a random number for its image under each of the problem's symmetries.
    pub(super) hashes: Vec<Hashes>,
    /// One start of each set of images.
    pub(super) starts: Vec<Bits>,
    pub(super) windows: Windows,
    /// Whether a hole's ways are the lattice's directions, as are the neighbours in its pattern.
    pub(super) is_patterned: bool,
    /// By hole.
    pub(super) landings: Vec<Landings>,
    /// `None` for one peg anywhere.
    goal: Option<Bits>,
    pub(super) finishes: Bits,
    pub(super) filter: Filter,
    pub(super) goal_pegs: usize,
    /// The jumps in every solution.
    pub(super) jumps: usize,
    pub(super) tuning: Tuning,
}

/// The jumps that the board allows from a hole.
#[derive(Clone, Copy, Default)]
pub(super) struct Landings {
    /// A bit for each way.
    pub(super) ways: u32,
    /// On a patterned board, the landing hole in each direction.
    pub(super) to: [u16; WAYS],
}

/// What a jump changes.
#[derive(Clone, Copy)]
pub(super) struct JumpEffect<const N: usize> {
    pub(super) flips: Pegs<N>,
    pub(super) over: u16,
    pub(super) to: u16,
    pub(super) change: Change,
}

impl Tables {
    pub(super) fn new(instance: &Instance, jumps: usize) -> Tables {
        let numbering = with_words!(instance, N => compile_packed::<N>(instance).1);
        let starts = numbering.canonical(&Ends::feasible(&numbering, instance).starts);
        let (kept, holes) = (numbering.kept(instance), instance.hole_count());
        let board = instance.patterned_board();
        let windows = board.map_or_else(|| Windows::of_neighbours(instance), Windows::new);

        let neighbours = instance.neighbours(0);
        let way_bits = if board.is_some() { WAYS.next_power_of_two() } else { MAX_WAYS }.ilog2();
        let none = JumpEffect { flips: Pegs::EMPTY, over: 0, to: 0, change: Change::default() };
        let mut effects = vec![none; holes << way_bits];
        let mut landings = vec![Landings::default(); holes];
        for &jump in &instance.jumps {
            let over = jump.over as u16;
            let to = jump.to as u16;
            let landings = &mut landings[jump.from];
            let direction = board.and(neighbours[jump.from].iter().position(|&next| next == over));
            direction.into_iter().for_each(|way| landings.to[way] = to);
            let way = direction.unwrap_or(landings.ways.trailing_ones() as usize);
            if way < MAX_WAYS {
                let flips = Pegs::EMPTY.play_unchecked(jump);
                let change = windows.change(jump.holes());
                effects[jump.from << way_bits | way] = JumpEffect { flips, over, to, change };
                landings.ways |= 1 << way;
            }
        }
        let mut capturable: Vec<Pegs<8>> = vec![Pegs::EMPTY; holes];
        for colour in numbering.colours() {
            let others = kept | numbering.jumped_by(colour);
            colour.iter().for_each(|hole| capturable[hole] = (others | Bits::single(hole)).pegs());
        }
        let hash = |hole, index| match index < numbering.symmetry_count() {
            true => numbering.image(index, Bits::single(hole)).mix(numbering.words).mix(),
            false => 0,
        };
        let regions = Packing::new(instance, &numbering, kept);
        let masks = Masks { regions, effects, way_bits, capturable, holes: numbering.holes.pegs() };
        Tables {
            kernel: with_words!(instance, N => Box::new(masks.resized::<N>())),
            hashes: (0..holes).map(|hole| std::array::from_fn(|index| hash(hole, index))).collect(),
            starts,
            windows,
            is_patterned: board.is_some(),
            landings,
            goal: instance.goal.map(|goal| numbering.encode(goal)),
            finishes: numbering.encode(instance.finishes),
            filter: Filter::default(),
            goal_pegs: instance.goal_peg_count(),
            jumps,
            tuning: Tuning::of(instance),
            numbering,
        }
    }

    /// One thread's move generator.
    pub(super) fn moves<'a>(&'a self, evaluator: &'a Evaluator) -> Box<dyn Moves + 'a> {
        self.kernel.moves(self, evaluator)
    }

    pub(super) fn hole_count(&self) -> usize {
        self.landings.len()
    }

    /// Turns the hashes of one position into those of another.
    #[inline(always)]
    pub(super) fn rehash(&self, mut hashes: Hashes, from: &[u64], to: &[u64]) -> Hashes {
        for (word, (from, to)) in from.iter().zip(to).enumerate() {
            for bit in Pegs::from_bits(from ^ to).iter() {
                for (hash, change) in hashes.iter_mut().zip(&self.hashes[64 * word + bit]) {
                    *hash ^= change;
                }
            }
        }
        hashes
    }

    /// How far a position is from the goal, in holes that differ. With one peg anywhere as the
    /// goal, it is the pegs to spare.
    pub(super) fn misses(&self, pegs: &[u64]) -> u32 {
        let pegs = Bits::from_words(pegs);
        match self.goal {
            Some(goal) => (pegs ^ goal).len() as u32,
            None => {
                pegs.len().abs_diff(1) as u32 + 2 * u32::from((pegs & self.finishes).is_empty())
            }
        }
    }
}
