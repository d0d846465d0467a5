//! `pegsol solve` and `pegsol shortest`.

use std::io::Write;

use pegsol::{Aim, Limits, Outcome, Problem, Shortest, SolveError, Solver, search};

use super::found::Found;
use super::{central, steps};
use crate::args::Options;
use crate::drawing::Drawing;
use crate::failure::Failure;
use crate::input::Input;
use crate::json::Object;
use crate::report::{self, Exit, remark};
use crate::watch::watch;

/// Finds any solution, and if there is a `central` game to try first, one of that.
pub(super) fn any(
    input: &Input,
    central: Option<Problem>,
    steps: bool,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let exit = run(input, steps, options, out, |limits| {
        let outcome = match (input.max_moves, &central) {
            (Some(moves), _) => Shortest::new().limits(limits).within(&input.problem, moves)?,
            (None, Some(central)) => central::solve(central, &input.problem, limits, options)?,
            (None, None) => Solver::new().limits(limits).run(&input.problem)?,
        };
        Ok(outcome.map(Found::any))
    })?;
    let problem = &input.problem;
    let is_searchable = problem.board().hole_count() <= search::Solver::MAX_HOLES;
    let wants_one = problem.goal().peg_count() == 1 && problem.start_peg_count() > 1;
    if exit == Exit::No && input.max_moves.is_none() && wants_one && is_searchable {
        report::unless_closed(out.flush())?;
        let place = if problem.finish().is_some() { ", in place of --finish," } else { "" };
        remark(format_args!("--leave fewest{place} finds how few pegs can be left."));
    }
    Ok(exit)
}

pub(super) fn aimed(
    input: &Input,
    aim: Aim,
    steps: bool,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    run(input, steps, options, out, |limits| {
        let outcome = Solver::new().limits(limits).run_for(&input.problem, aim)?;
        Ok(outcome.map(|ending| Found::ending(aim, ending)))
    })
}

pub(super) fn shortest(
    input: &Input,
    steps: bool,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    run(input, steps, options, out, |limits| {
        Ok(Shortest::new().limits(limits).run(&input.problem)?.map(Found::best))
    })
}

fn run(
    input: &Input,
    steps: bool,
    options: &Options,
    out: &mut dyn Write,
    engine: impl FnOnce(Limits) -> Result<Outcome<Found>, SolveError>,
) -> Result<Exit, Failure> {
    if steps {
        steps::check(input, options)?;
    }
    let drawing = Drawing::of_solution(input, options)?;
    let found = match watch(options, engine).map_err(Failure::input)? {
        Outcome::Solved(found) => found,
        Outcome::Impossible(proof) => {
            let exit = report::impossible(&proof, input, options.json, out)?;
            return drawing.proof(&proof).map(|()| exit);
        }
        Outcome::Undecided(undecided) => {
            drawing.nothing();
            return Ok(report::undecided(&undecided, Some(input), options.json, out)?);
        }
    };
    // A picture that fails must not cost the answer, nor a closed pipe the picture.
    let drawn = drawing.answer(&found.answer);
    if options.json {
        found.write_fields(input, &mut Object::new(out))?.end()?;
    } else {
        found.write_text(input, steps, out)?;
    }
    drawn.map(|()| if found.is_broken_off() { Exit::Undecided } else { Exit::Done })
}
