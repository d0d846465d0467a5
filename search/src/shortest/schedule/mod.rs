//! Narrowing the gap between the best solution and the lower bound, by beam and proof in turn.

mod steps;

use pegsol_core::Triple;
use pegsol_pagoda::move_lower_bound;

use self::steps::Run;
use super::beam::Beam;
use super::bfida::{Prover, Verdict};
use super::forecast::{Cost, Forecast};
use crate::bounds::moves::MAX_HOLES;
use crate::final_check::{self, Bug};
use crate::persist::SavedPass;
use crate::problem::{Holes, Instance, move_count};
use crate::runtime::Budget;
use crate::{Limit, Limits};

/// The positions that the prover visits before the beam's first turn. They settle small problems.
const HEAD_START: f64 = 100_000.0;

/// With no limit on time or positions, the beam starts no new round once it has visited this
/// many positions: 2<sup>30</sup>.
const DEFAULT_BEAM_POSITIONS: u64 = 1 << 30;

/// What the caller wants to know.
pub(super) enum Question {
    /// The fewest moves, given the best solution so far.
    Fewest(Option<Vec<Triple>>),
    /// Any solution of at most this many moves, which are fewer than the problem's jumps.
    Within(usize),
}

/// What was known at the end. With no limit and no solution, there is none that answers.
pub(crate) struct Bounds {
    pub(crate) solution: Option<Vec<Triple>>,
    pub(crate) lower_bound: usize,
    pub(crate) limit: Option<Limit>,
}

impl Bounds {
    /// The same bounds, unless they contradict each other or the search has found a fault in itself.
    pub(crate) fn checked(self, instance: &Instance, max_moves: usize) -> Result<Bounds, Bug> {
        if self.limit == Some(Limit::Bug) {
            return Err(Bug("a solution is not the one that the search had promised"));
        } else if let Some(jumps) = &self.solution {
            final_check::solves(instance, jumps, self.lower_bound, max_moves)?;
        }
        Ok(self)
    }
}

/// The moves of the pass that is to take a step, or else what the beam has found in a round.
type Turn = (Option<usize>, Option<Vec<Triple>>);

pub(super) struct Schedule {
    instance: Instance,
    takes_any: bool,
    solution: Option<Vec<Triple>>,
    /// Every solution has at least this many moves.
    lower_bound: usize,
    /// Only a solution with fewer moves than this is of interest.
    to_beat: usize,
    /// The positions that the prover may visit before the beam's next turn.
    credit: f64,
    forecast: Forecast,
    /// Made at its first turn, like the beam.
    prover: Option<Prover>,
    can_prove: bool,
    beam: Option<Beam>,
    /// Whether the beam ran out of memory, and the prover has given none back since.
    is_beam_out_of_memory: bool,
    /// The positions that the beam may yet visit.
    beam_allowance: u64,
    /// The positions that the beam has visited, times the [speedup](Budget::speedup) that it lacks.
    by_beam: u64,
    /// The moves that the pass in progress allows, if its sides have met.
    met: Option<usize>,
    /// In a catalogue, the fewest moves to the finish that was settled last.
    attained: Option<usize>,
}

impl Schedule {
    pub(super) fn new(instance: &Instance, limits: &Limits, question: Question) -> Schedule {
        let (takes_any, to_beat, solution) = match question {
            Question::Fewest(solution) => (false, to_beat(instance, solution.as_deref()), solution),
            Question::Within(max_moves) => (true, max_moves + 1, None),
        };
        let is_limited = limits.time.is_some() || limits.positions.is_some();
        Schedule {
            instance: instance.clone(),
            takes_any,
            solution,
            lower_bound: lower_bound(instance),
            to_beat,
            credit: HEAD_START,
            forecast: Forecast::default(),
            prover: None,
            can_prove: instance.hole_count() <= MAX_HOLES,
            beam: None,
            is_beam_out_of_memory: false,
            by_beam: 0,
            met: None,
            attained: None,
            beam_allowance: if is_limited { u64::MAX } else { DEFAULT_BEAM_POSITIONS },
        }
    }

    /// Goes on with fewer [finishes](Instance::finishes), from the best solution that ends at one. The
    /// lower bound holds for them too, and both searches keep their work.
    pub(super) fn narrow(&mut self, finishes: Holes, solution: Option<Vec<Triple>>) {
        self.instance = self.instance.with_finishes(finishes);
        self.to_beat = to_beat(&self.instance, solution.as_deref());
        (self.solution, self.attained) = (solution, Some(self.lower_bound));
        // A pass that has met needs only its backward side again. Otherwise the prover has no claim to
        // the work by which the beam settled another finish.
        self.credit = if self.met.take().is_some() { HEAD_START } else { self.credit.min(0.0) };
        self.prover.iter_mut().for_each(|prover| prover.narrow(&self.instance));
        self.beam.iter_mut().for_each(|beam| beam.narrow(&self.instance));
    }

    /// Takes a number of moves that every solution is known to need.
    pub(super) fn raise_lower_bound(&mut self, moves: usize) {
        self.lower_bound = self.lower_bound.max(moves);
    }

    pub(super) fn run(&mut self, budget: &Budget) -> Bounds {
        let limit = budget.storage().run(&mut Run::new(self, budget)).err();
        Bounds { solution: self.solution.clone(), lower_bound: self.lower_bound, limit }
    }

