//! `pegsol puzzle`.

use std::hash::{BuildHasher, RandomState};
use std::io::Write;

use pegsol::{PuzzleError, PuzzleMaker, Status};

use crate::args::{Options, PuzzleArgs};
use crate::drawing::Drawing;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::json::Object;
use crate::report::{self, Exit, remark};
use crate::watch::watch;

/// The largest board whose diagram is printed. A larger one could not be read back.
const MAX_DRAWN: usize = 200_000;

pub(super) fn run(
    args: &PuzzleArgs,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let board = input::board(&args.board, false, options)?.problem().board().clone();
    if board.hole_count() > MAX_DRAWN && !options.json {
        return Err(Failure::Input(format!(
            "the board has {} holes, and the limit for a diagram is {MAX_DRAWN}; --json lists the pegs",
            board.hole_count()
        )));
    }
    let notation = input::notation(&board, options);
    let mut maker = PuzzleMaker::new(&board);
    if let Some(finish) = &args.finish {
        let [finish] = input::holes("--finish", finish, &notation, options)?[..] else {
            return Err(Failure::input("--finish: a puzzle ends with one peg, so give one hole"));
        };
        maker = maker.finish_at(finish);
    }
    // Short enough to pass on.
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
    let puzzle = match watch(options, |limits| maker.limits(limits).generate(args.pegs, seed)) {
        Ok(puzzle) => puzzle,
        Err(PuzzleError::Undecided(limit)) => {
            return Ok(report::undecided(&limit.into(), None, options.json, out)?);
        }
        Err(error @ PuzzleError::Impossible { .. }) => {
            if options.json {
                let mut object = Object::new(out);
                object
                    .field("status", Status::Impossible)?
                    .field("reason", error.to_string())?
                    .end()?;
            } else {
                writeln!(out, "impossible: {error}")?;
            }
            return Ok(Exit::No);
        }
        Err(error) => return Err(Failure::at("--pegs")(error)),
    };
    let input = Input::new(puzzle.problem(), notation);
    Drawing::of_problem(&input, options)?;
    let (notation, position) = (&input.notation, puzzle.position());
    if options.json {
        let mut object = Object::new(out);
        object.field("status", Status::Solved)?.board(notation)?.field("seed", seed)?;
        object.holes("pegs", notation, position.pegs())?;
        object.holes("finish", notation, [puzzle.finish()])?;
        if board.hole_count() <= MAX_DRAWN {
            object.field("diagram", position.to_string())?;
        }
        object.moves(notation, puzzle.solution())?.end()?;
    } else {
        remark(format_args!("Seed {seed}. It can finish at {}.", notation.name(puzzle.finish())));
        writeln!(out, "{position}")?;
    }
    Ok(Exit::Done)
}
