//! The commands, one a file, and the parts of `solve`: `central`, `found` and `steps`.

mod all;
mod catalogue;
mod central;
mod check;
mod completions;
mod count;
mod found;
mod hint;
mod puzzle;
mod show;
mod solve;
mod steps;
mod verify;

use std::io::Write;

use crate::args::{Args, Command, ProblemArgs};
use crate::failure::Failure;
use crate::input::Input;
use crate::picture_file;
use crate::report::Exit;
use crate::stream::is_standard_stream;

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let options = &args.options;
    options.limits.storage.check(args.command.has_layers())?;
    let inputs = args.command.inputs();
    if inputs.iter().filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(Failure::input(
            "a diagram and a solution, or two diagrams, cannot both come from standard input",
        ));
    } else if options.draws_to_output() && options.json {
        return Err(Failure::input("--svg - and --json cannot both have standard output"));
    } else if let Some(path) = &options.svg {
        picture_file::check(path, &inputs)?;
    }
    let read = |problem: &ProblemArgs| Input::read(problem, options);
    match &args.command {
        Command::Solve { problem, all: true, .. } => all::solutions(&read(problem)?, options, out),
        Command::Solve { problem, max_moves, aim, steps, .. } => {
            let mut input = read(problem)?;
            input.max_moves = *max_moves;
            match input.aim(aim, options)? {
                Some(aim) => solve::aimed(&input, aim, *steps, options, out),
                None => solve::any(&input, central::game(problem, &input), *steps, options, out),
            }
        }
        Command::Shortest { problem, all: true, .. } => {
            all::shortest(&read(problem)?, options, out)
        }
        Command::Catalogue { board } => catalogue::run(board, options, out),
        Command::Shortest { problem, steps, .. } => {
            solve::shortest(&read(problem)?, *steps, options, out)
        }
        Command::Count { what, problem, up_to_symmetry, by_jump } => {
            count::run(&read(problem)?, *what, *up_to_symmetry, *by_jump, options, out)
        }
        Command::Verify { problem, file, aim } => {
            let file = file.as_deref().unwrap_or("-".as_ref());
            let mut input = read(problem)?;
            let aim = input.aim(aim, options)?;
            verify::run(&input, aim, file, options, out)
        }
        Command::Check { file } => check::run(file, options, out),
        Command::Hint { problem } => hint::run(&read(problem)?, options, out),
        Command::Show { problem } => show::run(&read(problem)?, options, out),
        Command::Completions { shell } => completions::run(*shell, options, out),
        Command::Puzzle(args) => puzzle::run(args, options, out),
    }
}
