//! A start and a goal on numbered holes.

use std::ops::Deref;
use std::sync::Arc;

use pegsol_core::{Board, Goal, Jump, Pegs, Position, Problem, Rules, Triple};
use pegsol_pagoda::refute;

use super::geometry::{Geometry, Holes, numbered};

/// What every engine takes. Its jumps, and those of every answer, are triples of hole numbers.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    geometry: Arc<Geometry>,
    /// `None` for any single vacancy.
    pub(crate) start: Option<Holes>,
    /// `None` for one peg anywhere.
    pub(crate) goal: Option<Holes>,
    /// With no `goal`, where the last peg may be. Only the searches for few moves take fewer than all
    /// the holes.
    pub(crate) finishes: Holes,
}

impl Instance {
    /// The board has at most [`MAX_HOLES`](super::MAX_HOLES).
    pub(crate) fn new(problem: &Problem) -> Instance {
        let geometry = Arc::new(Geometry::of_board(problem.board()));
        let start = problem.start().map(holes_of);
        let goal = problem.goal().position().map(holes_of);
        Instance { finishes: geometry.holes, geometry, start, goal }
    }

    /// From any vacancy to one peg. Also gives the index that each hole has in the rules.
    pub(crate) fn of_rules<const N: usize>(rules: &Rules<N>) -> (Instance, Vec<usize>) {
        let (geometry, indices) = Geometry::of_rules(rules);
        (
            Instance {
                finishes: geometry.holes,
                geometry: Arc::new(geometry),
                start: None,
                goal: None,
            },
            indices,
        )
    }

    pub(crate) fn with_start(&self, start: Option<Holes>) -> Instance {
        Instance { start, ..self.clone() }
    }

    pub(crate) fn with_finishes(&self, finishes: Holes) -> Instance {
        Instance { goal: None, finishes, ..self.clone() }
    }

    pub(crate) fn with_goal(&self, goal: Option<Holes>) -> Instance {
        Instance { goal, ..self.clone() }
    }

    /// The time reversal, whose solutions are this one's jumps in the opposite order.
    pub(crate) fn reversed(&self) -> Instance {
        let complement = |end: Option<Holes>| end.map(|pegs| pegs ^ self.holes);
        Instance { start: complement(self.goal), goal: complement(self.start), ..self.clone() }
    }

    /// Every position that a game may start from. They all have the same number of pegs.
    pub(crate) fn starts(&self) -> Vec<Holes> {
        let vacancies = || self.holes.iter().map(|hole| self.holes ^ Pegs::single(hole)).collect();
        self.start.map_or_else(vacancies, |start| vec![start])
    }

    /// Every position that meets the goal. They all have the same number of pegs.
    pub(crate) fn goals(&self) -> Vec<Holes> {
        self.goal
            .map_or_else(|| self.finishes.iter().map(Pegs::single).collect(), |goal| vec![goal])
    }

    pub(crate) fn is_start(&self, pegs: Holes) -> bool {
        self.start.map_or((self.holes ^ pegs).len() == 1, |start| pegs == start)
    }

    pub(crate) fn is_goal(&self, pegs: Holes) -> bool {
        self.goal.map_or(pegs.len() == 1 && pegs & self.finishes == pegs, |goal| pegs == goal)
    }

    /// The starts and goals that share a position class with some other end. No jump changes the
    /// class, so the rest are in no solution.
    pub(crate) fn feasible_ends(&self) -> [Vec<Holes>; 2] {
        let ends = [self.starts(), self.goals()];
        let classes =
            ends.each_ref().map(|ends| Vec::from_iter(ends.iter().map(|&end| self.class(end))));
        [0, 1].map(|side| {
            let each = ends[side].iter().zip(&classes[side]);
            each.filter(|(_, class)| classes[1 - side].contains(class))
                .map(|(&end, _)| end)
                .collect()
        })
    }

    pub(crate) fn start_peg_count(&self) -> usize {
        self.start.map_or(self.hole_count() - 1, Pegs::len)
    }

    pub(crate) fn goal_peg_count(&self) -> usize {
        self.goal.map_or(1, Pegs::len)
    }

    /// The jumps in every solution, or `None` if the goal has more pegs than the start.
    pub(crate) fn jump_count(&self) -> Option<usize> {
        self.start_peg_count().checked_sub(self.goal_peg_count())
    }

    /// The symmetries that keep both the start and the goal.
    pub(crate) fn symmetries(&self) -> Vec<&[usize]> {
        let mut kept: Vec<&[usize]> = self.geometry.symmetries.iter().map(Vec::as_slice).collect();
        for end in [self.start.unwrap_or_default(), self.goal.unwrap_or(self.finishes)] {
            kept.retain(|images| end.iter().all(|peg| end.contains(images[peg])));
        }
        kept
    }

    /// The fewest words, of 1, 2, 4 or 8, that have a bit for each hole.
    pub(crate) fn words(&self) -> usize {
        self.hole_count().div_ceil(64).next_power_of_two()
    }

    /// Where a solution with these jumps starts. With any vacancy, the first jump lands in it, and
    /// with no jump the start is a goal.
    pub(crate) fn start_for(&self, jumps: &[Triple]) -> Holes {
        let vacated = jumps.first().map(|first| self.holes ^ Pegs::single(first.to));
        self.start.or(vacated).or(self.goal).unwrap_or(self.holes ^ Pegs::single(0))
    }

    /// The problem, if there is a lattice and the goal has no more pegs than the start. It leaves
    /// `finishes` out, which only makes it easier.
    pub(crate) fn problem(&self) -> Option<Problem> {
        let board = self.board.as_ref()?;
        let problem = self
            .start
            .map_or_else(|| Problem::any_vacancy(board), |start| self.position(start).into());
        problem.with_goal(self.goal.map_or(Goal::OnePeg, |goal| self.position(goal).into())).ok()
    }

    /// Whether a proof that needs no search shows that there is no solution.
    pub(crate) fn is_refuted(&self) -> bool {
        self.problem().is_some_and(|problem| refute(&problem).is_some())
    }

    fn lattice_board(&self) -> &Board {
        self.board.as_ref().expect("only a problem on a lattice has its answer converted")
    }

    pub(crate) fn position(&self, pegs: Holes) -> Position {
        let mut numbers = 0..;
        Position::from_fn(self.lattice_board(), |_| {
            numbers.next().is_some_and(|at| pegs.contains(at))
        })
    }

    /// The triple of a jump on the board.
    pub(crate) fn triple(&self, jump: Jump) -> Triple {
        let number = |hole| self.lattice_board().index_of(hole).expect("the jump is on the board");
        jump.holes().map(number).into()
    }
}

impl Deref for Instance {
    type Target = Geometry;

    fn deref(&self) -> &Geometry {
        &self.geometry
    }
}

/// The numbers of a position's pegs.
pub(crate) fn holes_of(position: &Position) -> Holes {
    numbered(position.board(), position.pegs())
}

/// The moves that some jumps make up.
pub(crate) fn move_count(jumps: &[Triple]) -> usize {
    jumps.chunk_by(|jump, next| jump.to == next.from).count()
}
