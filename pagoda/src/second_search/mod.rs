//! A small search that confirms what a large one has said cannot be done.
//!
//! Its argument is in three files, to be read in this order: `game`, `bounds` and `search`. Around
//! them, this file numbers the holes, `layers` stores positions within the `limits`, `groups` proposes
//! regions, and `trace` gives the game if there is one after all.

mod bounds;
mod game;
mod groups;
mod layers;
mod limits;
mod search;
#[cfg(test)]
mod tests;
mod trace;

use std::ops::RangeInclusive;

use pegsol_core::{Hole, Jump, Pegs, Position, Problem, Solution, Triple};

pub use self::limits::{Effort, Stopped};

use self::bounds::Bounds;
use self::game::{Game, Target};
use self::layers::{End, Layers};
use self::limits::Limits;

/// A plain, complete search, for confirming a lower bound or an "impossible" that rests on a search.
///
/// It shares no code with `pegsol-search`, and is written to be read. It goes forwards only, a whole
/// move at a time, and verifies each region and symmetry before it uses it. `pegsol::Checker` runs it
/// within `Limits`.
///
/// ```
/// use pegsol_pagoda::SecondSearch;
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
///
/// let problem = Problem::any_vacancy(&Board::triangle(6)?);
/// assert_eq!(SecondSearch::new(&problem).within(8).run()?, None);
/// let solution = SecondSearch::new(&problem).within(9).run()?.ok_or("no solution")?;
/// assert_eq!(problem.verify(&solution)?.move_count(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SecondSearch {
    problem: Problem,
    wanted: Wanted,
    max_moves: usize,
    memory: u64,
    threads: usize,
}

#[derive(Clone, Debug)]
enum Wanted {
    Goal,
    Finishes(Vec<Hole>),
    DeadEnds(RangeInclusive<usize>),
    Hole(Hole),
}

impl SecondSearch {
    /// The most holes that a board may have: 512.
    pub const MAX_HOLES: usize = Pegs::<8>::CAPACITY;

    /// A search for any solution, on one thread and within 4 GiB.
    pub fn new(problem: &Problem) -> SecondSearch {
        SecondSearch {
            problem: problem.clone(),
            wanted: Wanted::Goal,
            max_moves: usize::MAX,
            memory: 4 << 30,
            threads: 1,
        }
    }

    /// Takes only games of at most so many moves.
    pub fn within(self, max_moves: usize) -> SecondSearch {
        SecondSearch { max_moves, ..self }
    }

    /// In place of the goal, looks for one peg in any of these holes. No game ends off the board.
    pub fn finishing_at(self, holes: impl IntoIterator<Item = Hole>) -> SecondSearch {
        SecondSearch { wanted: Wanted::Finishes(holes.into_iter().collect()), ..self }
    }

    /// In place of the goal, looks for a game that runs out of jumps with so many pegs.
    pub fn leaving(self, pegs: RangeInclusive<usize>) -> SecondSearch {
        SecondSearch { wanted: Wanted::DeadEnds(pegs), ..self }
    }

    /// In place of the goal, looks for a game that brings any peg to this hole.
    pub fn reaching(self, hole: Hole) -> SecondSearch {
        SecondSearch { wanted: Wanted::Hole(hole), ..self }
    }

    /// Keeps the positions that it stores within this many bytes.
    pub fn memory_limit(self, bytes: u64) -> SecondSearch {
        SecondSearch { memory: bytes, ..self }
    }

    /// Uses up to this many threads. On more than one, which game it finds may vary.
    pub fn threads(self, threads: usize) -> SecondSearch {
        SecondSearch { threads, ..self }
    }

    /// A game of the kind that was asked for, or `None` if there is none.
    ///
    /// # Errors
    ///
    /// If the board is too large, or memory runs out. Tracing a game takes a second run, which keeps
    /// every position and so needs several times the memory of the first.
    pub fn run(&self) -> Result<Option<Solution>, Stopped> {
        self.run_while(|_| true)
    }

