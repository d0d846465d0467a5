//! Claims that there is no game of some kind, which only a search can confirm.

use std::ops::RangeInclusive;

use pegsol_core::{Aim, Goal, Hole, Problem, Solution};
use pegsol_pagoda::{CheckError, Proof, SecondSearch, refute_thoroughly, refute_within};

use super::claim::{Claim, Verdict};

/// The games that a claim says there are none of.
#[derive(Clone, PartialEq)]
pub(super) enum Denial {
    /// Solutions of at most so many moves.
    Solutions(Problem, usize),
    /// Games that run out of jumps with so many pegs.
    DeadEnds(Problem, RangeInclusive<usize>),
    /// Games that bring a peg to a hole.
    Arrivals(Problem, Hole),
}

impl Denial {
    /// What is left of a claim for a search, or else its verdict.
    pub(super) fn of(claim: &Claim) -> Result<Denial, Verdict> {
        Ok(match claim {
            Claim::Solves(problem, answer) => return Err(judge(problem.verify(answer.jumps()))),
            Claim::Meets(problem, aim, answer) => {
                return Err(judge(problem.verify_for(*aim, answer.jumps())));
            }
            Claim::NeedsMoves(_, 0) | Claim::LeavesAtLeast(_, 0) => return Err(Verdict::Confirmed),
            Claim::NeedsMoves(problem, moves) => Denial::Solutions(problem.clone(), moves - 1),
            Claim::LeavesAtLeast(problem, pegs) => Denial::dead_ends(problem, 0..=pegs - 1),
            Claim::LeavesAtMost(problem, pegs) => {
                Denial::dead_ends(problem, pegs.saturating_add(1)..=usize::MAX)
            }
            Claim::Impossible(proof) => match (check_steps(proof), proof.aim()) {
                (Err(CheckError::RestsOnSearch), None) => {
                    let max_moves = proof.max_moves().unwrap_or(usize::MAX);
                    Denial::Solutions(proof.problem().clone(), max_moves)
                }
                (Err(CheckError::RestsOnSearch), Some(Aim::Leave(pegs))) => {
                    Denial::dead_ends(proof.problem(), pegs..=pegs)
                }
                (Err(CheckError::RestsOnSearch), Some(Aim::Reach(hole))) => {
                    Denial::Arrivals(proof.problem().clone(), hole)
                }
                (checked, _) => return Err(judge(checked)),
            },
        })
    }

    pub(super) fn problem(&self) -> &Problem {
        let (Denial::Solutions(problem, _)
        | Denial::DeadEnds(problem, _)
        | Denial::Arrivals(problem, _)) = self;
        problem
    }

    /// A jump leaves the peg that made it. So if there are pegs, the dead ends of at most one are the
    /// solutions of the plain problem, for which there are bounds and proofs.
    fn dead_ends(problem: &Problem, pegs: RangeInclusive<usize>) -> Denial {
        match problem.clone().with_goal(Goal::OnePeg) {
            Ok(plain) if *pegs.end() == 1 && problem.start_peg_count() > 0 => {
                Denial::Solutions(plain, usize::MAX)
            }
            _ => Denial::DeadEnds(problem.clone(), pegs),
        }
    }

    /// Whether it is true for a reason that takes no search. A proof counts once it has been checked.
    pub(super) fn has_proof(&self) -> bool {
        match self {
            Denial::Solutions(problem, max_moves) => {
                let is_unlimited = *max_moves == usize::MAX;
                let proof = match is_unlimited {
                    true => refute_thoroughly(problem),
                    false => refute_within(problem, *max_moves),
                };
                proof.is_some_and(|proof| {
                    proof.max_moves().is_none_or(|moves| moves >= *max_moves)
                        && proof.check(problem).is_ok()
                })
            }
            Denial::DeadEnds(problem, pegs) => *pegs.end() == 0 && problem.start_peg_count() > 0,
            Denial::Arrivals(..) => false,
        }
    }

    pub(super) fn search(&self) -> SecondSearch {
        match self {
            Denial::Solutions(problem, moves) => SecondSearch::new(problem).within(*moves),
            Denial::DeadEnds(problem, pegs) => SecondSearch::new(problem).leaving(pegs.clone()),
            Denial::Arrivals(problem, hole) => SecondSearch::new(problem).reaching(*hole),
        }
    }

    /// The finish and its images, if it denies solutions to one. A search for more finishes only
    /// denies more, and with the images it can use the start's symmetries.
    pub(super) fn finishes(&self) -> Option<Vec<Hole>> {
        let Denial::Solutions(problem, _) = self else { return None };
        let (finish, open) = (problem.finish()?, problem.clone().with_goal(Goal::OnePeg).ok()?);
        Some(open.symmetries().iter().map(|symmetry| symmetry.apply(finish)).collect())
    }

    /// Whether the two differ at most in their finishes, so that one search serves both.
    pub(super) fn shares_search(&self, other: &Denial) -> bool {
        let (Denial::Solutions(one, moves), Denial::Solutions(two, same)) = (self, other) else {
            return false;
        };
        (one.board(), one.start(), moves) == (two.board(), two.start(), same)
            && one.finish().and(two.finish()).is_some()
    }

    /// Whether a game is one of those denied, by replaying it.
    pub(super) fn is_refuted_by(&self, game: &Solution) -> bool {
        match self {
            Denial::Solutions(problem, max_moves) => {
                problem.verify(game).is_ok_and(|replay| replay.move_count() <= *max_moves)
            }
            Denial::DeadEnds(problem, pegs) => problem
                .verify_for(Aim::MostStranded, game)
                .is_ok_and(|replay| pegs.contains(&replay.position().peg_count())),
            Denial::Arrivals(problem, hole) => problem.verify_for(Aim::Reach(*hole), game).is_ok(),
        }
    }
}

fn check_steps(proof: &Proof) -> Result<(), CheckError> {
    match proof.aim() {
        Some(aim) => proof.check_for(proof.problem(), aim),
        None => proof.check(proof.problem()),
    }
}

fn judge<T>(checked: Result<T, impl ToString>) -> Verdict {
    checked.map_or_else(|fault| Verdict::Flawed(fault.to_string()), |_| Verdict::Confirmed)
}
