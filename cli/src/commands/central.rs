//! The central game, which is what most people mean when they name only a board.

use std::time::Instant;

use pegsol::{Answer, Limit, Limits, Outcome, Problem, SolveError, Solver};

use crate::args::{Options, ProblemArgs};
use crate::input::Input;
use crate::report::remark;

/// The game from the centre, if the board has one and no start was given, not even `--vacate any`.
/// It ends on the centre too, unless a finish was given.
pub(super) fn game(args: &ProblemArgs, input: &Input) -> Option<Problem> {
    let Input { problem, notation, .. } = input;
    if problem.start().is_some() || args.vacate.is_some() {
        return None;
    }
    let centre = notation.hole("centre").ok()?;
    let central = Problem::vacate(problem.board(), centre).ok()?;
    if args.finish.is_none() && problem.goal().position().is_none() {
        central.finish_at(centre).ok()
    } else {
        central.with_goal(problem.goal().clone()).ok()
    }
}

/// Solves `central`, or if that is impossible, `open`. The two share the time limit.
pub(super) fn solve(
    central: &Problem,
    open: &Problem,
    mut limits: Limits,
    options: &Options,
) -> Result<Outcome<Answer>, SolveError> {
    let started = Instant::now();
    let game = if central.finish() == central.vacancy() {
        "The central game"
    } else {
        "That finish from the centre"
    };
    let why = match Solver::new().limits(limits.clone()).run(central) {
        Ok(Outcome::Impossible(_)) => "is impossible",
        Ok(Outcome::Undecided(undecided)) if undecided.limit() != Limit::Holes => {
            remark(format_args!("{game} is undecided. --vacate any tries the other starts too."));
            return Ok(Outcome::Undecided(undecided));
        }
        Ok(Outcome::Undecided(_)) | Err(SolveError::TooLarge { .. }) => "is too large to search",
        ended => return ended,
    };
    remark(format_args!("{game} {why}, so other problems are tried."));
    if let Some(time) = options.limits.time_limit {
        limits = limits.time_limit(time.saturating_sub(started.elapsed()));
    }
    Solver::new().limits(limits).run(open)
}
