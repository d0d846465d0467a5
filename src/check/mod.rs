//! Checking answers, with no trust in the engines that gave them.
//!
//! A `claim` is one statement of an answer. A `denial` is what is left of it for a second search.

mod claim;
mod denial;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pegsol_core::{Aim, Problem, Solution};
use pegsol_pagoda::{Effort, SecondSearch, Stopped};
use pegsol_search::{self as search, Meter};

pub use self::claim::{Claim, Verdict};

use self::denial::Denial;
use crate::{Limit, Limits, limit_setters};

/// The positions that the fast engines may visit to look for a counterexample, before a second search
/// that could not finish is called undecided.
const LAST_TRY: u64 = 1 << 26;

/// The same before the second search begins. A claim that is far from the truth is refuted at once.
const FIRST_TRY: u64 = 1 << 18;

/// Confirms or refutes a claim, within the default [`Limits`]. See [`Checker`] for how.
///
/// ```
/// use pegsol::{Board, Claim, Problem, Verdict};
///
/// let problem = Problem::any_vacancy(&Board::triangle(7)?);
/// assert_eq!(pegsol::check(&Claim::NeedsMoves(problem.clone(), 12)), Verdict::Confirmed);
/// let Verdict::Counterexample(game) = pegsol::check(&Claim::NeedsMoves(problem, 13)) else {
///     panic!("T7 has a solution in 12 moves");
/// };
/// assert_eq!(game.move_count(), 12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(claim: &Claim) -> Verdict {
    Checker::new().run(std::slice::from_ref(claim)).remove(0)
}

/// Checks claims, with limits on the searches that this takes.
///
/// A solution is replayed, and a proof is checked step by step. Any other claim is confirmed only by
/// such a proof or by a [`SecondSearch`], which shares no code with the engines. The engines are asked
/// only for counterexamples, and those are replayed.
///
/// The limits cover one call of [`run`](Checker::run). A work folder and a cluster are not used.
///
/// ```
/// use std::time::Duration;
/// use pegsol::{Board, Checker, Problem, Verdict};
///
/// let problem = Problem::any_vacancy(&Board::triangle(8)?);
/// let best = pegsol::shortest(&problem)?.into_solution().ok_or("no solution")?;
/// let checker = Checker::new().time_limit(Duration::from_secs(60));
/// assert!(checker.run(&best.claims(&problem)).iter().all(Verdict::is_confirmed));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Checker {
    limits: Limits,
}

impl Checker {
    /// A checker with the default [`Limits`].
    pub fn new() -> Checker {
        Checker::default()
    }

    limit_setters!();

    /// The verdict on each claim, in their order. Claims that differ only in their finish share a
    /// search, as those of a catalogue do.
    pub fn run(&self, claims: &[Claim]) -> Vec<Verdict> {
        let run = Run { meter: Meter::start(&self.limits), memory: self.limits.max_memory() };
        let mut verdicts: Vec<Verdict> = vec![Verdict::Confirmed; claims.len()];
        let mut open: Vec<(usize, Denial)> = Vec::new();
        for (place, claim) in claims.iter().enumerate() {
            match Denial::of(claim).and_then(|denial| run.without_search(denial)) {
                Ok(denial) => open.push((place, denial)),
                Err(verdict) => verdicts[place] = verdict,
            }
        }
        while let Some((_, first)) = open.first().cloned() {
            let shared =
                open.extract_if(.., |(_, other)| *other == first || first.shares_search(other));
            let (places, denials): (Vec<usize>, Vec<Denial>) = shared.unzip();
            for (place, verdict) in places.into_iter().zip(run.together(&denials)) {
                verdicts[place] = verdict;
            }
        }
        verdicts
    }
}

/// One call's share of the limits.
struct Run {
    meter: Meter,
    memory: u64,
}

impl Run {
    /// Gives the denial back, unless a proof or a quick counterexample settles it.
    fn without_search(&self, denial: Denial) -> Result<Denial, Verdict> {
        self.meter.spend(0, 0, 0).map_err(Verdict::Undecided)?;
        if denial.has_proof() {
            return Err(Verdict::Confirmed);
        }
        self.counterexample(&denial, FIRST_TRY).map_or(Ok(denial), Err)
    }

    /// The verdicts on some denials that share a search. If it confirms nothing, each has its own.
    fn together(&self, denials: &[Denial]) -> Vec<Verdict> {
        let finishes: Option<Vec<Vec<_>>> = denials.iter().map(Denial::finishes).collect();
        if let Some(finishes) = finishes.filter(|all| all.len() > 1) {
            let search = denials[0].search().finishing_at(finishes.concat());
            if self.search(search, denials[0].problem()) == Ok(None) {
                return vec![Verdict::Confirmed; denials.len()];
            }
        }
        let mut verdicts: Vec<Verdict> = Vec::new();
        for denial in denials {
            let earlier = denials[..verdicts.len()].iter().position(|other| other == denial);
            verdicts.push(earlier.map_or_else(|| self.alone(denial), |at| verdicts[at].clone()));
        }
        verdicts
    }

    fn alone(&self, denial: &Denial) -> Verdict {
        match self.search(denial.search(), denial.problem()) {
            Ok(None) => Verdict::Confirmed,
            Ok(Some(game)) if denial.is_refuted_by(&game) => Verdict::Counterexample(game),
            Ok(Some(_)) => Verdict::Undecided(Limit::Bug),
            Err(limit) => {
                self.counterexample(denial, LAST_TRY).unwrap_or(Verdict::Undecided(limit))
            }
        }
    }

    fn search(&self, search: SecondSearch, problem: &Problem) -> Result<Option<Solution>, Limit> {
        let (visited, pegs) = (AtomicU64::new(0), problem.start_peg_count());
        let goes_on = |effort: &Effort| {
            let more = effort.positions() - visited.swap(effort.positions(), Relaxed);
            let depth = if effort.pegs() == 0 { 0 } else { pegs - effort.pegs() };
            self.meter.spend(more, depth, effort.memory()).is_ok()
        };
        let search = search.memory_limit(self.memory).threads(self.meter.threads());
        search.run_while(goes_on).map_err(|stopped| match stopped {
            Stopped::Holes => Limit::Holes,
            Stopped::Memory => Limit::Memory,
            Stopped::SystemMemory => Limit::SystemMemory,
            _ => self.meter.spend(0, 0, 0).err().unwrap_or(Limit::Cancelled),
        })
    }

    /// A counterexample, if the fast engines find one within so many positions.
    fn counterexample(&self, denial: &Denial, positions: u64) -> Option<Verdict> {
        let limits = self.meter.part(positions);
        let play = |problem: &Problem, aim: Aim| {
            let outcome = search::Solver::new().limits(limits.clone()).run_for(problem, aim);
            Some(outcome.ok()?.into_solution()?.jumps().clone())
        };
        let game = match denial {
            Denial::Solutions(problem, max_moves) => {
                let shortest = crate::Shortest::new().limits(limits.clone());
                shortest.within(problem, *max_moves).ok()?.into_solution()?.to_solution()
            }
            Denial::DeadEnds(problem, pegs) => match (*pegs.start(), *pegs.end()) {
                (0, _) => play(problem, Aim::FewestLeft)?,
                (_, usize::MAX) => play(problem, Aim::MostStranded)?,
                (pegs, _) => play(problem, Aim::Leave(pegs))?,
            },
            Denial::Arrivals(problem, hole) => play(problem, Aim::Reach(*hole))?,
        };
        denial.is_refuted_by(&game).then_some(Verdict::Counterexample(game))
    }
}
