//! A schedule as a search that goes a step at a time, and its state between two steps.

use pegsol_core::Triple;

use super::{Schedule, Turn};
use crate::Limit;
use crate::persist::{PassState, SavedPass, SavedSearch, Stepwise};
use crate::problem::{Instance, move_count};
use crate::runtime::Budget;
use crate::shortest::bfida::{Prover, Verdict};
use crate::shortest::forecast::Forecast;

/// One call of [`Schedule::run`].
pub(super) struct Run<'a> {
    schedule: &'a mut Schedule,
    budget: &'a Budget,
    /// From an earlier run: its pass, until the prover's next step, and a solution that is too long for this
    /// question.
    pass: Option<Box<SavedPass>>,
    too_long: Option<Vec<Triple>>,
    /// The moves that the latest pass allows.
    max_moves: usize,
    has_begun: bool,
}

impl<'a> Run<'a> {
    pub(super) fn new(schedule: &'a mut Schedule, budget: &'a Budget) -> Run<'a> {
        Run { schedule, budget, pass: None, too_long: None, max_moves: 0, has_begun: false }
    }
}

impl Stepwise for Run<'_> {
    type State = SavedSearch;
    type Plan = Turn;
    /// The prover's verdict, or the beam's solution.
    type Done = (Option<Verdict>, Option<Vec<Triple>>);

    fn name(&self) -> &Instance {
        &self.schedule.instance
    }

    fn resume(&mut self, state: SavedSearch) -> Result<(), Limit> {
        let schedule = &mut *self.schedule;
        schedule.raise_lower_bound(state.lower_bound);
        match state.best {
            Some(best) if move_count(&best) < schedule.to_beat => {
                schedule.accept(best, schedule.to_beat - 1)?
            }
            best => self.too_long = best,
        }
        // The turns go on only from a search that was after as few moves.
        if let Some(turns) =
            state.turns.filter(|turns| !self.has_begun && turns.to_beat == schedule.to_beat)
        {
            schedule.by_beam = turns.by_beam;
            schedule.credit = turns.credit;
            schedule.forecast = Forecast::resumed(&turns);
        }
        if let PassState::InProgress(pass) = state.pass {
            self.pass = Some(pass);
        }
        self.has_begun = true;
        Ok(())
    }

    fn goes_on(&mut self) -> Result<bool, Limit> {
        let Schedule { lower_bound, to_beat, takes_any, ref solution, .. } = *self.schedule;
        if lower_bound >= to_beat || (takes_any && solution.is_some()) {
            return Ok(false);
        }
        self.budget.note(|progress| {
            progress.lower_bound = Some(lower_bound);
            progress.upper_bound = solution.as_deref().map(move_count);
        });
        self.budget.check().map(|()| true)
    }

    fn plan(&mut self) -> Result<Turn, Limit> {
        self.schedule.take_turn(self.budget)
    }

    fn step(&mut self, (max_moves, solution): Turn) -> Result<Self::Done, Limit> {
        let Some(max_moves) = max_moves else { return Ok((None, solution)) };
        self.max_moves = max_moves;
        let saved = self.pass.take().map(|pass| *pass);
        Ok((self.schedule.prove(max_moves, saved, self.budget)?, None))
    }

    fn conclude(&mut self, done: Self::Done) -> Result<(), Limit> {
        match done {
            (Some(verdict), _) => self.schedule.apply(verdict, self.max_moves),
            (_, Some(solution)) => self.schedule.accept(solution, self.schedule.to_beat - 1),
            (None, None) => Ok(()),
        }
    }

    fn recover(&mut self, limit: Limit) -> Result<(), Limit> {
        let schedule = &mut *self.schedule;
        schedule.prover.iter_mut().for_each(Prover::drop_pass);
        schedule.met = None;
        schedule.is_beam_out_of_memory = false;
        match limit {
            // The pass allowed more moves than the fewest in doubt, and a smaller one may yet fit.
            Limit::Memory if self.max_moves > schedule.lower_bound => {
                schedule.forecast.stop_skipping()
            }
            Limit::Memory if schedule.can_prove => {
                (schedule.can_prove, schedule.prover) = (false, None)
            }
            limit => return Err(limit),
        }
        Ok(())
    }

    fn state(&mut self) -> Result<SavedSearch, Limit> {
        let Schedule { ref instance, lower_bound, to_beat, by_beam, credit, .. } = *self.schedule;
        let best = self.schedule.solution.clone().or_else(|| self.too_long.clone());
        let is_optimal = best.as_ref().is_some_and(|best| move_count(best) <= lower_bound);
        let pass = match &mut self.schedule.prover {
            _ if is_optimal && instance.finishes == instance.holes => {
                self.pass = None;
                PassState::None
            }
            Some(prover) => prover.state(self.budget)?,
            None => PassState::Unchanged,
        };
        let turns = Some(self.schedule.forecast.state(to_beat, by_beam, credit));
        Ok(SavedSearch { lower_bound, best, turns, pass })
    }
}
