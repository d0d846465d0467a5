//! `pegsol verify`.

use std::io::{self, Read, Write};
use std::path::Path;

use pegsol::{Aim, Jump, Limit, Position, Replay, Solver, VerifyError};

use super::found::superlative;
use crate::advice;
use crate::args::Options;
use crate::drawing::Drawing;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::json::Object;
use crate::report::{self, Exit, counted, remark};
use crate::watch::watch;

pub(super) fn run(
    input: &Input,
    aim: Option<Aim>,
    file: &Path,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let Input { problem, notation, .. } = input;
    let drawing = Drawing::of_solution(input, options)?;
    let copy = (drawing.is_wanted() || aim.is_some()).then(Vec::new);
    let mut source = Copying { source: input::open(file, "solution")?, copy };
    let mut reader = notation.read_solution(&mut source);
    if let Ok(Some(how)) = reader.choose_reading(problem) {
        remark(format_args!("Read with {how}."));
    }
    let verdict = reader.verify(problem);
    let verdict = verdict.map_err(|error| {
        let (name, advice) = (input::source_name(file), advice::on_solution(error.kind()));
        Failure::Input(format!("{name}: {error}{advice}"))
    })?;
    let jumps = source.copy.map(|text| legal_jumps(input, &text)).unwrap_or_default();
    let verdict = match (aim, verdict) {
        // The text is a legal game, and it remains to judge where that ends.
        (Some(aim), Ok(_) | Err(VerifyError::WrongPegCount { .. })) => {
            problem.verify_for(aim, &jumps[..])
        }
        (_, verdict) => verdict,
    };
    let verdict = match (aim, verdict.map_err(Fault::Game)) {
        (Some(aim), Ok(game)) => match compare(input, aim, &game, options)? {
            Ok(fault) => fault.map_or(Ok(game), Err),
            Err(limit) => {
                remark("The game is legal and over, and no better one was found.");
                let exit = report::undecided(&limit.into(), None, options.json, out)?;
                return drawing.solution(jumps).map(|()| exit);
            }
        },
        (_, verdict) => verdict,
    };
    if options.json {
        write_json(input, &verdict, out)?;
    } else {
        write_text(input, &verdict, out)?;
    }
    drawing.solution(jumps)?;
    Ok(if verdict.is_ok() { Exit::Done } else { Exit::No })
}

type Verdict = Result<Replay, Fault>;

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error(transparent)]
    Game(VerifyError),
    #[error("the game leaves {}, and another leaves {better}", counted(*left, "peg"))]
    Beaten { left: usize, better: usize },
}

/// Searches for a game that serves the aim better, if there can be one.
fn compare(
    input: &Input,
    aim: Aim,
    game: &Replay,
    options: &Options,
) -> Result<Result<Option<Fault>, Limit>, Failure> {
    let left = game.position().peg_count();
    if superlative(aim).is_none() || (aim == Aim::FewestLeft && left <= 1) {
        return Ok(Ok(None));
    }
    let outcome =
        watch(options, |limits| Solver::new().limits(limits).run_for(&input.problem, aim));
    let best =
        outcome.map_err(Failure::input)?.into_solution().expect("some game is the best so far");
    let better = best.peg_count();
    let is_beaten = if aim == Aim::FewestLeft { better < left } else { better > left };
    Ok(match best.limit() {
        Some(limit) if !is_beaten => Err(limit),
        _ => Ok(is_beaten.then_some(Fault::Beaten { left, better })),
    })
}

fn write_text(input: &Input, verdict: &Verdict, out: &mut dyn Write) -> io::Result<()> {
    let game = match verdict {
        Ok(game) => game,
        Err(error) => return writeln!(out, "invalid: {error}"),
    };
    let (moves, jumps) = (counted(game.move_count(), "move"), counted(game.jump_count(), "jump"));
    let finish = game.position().sole_peg();
    let finish = finish.map(|hole| format!(", finishing at {}", input.notation.name(hole)));
    writeln!(out, "valid: {moves}, {jumps}{}", finish.unwrap_or_default())
}

fn write_json(input: &Input, verdict: &Verdict, out: &mut dyn Write) -> io::Result<()> {
    let mut object = Object::new(out);
    object.field("status", if verdict.is_ok() { "valid" } else { "invalid" })?;
    object.board(&input.notation)?;
    match verdict {
        Ok(game) => {
            object.holes("finish", &input.notation, game.position().pegs())?;
            object
                .field("move_count", game.move_count())?
                .field("jump_count", game.jump_count())?;
        }
        Err(error) => {
            object.field("reason", error.to_string())?;
            if let Fault::Game(VerifyError::Illegal(illegal)) = error {
                object.field("move_number", illegal.move_number())?;
                object.field("jump_number", illegal.jump_number())?;
            }
        }
    }
    object.end()
}

/// The jumps of a text, as far as they are legal.
fn legal_jumps(input: &Input, text: &[u8]) -> Vec<Jump> {
    let mut reader = input.notation.read_solution(text);
    let is_read = reader.choose_reading(&input.problem).is_ok();
    let mut jumps = reader.map_while(|jump| jump.ok().filter(|_| is_read)).peekable();
    let mut position: Position = input.problem.start_for(jumps.peek().copied());
    jumps.take_while(|&jump| position.play(jump).is_ok()).collect()
}

/// A source that keeps what was read from it, if there is a `copy` to keep it in.
struct Copying {
    source: Box<dyn Read>,
    copy: Option<Vec<u8>>,
}

impl Read for Copying {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        if let Some(copy) = &mut self.copy {
            copy.extend_from_slice(&buffer[..count]);
        }
        Ok(count)
    }
}
