//! `--all`: every solution, a line each.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use pegsol::pagoda::refute;
use pegsol::search::Counter;
use pegsol::{Limit, Limits, Outcome, Proof, Shortest};

use super::found::Found;
use crate::args::Options;
use crate::failure::Failure;
use crate::input::Input;
use crate::json::Object;
use crate::report::{self, Exit, counted, remark};
use crate::watch::watch;

pub(super) fn solutions(
    input: &Input,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    refuse_picture(options)?;
    let mut all = Counter::new().all_solutions(&input.problem).map_err(Failure::input)?;
    let (count, limit) = watch(options, |limits| {
        stream(input, options, Instant::now(), out, |left| {
            all.set_limits(left.into_iter().fold(limits.clone(), Limits::time_limit));
            Some(all.next()?.map(|solution| Found::any(solution.into())))
        })
    })?;
    if count == 0 && limit.is_none() {
        let proof = refute(&input.problem).unwrap_or_else(|| Proof::exhaustive(&input.problem));
        return Ok(report::impossible(&proof, input, options.json, out)?);
    }
    conclude((count, limit), options, out)
}

pub(super) fn shortest(
    input: &Input,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    refuse_picture(options)?;
    let listed = watch(options, |limits| -> Result<_, Failure> {
        let started = Instant::now();
        let outcome = Shortest::new().limits(limits).all(&input.problem).map_err(Failure::input)?;
        Ok(outcome.map(|mut all| {
            stream(input, options, started, out, |_| Some(all.next()?.map(Found::shortest)))
        }))
    });
    Ok(match listed? {
        Outcome::Solved(listed) => conclude(listed?, options, out)?,
        Outcome::Impossible(proof) => report::impossible(&proof, input, options.json, out)?,
        Outcome::Undecided(undecided) => {
            report::undecided(&undecided, Some(input), options.json, out)?
        }
    })
}

fn refuse_picture(options: &Options) -> Result<(), Failure> {
    let refusal = || Failure::input("--svg draws one solution, so it cannot be used with --all");
    options.svg.is_none().then_some(()).ok_or_else(refusal)
}

/// Writes what `next` finds in the time that is left, which it is told. Gives how many that was, and the
/// limit that ended the list.
fn stream(
    input: &Input,
    options: &Options,
    started: Instant,
    out: &mut dyn Write,
    mut next: impl FnMut(Option<Duration>) -> Option<Result<Found, Limit>>,
) -> io::Result<(usize, Option<Limit>)> {
    let mut count: usize = 0;
    loop {
        let left = options.limits.time_limit.map(|time| time.saturating_sub(started.elapsed()));
        if count > 0 && left == Some(Duration::ZERO) {
            return Ok((count, Some(Limit::Time)));
        }
        match next(left) {
            Some(Ok(found)) if options.json => {
                found.write_fields(input, &mut Object::new(out))?.end()?
            }
            Some(Ok(found)) => {
                input.notation.write_moves(&mut *out, found.answer.jumps(), ", ")?;
                writeln!(out)?;
            }
            ended => return Ok((count, ended.and_then(Result::err))),
        }
        // The next may be long in coming.
        out.flush()?;
        count = count.saturating_add(1);
    }
}

fn conclude(
    (count, limit): (usize, Option<Limit>),
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let solutions = counted(count, "solution");
    let Some(limit) = limit else {
        remark(format_args!("{solutions} in all."));
        return Ok(Exit::Done);
    };
    if limit == Limit::Bug {
        return Err(Failure::input(limit));
    } else if options.json || count == 0 {
        return Ok(report::undecided(&limit.into(), None, options.json, out)?);
    }
    remark(format_args!("undecided: {limit} after {solutions}, and there may be more"));
    report::advise(limit);
    Ok(Exit::Undecided)
}
