//! A board as numbered holes, with no more of a lattice than some engines can use.

use std::sync::OnceLock;

use pegsol_core::{Board, Hole, Lattice, Pegs, PositionClass, Rules, Triple};
use pegsol_pagoda::{merson_regions, merson_sets};

/// A set of holes by their numbers, which on a lattice are in reading order.
pub(crate) type Holes = Pegs<8>;

/// The most holes that a search takes.
pub(crate) const MAX_HOLES: usize = Holes::CAPACITY;

/// The numbers of a hole's neighbours. A place with no neighbour has the number of holes.
pub(crate) type Neighbours = [u16; 8];

#[derive(Debug)]
pub(crate) struct Geometry {
    pub(crate) board: Option<Board>,
    pub(crate) holes: Holes,
    pub(crate) jumps: Vec<Triple>,
    /// The same jumps in order, once they are asked for.
    sorted: OnceLock<Vec<Triple>>,
    /// A group, each member as the image of each hole.
    pub(super) symmetries: Vec<Vec<usize>>,
    /// By hole, the class of a peg there.
    classes: Vec<Holes>,
}

impl Geometry {
    /// The board has at most [`MAX_HOLES`].
    pub(super) fn of_board(board: &Board) -> Geometry {
        let number = |hole: Hole| board.index_of(hole).expect("the hole is on the board");
        let class = |hole: Hole| PositionClass::of_hole(board.lattice(), hole).index() as u64;
        let images = board
            .symmetries()
            .iter()
            .map(|turn| board.holes().map(|hole| number(turn.apply(hole))).collect());
        Geometry {
            board: Some(board.clone()),
            holes: (0..board.hole_count()).collect(),
            jumps: board.jumps().map(|jump| jump.holes().map(number).into()).collect(),
            sorted: OnceLock::new(),
            symmetries: images.collect(),
            classes: board
                .holes()
                .map(|hole| Pegs::from_words([class(hole), 0, 0, 0, 0, 0, 0, 0]))
                .collect(),
        }
    }

    /// Also gives the index that each hole has in the rules.
    pub(super) fn of_rules<const N: usize>(rules: &Rules<N>) -> (Geometry, Vec<usize>) {
        let indices: Vec<usize> = match rules.board() {
            Some(board) => board.holes().filter_map(|hole| rules.index(hole)).collect(),
            None => rules.holes().iter().collect(),
        };
        let mut numbers: Vec<usize> = vec![0; Pegs::<N>::CAPACITY];
        indices.iter().enumerate().for_each(|(number, &index)| numbers[index] = number);
        let images = |symmetry: usize| {
            let images =
                indices.iter().flat_map(|&at| rules.image(symmetry, Pegs::single(at)).iter());
            images.map(|image| numbers[image]).collect()
        };
        let geometry = Geometry {
            board: rules.board().cloned(),
            holes: (0..indices.len()).collect(),
            jumps: rules
                .triples()
                .iter()
                .map(|jump| jump.holes().map(|at| numbers[at]).into())
                .collect(),
            sorted: OnceLock::new(),
            symmetries: (0..rules.symmetry_count()).map(images).collect(),
            classes: indices
                .iter()
                .map(|&at| rules.class(Pegs::single(at)).iter().collect())
                .collect(),
        };
        (geometry, indices)
    }

    pub(crate) fn hole_count(&self) -> usize {
        self.classes.len()
    }

    /// Whether a jump fits on the board.
    pub(crate) fn allows(&self, jump: Triple) -> bool {
        let sorted = self.sorted.get_or_init(|| {
            let mut sorted = self.jumps.clone();
            sorted.sort_unstable();
            sorted
        });
        sorted.binary_search(&jump).is_ok()
    }

    /// A value that no jump changes.
    pub(crate) fn class(&self, pegs: Holes) -> Holes {
        pegs.iter().fold(Pegs::EMPTY, |class, peg| class ^ self.classes[peg])
    }

    /// The Merson regions, the smallest first.
    pub(crate) fn merson_regions(&self) -> Vec<Holes> {
        let mut regions: Vec<Holes> = match &self.board {
            Some(board) => merson_regions(board)
                .map(|region| numbered(board, region.holes().iter().copied()))
                .collect(),
            None => merson_sets(
                &Rules::from_triples(self.hole_count(), self.jumps.iter().copied())
                    .expect("the jumps came from rules"),
            ),
        };
        regions.sort_by_key(|region| region.len());
        regions
    }

    /// The board, if it is on one of the two lattices that the beams have patterns for.
    pub(crate) fn patterned_board(&self) -> Option<&Board> {
        self.board
            .as_ref()
            .filter(|board| matches!(board.lattice(), Lattice::Square | Lattice::Triangular))
    }

    /// By hole, the holes that a beam's score counts as beside it. Each is beside the other.
    ///
    /// On a lattice they are by direction, with diagonal jumps ignored. Otherwise they are the first
    /// `most` that are next to it in a jump. No answer's truth rests on them.
    pub(crate) fn neighbours(&self, most: usize) -> Vec<Neighbours> {
        let none = self.hole_count() as u16;
        let mut all: Vec<Neighbours> = vec![[none; 8]; self.hole_count()];
        if let Some(board) = &self.board {
            let lattice = self.patterned_board().map_or(Lattice::Square, Board::lattice);
            for (hole, beside) in board.holes().zip(&mut all) {
                for (next, &way) in beside.iter_mut().zip(lattice.directions()) {
                    *next = board.index_of(hole.step(way)).map_or(none, |at| at as u16);
                }
            }
            return all;
        }
        for [one, other] in
            self.jumps.iter().flat_map(|jump| [[jump.from, jump.over], [jump.over, jump.to]])
        {
            let free = |hole: usize| all[hole][..most].iter().position(|&next| next == none);
            if let (Some(here), Some(there)) = (free(one), free(other))
                && !all[one].contains(&(other as u16))
            {
                all[one][here] = other as u16;
                all[other][there] = one as u16;
            }
        }
        all
    }
}

/// The numbers of some holes of a board.
pub(crate) fn numbered(board: &Board, holes: impl Iterator<Item = Hole>) -> Holes {
    holes.filter_map(|hole| board.index_of(hole)).collect()
}
