//! A problem compiled for the beam. A hole's bit is its index on the board.

use pegsol_core::Pegs;

use super::filter::Filter;
use super::packing::Packing;
use super::patterns::{Change, Windows};
use super::tuning::Tuning;
use crate::problem::{Compiled, Ends, Instance};
use crate::runtime::Mix;

/// The most directions of a lattice whose jumps are read off its patterns.
pub(super) const WAYS: usize = 6;

/// Elsewhere, the most jumps from one hole that are tried.
const MAX_WAYS: usize = u32::BITS as usize;

/// A hash of each image of some pegs, under as many symmetries as a lattice has. With more, some
/// images are told apart, which only wastes width.
pub(super) type Hashes = [u64; 12];

/// One problem's tables.
pub(super) struct Tables<const N: usize> {
    pub(super) rules: Compiled<N>,
    /// By hole, a random number for its image under each of the problem's symmetries.
    pub(super) hashes: Vec<Hashes>,
    /// One start of each set of images.
    pub(super) starts: Vec<Pegs<N>>,
    pub(super) regions: Packing<N>,
    pub(super) windows: Windows,
    /// Whether a hole's ways are the lattice's directions, as are the neighbours in its pattern.
    pub(super) is_patterned: bool,
    /// By hole.
    pub(super) landings: Vec<Landings>,
    /// By hole and way, with `1 << way_bits` places for each hole.
    effects: Vec<JumpEffect<N>>,
    way_bits: u32,
    /// By hole, where the other pegs must be if one move from it is to reach the goal.
    pub(super) capturable: Vec<Pegs<N>>,
    /// `None` for one peg anywhere.
    goal: Option<Pegs<N>>,
    pub(super) finishes: Pegs<N>,
    pub(super) filter: Filter<N>,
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

impl<const N: usize> Tables<N> {
    pub(super) fn new(instance: &Instance, jumps: usize) -> Tables<N> {
        let rules = Compiled::<N>::packed(instance);
        let starts = Ends::feasible(&rules, instance).canonical(&rules).starts;
        let (kept, holes) = (rules.kept(instance), instance.hole_count());
        let board = instance.patterned_board();
        let windows = board.map_or_else(|| Windows::of_neighbours(instance), Windows::new);

        let neighbours = instance.neighbours(0);
        let way_bits = if board.is_some() { WAYS.next_power_of_two() } else { MAX_WAYS }.ilog2();
        let none = JumpEffect { flips: Pegs::EMPTY, over: 0, to: 0, change: Change::default() };
        let mut effects = vec![none; holes << way_bits];
        let mut landings = vec![Landings::default(); holes];
        for &jump in &instance.jumps {
            let (over, to, landings) = (jump.over as u16, jump.to as u16, &mut landings[jump.from]);
            let direction = board.and(neighbours[jump.from].iter().position(|&next| next == over));
            direction.into_iter().for_each(|way| landings.to[way] = to);
            let way = direction.unwrap_or(landings.ways.trailing_ones() as usize);
            if way < MAX_WAYS {
                let (flips, change) =
                    (Pegs::EMPTY.play_unchecked(jump), windows.change(jump.holes()));
                effects[jump.from << way_bits | way] = JumpEffect { flips, over, to, change };
                landings.ways |= 1 << way;
            }
        }
        let mut capturable: Vec<Pegs<N>> = vec![Pegs::EMPTY; holes];
        for colour in rules.colours() {
            let others = kept | rules.jumped_by(colour);
            colour.iter().for_each(|hole| capturable[hole] = others | Pegs::single(hole));
        }
        let hash = |hole, index| match index < rules.symmetry_count() {
            true => rules.image(index, Pegs::single(hole)).mix().mix(),
            false => 0,
        };
        Tables {
            hashes: (0..holes).map(|hole| std::array::from_fn(|index| hash(hole, index))).collect(),
            starts,
            regions: Packing::new(instance, &rules, kept),
            windows,
            is_patterned: board.is_some(),
            landings,
            effects,
            way_bits,
            capturable,
            goal: instance.goal.map(|goal| rules.encode(goal)),
            finishes: rules.encode(instance.finishes),
            filter: Filter::default(),
            goal_pegs: instance.goal_peg_count(),
            jumps,
            tuning: Tuning::of(instance),
            rules,
        }
    }

    #[inline(always)]
    pub(super) fn effect(&self, hole: u16, way: u8) -> &JumpEffect<N> {
        &self.effects[usize::from(hole) << self.way_bits | usize::from(way)]
    }

    pub(super) fn hole_count(&self) -> usize {
        self.landings.len()
    }

    /// Turns a position's hashes into those of the position that differs from it in these holes.
    #[inline(always)]
    pub(super) fn rehash(&self, mut hashes: Hashes, holes: Pegs<N>) -> Hashes {
        for hole in holes.iter() {
            for (hash, change) in hashes.iter_mut().zip(&self.hashes[hole]) {
                *hash ^= change;
            }
        }
        hashes
    }

    /// How far a position is from the goal, in holes that differ. With one peg anywhere as the
    /// goal, it is the pegs to spare.
    #[inline(always)]
    pub(super) fn misses(&self, pegs: Pegs<N>) -> u32 {
        match self.goal {
            Some(goal) => (pegs ^ goal).len() as u32,
            None => {
                pegs.len().abs_diff(1) as u32 + 2 * u32::from((pegs & self.finishes).is_empty())
            }
        }
    }
}
