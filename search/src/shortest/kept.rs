//! The answers so far, in a checkpoint. They are facts about the problem, whatever search found them.

use pegsol_core::Triple;

use crate::persist::{Coded, Note};
use crate::problem::{Instance, move_count};
use crate::runtime::Budget;
use crate::solver::any_solution;
use crate::{Limit, final_check};

/// The moves that every solution needs, and the best one.
pub(super) type Proven = (usize, Option<Vec<Triple>>);

/// The key of one kind of note about an instance.
pub(super) fn key(kind: &str, instance: &Instance) -> Vec<u8> {
    [kind.as_bytes(), &(instance.start, instance.goal, instance.finishes).encoded()].concat()
}

pub(super) fn keep(kind: &str, instance: &Instance, value: &impl Coded, budget: &Budget) {
    budget
        .storage()
        .keep(&key(kind, instance), Some(Note { bytes: value.encoded(), files: vec![] }));
}

pub(super) fn keep_bounds(instance: &Instance, bounds: &Proven, budget: &Budget) {
    keep("proven", instance, bounds, budget);
    budget.storage().keep(&key("bounds", instance), None);
}

/// What is kept of an instance's bounds. The solution is replayed.
///
/// Earlier releases kept them under the key `bounds`, and there a lower bound may be too high.
pub(super) fn bounds(instance: &Instance, budget: &Budget) -> Result<Proven, Limit> {
    let storage = budget.storage();
    let proven = storage.recall(&key("proven", instance));
    let is_old = proven.is_none();
    let Some(note) = proven.or_else(|| storage.recall(&key("bounds", instance))) else {
        return Ok((0, None));
    };
    let (least, best): Proven = storage.decode(&note.bytes)?;
    if best.as_ref().is_some_and(|best| !solves(instance, best, least)) {
        Err(storage.damaged())
    } else if is_old && best.as_ref().is_some_and(|best| is_in_doubt(instance, least, best)) {
        Ok((0, best))
    } else {
        Ok((least, best))
    }
}

/// Whether an earlier release may have taken this bound from a solution that it traced a move too
/// long. That took any vacancy, and a goal with fewer symmetries than the board.
fn is_in_doubt(instance: &Instance, lower_bound: usize, best: &[Triple]) -> bool {
    instance.start.is_none()
        && instance.symmetries().count() < instance.with_goal(None).symmetries().count()
        && lower_bound == move_count(best)
}

/// Any solution, or `None` if there is none. Process 0 looks for it, unless it is kept already.
pub(super) fn first(instance: &Instance, budget: &Budget) -> Result<Option<Vec<Triple>>, Limit> {
    let storage = budget.storage();
    let note = storage.recall(&key("first", instance));
    let found = storage.lead(|| match &note {
        Some(note) => match storage.decode::<Option<Vec<Triple>>>(&note.bytes)? {
            Some(jumps) if !solves(instance, &jumps, 0) => Err(storage.damaged()),
            found => Ok(found),
        },
        None => match any_solution(instance, budget)? {
            Some(jumps) if !solves(instance, &jumps, 0) => Err(Limit::Bug),
            found => Ok(found),
        },
    })?;
    if note.is_none() && storage.has_folder() {
        keep("first", instance, &found, budget);
        // The answer stands if this fails, and whatever comes next stops at the same limit.
        let _ = storage.agree(storage.commit());
    }
    Ok(found)
}

fn solves(instance: &Instance, jumps: &[Triple], lower_bound: usize) -> bool {
    final_check::solves(instance, jumps, lower_bound, usize::MAX).is_ok()
}
