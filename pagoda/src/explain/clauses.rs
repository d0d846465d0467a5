//! A proof's conclusion and its reason, in a sentence each.

use pegsol_core::{Aim, Problem};

use super::names::Names;
use super::text::count;
use crate::proof::Proof;
use crate::proof::argument::{Argument, End};

/// The most finishes that a sentence lists.
const MAX_FINISHES: usize = 12;

/// `no game leads from a vacancy at a1 to one peg on b3`
pub(super) fn conclusion(proof: &Proof, names: &Names) -> String {
    let within = proof.max_moves().map(|moves| format!(" of at most {}", count(moves, "move")));
    let ends = match proof.aim() {
        Some(aim) => names.notation.describe_for(proof.problem(), aim),
        None => names.notation.describe(proof.problem()),
    };
    format!("no game{} leads {ends}", within.unwrap_or_default())
}

/// The figures that rule out a proof's aim, unless it has none or rests on a search.
pub(super) fn against_aim(proof: &Proof, names: &Names) -> Option<String> {
    Some(match (proof.argument(), proof.aim()?) {
        (Argument::PegCount {}, Aim::Leave(0)) => "A jump leaves the peg that made it.".into(),
        (Argument::PegCount {}, _) => {
            let pegs = count(proof.problem().start_peg_count(), "peg");
            format!("The start has {pegs}, and no jump adds one.")
        }
        (Argument::Pagoda { weights }, Aim::Reach(hole)) => {
            let total = weights.total(proof.problem().start()?);
            format!(
                "The total is {total} at the start. No weight is negative, so with a peg on {} it \
                 would be at least {}. It would have to rise, and it cannot.",
                names.notation.name(hole),
                weights.of(hole)
            )
        }
        _ => return None,
    })
}

/// The argument as one clause.
pub(super) fn reason(argument: &Argument) -> &'static str {
    match argument {
        Argument::PegCount {} => "every jump removes a peg, and the start has none to spare",
        Argument::NoJump { end: End::Start } => "no jump can be the first",
        Argument::NoJump { end: End::Goal } => "no jump can be the last",
        Argument::PositionClass(_) => "no jump changes the position class",
        Argument::Pagoda { .. } => "the goal outweighs the start, and no jump adds weight",
        Argument::ExitCount { .. } | Argument::ParityCount { .. } => {
            "jumps that cannot be avoided lose more weight than there is to lose"
        }
        Argument::Cases { .. } => "each case that can arise has a proof of its own",
        Argument::MersonRegions { .. } => "each full region needs a move of its own",
        Argument::Exhaustive { .. } => "a search ran to its end and found no solution",
        Argument::CostPartition { .. } => {
            "the regions, each played on its own, cost more than any game can"
        }
    }
}

/// Says where the start's class allows a last peg, if the problem has a finish and there are a few.
pub(super) fn other_finishes(problem: &Problem, names: &Names) -> Option<String> {
    let start = problem.finish().and(problem.start())?;
    let finishes: Vec<_> = start.feasible_finishes().take(MAX_FINISHES + 1).collect();
    (1..=MAX_FINISHES)
        .contains(&finishes.len())
        .then(|| format!("Colours allow a last peg only on {}.", names.any_of(&finishes)))
}
