//! A solution and what is claimed for it, as text and as JSON.

use std::io::{self, Write};

use pegsol::{Aim, Answer, Best, Ending, Limit, Position, Solution, Status};

use super::steps;
use crate::input::Input;
use crate::json::Object;
use crate::report::{self, counted, remark};

pub(super) struct Found {
    pub(super) answer: Answer,
    claim: Claim,
}

enum Claim {
    None,
    Moves { is_optimal: bool, lower_bound: usize, limit: Option<Limit> },
    Aim(Aim, Ending),
}

impl Found {
    pub(super) fn any(answer: Answer) -> Found {
        Found { answer, claim: Claim::None }
    }

    pub(super) fn best(best: Best) -> Found {
        let (is_optimal, lower_bound, limit) =
            (best.is_optimal(), best.lower_bound(), best.limit());
        Found {
            answer: best.answer().clone(),
            claim: Claim::Moves { is_optimal, lower_bound, limit },
        }
    }

    /// A solution that is proven shortest.
    pub(super) fn shortest(solution: Solution) -> Found {
        let claim =
            Claim::Moves { is_optimal: true, lower_bound: solution.move_count(), limit: None };
        Found { answer: solution.into(), claim }
    }

    pub(super) fn ending(aim: Aim, ending: Ending) -> Found {
        Found { answer: ending.jumps().clone().into(), claim: Claim::Aim(aim, ending) }
    }

    /// Whether a full disk or a missing process cut the search short. The caller asked for neither, so
    /// the exit code says that the search is unfinished.
    pub(super) fn is_broken_off(&self) -> bool {
        matches!(self.claim, Claim::Moves { limit: Some(Limit::Disk | Limit::Peer), .. })
    }

    /// The last position, if the problem or the aim gives it.
    fn end<'a>(&'a self, input: &'a Input) -> Option<&'a Position> {
        match &self.claim {
            Claim::Aim(_, ending) => Some(ending.position()),
            _ => input.problem.goal().position(),
        }
    }

    fn start(&self, input: &Input) -> Position {
        let first = self.answer.jumps().next();
        let unmoved = self.end(input).filter(|_| first.is_none());
        unmoved.cloned().unwrap_or_else(|| input.problem.start_for(first))
    }

    pub(super) fn write_text(
        &self,
        input: &Input,
        steps: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (Input { problem, notation, .. }, answer) = (input, &self.answer);
        if problem.start().is_none()
            && let Some(vacancy) = answer.vacancy().or_else(|| self.end(input)?.sole_vacancy())
        {
            remark(format_args!("Vacate {}:", notation.name(vacancy)));
        }
        if answer.jump_count() == 0 {
            remark("The start is the goal, so the solution has no moves.");
        }
        if steps {
            steps::write(input, self.start(input), answer, out)?;
        } else {
            notation.write_moves(&mut *out, answer.jumps(), ", ")?;
            writeln!(out)?;
        }
        out.flush()?;
        match &self.claim {
            Claim::Moves { is_optimal, lower_bound, limit } => {
                say_if_best(&counted(answer.move_count(), "move"), "fewest", *is_optimal, *limit);
                if !is_optimal {
                    remark(format_args!("Every solution has at least {lower_bound}."));
                }
            }
            Claim::Aim(aim, ending) => {
                if let Some(best) = superlative(*aim) {
                    let left = format!("{} left", counted(ending.peg_count(), "peg"));
                    say_if_best(&left, best, ending.is_optimal(), ending.limit());
                    ending.limit().into_iter().for_each(report::advise);
                }
            }
            Claim::None => {}
        }
        Ok(())
    }

    pub(super) fn write_fields<'a, 'b>(
        &self,
        input: &Input,
        object: &'a mut Object<'b>,
    ) -> io::Result<&'a mut Object<'b>> {
        let (Input { problem, notation, .. }, answer) = (input, &self.answer);
        object.field("status", Status::Solved)?.board(notation)?;
        let vacancy = match problem.start() {
            Some(start) => start.sole_vacancy(),
            None => answer.vacancy().or_else(|| self.start(input).sole_vacancy()),
        };
        match (vacancy, problem.start()) {
            (Some(vacancy), _) => object.holes("vacate", notation, [vacancy])?,
            (None, start) => {
                object.holes("pegs", notation, start.iter().flat_map(|at| at.pegs()))?
            }
        };
        if let Some(end) = self.end(input) {
            object.holes("finish", notation, end.pegs())?;
        } else {
            let finish = answer.finish().or_else(|| problem.start_for(None).sole_peg());
            object.holes("finish", notation, finish)?;
        }
        let limit = match &self.claim {
            Claim::Moves { is_optimal, lower_bound, limit } => {
                object.field("optimal", is_optimal)?.field("lower_bound", lower_bound)?;
                *limit
            }
            Claim::Aim(aim, ending) if superlative(*aim).is_some() => {
                object.field("optimal", ending.is_optimal())?;
                ending.limit()
            }
            _ => None,
        };
        if let Some(limit) = limit {
            object.field("limit", limit)?;
        }
        object
            .moves(notation, answer.jumps())?
            .field("jump_count", answer.jump_count())?
            .asked(input)
    }
}

/// `fewest` or `most`, for an aim that one game can serve better than another.
pub(super) fn superlative(aim: Aim) -> Option<&'static str> {
    match aim {
        Aim::FewestLeft => Some("fewest"),
        Aim::MostStranded => Some("most"),
        _ => None,
    }
}

fn say_if_best(amount: &str, best: &str, is_proven: bool, limit: Option<Limit>) {
    let not = if is_proven { "" } else { "not " };
    let why = limit.filter(|_| !is_proven).map(|limit| format!(": {limit}")).unwrap_or_default();
    remark(format_args!("{amount}, {not}proven to be the {best}{why}."));
}
