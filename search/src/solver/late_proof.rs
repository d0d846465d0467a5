//! The slow proofs, which a search tries once it has taken about as long as they do.

use pegsol_core::Problem;
use pegsol_pagoda::{Proof, refute_thoroughly};

use crate::problem::Instance;
use crate::runtime::Budget;

/// The positions that take about as long as [`refute_thoroughly`] does at its slowest.
const LONG_SEARCH: u64 = 1 << 23;

/// An instance, until the proof has been looked for.
pub(crate) struct LateProof<'a>(Option<&'a Instance>);

impl LateProof<'_> {
    pub(crate) fn new(instance: &Instance) -> LateProof<'_> {
        LateProof(Some(instance))
    }

    /// Whether it is now due, and shows that there is no solution.
    pub(crate) fn is_found(&mut self, budget: &Budget) -> bool {
        let due = self.0.take_if(|_| budget.positions() >= LONG_SEARCH);
        due.and_then(Instance::problem).is_some_and(|problem| refute_thoroughly(&problem).is_some())
    }
}

/// The proof, once a search on this budget has found that there is no solution. The searches deal in
/// jumps alone, so one that they found is found again.
pub(crate) fn proof_after(problem: &Problem, budget: &Budget) -> Proof {
    let found = (budget.positions() >= LONG_SEARCH).then(|| refute_thoroughly(problem));
    found.flatten().unwrap_or_else(|| Proof::exhaustive(problem))
}
