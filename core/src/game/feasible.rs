//! The vacancies and finishes that position classes allow (Theorems 2.1 and 2.2, Table 3).

use crate::board::class::Tally;
use crate::{Board, Hole, PositionClass};

/// Feasibility: what the position classes allow. A feasible problem may still be unsolvable.
impl Board {
    /// The class of the board when it is full.
    pub fn class(&self) -> PositionClass {
        Tally::of_board(self).class()
    }

    /// Whether starting with only `vacancy` empty, the classes allow a last peg on `finish`
    /// (Theorem 2.2). It is false if either is off the board.
    pub fn is_feasible_pair(&self, vacancy: Hole, finish: Hole) -> bool {
        self.contains(vacancy)
            && self.contains(finish)
            && self.class() ^ self.class_of(vacancy) == self.class_of(finish)
    }

    /// The single vacancies from which the classes allow a last peg somewhere (Theorem 2.1), in
    /// reading order.
    ///
    /// ```
    /// use pegsol_core::{Board, Hole};
    ///
    /// // The French board cannot be cleared from its centre.
    /// let (board, centre) = (Board::french(), Hole::new(3, 3));
    /// assert!(board.feasible_vacancies().all(|vacancy| vacancy != centre));
    /// ```
    pub fn feasible_vacancies(&self) -> impl Iterator<Item = Hole> + '_ {
        let (full, present) = (self.class(), self.hole_classes());
        let feasible = present.iter().copied().filter(|&class| present.contains(&(full ^ class)));
        self.holes_of_classes(feasible.collect())
    }

    /// Every feasible pair of a vacancy and a finish, in reading order.
    pub fn feasible_pairs(&self) -> impl Iterator<Item = (Hole, Hole)> + '_ {
        let full = self.class();
        self.feasible_vacancies().flat_map(move |vacancy| {
            self.holes_of_class(full ^ self.class_of(vacancy)).map(move |finish| (vacancy, finish))
        })
    }

    /// The first of each set of feasible pairs that are rotations or reflections of one another.
    ///
    /// ```
    /// use pegsol_core::Board;
    ///
    /// assert_eq!(Board::english().distinct_feasible_pairs().count(), 21);
    /// ```
    pub fn distinct_feasible_pairs(&self) -> impl Iterator<Item = (Hole, Hole)> + '_ {
        self.feasible_pairs().filter(|&(vacancy, finish)| {
            let mut images = self.symmetries().iter().map(|s| (s.apply(vacancy), s.apply(finish)));
            images.all(|image| (vacancy, finish) <= image)
        })
    }

    fn class_of(&self, hole: Hole) -> PositionClass {
        PositionClass::of_hole(self.lattice(), hole)
    }

    /// The classes that a single peg can be in, sorted. They repeat every three holes of a run.
    pub(crate) fn hole_classes(&self) -> Vec<PositionClass> {
        let leaders = self.runs().iter().flat_map(|run| run.holes().take(3));
        PositionClass::distinct(self.lattice(), leaders.map(|hole| self.class_of(hole)))
    }

    pub(crate) fn holes_of_class(&self, class: PositionClass) -> impl Iterator<Item = Hole> + '_ {
        self.holes_of_classes(vec![class])
    }

    /// Skips whole runs, so that finding no hole on a vast board is quick.
    fn holes_of_classes(&self, classes: Vec<PositionClass>) -> impl Iterator<Item = Hole> + '_ {
        let wanted: u16 = classes.iter().fold(0, |set, class| set | 1 << class.index());
        let is_wanted = move |hole: Hole| wanted >> self.class_of(hole).index() & 1 == 1;
        let runs = self.runs().iter().filter(move |run| run.holes().take(3).any(is_wanted));
        runs.flat_map(|run| run.holes()).filter(move |&hole| is_wanted(hole))
    }
}

/// The number of distinct feasible pairs on the triangle of this side, by the formulas of Table 3
/// (OEIS A130515). [`Board::distinct_feasible_pairs`] lists them.
///
/// ```
/// assert_eq!(pegsol_core::triangle_pair_count(5), 17);
/// ```
pub fn triangle_pair_count(side: u32) -> u128 {
    let n = u128::from(side);
    let holes = n * (n + 1) / 2;
    if n % 3 == 1 {
        (holes - 1).pow(2) / 27
    } else {
        // (4T² + 9m²) / 72, where m is n rounded up to an even number.
        (holes.pow(2) + 9 * n.div_ceil(2).pow(2)) / 18
    }
}
