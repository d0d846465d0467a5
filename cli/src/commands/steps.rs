//! `--steps`: a solution drawn move by move.

use std::io::{self, Write};

use pegsol::{Answer, Diagram, Hole, Position, Storyboard};

use crate::args::Options;
use crate::failure::Failure;
use crate::input::Input;

/// Refuses what cannot be drawn, before any search.
pub(super) fn check(input: &Input, options: &Options) -> Result<(), Failure> {
    if options.json {
        return Err(Failure::input("--steps draws text, so it cannot be used with --json"));
    }
    Storyboard::check_size(input.problem.board()).map_err(Failure::at("--steps"))
}

pub(super) fn write(
    input: &Input,
    mut position: Position,
    answer: &Answer,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Input { problem, notation, .. } = input;
    let is_numbered = problem.board().holes().take(1).any(|at| notation.name(at) != at.to_string());
    if is_numbered {
        // As a comment, so that `verify` does not read the numbers as moves.
        let key = Diagram::new(problem.board(), |hole| notation.name(hole));
        writeln!(out, "# The holes' numbers")?;
        key.to_string().lines().try_for_each(|row| writeln!(out, "# {row}"))?;
        writeln!(out)?;
    }
    writeln!(out, "Start (X: peg, @: peg that has just moved, o: hole just emptied)\n{position}")?;
    for (number, step) in (1_usize..).zip(answer.moves()) {
        let before = position.clone();
        step.jumps().iter().try_for_each(|&jump| position.play(jump)).map_err(io::Error::other)?;
        let symbol = |hole: Hole| match (before.has_peg(hole), position.has_peg(hole)) {
            _ if hole == step.to() => '@',
            (_, true) => 'X',
            (true, false) => 'o',
            (false, false) => '.',
        };
        let name = notation.format_moves(step.jumps().iter().copied());
        writeln!(out, "\n{number}. {name}\n{}", Diagram::new(problem.board(), symbol))?;
    }
    Ok(())
}
