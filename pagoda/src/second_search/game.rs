//! The question that is searched, on holes that are numbered in reading order.

use std::ops::RangeInclusive;

use pegsol_core::{Pegs, Triple};

/// The positions that end the search.
pub(super) enum Target<const N: usize> {
    /// These positions, which all have the same number of pegs.
    Positions(Vec<Pegs<N>>),
    /// Those with so many pegs and no legal jump.
    DeadEnds(RangeInclusive<usize>),
    /// Those with a peg in this hole.
    Hole(usize),
}

pub(super) struct Game<const N: usize> {
    pub(super) holes: Pegs<N>,
    pub(super) jumps: Vec<Triple>,
    pub(super) starts: Vec<Pegs<N>>,
    pub(super) target: Target<N>,
    /// For each symmetry, each byte of a position and each value of that byte, its image.
    images: Vec<Vec<[Pegs<N>; 256]>>,
}

impl<const N: usize> Game<N> {
    pub(super) fn new(
        holes: usize,
        jumps: Vec<Triple>,
        starts: Vec<Pegs<N>>,
        target: Target<N>,
    ) -> Game<N> {
        Game { holes: (0..holes).collect(), jumps, starts, target, images: Vec::new() }
    }

    /// Takes a map of the holes as a symmetry, if it permutes them and keeps the jumps, the starts
    /// and the target. A position and its image then need the same number of moves.
    pub(super) fn offer_symmetry(&mut self, map: &[usize]) {
        let image = |pegs: Pegs<N>| pegs.iter().map(|peg| map[peg]).collect::<Pegs<N>>();
        let keeps = |all: &[Pegs<N>]| all.iter().all(|&one| all.contains(&image(one)));
        let is_jump = |jump: &Triple| self.jumps.contains(&jump.holes().map(|at| map[at]).into());
        let is_symmetry = map.len() == self.holes.len()
            && keeps(&[self.holes])
            && self.jumps.iter().all(is_jump)
            && keeps(&self.starts)
            && match &self.target {
                Target::Positions(goals) => keeps(goals),
                Target::DeadEnds(_) => true,
                &Target::Hole(hole) => map[hole] == hole,
            };
        if is_symmetry {
            let table = |byte: &[usize]| {
                let holes = |value: usize| (0..byte.len()).filter(move |bit| value >> bit & 1 == 1);
                std::array::from_fn(|value| holes(value).map(|bit| byte[bit]).collect())
            };
            self.images.push(map.chunks(8).map(table).collect());
        }
    }

    /// The least of a position and its images.
    pub(super) fn canonical(&self, pegs: Pegs<N>) -> Pegs<N> {
        let bytes = pegs.words().map(u64::to_le_bytes);
        let images = self.images.iter().map(|tables| {
            let parts = tables.iter().zip(bytes.as_flattened());
            parts.fold(Pegs::EMPTY, |image, (table, &byte)| image | table[usize::from(byte)])
        });
        images.fold(pegs, Ord::min)
    }

    pub(super) fn is_target(&self, pegs: Pegs<N>) -> bool {
        match &self.target {
            Target::Positions(goals) => goals.contains(&pegs),
            Target::DeadEnds(counts) => {
                counts.contains(&pegs.len()) && !self.jumps.iter().any(|&jump| is_legal(pegs, jump))
            }
            &Target::Hole(hole) => pegs.contains(hole),
        }
    }

    /// No position of the target has fewer pegs than this.
    pub(super) fn fewest_pegs(&self) -> usize {
        match &self.target {
            Target::Positions(goals) => goals.first().map_or(usize::MAX, |goal| goal.len()),
            Target::DeadEnds(counts) => *counts.start(),
            Target::Hole(_) => 1,
        }
    }
}

pub(super) fn is_legal<const N: usize>(pegs: Pegs<N>, Triple { from, over, to }: Triple) -> bool {
    pegs.contains(from) & pegs.contains(over) & !pegs.contains(to)
}
