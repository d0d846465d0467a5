//! The passes over one problem.

use pegsol_core::Triple;

use super::pass::{Pass, Step};
use super::tables::Tables;
use super::trace;
use crate::bounds::moves::Learnt;
use crate::persist::{PassState, SavedPass};
use crate::problem::Instance;
use crate::runtime::{Budget, Reservation};
use crate::{Limit, cpu};

/// The bytes from which a step's freed memory is worth giving back to the system.
const LARGE: u64 = 4 << 20;

/// What a pass found.
pub(crate) enum Verdict {
    /// Every solution has more moves than the pass allowed.
    TooFew,
    /// The fewest moves are so many. The next step traces a solution, which costs more than the pass
    /// did. It is given only in a catalogue, where the beam may hardly have tried the finishes that are left.
    Met(usize),
    /// The pass has proven the fewest moves, and the trace has given a solution that should have as many.
    Fewest { moves: usize, solution: Vec<Triple> },
}

/// Passes over one problem, a step at a time, so that the caller can do other work in between.
pub(crate) struct Prover {
    instance: Instance,
    tables: Tables,
    current: Option<Pass>,
    /// Whether fewer finishes may be asked for next, so that a pass is worth keeping when it is won.
    may_narrow: bool,
    /// Whether the current pass was begun for more finishes than are now asked for.
    is_narrowed: bool,
    /// Whether [`Verdict::Met`] has been given for the present finishes.
    has_met: bool,
    /// Whether it has taken a step since it last gave its state.
    has_stepped: bool,
    /// The memory of the tables, from the first step on.
    held: Option<Reservation>,
}

impl Prover {
    /// The problem has at most [`MAX_HOLES`](crate::bounds::moves::MAX_HOLES).
    pub(crate) fn new(instance: &Instance) -> Prover {
        Prover {
            instance: instance.clone(),
            tables: Tables::new(instance),
            current: None,
            may_narrow: instance.finishes != instance.holes,
            is_narrowed: false,
            has_met: false,
            has_stepped: false,
            held: None,
        }
    }

    /// Takes the pass for `max_moves` one step on. If that is not the pass in progress, it goes on from
    /// `saved`, or else begins a new one. After an error none is in progress.
    pub(crate) fn step(
        &mut self,
        max_moves: usize,
        saved: Option<SavedPass>,
        budget: &Budget,
    ) -> Result<Option<Verdict>, Limit> {
        let (held, visited) = (budget.memory().used(), budget.positions());
        let verdict =
            self.take_pass(max_moves, saved, budget).and_then(|pass| self.advance(pass, budget));
        self.has_stepped = true;
        // Frontiers are made of small blocks, which the allocator would keep after they are freed.
        if held > LARGE || budget.positions() - visited > LARGE / 16 {
            cpu::trim_heap();
        }
        verdict
    }

    fn take_pass(
        &mut self,
        max_moves: usize,
        saved: Option<SavedPass>,
        budget: &Budget,
    ) -> Result<Pass, Limit> {
        let (tables, is_narrowed) = (&self.tables, std::mem::take(&mut self.is_narrowed));
        // With too few pegs for the goal, no start can meet it.
        let jumps = self.instance.jump_count().unwrap_or(0);
        // A solution has no more moves than jumps, and those are fewer than 128.
        let max_moves = max_moves.min(jumps) as u8;
        if let Some(mut pass) = self.current.take().filter(|pass| pass.max_moves == max_moves) {
            if is_narrowed {
                pass.narrow(tables, budget)?;
            }
            return Ok(pass);
        }
        if self.held.is_none() {
            self.held = Some(budget.reserve_tables(tables.size())?);
        }
        if let Some(saved) = saved
            && let Some(pass) = Pass::resumed(saved, max_moves, tables, budget)?
        {
            return Ok(pass);
        }
        Pass::new(tables, budget, [&tables.starts, &tables.goals], jumps, max_moves)
    }

    fn advance(&mut self, mut pass: Pass, budget: &Budget) -> Result<Option<Verdict>, Limit> {
        pass.learn(&self.tables, budget)?;
        match pass.step(&self.tables, &|_| (), budget)? {
            Step::Advanced(report) => {
                budget.report_layer(report);
                self.current = Some(pass);
                Ok(None)
            }
            Step::NoSolution => Ok(Some(Verdict::TooFew)),
            Step::Met(meeting) if self.may_narrow && !self.has_met => {
                (self.current, self.has_met) = (Some(pass), true);
                Ok(Some(Verdict::Met(meeting.moves.into())))
            }
            Step::Met(meeting) => {
                let mut learnt = Learnt::default();
                pass.swap_learnt(&mut learnt);
                let mut kept = Some(pass).filter(|_| self.may_narrow);
                let solution =
                    trace::solution(&self.instance, &self.tables, &mut learnt, meeting, budget)?;
                kept.iter_mut().for_each(|pass| pass.swap_learnt(&mut learnt));
                self.current = kept;
                Ok(Some(Verdict::Fewest { moves: meeting.moves.into(), solution }))
            }
        }
    }

    /// Goes on with fewer [finishes](Instance::finishes), and the forward side of the last pass.
    pub(crate) fn narrow(&mut self, instance: &Instance) {
        self.tables.narrow(instance);
        (self.has_met, self.is_narrowed) = (false, true);
    }

    /// Drops the pass in progress. The state that it last gave still holds.
    pub(crate) fn drop_pass(&mut self) {
        (self.current, self.has_stepped) = (None, false);
    }

    /// After an error, the pass must be dropped.
    pub(crate) fn state(&mut self, budget: &Budget) -> Result<PassState, Limit> {
        Ok(match (std::mem::take(&mut self.has_stepped), &mut self.current) {
            (false, _) => PassState::Unchanged,
            (true, None) => PassState::None,
            (true, Some(pass)) => {
                PassState::InProgress(Box::new(pass.state(&self.tables, budget)?))
            }
        })
    }
}
