//! The check that every answer passes on its way out of the crate, in release builds too.
//!
//! The engines deal in triples of hole numbers, and only this module makes a [`Solution`] of them.
//! It replays by the board's list of jumps, with none of the engines' tables or symmetries.

use pegsol_core::{Aim, Jump, Pegs, Solution, Triple};
use pegsol_pagoda::{CheckError, Proof};

use crate::problem::{Holes, Instance, Played, move_count};
use crate::{Limit, Outcome, SearchError};

/// How an answer has failed its check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bug(pub(crate) &'static str);

impl From<Bug> for SearchError {
    fn from(Bug(fault): Bug) -> SearchError {
        SearchError::Bug(fault.into())
    }
}

impl Bug {
    /// For the functions whose only errors are limits. A second `From` for `Limit` would make the
    /// error types of some callers' closures ambiguous.
    pub(crate) fn limit(self) -> Limit {
        Limit::Bug
    }
}

fn require(is_true: bool, fault: &'static str) -> Result<(), Bug> {
    if is_true { Ok(()) } else { Err(Bug(fault)) }
}

fn is_open(pegs: Holes, jump: Triple) -> bool {
    jump.holes().map(|hole| pegs.contains(hole)) == [true, true, false]
}

/// The position after some jumps, from a start of the instance.
fn replay(instance: &Instance, start: Holes, jumps: &[Triple]) -> Result<Holes, Bug> {
    require(instance.is_start(start), "a game begins from another position than the start")?;
    jumps.iter().try_fold(start, |pegs, &jump| {
        require(instance.allows(jump) && is_open(pegs, jump), "a game has an illegal jump")?;
        Ok(Pegs::play_unchecked(pegs, jump))
    })
}

/// Checks that some jumps lead from the start to the goal, in no fewer moves than are proven to be
/// needed, and no more than were allowed.
pub(crate) fn solves(
    instance: &Instance,
    jumps: &[Triple],
    lower_bound: usize,
    max_moves: usize,
) -> Result<(), Bug> {
    let end = replay(instance, instance.start_for(jumps), jumps)?;
    require(instance.is_goal(end), "a solution misses the goal")?;
    require(move_count(jumps) >= lower_bound, "a lower bound is above a known solution")?;
    require(move_count(jumps) <= max_moves, "a solution has more moves than were allowed")
}

/// The solution on the instance's lattice, if it passes [`solves`].
pub(crate) fn solution(
    instance: &Instance,
    jumps: &[Triple],
    lower_bound: usize,
    max_moves: usize,
) -> Result<Solution, Bug> {
    solves(instance, jumps, lower_bound, max_moves)?;
    on_lattice(instance, jumps)
}

/// Checks that a game leads from the start to its end, and that the end meets the aim.
pub(crate) fn meets(instance: &Instance, aim: Aim, game: &Played) -> Result<(), Bug> {
    let Played { jumps, end, .. } = game;
    let start = if jumps.is_empty() { *end } else { instance.start_for(jumps) };
    require(replay(instance, start, jumps)? == *end, "a game ends elsewhere than it says")?;
    let is_over = !instance.jumps.iter().any(|&jump| is_open(*end, jump));
    let is_met = match aim {
        Aim::Reach(hole) => instance.position(*end).has_peg(hole),
        Aim::Leave(pegs) => is_over && end.len() == pegs,
        _ => is_over,
    };
    require(is_met, "a game misses its aim")
}

/// The game's jumps on the instance's lattice, if it passes [`meets`].
pub(crate) fn game(instance: &Instance, aim: Aim, game: &Played) -> Result<Solution, Bug> {
    meets(instance, aim, game)?;
    on_lattice(instance, &game.jumps)
}

/// The outcome "impossible", if the proof's steps are true or it is the result of a search.
pub(crate) fn impossible<S>(proof: Proof) -> Result<Outcome<S>, Bug> {
    let checked = match proof.aim() {
        Some(aim) => proof.check_for(proof.problem(), aim),
        None => proof.check(proof.problem()),
    };
    require(matches!(checked, Ok(()) | Err(CheckError::RestsOnSearch)), "a proof is flawed")?;
    Ok(Outcome::Impossible(proof))
}

fn on_lattice(instance: &Instance, jumps: &[Triple]) -> Result<Solution, Bug> {
    let hole = |number: usize| instance.board.as_ref()?.hole_at(number);
    let jumps = jumps.iter().map(|jump| Jump::new(hole(jump.from)?, hole(jump.to)?).ok());
    jumps.collect::<Option<Solution>>().ok_or(Bug("a jump is not on the lattice"))
}

#[cfg(test)]
mod tests {
    use pegsol_core::{Board, Problem};

    use super::*;

    fn t4() -> (Instance, Vec<Triple>) {
        let board = Board::triangle(4).unwrap();
        let problem = Problem::vacate(&board, board.hole("a2").unwrap()).unwrap();
        let instance = Instance::new(&problem);
        let five: Solution = "a4-a2, a1-a3, c4-a4-a2, c3-a3-a1-c3, d4-b2".parse().unwrap();
        let jumps = five.into_iter().map(|jump| instance.triple(jump)).collect();
        (instance, jumps)
    }

    #[test]
    fn each_fault_of_a_solution_is_named() {
        let (instance, jumps) = t4();
        let fault = |instance: &Instance, jumps: &[Triple], least, most| {
            solution(instance, jumps, least, most).unwrap_err().0
        };
        assert_eq!(solution(&instance, &jumps, 5, 5).unwrap().move_count(), 5);
        assert!(fault(&instance, &jumps, 6, 9).contains("lower bound"));
        assert!(fault(&instance, &jumps, 0, 4).contains("more moves"));
        assert!(fault(&instance, &jumps[..7], 0, 9).contains("misses the goal"));
        assert!(fault(&instance, &jumps[1..], 0, 9).contains("illegal"));
        assert!(fault(&instance, &[[0, 9, 1].into()], 0, 9).contains("illegal"));
        assert!(fault(&instance.with_goal(Some(Pegs::single(0))), &jumps, 0, 9).contains("goal"));
        assert!(fault(&instance.with_finishes(Pegs::single(0)), &jumps, 0, 9).contains("goal"));
        let unplayed = instance.with_start(None).with_goal(Some(Pegs::single(0)));
        assert!(fault(&unplayed, &[], 0, 9).contains("start"));
    }

    #[test]
    fn each_fault_of_a_game_for_an_aim_is_named() {
        let (instance, jumps) = t4();
        let [whole, part] = [8, 3].map(|len| Played::after(&instance, jumps[..len].to_vec()));
        let fault = |aim, played: &Played| game(&instance, aim, played).unwrap_err().0;
        assert_eq!(meets(&instance, Aim::Leave(1), &whole), Ok(()));
        assert!(fault(Aim::Leave(2), &whole).contains("aim"));
        assert!(fault(Aim::Reach("a1".parse().unwrap()), &whole).contains("aim"));
        assert!(fault(Aim::MostStranded, &part).contains("aim"));
        assert!(fault(Aim::FewestLeft, &Played { end: whole.end, ..part }).contains("elsewhere"));
    }
}
