//! Position classes: the parities that no jump changes (§2.1).

use std::fmt;
use std::ops::BitXor;

use crate::lists::join;
use crate::{Board, Hole, Lattice};

/// What stays the same throughout a game: one of 4 classes on the triangular lattice, or of 16 on
/// the square. The diagonal lattice has a single class, `ALL`, which rules nothing out.
///
/// Label each hole `(x + y) mod 3`. A jump changes one hole of each label, so it flips the parity
/// of all three counts of pegs. The class is `EMPTY` if the parities agree, and `PEG0`, `PEG1` or
/// `PEG2` if that label's is the odd one out. The square lattice has a second labelling,
/// `(x − y) mod 3`, and a class is one of each: `PEG0/EMPTY`.
///
/// `a ^ b` is the class of two positions laid over each other, with doubled pegs removed.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PositionClass {
    lattice: Lattice,
    /// For each labelling, 0 for `EMPTY` and otherwise 1 + the label. With this numbering, adding
    /// a peg is exclusive or.
    parts: [u8; 2],
}

impl PositionClass {
    /// The class of a board with no pegs.
    pub const fn empty(lattice: Lattice) -> PositionClass {
        PositionClass { lattice, parts: [0; 2] }
    }

    /// The class of a single peg in `hole`.
    #[inline]
    pub fn of_hole(lattice: Lattice, hole: Hole) -> PositionClass {
        let labels = labels(hole);
        let part = |at: usize| if at < lattice.labellings() { labels[at] as u8 + 1 } else { 0 };
        PositionClass { lattice, parts: [part(0), part(1)] }
    }

    /// Every class of the lattice, in order of [`index`](PositionClass::index).
    pub fn all(lattice: Lattice) -> impl Iterator<Item = PositionClass> + Clone {
        (0..1_u8 << (2 * lattice.labellings()))
            .map(move |index| PositionClass { lattice, parts: [index % 4, index / 4] })
    }

    /// A number below 4 on the triangular lattice and below 16 on the square. It is 0 for the
    /// empty class and on the diagonal lattice, and `a ^ b` has the exclusive or of the two.
    #[inline]
    pub const fn index(self) -> usize {
        (self.parts[0] + 4 * self.parts[1]) as usize
    }

    /// The lattice that this is a class of.
    pub const fn lattice(self) -> Lattice {
        self.lattice
    }
}

impl BitXor for PositionClass {
    type Output = PositionClass;

    /// If the lattices differ, the result is on the left one, from the labellings that they share.
    #[inline]
    fn bitxor(mut self, other: PositionClass) -> PositionClass {
        for labelling in 0..self.lattice.labellings() {
            self.parts[labelling] ^= other.parts[labelling];
        }
        self
    }
}

impl fmt::Display for PositionClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.lattice.labellings() == 0 {
            return f.pad("ALL");
        }
        let parts = self.parts[..self.lattice.labellings()].iter();
        f.pad(&join(parts.map(|&part| ["EMPTY", "PEG0", "PEG1", "PEG2"][usize::from(part)]), "/"))
    }
}

debug_as_display!(PositionClass);

/// `x + y` and `x − y`, mod 3.
#[inline]
fn labels(hole: Hole) -> [usize; 2] {
    let (x, y) = (i64::from(hole.x()), i64::from(hole.y()));
    [x + y, x - y].map(|sum| sum.rem_euclid(3) as usize)
}

/// How many pegs are on each label, for each labelling of a lattice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tally {
    lattice: Lattice,
    counts: [[usize; 3]; 2],
}

impl Tally {
    pub(crate) fn of_holes(lattice: Lattice, holes: impl Iterator<Item = Hole>) -> Tally {
        let mut tally = Tally { lattice, counts: [[0; 3]; 2] };
        holes.for_each(|hole| tally.update(hole, |count| count + 1));
        tally
    }

    /// The tally of the full board. Along a run, the labels repeat every three holes.
    pub(crate) fn of_board(board: &Board) -> Tally {
        let mut tally = Tally::of_holes(board.lattice(), std::iter::empty());
        for run in board.runs() {
            for (skipped, hole) in run.holes().take(3).enumerate() {
                tally.update(hole, |count| count + (run.len() - skipped).div_ceil(3));
            }
        }
        tally
    }

    /// The tally after taking away pegs that it counts.
    pub(crate) fn without(mut self, holes: impl Iterator<Item = Hole>) -> Tally {
        holes.for_each(|hole| self.update(hole, |count| count - 1));
        self
    }

    fn update(&mut self, hole: Hole, change: impl Fn(usize) -> usize) {
        for (counts, label) in self.counts.iter_mut().zip(labels(hole)) {
            counts[label] = change(counts[label]);
        }
    }

    /// The three counts of each of the lattice's labellings.
    pub(crate) fn counts(&self) -> &[[usize; 3]] {
        &self.counts[..self.lattice.labellings()]
    }

    pub(crate) fn class(&self) -> PositionClass {
        PositionClass::of_counts(self.lattice, self.counts())
    }
}

impl PositionClass {
    /// Each of some classes of a lattice once, sorted.
    pub(crate) fn distinct(
        lattice: Lattice,
        classes: impl Iterator<Item = PositionClass>,
    ) -> Vec<PositionClass> {
        PositionClass::in_set(lattice, classes.fold(0, |set, class| set | 1 << class.index()))
    }

    /// The classes whose indices are the bits of `set`, sorted.
    fn in_set(lattice: Lattice, set: u16) -> Vec<PositionClass> {
        let mut classes: Vec<PositionClass> = Vec::new();
        for rank in 0..16 {
            let class = PositionClass { lattice, parts: [rank / 4, rank % 4] };
            if set >> class.index() & 1 == 1 {
                classes.push(class);
            }
        }
        classes
    }

    /// The class of a position with these counts of pegs on each label of each labelling.
    pub(crate) fn of_counts(lattice: Lattice, counts: &[[usize; 3]]) -> PositionClass {
        let mut class = PositionClass::empty(lattice);
        for (part, [zero, one, two]) in class.parts.iter_mut().zip(counts) {
            *part = ((zero % 2) ^ (one % 2 * 2) ^ (two % 2 * 3)) as u8;
        }
        class
    }
}
