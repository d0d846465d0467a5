//! `pegsol show`.

use std::io::{self, Write};

use pegsol::{Diagram, Hole, Notation, Picture, Position};

use crate::args::Options;
use crate::drawing::Drawing;
use crate::failure::Failure;
use crate::input::Input;
use crate::json::Object;
use crate::report::{Exit, counted, remark};

/// The most holes that a line of text lists.
const MAX_LISTED: usize = 200;

/// The most holes that JSON lists of those that parity allows, which may be hundreds of millions.
const MAX_IN_JSON: usize = 100_000;

pub(super) fn run(input: &Input, options: &Options, out: &mut dyn Write) -> Result<Exit, Failure> {
    Drawing::of_problem(input, options)?;
    let too_large = Picture::board(input.problem.board()).err();
    if options.json {
        write_json(input, too_large.is_none(), out)?;
    } else {
        too_large.iter().for_each(|error| remark(format_args!("No diagram: {error}.")));
        write_text(input, too_large.is_none(), out)?;
    }
    Ok(Exit::Done)
}

fn write_text(input: &Input, is_drawn: bool, out: &mut dyn Write) -> io::Result<()> {
    let Input { problem, notation, .. } = input;
    let board = problem.board();
    let holes = counted(board.hole_count(), "hole");
    writeln!(out, "{board}: {holes} on the {} lattice\n", board.lattice())?;
    if is_drawn {
        let mut diagrams: Vec<String> = problem.start().iter().map(ToString::to_string).collect();
        diagrams.push(Diagram::new(board, |hole| notation.name(hole)).to_string());
        writeln!(out, "{}\n", side_by_side(&diagrams))?;
    }
    if let Some(start) = problem.start() {
        writeln!(out, "Pegs: {}\nClass: {}", start.peg_count(), start.class())?;
        if let Some(vacancy) = start.sole_vacancy().filter(|_| !is_drawn) {
            writeln!(out, "Vacancy: {vacancy}")?;
        }
        writeln!(
            out,
            "Finishes that parity allows: {}",
            list(notation, start.feasible_finishes())
        )?;
    } else {
        writeln!(out, "Class of the full board: {}", board.class())?;
        writeln!(out, "Vacancies that parity allows: {}", list(notation, vacancies(input)))?;
    }
    if let Some(goal) = problem.goal().position() {
        let verdict = if problem.is_feasible() { "allows" } else { "rules out" };
        // In full, so that it can be read back.
        let pegs: Vec<String> = goal.pegs().map(|peg| notation.name(peg)).collect();
        let pegs = if pegs.is_empty() { "none".into() } else { pegs.join(", ") };
        writeln!(out, "Goal: {pegs}, in class {}, which parity {verdict}", goal.class())?;
    }
    Ok(())
}

fn write_json(input: &Input, is_drawn: bool, out: &mut dyn Write) -> io::Result<()> {
    let Input { problem, notation, .. } = input;
    let board = problem.board();
    let mut object = Object::new(out);
    object.board(notation)?.field("lattice", board.lattice())?;
    object.field("hole_count", board.hole_count())?.field("feasible", problem.is_feasible())?;
    if let Some(goal) = problem.goal().position() {
        object.holes("finish", notation, goal.pegs())?;
    }
    let Some(start) = problem.start() else {
        object.field("class", board.class().to_string())?;
        return end_with_list(&mut object, "vacancies", notation, vacancies(input));
    };
    object.field("class", start.class().to_string())?.field("peg_count", start.peg_count())?;
    // With no diagram the start came from a list, and the shorter list gives it back.
    let lists_vacancies = !is_drawn && 2 * start.peg_count() > board.hole_count();
    if lists_vacancies || start.sole_vacancy().is_some() {
        object.holes("vacate", notation, start.vacancies())?;
    }
    if !lists_vacancies {
        object.holes("pegs", notation, start.pegs())?;
    }
    if is_drawn {
        object.field("diagram", start.to_string())?;
    }
    end_with_list(&mut object, "finishes", notation, start.feasible_finishes())
}

fn end_with_list(
    object: &mut Object<'_>,
    key: &str,
    notation: &Notation,
    mut holes: impl Iterator<Item = Hole>,
) -> io::Result<()> {
    object.holes(key, notation, holes.by_ref().take(MAX_IN_JSON))?;
    if holes.next().is_some() {
        object.field("truncated", true)?;
    }
    object.end()
}

/// The single vacancies from which parity allows the goal.
fn vacancies(input: &Input) -> Box<dyn Iterator<Item = Hole> + '_> {
    let board = input.problem.board();
    let Some(wanted) = input.problem.goal().position().map(Position::class) else {
        return Box::new(board.feasible_vacancies());
    };
    let vacancy = board.class() ^ wanted;
    let class = |hole: Hole| pegsol::PositionClass::of_hole(board.lattice(), hole);
    Box::new(board.holes().filter(move |&hole| class(hole) == vacancy))
}

fn list(notation: &Notation, mut holes: impl Iterator<Item = Hole>) -> String {
    let mut names: Vec<String> =
        holes.by_ref().take(MAX_LISTED).map(|at| notation.name(at)).collect();
    names.extend(holes.next().map(|_| "and more".into()));
    if names.is_empty() { "none".into() } else { names.join(", ") }
}

/// Diagrams with the same number of rows, next to each other if they fit a terminal.
fn side_by_side(diagrams: &[String]) -> String {
    const GAP: usize = 4;
    let width = |diagram: &String| diagram.lines().map(str::len).max().unwrap_or(0);
    match diagrams {
        [left, right] if width(left) + GAP + width(right) <= 80 => {
            let column = width(left) + GAP;
            let rows = left.lines().zip(right.lines());
            rows.map(|(left, right)| format!("{left:column$}{right}"))
                .collect::<Vec<_>>()
                .join("\n")
        }
        _ => diagrams.join("\n\n"),
    }
}
