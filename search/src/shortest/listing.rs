//! Every shortest solution, beginning with one that is known.

use pegsol_core::{Problem, Solution};

use super::bfida::AllShortest;
use crate::bounds::moves::MAX_HOLES;
use crate::final_check::{self, Bug};
use crate::problem::Instance;
use crate::runtime::Budget;
use crate::{Count, Limit, Limits};

pub(super) struct Listing {
    instance: Instance,
    limits: Limits,
    /// A solution that is proven shortest.
    first: Solution,
    state: State,
}

enum State {
    First,
    Unsearched,
    Searched(Box<AllShortest>),
    Ended,
}

impl Listing {
    pub(super) fn new(problem: &Problem, first: Solution, limits: &Limits) -> Listing {
        Listing {
            instance: Instance::new(problem),
            limits: limits.clone(),
            first,
            state: State::First,
        }
    }

    pub(super) fn move_count(&self) -> usize {
        self.first.move_count()
    }

    pub(super) fn total(&self) -> Result<Count, Limit> {
        let budget = Budget::new(&self.limits);
        self.search(&budget)?.map_or(Ok(1.into()), |all| all.total(&budget).map(Count::new))
    }

    /// `None` if there are no jumps, and so just the one solution.
    fn search(&self, budget: &Budget) -> Result<Option<Box<AllShortest>>, Limit> {
        match self.move_count() {
            0 => Ok(None),
            _ if self.instance.hole_count() > MAX_HOLES => Err(Limit::Holes),
            moves => Ok(Some(Box::new(AllShortest::new(&self.instance, moves, budget)?))),
        }
    }
}

impl Iterator for Listing {
    type Item = Result<Solution, Limit>;

    fn next(&mut self) -> Option<Result<Solution, Limit>> {
        let mut all = match std::mem::replace(&mut self.state, State::Ended) {
            State::First => {
                self.state = State::Unsearched;
                return Some(Ok(self.first.clone()));
            }
            State::Unsearched => match self.search(&Budget::new(&self.limits)) {
                Ok(all) => all?,
                Err(limit) => return Some(Err(limit)),
            },
            State::Searched(_) if self.limits.is_cancelled() => return Some(Err(Limit::Cancelled)),
            State::Searched(all) => all,
            State::Ended => return None,
        };
        let moves = self.move_count();
        let next = all
            .by_ref()
            .map(|jumps| final_check::solution(&self.instance, &jumps, moves, moves))
            .find(|next| next.as_ref() != Ok(&self.first))?;
        if next.is_ok() {
            self.state = State::Searched(all);
        }
        Some(next.map_err(Bug::limit))
    }
}
