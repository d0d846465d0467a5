//! Searches from the position on show.

use pegsol::search::Counter;
use pegsol::{Limit, Limits, Outcome, Shortest, Solution, Solver};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::Result;
use crate::game::Game;
use crate::proof::shown;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Aim {
    Any,
    FewestMoves,
    FewestLeft,
}

/// The jumps that a search found, and what it proved about them.
struct Found {
    jumps: Solution,
    lower_bound: Option<usize>,
    /// What stopped the search before it knew that nothing serves the aim better.
    limit: Option<Limit>,
}

pub(crate) fn solve(game: &Game, aim: Aim, limits: Limits) -> Result<Value> {
    let outcome = match aim {
        Aim::Any => Solver::new().limits(limits).run(&game.rest()?)?.map(|answer| Found {
            jumps: answer.to_solution(),
            lower_bound: None,
            limit: None,
        }),
        Aim::FewestMoves => Shortest::new().limits(limits).run(&game.rest()?)?.map(|best| Found {
            jumps: best.answer().to_solution(),
            lower_bound: Some(best.lower_bound()),
            limit: best.limit(),
        }),
        Aim::FewestLeft => {
            let (solver, problem) = (Solver::new().limits(limits), game.position().clone().into());
            solver.run_for(&problem, pegsol::Aim::FewestLeft)?.map(|ending| Found {
                jumps: ending.jumps().clone(),
                lower_bound: None,
                limit: ending.limit(),
            })
        }
    };
    Ok(match outcome {
        Outcome::Solved(Found { jumps, lower_bound, limit }) => json!({
            "status": "solved",
            "moves": jumps.to_string(),
            "moveCount": jumps.move_count(),
            "pegsLeft": game.position().peg_count() - jumps.jumps().len(),
            "lowerBound": lower_bound,
            "limit": limit.map(|limit| limit.to_string()),
        }),
        Outcome::Impossible(proof) => json!({ "status": "impossible", "proof": shown(&proof) }),
        Outcome::Undecided(undecided) => gave_up(undecided.limit(), undecided.lower_bound()),
    })
}

/// The number of sequences of jumps that win from here. It is text, since it may pass 53 bits.
pub(crate) fn count(game: &Game, limits: Limits) -> Result<Value> {
    match Counter::new().limits(limits).solutions(&game.rest()?) {
        Ok(count) => Ok(json!({ "status": "counted", "count": count.to_string() })),
        Err(error) => Ok(gave_up(error.limit().ok_or(error)?, None)),
    }
}

fn gave_up(limit: Limit, lower_bound: Option<usize>) -> Value {
    json!({ "status": "undecided", "limit": limit.to_string(), "lowerBound": lower_bound })
}
