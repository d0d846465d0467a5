//! `pegsol catalogue`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use pegsol::{Best, Hole, Limit, Notation, Outcome, Problem, Shortest, Status};

use super::found::Found;
use crate::args::Options;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::json::Object;
use crate::report::{self, Exit, counted, remark};
use crate::watch::watch;

type Row = (Problem, Outcome<Best>);

pub(super) fn run(board: &Path, options: &Options, out: &mut dyn Write) -> Result<Exit, Failure> {
    if options.svg.is_some() {
        return Err(Failure::input("--svg draws one solution, and a catalogue has many"));
    }
    let board = input::board(board, false, options)?.problem().board().clone();
    let notation = &input::notation(&board, options);
    let mut rows = watch(options, |limits| -> Result<Vec<Row>, Failure> {
        let catalogue = Shortest::new().limits(limits).catalogue(&board).map_err(Failure::input)?;
        let (total, mut rows) = (catalogue.len(), Vec::new());
        if !options.json {
            write_line(["pair", "vacate", "finish", "moves", "solution"].map(String::from), out)?;
        }
        for row in catalogue {
            if !options.json {
                write_line(cells(&format!("{}/{total}", rows.len() + 1), &row, notation), out)?;
            }
            rows.push(row);
        }
        Ok(rows)
    })?;
    let limits: Vec<Limit> = rows.iter().filter_map(|(_, outcome)| limit(outcome)).collect();
    let is_undecided = rows.iter().any(|(_, outcome)| outcome.undecided().is_some());
    let pairs = counted(rows.len(), "pair");
    if options.json {
        rows.sort_by_key(|(problem, _)| (problem.vacancy(), problem.finish()));
        let write = |row, object: &mut Object<'_>| write_fields(row, notation, object);
        Object::new(out).board(notation)?.objects("pairs", rows, write)?.end()?;
    }
    // The notice of a refused folder has named the file.
    if let Some(fault) = limits.iter().find(|limit| matches!(limit, Limit::Storage | Limit::Bug)) {
        out.flush()?;
        return Err(Failure::Input(format!("{pairs}, {} unfinished: {fault}", limits.len())));
    }
    match limits.first() {
        None => remark(format_args!("{pairs}, all settled.")),
        Some(&limit) => {
            remark(format_args!("{pairs}, {} unfinished: {limit}.", limits.len()));
            report::advise(limit);
        }
    }
    let is_broken_off = limits.iter().any(|limit| matches!(limit, Limit::Disk | Limit::Peer));
    Ok(if is_undecided || is_broken_off { Exit::Undecided } else { Exit::Done })
}

/// What stopped the search of a pair that is not settled.
fn limit(outcome: &Outcome<Best>) -> Option<Limit> {
    match outcome {
        Outcome::Solved(best) => best.limit().filter(|_| !best.is_optimal()),
        Outcome::Impossible(_) => None,
        Outcome::Undecided(undecided) => Some(undecided.limit()),
    }
}

fn cells(count: &str, (problem, outcome): &Row, notation: &Notation) -> [String; 5] {
    let name = |hole: Option<Hole>| hole.map(|hole| notation.name(hole)).unwrap_or_default();
    let (moves, detail) = match outcome {
        Outcome::Solved(best) => {
            let least = (!best.is_optimal()).then(|| format!("{}..", best.lower_bound()));
            let moves = format!("{}{}", least.unwrap_or_default(), best.move_count());
            (moves, notation.format_moves(best.answer().jumps()))
        }
        Outcome::Impossible(proof) => ("-".into(), format!("impossible ({})", proof.kind())),
        Outcome::Undecided(undecided) => {
            (format!("{}..", undecided.lower_bound().unwrap_or(0)), "undecided".into())
        }
    };
    [count.into(), name(problem.vacancy()), name(problem.finish()), moves, detail]
}

fn write_line(
    [count, vacancy, finish, moves, detail]: [String; 5],
    out: &mut dyn Write,
) -> io::Result<()> {
    if io::stderr().is_terminal() && io::stdout().is_terminal() {
        // The line of progress is in the way. It is drawn again below the row.
        write!(out, "\r\x1b[K")?;
    }
    writeln!(out, "{count:<9} {vacancy:<6} {finish:<6} {moves:<6} {detail}")?;
    out.flush()
}

fn write_fields(
    (problem, outcome): Row,
    notation: &Notation,
    object: &mut Object<'_>,
) -> io::Result<()> {
    let input = &Input::new(problem.clone(), notation.clone());
    match outcome {
        Outcome::Solved(best) => return Found::best(best).write_fields(input, object).map(drop),
        Outcome::Impossible(proof) => {
            object.field("status", Status::Impossible)?.field("proof", proof)?.asked(input)?;
        }
        Outcome::Undecided(undecided) => report::undecided_fields(&undecided, Some(input), object)?,
    }
    object.board(notation)?.holes("vacate", notation, problem.vacancy())?;
    object.holes("finish", notation, problem.finish()).map(drop)
}