    /// As [`run`](SecondSearch::run), but asks `goes_on` after every few thousand positions.
    ///
    /// # Errors
    ///
    /// As for [`run`](SecondSearch::run), or if `goes_on` gives `false`.
    pub fn run_while(
        &self,
        goes_on: impl Fn(&Effort) -> bool + Sync,
    ) -> Result<Option<Solution>, Stopped> {
        self.run_within(Limits { memory: self.memory, threads: self.threads, goes_on: &goes_on })
    }

    fn run_within(&self, limits: Limits) -> Result<Option<Solution>, Stopped> {
        let board = self.problem.board();
        let jumps = match board.hole_count() {
            ..=64 => self.find::<1>(limits)?,
            65..=128 => self.find::<2>(limits)?,
            129..=SecondSearch::MAX_HOLES => self.find::<8>(limits)?,
            _ => return Err(Stopped::Holes),
        };
        let jump = |at: Triple| Jump::new(board.hole_at(at.from)?, board.hole_at(at.to)?).ok();
        Ok(jumps.map(|jumps| jumps.into_iter().filter_map(jump).collect()))
    }

    fn find<const N: usize>(&self, limits: Limits) -> Result<Option<Vec<Triple>>, Stopped> {
        let game = self.game::<N>();
        let mut bounds = Bounds::new(&game);
        for group in groups::groups(&self.problem, bounds.emptied) {
            bounds.offer_regions(&group);
        }
        // No game has more moves than the board has holes.
        let max_moves = self.max_moves.min(SecondSearch::MAX_HOLES) as u16;
        let (mut effort, mut keeps_all) = (Effort::default(), false);
        loop {
            let layers = Layers::new(limits, keeps_all, effort);
            match search::search((&game, &bounds), max_moves, &layers) {
                Ok(()) => return Ok(None),
                Err(End::Stopped(cause)) => return Err(cause),
                Err(End::Found(end)) if keeps_all => {
                    return Ok(Some(trace::trace(&game, &layers, end)));
                }
                Err(End::Found(_)) => keeps_all = true,
            }
            effort = layers.effort();
        }
    }

    fn game<const N: usize>(&self) -> Game<N> {
        let board = self.problem.board();
        let number = |hole: Hole| board.index_of(hole).expect("the hole is on the board");
        let jumps = board.jumps().map(|jump| jump.holes().map(number).into()).collect();
        let pegs = |position: &Position| position.pegs().map(number).collect::<Pegs<N>>();
        let goals = self.goals();
        let target = match &self.wanted {
            Wanted::DeadEnds(counts) => Target::DeadEnds(counts.clone()),
            &Wanted::Hole(hole) if board.contains(hole) => Target::Hole(number(hole)),
            _ => Target::Positions(goals.iter().map(pegs).collect()),
        };
        let mut starts = self.starts();
        if let Target::Positions(_) = target {
            // No jump changes the position class.
            let classes: Vec<_> = goals.iter().map(Position::class).collect();
            starts.retain(|start| classes.contains(&start.class()));
        }
        let starts = starts.iter().map(pegs).collect();
        let mut game = Game::new(board.hole_count(), jumps, starts, target);
        for symmetry in board.symmetries().iter().skip(1) {
            let images = board.holes().filter_map(|hole| board.index_of(symmetry.apply(hole)));
            game.offer_symmetry(&Vec::from_iter(images));
        }
        game
    }

    fn starts(&self) -> Vec<Position> {
        let board = self.problem.board();
        let vacate = |hole: Hole| Position::with_vacancies(board, [hole]).ok();
        match self.problem.start() {
            Some(start) => vec![start.clone()],
            None => board.holes().filter_map(vacate).collect(),
        }
    }

    fn goals(&self) -> Vec<Position> {
        let board = self.problem.board();
        let alone = |hole: Hole| Position::with_pegs(board, [hole]).ok();
        match (&self.wanted, self.problem.goal().position()) {
            (Wanted::Goal, Some(goal)) => vec![goal.clone()],
            (Wanted::Goal, None) => board.holes().filter_map(alone).collect(),
            (Wanted::Finishes(holes), _) => holes.iter().copied().filter_map(alone).collect(),
            _ => Vec::new(),
        }
    }
}
