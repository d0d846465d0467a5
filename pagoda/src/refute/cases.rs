//! Splitting a problem whose start or goal is open into problems that have one of each.

use pegsol_core::{Hole, Position, Problem};

use crate::proof::argument::{Argument, Case, MAX_HOLES_IN_CASES, with_finishes};
use crate::proof::{CheckError, check};

/// Proposes an argument that no game leads from a start to some of the goals.
pub(crate) type Propose<'a> = dyn FnMut(&Position, &[Position]) -> Option<Argument> + 'a;

/// Builds an argument for a feasible problem out of proposals. The checker tests each proposal
/// against every finish that is left, and it becomes the case of those that it rules out.
///
/// The error is the flaw in a proposal that ruled out none, or `None` if there was no proposal.
pub(crate) fn cover(
    problem: &Problem,
    propose: &mut Propose<'_>,
) -> Result<Argument, Option<CheckError>> {
    if let (Some(start), Some(goal)) = (problem.start(), problem.goal().position()) {
        let argument = propose(start, std::slice::from_ref(goal)).ok_or(None)?;
        return check::argument(&argument, problem).map(|()| argument).map_err(Some);
    }
    if problem.board().hole_count() > MAX_HOLES_IN_CASES {
        let flaw = format!("a board with over {MAX_HOLES_IN_CASES} holes is too large for cases");
        return Err(Some(CheckError::Flawed(flaw)));
    }
    let mut cases = Vec::new();
    for fixed in problem.cases().filter(Problem::is_feasible) {
        let vacancy = fixed.vacancy().filter(|_| problem.start().is_none());
        let start = fixed.start().ok_or(None)?;
        let is_open = fixed.goal().position().is_none();
        let finishes: Vec<Hole> = start.feasible_finishes().filter(|_| is_open).collect();
        let mut left: Vec<Problem> = with_finishes(&fixed, &finishes);
        while !left.is_empty() {
            let mut goals: Vec<Position> = Vec::new();
            for case in &left {
                goals.extend(case.goal().position().cloned());
            }
            let proof = propose(start, &goals).ok_or(None)?;
            let mut finishes: Vec<Hole> = Vec::new();
            let count = left.len();
            for case in std::mem::take(&mut left) {
                match check::argument(&proof, &case) {
                    Ok(()) => finishes.extend(case.finish().filter(|_| is_open)),
                    Err(_) => left.push(case),
                }
            }
            if left.len() == count {
                return Err(check::argument(&proof, &left[0]).err());
            }
            cases.push(Case { vacancy, finishes, proof });
        }
    }
    Ok(Argument::Cases { cases })
}