    fn take_turn(&mut self, budget: &Budget) -> Result<Turn, Limit> {
        let is_spent = self.beam.as_ref().is_some_and(|beam| beam.is_spent());
        let can_run_beam = !self.is_beam_out_of_memory && !is_spent && self.beam_allowance > 0;
        if self.can_prove && (!can_run_beam || self.is_provers_turn(budget)) {
            let target = self.forecast.target(self.lower_bound, self.to_beat - 1);
            Ok((Some(self.met.unwrap_or(target)), None))
        } else if can_run_beam {
            Ok((None, self.run_beam(budget)?))
        } else if self.is_beam_out_of_memory || self.instance.hole_count() <= MAX_HOLES {
            Err(Limit::Memory)
        } else {
            Err(if is_spent { Limit::Holes } else { Limit::Positions })
        }
    }

    /// The positions that the prover visits for each that the beam does.
    ///
    /// Each move of the gap multiplies the cost of closing it, so where it is wide, the prover can
    /// only raise the lower bound. Where it is one move, the beam has probably found all there is,
    /// unless another finish has been reached in fewer.
    fn provers_share(&self) -> f64 {
        match self.to_beat - self.lower_bound {
            1 if self.attained == Some(self.lower_bound) => 1.0,
            1 => 4.0,
            2 => 1.0,
            3 => 0.25,
            _ => 0.125,
        }
    }

    /// A pass that is cut short proves nothing, so none is begun that its share of the time left
    /// would not cover, unless a later run can go on with it.
    fn is_provers_turn(&self, budget: &Budget) -> bool {
        let share = self.provers_share().min(1.0);
        let seconds = budget.time_to_finish().map_or(f64::INFINITY, |left| left.as_secs_f64());
        // The beam takes half of its share of the last pass first, which spares the pass if it wins.
        let waits =
            self.to_beat - self.lower_bound == 1 && 8 * self.by_beam < self.forecast.positions();
        self.credit > 0.0 && !waits && self.forecast.least_seconds() <= seconds * share
    }

    fn prove(
        &mut self,
        max_moves: usize,
        saved: Option<SavedPass>,
        budget: &Budget,
    ) -> Result<Option<Verdict>, Limit> {
        let prover = self.prover.get_or_insert_with(|| Prover::new(&self.instance));
        let (verdict, cost) = measure(budget, || prover.step(max_moves, saved, budget));
        self.forecast.record(cost);
        self.credit -= cost.positions as f64;
        verdict
    }

    /// Takes in the verdict of the pass for `max_moves`.
    fn apply(&mut self, verdict: Verdict, max_moves: usize) -> Result<(), Limit> {
        self.is_beam_out_of_memory = false;
        match verdict {
            Verdict::TooFew => {
                self.lower_bound = max_moves + 1;
                self.forecast.finish_pass();
            }
            // The beam may spare the trace, so it first has as much work as the pass took.
            Verdict::Met(moves) => {
                self.lower_bound = moves;
                self.attained = Some(moves);
                self.met = Some(max_moves);
                self.credit = -(self.forecast.spent() as f64);
            }
            Verdict::Fewest { moves, solution } => {
                self.raise_lower_bound(moves);
                self.accept(solution, moves)?;
            }
        }
        Ok(())
    }

    fn run_beam(&mut self, budget: &Budget) -> Result<Option<Vec<Triple>>, Limit> {
        if self.beam.is_none() {
            self.beam = Beam::new(&self.instance);
        }
        let beam = self.beam.as_mut().expect("a problem with no jumps is settled at once");
        let (found, cost) = measure(budget, || beam.round(budget, self.to_beat - 1));
        let positions = cost.positions * budget.speedup();
        self.by_beam += positions;
        self.credit += positions as f64 * self.provers_share();
        self.beam_allowance = self.beam_allowance.saturating_sub(cost.positions.max(1));
        self.is_beam_out_of_memory = matches!(found, Err(Limit::Memory));
        if self.is_beam_out_of_memory { Ok(None) } else { found }
    }

    /// Takes a solution that is said to have at most `max_moves`. It is checked here already, so that
    /// no saved state has a false one.
    fn accept(&mut self, solution: Vec<Triple>, max_moves: usize) -> Result<(), Limit> {
        final_check::solves(&self.instance, &solution, self.lower_bound, max_moves)
            .map_err(Bug::limit)?;
        self.to_beat = move_count(&solution);
        self.solution = Some(solution);
        Ok(())
    }
}

/// The moves of a solution, or with none, more than any has.
fn to_beat(instance: &Instance, solution: Option<&[Triple]>) -> usize {
    solution.map_or(instance.jump_count().map_or(0, |jumps| jumps + 1), move_count)
}

/// The moves that every solution needs, with no search.
pub(super) fn lower_bound(instance: &Instance) -> usize {
    let has_jumps = instance.jump_count().is_some_and(|jumps| jumps > 0);
    instance.problem().map_or(usize::from(has_jumps), |problem| move_lower_bound(&problem))
}

fn measure<T>(budget: &Budget, work: impl FnOnce() -> T) -> (T, Cost) {
    let (positions, time) = (budget.positions(), budget.elapsed());
    let result = work();
    (result, Cost { positions: budget.positions() - positions, time: budget.elapsed() - time })
}
