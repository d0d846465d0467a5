//! The beam's tables that are compiled for each width.

use pegsol_core::Pegs;

use super::evaluation::Evaluator;
use super::movegen::{MoveGenerator, Moves};
use super::packing::{Packing, resized_all};
use super::tables::{JumpEffect, Tables};
use crate::problem::{positions, resized};

/// The tables whose rows are sets of holes.
pub(super) struct Masks<const N: usize> {
    pub(super) regions: Packing<N>,
    /// By hole and way, with `1 << way_bits` places for each hole.
    pub(super) effects: Vec<JumpEffect<N>>,
    pub(super) way_bits: u32,
    /// By hole, where the other pegs must be if one move from it is to reach the goal.
    pub(super) capturable: Vec<Pegs<N>>,
    pub(super) holes: Pegs<N>,
}

/// [`Masks`] of any width.
pub(super) trait Kernel: Send + Sync {
    fn moves<'a>(&'a self, tables: &'a Tables, evaluator: &'a Evaluator) -> Box<dyn Moves + 'a>;

    /// The moves that a position's full regions call for.
    fn regions_needed(&self, pegs: &[u64]) -> u32;
}

impl Masks<8> {
    pub(super) fn resized<const N: usize>(&self) -> Masks<N> {
        let effect = |&JumpEffect { flips, over, to, change }: &JumpEffect<8>| JumpEffect {
            flips: resized(flips),
            over,
            to,
            change,
        };
        Masks {
            regions: self.regions.resized(),
            effects: self.effects.iter().map(effect).collect(),
            way_bits: self.way_bits,
            capturable: resized_all(&self.capturable),
            holes: resized(self.holes),
        }
    }
}

impl<const N: usize> Masks<N> {
    #[inline(always)]
    pub(super) fn effect(&self, hole: u16, way: u8) -> &JumpEffect<N> {
        &self.effects[usize::from(hole) << self.way_bits | usize::from(way)]
    }
}

impl<const N: usize> Kernel for Masks<N> {
    fn moves<'a>(&'a self, tables: &'a Tables, evaluator: &'a Evaluator) -> Box<dyn Moves + 'a> {
        Box::new(MoveGenerator::new(tables, self, evaluator))
    }

    fn regions_needed(&self, pegs: &[u64]) -> u32 {
        self.regions.pack(self.regions.full(self.holes ^ position(pegs)))
    }
}

#[inline(always)]
pub(super) fn position<const N: usize>(words: &[u64]) -> Pegs<N> {
    Pegs::from_words(positions(words)[0])
}
